// The faces beyond which a liquid with a surface stands at a given level. Lengths are in cells, and times in
// the method's unit.
#pragma once

#include "kernels/grid/grid.hpp"

namespace gf {

/// A level that never gave way would reflect every wave, and the liquid would slosh about it for ever. So
/// while the domain loses liquid, the levels rise by the height of a long wave that carries as much away
/// (after Flather 1976). Any steady flow has the levels that were asked for.
struct Levels {
    unsigned faces; ///< One bit each.
    Float3 down;    ///< Along the axis that gravity lies nearest to.
    float floor;    ///< How far down the floor is from the domain's origin.
    float gravity;  ///< Along `down`.
    float highest;
    float admittance;     ///< The sum of the faces' widths times the roots of their depths.
    const float* heights; ///< Over the floor, by face.
    float* rise;

    /// How far a point is below the level of a face.
    [[nodiscard]] GF_KERNEL float depthAt(int face, Float3 point) const {
        return heights[face] + *rise - (floor - dot(down, point));
    }

    /// Call it after a step in which the domain has gained so much volume. The rise is a running mean, over
    /// the time in which a wave goes `smoothing` cells.
    GF_KERNEL void follow(float gained, float duration, float smoothing) const {
        const float weight = min(duration * sqrt(gravity * highest) / smoothing, 1.0F);
        const float wave = -gained / (duration * admittance * sqrt(gravity));
        *rise = clamp(mix(*rise, wave, weight), -0.5F * highest, 0.5F * highest);
    }
};

GF_KERNEL Float3 outwardNormal(int face) { return Float3::along(face / 2, face % 2 == 0 ? -1.0F : 1.0F); }

GF_KERNEL float distanceFromFace(const Grid& grid, int face, Float3 point) {
    return face % 2 == 0 ? point[face / 2] : float(grid.size[face / 2]) - point[face / 2];
}

/// So many layers of cells along a face.
GF_KERNEL CellBox cellsAtFace(const Grid& grid, int face, int layers = 1) {
    const int axis = face / 2;
    layers = min(layers, grid.size[axis]);
    CellBox box{Int3::along(axis, face % 2 == 0 ? 0 : grid.size[axis] - layers), grid.size};
    box.size.set(axis, layers);
    return box;
}

} // namespace gf
