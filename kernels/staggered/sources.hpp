// Kernels that put dye, heat and momentum into the fluid.
#pragma once

#include "kernels/bodies/region.hpp"
#include "kernels/staggered/layout.hpp"

namespace gf::staggered {

/// A soft ball.
struct Blob {
    Grid grid;
    Float3 centre;
    float radius;
    CellBox reach; ///< Along a periodic axis it may pass the end.

    /// From 1 in the middle to 0 at the radius, for the cells of a pack or their lower faces along an axis.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real weightAt(Int3 cell, int facesAxis = onCells) const {
        Real squaredDistance = Real(0);
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
            Real arm =
                Layout::coordinate<Real>(cell, axis) + Real((axis == facesAxis ? 0 : 0.5F) - centre[axis]);
            const auto period = float(grid.size[axis]);
            if (grid.isPeriodic(axis)) arm = arm - Real(period) * floor(arm * Real(1 / period) + Real(0.5));
            squaredDistance = squaredDistance + arm * arm;
        }
        return square(max(Real(1) - squaredDistance * Real(1 / square(radius)), Real(0)));
    }
};

/// Amounts for the arrays of density, three colours and temperature. A null array is left out.
struct Dose {
    static constexpr int count = 5;

    Layout layout;
    BodyFrame bodies;
    float* arrays[count];
    float amounts[count];
    bool replaces;     ///< Rather than adds.
    bool isOfOpenPart; ///< Whether a value is that of a cell's open part, rather than of the whole cell.

    /// Gives a `weight` of it to so much of a cell. Solids get none.
    GF_KERNEL void give(Int3 cell, float covered, float weight) const {
        float share = covered * weight;
        if (share == 0) return;
        const float open = 1 - solidAt(bodies, cell).fraction;
        // A shape that shares a cell with a solid is taken to rest on it.
        share = isOfOpenPart && open > 0 ? weight * min(covered / open, 1.0F) : share * open;
        GF_UNROLL
        for (int array = 0; array < count; ++array) {
            if (arrays[array] == nullptr) continue;
            float& value = arrays[array][layout.at(cell)];
            value += share * (amounts[array] - (replaces ? value : 0));
        }
    }
};

/// One thread per cell that the region reaches.
struct DoseRegion {
    Dose dose;
    Region region;

    GF_KERNEL void operator()(Int3 offset) const {
        dose.give(region.cell(offset), region.fraction(region.cell(offset)), 1);
    }
};

/// One thread per cell that the region reaches.
struct FindFluidInRegion {
    BodyFrame bodies;
    Region region;
    uint32_t* isFound;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = region.cell(offset);
        if (region.fraction(cell) > 0 && solidAt(bodies, cell).fraction < 1) raiseAtomically(*isFound, 1);
    }
};

/// One thread per cell that the blob reaches.
struct DoseBlob {
    Dose dose;
    Blob blob;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = blob.grid.inside(blob.reach.first + offset);
        dose.give(cell, 1, blob.weightAt<float>(cell));
    }
};

/// One thread per cell that the blob reaches.
struct PushBlob {
    Layout layout;
    Components velocity;
    Blob blob;
    Float3 impulse;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = blob.grid.inside(blob.reach.first + offset);
        layout.forEachAxis([&](int axis, int) {
            velocity[axis][layout.at(cell)] += impulse[axis] * blob.weightAt<float>(cell, axis);
        });
    }
};

} // namespace gf::staggered
