#include "solver/fixed_clock.hpp"

#include "solver/state/archive.hpp"

#include <algorithm>
#include <chrono>

namespace gf {
namespace {

/// The steps between two calls of the progress hook: a fifth of a second's worth. A large grid takes up to a
/// second's worth, because temporal blocking needs several steps at once.
int stepsOfPiece(double secondsPerStep) {
    const double perSecond = 1 / max(secondsPerStep, 1e-9);
    return static_cast<int>(clamp(max(0.2 * perSecond, min(perSecond, 16.0)), 1.0, 1e3));
}

} // namespace

void FixedClock::describe(gf_solver_info& info) const {
    info.steps = static_cast<uint64_t>(steps_);
    info.time = time();
    info.time_step = solver_.units().time;
}

void FixedClock::advance(double seconds) {
    const double wanted = stepsOwed_ + seconds / solver_.units().time;
    require(wanted < 1e15, "{} s are {:.3g} steps, which is more than can be taken", seconds, wanted);
    const double steps = std::floor(wanted + 0.5);
    const double span = idleSteps_ + seconds / solver_.units().time;
    run(static_cast<int64_t>(steps), {max(span, 1e-9), wanted - steps});
    stepsOwed_ = wanted - steps;
    if (steps == 0) idleSteps_ = span;
}

/// Results depend on where batches end, so the progress hook never shortens one. It is called between pieces
/// of it.
void FixedClock::takeBatch(int batch, AdvanceState& state) {
    ProgressMonitor& progress = state.progress;
    if (steps_ - state.start - state.counted >= Bodies::longestBatch) {
        state.counted = steps_ - state.start;
        const int64_t before = state.counted - 1;
        solver_.backend().upload(record_.data() + 1, &before, sizeof before);
    }
    for (const auto& coupler : solver_.couplers()) {
        coupler->readFlow();
        coupler->beforeSteps({float(batch)});
    }
    const BodyFrame frames = solver_.bodies().place(batch);
    int taken = 0;
    // With tracers, even a cancelled batch is finished: their move over all of it has begun.
    while (taken < batch && (!progress.isCancelled() || state.hasParticles)) {
        // Ranks must take the same pieces, and their clocks differ.
        const int piece =
            progress.isWatched() && solver_.team().isAlone() ? min(piece_, batch - taken) : batch;
        const auto begun = std::chrono::steady_clock::now();
        stepper_.takeSteps(steps_, piece, frames.after(taken),
                           {record_.data(), steps_ - state.start - state.counted});
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - begun;
        piece_ = stepsOfPiece(spent.count() / piece);
        taken += piece;
        steps_ += piece;
        progress.report(piece, double(solver_.domain().grid.cellCount()),
                        double(steps_ - state.start) / double(state.steps));
    }
    solver_.bodies().move(taken);
    for (const auto& coupler : solver_.couplers()) coupler->afterSteps({float(batch)});
}

void FixedClock::run(int64_t steps, FrameTiming frame) {
    solver_.requireSound();
    if (steps == 0) return;

    idleSteps_ = 0;
    record_.fillBytes(0xFF);
    solver_.synchronize();
    solver_.bodies().beginAdvance(steps, 1, frame);

    const int64_t start = steps_;
    AdvanceState state{
        start, steps,
        std::ranges::any_of(solver_.couplers(), [](const auto& coupler) { return coupler->count() > 0; }),
        ProgressMonitor(solver_.setup().hooks)};
    uint64_t record = Watchdog::allClear;
    const auto takeAll = [&] {
        while (steps_ - start < steps && record == Watchdog::allClear && !state.progress.isCancelled()) {
            int64_t limit = solver_.bodies().prepare(steps_ - start);
            if (state.hasParticles) limit = min<int64_t>(limit, stepper_.longestTracerMove());
            takeBatch(static_cast<int>(min(limit, start + steps - steps_)), state);
            if (!solver_.backend().traits().isAsynchronous)
                solver_.backend().fetch(&record, record_.data(),
                                        sizeof record); // free on the host, so stop early
            record = solver_.team().least(record);
            if (state.progress.isWatched() && solver_.team().any(state.progress.isCancelled()))
                state.progress.cancel();
        }
    };
    concluding(takeAll, [&] {
        solver_.backend().fetch(&record, record_.data(), sizeof record);
        collectResults();
        solver_.bodies().endAdvance(double(steps_ - start));
    });

    record = solver_.team().least(record);
    if (record != Watchdog::allClear) reportDivergence(record, start);
    checkResults();
    state.progress.throwIfCancelled();
}

void FixedClock::reportDivergence(uint64_t record, int64_t start) {
    const int64_t step = start + static_cast<int64_t>(record >> Watchdog::cellBits) + 1;
    const Int3 cell = cellOfIndex(static_cast<int64_t>(record & ((uint64_t{1} << Watchdog::cellBits) - 1)),
                                  solver_.domain().grid.size);
    solver_.diverge(gf::format("the flow diverged in step {} (t = {:.6g} s) near {} m; {}", step,
                               double(step) * solver_.units().time,
                               describePoint(solver_.domain().toMetres(centreOf(cell).as<double>()),
                                             solver_.domain().grid.dimensions),
                               stepper_.remedy()));
}

void FixedClock::transfer(Archive& archive) {
    archive(steps_, stepsOwed_);
    idleSteps_ = archive.version() >= 2 ? archive.exchange(idleSteps_) : 0;
    archive.check(isBetween(steps_, 0, 1e18) && abs(stepsOwed_) <= 1 && isBetween(idleSteps_, 0, 2),
                  "the clock");
}

} // namespace gf
