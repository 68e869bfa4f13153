// What the lattice Boltzmann method does where bodies meet faces, and between frames. The conformance suite
// has the laws that it shares with the other methods.
#include "support/helpers.hpp"

namespace gpufluid::testing {
namespace {

TEST(Walls, APipeCarriesItsBoresInflow) {
    // A square bore of 6.6 by 5.3 cells in four meshes, whose walls pass between the cells.
    for (const Wall wall : {Wall::partial, Wall::curved}) {
        Lattice lattice = closedBox({24, 12, 12});
        lattice.setFace(Face::xMin, {Boundary::inflow, {0.02}}).setFace(Face::xMax, {Boundary::outflow});
        Solver solver(lattice, latticeUnits(0.02));
        for (const double y : {-3.4, 15.2})
            Obstacle(solver, Shape::mesh(boxTriangles({40, 12, 5.3}).mesh()).at({12, y, 6.2}),
                     {.wall = wall});
        for (const double z : {-2.45, 14.85})
            Obstacle(solver, Shape::mesh(boxTriangles({40, 20, 12}).mesh()).at({12, 6, z}), {.wall = wall});
        solver.step(1500);
        const std::vector<float> velocities = solver.read(Field::velocity);
        double flux = 0;
        for (size_t row = 0; row < 144; ++row) flux += velocities[3 * (24 * row + 20)];
        EXPECT_NEAR(flux / (0.02 * 6.6 * 5.3), 1, 0.02) << int(wall);
    }
}

TEST(Walls, APlungerThatComesThroughAWallDisplacesItsVolume) {
    for (const auto& [method, wall] : {std::pair{Method::lbm, Wall::partial},
                                       {Method::lbm, Wall::curved},
                                       {Method::smoke, Wall::partial}}) {
        Lattice lattice = closedBox({48, 20});
        SolverOptions options = latticeUnits();
        options.method = method;
        Solver solver(lattice.setFace(Face::xMax, {Boundary::outflow}), options);
        const Obstacle plunger(solver, Shape::box({60, 8}).at({-24, 10}),
                               {.wall = wall, .velocity = {0.005}});
        solver.step(3000);
        const gf_balance balance = solver.balance();
        EXPECT_NEAR(balance.outflow / (8 * 0.005 * 3000), 1, 0.01) << int(wall);
        EXPECT_NEAR(balance.error, 0, method == Method::lbm ? 1e-4 : 0.02);
    }
}

TEST(Walls, ASlitInRockHasItsPermeability) {
    SolverOptions options = latticeUnits(1.0 / 6);
    options.bodyForce = {1e-5};
    Solver solver(periodicBox({4, 20}), options);
    const Obstacle rock(solver, Shape::box({30, 16}).at({2, 0}), {.wall = Wall::curved});
    solver.step(500);
    const std::vector<float> velocities = solver.read(Field::velocity);
    double mean = 0;
    for (size_t cell = 0; cell < 80; ++cell) mean += velocities[3 * cell] / 80.0;
    EXPECT_NEAR(mean / 6 / 1e-5, 0.275, 1e-5); // the parabola, summed over four cells
}

TEST(Walls, ALidKeepsEachSideOfAPartitionItsMass) {
    Lattice lattice = closedBox({30, 12});
    Solver solver(lattice.setFace(Face::yMax, {.velocity = {0.05}}), latticeUnits());
    const Obstacle partition(solver, Shape::box({4, 30}).at({15, 6}), {.wall = Wall::curved});
    solver.step(4000);
    EXPECT_NEAR(solver.pressureAt({6.5, 4}), solver.pressureAt({23.5, 4}), 1e-6);
}

TEST(Walls, APivotNeedsAMeshAndSurvivesACheckpoint) {
    Solver solver(closedBox({24, 24}), latticeUnits()), later(closedBox({24, 24}), latticeUnits());
    EXPECT_THAT(refusal([&] { Obstacle(solver, Shape::sphere(2).about({1, 0})); }), HasSubstr("only a mesh"));
    const Shape door = Shape::mesh(boxTriangles({8, 3, 1}, {4, 0, 0.5}).mesh());
    EXPECT_THAT(refusal([&] { Obstacle(solver, door.about({NAN, 0})); }), HasSubstr("pivot"));
    // Its pivot lies on its underside, which leaves its section where it is.
    const Obstacle hinged(solver, door.about({}).at({12, 12}), {.angularVelocity = {0, 0, pi / 400}});
    solver.step(200);
    load(later, save(solver));
    const std::vector<Vec3> points{{12, 17}, {12, 9}};
    EXPECT_THAT(later.sample(Field::solidFraction, points), ::testing::ElementsAre(1, 0));
    EXPECT_LT((hinged.motion().position - Vec3{12, 12}).length(), 1e-12);
}

TEST(Frames, ALedBodyIsAtItsTargetAndThenRests) {
    Solver solver(closedBox({40, 20}), latticeUnits());
    Obstacle ball(solver, Shape::sphere(3).at({10, 10}));
    for (int frame = 1; frame <= 30; ++frame) {
        ball.moveTo({10 + 0.05 * 1.4 * frame, 10}, Quat::about({0, 0, 1}, 0.01 * 1.4 * frame));
        solver.advance(1.4);
        EXPECT_NEAR(ball.motion().position.x, 10 + 0.05 * 1.4 * frame, 1e-12);
        EXPECT_NEAR(ball.motion().velocity.x, 0.05, 1e-12);
        EXPECT_NEAR(ball.motion().angularVelocity.z, 0.01, 1e-12);
    }
    solver.advance(3);
    EXPECT_NEAR(ball.motion().position.x, 12.1, 1e-12);
    EXPECT_EQ(ball.motion().velocity.x, 0);
}

TEST(Frames, AFlowThatIsScrolledKeepsItsEnergy) {
    const auto energyIf = [](bool scrolls) {
        Solver solver(periodicBox({48, 32}), latticeUnits(0.002));
        Scalars(solver).splat({.position = {20, 16}, .radius = 8, .velocity = {0.08, 0.02}});
        for (int frame = 0; frame < 24; ++frame) {
            solver.step(10);
            for (const Field field : {Field::velocity, Field::pressure}) {
                if (!scrolls) continue;
                std::vector<float> values = solver.read(field);
                std::rotate(values.begin(), values.begin() + std::ssize(values) / 32, values.end());
                solver.write(field, values);
            }
        }
        return solver.totals().kinetic_energy;
    };
    EXPECT_NEAR(energyIf(true) / energyIf(false), 1, 0.02);
}

TEST(Frames, WritingRestLeavesNothingOfTheOldFlow) {
    Solver solver(periodicBox({16, 16, 8}), latticeUnits(0.002));
    stir(solver);
    solver.step(30);
    solver.write(Field::pressure, std::vector<float>(solver.info().cells));
    solver.write(Field::velocity, std::vector<float>(3 * solver.info().cells));
    solver.step(5);
    EXPECT_LT(solver.totals().max_speed, 1e-7);
}

} // namespace
} // namespace gpufluid::testing
