// What inflows and outflows have in common: bodies shut the part that they cover, and a meter counts the mass
// that passes. Both act on what is about to arrive at a cell, after the rules of its faces.
//
// What a cell has sent through an outflow cannot be read by then, as its neighbours reuse those slots for
// their ghosts. So its sum is noted just after the collision.
#pragma once

#include "kernels/lattice/outflow.hpp"
#include "kernels/lattice/saturation.hpp"

namespace gf {

/// Each cell on an open face has a meter of its own, so none needs an atomic or can overflow. A cell on
/// several counts toward the first.
GF_KERNEL int64_t meterOf(const Faces& faces, const Grid& grid, Int3 cell) {
    const int face = lowestSetBit(grid.facesAt(cell) & faces.open);
    return faces.firstMeter[face] + indexOnFace(grid, face / 2, cell);
}

/// Notes what a cell on an outflow has sent through it.
template <class Store>
GF_KERNEL void noteLeaving(const Store& store, const Faces& faces, Int3 cell, const PopulationsIn<Store>& f) {
    const uint32_t links = faces.ranges[store.grid.facesAt(cell)].outflowLinks;
    typename Store::Real sum = 0;
    Store::Set::forEach([&]<class D>(D) { sum += (links >> D::index & 1U) != 0 ? f[D::index] : 0; });
    faces.leaving[meterOf(faces, store.grid, cell)] = float(sum);
}

/// The mass that arrives at a cell along some links.
template <class Store>
GF_KERNEL auto arrivingAlong(const Store& store, Int3 cell, uint32_t links) {
    typename Store::Real sum = 0;
    for (; links != 0; links &= links - 1) sum += store.arriving(cell, lowestSetBit(links));
    return sum;
}

/// Meters the mass that a cell on an open face gains from beyond the domain in this step.
template <class Store>
GF_KERNEL void meterOpenFaces(const Store& store, const Faces& faces, Int3 cell) {
    const RuleRange range = faces.ranges[store.grid.facesAt(cell)];
    const int64_t meter = meterOf(faces, store.grid, cell);
    auto gain = arrivingAlong(store, cell, range.inflowLinks | range.outflowLinks) + range.wallPush -
                faces.leaving[meter];
    for (uint32_t links = range.inflowLinks; links != 0; links &= links - 1)
        gain -= store.sent(cell, lowestSetBit(links));
    faces.meters[meter] += toFixedPoint(float(gain));
}

/// Returns the change.
template <class Store, class Real>
GF_KERNEL Real addToArriving(const Store& store, Int3 cell, int link, Real change) {
    store.setArriving(cell, link, store.arriving(cell, link) + change);
    return change;
}

/// Where a solid lies on an open face, only the solid passes. An inflow is shut by the cell's solid fraction,
/// so that it gives its speed times its open area. An outflow is shut only in whole cells, which would
/// otherwise let fluid seep out through the solid.
template <class Store, class Real>
GF_KERNEL void shutOpenFaces(const Store& store, const Faces& faces, Int3 cell, const Cover<Real>& cover) {
    using Set = typename Store::Set;
    const RuleRange range = faces.ranges[store.grid.facesAt(cell)];
    const int64_t meter = meterOf(faces, store.grid, cell);
    const Vector<Real> velocity = (1 / cover.grip) * cover.velocity;
    const auto pushOfSolid = [&](int link) {
        return -6 * Set::template weight<Real>(link) * dot(Set::velocity(link).template as<Real>(), velocity);
    };
    Real gain = 0;
    for (uint32_t links = range.inflowLinks; links != 0; links &= links - 1) {
        const int link = lowestSetBit(links);
        gain += addToArriving(store, cell, link,
                              min(cover.fraction, Real(1)) *
                                  (store.sent(cell, link) + pushOfSolid(link) - store.arriving(cell, link)));
    }
    if (range.outflowLinks != 0 && cover.fraction >= Real(wholeCell)) {
        Real lack = Real(faces.leaving[meter]) - arrivingAlong(store, cell, range.outflowLinks), weight = 0;
        for (uint32_t links = range.outflowLinks; links != 0; links &= links - 1) {
            lack += pushOfSolid(lowestSetBit(links));
            weight += Set::template weight<Real>(lowestSetBit(links));
        }
        for (uint32_t links = range.outflowLinks; links != 0; links &= links - 1)
            gain += addToArriving(store, cell, lowestSetBit(links),
                                  Set::template weight<Real>(lowestSetBit(links)) / weight * lack);
    }
    faces.meters[meter] += toFixedPoint(float(gain));
}

/// A plunger that comes in through a wall brings its inside with it, and so displaces fluid toward an
/// outflow. Returns the mass that a cell beside the wall gains by that, and meters it.
template <class Real>
GF_KERNEL Real passThroughWalls(const Faces& faces, const Grid& grid, Int3 cell, const Cover<Real>& cover) {
    const Real x = Real(cell.x) + laneNumbers(Real(0));
    Real inward = Real(0);
    for (unsigned left = (grid.facesAt(cell) | xFaces) & faces.passable; left != 0; left &= left - 1) {
        const int face = lowestSetBit(left);
        const Real along = face < 2 ? cover.velocity.x : face < 4 ? cover.velocity.y : cover.velocity.z;
        inward = inward + Real(face % 2 == 0 ? 1 : -1) * besideFace(grid, face, x) * along;
    }
    const Real gain = select(x < Real(grid.size.x),
                             min(cover.fraction, Real(1)) * inward / max(cover.grip, Real(1e-20)), Real(0));
    if (any(Real(0) < abs(gain)))
        addAtomically(faces.meters[faces.firstMeter[faceCount]], toFixedPoint(sumOfLanes(gain)));
    return gain;
}

/// What is done at an outflow between two collisions.
enum class Emission {
    step,    ///< It sends its ghosts' populations in, and notes what leaves.
    restart, ///< Likewise, after forgetting its past.
    none     ///< It only notes what leaves, after something other than a step has changed that.
};

/// Serves a cell on an outflow, once it has collided into `store`.
template <class Store>
GF_KERNEL void serveOutflows(const Store& store, const Faces& faces, const Outflows& outflows, Int3 cell,
                             Emission emission = Emission::step) {
    const PopulationsIn<Store> f = loadSent(store, cell);
    noteLeaving(store, faces, cell, f);
    if (emission != Emission::none) emitFromOutflows(store, outflows, cell, f, emission == Emission::restart);
}

/// One thread per cell of a face (x, y), and per face (z); a cell on
/// several outflows is left to the first.
template <class Store>
struct ServeOutflows {
    Store store;
    Faces faces;
    Outflows outflows;
    CellBox box; ///< Of the cells that have collided.
    Emission emission;

    /// The extent to launch it over.
    [[nodiscard]] Int3 extent() const {
        const Int3 size = box.size;
        Int3 result{0, 0, 0};
        for (int face = 0; face < faceCount; ++face)
            if ((outflows.faces >> face & 1U) != 0)
                result = {max(result.x, face < 2 ? size.y : size.x),
                          max(result.y, face < 4 ? size.z : size.y), result.z + 1};
        return result;
    }

    GF_KERNEL void operator()(Int3 at) const {
        const Int3 size = box.size;
        unsigned left = outflows.faces;
        for (int skipped = 0; skipped < at.z; ++skipped) left &= left - 1;
        const int face = lowestSetBit(left);
        const int layer = face % 2 == 0 ? 0 : size[face / 2] - 1;
        const Int3 offset = face < 2   ? Int3{layer, at.x, at.y}
                            : face < 4 ? Int3{at.x, layer, at.y}
                                       : Int3{at.x, at.y, layer};
        const Int3 cell = box.first + offset;
        const unsigned touched = store.grid.facesAt(cell) & outflows.faces;
        if (offset.x < size.x && offset.y < size.y && offset.z < size.z && touched != 0 &&
            lowestSetBit(touched) == face)
            serveOutflows(store, faces, outflows, cell, emission);
    }
};

} // namespace gf
