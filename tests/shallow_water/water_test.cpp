// Terrain, faces, weather and sources.
#include "ponds.hpp"

namespace gpufluid::testing {
namespace {

GF_FOR_EACH_SCHEME(Sheet);

TEST_P(Sheet, IsTheSameOnAnyNumberOfThreads) {
    const auto hash = [](int threads) {
        SolverOptions options = sheetOptions(GetParam(), 0.02);
        options.threads = threads;
        Solver solver(pond({40, 30}), options);
        setField(solver, Field::bed, hummocks);
        Liquid(solver).add(Shape::sphere(3).at({9, 12, 0}));
        const Obstacle raft(solver, Shape::box({2, 1, 0.4}).at({10, 12, 2.7}), {.density = 400});
        const ParticleCoupler spray(solver, {.coupling = Coupling::spray});
        solver.advance(1);
        return solver.stateHash();
    };
    EXPECT_EQ(hash(1), hash(3));
}

// A shift by no whole number of tiles changes which are skipped, and where the last, narrow ones are.
TEST_P(Sheet, IsTheSameWhereverItsTilesFall) {
    const auto run = [](Vec3 centre) {
        Solver solver(Lattice({.size = {161, 97}, .cellSize = 1, .periodic = {true, true}}),
                      sheetOptions(GetParam()));
        Liquid(solver).add(Shape::box({6, 6, 2}).at(centre), {-2, 1});
        solver.advance(6);
        return std::pair(solver.totals().kinetic_energy, Liquid(solver).depthAt(centre + Vec3{-5.5, 2.5}));
    };
    const auto [energy, depth] = run({80, 40});
    EXPECT_GT(depth, 1e-3);
    for (const Vec3 centre : {Vec3{1, 95}, Vec3{9, 83}}) {
        EXPECT_NEAR(run(centre).first / energy, 1, 1e-5);
        EXPECT_NEAR(run(centre).second / depth, 1, 1e-4);
    }
}

TEST_P(Sheet, LandsOnTheTimeAndCountsItsSteps) {
    Solver solver(pond({4, 4}), sheetOptions(GetParam()));
    ShallowWater(solver).fill(1);
    solver.advance(0.123);
    EXPECT_EQ(solver.time(), 0.123);
    const uint64_t steps = solver.info().steps;
    solver.step(7);
    EXPECT_EQ(solver.info().steps, steps + 7);
    EXPECT_NEAR(solver.time(), 0.123 + 7 * solver.info().time_step, 1e-5);
}

TEST_P(Sheet, BalancesRainOnSteepGround) {
    Lattice lattice = pond({600, 400}, 20);
    Solver solver(lattice.setFace(Face::xMin, {.type = Boundary::outflow})
                      .setFace(Face::yMax, {.type = Boundary::outflow}),
                  sheetOptions(GetParam(), 0.04));
    setField(solver, Field::bed,
             [](Vec3 at) { return at.x > 500 && at.y < 100 ? HUGE_VAL : 1700 + 100 * hummocks(0.02 * at); });
    ShallowWater water(solver);
    water.setRain(2e-5);
    solver.advance(1800);
    EXPECT_NEAR(water.info().rained, 2e-5 * 1800 * (600 * 400 - 100 * 100), 1e-2);
    EXPECT_GT(water.info().outflow, 0.05 * water.info().rained);
    EXPECT_LT(imbalance(water), 1e-5);
    EXPECT_LT(solver.totals().max_speed, 3);
}

TEST_P(Sheet, KeepsADrizzleOnADeepLake) {
    Solver solver(pond({40, 40}, 10), sheetOptions(GetParam()));
    ShallowWater water(solver);
    water.fill(50);
    water.setRain(1e-6); // a step's worth is far below a float's resolution of the depth
    solver.advance(1000);
    EXPECT_NEAR(water.depthAt({20, 20}), 50.001, 1e-5);
}

TEST_P(Sheet, GetsAllOfASpringOnDryHighGround) {
    Solver solver(pond({12, 12}), sheetOptions(GetParam(), 0.03));
    setField(solver, Field::bed, [](Vec3 at) { return 2000 - 0.3 * std::hypot(at.x - 6, at.y - 6); });
    Source spring = Source::spring(solver, Shape::sphere(0.01).at({6.01, 6.01}), 0.002);
    solver.advance(30);
    spring.setEnabled(false);
    solver.advance(1);
    EXPECT_NEAR(spring.volume() / 0.06, 1, 1e-5);
    EXPECT_NEAR(Liquid(solver).info().volume / 0.06, 1, 1e-5);
    EXPECT_GT(Liquid(solver).info().liquid_cells, 100U);
}

TEST_P(Sheet, IsDrainedAtARateOrAltogether) {
    Solver solver(pond({4, 4}), sheetOptions(GetParam()));
    ShallowWater water(solver);
    water.fill(0.5);
    Source slow = Source::drain(solver, Shape::cylinder(0.5).at({2, 2}), 0.05);
    solver.advance(10);
    EXPECT_NEAR(slow.volume(), 0.5, 1e-5);
    slow.remove();
    Source::drain(solver, Shape::box({4, 1}).at({2, 0.5}));
    solver.advance(60);
    EXPECT_LT(water.info().volume, 0.05 * 8);
    EXPECT_LT(imbalance(water, 8), 1e-6);
}

TEST_P(Sheet, ReachesManningsSpeedOnASlope) {
    Solver solver(Lattice({.size = {2, 1},
                           .cellSize = 0.5,
                           .gravity = {0.001 * earthGravity, 0, -earthGravity},
                           .periodic = {true, true}}),
                  sheetOptions(GetParam(), 0.03));
    ShallowWater(solver).fill(0.4);
    solver.advance(400);
    EXPECT_NEAR(solver.velocityAt({1, 0.5}).x, std::pow(0.4, 2.0 / 3) * std::sqrt(0.001) / 0.03, 1e-3);
}

TEST_P(Sheet, IsHeapedUpByTheWind) {
    Solver solver(pond({100, 2}, 2), sheetOptions(GetParam(), 0.05));
    ShallowWater water(solver);
    water.fill(0.5);
    water.setWind({20, 0});
    double slope = 0;
    for (int round = 0; round < 400; ++round) { // the mean over some twenty periods of its seiche
        solver.advance(5);
        slope += (water.depthAt({81, 1}) - water.depthAt({21, 1})) / 60 / 400;
    }
    EXPECT_NEAR(slope / (1.225 * 1.3e-3 * 400 / (1000 * earthGravity * 0.5)), 1, 0.03);
    EXPECT_LT(imbalance(water, 100), 1e-6);
}

TEST_P(Sheet, KeepsItsWaterWhateverDrivesOrSlowsIt) {
    Solver solver(
        Lattice(
            {.size = {5, 4}, .cellSize = 0.25, .gravity = {2, 1, -earthGravity}, .periodic = {false, true}}),
        sheetOptions(GetParam()));
    setField(solver, Field::roughness, [](Vec3 at) { return 0.02 * (1 + at.y); });
    ShallowWater(solver).fill(0.3);
    solver.advance(20);
    EXPECT_LT(imbalance(Liquid(solver), 6), 1e-6);
}

TEST_P(Sheet, LetsAWaveOutThroughAnOpenFace) {
    Lattice lattice = pond({20, 0.25});
    Solver solver(lattice.setFace(Face::xMin, {.type = Boundary::outflow})
                      .setFace(Face::xMax, {.type = Boundary::outflow}),
                  sheetOptions(GetParam()));
    setField(solver, Field::depth, [](Vec3 at) { return 1 + 0.1 * std::exp(-std::pow(at.x - 10, 2) / 2); });
    solver.advance(6);
    for (const float depth : solver.read(Field::depth)) EXPECT_NEAR(depth, 1, 2e-3);
}

TEST_P(Sheet, TakesAHydrographIntoADryValley) {
    Solver solver(pond({20, 8}).setFace(Face::xMin, {.type = Boundary::discharge}),
                  sheetOptions(GetParam(), 0.03));
    setField(solver, Field::bed, [](Vec3 at) { return 0.3 * std::abs(at.y - 4) - 0.01 * at.x; });
    ShallowWater water(solver);
    water.setSeries(Face::xMin, std::array{0.0, 5.0, 10.0}, std::array{0.0, 0.4, 0.0});
    solver.advance(12);
    EXPECT_NEAR(water.info().volume, 2, 2e-3);
    EXPECT_LT(imbalance(water), 1e-5);
    EXPECT_EQ(water.depthAt({0.1, 7}), 0);
}

TEST_P(Sheet, FollowsATide) {
    Solver solver(pond({10, 1}).setFace(Face::xMax, {.type = Boundary::level}),
                  sheetOptions(GetParam(), 0.03));
    setField(solver, Field::bed, [](Vec3 at) { return 1 - 0.2 * at.x; });
    ShallowWater water(solver);
    water.fill(0);
    const double start = water.info().volume;
    water.setSeries(Face::xMax, std::array{0.0, 200.0}, std::array{0.0, 0.5});
    solver.advance(260);
    EXPECT_NEAR(solver.sample(Field::level, std::array{Vec3{4, 0.5}})[0], 0.5, 5e-3);
    EXPECT_LT(imbalance(water, start), 1e-5);
}

TEST(SheetTerrain, CanBeBreachedWhileItRuns) {
    SolverOptions options = sheetOptions();
    options.shallowWater.floodMaps = true;
    Solver solver(pond({40, 1}), options);
    setField(solver, Field::bed, [](Vec3 at) { return std::abs(at.x - 10.125) < 0.1 ? HUGE_VAL : 0; });
    ShallowWater water(solver);
    water.add(Shape::box({10, 1, 2}).at({5, 0.5, 0}));
    solver.advance(1);
    EXPECT_EQ(water.depthAt({10.5, 0.5}), 0);
    water.editBed(40, 0, 1, std::vector<float>(4, 0));
    solver.advance(3);

    // Ritter's depth of 0.01 m travels at 2 c - 3 sqrt(0.01 g).
    const std::array points{Vec3{5, 0.5}, Vec3{20.125, 0.5}, Vec3{39, 0.5}};
    EXPECT_THAT(solver.sample(Field::arrivalTime, points),
                ::testing::ElementsAre(0, ::testing::FloatNear(1 + 10.125F / 5.325F, 0.2F), -1));
    EXPECT_EQ(solver.sample(Field::maxDepth, points)[0], 1);
    water.editBed(0, 0, 2, std::vector<float>(8, HUGE_VALF));
    EXPECT_GT(water.info().drained, 0.3);
    EXPECT_LT(imbalance(water, 10), 1e-6);
}

TEST(SheetTerrain, HasASurfaceForARenderer) {
    Solver solver(Lattice({.size = {2, 1}, .cellSize = 0.25, .origin = {10, 20}}), sheetOptions());
    setField(solver, Field::bed, [](Vec3 at) { return at.x > 11.5 ? 9 : 0; });
    setField(solver, Field::depth, [](Vec3 at) { return at.x > 11.5 ? 0 : 1 + 0.75 * (at.y - 20); });
    EXPECT_THAT(solver.sample(Field::normal, std::array{Vec3{10.6, 20.5}}),
                ::testing::Pointwise(::testing::FloatNear(1e-6F), {0.0F, -0.6F, 0.8F}));
    EXPECT_NEAR(solver.pressureAt({10.6, 20.5, 0.375}), 1000 * earthGravity, 0.1);
    const Surface surface = Liquid(solver).surface();
    EXPECT_EQ(surface.indices.size(), 6U * 6 * 3);
    EXPECT_THAT(std::vector(surface.positions.begin(), surface.positions.begin() + 3),
                ::testing::ElementsAre(10.125F, 20.125F, 1.09375F));
    for (const uint32_t vertex : surface.indices) EXPECT_LT(surface.positions[3 * vertex + 2], 2);
}

TEST(SheetRefuses, WhatItCannotCarry) {
    EXPECT_THAT(refusal([] { Solver(pond({1, 1, 1}), sheetOptions()); }), HasSubstr("2D domain"));
    EXPECT_THAT(refusal([] {
                    Solver(Lattice({.size = {1, 1}, .cellSize = 0.5, .gravity = {0, -9.81}}), sheetOptions());
                }),
                HasSubstr("z is up"));
    EXPECT_THAT(refusal([] {
                    Solver(pond({1, 1}).setFace(Face::xMin, {.type = Boundary::level}));
                }),
                HasSubstr("faces of the type level"));

    SolverOptions options = sheetOptions(Scheme::lattice);
    options.timeStep = 0.05;
    Solver solver(pond({1, 1}).setFace(Face::xMin, {.type = Boundary::level, .level = 0.2}), options);
    ShallowWater water(solver);
    water.fill(0.2);
    const uint64_t hash = solver.stateHash();
    EXPECT_THAT(refusal([&] { water.fill(5); }),
                HasSubstr("5 m deep, but the lattice scheme carries at most"));
    EXPECT_THAT(refusal([&] { setField(solver, Field::depth, [](Vec3) { return 5; }); }),
                HasSubstr("time_step"));
    EXPECT_THAT(refusal([&] { setField(solver, Field::bed, [](Vec3 at) { return at.x > 0.5 ? NAN : 1; }); }),
                HasSubstr("height of cell (2, 0) is NaN"));
    EXPECT_THAT(refusal([&] { water.editBed(3, 0, 2, std::vector<float>(2)); }),
                HasSubstr("do not lie within"));
    EXPECT_THAT(refusal([&] {
                    water.setSeries(Face::xMin, std::array{0.0, 2.0, 1.0}, std::array{1.0, 1.0, 1.0});
                }),
                HasSubstr("out of order"));
    EXPECT_THAT(refusal([&] { water.setSeries(Face::xMax, std::array{0.0}, std::array{1.0}); }),
                HasSubstr("takes no series"));
    EXPECT_THAT(refusal([&] { Source::tap(solver, Shape::sphere(1), {}); }), HasSubstr("needs a rate"));
    EXPECT_THAT(refusal([&] { (void)solver.read(Field::maxDepth); }), HasSubstr("flood_maps"));
    EXPECT_EQ(solver.stateHash(), hash);

    water.setRain(0.1);
    EXPECT_THAT(
        refusal(
            [&] {
                water.setSeries(Face::xMin, std::array{0.0, 9.0}, std::array{0.2, 9.0}), solver.advance(9);
            },
            GF_ERROR_DIVERGED),
        HasSubstr("too deep"));
}

TEST(Sheets, TracersKeepUpWithWaterThatGathersSpeed) {
    Solver solver(
        Lattice({.size = {8, 1}, .cellSize = 0.25, .gravity = {0.5, 0, -9.81}, .periodic = {true, true}}),
        sheetOptions(Scheme::finiteVolume));
    ShallowWater(solver).fill(0.5);
    ParticleCoupler tracers(solver);
    tracers.add(std::array{Vec3{1, 0.5}});
    solver.advance(1);
    EXPECT_NEAR(tracers.read(Attribute::position)[0] - 1, 0.5 * 0.5, 5e-4);
}

} // namespace
} // namespace gpufluid::testing
