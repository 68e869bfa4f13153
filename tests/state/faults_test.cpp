// Each allocation on the host fails in turn.
#include "state/allocator.hpp"
#include "state/recovery.hpp"

namespace gpufluid::testing {

GF_FOR_EACH_WORLD(Allocations, quickKinds);

TEST_P(Allocations, FailInTurnWithAStatusAndNoLeak) {
    const auto [checkpoint, hash] = refugeOf(GetParam(), Backend::cpu);
    for (int64_t failAt = 0;; ++failAt) {
        SCOPED_TRACE(failAt);
        FailingAllocator allocator{failAt};
        const bool hasFailed = liveAndRecover(GetParam(), allocator.machine(), checkpoint, hash, [] {});
        ASSERT_EQ(allocator.bytes, 0);
        ASSERT_FALSE(HasFailure());
        if (hasFailed) continue;
        EXPECT_EQ(allocator.calls, failAt); // so no failure went unreported
        EXPECT_GT(failAt, 50);
        return;
    }
}

TEST_P(Allocations, AreNotNeededToTakeOrRestoreASnapshotAgain) {
    FailingAllocator allocator;
    World world(GetParam(), allocator.machine());
    Snapshot snapshot(world.furnish().play(0, 1).solver);
    snapshot.restore();
    const int64_t calls = allocator.calls;
    snapshot.take();
    snapshot.restore();
    EXPECT_EQ(allocator.calls, calls);
}

TEST(Snapshot, ThatFindsNoMemoryToGrowStaysAsItWas) {
    FailingAllocator allocator;
    World world(Kind::plume, allocator.machine());
    Snapshot snapshot(world.furnish().solver);
    const std::vector<double> then = world.look();
    (void)world.play(0, 2).look();
    allocator.failAt = allocator.calls;
    EXPECT_THAT(refusal([&] { snapshot.take(); }, GF_ERROR_OUT_OF_MEMORY), HasSubstr("could not allocate"));
    snapshot.restore();
    EXPECT_TRUE(areIdentical(world.look(), then));
}

} // namespace gpufluid::testing
