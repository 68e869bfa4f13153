// Partially saturated cells (Noble and Torczynski 1998): a covered cell blends the fluid's collision with a
// bounce-back off the solid.
#pragma once

#include "kernels/bodies/frame.hpp"
#include "kernels/lattice/faces.hpp"
#include "kernels/lattice/moments.hpp"

namespace gf {

/// What a wall bounces back is the populations' departure from an equilibrium. For a moving wall that is the
/// fluid's own, as Noble and Torczynski have it, which leaves the cell at the wall's velocity. For a fixed
/// wall it is the one at rest (Holdych 2003), which is tighter and conducts no shear into the solid, but
/// would ring inside a body that changed speed. The echo falls a little short of 1 so that the pressure
/// inside follows that outside.
constexpr float fixedWallEcho = 0.9F;

/// The weight B of a cell with the solid fraction e is e s / (1 - e + s). Noble and Torczynski's stiffness s
/// is tau - 1/2; as it grows, B tends to e.
struct SolidWeight {
    float stiffness;

    template <class Real>
    [[nodiscard]] GF_KERNEL Real operator()(const Collider& collider, Real fraction) const {
        // A fixed wall turns momentum round instead of stopping it, so it needs about half the weight.
        const Real s =
            Real(max(stiffness, collider.leastStiffness) / (collider.isFixed ? 1 + fixedWallEcho : 1));
        return fraction * s / (Real(1) - fraction + s);
    }
};

/// Whether the middle of a cell is inside a curved wall. A mesh's fraction can pass 1/2 outside a crease.
GF_KERNEL float insideThreshold(const Collider& collider) { return collider.shape.isMesh() ? 0.7F : 0.5F; }

/// How strongly one body holds a cell. Inside a curved wall the fluid is held whole, so that cells which the
/// wall uncovers come out at its velocity and near the pressure outside.
template <class Real>
GF_KERNEL Real gripOf(const Collider& collider, SolidWeight weight, Real fraction) {
    if (collider.isCurved) return select(fraction < Real(insideThreshold(collider)), Real(0), Real(1));
    return Real(collider.solidity) * weight(collider, fraction);
}

/// All the bodies on a cell.
template <class Real>
struct Cover {
    Real grip;             ///< Their sum, which may pass 1.
    Real fraction;         ///< Likewise.
    Vector<Real> velocity; ///< Summed by grip.
    Real bounces;          ///< Whether the solid bounces back (1), or leaves an equilibrium (0).
    Real isFixed;          ///< 1 where only fixed walls grip it, and else 0.
    int bodies;
    int lastBody;
};

/// 0 beside a closed face, and else 1. A solid that bounced populations back there would trade load with the
/// face.
template <class Real>
GF_KERNEL Real awayFromFaces(const Grid& grid, Int3 cell) {
    if ((grid.facesAt(cell) & ~xFaces) != 0) return Real(0);
    if (grid.isPeriodic(0)) return Real(1);
    const Real x = Real(cell.x) + laneNumbers(Real(0));
    return clamp(min(x, Real(grid.size.x - 1) - x), Real(0), Real(1));
}

template <class Real>
GF_KERNEL Cover<Real> coverAt(const BodyFrame& bodies, SolidWeight weight, Int3 cell) {
    Cover<Real> cover{
        Real(0), Real(0), Vector<Real>::all(Real(0)), awayFromFaces<Real>(bodies.grid, cell), Real(1), 0, 0};
    bodies.forEachAt(cell, [&](int body) {
        const auto fraction = bodies.fraction<Real>(body, cell);
        const Real grip = gripOf(bodies.colliders[body], weight, fraction);
        if (!any(Real(0) < grip)) return;
        cover.grip = cover.grip + grip;
        if (!bodies.colliders[body].isJet)
            cover.fraction =
                cover.fraction +
                (bodies.colliders[body].isCurved ? grip : Real(bodies.colliders[body].solidity) * fraction);
        cover.velocity += grip * bodies.velocity(body, bodies.arm<Real>(body, cell));
        if (bodies.colliders[body].isCurved) cover.bounces = select(Real(0) < grip, Real(0), cover.bounces);
        if (!bodies.colliders[body].isFixed) cover.isFixed = select(Real(0) < grip, Real(0), cover.isFixed);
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
    const Moments<Real> m = momentsOf(before);
    const Real echo = cover.bounces * mix(Real(1), Real(fixedWallEcho), cover.isFixed);
    const Vector<Real> echoed = cover.isFixed * m.velocity;
    const Equilibrium<Set, Real> fluid({m.velocity - echoed, m.excessDensity}, echo, echo);
    const Equilibrium<Set, Real> wall({wallVelocity, m.excessDensity});
    Real moved = emptySum<Real>();
    Set::forEachPair([&]<class D>(D direction) {
        const Real even = wall.even(direction) - fluid.even(direction);
        const Real odd = wall.odd(direction) + fluid.odd(direction);
        const Real forward = weight * (echo * before[D::back] + even + odd - after[D::index]);
        const Real backward = weight * (echo * before[D::index] + even - odd - after[D::back]);
        after[D::index] = after[D::index] + forward;
        after[D::back] = after[D::back] + backward;
        moved = moved + (forward + backward);
    });
    after[0] = after[0] - moved;
    // The body force belongs to the open fraction of the cell, whatever the weight.
    return weight * (m.velocity + echo * echoed - wallVelocity) +
           (weight - min(cover.fraction, Real(1))) * bodyForce.as<Real>();
}

/// For a face that a cell's row touches: 1 if the cell at `x` is beside it, and else 0.
template <class Real>
GF_KERNEL Real besideFace(const Grid& grid, int face, Real x) {
    return face >= 2 ? Real(1) : max(Real(1) - abs(x - Real(face * (grid.size.x - 1))), Real(0));
}

/// The solid in a cell beside a face rubs on it, and has to make up what it loses there. That is no load from
/// the fluid, so this much is added back to the momentum that it takes.
template <class Real>
GF_KERNEL Vector<Real> frictionAtFaces(const Faces& faces, const Grid& grid, Int3 cell,
                                       const Cover<Real>& cover) {
    Vector<Real> sum = Vector<Real>::all(Real(0));
    const Real x = Real(cell.x) + laneNumbers(Real(0));
    for (unsigned left = grid.facesAt(cell) | (grid.closedFaces & xFaces); left != 0; left &= left - 1) {
        const int face = lowestSetBit(left);
        const Real isBeside = besideFace(grid, face, x);
        if (!any(Real(0) < isBeside * cover.grip)) continue;
        // Bounce-back reverses a third of the momentum along the face.
        const Float3 share = faces.friction[face] / 3 * (Float3::all(1) - Float3::along(face / 2));
        sum += isBeside / max(cover.grip, Real(1)) *
               (share.as<Real>() * (cover.velocity - cover.grip * faces.velocity[face].as<Real>()));
    }
    return sum;
}

/// Shares the momentum taken from a cell among its bodies by their grip.
template <bool SharedStripe, class Real>
GF_KERNEL void pushBodies(const BodyFrame& bodies, SolidWeight weight, Int3 cell, const Cover<Real>& cover,
                          Vector<Real> momentum, int stripe) {
    const auto push = [&](int body, Vector<Real> force) {
        const Vector<Real> torque = cross(bodies.arm<Real>(body, cell), force);
        bodies.impulses.add<SharedStripe>(body, stripe,
                                          {sumOfLanes(force.x), sumOfLanes(force.y), sumOfLanes(force.z)},
                                          {sumOfLanes(torque.x), sumOfLanes(torque.y), sumOfLanes(torque.z)});
    };
    if (cover.bodies == 1) return push(cover.lastBody, momentum);
    const Vector<Real> perGrip = (Real(1) / max(cover.grip, Real(1e-20))) * momentum;
    bodies.forEachAt(cell, [&](int body) {
        const Real grip = gripOf(bodies.colliders[body], weight, bodies.fraction<Real>(body, cell));
        if (any(Real(0) < grip)) push(body, grip * perGrip);
    });
}

} // namespace gf
