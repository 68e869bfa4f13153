#include "backends/cuda/cuda_backend.hpp"
#include "backends/ordering.hpp"

#include <cub/device/device_scan.cuh>

namespace gf {
namespace {

/// CUB is called once to learn how much scratch memory it needs, and once with that.
template <class Call>
void withScratch(Buffer<std::byte>& scratch, const char* action, const Call& call) {
    size_t bytes = 0;
    checkCuda(call(nullptr, bytes), action);
    scratch.resize(bytes);
    checkCuda(call(scratch.data(), bytes), action);
}

} // namespace

void Ordering::accumulateOnCuda(uint32_t* counts, int64_t size) {
    withScratch(scratch_, "summing", [&](void* scratch, size_t& bytes) {
        return cub::DeviceScan::ExclusiveSum(scratch, bytes, counts, counts, static_cast<int>(size),
                                             streamOf(backend_));
    });
}

} // namespace gf
