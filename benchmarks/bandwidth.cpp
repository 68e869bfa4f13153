// How fast the CPU can read memory and write it back in place: the limit of any solver that makes one pass
// over its populations per step.
#include "harness.hpp"

#include <array>

namespace gpufluid::benchmarks {
namespace {

constexpr int directions = 19;

struct alignas(64) CacheLine {
    std::array<float, 16> values;
};

/// Sweeps as much memory as D3Q19 needs for 256³ cells, as `streams` arrays side by side. "MLUPS" is the
/// rate of a solver that did nothing else.
void bandwidth(benchmark::State& state) {
    constexpr int64_t cells = int64_t{256} * 256 * 256;
    const int64_t streams = state.range(0);
    const int64_t linesPerStream = directions * (cells / 16) / streams;
    const int64_t stride = linesPerStream + 17; // keeps the streams out of each other's cache sets
    std::vector<CacheLine> memory(streams * stride);
    CacheLine* lines = memory.data();

    const auto sweep = [=] {
#pragma omp parallel for schedule(static) num_threads(threadCount())
        for (int64_t line = 0; line < linesPerStream; ++line)
            for (int64_t stream = 0; stream < streams; ++stream) {
                expect(&lines[stream * stride + line + 8]);
                for (float& value : lines[stream * stride + line].values) value += 1;
            }
        benchmark::ClobberMemory();
    };
    sweep();
    const double seconds = timeInTurn(state, sweep, [] {}).subject;
    state.counters["GB/s"] = 2.0 * sizeof(float) * directions * cells / seconds / 1e9;
    state.counters["MLUPS"] = cells / seconds / 1e6;
}
BENCHMARK(bandwidth)->ArgName("streams")->Arg(1)->Arg(4)->Arg(directions)->Apply(inTurn);

} // namespace
} // namespace gpufluid::benchmarks
