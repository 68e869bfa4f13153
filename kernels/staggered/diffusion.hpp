// One round of an iteration for x = start + diffusivity * laplacian(x), the implicit step of diffusion.
#pragma once

#include "kernels/staggered/apertures.hpp"

namespace gf::staggered {

/// One call per cell.
struct Diffuse {
    Apertures apertures;
    bool hasSolids;
    int facesAxis; ///< That the array is on.
    float diffusivity;
    const float* start;
    const float* previous;
    const float* current;
    float* next; ///< May be `previous`.
    float momentum, gain;
    const float* volumes; ///< Of the fluid that holds an array on cells, with ghosts. Null counts all as 1.

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        const Real x = load<Real>(current + index);
        const Real residual =
            (load<Real>(start + index) - x) + Real(diffusivity) * laplacian<Real>(cell, index);
        layout.store(next, cell,
                     x + (Real(momentum) * (x - load<Real>(previous + index)) + Real(gain) * residual));
    }

private:
    template <class Real>
    [[nodiscard]] GF_KERNEL Real laplacian(Int3 cell, int64_t index) const {
        const Layout& layout = apertures.layout;
        if (volumes == nullptr && (!hasSolids || apertures.isPlain(index)))
            return layout.laplacian<Real>(current + index);
        // A solid holds its velocity, and so drags the fluid along.
        if (facesAxis != onCells)
            return load<Real>(apertures.faces[facesAxis] + index) * layout.laplacian<Real>(current + index);
        // To all else it is an insulator. The faces of the domain are left to the ghosts.
        Real sum = emptySum<Real>();
        layout.forEachAxis([&](int axis, int step) {
            const auto fluxAt = [&](int side) {
                const int64_t face = index + side * step;
                Real open =
                    layout.unlessAtEnd(cell, axis, side, load<Real>(apertures.faces[axis] + face), Real(1));
                // No wider than either cell, or a sliver would change faster than the iteration allows for.
                if (volumes != nullptr)
                    open = min(open, min(load<Real>(volumes + face), load<Real>(volumes + face - step)));
                return open * riseFromBehind<Real>(current + face, step);
            };
            sum = sum + (fluxAt(1) - fluxAt(0));
        });
        return volumes != nullptr ? sum / max(load<Real>(volumes + index), Real(1e-20F)) : sum;
    }
};

} // namespace gf::staggered
