// Finds the links that curved walls cut. Each side of a link is listed by itself, so a sheet of any thinness
// parts the fluid.
#pragma once

#include "kernels/geometry/segment.hpp"
#include "kernels/lattice/saturation.hpp"
#include "kernels/lattice/store.hpp"

namespace gf {

struct WallLink {
    Int3 cell;
    int body;
    int8_t link;
    bool hasFluidBehind;
    bool isSuspended; ///< A fixed wall's link, while a moving wall is so near that its cell is traced afresh.
    uint8_t squareness; ///< In 255ths. See FindWallLinks::squareness.
    float distance;     ///< To the wall, as a share of the link.
    Float3 arm;         ///< From the body's centre to that point.
    Float3 wallVelocity;
    float reflected; ///< From ReflectLinks, for DeliverLinks.

    /// Such an entry is no link. It stands for a cell on an inflow whose middle is just inside the wall, too
    /// shallowly for its solid fraction to tell.
    [[nodiscard]] GF_KERNEL bool isBuried() const { return link == 0; }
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

/// Which curved walls are near a cell.
struct WallNeighbourhood {
    BodyFrame bodies;
    bool amongMoving; ///< Otherwise it is among the fixed ones.

    [[nodiscard]] GF_KERNEL bool includes(int body) const {
        return bodies.colliders[body].isCurved && bodies.placements[body].isMoving == amongMoving;
    }

    /// Fixed walls are traced as if the moving ones were not there.
    [[nodiscard]] GF_KERNEL bool sees(int body) const {
        return bodies.colliders[body].isCurved && (amongMoving || !bodies.placements[body].isMoving);
    }

    [[nodiscard]] GF_KERNEL bool isInside(Int3 cell) const {
        bool found = false;
        bodies.forEachAt(cell, [&](int body) {
            found = found || (sees(body) &&
                              bodies.fraction<float>(body, cell) >= insideThreshold(bodies.colliders[body]));
        });
        return found;
    }

    /// The first body that a link from the cell may meet, or -1.
    [[nodiscard]] GF_KERNEL int firstNear(Int3 cell) const {
        int first = -1;
        bodies.forEachAt(cell, [&](int body) {
            if (first < 0 && includes(body) && isNear(body, cell)) first = body;
        });
        return first;
    }

private:
    [[nodiscard]] GF_KERNEL bool isNear(int body, Int3 cell) const {
        const Placement& placement = bodies.placements[body];
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
            const int offset = cell[axis] - placement.reach.first[axis];
            if ((offset < 0 ? offset + bodies.grid.size[axis] : offset) >= placement.reach.size[axis])
                return false;
        }
        constexpr float longestLink = 1.74F;
        return mayBeNear(bodies.colliders[body].shape, placement.toBody * bodies.arm<float>(body, cell),
                         longestLink);
    }
};

/// One thread per link of the fixed walls that there is room for.
struct SuspendLinks {
    BodyFrame bodies;
    WallLinks fixed;

    GF_KERNEL void operator()(int64_t index) const {
        if (index >= *fixed.count) return;
        WallLink& link = fixed.links[index];
        const WallNeighbourhood moving{bodies, true};
        link.isSuspended = moving.firstNear(link.cell) >= 0 || moving.isInside(link.cell);
    }
};

/// Lists the links of the cells near fixed walls, or near moving ones. Threads (x) share the cells that a
/// body (y) reaches.
struct FindWallLinks {
    WallNeighbourhood walls;
    Directions directions;
    WallLinks found;
    int threads;
    unsigned inflows; ///< The faces on which buried cells are listed.

    GF_INLINE_ALL GF_KERNEL void operator()(Int3 at) const {
        const int body = at.y;
        if (!walls.includes(body)) return;
        const CellBox reach = walls.bodies.placements[body].reach;
        for (int64_t index = at.x; index < product(reach.size); index += threads) {
            const Int3 cell = walls.bodies.grid.inside(reach.first + cellOfIndex(index, reach.size));
            // A cell near several walls is traced once, for the first of them.
            if (walls.bodies.grid.owns(cell) && !walls.isInside(cell) && walls.firstNear(cell) == body)
                traceLinks(cell);
        }
    }

private:
    struct Cut {
        Hit hit;
        int body;
        Float3 arm;
    };

    [[nodiscard]] GF_KERNEL Cut firstCut(Int3 cell, Int3 c) const {
        Cut first{};
        if (walls.bodies.grid.leaves(cell, c)) return first;
        const Float3 step = c.as<float>();
        walls.bodies.forEachAt(cell, [&](int body) {
            if (!walls.sees(body)) return;
            const Matrix<float>& toBody = walls.bodies.placements[body].toBody;
            // The two ends of a link may be nearest to different periodic images of the body.
            const Float3 here = walls.bodies.arm<float>(body, cell);
            const Float3 end = here + step;
            const Float3 there =
                Float3{walls.bodies.nearestImage(0, end.x), walls.bodies.nearestImage(1, end.y),
                       walls.bodies.nearestImage(2, end.z)} -
                step;
            const int images = dot(there - here, there - here) > 0.25F ? 2 : 1;
            GF_NO_UNROLL
            for (int image = 0; image < images; ++image) {
                const Float3 start = image == 0 ? here : there;
                const Hit hit = firstHit(walls.bodies.colliders[body].shape, toBody * start, toBody * step);
                const Cut cut{hit, body, start + hit.t * step};
                // A link that starts inside one body is not cut, whatever else it meets.
                if (!startsInside(first) && (hit.t < first.hit.t || startsInside(cut))) first = cut;
            }
        });
        return first;
    }

    [[nodiscard]] GF_KERNEL bool startsInside(const Cut& cut) const {
        return cut.hit.found() && cut.hit.fromInside && !walls.bodies.colliders[cut.body].isSheet;
    }

    [[nodiscard]] GF_KERNEL Float3 wallVelocity(const Cut& cut) const {
        const Placement& placement = walls.bodies.placements[cut.body];
        const TriangleTree& tree = walls.bodies.colliders[cut.body].shape.triangles;
        const Float3 rigid = placement.velocity + cross(placement.spin, cut.arm);
        if (tree.velocities == nullptr) return rigid;
        return rigid + placement.toBody.transposed() * valueAt(tree, tree.velocities, cut.hit.point);
    }

    /// For a link along an axis within an inflow: the squared cosine between it and the wall's normal in that
    /// plane. It comes from a second trace, a little to the side. For other links it is 0.
    [[nodiscard]] GF_KERNEL float squareness(Int3 cell, Int3 c, const Cut& cut) const {
        constexpr float aside = 0.05F, reach = 1.5F;
        const unsigned faces = walls.bodies.grid.facesAt(cell) & inflows & ~facesToward(-c);
        if (faces == 0 || dot(c, c) != 1) return 0;
        if (walls.bodies.grid.dimensions == 2) return 1;
        const Float3 step = c.as<float>(), side = cross(step, Float3::along(lowestSetBit(faces) / 2));
        const Matrix<float>& toBody = walls.bodies.placements[cut.body].toBody;
        const Hit beside =
            firstHit(walls.bodies.colliders[cut.body].shape,
                     toBody * (cut.arm - cut.hit.t * step + aside * side), toBody * (reach * step));
        return beside.found() ? 1 / (1 + square((reach * beside.t - cut.hit.t) / aside)) : 0;
    }

    /// Returns its place in the list.
    GF_KERNEL uint32_t add(Int3 cell, int link, const Cut& cut, bool hasFluidBehind) const {
        const uint32_t place = addAtomically(*found.count, 1U);
        if (place < found.capacity)
            found.links[place] = {
                cell,
                cut.body,
                static_cast<int8_t>(link),
                hasFluidBehind,
                false,
                static_cast<uint8_t>(floor(255 * squareness(cell, directions[link], cut) + 0.5F)),
                cut.hit.t,
                cut.arm,
                wallVelocity(cut),
                0};
        return place;
    }

    /// Lists a cell on an inflow if its middle is inside a wall, and returns whether it is.
    GF_KERNEL bool listIfBuried(Int3 cell) const {
        GF_NO_UNROLL
        for (int link = 1; link < directions.count; ++link) {
            const Cut cut = firstCut(cell, directions[link]);
            if (!startsInside(cut)) continue;
            add(cell, 0, cut, false);
            return true;
        }
        return false;
    }

    GF_KERNEL void traceLinks(Int3 cell) const {
        if ((walls.bodies.grid.facesAt(cell) & inflows) != 0 && listIfBuried(cell)) return;
        uint32_t previous = 0; // the entry of the opposite link, if that was cut
        bool previousIsCut = false;
        GF_NO_UNROLL
        for (int link = 1; link < directions.count; ++link) {
            const Int3 c = directions[link];
            const Cut cut = firstCut(cell, c);
            const bool isSqueezed = link % 2 == 0 && previousIsCut;
            previousIsCut = cut.hit.found() && !startsInside(cut);
            if (!previousIsCut) continue;
            if (isSqueezed && previous < found.capacity) found.links[previous].hasFluidBehind = false;
            previous = add(cell, link, cut, !isSqueezed && !walls.bodies.grid.leaves(cell, -c));
        }
    }
};

} // namespace gf
