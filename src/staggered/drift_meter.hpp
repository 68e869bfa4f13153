// Keeps account of what the advections that are not conservative make or lose of one scalar.
#pragma once

#include "kernels/staggered/drift.hpp"
#include "staggered/flow.hpp"

namespace gf::staggered {

class DriftMeter {
public:
    explicit DriftMeter(Backend& backend) : backend_(backend), tallies_(backend) {}

    /// Called after each advection. It looks at only some of them.
    void observe(const StaggeredFlow& flow, const float* from, float* to, float kept);

    /// Waits for what has been made so far, over all that there has been. It is negative for a loss.
    [[nodiscard]] double drift() const;

    void transfer(Archive& archive);

private:
    Backend& backend_;
    Buffer<Tally> tallies_;
};

} // namespace gf::staggered
