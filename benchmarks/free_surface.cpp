// The rate of a dam break, per cell of liquid.
#include "harness.hpp"

namespace gpufluid::benchmarks {
namespace {

/// A column half as long as a cubic tank and three quarters as high, after it has begun to run.
Solver damBreak(double side, double tankHeight) {
    const Lattice lattice({.size = {1, 1, tankHeight}, .cellSize = 1 / side, .gravity = {0, 0, -9.81}});
    Solver solver = makeSolver(lattice, {.method = Method::freeSurface, .freeSurface = {.depth = 0.75}});
    Liquid(solver).add(Shape::box({0.5, 1, 0.75}).at({0.25, 0.5, 0.375}));
    solver.advance(0.02);
    return solver;
}

double wetCells(const Solver& solver) {
    const gf_liquid_info info = Liquid(solver).info();
    return static_cast<double>(info.liquid_cells + info.interface_cells);
}

/// "share_of_box" is the rate of liquid and interface cells over that of a plain box with the same collision,
/// which takes one step per sweep.
void dam(benchmark::State& state) {
    const auto side = static_cast<double>(state.range(0));
    Solver solver = damBreak(side, 1);
    Solver plain =
        periodicBox({side, side, side}, {Collision::regularized, solver.info().smagorinsky, {}, 1});
    plain.step(2);
    const Seconds seconds = timeInTurn(
        state, [&] { solver.step(8); }, [&] { plain.step(8); });
    reportRate(state, solver, seconds.subject / 8);
    state.counters["MLUPS"] = 8 * wetCells(solver) / seconds.subject / 1e6;
    state.counters["share_of_box"] =
        wetCells(solver) / std::pow(side, 3) * seconds.baseline / seconds.subject;
}

/// "added_time" is the share that a tank twice as high adds to a step.
void emptySpace(benchmark::State& state) {
    const auto side = static_cast<double>(state.range(0));
    Solver low = damBreak(side, 1);
    Solver high = damBreak(side, 2);
    const Seconds seconds = timeInTurn(
        state, [&] { high.step(8); }, [&] { low.step(8); });
    state.counters["added_time"] = seconds.subject / seconds.baseline - 1;
}

BENCHMARK(dam)->Arg(64)->Arg(192)->Apply(inTurn);
BENCHMARK(emptySpace)->Arg(64)->Arg(192)->Apply(inTurn);

} // namespace
} // namespace gpufluid::benchmarks
