// Shapes, solvers and comparisons that several tests use.
#pragma once

#include <gpufluid/gpufluid.hpp>

#include <gmock/gmock.h>

#include <numbers>

namespace gpufluid::testing {

using std::numbers::pi;

struct Triangles {
    std::vector<float> vertices;
    std::vector<uint32_t> indices;

    [[nodiscard]] Mesh mesh() const { return Mesh(vertices, indices); }

    Triangles& append(const Triangles& other) {
        for (const uint32_t index : other.indices)
            indices.push_back(index + static_cast<uint32_t>(vertices.size() / 3));
        vertices.insert(vertices.end(), other.vertices.begin(), other.vertices.end());
        return *this;
    }

    Triangles& flip(size_t every = 1) {
        for (size_t i = 0; i < indices.size(); i += 3 * every) std::swap(indices[i], indices[i + 1]);
        return *this;
    }
};

inline Triangles boxTriangles(Vec3 size, Vec3 centre = {}) {
    Triangles box{{}, {0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4,
                       2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5}};
    for (int corner = 0; corner < 8; ++corner)
        for (int axis = 0; axis < 3; ++axis)
            box.vertices.push_back(float(centre[axis] + size[axis] * ((corner >> axis & 1) - 0.5)));
    return box;
}

/// Its seam and poles repeat vertices, as an exported one's would.
inline Triangles sphereTriangles(double radius, uint32_t rings = 24) {
    Triangles sphere;
    const uint32_t row = 2 * rings + 1;
    for (uint32_t ring = 0; ring <= rings; ++ring) {
        for (uint32_t i = 0; i < row; ++i) {
            const double across = ring % rings == 0 ? 0 : radius * std::sin(pi * ring / rings);
            const double angle = pi * (i % (row - 1)) / rings;
            for (const double value :
                 {across * std::cos(angle), across * std::sin(angle), radius * std::cos(pi * ring / rings)})
                sphere.vertices.push_back(float(value));
            const uint32_t at = ring * row + i;
            if (ring < rings && i + 1 < row)
                sphere.indices.insert(sphere.indices.end(),
                                      {at, at + row, at + 1, at + 1, at + row, at + row + 1});
        }
    }
    return sphere;
}

/// With cells of size 1, these give lattice units.
inline SolverOptions latticeUnits(double viscosity = 0.05, Backend backend = Backend::cpu) {
    return {.backend = backend, .density = 1, .viscosity = viscosity, .timeStep = 1, .threads = 1};
}

inline Lattice periodicBox(Vec3 size) {
    return Lattice({.size = size, .cellSize = 1, .periodic = {true, true, true}});
}
inline Lattice closedBox(Vec3 size) { return Lattice({.size = size, .cellSize = 1}); }

inline Lattice tunnel(Vec3 size, double speed) {
    Lattice lattice({.size = size, .cellSize = 1, .periodic = {false, true, true}});
    lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {speed}})
        .setFace(Face::xMax, {.type = Boundary::outflow});
    return lattice;
}

/// A field from a function of the centres of a solver's own cells.
inline std::vector<float> tabulate(const Solver& solver, Field field,
                                   const std::function<Vec3(Vec3)>& value) {
    const gf_lattice_info info = solver.latticeInfo();
    const Vec3 origin{info.origin.x, info.origin.y, info.origin.z};
    std::vector<float> values;
    const gf_share_info own = solver.share();
    for (int z = own.first[2]; z < own.first[2] + own.cells[2]; ++z) {
        for (int y = own.first[1]; y < own.first[1] + own.cells[1]; ++y) {
            for (int x = 0; x < info.cells[0]; ++x) {
                const Vec3 element = value(origin + info.cell_size * Vec3{x + 0.5, y + 0.5, z + 0.5});
                for (int axis = 0; axis < int(components(field)); ++axis)
                    values.push_back(float(element[axis]));
            }
        }
    }
    return values;
}

/// A smooth flow without symmetries.
inline void stir(Solver& solver) {
    solver.write(Field::pressure, tabulate(solver, Field::pressure, [](Vec3 p) {
                     return Vec3{2e-3 * std::cos(0.7 * p.x + 0.4 * p.y + 0.5 * p.z)};
                 }));
    solver.write(Field::velocity, tabulate(solver, Field::velocity, [](Vec3 p) {
                     return 0.03 * Vec3{1 + std::sin(0.5 * p.y + 0.3 * p.z), std::cos(0.4 * p.x - 0.2 * p.z),
                                        std::sin(0.3 * p.x + 0.6 * p.y)};
                 }));
}

inline double relativeL2(std::span<const float> values, std::span<const float> expected) {
    double error = 0;
    double norm = 0;
    for (size_t i = 0; i < expected.size(); ++i) {
        error += std::pow(double{values[i]} - expected[i], 2);
        norm += std::pow(expected[i], 2);
    }
    return std::sqrt(error / norm);
}

/// Collects a solver's warnings into `text`.
inline Log warningsInto(std::string& text) {
    return [&text](LogLevel level, std::string_view message) {
        if (level == LogLevel::warning) text.append(message).append("\n");
    };
}

/// The message of the Error that an action throws, which must have this status.
inline std::string refusal(const std::function<void()>& action,
                           gf_status status = GF_ERROR_INVALID_ARGUMENT) {
    try {
        action();
    } catch (const Error& error) {
        EXPECT_EQ(error.status(), status) << error.what();
        return error.what();
    }
    return "(nothing was thrown)";
}

using ::testing::HasSubstr;

} // namespace gpufluid::testing
