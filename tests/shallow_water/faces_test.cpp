// What faces and taps give and take.
#include "ponds.hpp"

#include <numbers>

namespace gpufluid::testing {
namespace {

GF_FOR_EACH_SCHEME(SheetFace);

constexpr FaceOptions openFace{.type = Boundary::outflow};

double normalDepth(double unitDischarge, double manning, double slope) {
    return std::pow(unitDischarge * manning / std::sqrt(slope), 0.6);
}

TEST_P(SheetFace, ThatIsOpenFeedsNoReservoir) {
    Solver solver(pond({1000, 10}, 5).setFace(Face::xMin, openFace).setFace(Face::xMax, openFace),
                  sheetOptions(GetParam(), 0.03));
    setField(solver, Field::bed, [](Vec3 at) { return 10 - 0.005 * at.x; });
    ShallowWater water(solver);
    water.add(Shape::box({100, 10, 4}).at({50, 5, 10}));
    solver.advance(3600);
    EXPECT_LT(water.info().inflow, 0.015 * 2250);
    EXPECT_LT(water.depthAt({700, 5}), 0.025);
    EXPECT_LT(imbalance(water, 2250), 1e-6);
}

TEST_P(SheetFace, ThatIsOpenLetsARiverLeaveAtItsNormalDepth) {
    constexpr double slope = 5e-4, manning = 0.03, length = 600;
    for (const int outlet : {0, 1, 2, 3}) {
        const int axis = outlet / 2;
        const auto inlet = static_cast<Face>(outlet ^ 1);
        Lattice lattice = pond(axis == 0 ? Vec3{length, 20} : Vec3{20, length}, 20);
        lattice.setFace(static_cast<Face>(outlet), openFace).setFace(inlet, {.type = Boundary::discharge});
        Solver solver(lattice, sheetOptions(GetParam(), manning));
        setField(solver, Field::bed,
                 [&](Vec3 at) { return 50 + slope * (outlet % 2 == 0 ? at[axis] : length - at[axis]); });
        ShallowWater water(solver);
        if (outlet > 0) water.fill(50 + outlet); // a lake that is too shallow or too deep gives way
        for (const double flow : {2.0, 0.7}) {
            water.setSeries(inlet, std::array{0.0}, std::array{20 * flow});
            solver.advance(6000);
            const std::vector<float> depths = solver.read(Field::depth);
            for (const float depth : {outlet % 2 == 0 ? depths.front() : depths.back(), depths[15]})
                EXPECT_NEAR(depth / normalDepth(flow, manning, slope), 1, 0.007) << outlet;
        }
    }
}

TEST(SheetFaces, LetATorrentLeaveAtItsNormalDepth) {
    Solver solver(pond({100, 1}, 1)
                      .setFace(Face::xMin, {.type = Boundary::discharge, .discharge = 0.5})
                      .setFace(Face::xMax, openFace),
                  sheetOptions(Scheme::finiteVolume, 0.02));
    setField(solver, Field::bed, [](Vec3 at) { return -0.03 * at.x; });
    solver.advance(200);
    EXPECT_NEAR(solver.read(Field::depth).back() / normalDepth(0.5, 0.02, 0.03), 1, 1e-3);
}

TEST(SheetFaces, LetARiverBetweenBanksLeaveAtItsNormalDepth) {
    constexpr double slope = 1e-3, manning = 0.03, depth = 1.5, cell = 4;
    const auto bank = [](double y) { return 0.2 * std::max(std::abs(y - 22) - 6, 0.0); };
    double discharge = 0;
    for (int row = 0; row < 11; ++row)
        discharge += cell * std::pow(std::max(depth - bank((row + 0.5) * cell), 0.0), 5.0 / 3) *
                     std::sqrt(slope) / manning;
    Solver solver(pond({240, 44}, cell)
                      .setFace(Face::xMin, {.type = Boundary::discharge, .discharge = discharge})
                      .setFace(Face::xMax, openFace),
                  sheetOptions(Scheme::finiteVolume, manning));
    setField(solver, Field::bed, [&](Vec3 at) { return bank(at.y) - slope * at.x; });
    solver.advance(2000);
    EXPECT_NEAR(Liquid(solver).depthAt({238, 22}) / depth, 1, 0.005);
}

TEST_P(SheetFace, ThatIsOpenKeepsALakeOnASlopeAndLetsItsWavesOut) {
    for (const double height : {0.0, 0.2, -0.05}) {
        Solver solver(pond({60, 0.25}).setFace(Face::xMax, openFace), sheetOptions(GetParam(), 0.02));
        setField(solver, Field::bed, [](Vec3 at) { return -0.005 * at.x; });
        setField(solver, Field::depth,
                 [&](Vec3 at) { return 1 + 0.005 * at.x + height * std::exp(-std::pow(at.x - 30, 2) / 8); });
        solver.advance(45);
        for (const float level : solver.read(Field::level))
            ASSERT_NEAR(level, 1, 1e-5 + 0.015 * std::abs(height));
    }
}

TEST_P(SheetFace, ThatIsOpenKeepsACurrentThatWasThere) {
    Lattice lattice = pond({3, 3});
    for (const Face face : {Face::xMin, Face::xMax, Face::yMin, Face::yMax}) lattice.setFace(face, openFace);
    Solver solver(lattice, sheetOptions(GetParam()));
    ShallowWater(solver).fill(1);
    solver.fillVelocity({0.5, 0.2});
    solver.advance(30);
    for (const float depth : solver.read(Field::depth)) ASSERT_NEAR(depth, 1, 1e-4);
    EXPECT_NEAR(solver.velocityAt({1.5, 1.5}).x, 0.5, 1e-4);
}

TEST_P(SheetFace, ThatIsAnInflowGivesItsSpeedTimesItsWetArea) {
    Solver solver(pond({8, 4}).setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.4, 0.05}}),
                  sheetOptions(GetParam(), 0.05));
    setField(solver, Field::bed, [](Vec3 at) {
        const bool isPier = at.x > 0.25 && at.x < 0.75 && std::abs(at.y - 2.5) < 0.3;
        return isPier || (at.x < 1 && std::abs(at.y - 1) < 0.5) ? HUGE_VAL : at.y > 3.5 ? 2 : 0.05 * at.y;
    });
    ShallowWater water(solver);
    water.fill(1);
    const double start = water.info().volume;
    double asked = 0;
    for (int frame = 0; frame < 500; ++frame) {
        const std::vector<float> depths = solver.read(Field::depth);
        for (size_t row = 0; row < 16; ++row) asked += 0.01 * 0.4 * 0.25 * depths[32 * row];
        solver.advance(0.01);
    }
    EXPECT_NEAR((water.info().volume - start) / asked, 1, 1e-3);
    EXPECT_LT(imbalance(water, start), 1e-7);
    EXPECT_EQ(solver.velocityAt({0.875, 1.375}), Vec3{});
}

TEST(SheetTaps, GiveTheirAreaTimesTheirSpeed) {
    Solver solver(pond({4, 4}), sheetOptions());
    const Quat slant = Quat::about({0, 1, 0}, 0.6);
    const Vec3 along{3 * std::sin(0.6), 0, 3 * std::cos(0.6)};
    const Source hose = Source::tap(solver, Shape::cylinder(0.01, 0.1).at({1, 1, 1}, slant), -1 * along);
    const Source slot = Source::tap(solver, Shape::box({0.02, 1, 0.1}).at({3, 2, 1}), {-2, 0});
    solver.advance(2);
    EXPECT_NEAR(hose.volume() / (2 * 3 * std::numbers::pi * 1e-4), 1, 1e-5);
    EXPECT_NEAR(slot.volume() / (2 * 2 * 0.1), 1, 1e-5);
}

} // namespace
} // namespace gpufluid::testing
