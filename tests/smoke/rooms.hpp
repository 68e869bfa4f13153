// What the tests of smoke and scalars share. All are in lattice units.
#pragma once

#include "support/agreement.hpp"

#include <numeric>

namespace gpufluid::testing {

inline SolverOptions unitsOf(Method method, double viscosity = 0.05, Backend backend = Backend::cpu) {
    SolverOptions options = latticeUnits(viscosity, backend);
    options.method = method;
    return options;
}

inline SolverOptions smokeUnits(double viscosity = 0) { return unitsOf(Method::smoke, viscosity); }

inline void setScalar(Solver& solver, Field field, const std::function<double(Vec3)>& value) {
    solver.write(field, tabulate(solver, field, [&](Vec3 point) { return Vec3{value(point)}; }));
}

inline double scalarAt(const Solver& solver, Field field, Vec3 point) {
    return solver.sample(field, {&point, 1})[0];
}

/// A scalar times the part of each cell that holds it.
inline std::vector<float> readOpenPart(const Solver& solver, Field field) {
    std::vector<float> values = solver.read(field);
    const std::vector<float> solid = solver.read(Field::solidFraction);
    for (size_t index = 0; index < values.size(); ++index)
        values[index] *= 1 - solid[index / components(field)];
    return values;
}

inline double sumOf(const Solver& solver, Field field) {
    const std::vector<float> values = solver.read(field);
    return std::accumulate(values.begin(), values.end(), 0.0);
}

} // namespace gpufluid::testing
