// Taps, drains and faces give what they are asked for, or say why they cannot.
#include "tanks.hpp"

namespace gpufluid::testing {
namespace {

struct TapCase {
    const char* name;
    Shape shape;
    SourceOptions options;
    double rate;
};

TEST(Taps, GiveAreaTimesSpeedInTheAirAndUnderWater) {
    constexpr double speed = 0.05;
    const Vec3 at{7.2, 6.9, 6.3}, slant = speed * Vec3{0.6, 0, 0.8};
    const std::vector<TapCase> cases{
        {"foil", Shape::cylinder(3, 0.1).at(at), {.velocity = {0, 0, speed}}, 9 * pi * speed},
        {"narrow", Shape::cylinder(0.4, 2).at(at), {.velocity = {0, 0, -speed}}, 0.16 * pi * speed},
        {"ball", Shape::sphere(2).at(at), {.velocity = slant}, 4 * pi * speed},
        {"box", Shape::box({1, 3, 2}).at(at), {.velocity = slant}, (0.6 * 6 + 0.8 * 3) * speed},
        {"mesh", Shape::mesh(boxTriangles({1, 3, 2}).mesh()).at(at), {.velocity = slant}, 6 * speed},
        {"half outside", Shape::sphere(2).at({0, 7, 6}), {.velocity = {0, -speed}}, 2 * pi * speed},
        {"rate", Shape::sphere(2).at(at), {.velocity = slant, .rate = 0.4}, 0.4},
        {"spring", Shape::sphere(2).at(at), {.rate = 0.3}, 0.3},
    };
    for (const TapCase& tap : cases) {
        for (const double depth : {0.0, 11.0}) {
            Solver solver(tank({14, 15, 14}), liquidOptions());
            Liquid liquid(solver);
            if (depth > 0) liquid.add(between({0, 0, 0}, {14, depth, 14}));
            const double start = liquid.info().volume;
            const Source source(solver, tap.shape, tap.options);
            solver.step(120);
            EXPECT_NEAR(source.volume() / (120 * tap.rate), 1, 0.004) << tap.name << ' ' << depth;
            EXPECT_NEAR(unaccounted(liquid, start), 0, 1e-3) << tap.name << ' ' << depth;
            if (depth == 0) {
                EXPECT_NEAR(sumOf(solver.read(Field::fill)) / source.volume(), 1, 0.04) << tap.name;
            }
        }
    }
}

TEST(Taps, MakeAJetOfTheirVelocity) {
    for (const double depth : {0.0, 24.0}) {
        Solver solver(tank({40, 30}), liquidOptions());
        // The tap reaches into the wall that it comes out of.
        const Obstacle wall(solver, between({0, 0}, {5.3, 30}));
        if (depth > 0) Liquid(solver).add(between({0, 0}, {40, depth}));
        const Source tap = Source::tap(solver, between({2, 10.2}, {6.5, 16.2}), {0.06});
        solver.step(300);
        EXPECT_NEAR(tap.volume() / (300 * 6 * 0.06), 1, 1e-4);
        EXPECT_NEAR(solver.velocityAt({8, 13}).x / 0.06, 1, 0.06) << depth;
    }
}

TEST(Taps, WithNeitherVelocityNorRateKeepTheirShapeFull) {
    Solver solver(tank({12, 12}, 0), liquidOptions());
    const Source tap = Source::tap(solver, between({4, 4}, {8, 7}), {});
    solver.step(20);
    EXPECT_NEAR(tap.volume(), 12, 1e-4);
}

TEST(Drains, TakeTheirRateForAsLongAsThereIsLiquid) {
    std::string warnings;
    SolverOptions options = liquidOptions(Backend::cpu, 0.01);
    options.log = warningsInto(warnings);
    Solver solver(tank({20, 16}), options);
    Liquid liquid(solver);
    liquid.add(between({0, 0}, {20, 10}));
    const double start = liquid.info().volume;
    const Source drain = Source::drain(solver, between({8, 0}, {12, 0.3}), 0.04);
    solver.step(2000);
    EXPECT_NEAR(drain.volume(), 80, 1e-3);
    solver.step(4000);
    EXPECT_NEAR(unaccounted(liquid, start), 0, 1e-3);
    EXPECT_GT(liquid.info().volume, 0);
    EXPECT_EQ(warnings, "");
}

TEST(Taps, ThatCannotDeliverSaySo) {
    const auto warningsOf = [](const Shape& shape, const SourceOptions& source, int steps = 230) {
        std::string warnings;
        SolverOptions options = liquidOptions();
        options.log = warningsInto(warnings);
        Solver solver(tank({24, 12}), options);
        // The left part is a closed room, full to the top.
        const Obstacle wall(solver, between({8, 0}, {14, 12}));
        Liquid(solver).add(between({0, 0}, {8, 12}));
        Liquid(solver).add(between({14, 0}, {24, 4}));
        (void)Source(solver, shape, source);
        solver.step(steps);
        return warnings;
    };
    EXPECT_EQ(warningsOf(Shape::sphere(1).at({19, 8}), {.velocity = {0, -0.03}}), "");
    EXPECT_THAT(warningsOf(Shape::sphere(1).at({11, 6}), {.velocity = {0, -0.03}}), HasSubstr("only 0%"));
    EXPECT_THAT(warningsOf(Shape::sphere(2).at({4, 6}), {.velocity = {0, -0.05}}), HasSubstr("no way out"));
    EXPECT_THAT(warningsOf(Shape::sphere(0.1).at({19, 8}), {.velocity = {0, -0.03}, .rate = 2}, 50),
                HasSubstr("too fast for the time step"));
}

TEST(Inflows, GiveTheirSpeedTimesTheirOpenArea) {
    const std::vector<std::pair<Shape, double>> covers{
        {between({-2, -1, -1}, {5, 4.4, 9}), 4.4 * 8},
        {between({0.2, 3.7, -1}, {5, 11, 9}), 6.3 * 8},
        {between({0, 3.7, -1}, {0.7, 11, 9}), 6.3 * 8},
        {Shape::cylinder(2.6, 8).at({0, 5.2, 3.9}, Quat::about({0, 1, 0}, pi / 2)), 2.6 * 2.6 * pi},
    };
    for (const auto& [shape, area] : covers) {
        for (const Wall wall : {Wall::partial, Wall::curved}) {
            Solver solver(
                tank({12, 10, 8}).setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.02}}),
                liquidOptions());
            const Obstacle cover(solver, shape, {.wall = wall});
            solver.step(60);
            EXPECT_NEAR(Liquid(solver).info().volume / (60 * 0.02 * (80 - area)), 1, 0.004) << area;
        }
    }
}

Lattice basin(double level, double up = 1) {
    Lattice lattice(
        {.size = {40, 24}, .cellSize = 1, .origin = {0, 1000}, .gravity = {0, -up * tankGravity}});
    lattice.setFace(Face::xMax, {.type = Boundary::level, .level = 1012 + up * (level - 12)});
    return lattice;
}

TEST(Levels, LeaveAPoolAtRest) {
    for (const double level : {10.0, 10.4}) {
        Solver solver(basin(level), liquidOptions());
        Liquid(solver).add(between({0, 1000}, {40, 1000 + level}));
        solver.step(1500);
        EXPECT_LT(solver.totals().max_speed, 1e-6);
    }
}

TEST(Levels, FillAndDrainABasin) {
    for (const auto& [depth, up] : {std::pair{0.0, 1.0}, {6.0, -1.0}, {20.0, 1.0}}) {
        Solver solver(basin(12.3, up), liquidOptions(Backend::cpu, 0.01));
        Liquid liquid(solver);
        if (depth > 0) liquid.add(Shape::box({40, 2 * depth}).at({20, 1012 - 12 * up}));
        const double start = liquid.info().volume;
        solver.step(5000);
        EXPECT_NEAR(sumOf(solver.read(Field::fill)) / (40 * 12.3), 1, 0.01) << depth;
        EXPECT_NEAR(unaccounted(liquid, start), 0, 2e-3);
    }
}

TEST(Levels, HoldTheEndOfAChannel) {
    Solver solver(basin(12).setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.012}}),
                  liquidOptions(Backend::cpu, 0.01));
    const Obstacle gate(solver, between({-1, 1009.5}, {2, 1030}));
    Liquid liquid(solver);
    liquid.add(between({0, 1000}, {40, 1012}));
    solver.step(4000);
    const double before = liquid.info().outflow;
    solver.step(2000);
    EXPECT_NEAR(liquid.depthAt({39, 1000}) / 12, 1, 0.01);
    EXPECT_NEAR((liquid.info().outflow - before) / (2000 * 0.012 * 9.5), 1, 0.02);
}

TEST(Levels, NeedASideAndGravity) {
    const FaceOptions level{.type = Boundary::level, .level = 4};
    EXPECT_THAT(refusal([&] {
                    Solver(tank({8, 8}, 0).setFace(Face::xMin, level), liquidOptions());
                }),
                HasSubstr("no gravity"));
    EXPECT_THAT(refusal([&] {
                    Solver(tank({8, 8}).setFace(Face::yMin, level), liquidOptions());
                }),
                HasSubstr("floor or the ceiling"));
    Solver solver(basin(4), liquidOptions());
    EXPECT_THAT(refusal([&] { solver.setGravity({tankGravity, 0}); }), HasSubstr("another axis"));
}

} // namespace
} // namespace gpufluid::testing
