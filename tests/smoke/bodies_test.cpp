// Obstacles that are fast or stand on an inflow, and fields that are read and written among them.
#include "rooms.hpp"

namespace gpufluid::testing {
namespace {

using ::testing::HasSubstr;

TEST(SmokeWake, FollowsABallThatCrossesTheDomainInAStep) {
    for (const bool isKinematic : {false, true}) {
        std::string warnings;
        SolverOptions options = smokeUnits();
        options.log = warningsInto(warnings);
        Solver solver(closedBox({30, 12, 16}), options);
        Obstacle ball(solver, Shape::sphere(1.6).at({-5, 6, 5}), {.velocity = {isKinematic ? 0.0 : 45.0}});
        if (isKinematic) ball.moveTo({40, 6, 5});
        solver.step();
        for (const double x : {8, 15, 22}) EXPECT_NEAR(solver.velocityAt({x, 6, 5}).x / 45, 0.4, 0.1);
        EXPECT_NEAR(ball.force().x / (0.5 * 45 * pi * 1.6 * 1.6 * 29), -1, 0.15);
        EXPECT_THAT(warnings, HasSubstr("too fast for the time step"));
        const double energy = solver.totals().kinetic_energy;
        solver.step(20);
        EXPECT_LT(solver.totals().kinetic_energy, energy);
    }
}

TEST(SmokeWake, IsNotLeftByAWheelThatSpinsInPlaceOrABallThatMisses) {
    std::string warnings;
    SolverOptions options = smokeUnits();
    options.log = warningsInto(warnings);
    Solver solver(closedBox({30, 30}), options);
    Obstacle(solver, Shape::sphere(5).at({15, 15}), {.angularVelocity = {0, 0, 1.5}});
    Obstacle(solver, Shape::sphere(2).at({-5, 40}), {.velocity = {20}});
    solver.step(3);
    EXPECT_THAT(warnings, ::testing::Not(HasSubstr("too fast")));
}

TEST(SmokeInflow, GivesItsSpeedTimesItsOpenArea) {
    for (const double depth : {0, 6}) {
        Solver solver(tunnel({40, 16, depth}, 0.5), smokeUnits(0.05));
        Obstacle(solver, Shape::box({16, 7.3, 20}).at({2, 3.65, 3}));
        solver.step(30);
        double flux = 0;
        for (int y = 0; y < 16; ++y)
            for (int z = 0; z < std::max(depth, 1.0); ++z)
                flux += solver.velocityAt({30.5, y + 0.5, z + 0.5}).x;
        EXPECT_NEAR(flux / (0.5 * (16 - 7.3) * std::max(depth, 1.0)), 1, 1e-3);
        EXPECT_EQ(solver.velocityAt({0.5, 3.5, 0.5}).length(), 0);
    }
}

TEST(SmokeFields, GiveASolidCellItsVelocityBesideAWall) {
    Solver solver(closedBox({24, 16}), smokeUnits());
    Obstacle(solver, Shape::box({6, 10}).at({12, 1}), {.velocity = {0.1, 0.2}});
    solver.step(2);
    EXPECT_LT((solver.velocityAt({12.5, 0.5}) - Vec3{0.1, 0.2}).length(), 1e-7);
}

TEST(SmokeFields, KeepTheirDetailWhenTheyAreWrittenBack) {
    const auto run = [](const std::function<void(std::vector<float>&)>& change) {
        Solver solver(closedBox({24, 14, 12}), smokeUnits());
        Obstacle(solver, Shape::sphere(2.6).at({14, 7, 6}), {.velocity = {0.05}});
        Scalars(solver).splat({.position = {8, 6, 6}, .radius = 4, .velocity = {1}, .density = 1});
        for (int frame = 0; frame < 24; ++frame) {
            solver.step();
            if (!change) continue;
            std::vector<float> velocity = solver.read(Field::velocity);
            change(velocity);
            solver.write(Field::velocity, velocity);
            for (const Field field : {Field::pressure, Field::density})
                solver.write(field, solver.read(field));
        }
        return solver;
    };
    Solver untouched = run({});
    const double energy = untouched.totals().kinetic_energy;
    EXPECT_EQ(run([](std::vector<float>&) {}).stateHash(), untouched.stateHash());
    const Solver nudged = run([](std::vector<float>& velocity) {
        for (size_t index = 2; index < velocity.size() / 2; index += 3) velocity[index] += 1e-5F;
    });
    EXPECT_NEAR(nudged.totals().kinetic_energy / energy, 1, 2e-3);
}

TEST(SmokeFields, AreStillOnceFilledWithZero) {
    Solver solver(closedBox({24, 14}), smokeUnits());
    Obstacle(solver, Shape::sphere(2.6).at({14, 7}));
    Scalars(solver).splat({.position = {8, 6}, .radius = 4, .velocity = {1}});
    solver.step(3);
    solver.fillVelocity({});
    EXPECT_LT(solver.totals().max_speed, 1e-4);
}

} // namespace
} // namespace gpufluid::testing
