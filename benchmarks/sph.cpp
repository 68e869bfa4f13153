// The rate of SPH, by its size and with a fine mesh. compare_splishsplash.py times it beside a peer.
#include "harness.hpp"

#include <validation/scenes.hpp>

namespace gpufluid::benchmarks {
namespace {

/// A cube of water 1 m across in a tank twice as long, after it has begun to run.
Solver column(PressureSolver pressure, double particlesAcross, const std::optional<Shape>& obstacle = {}) {
    const Lattice lattice({.size = {2, 1, 1.25}, .cellSize = 1 / particlesAcross, .gravity = {0, 0, -9.81}});
    Solver solver = makeSolver(lattice, {.method = Method::sph, .sph = {pressure}});
    if (obstacle) Obstacle(solver, obstacle->at({0.6, 0.5, 0.4}));
    Liquid(solver).add(Shape::box({1, 1, 1}).at({0.5, 0.5, 0.5}));
    solver.step(4);
    return solver;
}

/// Counts particles as cells, at a million. "growth" is the time for each over that at 100,000, and "bytes"
/// leaves out the list of neighbours.
void particles(benchmark::State& state, PressureSolver pressure) {
    Solver large = column(pressure, 100), small = column(pressure, 46);
    const Seconds seconds = timeInTurn(
        state, [&] { large.step(1); }, [&] { small.step(1); });
    const gf_solver_info info = large.info();
    const auto count = static_cast<double>(info.particles),
               cache = static_cast<double>(Particles(large).sphInfo().cache_bytes);
    state.counters["MLUPS"] = count / seconds.subject / 1e6;
    state.counters["bytes_per_cell"] = static_cast<double>(info.bytes) / count;
    state.counters["growth"] =
        seconds.subject / count / (seconds.baseline / static_cast<double>(small.info().particles));
    state.counters["bytes"] = (static_cast<double>(info.bytes) - cache) / count;
}

/// "added_time" is what a ball of 100,000 triangles adds to a step, over a box of the same area.
void collider(benchmark::State& state) {
    Solver fine = column(PressureSolver::weaklyCompressible, 46,
                         Shape::mesh(validation::ellipsoid({0.3, 0.3, 0.3}, 100'000).mesh()));
    Solver plain = column(PressureSolver::weaklyCompressible, 46, Shape::box(0.434 * Vec3{1, 1, 1}));
    const Seconds seconds = timeInTurn(
        state, [&] { fine.step(4); }, [&] { plain.step(4); });
    state.counters["added_time"] = seconds.subject / seconds.baseline - 1;
}

BENCHMARK_CAPTURE(particles, weakly_compressible, PressureSolver::weaklyCompressible)->Apply(inTurn);
BENCHMARK_CAPTURE(particles, dfsph, PressureSolver::dfsph)->Apply(inTurn);
BENCHMARK(collider)->Apply(inTurn);

} // namespace
} // namespace gpufluid::benchmarks
