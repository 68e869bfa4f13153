// The rate of lattice Boltzmann steps: in an empty box, and in a wind tunnel.
#include "harness.hpp"

#include <validation/scenes.hpp>

namespace gpufluid::benchmarks {
namespace {

void box(benchmark::State& state, LbmOptions lbm, Precision precision = Precision::fp32,
         VelocitySet set = VelocitySet::d3q19) {
    const auto side = static_cast<double>(state.range(0));
    Solver solver = periodicBox({side, side, set == VelocitySet::d2q9 ? 0 : side}, lbm, precision, set);
    warmUp(solver);
    // Google Benchmark would set the solver up anew for each guess at an iteration count.
    const int calls = side > 128 ? 1 : static_cast<int>(std::pow(128 / side, 3));
    const auto run = [&] {
        for (int call = 0; call < calls; ++call) solver.step(stepsPerCall);
    };
    reportRate(state, solver, timeInTurn(state, run, [] {}).subject / (calls * stepsPerCall));
}

void sides(benchmark::internal::Benchmark* benchmark) { inTurn(benchmark->Arg(64)->Arg(256)); }

constexpr LbmOptions bgk{Collision::bgk, 0};
BENCHMARK_CAPTURE(box, bgk, bgk)->Apply(sides)->Arg(32)->Arg(128)->Arg(384);
BENCHMARK_CAPTURE(box, d2q9, bgk, Precision::fp32, VelocitySet::d2q9)->Apply(inTurn)->Arg(4096);
BENCHMARK_CAPTURE(box, d3q27, bgk, Precision::fp32, VelocitySet::d3q27)->Apply(sides);
BENCHMARK_CAPTURE(box, smagorinsky, {Collision::bgk, 0.1})->Apply(sides);
BENCHMARK_CAPTURE(box, trt, {Collision::trt, 0})->Apply(sides);
BENCHMARK_CAPTURE(box, regularized, {Collision::regularized, 0})->Apply(sides);
BENCHMARK_CAPTURE(box, fp16, bgk, Precision::fp16)->Apply(sides);

/// "share_of_box" is the tunnel's rate over that of an empty box with the same cells and collision.
void tunnel(benchmark::State& state, LbmOptions lbm, double viscosity) {
    const auto across = static_cast<int>(state.range(0));
    Solver solver = makeSolver(validation::windTunnel(across), {.viscosity = viscosity, .lbm = lbm});
    const Obstacle wing(solver, validation::stalledWing());
    const gf_solver_info info = solver.info();
    Solver empty =
        periodicBox(across * Vec3{2, 1, 1}, {static_cast<Collision>(info.collision), info.smagorinsky});
    warmUp(solver);
    warmUp(empty);

    const auto run = [&] {
        solver.step(stepsPerCall);
        benchmark::DoNotOptimize(wing.force());
    };
    const Seconds seconds = timeInTurn(state, run, [&] { empty.step(stepsPerCall); });
    reportRate(state, solver, seconds.subject / stepsPerCall);
    state.counters["share_of_box"] = seconds.baseline / seconds.subject;
}

void widths(benchmark::internal::Benchmark* benchmark) { inTurn(benchmark->Arg(64)->Arg(192)); }

BENCHMARK_CAPTURE(tunnel, default, {}, 1e-6)->Apply(widths);
BENCHMARK_CAPTURE(tunnel, bgk, bgk, 1e-2)->Apply(widths);

} // namespace
} // namespace gpufluid::benchmarks
