// Small sheets of water.
#pragma once

#include "support/agreement.hpp"

namespace gpufluid::testing {

constexpr double earthGravity = 9.81;

inline Lattice pond(Vec3 size, double cellSize = 0.25) {
    return Lattice({.size = size, .cellSize = cellSize});
}

inline SolverOptions sheetOptions(Scheme scheme = Scheme::finiteVolume, double manning = 0,
                                  Backend backend = Backend::cpu) {
    return {
        .method = Method::shallowWater, .backend = backend, .threads = 1, .shallowWater = {scheme, manning}};
}

inline void setField(Solver& solver, Field field, const std::function<double(Vec3)>& value) {
    solver.write(field, tabulate(solver, field, [&](Vec3 at) { return Vec3{value(at)}; }));
}

inline double hummocks(Vec3 at) { return 0.3 * std::sin(1.3 * at.x) * std::cos(0.9 * at.y) + 0.05 * at.x; }

/// What the sources and faces say there should be, less what there is, as a share of all that came.
inline double imbalance(const Liquid& water, double start = 0) {
    const gf_liquid_info info = water.info();
    const double came = start + info.tapped + info.inflow + info.rained;
    return std::abs(came - info.drained - info.outflow - info.volume) / came;
}

class EachScheme : public ::testing::TestWithParam<Scheme> {};

#define GF_FOR_EACH_SCHEME(Suite)                                                                            \
    using Suite = EachScheme;                                                                                \
    INSTANTIATE_TEST_SUITE_P(Schemes, Suite, ::testing::Values(Scheme::finiteVolume, Scheme::lattice))

} // namespace gpufluid::testing
