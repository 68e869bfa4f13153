// How particles come, go and are read.
#include "jars.hpp"

namespace gpufluid::testing {
namespace {

GF_FOR_EACH_PRESSURE_SOLVER(Sph);

TEST_P(Sph, IsTheSameOnAnyNumberOfThreads) {
    const auto hash = [](int threads) {
        SolverOptions options = sphOptions(GetParam());
        options.threads = threads;
        Solver solver(jar({0.4, 0.24, 0.3}), options);
        const Obstacle ball(solver, Shape::sphere(0.04).at({0.25, 0.1, 0.1}), {.density = 600});
        Liquid(solver).add(block({}, {0.26, 0.24, 0.22}), {0.5, 0, 0});
        Source::tap(solver, Shape::sphere(0.02).at({0.33, 0.1, 0.2}), {0, 0, -1});
        solver.step(12);
        return solver.stateHash();
    };
    EXPECT_EQ(hash(1), hash(3));
}

TEST_P(Sph, KeepsEachParticlesIdColourAndValue) {
    Solver solver(jar({0.2, 0.06, 0.1}), sphOptions(GetParam()));
    Particles water(solver);
    water.emit(block({}, {0.05, 0.06, 0.08}), {.color = {1, 0, 0}, .value = 7});
    solver.advance(0.05);
    water.emit(std::array{0.15F, 0.03F, 0.09F, 0.18F, 0.03F, 0.09F},
               std::array{0.0F, 0.0F, 0.0F, -1.0F, 0.0F, 0.0F}, std::array{1.5F, -2.5F},
               {.color = {0, 1, 0}});
    solver.advance(0.02);
    EXPECT_NEAR(byId(water, Attribute::position)[3 * 240 + 2], 0.09 - 9.81 * 0.02 * 0.02 / 2, 4e-4);
    solver.advance(0.2);
    std::vector<float> values(240, 7);
    values.insert(values.end(), {1.5F, -2.5F});
    EXPECT_EQ(byId(water, Attribute::value), values);
    EXPECT_FLOAT_EQ(byId(water, Attribute::color)[3 * 241 + 1], 1);
    EXPECT_NEAR(byId(water, Attribute::age)[241], 0.22, 1e-6);
    EXPECT_NEAR(solver.totals().mass, 242e-3, 1e-9);
}

TEST_P(Sph, IsNotBlownApartByOverlaps) {
    Solver solver(jar({0.2, 0.1, 0.3}), sphOptions(GetParam()));
    Particles water(solver);
    water.add(block({}, {0.15, 0.1, 0.05}));
    water.add(block({0.05, 0, 0}, {0.2, 0.1, 0.05}));
    EXPECT_EQ(water.count(), 1000U);
    const std::vector<float> twins = water.read(Attribute::position);
    water.emit(std::span(twins).first(900));
    water.emit(std::vector<float>(3 * 20, 0.03F));
    for (int round = 0; round < 10; ++round) {
        solver.advance(0.04);
        EXPECT_LT(solver.totals().max_speed, 1.2);
        EXPECT_EQ(countWhere(water, [](Vec3 at) { return at.z > 0.13; }), 0U);
    }
}

TEST_P(Sph, StaysSlowerThanItsOwnFlowWhenGivenManyTimesOver) {
    for (const int copies : {3, 4, 6}) {
        Solver solver(jar({0.06, 0.06, 0.3}), sphOptions(GetParam()));
        Particles water(solver);
        water.add(block({}, {0.06, 0.06, 0.03}));
        const std::vector<float> positions = water.read(Attribute::position);
        for (int copy = 1; copy < copies; ++copy) water.emit(positions);
        for (int round = 0; round < 5; ++round) {
            solver.advance(0.01);
            ASSERT_LT(solver.totals().max_speed, solver.info().max_speed) << copies << " copies";
        }
    }
}

TEST_P(Sph, TakesHosesThatCoincide) {
    Solver solver(jar({0.2, 0.2, 0.4}), sphOptions(GetParam()));
    const Shape nozzle = Shape::box({0.04, 0.04, 0.01}).at({0.1, 0.1, 0.35});
    const Source first = Source::tap(solver, nozzle, {0, 0, -1}),
                 second = Source::tap(solver, nozzle, {0, 0, -1});
    solver.advance(0.1);
    EXPECT_NEAR((first.volume() + second.volume()) / (0.04 * 0.04 * 0.1), 1, 0.01);
    EXPECT_LT(solver.totals().max_speed, 2.2);
}

TEST(SphHose, IsAimedSwitchedAndRefilled) {
    Solver solver(jar({0.6, 0.6, 0.6}, 0), sphOptions());
    const Shape nozzle = Shape::cylinder(0.02, 0.01).at({0.3, 0.3, 0.3});
    Source hose(solver, nozzle, {.velocity = {0, 0, 1}, .value = 3});
    hose.refill(60 * particleVolume);
    solver.advance(0.1);
    EXPECT_NEAR(hose.volume(), 60 * particleVolume, 1e-12);
    hose.setEnabled(false);
    hose.refill(HUGE_VAL);
    solver.advance(0.02);
    EXPECT_EQ(solver.info().particles, 60U);

    hose.aim(nozzle.at({0.3, 0.1, 0.3}, Quat::about({0, 1, 0}, pi / 2)), {-2, 0, 0});
    hose.setEnabled(true);
    solver.advance(0.1);
    const Particles water(solver);
    EXPECT_NEAR(double(countWhere(water, [](Vec3 at) { return at.x < 0.305 && at.y < 0.15; })), 20 * 4 * pi,
                2);
    EXPECT_EQ(water.read(Attribute::value), std::vector<float>(water.count(), 3));
    EXPECT_DOUBLE_EQ(water.info().tapped, water.info().volume);
}

TEST(SphCapacity, ReportsWhenItIsFull) {
    std::string warnings;
    SolverOptions options = sphOptions();
    options.sph.capacity = 100;
    options.log = warningsInto(warnings);
    Solver solver(jar({0.1, 0.1, 0.2}), options);
    Particles water(solver);
    EXPECT_THAT(refusal([&] {
                    water.add(block({}, {0.1, 0.1, 0.02}));
                }),
                HasSubstr("200 more particles do not fit beside 0 in the capacity of 100"));
    Source::tap(solver, Shape::box({0.03, 0.03, 0.01}).at({0.05, 0.05, 0.15}), {0, 0, -1});
    solver.advance(0.05);
    EXPECT_EQ(water.sphInfo().is_full, 0);
    solver.advance(0.2);
    EXPECT_EQ(water.sphInfo().is_full, 1);
    EXPECT_EQ(water.count(), 100U);
    EXPECT_THAT(warnings, HasSubstr("capacity of 100 particles was full"));
}

TEST(SphFaces, FeedAndLetOutWithEveryParticleAccountedFor) {
    Lattice lattice = jar({0.2, 0.05, 0.04});
    Solver solver(lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.5}})
                      .setFace(Face::xMax, {.type = Boundary::outflow}),
                  sphOptions());
    const Source sink = Source::drain(solver, block({0.1, 0, 0}, {0.12, 0.02, 0.01}));
    solver.advance(1);
    const gf_liquid_info info = Liquid(solver).info();
    EXPECT_NEAR(info.inflow / (0.5 * 0.05 * 0.04), 1, 0.002);
    EXPECT_GT(std::min(info.outflow, sink.volume()), 100 * particleVolume);
    EXPECT_NEAR(info.inflow - info.outflow - info.drained, info.volume, 1e-12);
}

TEST_P(Sph, TensionRoundsACubeAndBeadsOnAFloorThatItDoesNotWet) {
    const auto settle = [](Vec3 centre, double angle) {
        SolverOptions options = sphOptions(GetParam());
        options.viscosity = 2e-4;
        options.freeSurface = {.surfaceTension = 1, .contactAngle = angle};
        Solver solver(jar({0.24, 0.24, 0.24}, 0), options);
        Particles drop(solver);
        drop.add(Shape::box({0.08, 0.08, 0.08}).at(centre));
        solver.advance(1);
        return solver;
    };
    const Vec3 middle{0.12, 0.12, 0.12};
    Solver ball = settle(middle, pi / 2);
    EXPECT_EQ(countWhere(Particles(ball), [&](Vec3 at) { return (at - middle).length() > 0.0496; }), 0U);

    // A cap with this contact angle has the volume of the cube.
    const double angle = 5 * pi / 6;
    const double height = 0.08 * std::cbrt(3 * (1 - std::cos(angle)) / (pi * (2 + std::cos(angle))));
    Solver bead = settle({0.12, 0.12, 0.04}, angle), puddle = settle({0.12, 0.12, 0.04}, pi / 2);
    EXPECT_NEAR(Liquid(bead).depthAt({0.12, 0.12, 0}), height, spacing);
    EXPECT_LT(Liquid(puddle).depthAt({0.12, 0.12, 0}), height - 2 * spacing);
}

TEST(SphFields, AreSmoothedFromTheParticles) {
    Solver solver(jar({0.2, 0.2, 0.2}), sphOptions());
    Particles water(solver);
    water.add(block({}, {0.2, 0.2, 0.03}));
    water.add(Shape::mesh(sphereTriangles(0.051).mesh()).at({0.1, 0.1, 0.12}));
    solver.fillVelocity({0.1, 0.2, 0});
    EXPECT_NEAR(water.info().volume / (0.0012 + 4 * pi / 3 * std::pow(0.051, 3)), 1, 0.01);
    EXPECT_NEAR(water.depthAt({0.01, 0.02, 0}), 0.03, 2e-4);
    EXPECT_NEAR(water.depthAt({0.1, 0.1, 0}), 0.13, 3e-3);
    EXPECT_NEAR(solver.velocityAt({0.1, 0.1, 0.12}).y, 0.2, 1e-6);
    const Surface surface = water.surface();
    for (size_t vertex = 0; vertex < surface.positions.size(); vertex += 3) {
        const Vec3 arm =
            Vec3{surface.positions[vertex], surface.positions[vertex + 1], surface.positions[vertex + 2]} -
            Vec3{0.1, 0.1, 0.12};
        EXPECT_TRUE(arm.z < -0.085 || std::abs(arm.length() - 0.05) < 0.005);
    }
    EXPECT_GT(surface.indices.size(), 3000U);
}

TEST(SphAsSpray, FillsAPondFromAHose) {
    Solver air(
        Lattice({.size = {2, 2, 1.5}, .cellSize = 0.05, .origin = {1, 1, -0.5}, .gravity = {0, 0, -9.81}}),
        sphOptions());
    Solver pond(Lattice({.size = {4, 4}, .cellSize = 0.125}),
                {.method = Method::shallowWater, .backend = Backend::cpu, .threads = 1});
    const ParticleCoupler spray(pond, {.coupling = Coupling::spray, .partner = &air});
    const Source hose = Source::tap(air, Shape::sphere(0.1).at({1.3, 2, 0.6}), {1.5, 0, 1});
    pond.advance(2);
    EXPECT_NEAR(air.time(), 2, 1e-9);
    EXPECT_GT(Liquid(pond).info().volume, 0.6 * hose.volume());
    EXPECT_NEAR((Liquid(pond).info().volume + Liquid(air).info().volume) / hose.volume(), 1, 1e-5);

    // And a bore throws its spray into the air.
    Liquid(pond).add(Shape::box({1, 4, 1.2}).at({0.5, 2, 0}));
    const double before = Liquid(pond).info().volume + Liquid(air).info().volume - hose.volume();
    pond.advance(0.4);
    EXPECT_GT(Liquid(pond).info().drained, 0);
    EXPECT_NEAR((Liquid(pond).info().volume + Liquid(air).info().volume - hose.volume()) / before, 1, 1e-6);
}

TEST(SphRefuses, WhatItCannotCarry) {
    EXPECT_THAT(refusal([] {
                    Solver(Lattice({.size = {1, 1}, .cellSize = 0.1}), sphOptions());
                }),
                HasSubstr("3D domain"));
    EXPECT_THAT(refusal(
                    [] {
                        Solver(jar({1e3, 1e3, 1e3}), sphOptions());
                    },
                    GF_ERROR_OUT_OF_MEMORY),
                HasSubstr("would fit"));
    Solver solver(jar({0.1, 0.1, 0.1}), sphOptions());
    Particles water(solver);
    EXPECT_THAT(refusal([&] {
                    water.emit(std::array{0.0F, 0.0F, 0.0F, 0.0F, NAN, 0.0F});
                }),
                HasSubstr("position of particle 1"));
    EXPECT_THAT(refusal([&] { water.emit(std::array{0.2F, 0.0F, 0.0F}); }), HasSubstr("outside the domain"));
    EXPECT_THAT(refusal([&] { water.emit(Shape::sphere(0.1), {.color = {2, 0, 0}}); }), HasSubstr("color"));
    EXPECT_EQ(water.count(), 0U);
    solver.advance(0.1);
    EXPECT_EQ(solver.totals().mass, 0);
    EXPECT_THAT(refusal(
                    [] {
                        Solver plain(jar({0.1, 0.1, 0.1}));
                        (void)Particles(plain).count();
                    },
                    GF_ERROR_UNSUPPORTED),
                HasSubstr("method sph"));
}

} // namespace
} // namespace gpufluid::testing
