// Curved walls: linear interpolated bounce-back (Bouzidi, Firdaouss and Lallemand 2001).
//
// Before a step, what would arrive along each link that a wall cuts is replaced. Each side of a link is
// handled by itself, so a sheet of any thinness parts the fluid.
#pragma once

#include "kernels/geometry/segment.hpp"
#include "kernels/lattice/store.hpp"
#include "kernels/lbm/saturation.hpp"

namespace gf {

struct WallLink {
    Int3 cell;
    int body;
    int8_t link;
    bool hasFluidBehind;
    float distance; ///< To the wall, as a share of the link.
    Float3 arm;     ///< From the body's centre to that point.
    Float3 wallVelocity;
    float reflected; ///< From ReflectLinks, for DeliverLinks.
};

struct WallLinks {
    WallLink* links;
    uint32_t* count; ///< Also those that had no room.
    uint32_t capacity;
};

/// The velocities of a set, for code that need not be compiled for each.
struct Directions {
    int count;
    uint32_t positive[3], negative[3];

    template <class Set>
    static Directions of() {
        Directions result{Set::count, {}, {}};
        for (int axis = 0; axis < 3; ++axis) {
            result.positive[axis] = directionBits(Set::count, axis, 1);
            result.negative[axis] = directionBits(Set::count, axis, -1);
        }
        return result;
    }

    [[nodiscard]] GF_KERNEL Int3 operator[](int i) const {
        return Int3{int(positive[0] >> i & 1U), int(positive[1] >> i & 1U), int(positive[2] >> i & 1U)} -
               Int3{int(negative[0] >> i & 1U), int(negative[1] >> i & 1U), int(negative[2] >> i & 1U)};
    }
};

/// Lists the links that curved walls cut. Threads (x) share the cells that a body (y) reaches.
struct FindWallLinks {
    BodyFrame bodies;
    Directions directions;
    WallLinks found;
    int threads;

    GF_KERNEL void operator()(Int3 at) const {
        const int body = at.y;
        if (!bodies.looks[body].isCurved) return;
        const CellBox reach = bodies.placements[body].reach;
        for (int64_t index = at.x; index < product(reach.size); index += threads) {
            const Int3 cell = bodies.grid.inside(reach.first + cellOfIndex(index, reach.size));
            if (isFirstNear(body, cell)) traceLinks(cell);
        }
    }

private:
    struct Cut {
        Hit hit;
        int body;
        Float3 arm;
    };

    [[nodiscard]] GF_KERNEL bool isNear(int body, Int3 cell) const {
        const Placement& placement = bodies.placements[body];
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis)
            if (wrap(cell[axis] - placement.reach.first[axis], bodies.grid.size[axis]) >=
                placement.reach.size[axis])
                return false;
        return mayBeNear(bodies.looks[body].shape, placement.toBody * bodies.arm<float>(body, cell), 1.74F);
    }

    /// A fluid cell near several walls is traced once, for the first of them.
    [[nodiscard]] GF_KERNEL bool isFirstNear(int body, Int3 cell) const {
        bool isInside = false;
        int first = -1;
        bodies.forEachAt(cell, [&](int other) {
            if (isInside || !bodies.looks[other].isCurved) return;
            isInside = bodies.fraction<float>(other, cell) > insideThreshold(bodies.looks[other]);
            if (!isInside && first < 0 && other <= body && isNear(other, cell)) first = other;
        });
        return !isInside && first == body;
    }

    [[nodiscard]] GF_KERNEL Cut firstCut(Int3 cell, Int3 c) const {
        Cut first{};
        if (bodies.grid.leaves(cell, c)) return first;
        const Float3 step = c.as<float>();
        bodies.forEachAt(cell, [&](int body) {
            if (!bodies.looks[body].isCurved) return;
            const Matrix<float>& toBody = bodies.placements[body].toBody;
            // The two ends of a link may be nearest to different periodic images of the body.
            const Float3 here = bodies.arm<float>(body, cell);
            const Float3 there = bodies.arm<float>(body, bodies.grid.inside(cell + c)) - step;
            const int images = length(there - here) > 0.5F ? 2 : 1;
            GF_NO_UNROLL
            for (int image = 0; image < images; ++image) {
                const Float3 start = image == 0 ? here : there;
                const Hit hit = firstHit(bodies.looks[body].shape, toBody * start, toBody * step);
                if (hit.t < first.hit.t) first = {hit, body, start + hit.t * step};
            }
        });
        if (first.hit.fromInside && !bodies.looks[first.body].isSheet) return {};
        return first;
    }

    [[nodiscard]] GF_KERNEL Float3 wallVelocity(const Cut& cut) const {
        const Placement& placement = bodies.placements[cut.body];
        const TriangleTree& tree = bodies.looks[cut.body].shape.triangles;
        const Float3 rigid = placement.velocity + cross(placement.spin, cut.arm);
        if (tree.velocities == nullptr) return rigid;
        return rigid + placement.toBody.transposed() * valueAt(tree, tree.velocities, cut.hit.point);
    }

    GF_KERNEL void traceLinks(Int3 cell) const {
        uint32_t previous = 0; // the entry of the opposite link, if that was cut
        bool previousIsCut = false;
        GF_NO_UNROLL
        for (int link = 1; link < directions.count; ++link) {
            const Int3 c = directions[link];
            const Cut cut = firstCut(cell, c);
            const bool isSqueezed = link % 2 == 0 && previousIsCut;
            previousIsCut = cut.hit.found();
            if (!previousIsCut) continue;
            if (isSqueezed && previous < found.capacity) found.links[previous].hasFluidBehind = false;
            previous = addAtomically(*found.count, 1U);
            if (previous >= found.capacity) continue;
            found.links[previous] = {
                cell,      cut.body, static_cast<int8_t>(link), !isSqueezed && !bodies.grid.leaves(cell, -c),
                cut.hit.t, cut.arm,  wallVelocity(cut),         0};
        }
    }
};

/// Works out what each wall sends back, and its load. One thread per link that there is room for.
template <class Store>
struct ReflectLinks {
    Store store;
    WallLinks walls;
    Impulses impulses;

    GF_KERNEL void operator()(int64_t index) const {
        using Set = typename Store::Set;
        using Real = typename Store::Real;
        if (index >= *walls.count) return;
        WallLink& wall = walls.links[index];
        const Vector<Real> c = Set::velocity(wall.link).template as<Real>();
        const Vector<Real> velocity = wall.wallVelocity.as<Real>();
        const Real weight = Set::template weight<Real>(wall.link);
        const Real outgoing = decode(store.sent(wall.cell, wall.link));
        const Real twice = 2 * Real(wall.distance);

        Real reflected = outgoing - 6 * weight * dot(c, velocity);
        if (twice >= 1)
            reflected = mix(decode(store.sent(wall.cell, opposite(wall.link))), reflected, 1 / twice);
        else if (wall.hasFluidBehind)
            reflected += (1 - twice) * (decode(store.arriving(wall.cell, opposite(wall.link))) - outgoing);
        wall.reflected = static_cast<float>(reflected);

        // Momentum exchange in the frame of the wall, which makes it Galilean invariant (Wen et al. 2014).
        const Float3 force =
            ((outgoing + reflected) * c - (outgoing - reflected) * velocity).template as<float>();
        impulses.add<true>(wall.body, static_cast<int>(index % impulses.stripes), force,
                           cross(wall.arm, force));
    }
};

/// A pass of its own, because one link's slot is another's input.
template <class Store>
struct DeliverLinks {
    Store store;
    WallLinks walls;

    GF_KERNEL void operator()(int64_t index) const {
        if (index >= *walls.count) return;
        const WallLink& wall = walls.links[index];
        encode(store.arriving(wall.cell, wall.link), wall.reflected);
    }
};

} // namespace gf
