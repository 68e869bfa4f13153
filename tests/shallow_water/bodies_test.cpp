// Bodies on and in a sheet.
#include "ponds.hpp"

namespace gpufluid::testing {
namespace {

Solver lagoon(Vec3 size, double depth, Scheme scheme = Scheme::finiteVolume) {
    Solver solver(Lattice({.size = size, .cellSize = 0.25, .periodic = {true, true}}), sheetOptions(scheme));
    ShallowWater(solver).fill(depth);
    return solver;
}

TEST(SheetBody, OfAnyShapeIsBuoyedUpByItsVolume) {
    Solver solver = lagoon({12, 12}, 3);
    EXPECT_NEAR(Obstacle(solver, Shape::box({1, 1, 0.5}).at({1, 1, 9})).info().volume, 0.5, 1e-6);
    const Quat tilt = Quat::about({1, 2, 0}, 0.7);
    for (const Shape& shape : {Shape::sphere(0.6), Shape::box({1.5, 0.7, 0.1}), Shape::cylinder(0.03, 0.1),
                               Shape::capsule(0.3, 1), Shape::mesh(sphereTriangles(0.05).mesh())}) {
        Obstacle body(solver, shape.at({6, 6, 1.5}, tilt));
        solver.step();
        EXPECT_NEAR(body.force().z / (1000 * earthGravity * body.info().volume), 1, 0.01)
            << "kind " << shape.def().kind;
        body.remove();
    }
}

TEST(SheetBody, FloatsLevelAtItsDraught) {
    Solver solver = lagoon({12, 12}, 1);
    const Obstacle raft(solver, Shape::box({1.6, 1, 0.4}).at({6, 6, 1.2}, Quat::about({1, 1, 0}, 0.4)),
                        {.density = 400});
    const Obstacle cork(solver, Shape::sphere(0.02).at({1, 1, 0.5}), {.density = 100});
    solver.advance(15);
    EXPECT_NEAR(raft.motion().position.z, 1.04, 0.01);
    EXPECT_LT(std::hypot(raft.motion().orientation.x, raft.motion().orientation.y), 0.01);
    EXPECT_NEAR(cork.motion().position.z - Liquid(solver).depthAt(cork.motion().position), 0.02 * 0.608,
                0.002);
}

TEST(SheetBody, RestsOnTheGround) {
    Solver solver(pond({6, 6}), sheetOptions());
    setField(solver, Field::bed, [](Vec3 at) { return 100 + 0.1 * at.x; });
    ShallowWater(solver).fill(100.3);
    const Obstacle dry(solver, Shape::box({0.6, 0.6, 0.2}).at({5, 3, 101}), {.density = 500});
    const Obstacle sunk(solver, Shape::box({0.3, 0.3, 0.1}).at({1, 3, 100.5}), {.density = 3000});
    solver.advance(4);
    for (const auto& [body, half] : {std::pair(dry, 0.1), std::pair(sunk, 0.05)}) {
        const Motion motion = body.motion();
        EXPECT_NEAR(motion.position.z, 100 + 0.1 * motion.position.x + half, 0.015);
        EXPECT_LT(motion.velocity.length(), 0.3);
    }
    EXPECT_NEAR(dry.motion().position.x, 5, 0.3);
}

TEST(SheetBody, DriftsWithACurrentAndSharesItsMomentum) {
    Solver solver = lagoon({8, 8}, 1);
    solver.fillVelocity({0.5, 0});
    const Obstacle buoy(solver, Shape::sphere(0.3).at({4, 4, 1}), {.density = 500});
    const double before = solver.totals().momentum.x;
    solver.advance(40);
    EXPECT_NEAR(buoy.motion().velocity.x, 0.5, 0.05);
    const double taken =
        (before - solver.totals().momentum.x) / (buoy.info().mass * buoy.motion().velocity.x);
    EXPECT_GT(taken, 1); // its added mass takes some too
    EXPECT_LT(taken, 2.5);
}

TEST(SheetBody, ThatIsTiltedGetsLiftAndDrag) {
    Solver solver = lagoon({16, 8}, 3);
    const Obstacle foil(solver, Shape::box({0.5, 0.5, 0.02}).at({4, 4, 1.5}, Quat::about({0, 1, 0}, -0.3)),
                        {.velocity = {3, 0, 0}});
    solver.advance(0.5);
    const double lift = foil.force().z - 1000 * earthGravity * foil.info().volume;
    // Nearly all of the force is normal to the plate.
    EXPECT_NEAR(lift / (500 * 9 * 0.25 * std::sin(0.3) * std::cos(0.3)), 1, 0.2);
    EXPECT_NEAR(-foil.force().x / lift, std::tan(0.3), 0.2);
}

GF_FOR_EACH_SCHEME(SheetAndBody);

TEST_P(SheetAndBody, MakeABowWaveAndAWake) {
    Solver solver = lagoon({30, 12}, 1, GetParam());
    const Obstacle boat(solver, Shape::box({2, 1, 0.6}).at({5, 6, 1}), {.velocity = {2, 0, 0}});
    solver.advance(6);
    EXPECT_LT(boat.force().x, -100);
    const std::vector<float> levels = solver.sample(Field::level, std::array{Vec3{18.4, 6}, Vec3{15.8, 6}});
    EXPECT_GT(levels[0], levels[1] + 0.01);
    EXPECT_GT(solver.velocityAt({13, 6}).x, 0.1);
    EXPECT_NEAR(Liquid(solver).info().volume, 360, 1e-4);
}

TEST_P(SheetAndBody, ComeToRestAroundAPier) {
    Solver solver(pond({5, 4}), sheetOptions(GetParam()));
    setField(solver, Field::depth, [](Vec3 at) { return 1 + 0.01 * at.x; });
    const Obstacle pier(solver, Shape::box({1.5, 1, 3}).at({2, 1.7, 1}));
    const Obstacle pontoon(solver, Shape::box({1, 2, 0.6}).at({4, 2, 1}));
    solver.advance(10);
    const double early = solver.totals().kinetic_energy;
    solver.advance(60);
    EXPECT_LT(solver.totals().kinetic_energy, early);
}

TEST(SheetBody, AsAJetDrivesTheWater) {
    Solver solver = lagoon({8, 8}, 1);
    const Obstacle jet(solver, Shape::box({1, 1, 2}).at({4, 4, 0.5}),
                       {.velocity = {0, 0.8, 0}, .role = Role::jet});
    solver.advance(3);
    EXPECT_NEAR(solver.velocityAt({4, 4}).y, 0.8, 0.1);
    EXPECT_LT(jet.force().y, 0);
}

} // namespace
} // namespace gpufluid::testing
