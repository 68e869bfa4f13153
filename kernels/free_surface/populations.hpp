// Reading and changing the populations of one cell between steps.
#pragma once

#include "kernels/free_surface/cells.hpp"
#include "kernels/lattice/moments.hpp"
#include "kernels/lattice/store.hpp"

namespace gf {

/// After a collision, whose velocity is half a step's force ahead of the flow's.
template <class Store>
GF_SHARED Moments<float> momentsAt(const Store& store, Int3 cell) {
    return momentsOf(loadSent(store, cell)).template as<float>();
}

/// Of a liquid cell, in quanta.
GF_KERNEL int32_t massOfLiquid(const Moments<float>& m) { return fullMass + toQuanta(m.excessDensity); }

/// Gives a cell other moments. It keeps the share `kept` of its stress; with none, it may have been dry.
template <class Store>
GF_SHARED void setMoments(const Store& store, Int3 cell, Moments<float> from, Moments<float> to, float kept) {
    using Real = typename Store::Real;
    const Equilibrium<typename Store::Set, Real> before(from.as<Real>());
    const Equilibrium<typename Store::Set, Real> after(to.as<Real>());
    const typename Store::Cell slots{store, cell};
    Store::Set::forEach([&](auto link) {
        slots.setSent(link, after[link] + (kept > 0 ? kept * (slots.sent(link) - before[link]) : 0));
    });
}

template <class Store>
GF_KERNEL void setEquilibrium(const Store& store, Int3 cell, Moments<float> moments) {
    setMoments(store, cell, {}, moments, 0);
}

} // namespace gf
