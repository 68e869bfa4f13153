// What the benchmarks share: the chosen back end, warming up, and timing against a baseline.
#pragma once

#include <gpufluid/gpufluid.hpp>

#include <benchmark/benchmark.h>

#include <functional>

namespace gpufluid::benchmarks {

/// The CPU back end takes several steps per pass over memory, so a call must be this long to show its rate.
constexpr int stepsPerCall = 24;

/// The count given with --threads, or the library's default.
int threadCount();

/// A solver on the back end and threads given on the command line.
Solver makeSolver(const Lattice& lattice, SolverOptions options);

/// A periodic box in lattice units, with a slow uniform flow.
Solver periodicBox(Vec3 cells, LbmOptions lbm, Precision precision = Precision::fp32,
                   VelocitySet set = VelocitySet::automatic);

/// Takes the steps over which the CPU back end tunes its blocking.
void warmUp(Solver& solver);

/// Asks for memory that a loop is about to reach. Without it, a plain loop over many arrays waits on latency,
/// and gets about half of the bandwidth.
inline void expect([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
}

double secondsOf(const std::function<void()>& work);

struct Seconds {
    double subject = 0, baseline = 0;
};

/// Runs the two in turn, so that both meet the same load on the machine. Returns their median times. The
/// benchmark's own time is the subject's.
Seconds timeInTurn(benchmark::State& state, const std::function<void()>& subject,
                   const std::function<void()>& baseline);

/// Reports "MLUPS" (million cell updates a second) and "bytes_per_cell" from the time of one step.
void reportRate(benchmark::State& state, const Solver& solver, double secondsPerStep);

/// For ->Apply(), on benchmarks that call timeInTurn.
void inTurn(benchmark::internal::Benchmark* benchmark);

} // namespace gpufluid::benchmarks
