// The load on a body is the momentum that it took from the faces which it covers: by pressure, by friction,
// and by holding them at its own velocity.
#pragma once

#include "kernels/staggered/solids.hpp"

namespace gf::staggered {

/// At the end of a step. One call per cell.
struct PushBodies {
    Apertures apertures;
    Cover cover;
    BodyFrame bodies;
    Components carried; ///< The velocity as advection left it.
    Components velocity;
    const float* pressure;
    float viscosity;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        if (!bodies.meetsRow(cell) || !bodies.mayMeet(cell)) return;
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        auto perFraction = Vector<Real>::all(Real(0));
        layout.forEachAxis([&](int axis, int step) {
            Real sum = Real(0);
            GF_NO_UNROLL
            for (int side = 0; side < 2; ++side)
                sum = sum + layout.unlessAtEnd(cell, axis, side,
                                               takenAt<Real>(index + side * step, axis, step), Real(0));
            perFraction.set(axis, layout.withinRow(cell, sum));
        });
        forEachCovering<Real>(bodies, cell, [&](int body, Real fraction) {
            const Vector<Real> force = fraction * perFraction;
            const Vector<Real> torque = cross(bodies.arm<Real>(body, cell), force);
            bodies.impulses.add<true>(body, (cell.x + cell.y) % bodies.impulses.stripes,
                                      {sumOfLanes(force.x), sumOfLanes(force.y), sumOfLanes(force.z)},
                                      {sumOfLanes(torque.x), sumOfLanes(torque.y), sumOfLanes(torque.z)});
        });
    }

private:
    /// Over the fractions of the two cells that share the face.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real takenAt(int64_t face, int axis, int step) const {
        const Real lead = load<Real>(carried[axis] + face) - cover.velocityAtFace<Real>(face, axis, step);
        const Real byJets = cover.jetAtFace<Real>(face, step) * lead;
        const Real unhindered = lead - byJets - riseFromBehind<Real>(pressure + face, step) +
                                Real(viscosity) * apertures.layout.laplacian<Real>(velocity[axis] + face);
        const Real bySolids = (Real(1) - load<Real>(apertures.faces[axis] + face)) * unhindered;
        return (byJets + bySolids) / (Real(2) * cover.meanAtFace<Real>(face, step));
    }
};

} // namespace gf::staggered
