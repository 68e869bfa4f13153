// A solver's state as it lies in memory.
#pragma once

#include "solver/state/definition.hpp"

namespace gf {

class Snapshot {
public:
    /// It is empty until take(). It must not outlive the solver.
    explicit Snapshot(Solver& solver) : solver_(solver), arrays_(solver.backend()) {}

    void take();
    void restore();

private:
    class Pass;

    Solver& solver_;
    Definition couplers_;
    int32_t defaultsVersion_ = 0; ///< A checkpoint that is loaded later may change these two.
    double unitOfTime_ = 0;
    std::vector<std::byte> values_;
    Buffer<std::byte> arrays_;
    std::vector<std::shared_ptr<const void>> constants_;
};

} // namespace gf
