// How a caller cuts time into frames, and what it does between them, must not change the flow.
#include "jars.hpp"

namespace gpufluid::testing {
namespace {

using ::testing::HasSubstr;

/// Gives the length of each frame in turn.
using Frames = std::function<double()>;

Frames repeating(std::vector<double> lengths) {
    return [lengths = std::move(lengths), next = size_t{0}]() mutable {
        return lengths[next++ % lengths.size()];
    };
}

void advanceTo(Solver& solver, double end, const Frames& frames) {
    while (solver.time() < end - 1e-12) solver.advance(std::min(frames(), end - solver.time()));
}

Solver damBreak(const SolverOptions& options) {
    Solver solver(jar({0.24, 0.06, 0.16}), options);
    Liquid(solver).add(block({}, {0.08, 0.06, 0.08}));
    return solver;
}

GF_FOR_EACH_PRESSURE_SOLVER(ParticleFrames);

TEST_P(ParticleFrames, GiveOneFlow) {
    const auto energy = [](const Frames& frames) {
        Solver solver = damBreak(sphOptions(GetParam()));
        advanceTo(solver, 0.15, frames);
        EXPECT_NEAR(solver.time(), 0.15, 1e-12);
        return solver.totals().kinetic_energy;
    };
    std::vector<double> burst(1000, 1e-7);
    burst.insert(burst.begin(), 0.08);
    const double expected = energy(repeating({1}));
    for (const std::vector<double>& lengths :
         {{1.0 / 144}, {1e-3}, {1.0 / 60, 1e-7}, {0.01, 1e-5, 3e-4, 1e-6, 0.002}, burst})
        EXPECT_NEAR(energy(repeating(lengths)) / expected, 1, 0.015) << "from " << lengths[0] << " s";
}

TEST_P(ParticleFrames, ThatAreTinyHaveTheUsualPressureAndLoad) {
    Solver solver(jar({0.1, 0.1, 0.12}), sphOptions(GetParam()));
    const Obstacle floor(solver, block({-0.1, -0.1, -0.1}, {0.2, 0.2, 0.02}));
    Liquid(solver).add(block({0, 0, 0.02}, {0.1, 0.1, 0.08}));
    solver.advance(0.2);
    const Vec3 deep{0.05, 0.05, 0.035};
    const double pressure = solver.sample(Field::pressure, {&deep, 1})[0];
    const double weight = solver.totals().mass * 9.81;
    for (const double frame : {1e-7, 1e-7, 1e-5, 1e-3}) {
        solver.advance(frame);
        EXPECT_NEAR(solver.sample(Field::pressure, {&deep, 1})[0] / pressure, 1, 0.1) << frame;
        EXPECT_NEAR(-floor.load().force.z / weight, 1, 0.1) << frame;
    }
}

TEST_P(ParticleFrames, GiveABodyThatIsMovedToItsPlacesTheLoadOfItsVelocity) {
    const auto impulse = [](bool isKinematic, const Frames& frames) {
        constexpr Vec3 start{0.04, 0.04, 0.03}, velocity{0.5};
        Solver solver(jar({0.2, 0.08, 0.1}), sphOptions(GetParam()));
        Obstacle ball(solver, Shape::sphere(0.02).at(start), {.velocity = isKinematic ? Vec3{} : velocity});
        Liquid(solver).add(block({}, {0.2, 0.08, 0.06}));
        double sum = 0;
        while (solver.time() < 0.1 - 1e-4) {
            const double frame = frames();
            if (isKinematic) ball.moveTo(start + (solver.time() + frame) * velocity);
            solver.advance(frame);
            sum += frame * ball.load().force.x;
            if (solver.time() > 0.02) {
                EXPECT_LT(std::abs(ball.load().force.x), 2.5);
            }
        }
        return sum;
    };
    EXPECT_NEAR(impulse(true, repeating({1e-3, 1e-7, 4e-3})) / impulse(false, repeating({0.02})), 1, 0.06);
}

TEST_P(ParticleFrames, MayWriteBackTheVelocity) {
    const auto run = [](const std::function<void(std::vector<float>&)>& change) {
        Solver solver = damBreak(sphOptions(GetParam()));
        Obstacle(solver, block({0.11, 0.02, 0}, {0.14, 0.04, 0.03}));
        for (int frame = 0; frame < 24; ++frame) {
            solver.advance(0.005);
            if (!change) continue;
            std::vector<float> velocity = solver.read(Field::velocity);
            change(velocity);
            solver.write(Field::velocity, velocity);
        }
        return solver;
    };
    Solver untouched = run({});
    EXPECT_EQ(run([](std::vector<float>&) {}).stateHash(), untouched.stateHash());
    const Solver nudged = run([](std::vector<float>& velocity) {
        for (size_t index = 1; index < velocity.size(); index += 3) velocity[index] += 1e-4F;
    });
    EXPECT_NEAR(nudged.totals().kinetic_energy / untouched.totals().kinetic_energy, 1, 0.02);
    untouched.fillVelocity({});
    EXPECT_EQ(untouched.totals().kinetic_energy, 0);
}

TEST(ParticleFields, GiveACellWithinAnObstacleItsVelocity) {
    Solver solver = damBreak(sphOptions());
    Obstacle(solver, Shape::sphere(0.025).at({0.085, 0.035, 0.045}), {.velocity = {0.1}});
    Obstacle(solver, Shape::mesh(boxTriangles({0.04, 0.04, 0.04}).mesh()).at({0.185, 0.035, 0.085}),
             {.angularVelocity = {0, 0, 2}});
    solver.advance(0.01);
    EXPECT_LT((solver.velocityAt({0.075, 0.035, 0.045}) - Vec3{0.1}).length(), 1e-6);
    EXPECT_NEAR(solver.read(Field::velocity)[3 * (19 + 24 * (3 + 6 * 8)) + 1], 2 * 0.01, 1e-6);
}

TEST(ParticleSpeeds, BlameMaxSpeedOnlyForWhatAForceDrives) {
    std::string warnings;
    SolverOptions options = sphOptions();
    options.log = warningsInto(warnings);
    Solver falling(Lattice({.size = {0.04, 0.04, 0.04},
                            .cellSize = spacing,
                            .gravity = {0, 0, -9.81},
                            .periodic = {false, false, true}}),
                   options);
    Liquid(falling).add(block({0.01, 0.01, 0}, {0.03, 0.03, 0.02}));
    falling.advance(0.6);
    EXPECT_THAT(warnings, HasSubstr("raise max_speed"));

    warnings.clear();
    options.maxSpeed = 0.1;
    Solver press(jar({0.16, 0.06, 0.06}, 0), options);
    Liquid(press).add(block({}, {0.16, 0.06, 0.04}));
    Obstacle(press, block({-0.1, -0.1, 0.04}, {0.15, 0.1, 0.2}), {.velocity = {0, 0, -0.1}});
    press.advance(0.2);
    EXPECT_THAT(warnings, HasSubstr("squeezes"));
    EXPECT_THAT(warnings, ::testing::Not(HasSubstr("max_speed")));
}

} // namespace
} // namespace gpufluid::testing
