// What acts on the velocity between advection and projection.
#pragma once

#include "kernels/staggered/solids.hpp"

namespace gf::staggered {

/// Boussinesq's: the fluid's weight changes with what it carries, but its inertia does not.
struct Buoyancy {
    const float* density = nullptr;     ///< Null if it has no effect.
    const float* temperature = nullptr; ///< Likewise.
    float weight = 0, expansion = 0;
    Float3 gravity{};

    [[nodiscard]] GF_KERNEL bool acts() const { return density != nullptr || temperature != nullptr; }

    /// The share by which a cell is heavier than plain fluid.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real excessAt(int64_t index) const {
        Real excess = Real(0);
        if (density != nullptr) excess = Real(weight) * load<Real>(density + index);
        if (temperature != nullptr) excess = excess - Real(expansion) * load<Real>(temperature + index);
        return excess;
    }
};

/// Per mass.
struct Forces {
    Float3 uniform{};
    Buoyancy buoyancy{};
    Components varying{}; ///< On cells, with ghosts. May be null.
};

/// Notes that the pressure drives fluid through a solid faster than a limit.
struct SeepageAlarm {
    uint32_t* isRaised = nullptr;
    float limit = 0;
};

/// Adds forces and the last pressure to one component, and blends in the bodies'. One call per cell.
struct Accelerate {
    Apertures apertures;
    Cover cover;
    int axis;
    const float* from;
    bool isFromCells; ///< Rather than from the faces.
    float* to;
    Forces forces;
    const float* pressure; ///< May be null.
    SeepageAlarm alarm;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        const int step = layout.stride(axis);
        const Real before = isFromCells ? meanBehind<Real>(from + index, step) : load<Real>(from + index);
        const Real force = forceAt<Real>(index, step);
        const Real rise = pressure != nullptr ? riseFromBehind<Real>(pressure + index, step) : Real(0);
        if (cover.solid == nullptr || apertures.isPlain(index))
            return layout.store(to, cell, before + (force - rise));

        const Real wall = cover.velocityAtFace<Real>(index, axis, step);
        const Real aperture = load<Real>(apertures.faces[axis] + index);
        const Real fluid = mix(before + force, wall, cover.jetAtFace<Real>(index, step)) - rise;
        layout.store(to, cell, mix(wall, fluid, aperture));
        const Real seepage = select(aperture < Real(3 * leastAperture), abs(aperture * rise), Real(0));
        if (alarm.isRaised != nullptr &&
            any(layout.withinRow(cell, layout.unlessAtEnd(cell, axis, 0, seepage, Real(0))) >
                Real(alarm.limit)))
            raiseAtomically(*alarm.isRaised, 1);
    }

private:
    template <class Real>
    [[nodiscard]] GF_KERNEL Real forceAt(int64_t index, int step) const {
        const Buoyancy& buoyancy = forces.buoyancy;
        Real force = Real(forces.uniform[axis]);
        if (buoyancy.acts() && buoyancy.gravity[axis] != 0)
            force = force + Real(0.5F * buoyancy.gravity[axis]) *
                                (buoyancy.excessAt<Real>(index) + buoyancy.excessAt<Real>(index - step));
        if (forces.varying.x != nullptr) force = force + meanBehind<Real>(forces.varying[axis] + index, step);
        return force;
    }
};

} // namespace gf::staggered
