#include "support/helpers.hpp"

namespace gpufluid::testing {
namespace {

Solver waterTank(Vec3 gravity = {}) {
    return Solver(
        Lattice({.size = {1.0, 0.8, 0.6}, .cellSize = 0.1, .origin = {-1, 2, 3}, .gravity = gravity}),
        {.backend = Backend::cpu, .maxSpeed = 5});
}

TEST(Fields, DerivativesOfALinearFlowAreExactUpToTheWalls) {
    Solver solver = waterTank();
    const auto flow = [](Vec3 p) { return Vec3{0.5 * p.x - 2 * (p.y - 2), 2 * p.x - 0.5 * p.y, 0.3 * p.y}; };
    solver.write(Field::velocity, tabulate(solver, Field::velocity, flow));
    EXPECT_LT(relativeL2(solver.read(Field::vorticity), tabulate(solver, Field::vorticity,
                                                                 [](Vec3) {
                                                                     return Vec3{0.3, 0, 4};
                                                                 })),
              1e-5);
    EXPECT_LT(relativeL2(solver.read(Field::qCriterion),
                         tabulate(solver, Field::qCriterion, [](Vec3) { return Vec3{3.75}; })),
              1e-5);
    const Vec3 point{-0.93, 2.31, 3.52};
    EXPECT_LT((solver.velocityAt(point) - flow(point)).length(), 1e-5);
    EXPECT_NEAR(solver.sample(Field::vorticity, {&point, 1})[2], 4, 1e-4);
}

TEST(Fields, VelocityAndPressureKeepEachOther) {
    Solver solver = waterTank();
    const auto pressure = tabulate(solver, Field::pressure, [](Vec3 p) { return Vec3{900 * p.x}; });
    solver.write(Field::pressure, pressure);
    solver.fillVelocity({1, 2, 0});
    EXPECT_LT(relativeL2(solver.read(Field::pressure), pressure), 1e-4);
    EXPECT_NEAR(solver.totals().kinetic_energy, 0.5 * 480 * 5, 1e-2);
    EXPECT_NEAR(solver.totals().momentum.y, 480 * 2, 1e-2);
}

TEST(Fields, GravityAgainstAWallIsHydrostatic) {
    Solver solver = waterTank({0, 0, -9.81});
    solver.step(20);
    EXPECT_NEAR(solver.pressureAt({-0.5, 2.4, 3.2}), 9810 * 0.4, 0.01);
    EXPECT_EQ(solver.totals().max_speed, 0);
}

TEST(Fields, SamplesWrapAlongPeriodicAxesAndStopAtOthers) {
    Solver solver(Lattice({.size = {4, 4}, .cellSize = 1, .periodic = {true}}), latticeUnits());
    solver.write(Field::velocity, tabulate(solver, Field::velocity, [](Vec3 p) { return 0.01 * p; }));
    EXPECT_NEAR(solver.velocityAt({-8, 99}).x, 0.02, 1e-7);
    EXPECT_NEAR(solver.velocityAt({-8, 99}).y, 0.035, 1e-7);
    EXPECT_THAT(refusal([&] { (void)solver.velocityAt({NAN, 0}); }), HasSubstr("finite"));
}

TEST(Fields, StridesLeaveTheGapsAloneAndLoansMatchCopies) {
    Solver solver(periodicBox({5, 4, 3}), latticeUnits());
    stir(solver);
    const std::vector<float> packed = solver.read(Field::velocity);
    std::vector<float> spaced(size_t{60} * 4, -7);
    ASSERT_EQ(gf_solver_read_field(solver.handle(), GF_FIELD_VELOCITY, spaced.data(), 60, 16, GF_MEMORY_HOST),
              GF_OK);
    for (size_t i = 0; i < spaced.size(); ++i)
        ASSERT_EQ(spaced[i], i % 4 == 3 ? -7 : packed[i / 4 * 3 + i % 4]);
    const BorrowedField loan = solver.borrow(Field::velocity);
    EXPECT_EQ(loan.memory, Memory::host);
    EXPECT_EQ(std::vector(loan.values, loan.values + 180), packed);
}

TEST(Fields, ABadArrayIsRefusedWhole) {
    Solver solver(periodicBox({5, 4, 3}), latticeUnits());
    const uint64_t before = solver.stateHash();
    std::vector<float> values(180, 0.01F);
    values[size_t{3} * 47] = NAN;
    EXPECT_THAT(refusal([&] { solver.write(Field::velocity, values); }), HasSubstr("cell (2, 1, 2)"));
    EXPECT_THAT(refusal([&] { solver.write(Field::pressure, values); }), HasSubstr("needs 60"));
    EXPECT_THAT(refusal([&] { solver.write(Field::vorticity, values); }), HasSubstr("cannot be written"));
    EXPECT_THAT(refusal([&] { solver.read(Field::velocity, values, Memory::device); }),
                HasSubstr("does not run on CUDA"));
    EXPECT_THAT(refusal([&] { solver.fillVelocity({3}); }), HasSubstr("max_speed"));
    EXPECT_EQ(solver.stateHash(), before);
}

TEST(Fields, ASolidMaskMakesAChannel) {
    SolverOptions options = latticeUnits(0.1);
    options.bodyForce = {1e-5};
    Solver solver(periodicBox({3, 32}), options);
    const auto mask =
        tabulate(solver, Field::solidFraction, [](Vec3 p) { return Vec3{p.y > 16 ? 1.0 : 0.0}; });
    solver.write(Field::solidFraction, mask);
    EXPECT_LT(relativeL2(solver.read(Field::solidFraction), mask), 1e-6);
    solver.step(4000);
    EXPECT_NEAR(solver.velocityAt({1, 7.5}).x / (1e-5 / 0.2 * 7.5 * 8.5), 1, 0.005);
}

TEST(Tracers, FollowAnAcceleratingFlowToSecondOrder) {
    // Euler's method would fall 4% short.
    SolverOptions options = latticeUnits();
    options.bodyForce = {5e-4};
    Solver solver(periodicBox({32, 4}), options);
    ParticleCoupler tracers(solver);
    const Vec3 start{30, 2};
    tracers.add({&start, 1});
    solver.step(200);
    EXPECT_NEAR(tracers.read(Attribute::position)[0], 30 + 0.5 * 5e-4 * 200 * 200 - 32, 1e-3);
    EXPECT_NEAR(tracers.read(Attribute::velocity)[0], 0.1, 1e-5);
    EXPECT_EQ(tracers.read(Attribute::age)[0], 200);
}

TEST(Tracers, StayOnTheirCircleInAVortex) {
    // Euler's method would spiral out by 15%.
    Solver solver(periodicBox({64, 64}), latticeUnits(0.001));
    const double k = 2 * pi / 64;
    solver.write(
        Field::velocity, tabulate(solver, Field::velocity, [&](Vec3 p) {
            return 0.05 * Vec3{std::sin(k * p.x) * std::cos(k * p.y), -std::cos(k * p.x) * std::sin(k * p.y)};
        }));
    ParticleCoupler tracers(solver);
    const Vec3 start{20, 16};
    tracers.add({&start, 1});
    solver.step(1500);
    const auto position = tracers.read(Attribute::position);
    EXPECT_NEAR(std::hypot(position[0] - 16, position[1] - 16), 4, 0.05);
}

TEST(Tracers, StartAgainInTheirRegionAndAvoidSolids) {
    Solver solver(tunnel({30, 12, 4}, 0.08), latticeUnits());
    solver.fillVelocity({0.08});
    const Obstacle post(solver, Shape::cylinder(3, 4).at({12, 6, 2}));
    ParticleCoupler tracers(solver);
    tracers.seed(Shape::box({0, 12, 4}).at({1, 6, 2}), 200, {1, 0, 0});
    tracers.seed(Shape::sphere(2).at({9, 6, 2}), 100, {0, 0, 1});
    solver.step(900);
    const auto positions = tracers.read(Attribute::position);
    const auto ages = tracers.read(Attribute::age);
    ASSERT_EQ(solver.info().particles, 300U);
    for (size_t i = 0; i < 300; ++i) {
        EXPECT_TRUE(positions[3 * i] >= 0 && positions[3 * i] <= 30);
        EXPECT_GT(std::hypot(positions[3 * i] - 12, positions[3 * i + 1] - 6), 1.7);
    }
    EXPECT_GT(std::count_if(ages.begin(), ages.end(), [](float age) { return age < 900; }), 250);
    EXPECT_EQ(tracers.read(Attribute::color)[size_t{3} * 250 + 2], 1);
    EXPECT_THAT(refusal([&] {
                    tracers.seed(Shape::sphere(1).at({50, 0, 0}), 1);
                }),
                HasSubstr("outside the domain"));
}

} // namespace
} // namespace gpufluid::testing
