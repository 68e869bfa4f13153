// What obstacles cost: to voxelise, to move and to deform. Lengths are in cells and times in steps.
#include "harness.hpp"

#include <validation/scenes.hpp>

namespace gpufluid::benchmarks {
namespace {

using validation::ellipsoid;

Solver cube(double side) { return periodicBox({side, side, side}, {}); }

/// "in_steps" is the time to add a million-triangle obstacle over that of a step, and "mesh_in_steps" the
/// same for welding and repairing its mesh, which is done once however often it is used.
void voxelise(benchmark::State& state) {
    const validation::Surface surface = ellipsoid({120, 100, 80}, 1'000'000);
    std::optional<Mesh> mesh;
    const double meshSeconds = secondsOf([&] { mesh = surface.mesh(); });
    const Shape shape = Shape::mesh(*mesh).at({128, 128, 128}, Quat::about({1, 2, 3}, 0.5));
    Solver solver = periodicBox({256, 256, 256}, {Collision::bgk, 0});
    Solver empty = periodicBox({256, 256, 256}, {Collision::bgk, 0});
    warmUp(empty);

    const auto run = [&] {
        Obstacle body(solver, shape);
        benchmark::DoNotOptimize(body.info().covered_volume); // needs the cells, however lazy the solver is
        body.remove();
    };
    const Seconds seconds = timeInTurn(state, run, [&] { empty.step(stepsPerCall); });
    state.counters["in_steps"] = stepsPerCall * seconds.subject / seconds.baseline;
    state.counters["mesh_in_steps"] = stepsPerCall * meshSeconds / seconds.baseline;
}
BENCHMARK(voxelise)->Apply(inTurn);

/// "overhead" is the extra time with the shapes moving, as a share of the time with them fixed.
void compareMotion(benchmark::State& state, double side, const std::vector<Shape>& shapes, Wall wall) {
    Solver moving = cube(side);
    Solver fixed = cube(side);
    std::vector<Obstacle> movingBodies, fixedBodies;
    for (const Shape& shape : shapes) {
        movingBodies.emplace_back(moving, shape,
                                  ObstacleOptions{.wall = wall,
                                                  .velocity = {0.03, 0.02, 0.01},
                                                  .angularVelocity = {0, 1e-3, 2e-3}});
        fixedBodies.emplace_back(fixed, shape, ObstacleOptions{.wall = wall});
    }
    warmUp(moving);
    warmUp(fixed);

    const auto frame = [](Solver& solver, const std::vector<Obstacle>& bodies) {
        solver.step(stepsPerCall);
        benchmark::DoNotOptimize(Obstacle::loads(bodies));
    };
    const Seconds seconds = timeInTurn(
        state, [&] { frame(moving, movingBodies); }, [&] { frame(fixed, fixedBodies); });
    reportRate(state, moving, seconds.subject / stepsPerCall);
    state.counters["overhead"] = seconds.subject / seconds.baseline - 1;
    state.counters["extra_ms_per_step"] = 1e3 * (seconds.subject - seconds.baseline) / stepsPerCall;
}

void movingMesh(benchmark::State& state, Wall wall) {
    compareMotion(state, 128, {Shape::mesh(ellipsoid({16, 14, 12}, 50'000).mesh()).at({56, 56, 56})}, wall);
}
BENCHMARK_CAPTURE(movingMesh, partial, Wall::partial)->Apply(inTurn);
BENCHMARK_CAPTURE(movingMesh, curved, Wall::curved)->Apply(inTurn);

/// "extra_ms_per_step" should follow the number of spheres, and not the side of the domain.
void movingSpheres(benchmark::State& state, Wall wall) {
    constexpr int perRow = 6;
    constexpr double pitch = 19.3; // not whole, so that they cut the cells in different ways
    std::vector<Shape> spheres;
    for (int index = 0; index < state.range(1); ++index) {
        const int column = index % perRow, row = index / perRow % perRow, layer = index / (perRow * perRow);
        spheres.push_back(Shape::sphere(4).at(pitch * Vec3{column + 0.5, row + 0.5, layer + 0.5}));
    }
    compareMotion(state, static_cast<double>(state.range(0)), spheres, wall);
}

void crowds(benchmark::internal::Benchmark* benchmark) {
    inTurn(benchmark->ArgNames({"side", "spheres"})->Args({128, 200})->Args({128, 50})->Args({192, 200}));
}
BENCHMARK_CAPTURE(movingSpheres, partial, Wall::partial)->Apply(crowds);
BENCHMARK_CAPTURE(movingSpheres, curved, Wall::curved)->Apply(crowds);

/// "update_in_steps" is the extra time of a frame with new vertices over that of a step without.
void deformingMesh(benchmark::State& state, Wall wall) {
    const auto stepsPerFrame = static_cast<int>(state.range(0));
    const auto pulse = [](double time) {
        const double swell = 2 * std::sin(time / 100);
        return ellipsoid({16 + swell, 14 + swell, 12 - swell}, 10'000);
    };
    const Shape shape = Shape::mesh(pulse(0).mesh()).at({64, 64, 64});
    Solver deforming = cube(128);
    Solver fixed = cube(128);
    Obstacle body(deforming, shape, {.wall = wall});
    const Obstacle fixedBody(fixed, shape, {.wall = wall});
    warmUp(deforming);
    warmUp(fixed);

    std::vector<validation::Surface> frames;
    for (int frame = 0; frame <= state.max_iterations; ++frame)
        frames.push_back(pulse(frame * stepsPerFrame));
    size_t frame = 0;
    const auto run = [&] {
        body.setVertices(frames[frame++].vertices);
        deforming.step(stepsPerFrame);
    };
    run(); // the first update sets the body up for deforming
    const Seconds seconds = timeInTurn(state, run, [&] { fixed.step(stepsPerFrame); });
    reportRate(state, deforming, seconds.subject / stepsPerFrame);
    state.counters["update_in_steps"] = stepsPerFrame * (seconds.subject / seconds.baseline - 1);
}

void frameLengths(benchmark::internal::Benchmark* benchmark) {
    inTurn(benchmark->ArgName("steps")->Arg(1)->Arg(stepsPerCall));
}
BENCHMARK_CAPTURE(deformingMesh, partial, Wall::partial)->Apply(frameLengths);
BENCHMARK_CAPTURE(deformingMesh, curved, Wall::curved)->Apply(frameLengths);

} // namespace
} // namespace gpufluid::benchmarks
