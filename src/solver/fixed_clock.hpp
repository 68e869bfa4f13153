// The clock of a method whose steps all have the same length, which is its unit of time.
#pragma once

#include "kernels/grid/watchdog.hpp"
#include "solver/progress_monitor.hpp"
#include "solver/solver.hpp"

namespace gf {

class FixedStepper : public Stepper {
public:
    /// Takes a batch of steps, the first of which has the number `first`. `bodies` has a frame for each.
    virtual void takeSteps(int64_t first, int steps, const BodyFrame& bodies, Watchdog watchdog) = 0;

    /// The most steps over which tracers may be moved at once. At max_speed they must move less than a cell.
    [[nodiscard]] virtual int longestTracerMove() const { return 8; }

protected:
    ~FixedStepper() = default;
};

class FixedClock final : public Clock {
public:
    FixedClock(Solver& solver, FixedStepper& stepper)
        : Clock(solver, stepper), stepper_(stepper), record_(solver.backend(), 2) {}

    void advance(double seconds) override;
    void step(int64_t steps) override { run(steps, {double(steps), 0}); }
    void describe(gf_solver_info& info) const override;
    void transfer(Archive& archive) override;

    [[nodiscard]] int64_t steps() const { return steps_; }
    [[nodiscard]] double time() const { return double(steps_) * solver_.units().time; }

private:
    /// An advance that is under way.
    struct AdvanceState {
        int64_t start, steps;
        bool hasParticles;
        ProgressMonitor progress;
        int64_t counted = 0; ///< Steps that the watchdog has been told of.
    };

    void run(int64_t steps, FrameTiming frame);
    void takeBatch(int batch, AdvanceState& state);
    [[noreturn]] void reportDivergence(uint64_t record, int64_t start);

    FixedStepper& stepper_;
    int64_t steps_ = 0;
    double stepsOwed_ = 0;    ///< What advance() has been asked for beyond whole steps.
    double idleSteps_ = 0;    ///< What it has been asked for since it last took a step.
    int piece_ = 1;           ///< The steps between two calls of the progress hook.
    Buffer<uint64_t> record_; ///< The watchdog's.
};

} // namespace gf
