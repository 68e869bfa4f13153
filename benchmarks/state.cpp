// What it costs to keep a solver's state.
#include "harness.hpp"

#include <cstring>
#include <filesystem>
#include <fstream>

namespace gpufluid::benchmarks {
namespace {

/// One of some tens of megabytes, with a free body, after a few steps.
Solver solverToKeep(Method method) {
    const Vec3 cells = method == Method::shallowWater ? Vec3{1024, 1024} : Vec3{128, 96, 96};
    const Lattice lattice({.size = 0.01 * cells, .cellSize = 0.01, .gravity = {0, 0, -9.81}});
    Solver solver = makeSolver(lattice, {.method = method, .sph = {PressureSolver::weaklyCompressible}});
    Obstacle(solver, Shape::sphere(0.1).at({0.9, 0.5, 0.5}), {.density = 500});
    if (method == Method::smoke)
        Scalars(solver).splat({.position = {0.3, 0.5, 0.3}, .radius = 0.2, .density = 1});
    else if (method != Method::lbm)
        Liquid(solver).add(Shape::box({1.28, 1.92, 1.28}));
    solver.step(2);
    return solver;
}

/// In bytes, from Linux. 0 elsewhere.
double memoryStatus(std::string_view key) {
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word && word != key;) {
    }
    double kilobytes = 0;
    status >> kilobytes;
    return 1024 * kilobytes;
}

/// "copies" is the time to take a snapshot again, over that of a memcpy of as many bytes as a checkpoint has.
void snapshot(benchmark::State& state, Method method) {
    Solver solver = solverToKeep(method);
    const std::vector<std::byte> from = save(solver);
    std::vector<std::byte> to(from.size());
    Snapshot kept(solver);
    const Seconds seconds = timeInTurn(
        state, [&] { kept.take(); },
        [&] { benchmark::DoNotOptimize(std::memcpy(to.data(), from.data(), from.size())); });
    state.counters["copies"] = seconds.subject / seconds.baseline;
    state.counters["MB"] = static_cast<double>(from.size()) / 1e6;
    state.counters["restore_copies"] = secondsOf([&] { kept.restore(); }) / seconds.baseline;
}

/// "added_memory" is how far saving raises the peak of resident memory, over the solver's own.
void checkpoint(benchmark::State& state, Method method) {
    const Solver solver = solverToKeep(method);
    const std::filesystem::path path = std::filesystem::temp_directory_path() / "gpufluid-benchmark.gfstate";
    std::ofstream("/proc/self/clear_refs") << 5; // forgets the peak so far
    const double before = memoryStatus("VmHWM:");
    for ([[maybe_unused]] auto round : state) saveFile(solver, path.string());
    state.counters["added_memory"] =
        (memoryStatus("VmHWM:") - before) / static_cast<double>(solver.info().bytes);
    state.counters["MB"] = static_cast<double>(file_size(path)) / 1e6;
    remove(path);
}

[[maybe_unused]] const bool areRegistered = [] {
    for (int method = 0; const std::string name : {"lbm", "free_surface", "shallow_water", "sph", "smoke"}) {
        benchmark::RegisterBenchmark(("snapshot/" + name).c_str(), snapshot, Method(method))->Apply(inTurn);
        benchmark::RegisterBenchmark(("checkpoint/" + name).c_str(), checkpoint, Method(method++))
            ->Iterations(1)
            ->UseRealTime()
            ->Unit(benchmark::kMillisecond);
    }
    return true;
}();

} // namespace
} // namespace gpufluid::benchmarks
