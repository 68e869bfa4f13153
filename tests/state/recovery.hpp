// The life of a world in which memory runs out.
#pragma once

#include "state/comparing.hpp"

namespace gpufluid::testing {

/// If a call fails for want of memory, this calls `onFailure`, and then sees that the solver can be used:
/// for a step, and to go on from a checkpoint as any other would. Returns whether a call failed.
inline bool liveAndRecover(Kind kind, const Machine& machine, const Bytes& checkpoint, uint64_t hashAfterStep,
                           const std::function<void()>& onFailure) {
    std::optional<World> world;
    try {
        world.emplace(kind, machine).furnish();
        Snapshot snapshot(world->solver);
        (void)world->play(0, 3).look();
        snapshot.restore();
        load(world->solver, checkpoint);
        snapshot.take();
        (void)save(world->solver);
        return false;
    } catch (const Error& error) {
        EXPECT_EQ(error.status(), GF_ERROR_OUT_OF_MEMORY) << error.what();
    }
    onFailure();
    if (!world) return true;
    if (gf_solver_step(world->solver.handle(), 1) != GF_OK) {
        EXPECT_THAT(gf_last_error(), HasSubstr("only part of a state"));
    }
    load(world->solver, checkpoint);
    world->solver.step(1);
    EXPECT_EQ(world->solver.stateHash(), hashAfterStep);
    return true;
}

/// A checkpoint for that, and the hash that it leads to.
inline std::pair<Bytes, uint64_t> refugeOf(Kind kind, Backend backend) {
    World world(kind, {backend});
    Bytes checkpoint = save(world.furnish().play(0, 2).solver);
    world.solver.step(1);
    return {std::move(checkpoint), world.solver.stateHash()};
}

} // namespace gpufluid::testing
