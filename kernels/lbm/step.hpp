// One step of one cell: boundary, load, collide and store.
#pragma once

#include "kernels/grid/watchdog.hpp"
#include "kernels/lattice/collision.hpp"
#include "kernels/lattice/open_faces.hpp"

namespace gf {

/// All that a step needs beside the populations.
struct StepContext {
    CollisionSettings collision;
    Faces faces;
    Outflows outflows;
    BodyFrame bodies;
    SolidWeight solidWeight;
    Watchdog watchdog;
};

/// Outflows follow in a kernel of their own, whose addresses would cost this one too many registers.
template <class Store, class Model>
struct StepCell {

    using Real = typename Store::Real;

    Store store;
    StepContext context;

    GF_KERNEL void operator()(Int3 cell) const {
        const unsigned bouncing = closeFaces(store, context.faces, cell);
        Cover<Real> cover{};
        if (context.bodies.meetsRow(cell)) cover = coverAt<Real>(context.bodies, context.solidWeight, cell);
        if ((store.grid.facesAt(cell) & context.faces.open) != 0) {
            meterOpenFaces(store, context.faces, cell);
            if (cover.bodies > 0) shutOpenFaces(store, context.faces, cell, cover);
        }

        const typename Store::Cell slots{store, cell};
        const PopulationsIn<Store> before = loadArriving(slots, bouncing);
        PopulationsIn<Store> f = before;
        const Real squaredSpeed = collide<Model>(f, context.collision);
        Vector<Real> taken{};
        if (cover.bodies > 0) taken = saturate(before, f, cover, context.collision.force);
        if (cover.bodies > 0 && context.faces.passable != 0)
            f[0] += passThroughWalls(context.faces, store.grid, cell, cover);
        storeLeaving(slots, f);

        if (!(squaredSpeed < Real(Watchdog::squaredSpeedLimit))) context.watchdog.report(store.grid, cell);
        if (cover.bodies > 0)
            pushBodies<true>(context.bodies, context.solidWeight, cell, cover,
                             taken + frictionAtFaces(context.faces, store.grid, cell, cover),
                             cell.x % context.bodies.impulses.stripes);
    }
};

} // namespace gf
