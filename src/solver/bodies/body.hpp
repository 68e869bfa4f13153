// One obstacle: its definition in lattice units, and the conversions to and from the caller's terms.
#pragma once

#include "solver/bodies/mesh_shape.hpp"

namespace gf {

/// A checked gf_motion in lattice units, for the body's centre.
struct Motion {
    Double3 position;
    Quaternion orientation;
    Double3 velocity, spin;

    static Motion from(const gf_motion& motion, const Domain& domain, const Units& units);
};

/// How the caller's frame lies over an advance of whole steps, in those steps.
struct FrameTiming {
    double length;   ///< With the frames before it that took no step.
    double overhang; ///< By which it ends later than they do. It may be negative.
};

/// The part of a body that is within the domain.
struct Covered {
    double volume;
    Double3 moment; ///< About the centre, in world axes.
};

class Body {
public:
    Body(Backend& backend, const Domain& domain, const Units& units, const BodyRules& rules,
         const SharedRecipe& recipe, gf_obstacle id = 0);

    /// The fixed mask of a solver. Its voxels are the cells, with a border.
    Body(const Domain& domain, Voxels mask);

    gf_obstacle id = 0;  ///< 0 for the mask.
    std::string label;   ///< For messages.
    SharedRecipe recipe; ///< Null for the mask.
    Collider collider{};
    BodyProperties properties{};
    BodyState state{};
    std::unique_ptr<MeshShape> mesh;
    Covered covered{};
    Wrench load{};           ///< The mean over the last advance, with buoyancy.
    bool hasAppeared = true; ///< Whether the fluid under it has yet to take its velocity.

    [[nodiscard]] bool moves() const { return isMoving(collider, properties, state); }
    [[nodiscard]] bool isKinematic() const { return target_ || (mesh && mesh->isDeforming()); }
    [[nodiscard]] Motion motion() const;

    /// Refuses a motion that this body cannot have, and prepares its shape for one that it can.
    void prepareFor(const Motion& motion, int dimensions);
    void place(const Motion& motion, const Grid& grid);
    void aimAt(const Motion& motion) { target_ = motion; }

    /// Sets the velocities that take it to its target in so much time, or that leave it at rest after one.
    /// Returns whether it did either.
    ///
    /// If the caller's frame ends between two steps, the fluid meets the body where it is at each step's own
    /// time, so that a steady motion stays steady. arrive() then takes it the rest of the way.
    bool beginAdvance(double duration, FrameTiming frame, const Grid& grid);

    /// Returns whether that moved it.
    bool arrive(bool tookAllSteps);

    void setPorosity(double porosity);
    void setCovered(Covered value);

    /// Whether all of it is known to be in the domain, after coasting for some steps, so that its
    /// own moments say what it covers.
    [[nodiscard]] bool isWhollyWithin(const Grid& grid, double steps = 0) const;

    /// The cells that it may touch, were it enabled.
    [[nodiscard]] CellBox reach(const Grid& grid) const;

    /// The closed faces whose cells it may touch, one bit each.
    [[nodiscard]] unsigned facesMet(const Grid& grid) const;

    /// In cells: its extent in 2D, and its second longest in 3D, where a plate or a wing may be thin along
    /// one axis.
    [[nodiscard]] double width(int dimensions) const;

    /// In cells; the length of its outline in 2D.
    [[nodiscard]] double surface(int dimensions) const;

    [[nodiscard]] MeshShape::Form form() const { return mesh ? mesh->form() : MeshShape::Form{}; }

    /// Its state. `form` is the stored form of its mesh, which must be no earlier than the present one.
    void transfer(Archive& archive, Backend& backend, MeshShape::Form form, bool hasHeight);

private:
    void setPose(const Motion& motion);

    Quaternion restOrientation_; ///< A mesh's axes are the world's at creation; this turns its own into them.
    std::optional<Motion> target_;
    /// While it advances, its target. Afterwards, where the fluid last met it. Empty if those are the same.
    std::optional<Motion> otherPose_;
    bool isArriving_ = false;
    bool holdsFluid_ = true; ///< Under a free surface there is none inside it.
    std::optional<Voxels> mask_;
};

} // namespace gf
