// Drops and foam.
#include "ponds.hpp"

namespace gpufluid::testing {
namespace {

constexpr double boreVolume = 4 * (3 * 1.5 + 9 * 0.2);

Solver bore(const SolverOptions& options = sheetOptions()) {
    Solver solver(Lattice({.size = {12, 4}, .cellSize = 0.125, .periodic = {false, true}}), options);
    setField(solver, Field::depth, [](Vec3 at) { return at.x < 3 ? 1.5 : 0.2; });
    return solver;
}

TEST(Spray, IsThrownByABoreAndNotByASwell) {
    Solver solver = bore();
    ParticleCoupler spray(solver, {.coupling = Coupling::spray});
    solver.advance(0.6);
    ASSERT_GT(spray.count(), 100U);
    const std::vector<float> positions = spray.read(Attribute::position),
                             velocities = spray.read(Attribute::velocity);
    for (size_t drop = 0; drop < spray.count(); ++drop) {
        EXPECT_NEAR(positions[3 * drop], 5.3, 1.2);
        EXPECT_GT(velocities[3 * drop], 0);
    }
    EXPECT_NEAR(Liquid(solver).info().in_transit / (double(spray.count()) * spray.read(Attribute::volume)[0]),
                1, 1e-6);
    EXPECT_NEAR(Liquid(solver).info().volume / boreVolume, 1, 1e-7);

    Solver calm = bore();
    setField(calm, Field::depth, [](Vec3 at) { return 1 + 0.02 * std::cos(at.x); });
    const ParticleCoupler none(calm, {.coupling = Coupling::spray});
    calm.advance(1);
    EXPECT_EQ(none.count(), 0U);
}

TEST(Spray, TakesItsMomentumFromTheSheet) {
    Solver solver(Lattice({.size = {12, 2}, .cellSize = 0.125, .periodic = {true, true}}), sheetOptions());
    setField(solver, Field::depth, [](Vec3 at) { return at.x < 3 ? 1.5 : 0.2; });
    solver.write(Field::velocity,
                 tabulate(solver, Field::velocity, [](Vec3 at) { return Vec3{at.x < 3 ? 2.0 : 0.0}; }));
    const ParticleCoupler spray(solver, {.coupling = Coupling::spray, .share = 0.3});
    const double before = solver.totals().momentum.x;
    solver.advance(1);
    EXPECT_GT(spray.count(), 100U);
    EXPECT_NEAR(solver.totals().momentum.x / before, 1, 1e-4);
}

TEST(Spray, StopsWhenItsPoolIsFullAndLosesNothing) {
    std::string warnings;
    SolverOptions options = sheetOptions();
    options.log = warningsInto(warnings);
    Solver solver = bore(options);
    {
        ParticleCoupler spray(solver, {.coupling = Coupling::spray, .capacity = 50});
        solver.advance(0.6);
        EXPECT_EQ(spray.count(), 50U);
        EXPECT_THAT(warnings, HasSubstr("pool of 50 drops was full"));
        EXPECT_THAT(refusal([&] {
                        spray.seed(Shape::sphere(1).at({6, 2, 3}), 1);
                    }),
                    HasSubstr("room for 0 more"));
        EXPECT_THAT(refusal([&] { ParticleCoupler(solver, {.coupling = Coupling::external}); }),
                    HasSubstr("already"));
    }
    EXPECT_EQ(Liquid(solver).info().in_transit, 0);
    EXPECT_NEAR(Liquid(solver).info().volume / boreVolume, 1, 1e-7);
}

TEST(Spray, FallsFreelyAndWetsDryGround) {
    Solver solver(pond({4, 4}), sheetOptions(Scheme::finiteVolume, 0.03));
    ParticleCoupler spray(solver, {.coupling = Coupling::spray, .dropVolume = 1e-4});
    spray.add(std::array{Vec3{2, 2, 5}});
    spray.seed(Shape::cylinder(0.5, 1).at({2, 2, 4}), 999);
    solver.advance(0.5);
    EXPECT_NEAR(spray.read(Attribute::position)[2], 5 - earthGravity / 8, 1e-5);
    solver.advance(1);
    EXPECT_EQ(spray.count(), 0U);
    EXPECT_NEAR(Liquid(solver).info().volume, 0.1, 1e-7);
    EXPECT_GT(Liquid(solver).depthAt({2, 2}), 0.01);
    EXPECT_LT(imbalance(Liquid(solver)), 1e-6);
}

TEST(Spray, CanBeTheCallersOwn) {
    Solver solver = bore();
    ParticleCoupler own(solver, {.coupling = Coupling::external});
    solver.advance(0.4);
    std::vector<Particle> particles = own.take();
    ASSERT_GT(particles.size(), 100U);
    EXPECT_EQ(own.count(), 0U);
    const double taken = double(particles.size()) * particles[0].volume;
    EXPECT_NEAR(Liquid(solver).info().volume, boreVolume - taken, 1e-5);

    for (Particle& particle : particles) particle.position = {11.0625, 2.0625, 0};
    own.land(particles);
    EXPECT_NEAR(Liquid(solver).depthAt({11.0625, 2.0625}), 0.2 + 64 * taken, 1e-4);
    EXPECT_NEAR(Liquid(solver).info().volume, boreVolume, 1e-5);
    EXPECT_THAT(refusal([&] {
                    own.land(std::array{Particle{{13, 0, 0}, {}, 1}});
                }),
                HasSubstr("outside the domain"));
}

TEST(Foam, DriftsAndFades) {
    Solver solver(Lattice({.size = {16, 2}, .cellSize = 0.125, .periodic = {true, true}}), sheetOptions());
    ShallowWater(solver).fill(1);
    solver.fillVelocity({1, 0});
    ParticleCoupler spray(solver, {.coupling = Coupling::spray, .foamLifetime = 4});
    std::vector<Particle> line;
    for (int row = 0; row < 16; ++row) line.push_back({{3.0625, 0.125 * row + 0.06, 1}, {1, 0, 0}, 1e-4});
    spray.land(line);
    solver.advance(4);
    const std::vector<float> foam = solver.read(Field::foam);
    double sum = 0, moment = 0;
    for (int x = 0; x < 128; ++x) sum += foam[size_t(x)], moment += foam[size_t(x)] * 0.125 * (x + 0.5);
    EXPECT_NEAR(moment / sum, 7.06, 0.1);
    EXPECT_LT(sum, std::exp(-1));
    EXPECT_GT(sum, 0.2); // its faintest fringes are dropped
}

} // namespace
} // namespace gpufluid::testing
