// Every feature against the reference back end. Each executable that links this names the back end to test.
#include "support/agreement.hpp"

namespace gpufluid::testing {
namespace {

using Script = std::function<std::vector<float>(Solver&)>;

/// Runs a script on both back ends, and compares their fields and whatever it returns.
void expectAgreement(const Lattice& lattice, SolverOptions options, const Script& script,
                     double tolerance = 1e-5) {
    options.backend = Backend::reference;
    Solver reference(lattice, options);
    options.backend = backendUnderTest();
    Solver solver(lattice, options);
    const std::vector<float> expected = script(reference);
    const std::vector<float> values = script(solver);
    if (!expected.empty()) {
        EXPECT_LT(relativeL2(values, expected), tolerance);
    }
    for (const Field field : {Field::velocity, Field::pressure})
        EXPECT_LT(relativeL2(solver.read(field), reference.read(field)), tolerance) << "field " << int(field);
}

std::vector<float> loadsOf(std::span<const Obstacle> obstacles) {
    std::vector<float> values;
    for (const Load& load : Obstacle::loads(obstacles))
        for (int axis = 0; axis < 3; ++axis)
            values.insert(values.end(), {float(load.force[axis]), float(load.torque[axis])});
    return values;
}

/// Two domains that have every kind of face between them, meeting every other at an edge.
Lattice withFaces(VelocitySet set, bool isOpen) {
    const bool is2d = set == VelocitySet::d2q9;
    Lattice lattice({.size = {isOpen ? 19.0 : 34.0, 7, is2d ? 0.0 : 5.0},
                     .cellSize = 1,
                     .periodic = {!isOpen},
                     .velocitySet = set});
    lattice.setFace(Face::yMax, {.velocity = {0.04}, .slip = isOpen ? 0.3 : 0});
    if (!is2d) lattice.setFace(Face::zMin, {.type = Boundary::slip});
    if (!isOpen) return lattice;
    lattice.setFace(
        Face::xMin,
        {.type = Boundary::inflow, .velocity = {0.05, 0.01}, .profile = Profile::parabolic, .rampTime = 6});
    lattice.setFace(Face::xMax, {.type = Boundary::outflow, .pressure = 1e-3});
    if (!is2d) lattice.setFace(Face::zMax, {.type = Boundary::outflow});
    return lattice;
}

using Variant = std::tuple<VelocitySet, Collision, Precision>;
class EveryVariant : public ::testing::TestWithParam<Variant> {
    void SetUp() override { skipWithoutBackend(); }
};

TEST_P(EveryVariant, AgreesWithTheReference) {
    const auto [set, collision, precision] = GetParam();
    for (const bool isOpen : {false, true}) {
        SolverOptions options = latticeUnits(0.02);
        options.precision = precision;
        options.lbm = {.collision = collision, .smagorinsky = isOpen ? 0.2 : 0};
        options.bodyForce = {isOpen ? 0 : 1e-4, isOpen ? 0 : -2e-4};
        const Script script = [](Solver& solver) {
            stir(solver);
            const Obstacle ball(solver, Shape::sphere(2.2).at({15.6, 3.2, 2.4}), {.velocity = {0.02}});
            solver.step(4);
            solver.step(7);
            return loadsOf({&ball, 1});
        };
        expectAgreement(withFaces(set, isOpen), options, script, precision == Precision::fp16 ? 2e-3 : 1e-5);
    }
}

INSTANTIATE_TEST_SUITE_P(Lbm, EveryVariant,
                         ::testing::Combine(::testing::Values(VelocitySet::d2q9, VelocitySet::d3q15,
                                                              VelocitySet::d3q19, VelocitySet::d3q27),
                                            ::testing::Values(Collision::bgk, Collision::trt,
                                                              Collision::regularized),
                                            ::testing::Values(Precision::fp32, Precision::fp16)));

class Agreement : public ::testing::Test {
    void SetUp() override { skipWithoutBackend(); }
};

TEST_F(Agreement, DomainsOfAnySize) {
    for (const Vec3 size : {Vec3{1, 3, 2}, {2, 1, 3}, {16, 2, 1}, {17, 3, 3}, {33, 4}, {3, 200}}) {
        for (const bool periodic : {false, true}) {
            SCOPED_TRACE(size.x);
            expectAgreement(periodic ? periodicBox(size) : closedBox(size), latticeUnits(),
                            [](Solver& solver) {
                                stir(solver);
                                solver.step(5);
                                return std::vector<float>{};
                            });
        }
    }
}

TEST_F(Agreement, EveryShapeAndWall) {
    const Quat tilt = Quat::about({1, 2, 3}, 0.7);
    for (const Wall wall : {Wall::partial, Wall::curved}) {
        expectAgreement(periodicBox({24, 12, 10}), latticeUnits(), [&](Solver& solver) {
            stir(solver);
            const ObstacleOptions moving{
                .wall = wall, .velocity = {0.02, 0.01}, .angularVelocity = {0.003, 0, 0.005}};
            const std::vector obstacles{
                Obstacle(solver, Shape::box({4, 3, 5}).at({0.7, 3.1, 4.2}, tilt), moving),
                Obstacle(solver, Shape::cylinder(2.1, 5).at({6.2, 8.3, 5.1}, tilt), {.wall = wall}),
                Obstacle(solver, Shape::capsule(1.6, 3).at({8.1, 7.2, 5.3}, tilt), moving),
                Obstacle(solver, Shape::mesh(sphereTriangles(2.6, 5).mesh()).at({13.3, 0.4, 5.2}),
                         {.wall = wall}),
                Obstacle(solver, Shape::mesh(boxTriangles({3, 4, 3}).mesh()).at({18.4, 6.3, 9.1}, tilt),
                         moving)};
            solver.step(6);
            return loadsOf(obstacles);
        });
    }
}

TEST_F(Agreement, BodiesOnOpenFaces) {
    for (const Wall wall : {Wall::partial, Wall::curved}) {
        expectAgreement(withFaces(VelocitySet::d3q19, true), latticeUnits(), [&](Solver& solver) {
            stir(solver);
            const std::vector obstacles{
                Obstacle(solver, Shape::mesh(boxTriangles({30, 3.2, 4}).mesh()).at({9, 1, 4.1}),
                         {.wall = wall}),
                Obstacle(solver, Shape::sphere(1.9).at({0.3, 5.2, 1.8}), {.wall = wall, .velocity = {0.02}})};
            solver.step(5);
            std::vector<float> velocities = solver.read(Field::velocity);
            velocities[3 * 47] += 0.01F;
            solver.write(Field::velocity, velocities);
            solver.step(4);
            solver.check();
            const gf_balance balance = solver.balance();
            EXPECT_LT(std::abs(balance.error), 1e-7 * balance.mass);
            std::vector<float> values = loadsOf(obstacles);
            values.insert(values.end(),
                          {float(balance.inflow), float(balance.outflow), float(solver.findings().size()),
                           100 * float(solver.pressureAt({9.2, 2.6, 3.3}))});
            return values;
        });
    }
}

TEST_F(Agreement, FreeDeformingPorousAndJets) {
    const Lattice lattice({.size = {24, 10, 10}, .cellSize = 1, .gravity = {0, 0, -2e-4}});
    for (const Wall wall : {Wall::partial, Wall::curved}) {
        expectAgreement(lattice, latticeUnits(), [&](Solver& solver) {
            stir(solver);
            std::vector obstacles{
                Obstacle(solver, Shape::mesh(sphereTriangles(2.5, 4).mesh()).at({12.2, 5.1, 5.3}),
                         {.wall = wall}),
                Obstacle(solver, Shape::box({3, 3, 3}).at({4.3, 5.2, 2.2}, Quat::about({0, 1, 0}, 0.5)),
                         {.wall = wall, .density = 3}),
                Obstacle(solver, Shape::sphere(2).at({19, 3, 5}), {.porosity = 0.8}),
                Obstacle(solver, Shape::sphere(2).at({20, 7, 5}),
                         {.velocity = {0, 0, 0.05}, .role = Role::jet})};
            obstacles[0].setVertices(sphereTriangles(2.8, 4).vertices);
            solver.step(8);
            return loadsOf(obstacles);
        });
    }
}

TEST_F(Agreement, FieldsSamplesAndTracers) {
    expectAgreement(tunnel({20, 8, 6}, 0.04), latticeUnits(), [](Solver& solver) {
        stir(solver);
        solver.write(Field::solidFraction, tabulate(solver, Field::solidFraction, [](Vec3 p) {
                         return Vec3{p.x > 9 && p.x < 12 && p.y < 4 ? 0.9 : 0};
                     }));
        ParticleCoupler tracers(solver, {.lifetime = 15});
        tracers.seed(Shape::sphere(3).at({6, 4, 3}), 50);
        solver.step(20);
        std::vector<float> values;
        const auto keep = [&](const std::vector<float>& more) {
            const float largest =
                std::abs(*std::ranges::max_element(more, {}, [](float value) { return std::abs(value); }));
            for (const float value : more) values.push_back(value / largest);
        };
        const std::vector<Vec3> points{{3.3, 7.9, 0.1}, {10.2, 3.8, 2}};
        for (const Field field : {Field::vorticity, Field::qCriterion, Field::solidFraction}) {
            keep(solver.read(field));
            keep(solver.sample(field, points));
        }
        keep(tracers.read(Attribute::position));
        keep(tracers.read(Attribute::velocity));
        keep({float(solver.totals().kinetic_energy), float(solver.totals().momentum.y)});
        return values;
    });
}

} // namespace
} // namespace gpufluid::testing
