// The smoke method beside its plain baseline and at two sizes, and what scalars cost the lattice solver.
#include "harness.hpp"
#include "plain_smoke.hpp"

namespace gpufluid::benchmarks {
namespace {

constexpr float smokeViscosity = 0.01F; // in cells and steps; the diffusivity too

/// A closed box whose smoke is stirred in every step, as by a mouse that goes round.
class StirredBox {
public:
    StirredBox(int dimensions, double side, const SmokeOptions& options)
        : size_{side, side, dimensions == 3 ? side : 0},
          solver_(makeSolver(Lattice({.size = size_, .cellSize = 1}),
                             {.method = Method::smoke, .viscosity = smokeViscosity, .timeStep = 1})) {
        Smoke(solver_).configure(options);
        Scalars(solver_).configure({.diffusivity = smokeViscosity});
    }

    [[nodiscard]] Splat splatAt(int step) const {
        const double angle = 4 * step / size_.x;
        const Vec3 outward{std::cos(angle), std::sin(angle)};
        return {0.5 * size_ + 0.25 * size_.x * outward, size_.x / 16, 0.1 * Vec3{-outward.y, outward.x}, 0.1};
    }

    void step(int steps) {
        for (const int end = steps_ + steps; steps_ < end; ++steps_) {
            Scalars(solver_).splat(splatAt(steps_));
            solver_.step();
        }
    }

    [[nodiscard]] const Solver& solver() const { return solver_; }

private:
    Vec3 size_;
    Solver solver_;
    int steps_ = 0;
};

void stir(PlainSmoke& plain, const Splat& splat) {
    const auto first = [&](int axis) { return static_cast<int>(splat.position[axis] - splat.radius); };
    const int across = static_cast<int>(2 * splat.radius) + 2;
    for (int y = first(1); y < first(1) + across; ++y) {
        for (int x = first(0); x < first(0) + across; ++x) {
            const double distance = (Vec3{x + 0.5, y + 0.5} - splat.position).length() / splat.radius;
            const double weight = std::pow(std::max(1 - distance * distance, 0.0), 2);
            plain.add(x + 1, y + 1, float(weight * splat.velocity.x), float(weight * splat.velocity.y),
                      float(weight * splat.density));
        }
    }
}

/// "speedup" and "divergence_share" are against the baseline in the same state of the same scene.
void smokeSquare(benchmark::State& state, SmokeOptions options) {
    constexpr int side = 512, stepsPerTurn = 4, warmUpSteps = 40;
    StirredBox box(2, side, options);
    PlainSmoke plain(side, smokeViscosity, smokeViscosity);
    // A little of everything everywhere, or the baseline would be slowed by denormal numbers.
    for (int y = 1; y <= side; ++y)
        for (int x = 1; x <= side; ++x) plain.add(x, y, 1e-9F, 1e-9F, 1e-9F);
    int plainSteps = 0;
    const auto stepPlain = [&](int steps) {
        for (int step = 0; step < steps; ++step) {
            stir(plain, box.splatAt(plainSteps++));
            plain.step();
        }
    };
    box.step(warmUpSteps);
    stepPlain(warmUpSteps);
    const Seconds seconds = timeInTurn(
        state, [&] { box.step(stepsPerTurn); }, [&] { stepPlain(stepsPerTurn); });
    const gf_smoke_info info = Smoke(box.solver()).info();
    reportRate(state, box.solver(), seconds.subject / stepsPerTurn);
    state.counters["speedup"] = seconds.baseline / seconds.subject;
    state.counters["baseline_ms"] = 1e3 * seconds.baseline / stepsPerTurn;
    state.counters["cycles"] = info.cycles;
    state.counters["divergence_share"] = info.divergence / plain.divergence();
}

/// "time_per_cell" is that at 192 cells a side over that at 96.
void smokeCube(benchmark::State& state) {
    StirredBox small(3, 96, {}), large(3, 192, {});
    small.step(8);
    large.step(8);
    const Seconds seconds = timeInTurn(
        state, [&] { large.step(2); }, [&] { small.step(2); });
    reportRate(state, large.solver(), seconds.subject / 2);
    state.counters["time_per_cell"] = seconds.subject / seconds.baseline / 8;
    state.counters["cycles"] = Smoke(large.solver()).info().cycles;
}

/// "share_of_box" is the rate with buoyant heat over that without, at one step per sweep.
void heatedBox(benchmark::State& state) {
    constexpr double side = 128;
    const auto make = [] {
        return makeSolver(Lattice({.size = {side, side, side}, .cellSize = 1, .gravity = {0, 0, -1e-3}}),
                          {.density = 1, .viscosity = 0.02, .timeStep = 1, .lbm = {.blockingDepth = 1}});
    };
    Solver plain = make(), heated = make();
    Scalars(heated).setFace(Face::xMin, {10});
    heated.step(2);
    const Seconds seconds = timeInTurn(
        state, [&] { heated.step(4); }, [&] { plain.step(4); });
    reportRate(state, heated, seconds.subject / 4);
    state.counters["share_of_box"] = seconds.baseline / seconds.subject;
}

BENCHMARK_CAPTURE(smokeSquare, defaults, SmokeOptions{})->Apply(inTurn);
BENCHMARK_CAPTURE(smokeSquare, game, SmokeOptions{.advection = Advection::semiLagrangian, .maxCycles = 1})
    ->Apply(inTurn);
BENCHMARK(smokeCube)->Apply(inTurn);
BENCHMARK(heatedBox)->Apply(inTurn);

} // namespace
} // namespace gpufluid::benchmarks
