// Carries scalars with a StaggeredFlow so that none is made or lost. See kernels/staggered/remap.hpp.
#pragma once

#include "kernels/staggered/volumes.hpp"
#include "solver/solver.hpp"
#include "staggered/flow.hpp"

#include <optional>

namespace gf::staggered {

class Remapper {
public:
    /// A scalar, whose result goes to `next`. What is left in `now` means nothing.
    struct Scalar {
        float *now, *next;
        std::array<float, faceCount> beyond; ///< Its value in what enters through each face.
        float kept;                          ///< The share that does not decay.
    };

    explicit Remapper(Solver& solver);

    /// By one step, at whose end the flow and the bodies are.
    void carry(StaggeredFlow& flow, const BodyFrame& bodies, std::span<const Scalar> scalars);

    /// Of the fluid in each cell. Its ghosts are not set.
    [[nodiscard]] float* volumes() const { return volumes_[0]; }

    [[nodiscard]] bool hasVolumes() const { return hasVolumes_; }

    /// Called when the scalars have been carried in another way, or the flow has diverged.
    void forgetVolumes() { hasVolumes_ = false; }

    /// Before and after the wait of an advance.
    void fetchResults() { substeps_.fetch(&hostSubsteps_); }
    void checkResults();

    void transfer(Archive& archive);

private:
    void makeVolumes();
    [[nodiscard]] Cargo cargoOf(std::span<const Scalar> scalars, int axis = 0) const;
    [[nodiscard]] Components findFluxes(const StaggeredFlow& flow, int cycles);
    void sweep(Components fluxes, std::span<const Scalar> scalars, bool startsWithX);

    Solver& solver_;
    Backend& backend_;
    Layout layout_;
    unsigned openFaces_;

    // The state.
    Arrays volumes_;
    bool hasVolumes_ = false;
    uint64_t roster_ = 0; ///< A hash of which bodies there were, when the volumes were fitted to them.

    Arrays fluxes_;                         ///< Among bodies. They have three arrays on cells after them.
    std::optional<Projector> displacement_; ///< Among bodies that move.
    Buffer<Substeps> substeps_;
    Substeps hostSubsteps_{};
};

} // namespace gf::staggered
