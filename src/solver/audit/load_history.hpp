// Whether the loads on bodies have settled.
#pragma once

#include "kernels/math/vector.hpp"

#include <vector>

namespace gf {

class Archive;
class Solver;

/// The impulse on each body up to a few dozen times, since the scene last changed. It is kept only while a
/// steady stream or force drives a fluid that fills the domain past bodies that stay where they are.
class LoadHistory {
public:
    explicit LoadHistory(Solver& solver) : solver_(solver) {}

    /// Call it after each advance.
    void record(double time);
    void forget() { times_.clear(); }

    /// Reports the bodies whose loads still have a trend.
    void check() const;

    void transfer(Archive& archive);

private:
    [[nodiscard]] bool isDrivenSteadily() const;
    [[nodiscard]] Double3 impulseAt(size_t body, double time) const;
    void dropEveryOther();

    Solver& solver_;
    uint64_t editsSeen_ = 0;
    double lastTime_ = 0;
    std::vector<double> times_;     ///< s. The last is that of the last advance.
    std::vector<Double3> impulses_; ///< For each time, each body's in lattice units, without buoyancy.
};

} // namespace gf
