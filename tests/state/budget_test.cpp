// State and faults on the simulated device.
#include "state/recovery.hpp"

#include <cuda_runtime_api.h>
#include <ptxsim.h>

#include <set>

namespace gpufluid::testing {

Backend backendUnderTest() { return Backend::cuda; }

GF_FOR_EACH_WORLD(StateBudget, quickKinds);

TEST_P(StateBudget, OfASnapshot) {
    World world(GetParam(), {Backend::cuda});
    Snapshot snapshot(world.furnish().solver);
    ptxsim::takeCounters();
    snapshot.take();
    const ptxsim::Counters counters = ptxsim::takeCounters();
    EXPECT_EQ(counters.allocations, 0U);
    EXPECT_EQ(counters.launches, 0U);
    EXPECT_EQ(counters.transferBytes, 0U);
    EXPECT_LE(counters.synchronizations, world.partner ? 4U : 2U);
}

/// Each amount of memory that is more than any before it, in the life of a world.
std::set<size_t> peaksOf(Kind kind, const Bytes& checkpoint) {
    std::set<size_t> peaks{0};
    Machine machine{Backend::cuda};
    machine.hooks.allocator_user = &peaks;
    machine.hooks.allocate = [](void* user, uint64_t bytes, uint64_t, gf_memory) {
        void* pointer = nullptr;
        cudaMalloc(&pointer, bytes);
        auto& seen = *static_cast<std::set<size_t>*>(user);
        seen.insert(std::max(*seen.rbegin(), ptxsim::allocatedBytes()));
        return pointer;
    };
    machine.hooks.release = [](void*, void* pointer, uint64_t, gf_memory) { cudaFree(pointer); };
    EXPECT_FALSE(liveAndRecover(kind, machine, checkpoint, 0, [] {}));
    peaks.erase(0);
    return peaks;
}

GF_FOR_EACH_WORLD(DeviceMemory, quickKinds);

TEST_P(DeviceMemory, RunsOutAtEachPeakWithAStatusAndNoLeak) {
    const auto lift = [] { ptxsim::setMemoryLimit(size_t{4} << 30U); };
    const auto [checkpoint, hash] = refugeOf(GetParam(), Backend::cuda);
    for (const size_t peak : peaksOf(GetParam(), checkpoint)) {
        SCOPED_TRACE(peak);
        ptxsim::setMemoryLimit(peak - 1);
        EXPECT_TRUE(liveAndRecover(GetParam(), {Backend::cuda}, checkpoint, hash, lift));
        lift();
        ASSERT_EQ(ptxsim::allocatedBytes(), 0U);
    }
}

/// The fault is sticky, as on a real device, so this has a process of its own.
TEST(DeviceFault, ComesBackAsAStatusFromEveryCall) {
    World world(Kind::tunnel, {Backend::cuda});
    Snapshot snapshot(world.furnish().solver);
    void* tooSmall = nullptr;
    ASSERT_EQ(cudaMalloc(&tooSmall, 16), cudaSuccess);
    const std::span array(static_cast<float*>(tooSmall), world.solver.info().cells);
    for (const std::function<void()>& call : std::initializer_list<std::function<void()>>{
             [&] { world.solver.read(Field::pressure, array, Memory::device); }, [&] { world.solver.step(); },
             [&] { (void)world.solver.totals(); }, [&] { (void)save(world.solver); },
             [&] { snapshot.restore(); }})
        EXPECT_THAT(refusal(call, GF_ERROR_DEVICE), HasSubstr("CUDA failed"));
}

} // namespace gpufluid::testing
