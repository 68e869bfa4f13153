#include "tanks.hpp"

namespace gpufluid::testing {
namespace {

TEST(BodiesInLiquid, FeelTheWeightOfWhatTheyDisplace) {
    for (const double porosity : {0.0, 0.5}) {
        Solver solver(tank({24, 20}), liquidOptions(Backend::cpu, 0.1));
        const Obstacle box(solver, between({7, 6.3}, {17, 16}), {.porosity = porosity});
        Liquid(solver).add(between({0, 0}, {24, 11.6}));
        solver.step(200);
        EXPECT_NEAR(box.force().y / (tankGravity * 10 * 5.3 * (1 - porosity)), 1, 0.01) << porosity;
    }
}

TEST(BodiesInLiquid, TakeTheLiquidsPlaceAtTheStartAndPushItAsideLater) {
    Solver solver(tank({20, 16}), liquidOptions(Backend::cpu, 0.1));
    Liquid liquid(solver);
    liquid.add(between({0, 0}, {20, 8}));
    EXPECT_NEAR(liquid.info().volume, 160, 0.5);
    Obstacle first(solver, between({2, 0}, {7, 4}));
    const double volume = liquid.info().volume;
    EXPECT_NEAR(volume, 140, 0.5);

    solver.step(1);
    const Obstacle second(solver, between({10, 0}, {20, 4}));
    solver.step(5000);
    EXPECT_NEAR(liquid.depthAt({8.5, 0}), 10, 0.1);
    first.remove();
    solver.step(5000);
    EXPECT_NEAR(liquid.depthAt({8.5, 0}), 9, 0.1);
    EXPECT_NEAR(liquid.info().volume, volume, 1e-3);
}

TEST(BodiesInLiquid, LightOnesRiseAndHeavyOnesSink) {
    for (const double density : {0.1, 0.5, 3.0}) {
        Solver solver(tank({40, 36}), liquidOptions(Backend::cpu, 0.03));
        const Obstacle ball(solver, Shape::sphere(5).at({20.2, 12}), {.density = density});
        Liquid liquid(solver);
        liquid.add(between({0, 0}, {40, 20}));
        const double volume = liquid.info().volume;
        solver.step(6000);
        // A disc of density 0.1 floats with its centre 0.687 radii above the surface.
        const double level = (volume + std::min(density, 1.0) * 25 * pi) / 40;
        EXPECT_NEAR(ball.motion().position.y,
                    density > 1     ? 5
                    : density < 0.2 ? level + 3.44
                                    : level,
                    1)
            << density;
        EXPECT_NEAR(liquid.info().volume / volume, 1, 1e-5);
    }
}

TEST(BodiesInLiquid, ALightOneFallsFreelyThroughTheAir) {
    Solver solver(tank({16, 32}), liquidOptions());
    const Obstacle ball(solver, Shape::sphere(3).at({8, 26}), {.density = 0.1});
    Liquid(solver).add(between({0, 0}, {16, 4}));
    solver.step(300);
    EXPECT_NEAR(ball.motion().velocity.y, -300 * tankGravity, 1e-9);
}

TEST(BodiesInLiquid, ACupCarriesWater) {
    Solver solver(tank({48, 40}), liquidOptions(Backend::cpu, 0.01));
    Triangles walls = boxTriangles({20, 3, 4}, {0, -7.5});
    walls.append(boxTriangles({3, 18, 4}, {-8.5})).append(boxTriangles({3, 18, 4}, {8.5}));
    const Obstacle cup(solver, Shape::mesh(walls.mesh()).at({12, 12}), {.velocity = {0.006, 0.004}});
    Liquid liquid(solver);
    liquid.add(between({5, 6}, {19, 14}), {0.006, 0.004});
    const double volume = liquid.info().volume;
    solver.step(1000);
    solver.step(2000);
    EXPECT_NEAR(liquid.depthAt({30, 0}), 8, 1);
    EXPECT_EQ(liquid.depthAt({12, 0}), 0);
    EXPECT_NEAR(liquid.info().volume / volume, 1, 1e-5);
    EXPECT_NEAR(cup.force().y / (-tankGravity * volume), 1, 0.05);
}

TEST(BodiesInLiquid, ACurvedWallThinnerThanACellIsTight) {
    Solver solver(tank({24, 16}), liquidOptions());
    const Obstacle dam(solver, Shape::box({0.2, 40}).at({12.2, 8}, Quat::about({0, 0, 1}, 0.3)),
                       {.wall = Wall::curved});
    Liquid(solver).add(between({0, 0}, {8, 10}));
    solver.step(1500);
    EXPECT_EQ(Liquid(solver).depthAt({20, 0}), 0);
    EXPECT_GT(dam.force().x, 0);
}

TEST(BodiesInLiquid, ACurvedWallThroughTheCellsCentresIsTight) {
    Solver solver(tank({24, 16}), liquidOptions());
    const Obstacle dam(solver, Shape::box({0.2, 40}).at({12.5, 8}), {.wall = Wall::curved});
    Liquid(solver).add(between({0, 0}, {8, 10}));
    solver.step(800);
    EXPECT_EQ(Liquid(solver).depthAt({15, 0}), 0);
}

TEST(BodiesInLiquid, AreNoLargerWithCurvedWalls) {
    const Vec3 size{4, 6.6, 4.4}, at{14.2, 3.3, 6};
    for (const Shape& shape : {Shape::box(size), Shape::mesh(boxTriangles(size).mesh())}) {
        const auto impulse = [&](Wall wall) {
            Solver solver(tank({24, 12, 12}, 4e-4), liquidOptions());
            const Obstacle block(solver, shape.at(at), {.wall = wall});
            Liquid(solver).add(between({0, 0, 0}, {8, 8, 12}));
            solver.step(270);
            return block.force().x;
        };
        EXPECT_NEAR(impulse(Wall::curved) / impulse(Wall::partial), 1, 0.01);
    }
}

TEST(BodiesInLiquid, AMaskHoldsItBack) {
    Solver solver(tank({24, 16}), liquidOptions());
    solver.write(Field::solidFraction, tabulate(solver, Field::solidFraction,
                                                [](Vec3 p) { return Vec3{p.x == 12.5 ? 1.0 : 0.0}; }));
    Liquid(solver).add(between({0, 0}, {8, 10}));
    solver.step(800);
    EXPECT_GT(Liquid(solver).depthAt({11, 0}), 3);
    EXPECT_EQ(Liquid(solver).depthAt({15, 0}), 0);
}

} // namespace
} // namespace gpufluid::testing
