// A shape of the caller's as kernels see it: where liquid is added, or a tap, drain or emitter.
#pragma once

#include "kernels/bodies/region.hpp"
#include "solver/solver.hpp"

namespace gf {

/// It is a body that the fluid does not feel, and holds the memory behind a Region.
class PlacedShape {
public:
    /// With no shape yet, for transfer() to load one.
    explicit PlacedShape(Solver& solver, BodyRules rules = {});
    PlacedShape(Solver& solver, const gf_shape_def& shape, BodyRules rules = {});

    /// Returns whether it has loaded another shape than it had.
    bool transfer(Archive& archive);

    [[nodiscard]] const Body& body() const { return *body_; }
    [[nodiscard]] const Placement& placement() const { return placement_; }
    [[nodiscard]] const Region& region() const { return region_; }

    /// In lattice coordinates.
    [[nodiscard]] Double3 centre() const { return region_.frame.grid.wrapped(body_->state.position); }

    /// Such as "the tap at (0.1, 2, 0.35)".
    [[nodiscard]] std::string describe(const char* noun) const;

    /// Why it has no effect: `otherwise`, unless it lies outside the domain.
    [[nodiscard]] std::string blame(const char* otherwise) const;

    [[nodiscard]] Findings& findings() const { return solver_->findings(); }

    /// Warns "the <noun> at <position> <effect>: <cause>".
    void warnOfNoEffect(const char* noun, const char* effect, const char* otherwise) const;

private:
    void place(const SharedRecipe& recipe);

    Solver* solver_;
    BodyRules rules_;
    std::optional<Body> body_;
    Placement placement_{};
    Buffer<Collider> colliderOnBackend_;
    Buffer<Placement> placementOnBackend_;
    Region region_{};
};

} // namespace gf
