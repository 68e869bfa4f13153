// Bodies on a staggered grid. A face's velocity is that of its mixture of fluid and solid, as in the boundary
// data immersion of Weymouth and Yue (2011).
#pragma once

#include "kernels/bodies/frame.hpp"
#include "kernels/staggered/apertures.hpp"

namespace gf::staggered {

/// What the bodies make of each cell, with ghosts. Null while there are none.
struct Cover {
    float* solid = nullptr; ///< The sum of their fractions, which may pass 1.
    float* tight = nullptr; ///< Likewise, of those that are not porous.
    float* jets = nullptr;  ///< Likewise.
    Components momentum{};  ///< On cells: the velocities of both, summed by fraction.

    /// Never 0.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real meanAtFace(int64_t index, int step) const {
        return max(meanBehind<Real>(solid + index, step) + meanBehind<Real>(jets + index, step),
                   Real(1e-20F));
    }

    template <class Real>
    [[nodiscard]] GF_KERNEL Real velocityAtFace(int64_t index, int axis, int step) const {
        return meanBehind<Real>(momentum[axis] + index, step) / meanAtFace<Real>(index, step);
    }

    template <class Real>
    [[nodiscard]] GF_KERNEL Real jetAtFace(int64_t index, int step) const {
        return min(meanBehind<Real>(jets + index, step), Real(1));
    }
};

/// Calls visit(body, fraction) for each body that covers any cell of a pack.
template <class Real, class Visit>
GF_KERNEL void forEachCovering(const BodyFrame& bodies, Int3 cell, const Visit& visit) {
    if (!bodies.meetsRow(cell)) return;
    bodies.forEachAt(cell, [&](int body) {
        const Real fraction = Real(bodies.colliders[body].solidity) * bodies.fraction<Real>(body, cell);
        if (any(fraction > Real(0))) visit(body, fraction);
    });
}

/// The arm from a body's centre to a point that is at rest, as it was some steps before it became `arm`.
GF_KERNEL Float3 armEarlier(const BodyFrame& bodies, int body, Float3 arm, float steps) {
    arm += steps * bodies.placements[body].velocity;
    GF_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
        const auto period = float(bodies.grid.size[axis]);
        if (bodies.grid.isPeriodic(axis))
            arm.set(axis, arm[axis] - period * floor(arm[axis] / period + 0.5F));
    }
    return arm;
}

/// How much a body then covered of the cell at the end of such an arm.
GF_SHARED float fractionEarlier(const BodyFrame& bodies, int body, Float3 arm, float steps) {
    // The quaternion of the turn since then, by squaring a small one. A sine could take FP64 on a device.
    constexpr int squarings = 6;
    const Placement& placement = bodies.placements[body];
    Float3 vector = (0.5F * steps / (1U << squarings)) * placement.spin;
    float scalar = 1 / sqrt(1 + dot(vector, vector));
    vector = scalar * vector;
    for (int squaring = 0; squaring < squarings; ++squaring) {
        const float squared = square(scalar) - dot(vector, vector);
        vector = (2 * scalar) * vector;
        scalar = squared;
    }
    const Float3 turned = arm + 2.0F * cross(vector, cross(vector, arm) + scalar * arm);
    const Collider& collider = bodies.colliders[body];
    return collider.isSheet
               ? 0
               : solidFraction(collider.shape, placement.toBody * turned, bodies.grid.dimensions);
}

/// One call per cell.
struct FindCover {
    Layout layout;
    BodyFrame bodies;
    Cover cover;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        Real solid = Real(0), tight = Real(0), jets = Real(0);
        auto momentum = Vector<Real>::all(Real(0));
        forEachCovering<Real>(bodies, cell, [&](int body, Real fraction) {
            if (bodies.colliders[body].isJet)
                jets = jets + fraction;
            else
                solid = solid + fraction;
            if (isTight(bodies.colliders[body])) tight = tight + fraction;
            momentum += fraction * bodies.velocity(body, bodies.arm<Real>(body, cell));
        });
        layout.store(cover.solid, cell, solid);
        layout.store(cover.tight, cell, tight);
        layout.store(cover.jets, cell, jets);
        layout.forEachAxis([&](int axis, int) { layout.store(cover.momentum[axis], cell, momentum[axis]); });
    }
};

} // namespace gf::staggered
