// The bodies of a solver as a kernel sees them during one step, in lattice units.
#pragma once

#include "kernels/geometry/voxelize.hpp"

namespace gf {

/// What a body is made of. It changes only when the caller changes it.
struct Collider {
    Shape shape;
    VelocityGrid deformation; ///< Its speed is 0 unless the body is deforming.
    float solidity;           ///< 1 - porosity.
    float leastStiffness;     ///< Of the partial walls of a light body. See SolidWeight.
    bool isFixed;             ///< It is solid, and has never moved.
    bool isCurved;
    bool isSheet; ///< A curved wall with fluid on both sides.
    bool isJet;
    bool isFree;
};

/// Whether it keeps all fluid out.
GF_KERNEL bool isTight(const Collider& collider) { return collider.solidity == 1 && !collider.isJet; }

/// The solid fraction from which a cell counts as wholly solid. Interpolated voxels may fall just short of 1.
constexpr float wholeCell = 0.999F;

/// Where a body is during one step.
struct Placement {
    CellBox reach; ///< The cells that it may touch. Along a periodic axis it may pass the end.
    Int3 anchor;   ///< The cell of its centre, so that floats need only hold short distances.
    Float3 shift;  ///< From the middle of that cell to its centre.
    Matrix<float> toBody;
    Float3 velocity, spin;
    bool isMoving; ///< The same throughout an advance.
};

/// Finds the bodies that may touch a cell. Each y, each z and each group of cells along x has a set of bits,
/// one per body that reaches it; a cell's bodies are those in all three.
struct BodyIndex {
    static constexpr int groupWidth = 16;

    uint32_t* sets;
    uint8_t* rows; ///< Whether a row along x meets any body.
    int words;     ///< Per set.

    static GF_KERNEL int groupCount(const Grid& grid) { return divideUp(grid.size.x, groupWidth); }
    static GF_KERNEL int setCount(const Grid& grid) { return grid.size.z + grid.size.y + groupCount(grid); }

    [[nodiscard]] GF_KERNEL uint32_t inRow(const Grid& grid, Int3 cell, int word) const {
        return sets[cell.z * words + word] & sets[(grid.size.z + cell.y) * words + word];
    }

    [[nodiscard]] GF_KERNEL uint32_t atCell(const Grid& grid, Int3 cell, int word) const {
        return inRow(grid, cell, word) &
               sets[(grid.size.z + grid.size.y + cell.x / groupWidth) * words + word];
    }
};

/// Sums of force and torque in fixed point. Each sum is spread over stripes so that threads rarely meet.
struct Impulses {
    static constexpr int components = 6;

    int64_t* sums;
    int stripes;
    int stripeStride, componentStride, bodyStride;

    [[nodiscard]] GF_KERNEL int64_t& at(int body, int component, int stripe) const {
        GF_ASSERT(body >= 0 && component >= 0 && component < components && stripe >= 0 && stripe < stripes);
        return sums[int64_t{stripe} * stripeStride + int64_t{body} * bodyStride +
                    component * componentStride];
    }

    /// `Shared` says whether another thread may be using the same stripe.
    template <bool Shared>
    GF_KERNEL void add(int body, int stripe, Float3 force, Float3 torque) const {
        GF_UNROLL
        for (int component = 0; component < components; ++component) {
            const int64_t value = toFixedPoint(component < 3 ? force[component] : torque[component - 3]);
            int64_t& sum = at(body, component, stripe);
            if constexpr (Shared)
                addAtomically(sum, value);
            else
                sum = static_cast<int64_t>(static_cast<uint64_t>(sum) + static_cast<uint64_t>(value));
        }
    }
};

/// Gathers one thread's additions to the Impulses for as long as they concern one body.
struct ImpulseSum {
    Impulses impulses;
    int stripe;
    int body = -1;
    int64_t sums[Impulses::components]{};

    GF_KERNEL void add(int to, Float3 force, Float3 torque) {
        if (to != body) flush();
        body = to;
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
            sums[axis] += toFixedPoint(force[axis]);
            sums[3 + axis] += toFixedPoint(torque[axis]);
        }
    }

    GF_KERNEL void flush() {
        if (body < 0) return;
        GF_UNROLL
        for (int component = 0; component < Impulses::components; ++component) {
            addAtomically(impulses.at(body, component, stripe), sums[component]);
            sums[component] = 0;
        }
    }
};

struct BodyFrame {
    Grid grid;
    int count;
    bool moves; ///< If not, every step shares the first frame.
    const Collider* colliders;
    Placement* placements;
    BodyIndex index;
    Impulses impulses;

    /// The frame of a later step in the same batch.
    [[nodiscard]] GF_KERNEL BodyFrame after(int steps) const {
        BodyFrame later = *this;
        if (!moves) return later;
        later.placements += int64_t{steps} * count;
        later.index.sets += int64_t{steps} * BodyIndex::setCount(grid) * index.words;
        later.index.rows += int64_t{steps} * grid.size.y * grid.size.z;
        return later;
    }

    [[nodiscard]] GF_KERNEL bool meetsRow(Int3 cell) const {
        return count > 0 && index.rows[cell.y + int64_t{grid.size.y} * cell.z] != 0;
    }

    [[nodiscard]] GF_KERNEL bool mayMeet(Int3 cell) const {
        uint32_t bits = 0;
        for (int word = 0; word < index.words; ++word) bits |= index.atCell(grid, cell, word);
        return bits != 0;
    }

    /// Calls visit(body) for each body that may touch the cell, in order.
    template <class Visit>
    GF_KERNEL void forEachAt(Int3 cell, const Visit& visit) const {
        for (int word = 0; word < index.words; ++word)
            for (uint32_t bits = index.atCell(grid, cell, word); bits != 0; bits &= bits - 1)
                visit(32 * word + lowestSetBit(bits));
    }

    /// One component of the arm from a body's centre to a cell's, or to its nearest periodic image.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real armAlong(int axis, const Placement& placement, Int3 cell) const {
        Real arm = Real(float(cell[axis] - placement.anchor[axis]) - placement.shift[axis]);
        if (axis == 0) arm = arm + laneNumbers(arm);
        return nearestImage(axis, arm);
    }

    template <class Real>
    [[nodiscard]] GF_KERNEL Real nearestImage(int axis, Real arm) const {
        if (!grid.isPeriodic(axis)) return arm;
        const auto period = float(grid.size[axis]);
        arm = select(arm < Real(-0.5F * period), arm + Real(period), arm);
        return select(arm < Real(0.5F * period), arm, arm - Real(period));
    }

    template <class Real>
    [[nodiscard]] GF_KERNEL Vector<Real> arm(int body, Int3 cell) const {
        const Placement& placement = placements[body];
        return {armAlong<Real>(0, placement, cell), Real(armAlong<float>(1, placement, cell)),
                Real(armAlong<float>(2, placement, cell))};
    }

    /// How much of a cell a body's shape covers.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real fraction(int body, Int3 cell) const {
        const Shape& shape = colliders[body].shape;
        const Placement& placement = placements[body];
        if (colliders[body].isSheet) return Real(0);
        if (shape.kind == ShapeKind::alignedVoxels)
            return Real(1.0 / 255) * alignedByte(shape.voxels, armAlong<Real>(0, placement, cell),
                                                 armAlong<float>(1, placement, cell),
                                                 armAlong<float>(2, placement, cell));
        return solidFraction(shape, placement.toBody.as<Real>() * arm<Real>(body, cell), grid.dimensions);
    }

    /// The velocity of a body's material, or of a jet, at the end of an arm.
    template <class Real>
    [[nodiscard]] GF_KERNEL Vector<Real> velocity(int body, Vector<Real> arm) const {
        const Placement& placement = placements[body];
        Vector<Real> result = placement.velocity.as<Real>() + cross(placement.spin.as<Real>(), arm);
        if (colliders[body].deformation.speed > 0)
            result += placement.toBody.transposed().as<Real>() *
                      colliders[body].deformation.at(placement.toBody.as<Real>() * arm);
        return result;
    }
};

/// All that is solid in a cell.
struct Solid {
    float fraction;
    Float3 momentum; ///< The fraction times its velocity.
};

/// Jets are not solid, and a porous body is only in part. With `only`, other bodies are left out.
GF_KERNEL Solid solidAt(const BodyFrame& bodies, Int3 cell, int only = -1) {
    Solid sum{};
    if (!bodies.meetsRow(cell)) return sum;
    bodies.forEachAt(cell, [&](int body) {
        if (bodies.colliders[body].isJet || (only >= 0 && body != only)) return;
        const float fraction = bodies.colliders[body].solidity * bodies.fraction<float>(body, cell);
        if (fraction == 0) return;
        sum.fraction += fraction;
        sum.momentum += fraction * bodies.velocity(body, bodies.arm<float>(body, cell));
    });
    return sum.fraction > 1 ? Solid{1, sum.momentum / sum.fraction} : sum;
}

} // namespace gf
