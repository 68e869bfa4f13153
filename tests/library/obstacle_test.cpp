#include "support/helpers.hpp"

namespace gpufluid::testing {
namespace {

class EitherWall : public ::testing::TestWithParam<Wall> {};
INSTANTIATE_TEST_SUITE_P(Obstacles, EitherWall, ::testing::Values(Wall::partial, Wall::curved));

TEST_P(EitherWall, BuoyancyIsArchimedesInNewtons) {
    Solver solver(Lattice({.size = {1, 1, 1}, .cellSize = 0.05, .gravity = {0, 0, -9.81}}),
                  {.backend = Backend::cpu});
    const Obstacle ball(solver, Shape::sphere(0.2).at({0.5, 0.5, 0.5}), {.wall = GetParam()});
    const Obstacle halfOut(solver, Shape::box({0.2, 0.2, 0.2}).at({0, 0.2, 0.2}), {.wall = GetParam()});
    solver.step(4);
    EXPECT_NEAR(ball.force().z, 9810 * 4 * pi / 3 * 0.008, 0.01);
    EXPECT_NEAR(halfOut.force().z, 9810 * 0.004, 0.01);
    EXPECT_NEAR(halfOut.torque().y, -0.05 * 9810 * 0.004, 0.001);
}

TEST_P(EitherWall, ABodyThatDriftsWithTheFluidFeelsNothing) {
    Solver solver(periodicBox({20, 16, 12}), latticeUnits());
    solver.fillVelocity({0.05, -0.02});
    const Obstacle body(
        solver, Shape::mesh(boxTriangles({7, 5, 6}).mesh()).at({17, 3, 6}, Quat::about({1, 1, 0}, 0.4)),
        {.wall = GetParam(), .velocity = {0.05, -0.02}});
    solver.step(150);
    EXPECT_LT(body.force().length(), 1e-4);
    EXPECT_NEAR(body.motion().position.x, 24.5, 1e-9);
}

TEST_P(EitherWall, DeformingEqualsMovingRigidly) {
    const auto dragWhen = [&](bool deforms) {
        Solver solver(periodicBox({48, 32}), latticeUnits());
        Triangles shape = sphereTriangles(6);
        Obstacle body(solver, Shape::mesh(shape.mesh()).at({12, 16}), {.wall = GetParam()});
        double drag = 0;
        for (int frame = 1; frame <= 30; ++frame) {
            for (size_t i = 0; i < shape.vertices.size(); i += 3) shape.vertices[i] += 0.3F;
            if (deforms)
                body.setVertices(shape.vertices);
            else
                body.moveTo({12 + 0.3 * frame, 16});
            solver.step(10);
            drag += frame > 10 ? body.force().x : 0;
        }
        EXPECT_NEAR(solver.velocityAt({21, 16}).x, 0.03, 1e-3);
        return drag;
    };
    EXPECT_NEAR(dragWhen(true) / dragWhen(false), 1, 0.04);
}

TEST_P(EitherWall, LightBodiesOfAnySizeAreCalmInAThinFluid) {
    for (const double radius : {4, 12}) {
        Solver solver(periodicBox({3 * radius + 19, 3 * radius + 20}), latticeUnits(1e-4));
        const Obstacle bubble(solver, Shape::sphere(radius),
                              {.wall = GetParam(),
                               .velocity = {0.04},
                               .angularVelocity = {0, 0, 0.02 / radius},
                               .density = 0.1});
        solver.step(3000);
        EXPECT_LT(bubble.motion().velocity.length(), 0.01);
    }
}

TEST_P(EitherWall, AFreeBodyDoesNotFeedSoundWaves) {
    Solver solver(periodicBox({40, 40}), latticeUnits(0.01));
    const Obstacle bar(
        solver, Shape::box({16, 5}),
        {.wall = GetParam(), .velocity = {0.04, 0.01}, .angularVelocity = {0, 0, 0.0025}, .density = 0.6});
    solver.step(4000);
    EXPECT_LT(solver.totals().max_speed, 0.005);
}

TEST_P(EitherWall, FreeBodiesOfAnyDensitySettleIntoTheCommonVelocity) {
    for (const double density : {0.1, 1.0, 20.0}) {
        for (const Shape& shape : {Shape::sphere(6), Shape::box({12, 3, 7})}) {
            Solver solver(periodicBox({24, 24}), latticeUnits(0.1));
            const Obstacle body(solver, shape.at({8, 8, 8}),
                                {.wall = GetParam(),
                                 .velocity = {0.04},
                                 .angularVelocity = {0, 0, 0.004},
                                 .density = density});
            const gf_obstacle_info info = body.info();
            const double momentum = 0.04 * info.mass + solver.totals().momentum.x;
            solver.step(4000);
            const double common = momentum / (info.mass + 24 * 24 - info.volume);

            EXPECT_NEAR(body.motion().velocity.x, common, 0.02 * common) << density << ' ' << info.volume;
        }
    }
}

TEST_P(EitherWall, FreeBodiesComeToRestAgainstTheWalls) {
    Solver solver(Lattice({.size = {60, 30}, .cellSize = 1, .gravity = {0, -2e-4}}), latticeUnits(0.02));
    const Obstacle cork(solver, Shape::sphere(4).at({12, 10}), {.wall = GetParam(), .density = 0.1});
    const Obstacle brick(solver, Shape::mesh(boxTriangles({10, 4, 4}).mesh()).at({40, 15}),
                         {.wall = GetParam(), .angularVelocity = {0, 0, 0.002}, .density = 20});
    solver.step(6000);
    EXPECT_NEAR(cork.motion().position.y, 26, 0.5);
    EXPECT_NEAR(brick.motion().position.y, 2, 0.5);
    EXPECT_LT(cork.motion().velocity.length() + brick.motion().velocity.length(), 1e-3);
}

TEST_P(EitherWall, RoughHandlingLeavesTheFlowFinite) {
    std::string warnings;
    SolverOptions options = latticeUnits(1e-5);
    options.log = warningsInto(warnings);
    Solver solver(tunnel({40, 20, 16}, 0.08), options);
    solver.fillVelocity({0.08});
    solver.step(20);
    Obstacle blade(solver, Shape::mesh(boxTriangles({12, 2, 6}).mesh()).at({12, 10, 8}),
                   {.name = "blade", .wall = GetParam()});
    const Obstacle leaving(solver, Shape::sphere(3).at({34, 5, 8}), {.wall = GetParam(), .velocity = {0.1}});
    for (int frame = 1; frame <= 120; ++frame) {
        const Vec3 position{frame < 60 ? 12.0 : 24.0, 10, 8};
        const Quat orientation = Quat::about({0, 0, 1}, frame * pi / 180);
        if (frame == 60)
            blade.place({position, orientation});
        else
            blade.moveTo(position, orientation);
        solver.step(2);
        ASSERT_LT(blade.force().length(), 30);
    }
    EXPECT_EQ(leaving.force().length(), 0);
    EXPECT_EQ(warnings, "");
    blade.moveTo({8, 10, 8});
    solver.step(2);
    solver.step(100);
    EXPECT_THAT(warnings, HasSubstr("\"blade\" is too fast for the time step"));
    EXPECT_LT(solver.totals().max_speed, 0.3);
}

TEST_P(EitherWall, ABodyOnTheFloorKeepsItsShearLoad) {
    Solver solver(Lattice({.size = {4, 16}, .cellSize = 1, .periodic = {true}})
                      .setFace(Face::yMax, {.velocity = {0.03}}),
                  latticeUnits(0.02));
    const Obstacle floor(solver, Shape::box({99, 12}).at({2, 0}), {.wall = GetParam()});
    solver.step(6000);
    solver.step(100);
    EXPECT_NEAR(floor.force().x / (0.02 * 0.03 / 10 * 4), 1, 0.01);
}

TEST(Obstacles, ASheetWithCurvedWallsIsTight) {
    const Triangles square{{0, -9, -9, 0, 9, -9, 0, 9, 9, 0, -9, 9}, {0, 1, 2, 0, 2, 3}};
    for (const Shape& sheet : {Shape::mesh(square.mesh()), Shape::box({0.01, 18, 18})}) {
        SolverOptions options = latticeUnits(0.1);
        options.bodyForce = {1e-5};
        Solver solver(periodicBox({12, 8, 8}), options);
        const Obstacle wall(solver, sheet.at({5.2, 4, 4}), {.wall = Wall::curved});
        solver.step(1500);
        solver.step(100);
        EXPECT_LT(solver.totals().max_speed, 1e-5);
        EXPECT_NEAR(wall.force().x / (1e-5 * 768), 1, 0.01);
    }
}

TEST(Obstacles, ACurvedWallLiesBetweenCells) {
    for (const double inset : {0.2, 0.7}) {
        Lattice lattice({.size = {4, 20}, .cellSize = 1, .periodic = {true}});
        Solver solver(lattice, latticeUnits(0.1));
        const Obstacle belt(solver, Shape::box({4, 10}).at({2, 20 + inset}),
                            {.wall = Wall::curved, .velocity = {0.03}});
        solver.step(4000);
        solver.step(100);
        EXPECT_NEAR(solver.velocityAt({1, 7.5}).x / 0.03, 7.5 / (15 + inset), 1e-3);
        EXPECT_NEAR(belt.force().x / (-0.1 * 0.03 / (15 + inset) * 4), 1, 0.01);
    }
}

TEST(Obstacles, PosesAreReachedEvenlyAndThenHeld) {
    Solver solver(closedBox({32, 32}), latticeUnits());
    Obstacle bar(solver, Shape::box({10, 4}).at({12, 16}));
    const Quat turned = Quat::about({0, 0, 1}, 0.2);
    bar.moveTo({14, 16}, turned);
    solver.advance(0.2); // no step yet, so the target waits
    solver.step(40);
    EXPECT_NEAR(bar.motion().position.x, 14, 1e-12);
    EXPECT_NEAR(bar.motion().orientation.z, turned.z, 1e-12);
    EXPECT_NEAR(solver.velocityAt({16, 16.5}).y, 2 * 0.005, 1e-5);
    solver.step(10);
    EXPECT_NEAR(bar.motion().position.x, 14, 1e-12);
    EXPECT_NEAR(solver.velocityAt({14, 16}).x, 0, 1e-6);
    EXPECT_THAT(refusal([&] { bar.moveTo({14, 16}, Quat::about({1, 0, 0}, 1)); }), HasSubstr("about z"));
}

TEST(Obstacles, HundredsThatOverlapTakeWhatTheFluidLoses) {
    Solver solver(periodicBox({24, 20, 16}), latticeUnits());
    std::vector<Obstacle> balls;
    balls.reserve(300);
    for (int i = 0; i < 300; ++i)
        balls.emplace_back(solver, Shape::sphere(1.2).at({0.731 * i, 1.377 * i, 0.519 * i}));
    solver.fillVelocity({0.05});
    for (int i = 0; i < 300; i += 7) balls[i].setEnabled(false);
    const double before = solver.totals().momentum.x;
    solver.step(30);
    double impulse = 0;
    for (const Load& load : Obstacle::loads(balls)) impulse += 30 * load.force.x;
    EXPECT_GT(impulse, 0.3 * before);
    EXPECT_NEAR(solver.totals().momentum.x + impulse, before, 1e-5 * before);
}

TEST(Obstacles, PorosityAndJetsSwitchWhileRunning) {
    SolverOptions options = latticeUnits(1e-4);
    options.bodyForce = {1e-4};
    Solver solver(periodicBox({8, 4}), options);
    Obstacle foam(solver, Shape::box({99, 99}), {.porosity = 0.99});
    solver.step(1500);
    // Each step, the solid takes 1% of the momentum, and the open 99% gain the force.
    EXPECT_NEAR(solver.totals().max_speed, 0.99 * 1e-4 / 0.01, 1e-4);
    foam.setPorosity(0.9);
    solver.step(300);
    EXPECT_NEAR(solver.totals().max_speed, 0.9 * 1e-4 / 0.1, 1e-4);

    Solver pool(closedBox({40, 20}), latticeUnits());
    Obstacle jet(pool, Shape::box({4, 4}).at({8, 10}),
                 {.velocity = {0.08}, .role = Role::jet, .enabled = false});
    pool.step(50);
    EXPECT_EQ(pool.totals().max_speed, 0);
    jet.setEnabled(true);
    pool.step(300);
    EXPECT_NEAR(pool.velocityAt({8, 10}).x, 0.08, 1e-5);
    EXPECT_GT(pool.velocityAt({14, 10}).x, 0.02);
    EXPECT_LT(jet.force().x, 0);
    EXPECT_EQ(jet.motion().position.x, 8);
}

TEST(Obstacles, MassAndCentreComeFromTheShape) {
    Solver solver(closedBox({32, 32, 32}), latticeUnits());
    const Mesh hammer = boxTriangles({8, 8, 8}).append(boxTriangles({12, 4, 4}, {6, 0, 0})).mesh();
    const gf_obstacle_info info =
        Obstacle(solver, Shape::mesh(hammer).at({16, 16, 16}, Quat::about({0, 1, 0}, 1)), {.density = 2})
            .info();
    EXPECT_NEAR(info.mass, 2 * 640, 2);
    EXPECT_NEAR(info.centre_of_mass.x, 128.0 * 8 / 640 - 4, 0.02);
}

TEST(Obstacles, StaleAndForeignOnesAreErrors) {
    auto solver = std::make_unique<Solver>(closedBox({8, 8}), latticeUnits());
    Solver other(closedBox({8, 8}), latticeUnits());
    Obstacle first(*solver, Shape::sphere(2).at({4, 4}));
    const Obstacle second(*solver, Shape::sphere(2).at({4, 4}));
    const Obstacle foreign(other, Shape::sphere(2).at({4, 4}));
    first.remove();
    const std::vector both{second, first};
    const std::vector<Motion> motions(2);
    EXPECT_THAT(refusal([&] { Obstacle::setMotions(both, motions, Move::place); }), HasSubstr("destroyed"));
    EXPECT_EQ(second.motion().position.x, 4);
    EXPECT_EQ(gf_obstacle_destroy(other.handle(), first.id()), GF_ERROR_INVALID_ARGUMENT);
    solver.reset();
    EXPECT_THAT(refusal([&] { (void)second.force(); }), HasSubstr("solver has been destroyed"));
}

} // namespace
} // namespace gpufluid::testing
