// Small tanks in lattice units, with y up.
#pragma once

#include "support/agreement.hpp"

#include <numeric>

namespace gpufluid::testing {

constexpr double tankGravity = 2e-4;

inline Lattice tank(Vec3 size, double gravity = tankGravity) {
    return Lattice({.size = size, .cellSize = 1, .gravity = {0, -gravity}});
}

inline SolverOptions liquidOptions(Backend backend = Backend::cpu, double viscosity = 1e-3) {
    SolverOptions options = latticeUnits(viscosity, backend);
    options.method = Method::freeSurface;
    return options;
}

inline Shape between(Vec3 low, Vec3 high) { return Shape::box(high - low).at(0.5 * (low + high)); }

inline double sumOf(const std::vector<float>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

/// What the sources and faces say there should be, less what there is.
inline double unaccounted(const Liquid& liquid, double start = 0) {
    const gf_liquid_info info = liquid.info();
    return start + info.tapped + info.inflow - info.drained - info.outflow - info.volume;
}

} // namespace gpufluid::testing
