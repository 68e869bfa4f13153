// Smoke, dye and heat are neither made nor lost, whatever the step and the bodies.
#include "rooms.hpp"

namespace gpufluid::testing {
namespace {

using ::testing::HasSubstr;

/// Over the open part of the cells.
double amountOf(const Solver& solver, Field field = Field::density) {
    const std::vector<float> amounts = readOpenPart(solver, field);
    return std::accumulate(amounts.begin(), amounts.end(), 0.0);
}

void setBall(Solver& solver, Vec3 centre, double radius) {
    setScalar(solver, Field::density, [&](Vec3 point) { return (point - centre).length() < radius ? 1 : 0; });
}

/// Takes some steps, after each of which the density must have its first sum, and be from 0 to 1.
void expectConserved(Solver& solver, int steps, double tolerance) {
    const double first = amountOf(solver);
    for (int step = 0; step < steps; ++step) {
        solver.step();
        ASSERT_NEAR(amountOf(solver) / first, 1, tolerance) << "step " << step;
        const auto [least, most] = std::ranges::minmax(solver.read(Field::density));
        ASSERT_GE(least, 0);
        ASSERT_LE(most, 1.005);
    }
}

/// A closed room with a hot source on its floor, that gives 32 cells a unit of smoke a second.
Solver heatedRoom(double timeStep, Advection advection, std::string& warnings) {
    SolverOptions options = smokeUnits(1.5e-5);
    options.timeStep = timeStep;
    options.log = warningsInto(warnings);
    Solver solver(Lattice({.size = {2.5, 2, 2.125}, .cellSize = 0.125, .gravity = {0, 0, -9.81}}), options);
    Smoke(solver).configure({.advection = advection});
    Emitter(solver, Shape::box({0.5, 0.5, 0.25}).at({1, 1, 0.125}),
            {.density = 1, .temperature = 50, .color = {1, 0.5, 0}});
    return solver;
}

TEST(SmokeConservation, InAClosedRoomAtAnyStep) {
    for (const double timeStep : {0.1, 0.5}) {
        for (const bool hasBall : {false, true}) {
            std::string warnings;
            Solver solver = heatedRoom(timeStep, Advection::conservative, warnings);
            if (hasBall) Obstacle(solver, Shape::sphere(0.4).at({1.1, 1, 1.2}));
            solver.advance(5);
            const double tolerance = hasBall ? 1e-3 : 1e-6;
            EXPECT_NEAR(amountOf(solver) / (5 * 32), 1, tolerance);
            EXPECT_NEAR(amountOf(solver, Field::color) / (5 * 32 * 1.5), 1, tolerance);
            EXPECT_NEAR(amountOf(solver, Field::temperature) / (5 * 32 * 50), 1, tolerance);
            EXPECT_GE(std::ranges::min(solver.read(Field::density)), 0);
            EXPECT_EQ(warnings, "");
        }
    }
}

TEST(SmokeConservation, SaysWhenTheStepIsTooLongToKeepUp) {
    std::string warnings;
    Solver solver = heatedRoom(3, Advection::conservative, warnings);
    solver.advance(9);
    EXPECT_NEAR(amountOf(solver) / (9 * 32), 1, 1e-6);
    EXPECT_THAT(warnings, HasSubstr("lower time_step"));
}

TEST(SmokeConservation, AroundABallAtAnySpeed) {
    for (const double speed : {0.5, 1.0, 3.0, 12.0}) {
        Solver solver(closedBox({77, 45}), smokeUnits());
        Obstacle(solver, Shape::sphere(6).at({12, 23.3}), {.velocity = {speed}});
        setBall(solver, {36, 26}, 12);
        expectConserved(solver, int(50 / speed), 0.008);
    }
}

TEST(SmokeConservation, AroundAPaddleWhileItDiffuses) {
    Solver solver(closedBox({27, 25, 14}), smokeUnits());
    Scalars(solver).configure({.diffusivity = 0.3});
    Obstacle(solver, Shape::box({18, 3, 8}).at({13, 12, 7}), {.angularVelocity = {0.03, 0, 0.15}});
    setBall(solver, {18, 16, 7}, 6);
    expectConserved(solver, 30, 1e-3);
}

TEST(SmokeConservation, InTheLatticeSolverAroundAPaddle) {
    for (const Wall wall : {Wall::partial, Wall::curved}) {
        Solver solver(closedBox({40, 40}), latticeUnits());
        Obstacle(solver, Shape::box({26, 3}).at({20, 20}), {.wall = wall, .angularVelocity = {0, 0, 0.005}});
        setBall(solver, {26, 26}, 7);
        expectConserved(solver, 300, 8e-3);
    }
}

TEST(SmokeConservation, KeepsRoomsApart) {
    Solver solver(closedBox({41, 20}), smokeUnits());
    Obstacle(solver, Shape::box({1, 30}).at({20.5, 10}));
    setBall(solver, {14, 10}, 5);
    for (const double x : {12.0, 30.0})
        Scalars(solver).splat({.position = {x, 8}, .radius = 7, .velocity = {6, 2}});
    expectConserved(solver, 30, 1e-3);
    const std::vector<float> density = solver.read(Field::density);
    for (size_t index = 0; index < density.size(); ++index)
        ASSERT_TRUE(index % 41 < 21 || density[index] == 0);
}

TEST(SmokeConservation, CountsWhatEntersAndFades) {
    Solver solver(tunnel({60, 12}, 2.5), smokeUnits());
    Obstacle(solver, Shape::box({6, 3.3}).at({0, 1.65}));
    Scalars(solver).configure({.dissipation = 0.1});
    Scalars(solver).setFace(Face::xMin, {.density = 2});
    double expected = 0;
    for (int step = 0; step < 10; ++step) expected = std::exp(-0.1) * (expected + 2 * 2.5 * (12 - 3.3));
    solver.step(10);
    EXPECT_NEAR(amountOf(solver) / expected, 1, 1e-3);
}

TEST(SmokeConservation, OfAnEmitterThatRestsOnAnObstacle) {
    Solver solver(closedBox({20, 12}), smokeUnits());
    Obstacle(solver, Shape::box({40, 6.8}).at({10, 0}));
    Emitter(solver, Shape::box({4, 2}).at({10, 4.4}), {.density = 1});
    solver.step(3);
    EXPECT_NEAR(amountOf(solver), 3 * 8, 1e-4);
}

} // namespace
} // namespace gpufluid::testing
