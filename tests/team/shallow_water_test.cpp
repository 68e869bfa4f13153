// Shallow water, split among ranks.
#include "shallow_water/ponds.hpp"
#include "splitting.hpp"

namespace gpufluid::testing {
namespace {

const std::vector sheetFields{Field::velocity, Field::pressure, Field::vorticity, Field::solidFraction,
                              Field::depth,    Field::bed,      Field::level,     Field::normal};

Lattice strip(Vec3 size, bool isPeriodicAtCuts) {
    return Lattice({.size = size, .cellSize = 0.25, .periodic = {false, isPeriodicAtCuts}});
}

/// `play` runs a scene and returns some figures. They, and its checkpoint, must be the same to the bit.
void expectSamePlay(const Lattice& lattice, SolverOptions options, const std::vector<int>& teams,
                    const std::function<std::vector<double>(Solver&)>& play) {
    options.backend = backendUnderTest();
    Solver alone(lattice, options), twin(lattice, options);
    const std::vector<double> expected = play(alone);
    const uint64_t expectedHash = alone.stateHash();
    play(twin);
    const std::array twins{save(alone), save(twin)};
    for (const int ranks : teams)
        ThreadTeam::run(ranks, [&](const gf_team& team) {
            SCOPED_TRACE(::testing::Message() << "rank " << team.rank << " of " << ranks);
            SolverOptions own = options;
            own.team = &team;
            Solver solver(lattice, own);
            EXPECT_EQ(play(solver), expected);
            EXPECT_EQ(solver.stateHash(), expectedHash);
            EXPECT_TRUE(withoutIds(save(solver), twins) == withoutIds(twins[0], twins) || team.rank > 0);
        });
}

std::vector<double> accountsOf(const Liquid& water) {
    const gf_liquid_info info = water.info();
    return {info.volume,
            info.tapped,
            info.drained,
            info.inflow,
            info.outflow,
            info.rained,
            double(info.liquid_cells)};
}

class SplitSheetAgrees : public EachScheme {
    void SetUp() override { skipWithoutBackend(); }
};
INSTANTIATE_TEST_SUITE_P(Schemes, SplitSheetAgrees, ::testing::Values(Scheme::finiteVolume, Scheme::lattice));
GF_FOR_EACH_SCHEME(SplitSheet);

TEST_P(SplitSheetAgrees, OverRoughGroundAndPeriodicCuts) {
    SolverOptions options = sheetOptions(GetParam(), 0.02);
    options.shallowWater.floodMaps = true;
    Split split{strip({2.25, 4.75}, true), options, nullptr, 6, sheetFields};
    split.lattice.setFace(Face::xMin, {.type = Boundary::discharge, .discharge = 0.5});
    split.fields.insert(split.fields.end(), {Field::maxDepth, Field::arrivalTime});
    split.prepare = [](Solver& solver) {
        setField(solver, Field::bed, [](Vec3 at) {
            return at.x > 1.5 && (at.y < 0.2 || std::abs(at.y - 2) < 0.5) ? HUGE_VAL : hummocks(at);
        });
        Liquid(solver).add(Shape::cylinder(1.4, 2).at({1.1, 0.3, -0.3}), {0.5, 0.2});
    };
    expectSplitAgrees(std::move(split));
}

TEST_P(SplitSheetAgrees, WithEveryFaceWeatherAndEdits) {
    Lattice lattice = pond({2.25, 4.25});
    lattice.setFace(Face::xMin, {.type = Boundary::discharge, .discharge = 1.5})
        .setFace(Face::xMax, {.type = Boundary::outflow})
        .setFace(Face::yMin, {.type = Boundary::level})
        .setFace(Face::yMax, {.type = Boundary::inflow, .velocity = {0.1, -0.2}});
    expectSamePlay(lattice, sheetOptions(GetParam()), {3}, [](Solver& solver) {
        setField(solver, Field::bed, hummocks);
        ShallowWater water(solver);
        water.fill(0.8);
        water.setSeries(Face::yMin, std::array{0.0, 0.2, 1.0}, std::array{0.8, 0.9, 0.6});
        water.setRain(1e-3);
        water.setWind({12, -5});
        Source spring = Source::spring(solver, Shape::sphere(0.6).at({1, 1.3}), 0.1);
        Source drain = Source::drain(solver, Shape::box({0.5, 2}).at({1.5, 3}), 0.2);
        solver.advance(0.1);
        setField(solver, Field::roughness, [](Vec3 at) { return 0.02 * at.y; });
        solver.step(2);
        std::vector<float> dyke(14, 0.4F);
        dyke[3] = dyke[8] = HUGE_VALF;
        water.editBed(0, 4, 2, dyke);
        spring.aim(Shape::sphere(0.05).at({0.6, 3.6}), {1, 0});
        const double drained = drain.volume();
        drain.remove();
        solver.advance(0.1);
        std::vector<double> figures = accountsOf(water);
        figures.insert(figures.end(), {drained, spring.volume(), solver.totals().kinetic_energy});
        return figures;
    });
}

TEST_P(SplitSheetAgrees, InShortFramesWhileARiverFlushesALake) {
    Lattice lattice = pond({1.25, 3.25});
    for (const Face face : {Face::xMax, Face::yMin, Face::yMax})
        lattice.setFace(face, {.type = Boundary::outflow});
    expectSamePlay(lattice, sheetOptions(GetParam(), 0.03), {3}, [](Solver& solver) {
        setField(solver, Field::bed, [](Vec3 at) { return -0.03 * at.x - 0.01 * at.y; });
        ShallowWater water(solver);
        water.fill(-0.03);
        water.add(Shape::box({1, 2, 0.8}).at({0.25, 0.5, 0}));
        for (const double frame : {0.01, 1e-7, 0.3, 0.02, 0.2, 0.03}) solver.advance(frame);
        return accountsOf(water);
    });
}

TEST_P(SplitSheetAgrees, WithBodiesAndTracersAcrossTheCuts) {
    expectSamePlay(strip({2.5, 5.5}, true), sheetOptions(GetParam()), {3}, [](Solver& solver) {
        setField(solver, Field::bed, [](Vec3 at) { return hummocks(at) - 0.7; });
        ShallowWater(solver).fill(0);
        const Obstacle ball(solver, Shape::sphere(0.3).at({0.8, 5.45, 0}),
                            {.velocity = {0, 2}, .density = 500});
        const Obstacle pier(solver, Shape::sphere(0.9).at({1.2, 2.6, -0.2}), {.velocity = {0.5, 0}});
        ParticleCoupler tracers(solver);
        tracers.add(std::array{Vec3{1, 0.01}, Vec3{0.7, 1.75}, Vec3{2, 3.45}, Vec3{0.3, 5.49}});
        solver.step(4);
        const std::vector<float> places = tracers.read(Attribute::position);
        std::vector<double> figures(places.begin(), places.end());
        figures.insert(figures.end(), {ball.motion().position.y, pier.load().force.x});
        return figures;
    });
}

TEST_P(SplitSheet, FloatsAndGroundsMeshesOfAnySize) {
    for (const bool isPeriodic : {false, true})
        expectSplitAgrees({strip({12, 9.25}, isPeriodic), sheetOptions(GetParam()),
                           [](Solver& solver) {
                               setField(solver, Field::bed, [](Vec3 at) { return std::max(-1.0, at.x - 8); });
                               ShallowWater(solver).fill(0);
                               Obstacle(solver, Shape::mesh(boxTriangles({1, 7, 0.5}).mesh()).at({2, 4.5, 0}),
                                        {.angularVelocity = {0, 0, 1}, .density = 600});
                               Obstacle(solver, Shape::box({0.6, 0.6, 0.6}).at({5, 9, -0.5}),
                                        {.velocity = {3, 4}, .density = 2500});
                               // The slope throws this one far beyond the cells that it was over.
                               Obstacle(solver, Shape::sphere(0.2).at({11, 4.6, -3}), {.density = 2500});
                               Obstacle(solver, Shape::sphere(0.2).at({40, 4, 0}), {.density = 500});
                           },
                           15, sheetFields});
}

/// Tiles wake and sleep as the water comes and goes, whether a slab has many of them or a part of one.
TEST_P(SplitSheet, StepsTheSameTiles) {
    for (const bool isPeriodic : {false, true}) {
        Lattice lattice = strip({18, 32.5}, isPeriodic);
        if (!isPeriodic)
            lattice.setFace(Face::yMin, {.type = Boundary::outflow})
                .setFace(Face::yMax, {.type = Boundary::discharge, .rampTime = 4, .discharge = 0.2});
        expectSamePlay(lattice, sheetOptions(GetParam(), 0.01), {2, 5, 11}, [](Solver& solver) {
            setField(solver, Field::bed, [](Vec3 at) { return 0.2 * at.y + 0.1 * std::abs(at.x - 3); });
            // A film that is too thin to flow takes up what rounding has withheld only where it is stepped.
            setField(solver, Field::depth,
                     [](Vec3 at) { return std::hypot(at.x - 3, at.y - 9) < 1 ? 1 : 1e-7; });
            ShallowWater water(solver);
            solver.step(40);
            water.add(Shape::sphere(1).at({14, 32, 7.5}));
            solver.step(40);
            return accountsOf(water);
        });
    }
}

TEST_P(SplitSheet, HoldsItsShareAndSendsOnlyWhatCrosses) {
    constexpr int width = 512;
    const Lattice lattice = strip({width / 4.0, 256}, true);
    const uint64_t whole = Solver(lattice, sheetOptions(GetParam())).info().bytes;
    ThreadTeam::run(4, [&](const gf_team& team) {
        SolverOptions options = sheetOptions(GetParam());
        options.team = &team;
        Solver solver(lattice, options);
        solver.step(1);
        const uint64_t before = ThreadTeam::bytesSent(team);
        solver.step(3);
        // Six floats of water, and a little for tiles and the ends of rows.
        EXPECT_THAT(double(ThreadTeam::bytesSent(team) - before) / (3 * 2 * width),
                    ::testing::DoubleNear(25.5, 1.5));
        EXPECT_LT(double(solver.info().bytes), 0.26 * double(whole));
    });
}

TEST(SplitSheets, FailAlikeOnEveryRank) {
    ThreadTeam::run(3, [](const gf_team& team) {
        SolverOptions options = sheetOptions(Scheme::lattice);
        options.team = &team;
        options.timeStep = 0.02;
        options.hooks.progress = [](void* rank, double) { return *static_cast<int32_t*>(rank) == 1 ? 0 : 1; };
        int32_t rank = team.rank;
        options.hooks.progress_user = &rank;
        Solver solver(pond({8, 24}), options);
        ShallowWater water(solver);
        water.fill(0.5);
        EXPECT_THAT(
            refusal([&] { ParticleCoupler(solver, {.coupling = Coupling::spray}); }, GF_ERROR_UNSUPPORTED),
            HasSubstr("spray cannot be split"));
        EXPECT_THAT(refusal([&] { water.editBed(3, 90, 1, std::array{NAN}); }), HasSubstr("cell (3, 90)"));
        EXPECT_THAT(refusal([&] { water.add(Shape::sphere(1).at({4, 2, 500})); }), HasSubstr("m deep"));
        EXPECT_THAT(refusal([&] { solver.step(1000); }, GF_ERROR_INTERRUPTED), HasSubstr("progress hook"));
        Source::spring(solver, Shape::sphere(0.3).at({4, 23}), 100);
        EXPECT_THAT(refusal([&] { solver.step(50); }, GF_ERROR_DIVERGED), HasSubstr("diverged in step"));
    });
}

} // namespace
} // namespace gpufluid::testing
