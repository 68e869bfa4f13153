// The back end under test against the reference.
#include "ponds.hpp"

namespace gpufluid::testing {
namespace {

/// `play` builds a scene, runs it, and returns whatever else is to be compared.
void expectSheetsAgree(const Lattice& lattice, SolverOptions options, double tolerance,
                       const std::function<std::vector<float>(Solver&)>& play) {
    options.backend = Backend::reference;
    Solver expected(lattice, options);
    const std::vector<float> expectedValues = play(expected);
    options.backend = backendUnderTest();
    Solver solver(lattice, options);
    const std::vector<float> values = play(solver);

    EXPECT_EQ(solver.info().steps, expected.info().steps);
    EXPECT_NEAR(solver.totals().mass / expected.totals().mass, 1, tolerance / 10);
    for (const Field field : {Field::depth, Field::level, Field::normal})
        EXPECT_LT(relativeL2(solver.read(field), expected.read(field)), tolerance) << "field " << int(field);
    EXPECT_LT(relativeL2(solver.read(Field::velocity), expected.read(Field::velocity)), 10 * tolerance);
    ASSERT_EQ(values.size(), expectedValues.size());
    EXPECT_LT(relativeL2(values, expectedValues), 10 * tolerance);
}

GF_FOR_EACH_SCHEME(SheetAgrees);

TEST_P(SheetAgrees, OverRoughDryGround) {
    SolverOptions options = sheetOptions(GetParam(), 0.02);
    options.shallowWater.floodMaps = true;
    expectSheetsAgree(Lattice({.size = {17.25, 4.75}, .cellSize = 0.25, .periodic = {false, true}}), options,
                      1e-4, [](Solver& solver) {
                          setField(solver, Field::bed, [](Vec3 at) {
                              return std::hypot(at.x - 8, at.y - 2) < 0.6 ? HUGE_VAL : 1500 + hummocks(at);
                          });
                          Liquid(solver).add(Shape::cylinder(1.7, 2).at({6.1, 0.9, 1500.2}), {0.5, 0.2});
                          solver.advance(0.5);
                          std::vector<float> values = solver.read(Field::maxDepth);
                          const Surface surface = Liquid(solver).surface();
                          values.insert(values.end(), surface.normals.begin(), surface.normals.end());
                          return values;
                      });
}

TEST_P(SheetAgrees, WithEveryFaceAndWeather) {
    Lattice lattice = pond({5.25, 4.5});
    lattice.setFace(Face::xMin, {.type = Boundary::discharge, .discharge = 1.5})
        .setFace(Face::xMax, {.type = Boundary::outflow})
        .setFace(Face::yMin, {.type = Boundary::level})
        .setFace(Face::yMax, {.type = Boundary::inflow, .velocity = {0.1, -0.2}});
    expectSheetsAgree(lattice, sheetOptions(GetParam()), 1e-4, [](Solver& solver) {
        setField(solver, Field::bed, hummocks);
        setField(solver, Field::roughness, [](Vec3 at) { return 0.01 * at.x; });
        ShallowWater water(solver);
        water.fill(0.8);
        water.setSeries(Face::yMin, std::array{0.0, 0.2, 1.0}, std::array{0.8, 0.9, 0.6});
        water.setRain(1e-3);
        water.setWind({12, -5});
        Source::spring(solver, Shape::sphere(0.4).at({2, 2}), 0.1);
        Source::drain(solver, Shape::box({0.5, 0.5}).at({4, 3}), 0.2);
        solver.advance(0.4);
        const gf_liquid_info info = water.info();
        return std::vector{float(info.inflow), float(info.outflow), float(info.tapped), float(info.drained),
                           float(info.rained)};
    });
}

TEST_P(SheetAgrees, InShortFramesAtOpenFaces) {
    Lattice lattice = pond({4.25, 2.25});
    for (const Face face : {Face::xMin, Face::xMax, Face::yMax})
        lattice.setFace(face, {.type = Boundary::outflow});
    expectSheetsAgree(lattice, sheetOptions(GetParam(), 0.03), 1e-4, [](Solver& solver) {
        // A heap at the top, and a river at the bottom.
        setField(solver, Field::bed, [](Vec3 at) { return -0.02 * at.x; });
        setField(solver, Field::depth, [](Vec3 at) { return at.x < 1 ? 0.6 : 0.3; });
        for (const double frame : {0.01, 1e-7, 0.1, 0.02, 0.004, 0.1}) {
            solver.advance(frame);
            solver.write(Field::depth, solver.read(Field::depth));
        }
        const gf_liquid_info info = Liquid(solver).info();
        return std::vector{float(info.inflow), float(info.outflow)};
    });
}

TEST_P(SheetAgrees, WithBodiesSprayAndTracers) {
    expectSheetsAgree(pond({6, 3}), sheetOptions(GetParam()), 1e-3, [](Solver& solver) {
        ShallowWater water(solver);
        water.fill(0.3);
        water.add(Shape::box({2, 3, 2.4}).at({1, 1.5, 0}));
        const Obstacle ball(solver, Shape::sphere(0.3).at({2.4, 1.1, 0.4}), {.density = 500});
        const Obstacle crate(solver, Shape::mesh(boxTriangles({0.6, 0.5, 0.4}).mesh()).at({2.9, 2.1, 0.21}),
                             {.density = 1500});
        ParticleCoupler spray(solver, {.coupling = Coupling::spray, .capacity = 300, .dropVolume = 1e-3});
        ParticleCoupler tracers(solver);
        tracers.add(std::array{Vec3{1.9, 1}});
        solver.advance(0.3);
        EXPECT_GT(spray.count(), 0U);
        std::vector<float> values = spray.read(Attribute::position);
        for (const std::vector<float>& more : {solver.read(Field::foam), tracers.read(Attribute::position)})
            values.insert(values.end(), more.begin(), more.end());
        for (const Obstacle& body : {ball, crate})
            for (int axis = 0; axis < 3; ++axis) values.push_back(float(body.motion().velocity[axis]));
        return values;
    });
}

} // namespace
} // namespace gpufluid::testing
