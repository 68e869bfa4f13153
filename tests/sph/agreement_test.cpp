// The back end under test against the reference over the first steps, and its neighbours against brute force.
#include "jars.hpp"

namespace gpufluid::testing {
namespace {

void expectParticlesAgree(const Lattice& lattice, SolverOptions options, int steps,
                          const std::function<void(Solver&)>& prepare) {
    const auto run = [&](Backend backend) {
        options.backend = backend;
        options.sph.maxIterations = 8;
        Solver solver(lattice, options);
        prepare(solver);
        solver.step(steps);
        return solver;
    };
    const Solver expected = run(Backend::reference), solver = run(backendUnderTest());
    const Particles found(solver), wanted(expected);
    ASSERT_EQ(found.count(), wanted.count());
    EXPECT_NEAR(solver.time() / expected.time(), 1, 1e-3);
    for (const auto& [attribute, tolerance] : {std::pair(Attribute::position, 1e-4),
                                               {Attribute::density, 1e-4},
                                               {Attribute::color, 1e-7},
                                               {Attribute::velocity, 3e-3}})
        EXPECT_LT(relativeL2(byId(found, attribute), byId(wanted, attribute)), tolerance)
            << "attribute " << int(attribute);
    EXPECT_LT(relativeL2(solver.read(Field::fill), expected.read(Field::fill)), 1e-3);
    EXPECT_NEAR(found.depthAt({0.03, 0.03, 0}), wanted.depthAt({0.03, 0.03, 0}), 1e-5);
    EXPECT_NEAR(solver.velocityAt({0.03, 0.03, 0.02}).x, expected.velocityAt({0.03, 0.03, 0.02}).x, 1e-3);
    EXPECT_NEAR(double(found.surface().indices.size()), double(wanted.surface().indices.size()), 60);
}

GF_FOR_EACH_PRESSURE_SOLVER(ParticlesAgree);

TEST_P(ParticlesAgree, InADamBreak) {
    SolverOptions options = sphOptions(GetParam());
    options.viscosity = 1e-4;
    options.freeSurface = {0.072, 1};
    if (GetParam() == PressureSolver::weaklyCompressible) options.sph.smoothing = Smoothing::classic;
    expectParticlesAgree(Lattice({.size = {0.17, 0.05, 0.11},
                                  .cellSize = spacing,
                                  .gravity = {0, 0, -9.81},
                                  .periodic = {false, true, false}}),
                         options, 8, [](Solver& solver) {
                             Liquid(solver).add(block({}, {0.07, 0.05, 0.09}), {-0.1, 0.2, 0});
                         });
}

TEST_P(ParticlesAgree, WithBodiesHosesAndSinks) {
    expectParticlesAgree(jar({0.16, 0.08, 0.12}), sphOptions(GetParam()), 8, [](Solver& solver) {
        Obstacle(solver, Shape::sphere(0.018).at({0.061, 0.042, 0.043}),
                 {.velocity = {0, 0, -0.2}, .density = 800});
        Obstacle(solver, Shape::mesh(openBox({0.031, 0.043, 0.04})).at({0.117, 0.039, 0.031}),
                 {.velocity = {-0.3, 0, 0}});
        Obstacle(solver, Shape::sphere(0.02).at({0.02, 0.02, 0.02}), {.porosity = 0.5});
        Particles(solver).emit(block({}, {0.16, 0.08, 0.04}), {.color = {1, 0, 0.5}});
        Particles(solver).emit(std::array{0.05F, 0.03F, 0.1F});
        Source::tap(solver, Shape::cylinder(0.016, 0.01).at({0.12, 0.04, 0.1}), {0, 0, -0.7});
        Source::drain(solver, block({0.14, 0, 0}, {0.16, 0.02, 0.02}));
    });
}

TEST_P(ParticlesAgree, WithRatesLevelsAndACoveredInflow) {
    Lattice lattice = jar({0.1, 0.05, 0.06});
    lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.6}})
        .setFace(Face::xMax, {.type = Boundary::level, .level = 0.05})
        .setFace(Face::yMax, {.type = Boundary::inflow, .velocity = {0, 0.2}});
    expectParticlesAgree(lattice, sphOptions(GetParam()), 6, [](Solver& solver) {
        Obstacle(solver, block({-0.01, -0.01, -0.01}, {0.02, 0.06, 0.0337}));
        Liquid(solver).add(block({0.03, 0, 0}, {0.1, 0.05, 0.02}));
        Source::spring(solver, Shape::sphere(0.012).at({0.06, 0.02, 0.045}), 4e-4);
        Source::drain(solver, Shape::sphere(0.012).at({0.06, 0.02, 0.01}), 4e-4);
    });
}

TEST_P(ParticlesAgree, AfterATinyFrameAndAWrittenVelocity) {
    expectParticlesAgree(jar({0.12, 0.06, 0.08}), sphOptions(GetParam()), 3, [](Solver& solver) {
        Obstacle(solver, Shape::sphere(0.018).at({0.061, 0.032, 0.023}), {.velocity = {-0.3}});
        Liquid(solver).add(block({}, {0.07, 0.06, 0.04}));
        solver.step(2);
        solver.advance(1e-6);
        std::vector<float> velocity = solver.read(Field::velocity);
        for (float& component : velocity) component *= 0.8F;
        solver.write(Field::velocity, velocity);
    });
}

// Random domains, periodic or not, with particles anywhere and on the very faces.
TEST(NeighboursAgree, WithBruteForce) {
    std::mt19937 random(7);
    for (int trial = 0; trial < 12; ++trial) {
        const Vec3 size{4.0 + random() % 14, 4.0 + random() % 9, 4.0 + random() % 6};
        const std::array<bool, 3> periodic{random() % 2 == 0, random() % 2 == 0, random() % 2 == 0};
        Solver solver(Lattice({.size = size, .cellSize = 1, .periodic = periodic}),
                      sphOptions(PressureSolver::dfsph, backendUnderTest()));
        std::vector<float> given(3 * (1 + random() % size_t(0.7 * size.x * size.y * size.z)));
        for (size_t index = 0; index < given.size(); ++index)
            given[index] = float(size[int(index % 3)] * double(random() % 1001) / 1000);
        Particles particles(solver);
        particles.emit(given);
        const std::vector<float> at = particles.read(Attribute::position);
        const std::vector<uint32_t> lists = particles.neighbours();
        for (size_t own = 0; own < at.size() / 3; ++own) {
            std::vector<uint32_t> found(&lists[own * GF_SPH_MAX_NEIGHBOURS],
                                        &lists[own * GF_SPH_MAX_NEIGHBOURS] + GF_SPH_MAX_NEIGHBOURS),
                expected;
            std::erase(found, UINT32_MAX);
            for (uint32_t other = 0; other < at.size() / 3; ++other) {
                Vec3 way;
                for (int axis = 0; axis < 3; ++axis)
                    way[axis] = std::remainder(at[3 * own + size_t(axis)] - at[3 * other + size_t(axis)],
                                               periodic[size_t(axis)] ? size[axis] : 1e9);
                if (std::abs(way.length() - 2) < 1e-5)
                    std::erase(found, other); // rounding decides
                else if (way.length() < 2)
                    expected.push_back(other);
            }
            std::ranges::sort(found);
            ASSERT_EQ(found, expected) << "trial " << trial << ", particle " << own;
        }
    }
}

TEST(NeighboursAgree, ThatACrowdedParticleKeepsTheNearest) {
    Solver solver(Lattice({.size = {8, 8, 8}, .cellSize = 1}),
                  sphOptions(PressureSolver::dfsph, backendUnderTest()));
    std::mt19937 random(7);
    std::vector<float> given(3 * 200);
    for (float& coordinate : given) coordinate = 3 + float(random() % 2001) / 1000;
    Particles particles(solver);
    particles.emit(given);
    const std::vector<float> at = particles.read(Attribute::position);
    const std::vector<uint32_t> lists = particles.neighbours();
    const auto point = [&](size_t index) {
        return Vec3{at[3 * index], at[3 * index + 1], at[3 * index + 2]};
    };
    for (size_t own = 0; own < at.size() / 3; ++own) {
        const auto list = std::span(lists).subspan(own * GF_SPH_MAX_NEIGHBOURS, GF_SPH_MAX_NEIGHBOURS);
        double farthestKept = 0, nearestMissed = 2;
        for (uint32_t other = 0; other < at.size() / 3; ++other) {
            const double distance = (point(own) - point(other)).length();
            if (std::ranges::count(list, other) == 1)
                farthestKept = std::max(farthestKept, distance);
            else
                nearestMissed = std::min(nearestMissed, distance);
        }
        ASSERT_LT(farthestKept, nearestMissed + 1e-5) << "particle " << own;
        ASSERT_GT(farthestKept, 0.5) << "particle " << own;
    }
}

} // namespace
} // namespace gpufluid::testing
