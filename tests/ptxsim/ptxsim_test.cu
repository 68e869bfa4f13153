// The simulator against code that it did not write (Thrust, CUB, CUDA's maths) and against
// kernels with known faults.
#include "ptxsim.h"

#include <cub/block/block_reduce.cuh>
#include <cuda_fp16.h>
#include <gtest/gtest.h>
#include <thrust/binary_search.h>
#include <thrust/device_vector.h>
#include <thrust/extrema.h>
#include <thrust/reduce.h>
#include <thrust/remove.h>
#include <thrust/scan.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>
#include <thrust/transform.h>

#include <algorithm>
#include <numeric>
#include <random>

namespace {

template <class T>
std::vector<T> toHost(const thrust::device_vector<T>& values) {
    std::vector<T> result(values.size());
    thrust::copy(values.begin(), values.end(), result.begin());
    return result;
}

template <class T>
T* raw(thrust::device_vector<T>& values) {
    return values.data().get();
}

std::vector<int> randomValues(size_t count, int low, int high) {
    std::mt19937 random(1);
    std::vector<int> values(count);
    for (int& value : values) value = std::uniform_int_distribution(low, high)(random);
    return values;
}

struct IsOdd {
    __host__ __device__ bool operator()(int x) const { return (x & 1) != 0; }
};

struct ByLastDigits {
    __host__ __device__ bool operator()(int a, int b) const { return a % 100 < b % 100; }
};

class Algorithms : public testing::TestWithParam<size_t> {
    void SetUp() override { ptxsim::checkRaces(true); }
};
INSTANTIATE_TEST_SUITE_P(Sizes, Algorithms, testing::Values(1, 33, 1000, 50001));

TEST_P(Algorithms, RadixSortIsStable) {
    const std::vector<int> keys = randomValues(GetParam(), -5000, 5000);
    std::vector<int> expected(keys.size());
    std::iota(expected.begin(), expected.end(), 0);
    thrust::device_vector<int> deviceKeys(keys), order(expected);
    thrust::sort_by_key(deviceKeys.begin(), deviceKeys.end(), order.begin());
    std::stable_sort(expected.begin(), expected.end(), [&](int a, int b) { return keys[a] < keys[b]; });
    EXPECT_EQ(toHost(order), expected);
}

TEST_P(Algorithms, MergeSort) {
    std::vector<int> values = randomValues(GetParam(), -100000, 100000);
    thrust::device_vector<int> device(values);
    thrust::stable_sort(device.begin(), device.end(), ByLastDigits{});
    std::stable_sort(values.begin(), values.end(), ByLastDigits{});
    EXPECT_EQ(toHost(device), values);
}

TEST_P(Algorithms, ScanReduceAndCompact) {
    std::vector<int> values = randomValues(GetParam(), -1000, 1000);
    thrust::device_vector<int> device(values), sums(values.size());
    std::vector<int> expected(values.size());
    std::exclusive_scan(values.begin(), values.end(), expected.begin(), 0);
    thrust::exclusive_scan(device.begin(), device.end(), sums.begin());
    EXPECT_EQ(toHost(sums), expected);
    EXPECT_EQ(thrust::reduce(device.begin(), device.end(), 0.0),
              std::accumulate(values.begin(), values.end(), 0.0));
    EXPECT_EQ(thrust::max_element(device.begin(), device.end()) - device.begin(),
              std::max_element(values.begin(), values.end()) - values.begin());
    device.resize(thrust::remove_if(device.begin(), device.end(), IsOdd{}) - device.begin());
    std::erase_if(values, IsOdd{});
    EXPECT_EQ(toHost(device), values);
}

constexpr int functionCount = 18;

template <class T>
__host__ __device__ __noinline__ T evaluate(int function, T x) {
    switch (function) {
    case 0: return sin(x);
    case 1: return cos(x * 1e6F);
    case 2: return exp(x / 4);
    case 3: return log(fabs(x));
    case 4: return pow(fabs(x), T(1.3));
    case 5: return cbrt(x);
    case 6: return atan2(x, T(2));
    case 7: return tanh(x);
    case 8: return acos(x / 16);
    case 9: return floor(x) + 2 * ceil(x) + 4 * trunc(x) + 8 * round(x) + 16 * rint(x);
    case 10: return fmod(x, T(3));
    case 11: return copysign(T(2), x) + fmin(x, T(1)) + fmax(x, T(-1));
    case 12: return hypot(x, T(2));
    case 13: return T(int(x * 100) / 7 + int(x * 100) % 13 + (int(x * 100) >> 3));
    case 14: return T((long long)(x * 1e9F) / (int(fabs(x)) + 3));
    case 15: return __half2float(__float2half(float(x)));
    case 16: return T(static_cast<signed char>(int(x * 50)) + static_cast<unsigned short>(int(x * 5000)));
    default: return sqrt(fabs(x)) / x;
    }
}

template <class T>
__global__ void evaluateAll(T* values, int count) {
    const int i = blockIdx.x * blockDim.x + threadIdx.x;
    if (i < count) values[i] = evaluate(i % functionCount, values[i]);
}

template <class T>
void expectHostResults() {
    std::vector<T> inputs;
    for (const int value : randomValues(4000, -999, 999)) inputs.push_back((T(value) + T(0.5)) / 64);
    thrust::device_vector<T> device(inputs);
    evaluateAll<<<32, 128>>>(raw(device), int(inputs.size()));
    const std::vector<T> results = toHost(device);
    for (size_t i = 0; i < inputs.size(); ++i) {
        const T expected = evaluate(int(i % functionCount), inputs[i]);
        ASSERT_NEAR(results[i], expected, 8 * std::numeric_limits<T>::epsilon() * std::fabs(expected))
            << "function " << i % functionCount << " of " << inputs[i];
    }
}

TEST(Maths, FloatMatchesHost) { expectHostResults<float>(); }
TEST(Maths, DoubleMatchesHost) { expectHostResults<double>(); }

__constant__ int weights[2];

__global__ void weightedSum(unsigned long long* total) {
    using Reduce = cub::BlockReduce<int, 8, cub::BLOCK_REDUCE_WARP_REDUCTIONS, 4, 3>;
    __shared__ Reduce::TempStorage storage;
    const int sum = Reduce(storage).Sum(weights[0] * threadIdx.z + weights[1] * blockIdx.y);
    if (threadIdx.x + threadIdx.y + threadIdx.z == 0) atomicAdd(total, sum);
}

TEST(Runtime, GraphReplaysABlockReduction) {
    const int values[2] = {1, 1000};
    thrust::device_vector<unsigned long long> total(1);
    cudaStream_t stream;
    cudaGraph_t graph;
    cudaGraphExec_t executable;
    cudaMemcpyToSymbol(weights, values, sizeof values);
    cudaStreamCreate(&stream);
    cudaStreamBeginCapture(stream, cudaStreamCaptureModeGlobal);
    weightedSum<<<dim3(1, 2), dim3(8, 4, 3), 0, stream>>>(raw(total));
    cudaStreamEndCapture(stream, &graph);
    cudaGraphInstantiate(&executable, graph, 0);
    for (int i = 0; i < 3; ++i) cudaGraphLaunch(executable, stream);
    EXPECT_EQ(toHost(total)[0], 3U * (2 * 96 + 96000));
    cudaGraphExecDestroy(executable);
    cudaGraphDestroy(graph);
    cudaStreamDestroy(stream);
}

__global__ void copyWithStride(int* to, const int* from, int stride) {
    const int i = blockIdx.x * blockDim.x + threadIdx.x;
    to[i] = from[i * stride];
}

TEST(Runtime, CountsBytesAndSectors) {
    thrust::device_vector<int> from(64 * 8), to(64);
    ptxsim::takeCounters();
    copyWithStride<<<1, 64>>>(raw(to), raw(from), 8);
    const ptxsim::Counters counters = ptxsim::takeCounters();
    EXPECT_EQ(counters.globalBytes, 64U * (4 + 4));
    EXPECT_EQ(counters.sectorBytes, 64U * (32 + 4));
}

TEST(Runtime, PinnedCopyWaitsForSynchronisation) {
    thrust::device_vector<int> device(1, 7);
    int* pinned = nullptr;
    cudaMallocHost(&pinned, sizeof(int));
    cudaMemcpyAsync(pinned, raw(device), sizeof(int), cudaMemcpyDeviceToHost);
    EXPECT_NE(*pinned, 7);
    cudaStreamSynchronize(nullptr);
    EXPECT_EQ(*pinned, 7);
}

TEST(Runtime, RefusesWhatADeviceRefuses) {
    void* pointer = nullptr;
    EXPECT_EQ(cudaMalloc(&pointer, size_t{5} << 30), cudaErrorMemoryAllocation);
    copyWithStride<<<dim3(1, 65536), 32>>>(nullptr, nullptr, 1);
    EXPECT_EQ(cudaGetLastError(), cudaErrorInvalidConfiguration);
}

// Runs the copy from `source` elements past the start of the same array, and exits with 1 on a fault.
[[noreturn]] void copyWithinAndExit(int source, int stride) {
    ptxsim::checkRaces(true);
    thrust::device_vector<int> values(128);
    thrust::sequence(values.begin(), values.end());
    copyWithStride<<<1, 64>>>(raw(values), raw(values) + source, stride);
    std::_Exit(cudaDeviceSynchronize() == cudaSuccess ? 0 : 1);
}

TEST(FaultsDeathTest, AreFound) {
    EXPECT_EXIT(copyWithinAndExit(64, 1), testing::ExitedWithCode(0), "");
    EXPECT_EXIT(copyWithinAndExit(65, 1), testing::ExitedWithCode(1), "outside device memory");
    EXPECT_EXIT(copyWithinAndExit(1, 1), testing::ExitedWithCode(1), "data race");
    thrust::device_vector<int> values(1);
    EXPECT_EXIT(*static_cast<volatile int*>(raw(values)) = 1, testing::KilledBySignal(SIGSEGV), "");
}

} // namespace
