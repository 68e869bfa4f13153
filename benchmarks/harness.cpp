#include "harness.hpp"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <iostream>
#include <string_view>

namespace gpufluid::benchmarks {
namespace {

Backend chosenBackend = Backend::cpu;
int chosenThreads = 0;

/// Takes one of the options that Google Benchmark has left. False if it is not ours either.
bool takeOption(std::string_view option) {
    if (option == "--cuda") {
        chosenBackend = Backend::cuda;
        return true;
    }
    constexpr std::string_view prefix = "--threads=";
    if (!option.starts_with(prefix)) return false;
    const char* end = option.data() + option.size();
    const auto parsed = std::from_chars(option.data() + prefix.size(), end, chosenThreads);
    return parsed.ec == std::errc{} && parsed.ptr == end && chosenThreads >= 0;
}

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

} // namespace

int threadCount() { return chosenThreads > 0 ? chosenThreads : capabilities().cpu_threads; }

Solver makeSolver(const Lattice& lattice, SolverOptions options) {
    options.backend = chosenBackend;
    options.threads = chosenThreads;
    return Solver(lattice, options);
}

Solver periodicBox(Vec3 cells, LbmOptions lbm, Precision precision, VelocitySet set) {
    const Lattice lattice(
        {.size = cells, .cellSize = 1, .periodic = {true, true, cells.z > 0}, .velocitySet = set});
    Solver solver = makeSolver(lattice, {.precision = precision,
                                         .density = 1,
                                         .viscosity = 0.02,
                                         .maxSpeed = 0.1,
                                         .timeStep = 1,
                                         .lbm = lbm});
    solver.fillVelocity({0.02, 0.01, cells.z > 0 ? 0.005 : 0});
    return solver;
}

void warmUp(Solver& solver) {
    for (int call = 0; call < 3; ++call) solver.step(stepsPerCall);
}

double secondsOf(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Seconds timeInTurn(benchmark::State& state, const std::function<void()>& subject,
                   const std::function<void()>& baseline) {
    std::vector<double> subjectTimes, baselineTimes;
    while (state.KeepRunning()) {
        baselineTimes.push_back(secondsOf(baseline));
        subjectTimes.push_back(secondsOf(subject));
        state.SetIterationTime(subjectTimes.back());
    }
    return {median(subjectTimes), median(baselineTimes)};
}

void reportRate(benchmark::State& state, const Solver& solver, double secondsPerStep) {
    const gf_solver_info info = solver.info();
    const auto cells = static_cast<double>(info.cells);
    state.counters["MLUPS"] = cells / secondsPerStep / 1e6;
    state.counters["bytes_per_cell"] = static_cast<double>(info.bytes) / cells;
}

void inTurn(benchmark::internal::Benchmark* benchmark) {
    benchmark->UseManualTime()->Iterations(5)->Unit(benchmark::kMillisecond);
}

} // namespace gpufluid::benchmarks

int main(int argc, char** argv) try {
    benchmark::Initialize(&argc, argv);
    for (int index = 1; index < argc; ++index) {
        if (gpufluid::benchmarks::takeOption(argv[index])) continue;
        std::cerr << "cannot use " << argv[index] << "; give --threads=N, --cuda, or an option of --help\n";
        return 2;
    }
    benchmark::AddCustomContext("threads", std::to_string(gpufluid::benchmarks::threadCount()));
    benchmark::AddCustomContext("instruction set", gpufluid::capabilities().instruction_set);
    return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 2;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
