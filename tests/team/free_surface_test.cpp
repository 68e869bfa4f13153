// The free surface, split among ranks.
#include "free_surface/tanks.hpp"
#include "splitting.hpp"

namespace gpufluid::testing {
namespace {

void expectLiquidAgrees(Lattice lattice, const SolverOptions& options, int steps,
                        const std::function<void(Solver&)>& prepare) {
    expectSplitAgrees(
        {std::move(lattice), options, prepare, steps, {Field::fill, Field::velocity, Field::pressure}});
}

/// Long enough for fronts to cross the cuts, where that is affordable.
int stepsOr(int onDevice, int onHost) { return backendUnderTest() == Backend::cuda ? onDevice : onHost; }

SolverOptions withTension() {
    SolverOptions options = liquidOptions(Backend::cpu, 0.01);
    options.freeSurface = {2e-3, 1.2};
    return options;
}

/// Liquid runs up through the cuts, from an inflow and a tap to a drain and an outflow.
Lattice weir() {
    Lattice lattice({.size = {14, 19}, .cellSize = 1, .gravity = {1e-4, -5e-4}});
    lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.03, 0.01}})
        .setFace(Face::xMax, {.type = Boundary::outflow});
    return lattice;
}

std::array<Source, 2> furnishWeir(Solver& solver) {
    Obstacle(solver, between({7, 7, 0}, {10, 9, 0}));
    Liquid(solver).add(between({0, 0, 0}, {5, 12.4, 0}), {0.02, 0.05});
    Liquid(solver).add(between({7, 9, 0}, {10, 15.3, 0}));
    Liquid(solver).add(between({11, 3, 0}, {14, 14, 0}), {0.03});
    return {Source::tap(solver, Shape::sphere(1.8).at({10.2, 13.1}), {0.01, -0.08}),
            Source::drain(solver, between({2, 3, 0}, {4, 10, 0}))};
}

TEST_F(SplitAgrees, WhileLiquidRunsAlongWalls) {
    for (const VelocitySet set : {VelocitySet::d3q19, VelocitySet::d3q27}) {
        const double down = set == VelocitySet::d3q19 ? -1 : 1;
        Lattice lattice(
            {.size = {7, 5, 17}, .cellSize = 1, .gravity = {0, -2e-4, down * 5e-4}, .velocitySet = set});
        lattice.setFace(Face::yMin, {.slip = 0.7}).setFace(Face::xMin, {.type = Boundary::slip});
        SolverOptions options = liquidOptions(Backend::cpu, 0.01);
        if (set == VelocitySet::d3q27) options.precision = Precision::fp16;
        expectLiquidAgrees(std::move(lattice), options, stepsOr(8, 150), [](Solver& solver) {
            Liquid(solver).add(between({0, 0, 0}, {3.4, 3.6, 10.9}), {0.04, 0, 0.1});
            Liquid(solver).add(between({5, 0, 5.1}, {7, 5, 17}), {0, 0, -0.1});
        });
    }
}

TEST_F(SplitAgrees, WithTapsDrainsAndOpenFaces) {
    expectLiquidAgrees(weir(), withTension(), stepsOr(12, 200), furnishWeir);
}

TEST_F(SplitAgrees, WithRatesALevelAndFieldsThatAreWritten) {
    Lattice lattice = weir();
    lattice.setFace(Face::xMax, {.type = Boundary::level, .level = 9.7});
    expectLiquidAgrees(
        std::move(lattice), liquidOptions(Backend::cpu, 0.01), stepsOr(12, 200), [](Solver& solver) {
            Obstacle(solver, between({-1, 5.6, 0}, {2, 20, 0}));
            Obstacle(solver, between({5, 0, 0}, {9, 9.2, 0}), {.velocity = {0, 0.004}});
            Liquid(solver).add(between({0, 0, 0}, {14, 12.4, 0}));
            Source::tap(solver, between({6, 7, 0}, {8, 13, 0}), {0, 0.04});
            Source::drain(solver, between({10, 3, 0}, {12, 14, 0}), 0.05);
            solver.step(3);
            solver.write(Field::velocity,
                         tabulate(solver, Field::velocity, [](Vec3 p) { return Vec3{0.002 * p.y}; }));
            solver.write(Field::fill, tabulate(solver, Field::fill, [](Vec3 p) {
                             return Vec3{std::clamp(14.2 - 0.3 * p.x - p.y, 0.0, 1.0)};
                         }));
        });
}

TEST_F(SplitAgrees, WithDropsThatCrossAPeriodicCut) {
    const auto rain = [](Vec3 low, Vec3 high, Vec3 velocity) {
        return [=](Solver& solver) {
            Liquid(solver).add(Shape::sphere(2.6).at(low), velocity);
            Source::tap(solver, Shape::sphere(1.3).at(high), -1.0 * velocity);
        };
    };
    expectLiquidAgrees(periodicBox({7, 6, 16}), withTension(), stepsOr(6, 120),
                       rain({3, 3, 1.4}, {6, 1, 15.8}, {0.01, 0.02, -0.1}));
    expectLiquidAgrees(
        Lattice({.size = {11, 43}, .cellSize = 1, .gravity = {-1e-4}, .periodic = {false, true}}),
        withTension(), stepsOr(6, 300), rain({3, 41}, {8, 0.2}, {0.01, 0.1}));
}

TEST_F(SplitAgrees, WithBodiesInTheLiquid) {
    Lattice lattice(
        {.size = {12, 7, 18}, .cellSize = 1, .gravity = {0, -5e-4}, .periodic = {false, false, true}});
    expectLiquidAgrees(
        std::move(lattice), liquidOptions(Backend::cpu, 0.01), stepsOr(5, 120), [](Solver& solver) {
            Obstacle(solver, Shape::sphere(2.2).at({3.3, 4.2, 17.1}),
                     {.velocity = {0, -0.03, 0.08}, .density = 2});
            Obstacle(solver, Shape::box({4, 5, 0.4}).at({9, 3.2, 5.8}),
                     {.wall = Wall::curved, .velocity = {0, 0, 0.08}});
            Obstacle(solver, between({0, 0, 7}, {3, 7, 13}), {.porosity = 0.5});
            Obstacle(solver, Shape::sphere(1.5).at({6, 2, 12}), {.velocity = {0, 0.03}, .role = Role::jet});
            Liquid(solver).add(between({0, 0, 0}, {12, 3.6, 18}));
        });
}

TEST(SplitLiquid, StartsFromAWrittenFillWithGravityAcrossTheCuts) {
    for (const double gravity : {-5e-4, 5e-4}) {
        Lattice lattice = tank({16, 23}, gravity);
        lattice.setFace(Face::yMax, {.type = Boundary::outflow});
        expectLiquidAgrees(std::move(lattice), liquidOptions(), 0, [](Solver& solver) {
            Obstacle(solver, between({3, 10, 0}, {9, 11, 0}));
            solver.write(Field::fill, tabulate(solver, Field::fill, [](Vec3 p) {
                             return Vec3{std::clamp(1 + 2 * std::sin(0.02 * p.x * p.y + p.x), 0.0, 1.0)};
                         }));
        });
    }
}

TEST(SplitLiquid, IsTheSameOnTwoRanksThatHoldEachOthersEveryPlane) {
    const auto hashOf = [](const gf_team* team) {
        SolverOptions options = withTension();
        options.team = team;
        Solver solver(periodicBox({12, 9}), options);
        Liquid(solver).add(Shape::sphere(3).at({6, 1}), {0.02, 0.1});
        solver.step(100);
        return solver.stateHash();
    };
    const uint64_t expected = hashOf(nullptr);
    ThreadTeam::run(2, [&](const gf_team& team) { EXPECT_EQ(hashOf(&team), expected); });
}

TEST(SplitLiquid, KeepsTheAccountOfAllRanks) {
    const auto accountOf = [](const gf_team* team) {
        SolverOptions options = withTension();
        options.team = team;
        Solver solver(weir(), options);
        auto [tap, drain] = furnishWeir(solver);
        solver.step(40);
        load(solver, [&] {
            Solver alone(weir(), withTension());
            furnishWeir(alone);
            alone.step(40);
            return save(alone);
        }());
        solver.step(40);
        const double drained = drain.volume();
        drain.remove();
        const gf_liquid_info info = Liquid(solver).info();
        return std::vector{info.volume,
                           info.in_transit,
                           info.tapped,
                           info.drained,
                           info.inflow,
                           info.outflow,
                           double(info.liquid_cells),
                           double(info.interface_cells),
                           tap.volume(),
                           drained,
                           Liquid(solver).depthAt({3, 1}),
                           Liquid(solver).depthAt({8.6, 17})};
    };
    const std::vector<double> expected = accountOf(nullptr);
    ThreadTeam::run(4, [&](const gf_team& team) {
        EXPECT_THAT(accountOf(&team), ::testing::Pointwise(::testing::DoubleNear(1e-5), expected));
    });
}

TEST(SplitLiquid, HoldsItsShareAndSendsOnlyWhatCrosses) {
    const Lattice lattice = periodicBox({32, 32, 256});
    const uint64_t whole = Solver(lattice, liquidOptions()).info().bytes;
    ThreadTeam::run(4, [&](const gf_team& team) {
        SolverOptions options = liquidOptions();
        options.team = &team;
        Solver solver(lattice, options);
        Liquid(solver).add(Shape::sphere(9).at({16, 16, 64}));
        const uint64_t before = ThreadTeam::bytesSent(team);
        solver.step(3);
        // Populations, a kind and a content; two plans and the moments; a mass and a note.
        constexpr int perCell = (5 * 4 + 1 + 4) + (2 + 16) + (4 + 1);
        EXPECT_EQ(ThreadTeam::bytesSent(team) - before, 3 * 2 * perCell * 32 * 32);
        EXPECT_LT(double(solver.info().bytes), 0.28 * double(whole));
    });
}

TEST(SplitLiquid, WarnsOfWhatAnyRankSeesAndOfNothingElse) {
    ThreadTeam::run(3, [](const gf_team& team) {
        std::string warnings;
        SolverOptions options = liquidOptions();
        options.team = &team;
        options.log = warningsInto(warnings);
        Solver solver(tank({8, 36}, 1e-3), options);
        Liquid(solver).add(between({0, 30, 0}, {8, 33, 0}), {0, -0.29});
        Source::tap(solver, Shape::sphere(1).at({4, 35}), {});
        solver.step(1);
        EXPECT_EQ(warnings, "");
        solver.step(20);
        EXPECT_THAT(warnings, HasSubstr("had to be slowed"));
    });
}

TEST(SplitLiquid, RefusesAlikeOnEveryRank) {
    ThreadTeam::run(3, [](const gf_team& team) {
        SolverOptions options = liquidOptions();
        options.team = &team;
        Solver solver(tank({8, 12}), options);
        std::vector<float> fill = solver.read(Field::fill);
        if (team.rank == 2) fill[1] = 2;
        EXPECT_THAT(refusal([&] { solver.write(Field::fill, fill); }), HasSubstr("cell (1, 8, 0)"));
        EXPECT_THAT(refusal([&] { (void)Liquid(solver).surface(); }, GF_ERROR_UNSUPPORTED),
                    HasSubstr("split among ranks"));
    });
}

} // namespace
} // namespace gpufluid::testing
