// The outflow: a given mean pressure that lets sound and vortices out.
//
// Beyond each cell of the face stands a ghost with the same populations at another pressure (Guo, Zheng and
// Shi 2002). That pressure follows the characteristic condition of Poinsot and Lele (1992): it rises with the
// normal velocity as in a sound wave that leaves, and relaxes slowly to the given value. The part of the
// velocity's change that is only a vortex being carried out, -U ∂u/∂n = U div_t u, is left out (Yoo and Im
// 2007); otherwise the face would be as hard as a wall to vortices.
#pragma once

#include "kernels/lattice/moments.hpp"
#include "kernels/lattice/store.hpp"

#include <numbers>

namespace gf {

struct Outflows {
    struct Face {
        int64_t first; ///< Where its cells start in a history.
        float excessDensity;
        float relaxationRate;
    };

    unsigned faces; ///< One bit each.
    Face face[faceCount];
    /// Per face cell: its velocity, and the density on the face. Neighbours read one while it writes the
    /// other.
    Moments<float>* history;
    Moments<float>* nextHistory;

    [[nodiscard]] GF_KERNEL Outflows next() const {
        Outflows result = *this;
        result.history = nextHistory;
        result.nextHistory = history;
        return result;
    }
};

GF_KERNEL int64_t indexOnFace(const Grid& grid, int axis, Int3 cell) {
    return axis == 0 ? cell.y + int64_t{grid.size.y} * cell.z
                     : cell.x + int64_t{grid.size.x} * (axis == 1 ? cell.z : cell.y);
}

/// The excess density on a face after this step.
template <int Normal>
GF_KERNEL float outflowDensity(const Grid& grid, const Outflows& outflows, int face, Int3 cell,
                               Float3 velocity) {
    const Moments<float>* history =
        outflows.history + outflows.face[face].first + indexOnFace(grid, Normal, cell);
    const Moments<float> last = *history;
    float spreading = 0;
    float unevenness = 0;
    GF_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
        if (axis == Normal) continue;
        const int64_t stride = indexOnFace(grid, Normal, Int3::along(axis));
        GF_UNROLL
        for (int side = 0; side < 2; ++side) {
            const int sign = 2 * side - 1;
            const bool isAtEnd = cell[axis] == (side == 0 ? 0 : grid.size[axis] - 1);
            const int offset = !isAtEnd ? sign : grid.isPeriodic(axis) ? sign * (1 - grid.size[axis]) : 0;
            const Moments<float> beside = history[offset * stride];
            // Beyond a wall stands the cell's mirror image.
            const bool isMirrored =
                isAtEnd && ((grid.closedFaces & ~outflows.faces) >> (2 * axis + side) & 1U) != 0;
            spreading += (isMirrored ? -0.5F : 0.5F) * float(sign) * beside.velocity[axis];
            unevenness += beside.excessDensity - last.excessDensity;
        }
    }
    const float outward = face % 2 == 0 ? -1 : 1;
    const float speed = outward * velocity[Normal];
    const float acoustic = speed - outward * last.velocity[Normal] - max(speed, 0.0F) * spreading;
    constexpr float diffusivity =
        0.1F; // evens the pressure out along the face, which plane waves do not notice
    return last.excessDensity + diffusivity * unevenness + std::numbers::sqrt3_v<float> * acoustic -
           outflows.face[face].relaxationRate * (last.excessDensity - outflows.face[face].excessDensity);
}

/// At an edge of an outflow there is no ghost beside a cell's own, so that one stands in: mirrored, if a wall
/// is in the way.
template <class Store>
GF_KERNEL void emitAtEdge(const Store& store, const Outflows& outflows, int face, Int3 cell,
                          float excessDensity) {
    using Set = typename Store::Set;
    using Real = typename Store::Real;
    const int64_t entry = outflows.face[face].first + indexOnFace(store.grid, face / 2, cell);
    const Real jump = 2 * Real(outflows.nextHistory[entry].excessDensity - excessDensity);
    const unsigned others = store.grid.facesAt(cell) & ~(1U << face);
    for (uint32_t links = Set::leaving(face); links != 0; links &= links - 1) {
        const int link = lowestSetBit(links);
        const unsigned crossed = others & facesToward(Set::velocity(link));
        if (crossed == 0) continue;
        Int3 c = -Set::velocity(link);
        for (unsigned walls = crossed & ~outflows.faces; walls != 0; walls &= walls - 1)
            c.set(lowestSetBit(walls) / 2, -c[lowestSetBit(walls) / 2]);
        store.setArriving(cell, link,
                          store.sent(cell, Set::directionOf(c)) + Set::template weight<Real>(link) * jump);
    }
}

template <int Axis, class Store>
GF_KERNEL void emitAlong(const Store& store, const Outflows& outflows, Int3 cell,
                         const PopulationsIn<Store>& f, const Moments<float>& m, bool restart) {
    using Real = typename Store::Real;
    const Grid& grid = store.grid;
    const unsigned touched = grid.facesAt(cell);
    const unsigned sides = (touched & outflows.faces) >> (2 * Axis) & 3U;
    if (sides == 0) return;
    Real lowJump = 0;
    Real highJump = 0;
    for (unsigned left = sides; left != 0; left &= left - 1) {
        const int face = 2 * Axis + lowestSetBit(left);
        const float density =
            restart ? m.excessDensity : outflowDensity<Axis>(grid, outflows, face, cell, m.velocity);
        outflows.nextHistory[outflows.face[face].first + indexOnFace(grid, Axis, cell)] = {m.velocity,
                                                                                           density};
        const Real jump = 2 * Real(density - m.excessDensity); // the face is half way to the ghost
        lowJump = face % 2 == 0 ? jump : lowJump;
        highJump = jump;
    }
    const typename Store::Cell slots{store, cell};
    Store::Set::forEach([&]<class D>(D direction) {
        constexpr int along = Int3{D::x, D::y, D::z}[Axis];
        if constexpr (along != 0)
            if ((sides & (along > 0 ? 1U : 2U)) != 0)
                slots.template setSentFromBehind<Axis>(
                    direction, f[D::index] + Real(D::weight) * (along > 0 ? lowJump : highJump));
    });
}

/// Once a cell on an outflow has sent `f` into `store`, sends its ghosts' populations into the domain. With
/// `restart`, the faces forget their past.
template <class Store>
GF_KERNEL void emitFromOutflows(const Store& store, const Outflows& outflows, Int3 cell,
                                const PopulationsIn<Store>& f, bool restart) {
    const Moments<float> m = momentsOf(f).template as<float>();
    emitAlong<0>(store, outflows, cell, f, m, restart);
    emitAlong<1>(store, outflows, cell, f, m, restart);
    if constexpr (Store::Set::dimensions == 3) emitAlong<2>(store, outflows, cell, f, m, restart);
    const unsigned touched = store.grid.facesAt(cell);
    if ((touched & (touched - 1)) == 0) return;
    for (unsigned faces = touched & outflows.faces; faces != 0; faces &= faces - 1)
        emitAtEdge(store, outflows, lowestSetBit(faces), cell, m.excessDensity);
}

} // namespace gf
