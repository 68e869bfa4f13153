// Partially saturated cells (Noble and Torczynski 1998): a covered cell blends the fluid's collision with a
// bounce-back off the solid.
#pragma once

#include "kernels/bodies/frame.hpp"
#include "kernels/lbm/moments.hpp"

namespace gf {

/// The weight B of a cell with the solid fraction e is e s / (1 - e + s). Noble and Torczynski's stiffness s
/// is tau - 1/2; as it grows, B tends to e.
struct SolidWeight {
    float stiffness;

    template <class Real>
    [[nodiscard]] GF_KERNEL Real operator()(Real fraction, float leastStiffness) const {
        const Real s = Real(max(stiffness, leastStiffness));
        return fraction * s / (Real(1) - fraction + s);
    }
};

/// Whether the middle of a cell is inside a curved wall. A mesh's fraction can pass 1/2 outside a crease.
GF_KERNEL float insideThreshold(const BodyLook& look) { return look.shape.isMesh() ? 0.7F : 0.5F; }

/// How strongly one body holds a cell. Inside a curved wall the fluid is held whole, so that cells which the
/// wall uncovers come out at its velocity and near the pressure outside.
template <class Real>
GF_KERNEL Real gripOf(const BodyLook& look, SolidWeight weight, Real fraction) {
    if (look.isCurved) return select(fraction < Real(insideThreshold(look)), Real(0), Real(1));
    return Real(look.solidity) * weight(fraction, look.leastStiffness);
}

/// All the bodies on a cell.
template <class Real>
struct Cover {
    Real grip;             ///< Their sum, which may pass 1.
    Real fraction;         ///< Likewise.
    Vector<Real> velocity; ///< Summed by grip.
    int bodies;
    int lastBody;
};

template <class Real>
GF_KERNEL Cover<Real> coverAt(const BodyFrame& bodies, SolidWeight weight, Int3 cell) {
    Cover<Real> cover{Real(0), Real(0), Vector<Real>::all(Real(0)), 0, 0};
    bodies.forEachAt(cell, [&](int body) {
        const auto fraction = bodies.fraction<Real>(body, cell);
        const Real grip = gripOf(bodies.looks[body], weight, fraction);
        if (!any(Real(0) < grip)) return;
        cover.grip = cover.grip + grip;
        if (!bodies.looks[body].isJet)
            cover.fraction = cover.fraction + Real(bodies.looks[body].solidity) * fraction;
        cover.velocity += grip * bodies.velocity(body, bodies.arm<Real>(body, cell));
        ++cover.bodies;
        cover.lastBody = body;
    });
    return cover;
}

/// Blends the solid's collision of `before` into `after`, and returns the momentum that the solid takes.
template <class Set, class Real>
GF_KERNEL Vector<Real> saturate(const Populations<Set, Real>& before, Populations<Set, Real>& after,
                                const Cover<Real>& cover, Float3 bodyForce) {
    const Real weight = min(cover.grip, Real(1));
    const Vector<Real> wallVelocity = (Real(1) / max(cover.grip, Real(1e-20))) * cover.velocity;
    const Vector<Real> velocity = momentsOf(before).velocity;
    const Equilibrium<Set, Real> fluid({velocity, Real(0)});
    const Equilibrium<Set, Real> wall({wallVelocity, Real(0)});
    Real moved = emptySum<Real>();
    Set::forEachPair([&]<class D>(D direction) {
        const Real even = wall.even(direction) - fluid.even(direction);
        const Real odd = wall.odd(direction) + fluid.odd(direction);
        const Real forward = weight * (before[D::back] + even + odd - after[D::index]);
        const Real backward = weight * (before[D::index] + even - odd - after[D::back]);
        after[D::index] = after[D::index] + forward;
        after[D::back] = after[D::back] + backward;
        moved = moved + (forward + backward);
    });
    after[0] = after[0] - moved;
    // The body force belongs to the open fraction of the cell, whatever the weight.
    return weight * (velocity - wallVelocity) +
           (weight - min(cover.fraction, Real(1))) * bodyForce.as<Real>();
}

/// Shares the momentum taken from a cell among its bodies by their grip. Curved walls measure their own.
template <bool SharedStripe, class Real>
GF_KERNEL void pushBodies(const BodyFrame& bodies, SolidWeight weight, Int3 cell, const Cover<Real>& cover,
                          Vector<Real> momentum, int stripe) {
    const auto push = [&](int body, Vector<Real> force) {
        if (bodies.looks[body].isCurved) return;
        const Vector<Real> torque = cross(bodies.arm<Real>(body, cell), force);
        bodies.impulses.add<SharedStripe>(body, stripe,
                                          {sumOfLanes(force.x), sumOfLanes(force.y), sumOfLanes(force.z)},
                                          {sumOfLanes(torque.x), sumOfLanes(torque.y), sumOfLanes(torque.z)});
    };
    if (cover.bodies == 1) return push(cover.lastBody, momentum);
    const Vector<Real> perGrip = (Real(1) / max(cover.grip, Real(1e-20))) * momentum;
    bodies.forEachAt(cell, [&](int body) {
        const Real grip = gripOf(bodies.looks[body], weight, bodies.fraction<Real>(body, cell));
        if (any(Real(0) < grip)) push(body, grip * perGrip);
    });
}

} // namespace gf
