// The caller's frames, and fields that it writes back, do not change the flow.
#include "ponds.hpp"

#include <numbers>

namespace gpufluid::testing {
namespace {

GF_FOR_EACH_SCHEME(SheetFrames);

/// Lengths that are repeated: even, uneven, and with bursts of tiny ones.
const std::vector<std::vector<double>> framePatterns{
    {1.0 / 60}, {1.0 / 240}, {0.004, 0.03, 0.011, 0.023, 0.007}, {0.05, 1e-7, 1e-7, 1e-7, 1e-4}};

void play(
    Solver& solver, double duration, const std::vector<double>& frames,
    const std::function<void()>& afterFrame = [] {}) {
    for (size_t frame = 0; solver.time() < duration - 1e-12; ++frame) {
        const double seconds = std::min(frames[frame % frames.size()], duration - solver.time());
        const double end = solver.time() + seconds;
        solver.advance(seconds);
        ASSERT_EQ(solver.time(), end);
        afterFrame();
    }
}

/// Over that of the same water at rest, on a level bed.
double energyOf(const Solver& solver) {
    const std::vector<float> depths = solver.read(Field::depth);
    double sum = 0, squares = 0;
    for (const double depth : depths) {
        sum += depth;
        squares += depth * depth;
    }
    const double variance = squares - sum * sum / double(depths.size());
    return solver.totals().kinetic_energy +
           500 * earthGravity * variance * std::pow(solver.latticeInfo().cell_size, 2);
}

TEST_P(SheetFrames, LeaveAStandingWaveItsEnergy) {
    std::vector<std::vector<double>> patterns = framePatterns;
    patterns.push_back({8});
    for (const std::vector<double>& frames : patterns) {
        Solver solver(pond({12, 0.5}), sheetOptions(GetParam()));
        setField(solver, Field::depth,
                 [](Vec3 at) { return 1 + 0.05 * std::cos(std::numbers::pi * at.x / 6); });
        const double first = energyOf(solver);
        play(solver, 8, frames);
        EXPECT_LT(energyOf(solver) / first, 1) << frames[0];
        EXPECT_GT(energyOf(solver) / first, 0.975) << frames[0];
    }
}

TEST(ShortFrames, DampACoarseWaveOfFiniteVolumesAsLongOnesDo) {
    const auto energyWith = [](double frame) {
        Solver solver(pond({5, 0.5}), sheetOptions(Scheme::finiteVolume));
        setField(solver, Field::depth,
                 [](Vec3 at) { return 1 + 0.01 * std::cos(std::numbers::pi * at.x / 2.5); });
        play(solver, 3.2, {frame});
        return energyOf(solver);
    };
    EXPECT_NEAR(energyWith(0.002) / energyWith(3.2), 1, 0.03);
}

TEST_P(SheetFrames, GiveOneDamBreakWithSprayAndAFloater) {
    const auto run = [](const std::vector<double>& frames) {
        Solver solver(pond({8, 3}), sheetOptions(GetParam(), 0.01));
        ShallowWater water(solver);
        water.add(Shape::box({3, 3, 2.4}).at({1.5, 1.5, 0}));
        const ParticleCoupler spray(solver, {.coupling = Coupling::spray, .capacity = 4000});
        const Obstacle ball(solver, Shape::sphere(0.3).at({2, 1.4, 1.6}), {.density = 400});
        play(solver, 2, frames);
        EXPECT_LT(imbalance(water, 10.8), 1e-6);
        return std::pair(energyOf(solver), ball.motion().position);
    };
    const auto [energy, position] = run({2});
    for (const std::vector<double>& frames : framePatterns) {
        const auto [otherEnergy, otherPosition] = run(frames);
        EXPECT_NEAR(otherEnergy / energy, 1, 0.015) << frames[0];
        EXPECT_LT((otherPosition - position).length(), 0.25) << frames[0];
    }
}

TEST_P(SheetFrames, MayWriteBackWhatTheyRead) {
    const auto run = [](bool writes) {
        Solver solver(pond({8, 3}, 0.2).setFace(Face::xMax, {.type = Boundary::outflow}),
                      sheetOptions(GetParam()));
        ShallowWater(solver).fill(0.5);
        Liquid(solver).add(Shape::sphere(1).at({5, 1, 0}));
        const Obstacle raft(solver, Shape::box({1, 0.6, 0.3}).at({3, 2, 0.5}), {.density = 500});
        play(solver, 1.5, {1.0 / 60}, [&] {
            for (const Field field : {Field::depth, Field::velocity, Field::bed})
                if (writes) solver.write(field, solver.read(field));
        });
        return solver.stateHash();
    };
    EXPECT_EQ(run(true), run(false));
}

} // namespace
} // namespace gpufluid::testing
