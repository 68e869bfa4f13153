// Bodies that cross several cells in a step.
#pragma once

#include "solver/solver.hpp"
#include "staggered/flow.hpp"

namespace gf::staggered {

class Wakes {
public:
    explicit Wakes(Solver& solver) : solver_(solver), passed_(solver.backend()) {}

    /// Adds those of this step to a velocity.
    void leave(const Layout& layout, const BodyFrame& bodies, Components velocity);

    /// Before and after the wait of an advance.
    void fetchResults();
    void checkResults();

private:
    Solver& solver_;
    Buffer<uint32_t> passed_; ///< Per body, in this advance. Empty while none is fast.
    std::vector<uint32_t> hostPassed_;
    std::vector<double> speeds_; ///< Likewise, their highest.
};

} // namespace gf::staggered
