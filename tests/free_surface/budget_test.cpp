// What a step of a free surface may cost, from ptxsim's counters.
#include "tanks.hpp"

#include <cuda_runtime_api.h>
#include <ptxsim.h>

namespace gpufluid::testing {

Backend backendUnderTest() { return Backend::cuda; }

TEST(LiquidBudget, OfADamBreak) {
    Solver solver(tank({64, 64, 64}), liquidOptions(Backend::cuda));
    Liquid(solver).add(between({0, 0, 0}, {32, 48, 64}), {0.05});
    solver.step(1);
    ptxsim::takeCounters();
    solver.step(2); // in the second of them, the whole front converts
    const ptxsim::Counters counters = ptxsim::takeCounters();
    const double updates = 2.0 * 32 * 48 * 64;
    const double bytes = double(counters.globalBytes + counters.localBytes) / updates;
    EXPECT_LE(bytes, 250);
    EXPECT_EQ(counters.launches, 2 * 4U);

    EXPECT_EQ(counters.doubleInstructions, 0U);
    EXPECT_EQ(counters.floatAtomics, 0U);
    EXPECT_EQ(counters.allocations, 0U);
    EXPECT_EQ(counters.synchronizations, 1U);
    EXPECT_LE(counters.transferBytes, 64U);
    RecordProperty("bytes", std::to_string(bytes));
    RecordProperty("sector_bytes", std::to_string(double(counters.sectorBytes) / updates));
}

TEST(LiquidOnDevice, HandsItsSurfaceToDeviceMemory) {
    Solver solver(tank({8, 8, 8}), liquidOptions(Backend::cuda));
    Liquid(solver).add(Shape::sphere(2).at({4, 4, 4}));
    const Surface expected = Liquid(solver).surface();
    std::vector<float> positions(expected.positions.size());
    const size_t bytes = positions.size() * sizeof(float);
    void* device = nullptr;
    ASSERT_EQ(cudaMalloc(&device, bytes), cudaSuccess);
    ptxsim::takeCounters();
    EXPECT_EQ(gf_liquid_read_surface(solver.handle(), static_cast<float*>(device), nullptr,
                                     positions.size() / 3, nullptr, expected.indices.size() / 3,
                                     GF_MEMORY_DEVICE),
              GF_OK);
    EXPECT_EQ(ptxsim::takeCounters().transferBytes, 0U);
    cudaMemcpy(positions.data(), device, bytes, cudaMemcpyDeviceToHost);
    cudaFree(device);
    EXPECT_EQ(positions, expected.positions);
}

} // namespace gpufluid::testing
