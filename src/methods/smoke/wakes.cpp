#include "methods/smoke/wakes.hpp"

#include "kernels/smoke/wake.hpp"

namespace gf::staggered {
namespace {

/// In cells per step. Up to here a body that is thick enough to hold back fluid skips none of its path.
constexpr double fastBody = 2;

/// In cells per step. Beyond it the drag of a body is off by more than a quarter.
constexpr double fastestForLoads = 4;

} // namespace

void Wakes::leave(const Layout& layout, const BodyFrame& bodies, Components velocity) {
    const std::span<const Body> all = solver_.bodies().all();
    for (size_t index = 0; index < all.size(); ++index) {
        const Body& body = all[index];
        const double speed = body.moves() ? surfaceSpeed(body.properties, body.state) : 0;
        if (speed <= fastBody) continue;
        if (passed_.size() != all.size()) {
            passed_.resize(all.size());
            passed_.fillBytes(0);
            speeds_.assign(all.size(), 0);
        }
        speeds_[index] = max(speeds_[index], speed);
        const Bounds<double>& bounds = body.properties.bounds;
        const Double3 corner = solver_.domain().inPlane(max(abs(bounds.low), abs(bounds.high)));
        launch(solver_.backend(), layout.grid.size,
               LeaveWake{layout, bodies, static_cast<int>(index), float(length(corner)), float(speed),
                         velocity, passed_.data() + index},
               Work::heavy);
    }
}

void Wakes::fetchResults() {
    hostPassed_.resize(passed_.size());
    passed_.fetch(hostPassed_.data());
}

void Wakes::checkResults() {
    const Units& si = solver_.units();
    for (size_t index = 0; index < hostPassed_.size(); ++index) {
        const Body& body = solver_.bodies().all()[index];
        if (hostPassed_[index] != 0 && speeds_[index] > fastestForLoads)
            solver_.findings().report({GF_FINDING_SPEED, "wake", body.id},
                                      "{} is too fast for the time step: at {:.3g} m/s it crosses {:.3g} "
                                      "cells in a step, so its wake "
                                      "and its load are only estimates. Raise max_speed to its speed, or "
                                      "lower time_step to {:.2g} s",
                                      body.label, speeds_[index] * si.velocity(), speeds_[index],
                                      si.time / speeds_[index]);
    }
    passed_.resize(0);
}

} // namespace gf::staggered
