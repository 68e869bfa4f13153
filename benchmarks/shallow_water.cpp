// The rates of shallow water: against the memory's bandwidth, on dry ground, and with spray.
#include "harness.hpp"

#include <algorithm>
#include <cstring>

namespace gpufluid::benchmarks {
namespace {

/// A square of 1 m cells, of which a strip along one side is a lake with a dam break in it.
Solver lake(Scheme scheme, double side, double wetShare = 1) {
    Solver solver = makeSolver(Lattice({.size = {side, side}, .cellSize = 1}),
                               {.method = Method::shallowWater, .shallowWater = {scheme}});
    const auto shore = static_cast<int>(wetShare * side);
    const auto cells = static_cast<int>(side);
    ShallowWater water(solver);
    if (shore < cells)
        water.editBed(shore, 0, cells - shore,
                      std::vector<float>(static_cast<size_t>(cells - shore) * cells, 5));
    water.fill(1);
    water.add(Shape::box({side, side / 2, 4}).at({side / 2, side / 4, 0}));
    solver.step(4);
    return solver;
}

/// "share_of_limit" is the rate over that of a loop which only moves the same arrays: the floor read, the
/// residue read and written, and one layer copied to the other.
void sheet(benchmark::State& state, Scheme scheme) {
    constexpr int side = 2048, steps = 8;
    const int components = scheme == Scheme::lattice ? 6 : 3;
    Solver solver = lake(scheme, side);
    constexpr int64_t stride = int64_t{side} * side + 17 * 16;
    std::vector<float> memory((2 * components + 2) * stride);
    const auto move = [&] {
        for (int step = 0; step < steps; ++step) {
            const float* from = &memory[(2 + step % 2 * components) * stride];
            float* to = &memory[(2 + (1 - step % 2) * components) * stride];
#pragma omp parallel for schedule(static) num_threads(threadCount())
            for (int64_t line = 0; line < int64_t{side} * side; line += 16) {
                for (int array = 0; array < 2 * components + 2; ++array)
                    expect(&memory[array * stride + line + 64]);
                std::array<float, 16> sum{};
                for (int lane = 0; lane < 16; ++lane)
                    sum[lane] = memory[line + lane] + memory[stride + line + lane];
                std::ranges::copy(sum, &memory[line]);
                for (int array = 0; array < components; ++array)
                    std::memcpy(to + array * stride + line, from + array * stride + line, sizeof sum);
            }
        }
        benchmark::ClobberMemory();
    };
    const Seconds seconds = timeInTurn(
        state, [&] { solver.step(steps); }, move);
    reportRate(state, solver, seconds.subject / steps);
    state.counters["share_of_limit"] = seconds.baseline / seconds.subject;
    state.counters["limit_GB/s"] =
        sizeof(float) * (2.0 * components + 3) * side * side * steps / seconds.baseline / 1e9;
}

/// "speed_up" is the rate of a domain that is 90% dry over that of a wet one.
void mostlyDry(benchmark::State& state, Scheme scheme) {
    Solver dry = lake(scheme, 2048, 0.1), wet = lake(scheme, 2048);
    const Seconds seconds = timeInTurn(
        state, [&] { dry.step(8); }, [&] { wet.step(8); });
    state.counters["speed_up"] = seconds.baseline / seconds.subject;
}

/// "ns_per_drop" is what each live drop adds to a step, in a pool with room for four million.
void spray(benchmark::State& state) {
    Solver with = lake(Scheme::finiteVolume, 256), without = lake(Scheme::finiteVolume, 256);
    const CouplerOptions options{.coupling = Coupling::spray, .capacity = 4'000'000, .share = 0};
    ParticleCoupler pool(with, options), emptyPool(without, options);
    pool.seed(Shape::box({200, 200, 10}).at({128, 128, 1e5}), static_cast<uint64_t>(state.range(0)));
    const Seconds seconds = timeInTurn(
        state, [&] { with.step(32); }, [&] { without.step(32); });
    state.counters["ns_per_drop"] =
        (seconds.subject - seconds.baseline) / 32 / static_cast<double>(pool.count()) * 1e9;
}

BENCHMARK_CAPTURE(sheet, lattice, Scheme::lattice)->Apply(inTurn);
BENCHMARK_CAPTURE(sheet, finite_volume, Scheme::finiteVolume)->Apply(inTurn);
BENCHMARK_CAPTURE(mostlyDry, lattice, Scheme::lattice)->Apply(inTurn);
BENCHMARK_CAPTURE(mostlyDry, finite_volume, Scheme::finiteVolume)->Apply(inTurn);
BENCHMARK(spray)->Arg(100'000)->Arg(1'000'000)->Apply(inTurn);

} // namespace
} // namespace gpufluid::benchmarks
