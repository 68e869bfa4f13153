// The smoke method's flow against exact solutions.
#include "rooms.hpp"

namespace gpufluid::testing {
namespace {

TEST(SmokeFlow, CarriesAParabolaThroughAChannelAtItsPressure) {
    constexpr double peak = 0.5, viscosity = 1.5, outletPressure = 0.25;
    Lattice lattice({.size = {61, 21}, .cellSize = 1});
    lattice
        .setFace(Face::xMax, {.type = Boundary::inflow, .velocity = {-peak}, .profile = Profile::parabolic})
        .setFace(Face::xMin, {.type = Boundary::outflow, .pressure = outletPressure});
    Solver solver(lattice, smokeUnits(viscosity));
    solver.step(300);
    EXPECT_NEAR(solver.velocityAt({10, 10.5}).x, -peak, 0.005 * peak);
    const double slope = 8 * viscosity * peak / (21 * 21);
    for (const double x : {0.5, 30.0})
        EXPECT_NEAR(solver.pressureAt({x, 10.5}) - outletPressure, slope * x, 0.01 * slope * x);
}

TEST(SmokeFlow, IsDrivenByAForceBetweenWallsAtAnyViscosity) {
    for (const double viscosity : {0.1, 2.0, 500.0}) {
        SolverOptions options = smokeUnits(viscosity);
        options.bodyForce = {0, 0, viscosity / 100};
        Solver solver(Lattice({.size = {15, 3, 1}, .cellSize = 1, .periodic = {false, true, true}}), options);
        solver.step(5 + int(200 / viscosity));
        EXPECT_NEAR(solver.velocityAt({7.5, 1, 0.5}).z, 15.0 * 15 / 800, 0.003) << viscosity;
    }
}

TEST(SmokeFlow, LetsVorticesDecayAtTheViscousRate) {
    constexpr double wavenumber = 2 * pi / 48, viscosity = 0.2;
    Solver solver(periodicBox({48, 48}), smokeUnits(viscosity));
    solver.write(Field::velocity, tabulate(solver, Field::velocity, [](Vec3 point) {
                     const Vec3 p = wavenumber * point;
                     return 0.1 * Vec3{std::sin(p.x) * std::cos(p.y), -std::cos(p.x) * std::sin(p.y)};
                 }));
    const double initial = solver.totals().kinetic_energy;
    solver.step(100);
    const double rate = std::log(initial / solver.totals().kinetic_energy) / 100;
    EXPECT_NEAR(rate / (4 * viscosity * wavenumber * wavenumber), 1, 0.02);
}

TEST(SmokeFlow, KeepsMoreOfItsEddiesWithConfinement) {
    const auto energy = [](double confinement) {
        Solver solver(closedBox({40, 40}), smokeUnits());
        Smoke(solver).configure({.vorticityConfinement = confinement});
        Scalars(solver).splat({.position = {12, 20}, .radius = 6, .velocity = {1}});
        solver.step(60);
        return solver.totals().kinetic_energy;
    };
    EXPECT_GT(energy(0.05), 1.2 * energy(0));
}

TEST(SmokeFlow, TakesAFixedNumberOfCycles) {
    Solver solver(closedBox({50, 37, 21}), smokeUnits());
    double last = HUGE_VAL;
    for (const int cycles : {1, 2, 3}) {
        Smoke(solver).configure({.tolerance = 0, .maxCycles = cycles});
        solver.fillVelocity({0.3, 0.2, 0.1});
        const gf_smoke_info info = Smoke(solver).info();
        EXPECT_EQ(info.cycles, cycles);
        EXPECT_LT(info.divergence, std::min(last, info.divergence_before) / 2);
        last = info.divergence;
    }
}

TEST(SmokeFlow, KeepsItsVelocityWhenThePressureIsWritten) {
    Solver solver(periodicBox({12, 10}), smokeUnits());
    stir(solver);
    const std::vector<float> velocity = solver.read(Field::velocity);
    setScalar(solver, Field::pressure, [](Vec3 point) { return point.x; });
    EXPECT_EQ(solver.read(Field::velocity), velocity);
    EXPECT_FLOAT_EQ(solver.pressureAt({4, 4}), 4);
}

TEST(SmokeFlow, CarriesTracers) {
    Solver solver(periodicBox({32, 16}), smokeUnits());
    solver.fillVelocity({1.5, 0.25});
    ParticleCoupler tracers(solver);
    tracers.seed(Shape::sphere(0).at({2, 2}), 1);
    solver.step(12);
    EXPECT_THAT(tracers.read(Attribute::position),
                ::testing::Pointwise(::testing::FloatNear(1e-4), {20, 5, 0}));
}

TEST(SmokeBodies, TakeAllTheForceThatDrivesTheFluidPastThem) {
    SolverOptions options = smokeUnits(1);
    options.bodyForce = {1e-3};
    Solver solver(periodicBox({32, 32}), options);
    const Obstacle post(solver, Shape::sphere(7).at({15.3, 16}));
    solver.step(800);
    solver.step();
    // The faces that a body shuts reach up to half a cell beyond it.
    EXPECT_GT(post.load().force.x, 1e-3 * (32 * 32 - pi * 7.5 * 7.5));
    EXPECT_LT(post.load().force.x, 1e-3 * (32 * 32 - pi * 7 * 7));
    EXPECT_NEAR(post.load().force.y, 0, 1e-3);
}

TEST(SmokeBodies, FeelTheSameDragTowedAsHeld) {
    const auto drag = [](double bodySpeed) {
        Solver solver(periodicBox({96, 64}), smokeUnits(0.3));
        solver.fillVelocity({bodySpeed + 0.3});
        const Obstacle post(solver, Shape::sphere(8).at({40, 32}), {.velocity = {bodySpeed}});
        solver.step(40);
        solver.step(60);
        return post.load().force.x;
    };
    EXPECT_NEAR(drag(-0.3) / drag(0), 1, 0.1);
}

TEST(SmokeBodies, SinkOrRiseSteadilyIfFree) {
    for (const double density : {0.1, 0.9, 3.0}) {
        Solver solver(Lattice({.size = {48, 96}, .cellSize = 1, .gravity = {0, -2e-3}}), smokeUnits(0.1));
        const Obstacle ball(solver, Shape::sphere(6).at({24, 48}), {.density = density});
        double last = 0;
        for (int round = 0; round < 10; ++round) {
            solver.step(10);
            const double speed = (density < 1 ? 1 : -1) * ball.motion().velocity.y;
            EXPECT_GT(speed, last) << density;
            last = speed;
        }
        EXPECT_LT(last, 100 * 2e-3 * std::abs(density - 1) / (density + 1)); // as without friction
    }
}

TEST(SmokeBodies, AreTightIfACellThickUnlessPorous) {
    const auto leak = [](double x, double degrees, double porosity) {
        SolverOptions options = smokeUnits(0.1);
        options.bodyForce = {1e-2};
        Solver solver(Lattice({.size = {40, 16}, .cellSize = 1, .periodic = {true}}), options);
        Obstacle(
            solver,
            Shape::box({porosity > 0 ? 2 : 1.05, 30}).at({x, 8}, Quat::about({0, 0, 1}, degrees * pi / 180)),
            {.porosity = porosity});
        solver.step(30);
        return solver.totals().momentum.x / (40 * 16);
    };
    for (const double x : {20.0, 20.2, 20.5}) EXPECT_LT(leak(x, 0, 0), 1e-3) << x;
    for (const double degrees : {10, 30, 45}) EXPECT_LT(leak(20.1, degrees, 0), 1e-2) << degrees;
    EXPECT_GT(leak(20, 0, 0.5), 0.1);
}

TEST(SmokeBodies, BlowIfTheyAreJets) {
    Solver solver(closedBox({48, 48}), smokeUnits(0.05));
    const Obstacle jet(solver, Shape::box({6, 8}).at({12, 24}), {.velocity = {0.5}, .role = Role::jet});
    solver.step(60);
    EXPECT_NEAR(solver.velocityAt({13, 24}).x, 0.5, 0.05);
    EXPECT_GT(solver.velocityAt({22, 24}).x, 0.25);
    EXPECT_LT(jet.load().force.x, 0);
}

class EitherMethod : public ::testing::TestWithParam<Method> {};
INSTANTIATE_TEST_SUITE_P(Methods, EitherMethod, ::testing::Values(Method::smoke, Method::lbm));

TEST_P(EitherMethod, GivesTheSameBitsForAnyThreadsAndAdvances) {
    const auto hash = [](int threads, int stepsAtOnce) {
        Lattice lattice(
            {.size = {45, 40, 23}, .cellSize = 1, .gravity = {0, 0, -1e-3}, .periodic = {false, true}});
        lattice.setFace(Face::zMax, {.type = Boundary::outflow});
        SolverOptions options = unitsOf(GetParam());
        options.threads = threads;
        Solver solver(lattice, options);
        Obstacle(solver, Shape::sphere(5).at({20, 2, 12}), {.velocity = {0.0625}});
        Emitter(solver, Shape::sphere(6).at({20, 20, 6}), {.density = 1, .temperature = 20});
        for (int step = 0; step < 6; step += stepsAtOnce) solver.step(stepsAtOnce);
        return solver.stateHash();
    };
    EXPECT_EQ(hash(1, 6), hash(3, 6));
    EXPECT_EQ(hash(1, 6), hash(2, 1));
}

} // namespace
} // namespace gpufluid::testing
