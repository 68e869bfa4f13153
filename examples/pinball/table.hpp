// Where everything is on the table, in metres. x runs across it and y up its slope; the water is the plane
// z = 0.
#pragma once

#include "io/triangle_mesh.hpp"

#include <algorithm>
#include <array>

namespace pinball {

using gpufluid::Vec3;
using gpufluid::io::TriangleMesh;

inline constexpr Vec3 tableSize{0.48, 0.72};
inline constexpr double rimHeight = 0.022, slopeHeight = 0.015; ///< Above the water, and as far below.
inline constexpr double archRadius = 0.225;
inline constexpr Vec3 archCentre{0, tableSize.y - tableSize.x / 2};
inline constexpr double drainHeight = 0.045;
inline constexpr double ballRadius = 0.017;

/// A gap in the slope that leads to the drain. A grille keeps the ball out of it.
struct Nozzle {
    static constexpr double width = 0.05;

    Vec3 mouth;
    Vec3 aim;      ///< Of unit length, like the next two.
    Vec3 downhill; ///< Along the slope.
    Vec3 outward;  ///< Square to it.
    Vec3 ink;
};

/// Left and right.
inline constexpr std::array<Nozzle, 2> nozzles{
    {{{-0.105, 0.115}, {0.139, 0.99}, {0.866, -0.5}, {0.5, 0.866}, {1, 0.12, 0.45}},
     {{0.105, 0.115}, {-0.139, 0.99}, {-0.866, -0.5}, {-0.5, 0.866}, {0.05, 0.85, 1}}}};

inline constexpr double bumperRadius = 0.025;
inline constexpr std::array<Vec3, 3> bumperPlaces{{{-0.105, 0.5}, {0.105, 0.5}, {0, 0.625}}};

/// The rotating bumper: two crossed capsules.
inline constexpr Vec3 rotorPlace{0, 0.37};
inline constexpr double rotorLength = 0.075, rotorThickness = 0.016;

/// Hoops that stand on the table and face up its slope.
inline constexpr double ringRadius = 0.036, ringThickness = 0.012;
inline constexpr std::array<Vec3, 3> ringPlaces{{{-0.186, 0.36}, {0, 0.52}, {0.186, 0.36}}};

inline bool isWithinRim(Vec3 point) {
    return point.y > 0 && std::hypot(point.x, std::max(0.0, point.y - archCentre.y)) < archRadius;
}

/// The frame of the table, with its arch.
TriangleMesh rimMesh();

/// The slopes with their nozzles, and the floor of the drain between them.
TriangleMesh slopesMesh();

TriangleMesh ringMesh(Vec3 place);

} // namespace pinball
