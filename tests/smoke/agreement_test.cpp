// The back end under test against the reference.
#include "rooms.hpp"

namespace gpufluid::testing {
namespace {

/// Builds a scene twice, with some of every scalar, and compares the two after some steps.
void expectSameSmoke(const Lattice& lattice, SolverOptions options, double tolerance,
                     const std::function<std::vector<Obstacle>(Solver&)>& prepare) {
    std::vector<std::vector<Load>> loads;
    const auto run = [&](Backend backend) {
        options.backend = backend;
        Solver solver(lattice, options);
        stir(solver);
        Scalars(solver).configure(
            {.diffusivity = 0.01, .thermalDiffusivity = 0.3, .dissipation = 0.01, .weight = 0.1});
        const std::vector<Obstacle> obstacles = prepare(solver);
        Emitter(solver, Shape::sphere(2.2).at({4, 3, 2}),
                {.density = 0.2, .temperature = 3, .color = {1, 0.5, 0.2}});
        Scalars(solver).splat({{9, 5, 2}, 4, {0.1, -0.05}, 1, 10, {0, 1, 1}});
        solver.step(4);
        loads.push_back(Obstacle::loads(obstacles));
        return solver;
    };
    const Solver expected = run(Backend::reference);
    const Solver solver = run(backendUnderTest());
    for (const Field field : {Field::velocity, Field::pressure})
        EXPECT_LT(relativeL2(solver.read(field), expected.read(field)), tolerance) << "field " << int(field);
    for (const Field field : {Field::density, Field::color, Field::temperature})
        EXPECT_LT(relativeL2(readOpenPart(solver, field), readOpenPart(expected, field)), tolerance)
            << "field " << int(field);
    EXPECT_LT((solver.velocityAt({4, 3, 2}) - expected.velocityAt({4, 3, 2})).length(), 0.1 * tolerance);
    for (size_t index = 0; index < loads[0].size(); ++index)
        EXPECT_LT((loads[1][index].force - loads[0][index].force).length(),
                  10 * tolerance * loads[0][index].force.length());
    EXPECT_NE(solver.stateHash(), 0U);
}

Lattice heatedDuct(double depth, VelocitySet set = VelocitySet::automatic) {
    Lattice lattice({.size = {19, 10, depth},
                     .cellSize = 1,
                     .gravity = {0, -5e-3},
                     .periodic = {false, false, true},
                     .velocitySet = set});
    lattice
        .setFace(Face::xMin,
                 {.type = Boundary::inflow, .velocity = {0.05}, .profile = Profile::parabolic, .rampTime = 3})
        .setFace(Face::xMax, {.type = Boundary::outflow})
        .setFace(Face::yMax, {.velocity = {0.04}, .slip = 0.3});
    return lattice;
}

std::vector<Obstacle> furnishDuct(Solver& solver) {
    Scalars(solver).setFace(Face::yMin, {5});
    Scalars(solver).setFace(Face::xMin, {.density = 0.5});
    return {Obstacle(solver, Shape::sphere(2.3).at({13.2, 5.1, 2}), {.velocity = {-0.03, 0.01}})};
}

TEST(SmokeAgreement, InADuctWithABody) {
    for (const double depth : {0, 5}) expectSameSmoke(heatedDuct(depth), smokeUnits(0.3), 2e-4, furnishDuct);
}

TEST(SmokeAgreement, InAFastPeriodicFlowWithConfinement) {
    for (const Vec3 size : {Vec3{53, 9}, Vec3{35, 6, 5}})
        expectSameSmoke(periodicBox(size), smokeUnits(0.01), 2e-4, [&](Solver& solver) {
            Smoke(solver).configure(
                {.advection = size.z > 0 ? Advection::macCormack : Advection::semiLagrangian,
                 .vorticityConfinement = 0.1});
            Scalars(solver).splat({.position = {20, 3, 2}, .radius = 30, .velocity = {-3.3, 1.2}});
            return std::vector<Obstacle>{};
        });
}

TEST(SmokeAgreement, InAClosedBoxWithAJetAndAFreeBody) {
    expectSameSmoke(Lattice({.size = {50, 13}, .cellSize = 1, .gravity = {0, -5e-3}}), smokeUnits(), 2e-4,
                    [](Solver& solver) {
                        return std::vector{Obstacle(solver, Shape::box({3, 3}).at({20, 6}),
                                                    {.velocity = {0.4, 0.1}, .role = Role::jet}),
                                           Obstacle(solver, Shape::sphere(3).at({40, 6.2}), {.density = 2})};
                    });
}

TEST(SmokeAgreement, InLongStepsThatConserve) {
    expectSameSmoke(periodicBox({21, 6, 5}), smokeUnits(0.01), 2e-4, [](Solver& solver) {
        Scalars(solver).splat({.position = {10, 3, 2}, .radius = 6, .velocity = {-9, 4}});
        return std::vector<Obstacle>{};
    });
}

TEST(SmokeAgreement, BehindAFastBodyAndACoveredInflowWithAWrittenVelocity) {
    expectSameSmoke(heatedDuct(0), smokeUnits(0.01), 2e-4, [](Solver& solver) {
        Obstacle(solver, Shape::box({4, 5.4}).at({0, 0}));
        Scalars(solver).setFace(Face::xMin, {.density = 0.5});
        solver.step();
        std::vector<float> velocity = solver.read(Field::velocity);
        for (float& component : velocity) component *= 0.8F;
        solver.write(Field::velocity, velocity);
        return std::vector{Obstacle(solver, Shape::sphere(1.2).at({3.1, 7.2}), {.velocity = {3.3, -0.2}})};
    });
}

TEST(LatticeScalarsAgreement, OnEveryLatticeAndPrecision) {
    for (const VelocitySet set :
         {VelocitySet::d2q9, VelocitySet::d3q15, VelocitySet::d3q19, VelocitySet::d3q27}) {
        for (const Precision precision : {Precision::fp32, Precision::fp16}) {
            SolverOptions options = latticeUnits();
            options.precision = precision;
            expectSameSmoke(heatedDuct(set == VelocitySet::d2q9 ? 0 : 3, set), options,
                            precision == Precision::fp16 ? 5e-3 : 1e-4, furnishDuct);
        }
    }
}

} // namespace
} // namespace gpufluid::testing
