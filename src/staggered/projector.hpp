// Takes the divergence out of a velocity. It keeps nothing from one projection to the next.
#pragma once

#include "kernels/staggered/projection.hpp"
#include "kernels/staggered/solids.hpp"
#include "staggered/multigrid.hpp"

namespace gf::staggered {

struct Effort {
    float tolerance;
    int mostCycles;
};

class Projector {
public:
    /// `outflows` has a bit for each face that is one.
    Projector(Backend& backend, const Layout& layout, unsigned outflows);

    [[nodiscard]] const Apertures& apertures() const { return multigrid_.apertures(); }

    void setSolids(const Cover& cover);

    /// The velocity must be set on the faces of the domain. `pressure` has acted on it and takes the change,
    /// unless it is null. With a `surplus`, that is the divergence which each cell is left with.
    void project(Components velocity, float* pressure, Effort effort, Watchdog watchdog,
                 const float* surplus = nullptr);

    /// Waits for the last projection's progress, with the residual that this velocity has.
    [[nodiscard]] Progress measure(Components velocity);

private:
    void takeCycle(int cycle, Components velocity, float* pressure);
    void decide(Decision decision, int sums, float tolerance = 0);
    [[nodiscard]] Gate gate() const {
        return {backend_.traits().isAsynchronous ? &progress_.data()->isDone : nullptr};
    }

    Backend& backend_;
    Layout layout_;
    unsigned outflows_;
    Multigrid multigrid_;
    Arrays directions_; ///< The last and the next.
    Buffer<Progress> progress_;
    Buffer<float> slots_; ///< For each sum, its terms and then what each fold leaves.
    Terms terms_;
    std::vector<int64_t> runLengths_; ///< Of the folds.
    int lastCount_ = 0;               ///< Of the terms that they leave.
};

} // namespace gf::staggered
