// Particles and obstacles.
#include "jars.hpp"

namespace gpufluid::testing {
namespace {

GF_FOR_EACH_PRESSURE_SOLVER(SphBody);

TEST_P(SphBody, OfAnyShapeInTheLiquidIsBuoyedUpAndBlowsNothingApart) {
    const Quat tilt = Quat::about({1, 2, 0}, 0.7);
    for (const Shape& shape :
         {Shape::capsule(0.03, 0.03), Shape::mesh(boxTriangles({0.06, 0.07, 0.05}).mesh())}) {
        Solver solver(jar({0.14, 0.14, 0.2}), sphOptions(GetParam()));
        Liquid(solver).add(block({}, {0.14, 0.14, 0.14}));
        const Obstacle body(solver, shape.at({0.07, 0.07, 0.065}, tilt));
        double fastest = 0;
        for (int round = 0; round < 10; ++round) {
            solver.advance(0.025);
            fastest = std::max(fastest, solver.totals().max_speed);
        }
        solver.advance(0.15);
        EXPECT_LT(fastest, 0.8);
        EXPECT_NEAR(body.force().z / (9810 * body.info().volume), 1, 0.25) << "kind " << shape.def().kind;
        EXPECT_EQ(Liquid(solver).info().drained, 0);
    }
}

TEST_P(SphBody, ThatIsAnOpenMeshHoldsAndWeighsWhatIsPouredIn) {
    Solver solver(jar({0.16, 0.16, 0.3}), sphOptions(GetParam()));
    const Obstacle cup(
        solver, Shape::mesh(openBox({0.07, 0.07, 0.2})).at({0.08, 0.08, 0.13}, Quat::about({0, 0, 1}, 0.5)));
    Source hose = Source::tap(solver, Shape::cylinder(0.015, 0.01).at({0.08, 0.08, 0.27}), {0, 0, -1});
    hose.refill(200 * particleVolume);
    solver.advance(0.8);
    solver.advance(0.3);
    EXPECT_EQ(countWhere(Particles(solver), [](Vec3 at) { return at.z > 0.03 && at.z < 0.1; }),
              solver.info().particles);
    EXPECT_NEAR(-cup.force().z / (9.81 * solver.totals().mass), 1, 0.05);
}

TEST_P(SphBody, ThatIsThinStopsAFastJet) {
    for (const Shape& shape :
         {Shape::box({0.001, 1, 1}), Shape::mesh(Mesh(std::array<float, 9>{0, -1, -1, 0, 1, -1, 0, 0, 1}))}) {
        Solver solver(jar({0.2, 0.1, 0.1}), sphOptions(GetParam()));
        const Obstacle sheet(solver, shape.at({0.1, 0.05, 0.05}));
        Liquid(solver).add(Shape::sphere(0.03).at({0.04, 0.05, 0.05}), {20, 0, 0});
        solver.advance(0.02);
        EXPECT_EQ(countWhere(Particles(solver), [](Vec3 at) { return at.x > 0.1; }), 0U);
        EXPECT_GT(sheet.force().x * 0.02, 0.8 * 20 * solver.totals().mass);
    }
}

TEST_P(SphBody, ThatIsPlacedFrameByFrameTakesItsLiquidAlong) {
    Solver solver(jar({0.3, 0.1, 0.1}), sphOptions(GetParam()));
    Liquid(solver).add(block({0.12, 0.03, 0.02}, {0.18, 0.07, 0.05}));
    Obstacle flask(solver, Shape::mesh(boxTriangles({0.06, 0.04, 0.06}).mesh()).at({0.15, 0.05, 0.05}));
    ASSERT_EQ(Particles(solver).count(), 72U);
    for (int frame = 0; frame < 16; ++frame) {
        const double x = 0.15 + 0.025 * (std::abs((frame + 2) % 8 - 4) - 2);
        flask.place({{x, 0.05, 0.05}});
        solver.advance(1.0 / 60);
        ASSERT_EQ(
            countWhere(Particles(solver),
                       [&](Vec3 at) { return std::abs(at.x - x) < 0.03 && at.z > 0.02 && at.z < 0.08; }),
            72U)
            << frame;
    }
}

TEST_P(SphBody, ThatIsFreeSharesMomentumWithTheLiquid) {
    Solver solver(Lattice({.size = {0.3, 0.2, 0.2}, .cellSize = spacing, .periodic = {true, true, true}}),
                  sphOptions(GetParam()));
    const Obstacle ball(solver, Shape::sphere(0.03).at({0.15, 0.1, 0.11}), {.density = 2000});
    Liquid(solver).add(Shape::sphere(0.04).at({0.07, 0.1, 0.1}), {1, 0, 0});
    const double before = solver.totals().momentum.x;
    solver.advance(0.2);
    EXPECT_GT(ball.motion().velocity.x, 0.1);
    EXPECT_NEAR((solver.totals().momentum.x + ball.info().mass * ball.motion().velocity.x) / before, 1, 0.01);
}

TEST(SphMesh, ThatDeformsPushesTheLiquid) {
    Solver solver(jar({0.06, 0.06, 0.2}), sphOptions());
    std::vector<float> floor{-1, -1, 0, 1, -1, 0, 0, 1, 0};
    Obstacle lift(solver, Shape::mesh(Mesh(floor), 0.2).at({0.03, 0.03, 0.02}));
    Liquid(solver).add(block({0, 0, 0.02}, {0.06, 0.06, 0.05}));
    for (size_t z = 2; z < 9; z += 3) floor[z] = 0.4F;
    lift.setVertices(floor);
    solver.advance(0.3);
    EXPECT_EQ(countWhere(Particles(solver), [](Vec3 at) { return at.z > 0.1; }), 108U);
}

TEST(SphJet, GivesTheLiquidItsVelocity) {
    Solver solver(Lattice({.size = {0.1, 0.06, 0.06}, .cellSize = spacing, .periodic = {true, true, true}}),
                  sphOptions());
    Liquid(solver).add(block({}, {0.1, 0.06, 0.06}));
    const Obstacle jet(solver, block({0.02, -1, -1}, {0.06, 1, 1}),
                       {.velocity = {0.3, 0, 0}, .role = Role::jet});
    solver.advance(0.2);
    EXPECT_NEAR(solver.totals().momentum.x / solver.totals().mass, 0.3, 0.01);
    EXPECT_NEAR(-jet.force().x * 0.2 / solver.totals().momentum.x, 1, 1e-3);
}

} // namespace
} // namespace gpufluid::testing
