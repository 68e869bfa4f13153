// Obstacles in a liquid with a surface (after Bogner and Rüde 2013).
//
// Fluid inside a body would let liquid seep through it, so cells that are half covered are solid outright.
// Porous bodies and jets leave their cells wet, and hold the liquid in them.
#pragma once

#include "kernels/bodies/region.hpp"
#include "kernels/free_surface/populations.hpp"
#include "kernels/lattice/curved_walls.hpp"

namespace gf {

/// Bounces a cell's populations off solid cells, and sums the load on one body after another.
class SolidContact {
public:
    GF_KERNEL SolidContact(const BodyFrame& bodies, Int3 cell) : bodies_(bodies), cell_(cell) {}

    /// Hands the load so far to its body. End with -1.
    GF_SHARED void turnTo(int body) {
        if (body == body_) return;
        if (body_ >= 0)
            bodies_.impulses.add<true>(body_, cell_.x % bodies_.impulses.stripes, force_, torque_);
        body_ = body;
        force_ = torque_ = {};
        if (body >= 0) arm_ = bodies_.arm<float>(body, cell_);
    }

    /// Returns what the wall's motion adds to the population (Ladd 1994). Populations are held less their
    /// weights, so the load is that of the pressure above the gas's.
    GF_SHARED float reflect(Int3 link, float weight, float outgoing) {
        const Float3 c = link.as<float>();
        const Float3 velocity = bodies_.velocity(body_, arm_ + 0.5F * c);
        const float push = -6 * weight * dot(c, velocity);
        add((2 * outgoing + push) * c + push * velocity, arm_ + 0.5F * c);
        return push;
    }

    /// The wall is seldom half way along a link. The weight of the liquid in between makes buoyancy change
    /// smoothly as a body rises, instead of by a layer of cells at a time.
    GF_SHARED void addBuoyancy(Int3 link, Float3 gravity) {
        const Float3 c = link.as<float>();
        if (dot(link, link) != 1 || dot(c, gravity) == 0 || bodies_.colliders[body_].isSheet) return;
        float nearer = -1;
        GF_NO_UNROLL
        for (int end = 0; end < 2; ++end)
            nearer += fractionAt(bodies_, body_, bodies_.grid.inside(cell_ + end * link));
        add((-clamp(nearer, -0.5F, 0.5F) * dot(c, gravity)) * c, arm_);
    }

private:
    GF_KERNEL void add(Float3 force, Float3 arm) {
        force_ += force;
        torque_ += cross(arm, force);
    }

    const BodyFrame& bodies_;
    Int3 cell_;
    int body_ = -1;
    Float3 arm_{}, force_{}, torque_{};
};

/// Whether it is a curved wall that the cells which it half covers may not make tight.
GF_KERNEL bool mayBeThin(const Collider& collider) {
    constexpr float longestLink = 1.74F;
    const Shape& shape = collider.shape;
    const float half = shape.kind == ShapeKind::box ? min(shape.half.x, min(shape.half.y, shape.half.z))
                       : shape.kind == ShapeKind::cylinder ? min(shape.radius, shape.half.z)
                                                           : shape.radius;
    return collider.isCurved && (shape.isMesh() || 2 * half < longestLink);
}

/// Where a step from a cell's centre first meets a body.
GF_SHARED Hit hitFrom(const BodyFrame& bodies, int body, Int3 cell, Int3 step) {
    const Matrix<float>& toBody = bodies.placements[body].toBody;
    return firstHit(bodies.colliders[body].shape, toBody * bodies.arm<float>(body, cell),
                    toBody * step.as<float>());
}

/// Whether a cell's centre is within a body that covers little of the cell, so that its surface is near.
GF_SHARED bool isWithinThinWall(const BodyFrame& bodies, int body, Int3 cell) {
    const Collider& collider = bodies.colliders[body];
    if (collider.isSheet ||
        !mayBeNear(collider.shape, bodies.placements[body].toBody * bodies.arm<float>(body, cell), 0.5F))
        return false;
    GF_NO_UNROLL
    for (int side = 0; side < 2 * bodies.grid.dimensions; ++side)
        if (const Hit hit = hitFrom(bodies, body, cell, Int3::along(side / 2, side % 2 == 0 ? -1 : 1));
            hit.found())
            return hit.fromInside;
    return false;
}

/// Makes a curved wall tight however thin: of each link that passes through it, one end is solid. One thread
/// per link.
struct PinThinWalls {
    Cells cells;
    BodyFrame bodies;
    Directions directions;
    WallLinks walls;

    GF_KERNEL void operator()(int64_t index) const {
        if (index >= *walls.count) return;
        const WallLink& wall = walls.links[index];
        // A little over a half, so that rounding cannot free both ends.
        if (wall.distance >= 0.501F || !mayBeThin(bodies.colliders[wall.body])) return;
        const Int3 step = directions[wall.link], other = cells.grid.inside(wall.cell + step);
        if (fractionAt(bodies, wall.body, other) < 0.5F && !isWithinThinWall(bodies, wall.body, other) &&
            !hasDetour(wall.cell, step))
            cells.notes[cells.indexOf(wall.cell)] = Note::pinned | Note::bordering;
    }

private:
    /// A diagonal link that only clips an edge has liquid on the same side at both ends. A solid end would
    /// make the body larger, and no tighter.
    [[nodiscard]] GF_KERNEL bool hasDetour(Int3 cell, Int3 step) const {
        GF_NO_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
            const Int3 first = Int3::along(axis, step[axis]), corner = cells.grid.inside(cell + first);
            if (step[axis] == 0 || first == step) continue;
            bool isOpen = tightFractionAt(bodies, corner) < 0.5F;
            bodies.forEachAt(corner, [&](int body) {
                isOpen = isOpen && !(bodies.colliders[body].isCurved &&
                                     (hitFrom(bodies, body, corner, -first).found() ||
                                      hitFrom(bodies, body, corner, step - first).found()));
            });
            if (isOpen) return true;
        }
        return false;
    }
};

/// Plans the conversions of the cells that bodies have covered or left. A sparse pass.
struct StampSolids {
    Cells cells;
    BodyFrame bodies;
    Directions directions;
    unsigned feedingFaces;

    template <class Word>
    [[nodiscard]] GF_KERNEL Word selects(Int3 cell, int64_t index) const {
        if (bodies.meetsRow(cell) && bodies.mayMeet(cell)) return inEachByte<Word>(1);
        return bytesFrom<Word>(cells.types + index) & inEachByte<Word>(CellType::solid);
    }

    GF_KERNEL void visit(Int3 cell, int64_t index, Tally& tally) const {
        const bool isPinned = (cells.notes[index] & Note::pinned) != 0;
        if (isPinned) cells.notes[index] = Note::bordering;
        const bool wasSolid = cells.types[index] == CellType::solid;
        if (const int body = coveringBody(cell, isPinned); body >= 0) {
            cells.nextTypes[index] = CellType::solid;
            cells.nextMasses[index] = {body};
            if (wasSolid) cells.masses[index] = {body};
        } else if (wasSolid) {
            uncover(cell, index, tally);
        }
    }

private:
    /// The one that covers most of a solid cell, or -1.
    [[nodiscard]] GF_KERNEL int coveringBody(Int3 cell, bool isPinned) const {
        int body = -1;
        float most = 0;
        float sum = 0;
        if (!bodies.meetsRow(cell)) return body;
        bodies.forEachAt(cell, [&](int other) {
            if (!isTight(bodies.colliders[other])) return;
            float fraction = fractionAt(bodies, other, cell);
            if (mayBeThin(bodies.colliders[other]) &&
                (isPinned || (fraction < 0.5F && isWithinThinWall(bodies, other, cell))))
                fraction += 0.5F;
            sum += fraction;
            if (fraction > most) body = other;
            most = max(most, fraction);
        });
        return sum >= 0.5F ? body : -1;
    }

    /// The cell is as full as its neighbours, on loan from the reserve.
    GF_KERNEL void uncover(Int3 cell, int64_t index, Tally& tally) const {
        bool mustBeWet = (cells.grid.facesAt(cell) & feedingFaces) != 0;
        float sum = 0;
        float open = 0;
        GF_NO_UNROLL
        for (int link = 1; link < directions.count; ++link) {
            const int64_t other = cells.neighbour(cell, directions[link]);
            if (cells.types[other] == CellType::solid) continue;
            mustBeWet |= cells.types[other] == CellType::liquid;
            sum += cells.fill(other);
            ++open;
        }
        const bool isWet = mustBeWet || 2 * sum > open;
        const int32_t mass = isWet ? toQuanta(sum / max(open, 1.0F)) : 0;
        tally.reserve -= mass;
        cells.nextTypes[index] = isWet ? CellType::surface | CellType::fresh : CellType::gas;
        cells.masses[index] = InterfaceMass::of(mass);
        cells.nextMasses[index] = {};
        cells.notes[index] = Note::bordering;
    }
};

/// Returns the momentum that a porous body or jet takes from a cell, and gives it that and its buoyancy.
GF_SHARED Float3 holdInBody(const BodyFrame& bodies, int body, Int3 cell, float grip, Float3 velocity,
                            Float3 coveredWeight) {
    const Collider& collider = bodies.colliders[body];
    const Float3 arm = bodies.arm<float>(body, cell);
    const Float3 taken = grip * (velocity - bodies.velocity(body, arm));
    const Float3 load = taken - (collider.isJet ? 0 : collider.solidity) * coveredWeight;
    bodies.impulses.add<true>(body, cell.x % bodies.impulses.stripes, load, cross(arm, load));
    return taken;
}

/// After the collision, draws the liquid in porous bodies and jets toward their velocity. A sparse pass.
template <class Store>
struct HoldLiquid {
    Store store;
    Cells cells;
    BodyFrame bodies;
    SolidWeight weight;
    Float3 force;

    template <class Word>
    [[nodiscard]] GF_KERNEL Word selects(Int3 cell, int64_t index) const {
        if (!bodies.meetsRow(cell) || !bodies.mayMeet(cell)) return 0;
        return bytesFrom<Word>(cells.types + index) & inEachByte<Word>(CellType::wet);
    }

    GF_KERNEL void visit(Int3 cell, int64_t index, Tally& /*tally*/) const {
        bodies.forEachAt(cell, [&](int body) {
            const float fraction = isTight(bodies.colliders[body]) ? 0 : fractionAt(bodies, body, cell);
            if (fraction == 0) return;
            const Moments<float> m = momentsAt(store, cell);
            const Float3 taken =
                holdInBody(bodies, body, cell, gripOf(bodies.colliders[body], weight, fraction),
                           m.velocity - 0.5F * force, (fraction * cells.fill(index)) * force);
            setMoments(store, cell, m, {m.velocity - taken, m.excessDensity}, 1);
        });
    }
};

} // namespace gf
