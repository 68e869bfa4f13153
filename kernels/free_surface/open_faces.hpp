// The faces through which liquid passes: how much of an inflow is open, and what a level does.
#pragma once

#include "kernels/bodies/region.hpp"
#include "kernels/free_surface/populations.hpp"

namespace gf {

/// Obstacles are staircases of whole cells, so the cells of an inflow that are not solid have not quite its
/// open area. Both are in fixed point, and weighted by the profile.
struct InflowArea {
    /// Beyond this the opening is too narrow for the cells.
    static constexpr float greatestGain = 2;

    int64_t open, ofCells;

    /// What the inflow's velocity is multiplied by, for it to give its speed times its open area.
    [[nodiscard]] GF_KERNEL float gain() const {
        return ofCells > 0 ? min(float(open) / float(ofCells), float{greatestGain}) : 1;
    }
};

/// One thread per cell at the face.
struct MeasureInflow {
    Cells cells;
    BodyFrame bodies;
    int face;
    bool isParabolic;
    InflowArea* area; ///< Zeroed.

    GF_KERNEL void operator()(Int3 cell) const {
        const bool isSolid = cells.types[cells.indexOf(cell)] == CellType::solid;
        float weight = 1;
        for (int axis = 0; axis < 3 && isParabolic; ++axis) {
            const float across = centreOf(cell)[axis] / float(cells.grid.size[axis]);
            if (axis != face / 2 && !cells.grid.isPeriodic(axis)) weight *= 4 * across * (1 - across);
        }
        addAtomically(area->open, toFixedPoint(weight * openShareOfFace(bodies, cell, face, isSolid)));
        if (!isSolid) addAtomically(area->ofCells, toFixedPoint(weight));
    }
};

/// How full the cell beyond a level face is.
GF_KERNEL float fillBeyond(const Levels& levels, int face, Int3 cell) {
    return clamp(levels.depthAt(face, centreOf(cell)) + 0.5F, 0.0F, 1.0F);
}

/// Under the level there is liquid beyond the face and over it gas, so the cells within must be the interface
/// to either. Between steps, one thread per cell at the face.
template <class Store>
struct MeetLevel {
    Store store;
    Cells cells;
    Levels levels;
    int face;
    Float3 force;

    GF_KERNEL void operator()(Int3 cell) const {
        const int64_t index = cells.indexOf(cell);
        const bool isUnder = fillBeyond(levels, face, cell) > 0;
        if (cells.types[index] != (isUnder ? CellType::gas : CellType::liquid)) return;
        if (isUnder) setEquilibrium(store, cell, {0.5F * force, 0});
        cells.masses[index] = InterfaceMass::of(isUnder ? 0 : massOfLiquid(momentsAt(store, cell)));
        cells.types[index] = cells.nextTypes[index] = CellType::surface;
    }
};

/// Sets what arrives along some links through a face, under its level, and returns the cell's gain of mass if
/// it were full. The links have the hydrostatic pressure, by the rule for those into the gas. Liquid that
/// comes in comes from rest: it has lost its dynamic pressure, and brings no momentum along the face.
template <class Store>
GF_SHARED float openToLevel(const Store& store, const Levels& levels, int face, Int3 cell, uint32_t links,
                            Float3 force) {
    using Set = typename Store::Set;
    const Float3 normal = outwardNormal(face), velocity = momentsAt(store, cell).velocity - 0.5F * force;
    const float inward = max(-dot(velocity, normal), 0.0F);
    const Float3 along = velocity - dot(velocity, normal) * normal;
    const float pressure = levels.gravity * levels.depthAt(face, centreOf(cell)) - 0.5F * square(inward);
    const Equilibrium<Set, float> moving({velocity, 3 * pressure}, 2);
    // The links through a face carry a sixth of any velocity along it.
    const Float3 gradient = levels.gravity * levels.down + (6 * inward) * along;
    const typename Store::Cell slots{store, cell};
    float gain = 0;
    Set::forEach([&]<class D>(D link) {
        if ((links >> D::index & 1U) == 0) return;
        const auto sent = slots.sent(link);
        slots.setArriving(link, moving.even(link) + float(3 * D::weight) * D::dot(gradient) - sent);
        gain += float(slots.arriving(link) - sent);
    });
    return gain;
}

} // namespace gf
