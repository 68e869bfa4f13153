// Awkward and bad input to smoke and scalars.
#include "rooms.hpp"

namespace gpufluid::testing {
namespace {

struct WatchedSmoke {
    explicit WatchedSmoke(const Lattice& lattice)
        : solver(lattice, {.method = Method::smoke,
                           .backend = Backend::cpu,
                           .density = 1,
                           .viscosity = 0.01,
                           .timeStep = 1,
                           .threads = 1,
                           .log = warningsInto(warnings)}) {}

    std::string warnings;
    Solver solver;
};

TEST(SmokeInput, RefusesAnInflowWithNoWayOut) {
    Lattice lattice = closedBox({16, 16});
    lattice.setFace(Face::yMax, {.type = Boundary::inflow, .velocity = {0, -0.1}});
    EXPECT_THAT(refusal([&] { Solver(lattice, smokeUnits()); }),
                HasSubstr("y_max is an inflow, but the domain has no outflow"));
    lattice.setFace(Face::yMin, {.type = Boundary::inflow, .velocity = {0, -0.1}});
    Solver solver(lattice, smokeUnits());
    solver.step(3);
    EXPECT_NEAR(solver.velocityAt({8, 8}).y, -0.1, 1e-4);
}

TEST(SmokeInput, LeavesASealedPocketStill) {
    WatchedSmoke smoke(tunnel({64, 40}, 0.5));
    for (const double side : {-8.0, 8.0}) {
        Obstacle(smoke.solver, Shape::box({3, 19}).at({30 + side, 20}));
        Obstacle(smoke.solver, Shape::box({19, 3}).at({30, 20 + side}));
    }
    Emitter(smoke.solver, Shape::sphere(3).at({30, 20}), {.density = 0.01});
    smoke.solver.step(100);
    EXPECT_LT(smoke.solver.velocityAt({30, 20}).length(), 1e-3);
    EXPECT_NEAR(scalarAt(smoke.solver, Field::density, {30, 20}), 1, 1e-2);
    EXPECT_NEAR(scalarAt(smoke.solver, Field::density, {45, 20}), 0, 1e-6);
    const gf_smoke_info info = Smoke(smoke.solver).info();
    EXPECT_LT(info.divergence, 2e-4 * info.divergence_before);
    for (const Finding& finding : smoke.solver.findings()) EXPECT_EQ(finding.kind, FindingKind::blockage);
}

TEST(SmokeInput, WarnsOfAnInflowOrAPistonThatPressesOnASealedRegion) {
    for (const bool isPiston : {false, true}) {
        WatchedSmoke smoke(isPiston ? closedBox({64, 16}) : tunnel({64, 16}, 0.2));
        Obstacle(smoke.solver, Shape::box({6, 30}).at({20, 8}), {.velocity = {isPiston ? 0.2 : 0}});
        smoke.solver.step(100);
        EXPECT_THAT(smoke.warnings, HasSubstr("sealed off"));
        EXPECT_LT(smoke.solver.totals().max_speed, 1) << isPiston;
    }
}

TEST(SmokeInput, WarnsOfEmittersThatReachNoFluid) {
    WatchedSmoke smoke(closedBox({20, 20}));
    Obstacle(smoke.solver, Shape::sphere(6).at({10, 10}));
    Emitter(smoke.solver, Shape::sphere(2).at({10, 10}), {.density = 1});
    EXPECT_THAT(smoke.warnings, HasSubstr("within obstacles"));
    Emitter(smoke.solver, Shape::sphere(2).at({50, 10}), {.density = 1});
    EXPECT_THAT(smoke.warnings, HasSubstr("outside the domain"));
    for (const Vec3 point : {Vec3{10, 10}, Vec3{-1e30, 5}, Vec3{25, 25}})
        Scalars(smoke.solver).splat({.position = point, .radius = 2, .velocity = {1}, .density = 1});
    smoke.solver.step(3);
    EXPECT_EQ(sumOf(smoke.solver, Field::density), 0);
    EXPECT_LT(smoke.solver.totals().max_speed, 1e-3);
}

TEST(SmokeInput, RunsOnTheSmallestGridsAndWithoutFluid) {
    for (const Vec3 size : {Vec3{1, 1}, Vec3{1, 7}, Vec3{2, 1, 3}, Vec3{300, 2}}) {
        for (const Lattice& lattice : {closedBox(size), periodicBox(size), tunnel(size, 0.5)}) {
            Solver solver(lattice, smokeUnits(0.5));
            Scalars(solver).splat({.radius = 2, .velocity = {0.3, 0.2}, .density = 1});
            solver.step(5);
            EXPECT_LT(solver.totals().max_speed, 1);
            Obstacle(solver, Shape::sphere(1000));
            solver.step(5);
            EXPECT_LT(solver.totals().kinetic_energy, 1e-3);
        }
    }
}

TEST(SmokeInput, RefusesBadSettingsAndKeepsTheOldOnes) {
    Solver solver(tunnel({8, 8}, 0.1), smokeUnits());
    Scalars scalars(solver);
    const uint64_t hash = solver.stateHash();
    EXPECT_THAT(refusal([&] { Smoke(solver).configure({.maxCycles = 0}); }), HasSubstr("max_cycles"));
    EXPECT_THAT(refusal([&] { Smoke(solver).configure({.tolerance = NAN}); }), HasSubstr("tolerance"));
    EXPECT_THAT(refusal([&] { scalars.configure({.diffusivity = -1}); }), HasSubstr("diffusivity"));
    EXPECT_THAT(refusal([&] { scalars.configure({.expansion = NAN}); }), HasSubstr("expansion"));
    EXPECT_THAT(refusal([&] { scalars.setFace(Face::xMax, {1}); }), HasSubstr("x_max is an outflow"));
    EXPECT_THAT(refusal([&] { scalars.setFace(Face::yMin, {1}); }), HasSubstr("periodic"));
    EXPECT_THAT(refusal([&] { scalars.splat({.velocity = {NAN}, .density = 1}); }), HasSubstr("velocity"));
    EXPECT_THAT(refusal([&] { scalars.splat({.density = 1e300}); }), HasSubstr("within"));
    EXPECT_THAT(refusal([&] { setScalar(solver, Field::density, [](Vec3) { return NAN; }); }),
                HasSubstr("NaN"));
    EXPECT_EQ(solver.stateHash(), hash);

    Emitter emitter(solver, Shape::sphere(2), {.density = 1});
    emitter.remove();
    EXPECT_THAT(refusal([&] { emitter.setEnabled(true); }), HasSubstr("destroyed"));
}

TEST(SmokeInput, IsRefusedByOtherMethods) {
    const Solver lbm(closedBox({8, 8}), latticeUnits());
    const Solver liquid(closedBox({8, 8}), unitsOf(Method::freeSurface));
    EXPECT_THAT(refusal([&] { Smoke(lbm).configure({}); }, GF_ERROR_UNSUPPORTED),
                HasSubstr("only for the method smoke"));
    EXPECT_THAT(refusal([&] { Scalars(liquid).configure({}); }, GF_ERROR_UNSUPPORTED), HasSubstr("no dye"));
    EXPECT_THAT(refusal([&] { Scalars(lbm).splat({.velocity = {1}}); }), HasSubstr("raise max_speed"));
}

TEST(SmokeInput, ReportsAnAbsurdForceAndRecovers) {
    Solver solver(Lattice({.size = {16, 16}, .cellSize = 1, .gravity = {0, -1}}), smokeUnits());
    Scalars(solver).configure({.expansion = 1e15});
    Scalars(solver).splat({.position = {8, 8}, .radius = 3, .temperature = 1e15});
    EXPECT_THAT(refusal([&] { solver.step(5); }, GF_ERROR_DIVERGED), HasSubstr("step 1 "));
    Scalars(solver).configure({});
    setScalar(solver, Field::temperature, [](Vec3) { return 0; });
    solver.fillVelocity({});
    solver.step(2);
    EXPECT_EQ(solver.totals().max_speed, 0);
}

} // namespace
} // namespace gpufluid::testing
