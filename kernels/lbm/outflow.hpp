// The outflow: a given mean pressure that lets sound and vortices out.
//
// Beyond each cell of the face stands a ghost with the same populations at another pressure (Guo, Zheng and
// Shi 2002). That pressure follows the characteristic condition of Poinsot and Lele (1992): it rises with the
// normal velocity as in a sound wave that leaves, and relaxes slowly to the given value. The part of the
// velocity's change that is only a vortex being carried out, -U ∂u/∂n = U div_t u, is left out (Yoo and Im
// 2007); otherwise the face would be as hard as a wall to vortices.
#pragma once

#include "kernels/lattice/store.hpp"
#include "kernels/lbm/moments.hpp"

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
GF_KERNEL float outflowDensity(const Grid& grid, const Outflows& outflows, int face, Int3 cell,
                               Float3 velocity) {
    const int normal = face / 2;
    const Moments<float>* history =
        outflows.history + outflows.face[face].first + indexOnFace(grid, normal, cell);
    float spreading = 0;
    GF_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
        if (axis == normal) continue;
        const int64_t stride = indexOnFace(grid, normal, Int3::along(axis));
        const int wrapping = grid.isPeriodic(axis) ? grid.size[axis] - 1 : 0;
        const int up = cell[axis] + 1 < grid.size[axis] ? 1 : -wrapping;
        const int down = cell[axis] > 0 ? -1 : wrapping;
        spreading += 0.5F * (history[up * stride].velocity[axis] - history[down * stride].velocity[axis]);
    }
    const float outward = face % 2 == 0 ? -1 : 1;
    const Moments<float> last = *history;
    const float speed = outward * velocity[normal];
    const float acoustic = speed - outward * last.velocity[normal] - max(speed, 0.0F) * spreading;
    return last.excessDensity + std::numbers::sqrt3_v<float> * acoustic -
           outflows.face[face].relaxationRate * (last.excessDensity - outflows.face[face].excessDensity);
}

/// At an edge of an outflow there is no ghost beside a cell's own, so that one stands in: mirrored, if a wall
/// is in the way.
template <class Store>
GF_KERNEL void emitAtEdge(const Store& store, const Outflows& outflows, int face, Int3 cell,
                          typename Store::Real jump) {
    using Set = typename Store::Set;
    const unsigned others = store.grid.facesAt(cell) & ~(1U << face);
    for (uint32_t links = Set::leaving(face); links != 0; links &= links - 1) {
        const int link = lowestSetBit(links);
        const unsigned crossed = others & facesToward(Set::velocity(link));
        if (crossed == 0) continue;
        Int3 c = -Set::velocity(link);
        for (unsigned walls = crossed & ~outflows.faces; walls != 0; walls &= walls - 1)
            c.set(lowestSetBit(walls) / 2, -c[lowestSetBit(walls) / 2]);
        encode(store.arriving(cell, link), decode(store.sent(cell, Set::directionOf(c))) +
                                               Set::template weight<decltype(jump)>(link) * jump);
    }
}

/// Once a cell on an outflow has collided into `store`, sends its ghosts' populations into the domain. With
/// `restart`, the faces forget their past.
template <class Store>
GF_KERNEL void emitFromOutflows(const Store& store, const Outflows& outflows, Int3 cell,
                                bool restart = false) {
    using Set = typename Store::Set;
    using Real = typename Store::Real;
    const Grid& grid = store.grid;
    const unsigned touched = grid.facesAt(cell);
    const typename Store::Cell slots{store, cell};
    const PopulationsIn<Store> f = loadSent(store, cell);
    const Moments<float> m = momentsOf(f).template as<float>();
    for (unsigned faces = touched & outflows.faces; faces != 0; faces &= faces - 1) {
        const int face = lowestSetBit(faces);
        const int axis = face / 2;
        const float density =
            restart ? m.excessDensity : outflowDensity(grid, outflows, face, cell, m.velocity);
        outflows.nextHistory[outflows.face[face].first + indexOnFace(grid, axis, cell)] = {m.velocity,
                                                                                           density};
        const Real jump = 2 * Real(density - m.excessDensity); // the face is half way to the ghost
        const uint32_t inward = Set::leaving(face ^ 1);
        Set::forEach([&]<class D>(D direction) {
            if ((inward >> D::index & 1U) == 0) return;
            encode(*(D::x != 0 && axis == 0   ? &slots.template sentFromBehind<0>(direction)
                     : D::y != 0 && axis == 1 ? &slots.template sentFromBehind<1>(direction)
                                              : &slots.template sentFromBehind<2>(direction)),
                   f[D::index] + Real(D::weight) * jump);
        });
        if (touched != 1U << face) emitAtEdge(store, outflows, face, cell, jump);
    }
}

} // namespace gf
