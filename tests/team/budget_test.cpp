// What crosses between a device and the host when a solver is split.
#include "threads.hpp"

#include <cuda_runtime_api.h>

namespace gpufluid::testing {

Backend backendUnderTest() { return Backend::cuda; }

TEST(SplitBudget, HandsDeviceMemoryToATransportThatTakesIt) {
    static std::atomic<int> onDevice, pinned;
    ThreadTeam::copy = [](void* to, const void* from, size_t size) {
        cudaPointerAttributes source{};
        cudaPointerGetAttributes(&source, from);
        onDevice += source.type == cudaMemoryTypeDevice ? 1 : 0;
        pinned += source.type == cudaMemoryTypeHost ? 1 : 0;
        cudaMemcpy(to, from, size, cudaMemcpyDefault);
    };
    const auto hashOf = [](const gf_team* team) {
        SolverOptions options = latticeUnits(0.05, Backend::cuda);
        options.team = team;
        Solver solver(periodicBox({8, 4, 8}), options);
        stir(solver);
        solver.step(3);
        return solver.stateHash();
    };
    const uint64_t expected = hashOf(nullptr);
    for (const bool takesDeviceMemory : {false, true}) {
        onDevice = pinned = 0;
        ThreadTeam::run(
            2, [&](const gf_team& team) { EXPECT_EQ(hashOf(&team), expected); }, takesDeviceMemory);
        // Two ranks send two ways, before the first step and after each.
        EXPECT_EQ(onDevice, takesDeviceMemory ? 16 : 0);
        EXPECT_EQ(pinned, takesDeviceMemory ? 0 : 16);
    }
}

} // namespace gpufluid::testing
