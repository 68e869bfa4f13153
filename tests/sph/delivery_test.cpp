// Hoses, sinks and faces give what they are asked for, or say why they cannot.
#include "jars.hpp"

namespace gpufluid::testing {
namespace {

GF_FOR_EACH_PRESSURE_SOLVER(SphDelivery);

TEST(SphHose, GivesAreaTimesSpeedToTheParticle) {
    const Vec3 at{0.052, 0.049, 0.153}, down{0, 0, -1}, slant{0.6, 0, -0.8};
    const std::vector<std::tuple<Shape, SourceOptions, double>> hoses{
        {Shape::cylinder(0.007, 0.001), {.velocity = down}, pi * 0.007 * 0.007},
        {Shape::cylinder(0.003, 0.02), {.velocity = down}, pi * 0.003 * 0.003},
        {Shape::sphere(0.025), {.velocity = slant}, pi * 0.025 * 0.025},
        {Shape::box({0.024, 0.024, 0.01}), {.velocity = slant}, 0.024 * (0.8 * 0.024 + 0.6 * 0.01)},
        {Shape::sphere(0.02), {.velocity = down, .rate = 5e-4}, 5e-4},
        {Shape::sphere(0.02), {.rate = 5e-4}, 5e-4},
    };
    for (const auto& [shape, options, rate] : hoses) {
        Solver solver(jar({0.2, 0.1, 0.2}), sphOptions());
        const Source hose(solver, shape.at(at), options);
        solver.advance(0.1);
        EXPECT_NEAR(Liquid(solver).info().volume, 0.1 * rate, particleVolume) << rate;
    }
}

TEST_P(SphDelivery, UnderWater) {
    Solver solver(jar({0.08, 0.08, 0.14}), sphOptions(GetParam()));
    Liquid(solver).add(block({}, {0.08, 0.08, 0.06}));
    const Source hose = Source::tap(solver, Shape::cylinder(0.015, 0.02).at({0.03, 0.04, 0.01}), {0, 0, 0.5});
    const Source sink = Source::drain(solver, block({0.06, 0, 0}, {0.08, 0.04, 0.02}), 2e-4);
    solver.advance(0.3);
    EXPECT_NEAR(hose.volume() / (0.3 * 0.5 * pi * 0.015 * 0.015), 1, 0.02);
    EXPECT_NEAR(sink.volume(), 0.3 * 2e-4, 3 * particleVolume);
}

TEST(SphHose, WithinAnObstacleSaysSo) {
    std::string warnings;
    SolverOptions options = sphOptions();
    options.log = warningsInto(warnings);
    Solver solver(jar({0.1, 0.1, 0.1}), options);
    const Obstacle cover(solver, block({}, {0.1, 0.1, 0.06}));
    Source::tap(solver, Shape::sphere(0.01).at({0.05, 0.05, 0.03}), {0, 0, 1});
    solver.advance(0.05);
    EXPECT_THAT(warnings, HasSubstr("has given only 0%"));
}

TEST(SphFaces, GiveTheirSpeedTimesTheirOpenArea) {
    for (const Wall wall : {Wall::partial, Wall::curved}) {
        Lattice lattice = jar({0.08, 0.06, 0.08});
        Solver solver(lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.6}})
                          .setFace(Face::xMax, {.type = Boundary::outflow}),
                      sphOptions());
        const Obstacle step(solver, block({-0.01, -0.01, -0.01}, {0.03, 0.07, 0.0337}), {.wall = wall});
        solver.advance(0.5);
        EXPECT_NEAR(Liquid(solver).info().inflow / (0.5 * 0.6 * 0.06 * 0.0463), 1, 0.02);
    }
}

TEST(SphFaces, HoldALevel) {
    for (const double depth : {0.0, 0.06, 0.09}) {
        Solver solver(jar({0.12, 0.05, 0.12}).setFace(Face::xMax, {.type = Boundary::level, .level = 0.06}),
                      sphOptions());
        Liquid liquid(solver);
        if (depth > 0) liquid.add(block({}, {0.12, 0.05, depth}));
        const double start = liquid.info().volume;
        solver.advance(1.2);
        const gf_liquid_info info = liquid.info();
        EXPECT_NEAR(info.volume / (0.12 * 0.05 * 0.06), 1, 0.03) << depth;
        EXPECT_NEAR(start + info.inflow - info.outflow, info.volume, 1e-12);
    }
    EXPECT_THAT(refusal([] {
                    Solver(jar({0.1, 0.1, 0.1}).setFace(Face::xMax, {.type = Boundary::level, .level = 0.2}),
                           sphOptions());
                }),
                HasSubstr("over the top"));
}

} // namespace
} // namespace gpufluid::testing
