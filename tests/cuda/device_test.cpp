// What only the CUDA back end does. It runs on ptxsim, and on a real device where there is one.
#include "support/agreement.hpp"

#include <cuda_runtime_api.h>

namespace gpufluid::testing {

Backend backendUnderTest() { return Backend::cuda; }

namespace {

class Device : public ::testing::Test {
    void SetUp() override { skipWithoutBackend(); }
};

TEST_F(Device, IsChosenAutomaticallyAndRepeatsItsResults) {
    const auto run = [] {
        Solver solver(tunnel({20, 8, 6}, 0.05), latticeUnits(0.05, Backend::automatic));
        EXPECT_EQ(solver.info().backend, GF_BACKEND_CUDA);
        const Obstacle ball(solver, Shape::sphere(2).at({8, 4, 3}), {.density = 2});
        solver.step(12);
        return solver.stateHash();
    };
    EXPECT_EQ(run(), run());
}

TEST_F(Device, UsesTheCallersStreamAllocatorAndArrays) {
    cudaStream_t stream = nullptr;
    ASSERT_EQ(cudaStreamCreate(&stream), cudaSuccess);
    int blocks = 0;
    SolverOptions options = latticeUnits(0.05, Backend::cuda);
    options.hooks.cuda_stream = stream;
    options.hooks.allocator_user = &blocks;
    options.hooks.allocate = [](void* user, uint64_t bytes, uint64_t, gf_memory memory) {
        void* pointer = nullptr;
        EXPECT_EQ(memory, GF_MEMORY_DEVICE);
        ++*static_cast<int*>(user);
        cudaMalloc(&pointer, bytes);
        return pointer;
    };
    options.hooks.release = [](void* user, void* pointer, uint64_t, gf_memory) {
        --*static_cast<int*>(user);
        cudaFree(pointer);
    };
    {
        Solver source(periodicBox({6, 5, 4}), options);
        Solver copy(periodicBox({6, 5, 4}), options);
        stir(source);
        const BorrowedField loan = source.borrow(Field::velocity);
        ASSERT_EQ(loan.memory, Memory::device);
        copy.write(Field::velocity, {loan.values, 360}, Memory::device);
        std::vector<float> host = source.read(Field::velocity);
        EXPECT_LT(relativeL2(copy.read(Field::velocity), host), 1e-6);
        EXPECT_THAT(refusal([&] { copy.read(Field::velocity, host, Memory::device); }),
                    HasSubstr("said to be on the device"));
        EXPECT_THAT(refusal([&] {
                        copy.write(Field::velocity, {loan.values, 360});
                    }),
                    HasSubstr("said to be on the host"));
        EXPECT_GT(blocks, 0);
    }
    EXPECT_EQ(blocks, 0);
    EXPECT_EQ(cudaStreamDestroy(stream), cudaSuccess);
}

TEST_F(Device, ReportsADivergence) {
    SolverOptions options = latticeUnits(0.05, Backend::cuda);
    options.bodyForce = {0.1};
    Solver solver(periodicBox({4, 4}), options);
    EXPECT_THAT(refusal([&] { solver.step(20); }, GF_ERROR_DIVERGED),
                ::testing::ContainsRegex("diverged in step [89] "));
}

} // namespace
} // namespace gpufluid::testing
