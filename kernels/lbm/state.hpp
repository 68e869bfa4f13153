// Kernels that read and set the populations between steps.
#pragma once

#include "kernels/fields/flow.hpp"
#include "kernels/lattice/saturation.hpp"
#include "kernels/math/pack.hpp"

#include <cstring>

namespace gf {

/// The populations are held after collision, when they have had a whole step's force. The velocity is
/// defined half way through it.
template <class Real>
GF_KERNEL Quads<Real> velocityAndPressure(const Moments<Real>& m, Float3 force) {
    return {m.velocity - (0.5F * force).as<Real>(), m.excessDensity * Real(1.0F / 3)};
}

template <class Store>
GF_INLINE_ALL GF_KERNEL Flow flowAt(const Store& store, Float3 force, Int3 cell) {
    const Quads<float> flow =
        velocityAndPressure(momentsOf(loadSent(store, cell)).template as<float>(), force);
    return {flow.xyz, flow.w};
}

/// A cell that is wholly solid has the solid's velocity, whatever its populations hold to make it a wall.
struct SolidCells {
    BodyFrame bodies;
    SolidWeight weight;

    [[nodiscard]] GF_KERNEL Flow operator()(Int3 cell, Flow flow) const {
        if (!bodies.meetsRow(cell) || !bodies.mayMeet(cell)) return flow;
        const Cover<float> cover = coverAt<float>(bodies, weight, cell);
        return {cover.fraction >= wholeCell ? cover.velocity / cover.grip : flow.velocity, flow.pressure};
    }
};

/// Applies that to a flow that has been read. One thread per cell of its box.
struct ShowSolids {
    SolidCells solids;
    FlowBox flow;

    GF_INLINE_ALL GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = solids.bodies.grid.inside(flow.box.first + offset);
        Flow& here = flow.at(flow.box.first + offset);
        if (solids.bodies.meetsRow(cell)) here = solids(cell, here);
    }
};

template <class Store>
struct ReadFlow {
    Store store;
    Float3 force;
    FlowBox flow;

    GF_KERNEL void operator()(Int3 offset) const {
        flow.at(flow.box.first + offset) = flowAt(store, force, store.grid.inside(flow.box.first + offset));
    }
};

template <class Store>
struct SampleFlow {
    Store store;
    Float3 force;
    SolidCells solids;
    const Float3* points;
    Flow* flows;

    GF_KERNEL void operator()(int64_t index) const {
        flows[index] = store.grid.template interpolate<Flow>(
            points[index], [&](Int3 cell) { return solids(cell, flowAt(store, force, cell)); });
    }
};

/// Sets cells to equilibrium.
template <class Store>
struct WriteFlow {
    Store store;
    Float3 force;
    FlowBox flow; ///< Without values, the fluid is at rest.

    GF_KERNEL void operator()(Int3 offset) const {
        using Real = typename Store::Real;
        const Int3 cell = flow.box.first + offset;
        const Flow given = flow.values != nullptr ? flow.at(cell) : Flow{};
        const Equilibrium<typename Store::Set, Real> equilibrium(
            {(given.velocity + 0.5F * force).template as<Real>(), 3 * Real(given.pressure)});
        const typename Store::Cell slots{store, cell};
        Store::Set::forEach([&](auto link) { slots.setSent(link, equilibrium[link]); });
    }
};

/// Changes the velocity and pressure of cells by the difference between two flows. A cell keeps its departure
/// from equilibrium as far as its velocity stays alike. One thread per cell of their box.
template <class Store>
struct ChangeFlow {
    Store store;
    FlowBox from, to;

    GF_KERNEL void operator()(Int3 offset) const {
        using Set = typename Store::Set;
        using Real = typename Store::Real;
        const Int3 cell = to.box.first + offset;
        const Flow was = from.at(cell), now = to.at(cell);
        const Float3 change = now.velocity - was.velocity;
        if (change == Float3{} && now.pressure == was.pressure) return;
        const float scale = dot(was.velocity, was.velocity) + dot(now.velocity, now.velocity);
        const Real kept = Real(max(1 - dot(change, change) / max(scale, 1e-30F), 0.0F));

        PopulationsIn<Store> f = loadSent(store, cell);
        const Moments<Real> m = momentsOf(f);
        const Equilibrium<Set, Real> before(m);
        const Equilibrium<Set, Real> after(
            m + Moments<Real>{change.as<Real>(), 3 * (Real(now.pressure) - Real(was.pressure))});
        Set::forEach([&]<class D>(D direction) {
            f[D::index] = after[direction] + kept * (f[D::index] - before[direction]);
        });
        storeSent(store, cell, f);
    }
};

/// Adds a multiple of the viscous stress of a flow to the populations. After a collision that stress is
/// (1 - tau) / 3 times twice the rate of strain (Chapman and Enskog). One thread per cell of `box`.
template <class Store>
struct AddStress {
    Store store;
    FlowBox around; ///< See FlowBox::beside.
    CellBox box;
    float perStrain;

    GF_KERNEL void operator()(Int3 offset) const {
        using Real = typename Store::Real;
        const Int3 cell = box.first + offset;
        const Matrix<float> gradient = velocityGradient(
            store.grid, centreOf(cell), [&](Int3 step) { return around.beside(store.grid, cell, step); });
        PopulationsIn<Store> f = loadSent(store, cell);
        Store::Set::forEach([&]<class D>(D) {
            const Float3 c{float(D::x), float(D::y), float(D::z)};
            f[D::index] += Real(9 * D::weight) * Real(perStrain) *
                           (Real(dot(c, gradient * c)) - Real(gradient.trace()) / 3);
        });
        storeSent(store, cell, f);
    }
};

/// Gives the fluid under a body that has just appeared the body's velocity, so that it feels no blow from
/// within. One thread per cell that it reaches.
template <class Store>
struct Imprint {
    Store store;
    BodyFrame bodies;
    int body;
    Int3 first;

    GF_KERNEL void operator()(Int3 offset) const {
        using Set = typename Store::Set;
        using Real = typename Store::Real;
        const Int3 cell = store.grid.inside(first + offset);
        if (!store.grid.owns(cell)) return;
        const Solid solid = solidAt(bodies, cell, body);
        if (solid.fraction == 0) return;
        PopulationsIn<Store> f = loadSent(store, cell);
        const Moments<Real> m = momentsOf(f);
        const Real open = 1 - Real(solid.fraction);
        const Equilibrium<Set, Real> before(m);
        const Equilibrium<Set, Real> after({open * m.velocity + solid.momentum.as<Real>(), m.excessDensity});
        Set::forEach([&]<class D>(D direction) {
            f[D::index] = after[direction] + open * (f[D::index] - before[direction]);
        });
        storeSent(store, cell, f);
    }
};

/// Sums a hash of each cell and its place, which depends on neither layout nor order. One thread per row.
template <class Store>
struct HashRows {
    Store store;
    uint64_t* sum;

    GF_KERNEL void operator()(Int3 row) const {
        uint64_t rowSum = 0;
        for (int x = 0; x < store.grid.size.x; ++x) {
            const Int3 cell{x, row.y, row.z};
            uint64_t hash = scramble(static_cast<uint64_t>(linearIndex(cell, store.grid.size)) + 1);
            const typename Store::Cell slots{store, cell};
            Store::Set::forEach([&](auto link) {
                hash = ((hash << 23U | hash >> 41U) ^ slots.bitsOfSent(link)) * 0x9E3779B97F4A7C15ULL;
            });
            rowSum += scramble(hash);
        }
        addAtomically(*sum, rowSum);
    }
};

} // namespace gf
