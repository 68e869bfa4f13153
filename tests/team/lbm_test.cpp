// The lattice Boltzmann method, split among ranks.
#include "splitting.hpp"

namespace gpufluid::testing {
namespace {

Lattice duct(Vec3 size, VelocitySet set, bool isPeriodicAtCuts) {
    const bool isFlat = size.z == 0;
    Lattice lattice({.size = size,
                     .cellSize = 1,
                     .periodic = {false, isFlat && isPeriodicAtCuts, isPeriodicAtCuts},
                     .velocitySet = set});
    lattice
        .setFace(Face::xMin,
                 {.type = Boundary::inflow, .velocity = {0.04}, .profile = Profile::parabolic, .rampTime = 5})
        .setFace(Face::xMax, {.type = Boundary::outflow});
    if (!isFlat)
        lattice.setFace(Face::yMin, {.type = Boundary::slip})
            .setFace(Face::yMax, {.type = Boundary::outflow});
    if (!isPeriodicAtCuts) lattice.setFace(isFlat ? Face::yMax : Face::zMax, {.type = Boundary::outflow});
    return lattice;
}

TEST_F(SplitAgrees, AtEveryFaceOfEverySet) {
    bool isPeriodic = false;
    for (const VelocitySet set :
         {VelocitySet::d3q19, VelocitySet::d3q27, VelocitySet::d3q15, VelocitySet::d3q19}) {
        SolverOptions options = latticeUnits();
        if (set == VelocitySet::d3q15) options.precision = Precision::fp16;
        expectSplitAgrees({duct({9, 5, 17}, set, std::exchange(isPeriodic, !isPeriodic)), options, stir, 7});
    }
    for (const bool wraps : {false, true})
        expectSplitAgrees({duct({21, 19}, VelocitySet::d2q9, wraps), latticeUnits(), stir});
}

TEST_F(SplitAgrees, WithBodiesAcrossTheCuts) {
    expectSplitAgrees(
        {Lattice(
             {.size = {12, 8, 19}, .cellSize = 1, .gravity = {1e-4, 0, 0}, .periodic = {false, false, true}}),
         latticeUnits(),
         [](Solver& solver) {
             stir(solver);
             Obstacle(solver, Shape::sphere(2.5).at({4, 4, 18.6}), {.velocity = {0, 0, 0.05}, .density = 3});
             Obstacle(solver, Shape::box({2, 4, 9}).at({9, 4, 9}),
                      {.wall = Wall::curved, .angularVelocity = {0, 0.01, 0}});
             Obstacle(solver, Shape::mesh(boxTriangles({3, 3, 5}).mesh()).at({4, 4, 9}));
         },
         8});
}

TEST_F(SplitAgrees, WithBodiesOnOpenFaces) {
    for (const Wall wall : {Wall::partial, Wall::curved})
        expectSplitAgrees({duct({12, 6, 17}, VelocitySet::d3q19, false), latticeUnits(), [=](Solver& solver) {
                               Obstacle(solver, Shape::box({30, 4, 6.4}).at({6, 1.2, 8.3}), {.wall = wall});
                               solver.step(2);
                               stir(solver);
                           }});
}

TEST(Split, IsTheSameWithTemporalBlockingAndTracers) {
    SolverOptions options = latticeUnits();
    options.threads = 2;
    options.lbm.blockingDepth = 5;
    expectSplitAgrees({duct({40, 24, 83}, VelocitySet::d3q19, true), options, stir, 23});

    const auto traced = [](const gf_team* team) {
        SolverOptions own = latticeUnits();
        own.team = team;
        Solver solver(periodicBox({12, 16}), own);
        stir(solver);
        ParticleCoupler tracers(solver);
        tracers.seed(Shape::box({10, 14}).at({6, 8}), 50);
        solver.step(100);
        return tracers.read(Attribute::position);
    };
    const std::vector<float> expected = traced(nullptr);
    ThreadTeam::run(3, [&](const gf_team& team) { EXPECT_LT(relativeL2(traced(&team), expected), 1e-5); });
}

TEST(Split, HoldsItsShareAndSendsOnlyWhatCrosses) {
    const uint64_t whole = Solver(periodicBox({32, 32, 256}), latticeUnits()).info().bytes;
    ThreadTeam::run(4, [&](const gf_team& team) {
        SolverOptions options = latticeUnits();
        options.team = &team;
        Solver solver(periodicBox({32, 32, 256}), options);
        solver.step(1);
        const uint64_t before = ThreadTeam::bytesSent(team);
        solver.step(6);
        EXPECT_EQ(ThreadTeam::bytesSent(team) - before, 6 * 2 * 5 * sizeof(float) * 32 * 32);
        EXPECT_LT(double(solver.info().bytes), 0.27 * double(whole));
    });
}

TEST(Split, FailsAlikeOnEveryRank) {
    ThreadTeam::run(3, [](const gf_team& team) {
        SolverOptions options = latticeUnits(1e-7);
        options.team = &team;
        options.lbm = {Collision::bgk, 0};
        EXPECT_THAT(refusal([&] {
                        Solver(closedBox({8, 11}), options);
                    }),
                    HasSubstr("3 ranks need 12 cells along y"));
        Solver solver(closedBox({16, 90}), options);
        std::vector<float> velocity = solver.read(Field::velocity);
        if (team.rank == 1) velocity[0] = NAN;
        EXPECT_THAT(refusal([&] { solver.write(Field::velocity, velocity); }), HasSubstr("cell (0, 30, 0)"));
        if (team.rank == 2) velocity.resize(30);
        EXPECT_THAT(refusal([&] { solver.write(Field::velocity, velocity); }), HasSubstr("has 10 elements"));
        EXPECT_THAT(refusal([&] { solver.read(Field::vorticity, velocity); }), HasSubstr("has 10 elements"));
        EXPECT_THAT(refusal([&] { saveFile(solver, "no such folder/state"); }, GF_ERROR_FILE),
                    HasSubstr("could not be written"));
        EXPECT_THAT(refusal([&] { const Renderer renderer(solver); }, GF_ERROR_UNSUPPORTED),
                    HasSubstr("split among ranks"));
        EXPECT_THAT(refusal([&] { Scalars(solver).splat({.density = 1}); }, GF_ERROR_UNSUPPORTED),
                    HasSubstr("split among ranks"));

        solver.write(Field::velocity, tabulate(solver, Field::velocity, [](Vec3 p) {
                         return Vec3{p.y > 80 ? 0.45 * std::sin(2 * p.y + p.x) : 0};
                     }));
        EXPECT_THAT(refusal([&] { solver.step(5000); }, GF_ERROR_DIVERGED), HasSubstr("diverged in step"));
        options.method = Method::smoke;
        EXPECT_THAT(refusal(
                        [&] {
                            Solver(closedBox({16, 90}), options);
                        },
                        GF_ERROR_UNSUPPORTED),
                    HasSubstr("split among ranks"));
    });
}

} // namespace
} // namespace gpufluid::testing
