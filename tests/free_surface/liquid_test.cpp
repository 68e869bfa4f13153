#include "tanks.hpp"

namespace gpufluid::testing {

namespace {

TEST(Liquid, ComesFromShapesMeshesAndArrays) {
    Solver solver(tank({20, 20, 10}), liquidOptions());
    Liquid liquid(solver);
    liquid.add(between({0, 0, 0}, {20, 4.25, 10}));
    EXPECT_NEAR(liquid.depthAt({3, 17, 2}), 4.25, 1e-5);
    EXPECT_NEAR(solver.pressureAt({5, 1.5, 5}), tankGravity * 2.75, 1e-8);

    liquid.add(Shape::mesh(boxTriangles({6, 3, 4}).mesh()).at({10, 12.5, 5}));
    EXPECT_NEAR(sumOf(solver.read(Field::fill)), 20 * 4.25 * 10 + 6 * 3 * 4, 0.5);
    EXPECT_NEAR(solver.pressureAt({10, 12.5, 5}), 0, 1e-9); // it is falling
    EXPECT_NEAR(liquid.depthAt({10, 0, 5}), 7.25, 0.01);

    const auto fill = tabulate(solver, Field::fill, [](Vec3 p) {
        return Vec3{p.x < 5 ? 1 : p.x < 6 ? 0.25 : 0};
    });
    solver.write(Field::fill, fill);
    EXPECT_EQ(solver.read(Field::fill), fill);
    EXPECT_FLOAT_EQ(solver.sample(Field::fill, std::array{Vec3{5, 3, 3}})[0], 0.625F);
}

TEST(Liquid, KeepsItsMassInItsCellsOnceItHasSplashed) {
    Solver solver(tank({40, 24}).setFace(Face::yMin, {.type = Boundary::slip}), liquidOptions());
    Liquid liquid(solver);
    liquid.add(between({0, 0}, {12, 20}));
    const double mass = solver.totals().mass;
    solver.step(8000);
    EXPECT_NEAR(solver.totals().mass / mass, 1, 1e-6);
    EXPECT_NEAR(sumOf(solver.read(Field::fill)) / mass, 1, 0.01);
    const std::vector<float> fill = solver.read(Field::fill);
    constexpr ptrdiff_t upperHalf = ptrdiff_t{40} * 12;
    EXPECT_EQ(std::accumulate(fill.begin() + upperHalf, fill.end(), 0.0), 0);
}

TEST(Liquid, AStrayCellNeitherHangsNorIsLost) {
    Solver solver(tank({16, 24}), liquidOptions());
    solver.write(Field::fill, tabulate(solver, Field::fill, [](Vec3 p) {
                     return Vec3{p.y < 4 ? 1 : p.y == 18.5 && std::abs(p.x - 8) < 1 ? 0.4 : 0};
                 }));
    const double mass = solver.totals().mass;
    solver.step(1500);
    EXPECT_EQ(solver.sample(Field::fill, std::array{Vec3{8, 18.5}})[0], 0);
    EXPECT_NEAR(solver.totals().mass, mass, 1e-4);
    EXPECT_NEAR(Liquid(solver).depthAt({3, 0}), 4.05, 0.005);
}

TEST(Liquid, ADropFallsFreelyAcrossPeriodicFaces) {
    Solver solver(
        Lattice({.size = {24, 24}, .cellSize = 1, .gravity = {0, -tankGravity}, .periodic = {true, true}}),
        liquidOptions());
    Liquid(solver).add(Shape::sphere(7).at({22, 12}), {0.02});
    solver.step(500);
    const gf_totals totals = solver.totals();
    EXPECT_NEAR(totals.momentum.y / totals.mass, -500 * tankGravity, 0.003);
    EXPECT_NEAR(totals.momentum.x / totals.mass, 0.02, 0.001);
}

TEST(Liquid, LevelsItselfAgainstTiltedGravity) {
    Solver solver(tank({24, 20}), liquidOptions(Backend::cpu, 0.1));
    Liquid liquid(solver);
    liquid.add(between({0, 0}, {24, 10}));
    solver.setGravity({0.25 * tankGravity, -tankGravity});
    solver.step(8000);
    solver.setGravity({0, -tankGravity}); // so that depths are measured along y
    EXPECT_NEAR((liquid.depthAt({20, 0}) - liquid.depthAt({4, 0})) / 16, 0.25, 0.02);
}

TEST(Liquid, TapsAndDrainsAreAccountedFor) {
    Solver solver(tank({30, 24}), liquidOptions());
    Source tap = Source::tap(solver, between({4, 20}, {10, 22}), {0, -0.08});
    Source drain = Source::drain(solver, between({22, 0}, {26, 1}));
    solver.step(200);
    const double early = tap.volume();
    solver.step(400);
    EXPECT_NEAR((tap.volume() - early) / (400 * 6 * 0.08), 1, 1e-4);
    tap.setEnabled(false);
    const double tapped = tap.volume();
    solver.step(1500);
    EXPECT_EQ(tap.volume(), tapped);
    EXPECT_GT(drain.volume(), 0.1 * tapped);
    drain.remove();
    EXPECT_NEAR(unaccounted(Liquid(solver)), 0, 1e-3);
    EXPECT_THAT(refusal([&] { drain.setEnabled(true); }), HasSubstr("destroyed"));
}

TEST(Liquid, InflowsAndOutflowsAreAccountedFor) {
    Solver solver(tank({24, 10, 4})
                      .setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.02}})
                      .setFace(Face::xMax, {.type = Boundary::outflow}),
                  liquidOptions());
    solver.step(1200);
    const gf_liquid_info info = Liquid(solver).info();
    EXPECT_NEAR(info.inflow, 1200 * 0.02 * 10 * 4, 0.01);
    EXPECT_GT(info.outflow, 0.2 * info.inflow);
    EXPECT_NEAR(unaccounted(Liquid(solver)), 0, 1e-2);
}

TEST(Liquid, IsTheSameForAnyThreadCount) {
    const auto hash = [](int threads) {
        SolverOptions options = liquidOptions();
        options.threads = threads;
        options.freeSurface.surfaceTension = 1e-4;
        Solver solver(tank({40, 32, 32}, 1e-3), options);
        Obstacle(solver, Shape::sphere(4).at({16, 8, 15}), {.density = 0.8});
        Liquid(solver).add(between({0, 0, 0}, {14, 12, 25}), {0.1});
        solver.step(40);
        return solver.stateHash();
    };
    EXPECT_EQ(hash(1), hash(3));
}

TEST(Liquid, NeedsAtMost100BytesPerCell) {
    SolverOptions options = liquidOptions();
    options.freeSurface.surfaceTension = 1e-4;
    const gf_solver_info info = Solver(tank({64, 64, 64}), options).info();
    EXPECT_LE(info.bytes, 100 * info.cells);
}

TEST(Liquid, TheTimeStepFollowsGravityDepthAndSpeed) {
    const Lattice lattice({.size = {1, 2}, .cellSize = 0.1, .gravity = {0, -10}});
    const auto timeStep = [&](double maxSpeed, double depth) {
        return Solver(lattice, {.method = Method::freeSurface,
                                .backend = Backend::cpu,
                                .maxSpeed = maxSpeed,
                                .freeSurface = {.depth = depth}})
            .info()
            .time_step;
    };
    EXPECT_NEAR(timeStep(0, 0), 0.01 / std::sqrt(40), 1e-12);
    EXPECT_NEAR(timeStep(0, 0.2), 0.01 / 2, 1e-12);
    EXPECT_NEAR(timeStep(20, 0), 0.01 / 20, 1e-12);
    EXPECT_NEAR(timeStep(0.001, 0.4), 0.01 / 2, 1e-12);
}

TEST(Liquid, SpeedsThatAreLimitedAreCountedAndReported) {
    std::string warnings;
    SolverOptions options = liquidOptions();
    options.log = warningsInto(warnings);
    Solver solver(
        Lattice({.size = {16, 16}, .cellSize = 1, .gravity = {0, -1e-3}, .periodic = {false, true}}),
        options);
    Liquid(solver).add(Shape::sphere(4).at({8, 8}), {0, -0.28});
    solver.step(60);
    EXPECT_GT(Liquid(solver).info().limited_speeds, 0U);
    EXPECT_LE(solver.totals().max_speed, 0.301);
    EXPECT_THAT(warnings, HasSubstr("had to be slowed"));
}

TEST(Liquid, SprayThatIsSlowedIsNotReported) {
    std::string warnings;
    SolverOptions options = liquidOptions(Backend::cpu, 1e-5);
    options.log = warningsInto(warnings);
    Solver solver(tank({96, 48}, 3e-4), options);
    Liquid(solver).add(between({0, 0}, {30, 40}));
    solver.step(2500);
    EXPECT_GT(Liquid(solver).info().limited_speeds, 0U);
    EXPECT_EQ(warnings, "");
}

TEST(Liquid, ThatIsCompressedIsReportedWithItsCause) {
    const auto warningsOf = [](const Lattice& lattice, double depth) {
        std::string warnings;
        SolverOptions options = liquidOptions();
        options.log = warningsInto(warnings);
        Solver solver(lattice, options);
        Liquid(solver).add(between({0, 0}, {8, depth}));
        solver.step(100);
        solver.check();
        return warnings;
    };
    EXPECT_EQ(warningsOf(tank({8, 40}, 1e-3), 12), "");
    EXPECT_THAT(warningsOf(tank({8, 40}, 1e-3), 36), HasSubstr("times the steps"));
    const std::string pumped =
        warningsOf(tank({8, 8}).setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.01}}), 8);
    EXPECT_THAT(pumped, HasSubstr("No time step helps"));
    EXPECT_THAT(pumped, ::testing::Not(HasSubstr("max_speed")));
}

TEST(Liquid, OddScenesGetAWarning) {
    std::string warnings;
    SolverOptions options = liquidOptions();
    options.log = warningsInto(warnings);
    Solver solver(tank({12, 12}), options);
    const Obstacle block(solver, between({0, 0}, {6, 6}));
    Liquid liquid(solver);
    liquid.add(Shape::sphere(2).at({3, 3}));
    EXPECT_THAT(warnings, HasSubstr("within obstacles"));
    liquid.add(Shape::sphere(2).at({30, 3}));
    EXPECT_THAT(warnings, HasSubstr("outside the domain"));
    solver.step(2);
    EXPECT_THAT(warnings, HasSubstr("there is no liquid"));
    EXPECT_EQ(solver.totals().mass, 0);
    EXPECT_TRUE(liquid.surface().indices.empty());

    liquid.add(between({0, 0}, {12, 12}));
    const Source tap = Source::tap(solver, between({7, 8}, {10, 10}), {0, -0.05});
    solver.step(500);
    EXPECT_THAT(warnings, HasSubstr("the tank is full"));
    EXPECT_LT(tap.volume(), 0.2); // its first step's
    EXPECT_NEAR(liquid.info().volume, 108, 1);
}

TEST(Liquid, BadArgumentsAreRefused) {
    Solver solver(tank({8, 8}), liquidOptions());
    Liquid liquid(solver);
    EXPECT_THAT(refusal([&] { liquid.add(Shape::sphere(2), {1, 0}); }), HasSubstr("raise max_speed"));
    EXPECT_THAT(refusal([&] { liquid.add(Shape::sphere(-2)); }), HasSubstr("radius"));
    EXPECT_THAT(refusal([&] { solver.setGravity({0, -1}); }), HasSubstr("max_speed of at least"));
    EXPECT_THAT(refusal([&] { solver.setGravity({NAN, 0}); }), HasSubstr("finite"));
    EXPECT_THAT(refusal([&] { solver.write(Field::fill, std::vector<float>(64, 2)); }),
                HasSubstr("outside 0 to 1"));
    EXPECT_EQ(gf_liquid_read_surface(solver.handle(), nullptr, nullptr, 5, nullptr, 5, GF_MEMORY_HOST),
              GF_ERROR_INVALID_ARGUMENT);
    EXPECT_EQ(gf_liquid_add(nullptr, nullptr, nullptr), GF_ERROR_INVALID_ARGUMENT);

    SolverOptions options = liquidOptions();
    options.freeSurface.contactAngle = 90;
    EXPECT_THAT(refusal([&] { Solver(tank({8, 8}), options); }), HasSubstr("radians"));
    EXPECT_THAT(refusal([] {
                    Solver(Lattice({.size = {4, 4, 4}, .cellSize = 1, .velocitySet = VelocitySet::d3q15}),
                           liquidOptions());
                }),
                HasSubstr("D3Q19"));
    EXPECT_THAT(refusal(
                    [] {
                        Solver(tank({1e5, 1e5, 1e5}, 0), liquidOptions());
                    },
                    GF_ERROR_OUT_OF_MEMORY),
                HasSubstr("would fit"));

    const Solver plain(tank({8, 8}), latticeUnits());
    EXPECT_THAT(refusal([&] { Liquid(plain).add(Shape::sphere(2)); }, GF_ERROR_UNSUPPORTED),
                HasSubstr("free_surface"));
    EXPECT_THAT(refusal([&] { (void)plain.read(Field::fill); }), HasSubstr("no field"));
}

} // namespace
} // namespace gpufluid::testing
