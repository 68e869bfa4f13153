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
        if (!hasSolids || apertures.isPlain(index)) return layout.laplacian<Real>(current + index);
        // A solid holds its velocity, and so drags the fluid along.
        if (facesAxis != onCells)
            return load<Real>(apertures.faces[facesAxis] + index) * layout.laplacian<Real>(current + index);
        // To all else it is an insulator. The faces of the domain are left to the ghosts.
        Real sum = emptySum<Real>();
        layout.forEachAxis([&](int axis, int step) {
            const auto fluxAt = [&](int side) {
                const int64_t face = index + side * step;
                return layout.unlessAtEnd(cell, axis, side, load<Real>(apertures.faces[axis] + face),
                                          Real(1)) *
                       riseFromBehind<Real>(current + face, step);
            };
            sum = sum + (fluxAt(1) - fluxAt(0));
        });
        return sum;
    }
};

} // namespace gf::staggered
