// The back end under test against the reference. The runs are short: once a cell converts a step earlier in
// one of them, the two part ways as any chaotic flows do.
#include "tanks.hpp"

namespace gpufluid::testing {
namespace {

/// Builds a scene twice, and compares the two after some steps.
void expectAgreement(const Lattice& lattice, SolverOptions options, int steps, double tolerance,
                     const std::function<void(Solver&)>& prepare) {
    const auto run = [&](Backend backend) {
        options.backend = backend;
        Solver solver(lattice, options);
        prepare(solver);
        solver.step(steps);
        return solver;
    };
    const Solver expected = run(Backend::reference);
    const Solver solver = run(backendUnderTest());
    for (const Field field : {Field::fill, Field::velocity, Field::pressure})
        EXPECT_LT(relativeL2(solver.read(field), expected.read(field)), tolerance) << "field " << int(field);
    EXPECT_NEAR(solver.totals().mass / expected.totals().mass, 1, tolerance / 10);
    EXPECT_NEAR(Liquid(solver).depthAt({4, 1, 2}), Liquid(expected).depthAt({4, 1, 2}), 10 * tolerance);
    EXPECT_NEAR(solver.pressureAt({4, 1, 2}), expected.pressureAt({4, 1, 2}), 1e-2 * tolerance);
}

class LiquidAgrees : public ::testing::TestWithParam<std::tuple<VelocitySet, Precision>> {};
INSTANTIATE_TEST_SUITE_P(Stores, LiquidAgrees,
                         ::testing::Combine(::testing::Values(VelocitySet::d2q9, VelocitySet::d3q19,
                                                              VelocitySet::d3q27),
                                            ::testing::Values(Precision::fp32, Precision::fp16)));

TEST_P(LiquidAgrees, WhileItRunsAlongWalls) {
    const auto [set, precision] = GetParam();
    const double depth = set == VelocitySet::d2q9 ? 0 : 5;
    Lattice lattice({.size = {19, 10, depth}, .cellSize = 1, .gravity = {0, -5e-4}, .velocitySet = set});
    lattice.setFace(Face::yMin, {.slip = 0.7}).setFace(Face::xMin, {.type = Boundary::slip});
    SolverOptions options = liquidOptions(Backend::cpu, 0.01);
    options.precision = precision;
    // FP16 would convert some cells a step apart, so its run ends before the first do.
    const bool isHalf = precision == Precision::fp16;
    expectAgreement(lattice, options, isHalf ? 6 : 30, isHalf ? 5e-3 : 1e-4, [&](Solver& solver) {
        Liquid(solver).add(between({0, 0, 0}, {8.4, 6.6, 0.7 * depth}), {0.04, 0, 0});
    });
}

TEST(LiquidAgreement, WithSourcesOpenFacesAndSurfaceTension) {
    Lattice lattice(
        {.size = {18, 12, 4}, .cellSize = 1, .gravity = {0, -5e-4}, .periodic = {false, false, true}});
    lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.02}})
        .setFace(Face::xMax, {.type = Boundary::outflow});
    SolverOptions options = liquidOptions(Backend::cpu, 0.01);
    options.freeSurface = {2e-3, 1.2};
    expectAgreement(lattice, options, 25, 1e-4, [](Solver& solver) {
        Liquid(solver).add(between({0, 0, 0}, {18, 4.3, 4}));
        Source::tap(solver, Shape::sphere(1.6).at({7.2, 9.1, 2.3}), {0.01, -0.05});
        Source::drain(solver, between({12, 0, 0}, {14, 2, 2}));
    });
}

TEST(LiquidAgreement, WithRatesALevelAndACoveredInflow) {
    Lattice lattice = tank({14, 10, 4}, 5e-4);
    lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.02}})
        .setFace(Face::xMax, {.type = Boundary::level, .level = 5.6});
    expectAgreement(lattice, liquidOptions(Backend::cpu, 0.01), 20, 1e-4, [](Solver& solver) {
        Obstacle(solver, between({-1, 3.3, -1}, {2, 11, 5}));
        Liquid(solver).add(between({0, 0, 0}, {14, 4.3, 4}));
        Source::tap(solver, between({1, 5, 1}, {3.5, 7, 3}), {0.04});
        Source::tap(solver, Shape::sphere(1.2).at({6, 2, 2}), {0.03, 0.02});
        Source::tap(solver, Shape::sphere(0.9).at({10.5, 8.5, 2.5}), {});
        Source::spring(solver, Shape::sphere(1.1).at({8.2, 4.4, 1.7}), 0.03);
        Source::drain(solver, between({10, 0, 0}, {12, 5, 2}), 0.05);
    });
}

TEST(LiquidAgreement, AfterItsFieldsWereWritten) {
    expectAgreement(tank({12, 10, 4}, 5e-4), liquidOptions(Backend::cpu, 0.01), 8, 1e-4, [](Solver& solver) {
        Liquid(solver).add(between({0, 0, 0}, {8, 4.3, 4}));
        solver.step(4);
        solver.write(Field::velocity,
                     tabulate(solver, Field::velocity, [](Vec3 p) { return Vec3{0.004 * p.y}; }));
        solver.write(Field::pressure, solver.read(Field::pressure));
        solver.write(Field::fill, tabulate(solver, Field::fill, [](Vec3 p) {
                         return Vec3{std::clamp(6.2 - 0.2 * p.x - p.y, 0.0, 1.0)};
                     }));
    });
}

TEST(LiquidAgreement, WithEveryKindOfObstacle) {
    expectAgreement(tank({24, 12, 8}, 5e-4), liquidOptions(Backend::cpu, 0.01), 25, 1e-4, [](Solver& solver) {
        Obstacle(solver, Shape::sphere(2.4).at({8.3, 6.2, 4.1}), {.velocity = {0.02, -0.04}, .density = 2});
        Obstacle(solver, Shape::box({0.4, 7, 5}).at({14.1, 4.2, 3.3}),
                 {.wall = Wall::curved, .velocity = {0.03}});
        Obstacle(solver, between({18, 0, 0}, {21, 8, 8}), {.porosity = 0.5});
        Obstacle(solver, Shape::sphere(1.5).at({3, 2, 4}), {.velocity = {0, 0.03}, .role = Role::jet});
        Liquid(solver).add(between({0, 0, 0}, {24, 5.4, 8}));
    });
}

TEST(LiquidAgreement, OfTheSurfaceOfAWrittenField) {
    const auto surface = [](Backend backend) {
        Solver solver(tank({9, 8, 7}), liquidOptions(backend));
        solver.write(Field::fill, tabulate(solver, Field::fill, [](Vec3 p) {
                         return Vec3{std::clamp(4 + 2 * std::sin(p.x + 0.7 * p.z) - p.y, 0.0, 1.0)};
                     }));
        return Liquid(solver).surface();
    };
    const Surface expected = surface(Backend::reference);
    const Surface found = surface(backendUnderTest());
    ASSERT_EQ(found.indices, expected.indices);
    EXPECT_LT(relativeL2(found.positions, expected.positions), 1e-6);
    EXPECT_LT(relativeL2(found.normals, expected.normals), 1e-5);
}

} // namespace
} // namespace gpufluid::testing
