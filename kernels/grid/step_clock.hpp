// The clock of a method that chooses each step's length on the back end, so that the host need not wait.
#pragma once

#include "kernels/math/atomic.hpp"

namespace gf {

/// Times are in seconds.
struct StepClock {
    double time; ///< At the end of the current step.
    double end;  ///< No step passes it.
    int64_t steps, lastStep;
    float step;     ///< The current one's length. 0 makes it idle: its kernels must leave the state as it is.
    float allowed;  ///< The length that the flow allowed it.
    uint32_t rate;  ///< The bits of a float: the most steps a second that anything has asked for since.
    bool hasFailed; ///< The flow asked for a step below the shortest, or NaN.

    [[nodiscard]] GF_KERNEL bool isDone() const { return time >= end || steps >= lastStep || hasFailed; }
    [[nodiscard]] GF_KERNEL bool isIdle() const { return step == 0; }

    /// 1 for a step of the usual length, which is at least half of that allowed. Less for one that a short
    /// advance has cut down.
    [[nodiscard]] GF_KERNEL float fullness() const { return min(2 * step / allowed, 1.0F); }

    /// Positive floats are in the order of their bits, with NaN last.
    GF_KERNEL void demand(float stepsPerSecond) { raiseAtomically(rate, bitsOfFloat(abs(stepsPerSecond))); }
};

/// Chooses the next step. One thread.
struct BeginStep {
    StepClock* clock;
    float shortest, longest;

    GF_KERNEL void operator()(int64_t /*index*/) const {
        clock->step = 0;
        if (clock->isDone()) return;
        clock->allowed = min(longest, 1 / floatOfBits(clock->rate));
        clock->hasFailed = !(clock->allowed >= shortest);
        if (clock->hasFailed) return;
        // Equal steps leave no sliver at the end.
        const double left = clock->end - clock->time;
        const double count = max(-floor(1e-4 - left / clock->allowed), 1.0);
        clock->step = float(left / count);
        clock->time = count == 1 ? clock->end : clock->time + clock->step;
        clock->rate = 0;
        ++clock->steps;
    }
};

/// A stretch of time in a solver's unit: known to the host, or the current step of a clock.
struct TimeStep {
    float known;
    const StepClock* clock = nullptr;

    [[nodiscard]] GF_KERNEL float operator*() const { return clock != nullptr ? clock->step : known; }
};

} // namespace gf
