// Small tanks of particles 1 cm apart, with z up.
#pragma once

#include "support/agreement.hpp"

#include <numeric>
#include <random>

namespace gpufluid::testing {

constexpr double spacing = 0.01;
constexpr double particleVolume = 1e-6;

inline Lattice jar(Vec3 size, double gravity = 9.81) {
    return Lattice({.size = size, .cellSize = spacing, .gravity = {0, 0, -gravity}});
}

inline SolverOptions sphOptions(PressureSolver pressure = PressureSolver::dfsph,
                                Backend backend = Backend::cpu) {
    return {.method = Method::sph, .backend = backend, .threads = 1, .sph = {pressure}};
}

inline Shape block(Vec3 low, Vec3 high) { return Shape::box(high - low).at(0.5 * (low + high)); }

/// An attribute in the order of the ids.
inline std::vector<float> byId(const Particles& particles, Attribute attribute) {
    const std::vector<uint32_t> ids = particles.ids();
    const std::vector<float> values = particles.read(attribute);
    std::vector<size_t> order(ids.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](size_t index) { return ids[index]; });
    std::vector<float> sorted;
    for (const size_t index : order)
        for (size_t component = 0; component < components(attribute); ++component)
            sorted.push_back(values[index * components(attribute) + component]);
    return sorted;
}

inline size_t countWhere(const Particles& particles, const std::function<bool(Vec3)>& holds) {
    const std::vector<float> at = particles.read(Attribute::position);
    size_t count = 0;
    for (size_t index = 0; index < at.size(); index += 3)
        count += holds({at[index], at[index + 1], at[index + 2]}) ? 1 : 0;
    return count;
}

/// A box without its lid.
inline Mesh openBox(Vec3 size) {
    Triangles box = boxTriangles(size);
    box.indices.erase(box.indices.begin() + 6, box.indices.begin() + 12);
    return box.mesh();
}

class EachPressureSolver : public ::testing::TestWithParam<PressureSolver> {};

#define GF_FOR_EACH_PRESSURE_SOLVER(Suite)                                                                   \
    using Suite = EachPressureSolver;                                                                        \
    INSTANTIATE_TEST_SUITE_P(Solvers, Suite,                                                                 \
                             ::testing::Values(PressureSolver::dfsph, PressureSolver::weaklyCompressible))

} // namespace gpufluid::testing
