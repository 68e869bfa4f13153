// The time of a picture of a liquid.
#include "harness.hpp"

namespace gpufluid::benchmarks {
namespace {

/// A column that collapses in a cubic tank, at 960 by 540 pixels, with all that a frame must prepare. "gain"
/// is the time of plain marching over that with empty space skipped. The second argument is the zoom.
void liquidFrame(benchmark::State& state) {
    const Lattice lattice(
        {.size = {1, 1, 1}, .cellSize = 1 / static_cast<double>(state.range(0)), .gravity = {0, 0, -9.81}});
    Solver solver = makeSolver(lattice, {.method = Method::freeSurface, .freeSurface = {.depth = 0.6}});
    Liquid(solver).add(Shape::box({0.5, 0.6, 0.6}).at({0.25, 0.7, 0.3}));
    solver.advance(0.25);
    Renderer renderer(solver);
    Orbit orbit = renderer.orbit();
    orbit.zoom = static_cast<double>(state.range(1));
    const Camera camera = renderer.camera(orbit, 960.0 / 540);
    const Seconds seconds = timeInTurn(
        state, [&] { benchmark::DoNotOptimize(renderer.draw(960, 540, camera)); },
        [&] { benchmark::DoNotOptimize(renderer.draw(960, 540, camera, {.skipsEmptySpace = false})); });
    state.counters["frames_per_second"] = 1 / seconds.subject;
    state.counters["gain"] = seconds.baseline / seconds.subject;
}

BENCHMARK(liquidFrame)->Args({128, 1})->Args({128, 2})->Apply(inTurn);

} // namespace
} // namespace gpufluid::benchmarks
