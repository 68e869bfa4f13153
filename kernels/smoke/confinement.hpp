// Vorticity confinement (Fedkiw, Stam and Jensen 2001): a force that spins up the eddies which coarse cells
// would smooth away. All its arrays are on cells, and there is one call per cell.
#pragma once

#include "kernels/staggered/layout.hpp"

namespace gf::staggered {

struct FindVorticity {
    Layout layout;
    Components velocity;
    Components vorticity; ///< Three, in 2D too.
    float* magnitude;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const int64_t index = layout.at(cell);
        const auto slope = [&](int component, int axis) {
            const int own = layout.stride(component), step = layout.stride(axis);
            const float* upper = velocity[component] + index + own;
            return Real(0.5) * (meanBehind<Real>(upper + step, own) - meanBehind<Real>(upper - step, own));
        };
        Vector<Real> curl{Real(0), Real(0), slope(1, 0) - slope(0, 1)};
        if (layout.grid.dimensions == 3) {
            curl.x = slope(2, 1) - slope(1, 2);
            curl.y = slope(0, 2) - slope(2, 0);
            layout.store(vorticity.x, cell, curl.x);
            layout.store(vorticity.y, cell, curl.y);
        }
        layout.store(vorticity.z, cell, curl.z);
        layout.store(magnitude, cell, length(curl));
    }
};

/// Puts the force in place of the vorticity.
struct ConfineVorticity {
    Layout layout;
    Components vorticity;
    const float* magnitude; ///< With ghosts.
    float strength;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const int64_t index = layout.at(cell);
        Vector<Real> inward = Vector<Real>::all(Real(0));
        layout.forEachAxis([&](int axis, int step) {
            inward.set(axis, riseFromBehind<Real>(magnitude + index + step, 2 * step));
        });
        Vector<Real> curl{Real(0), Real(0), load<Real>(vorticity.z + index)};
        if (layout.grid.dimensions == 3) {
            curl.x = load<Real>(vorticity.x + index);
            curl.y = load<Real>(vorticity.y + index);
        }
        // Where the vorticity is even, the way inward would be only rounding.
        const Real norm = length(inward) + Real(1e-3F) * load<Real>(magnitude + index) + Real(1e-20F);
        const Vector<Real> force = (Real(strength) / norm) * cross(inward, curl);
        layout.forEachAxis([&](int axis, int) { layout.store(vorticity[axis], cell, force[axis]); });
    }
};

} // namespace gf::staggered
