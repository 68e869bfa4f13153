// Dye and heat against exact solutions, with both methods that carry them.
#include "rooms.hpp"

namespace gpufluid::testing {
namespace {

class Carrier : public ::testing::TestWithParam<Method> {
protected:
    static Solver over(const Lattice& lattice) { return Solver(lattice, unitsOf(GetParam())); }
};
INSTANTIATE_TEST_SUITE_P(Methods, Carrier, ::testing::Values(Method::smoke, Method::lbm));

double waveAt(Vec3 point) { return std::sin(2 * pi * (point.x / 40 + point.y / 30)); }

TEST_P(Carrier, HoldsNothingUntilItIsGivenSomething) {
    Solver solver = over(closedBox({40, 30}));
    solver.step();
    const uint64_t bytes = solver.info().bytes;
    Scalars(solver).configure({.diffusivity = 1});
    solver.step();
    EXPECT_EQ(solver.info().bytes, bytes);
    EXPECT_THAT(solver.read(Field::color), ::testing::Each(0));
}

TEST_P(Carrier, DiffusesAndFadesAWave) {
    for (const double diffusivity : {0.05, 0.5}) {
        Solver solver = over(periodicBox({40, 30}));
        Scalars(solver).configure(
            {.diffusivity = diffusivity, .thermalDiffusivity = 0, .dissipation = 0.01, .cooling = 0.02});
        setScalar(solver, Field::density, waveAt);
        setScalar(solver, Field::temperature, waveAt);
        solver.step(20);
        const Vec3 point{4.5, 4.5};
        const double rate = diffusivity * 4 * pi * pi * (1.0 / 1600 + 1.0 / 900) + 0.01;
        EXPECT_NEAR(scalarAt(solver, Field::density, point) / waveAt(point) / std::exp(-20 * rate), 1, 0.02);
        EXPECT_NEAR(scalarAt(solver, Field::temperature, point) / waveAt(point), std::exp(-20 * 0.02), 1e-5);
    }
}

TEST_P(Carrier, ConductsBetweenWallsAndNotThroughObstacles) {
    Solver solver = over(closedBox({20, 12}));
    Scalars scalars(solver);
    scalars.configure({.thermalDiffusivity = 5});
    scalars.setFace(Face::xMin, {10});
    scalars.setFace(Face::xMax, {0});
    solver.step(150);
    EXPECT_NEAR(scalarAt(solver, Field::temperature, {5, 1}), 7.5, 1e-2);

    Obstacle(solver, Shape::box({4, 20}).at({10, 6}));
    solver.step(100);
    EXPECT_NEAR(scalarAt(solver, Field::temperature, {7, 1}), 10, 2e-2);
    EXPECT_NEAR(scalarAt(solver, Field::temperature, {13, 1}), 0, 2e-2);
}

TEST_P(Carrier, FillsATunnelWithWhatItsInflowBrings) {
    Solver solver = over(tunnel({30, 4}, 0.1));
    solver.fillVelocity({0.1});
    Scalars(solver).setFace(Face::xMin, {.temperature = 5, .density = 2, .color = {1, 0.5, 0}});
    solver.step(150);
    EXPECT_GT(scalarAt(solver, Field::density, {13, 2}), 1);
    EXPECT_LT(scalarAt(solver, Field::density, {17, 2}), 1);
    solver.step(600);
    const Vec3 exit{29.5, 2};
    EXPECT_THAT(solver.sample(Field::color, {&exit, 1}),
                ::testing::Pointwise(::testing::FloatNear(2e-3), {2, 1, 0}));
    EXPECT_NEAR(scalarAt(solver, Field::temperature, exit), 5, 2e-2);
}

TEST_P(Carrier, GetsWhatEmittersAndSplatsGive) {
    Solver solver = over(periodicBox({40, 30}));
    Emitter emitter(solver, Shape::box({4, 5}).at({0.3, 10}), {.density = 0.5});
    solver.step(6);
    emitter.setEnabled(false);
    solver.step(2);
    EXPECT_NEAR(sumOf(solver, Field::density), 6 * 0.5 * 20, 1e-4);

    Scalars(solver).splat({.position = {39, 1}, .radius = 8, .velocity = {0.05, -0.02}, .temperature = 3});
    const double volume = pi * 8 * 8 / 3;
    EXPECT_NEAR(sumOf(solver, Field::temperature), 3 * volume, 0.2);
    EXPECT_NEAR(solver.totals().momentum.x, 0.05 * volume, 0.005);
    EXPECT_NEAR(solver.totals().momentum.y, -0.02 * volume, 0.005);
}

TEST_P(Carrier, LiftsWhatIsWarmAndSinksWhatIsHeavy) {
    const auto rise = [](const EmitterOptions& amounts) {
        Solver solver = over(Lattice({.size = {32, 32}, .cellSize = 1, .gravity = {0, -1e-3}}));
        Scalars(solver).configure({.thermalDiffusivity = 0, .weight = 0.1, .expansion = 0.01});
        Emitter(solver, Shape::sphere(5).at({16, 16}), amounts);
        solver.step(100);
        return solver.velocityAt({16, 16}).y;
    };
    const double warm = rise({.emission = Emission::hold, .temperature = 10});
    EXPECT_GT(warm, 0.25 * 100 * 1e-4); // without friction or walls, a cylinder would get a half
    EXPECT_LT(warm, 0.5 * 100 * 1e-4);
    EXPECT_NEAR(rise({.emission = Emission::hold, .density = 1}) / warm, -1, 0.02);
}

TEST_P(Carrier, LeavesWarmAirOverColdAtRest) {
    Solver solver = over(Lattice({.size = {12, 16}, .cellSize = 1, .gravity = {0, -1e-3}}));
    Scalars(solver).configure({.thermalDiffusivity = 0, .expansion = 0.01});
    setScalar(solver, Field::temperature, [](Vec3 point) { return point.y - 8; });
    solver.step(5000);
    EXPECT_LT(solver.totals().max_speed, 4e-6); // a tenth of what half a step's buoyancy gives
}

TEST(SmokeScalars, StaySharpAndNeverOvershoot) {
    const auto error = [](Advection advection, Vec3 velocity) {
        Solver solver(periodicBox({40, 30}), smokeUnits());
        Smoke(solver).configure({.advection = advection});
        solver.fillVelocity(velocity);
        setScalar(solver, Field::density, waveAt);
        setScalar(solver, Field::temperature, [](Vec3 point) { return waveAt(point) > 0 ? 1 : 0; });
        const std::vector<float> initial = solver.read(Field::density);
        solver.step(100);
        EXPECT_THAT(solver.read(Field::temperature), ::testing::Each(::testing::FloatNear(0.5F, 0.500001F)));
        return relativeL2(solver.read(Field::density), initial);
    };
    EXPECT_LT(error(Advection::macCormack, {-0.4, 0.3}), error(Advection::semiLagrangian, {-0.4, 0.3}) / 4);
    EXPECT_LT(error(Advection::macCormack, {-4.4, 1.5}), error(Advection::semiLagrangian, {-4.4, 1.5}));
    EXPECT_LT(error(Advection::macCormack, {-142, 63}), 1e-4); // whole cells, and several laps
    for (const Vec3 velocity : {Vec3{-0.4, 0.3}, Vec3{-4.4, 1.5}})
        EXPECT_LT(error(Advection::conservative, velocity), error(Advection::macCormack, velocity));
    EXPECT_LT(error(Advection::conservative, {-42, 33}), 3e-4);
}

TEST(LatticeScalars, StayEvenAroundCornersAndBodies) {
    Lattice lattice({.size = {32, 32}, .cellSize = 1});
    lattice.setFace(Face::yMax, {.velocity = {0.1}});
    Solver solver(lattice, latticeUnits());
    Obstacle(solver, Shape::sphere(4).at({16, 20}));
    setScalar(solver, Field::density, [](Vec3) { return 1; });
    solver.step(2000);
    EXPECT_THAT(solver.read(Field::density), ::testing::Each(::testing::FloatNear(1, 0.01F)));
}

} // namespace
} // namespace gpufluid::testing
