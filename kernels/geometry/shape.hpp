// Shapes in their own axes, in cells, and how much of a cell they cover.
#pragma once

#include "kernels/geometry/triangle_tree.hpp"

namespace gf {

/// Bytes on a regular grid. The outermost voxels are background, and stand for all that lies beyond.
struct ByteGrid {
    const uint8_t* values; ///< Readable for three bytes past the end.
    Int3 size;             ///< A z of 1 is a section, the same at every height.
    Float3 origin;         ///< The centre of the first voxel.
    float voxelsPerCell;
};

template <class Real>
struct BytePair {
    Real first, second;
};

/// Two bytes that are neighbours along x, at whole-numbered coordinates.
template <std::floating_point Real>
GF_KERNEL BytePair<Real> bytesAt(const uint8_t* values, Int3 size, Vector<Real> voxel) {
    const uint8_t* at = values + linearIndex(voxel.template as<int>(), size);
    return {Real(at[0]), Real(at[1])};
}

template <class Real>
GF_KERNEL Real interpolateBytes(const ByteGrid& grid, Vector<Real> point) {
    const Vector<Real> last = (grid.size - Int3::all(1)).as<Real>();
    const Vector<Real> at = clamp(Real(grid.voxelsPerCell) * (point - grid.origin.as<Real>()),
                                  Vector<Real>::all(Real(0)), Real(0.99999) * last);
    const Vector<Real> voxel = floor(at);
    const Vector<Real> part = at - voxel;
    const int64_t planeStride = grid.size.z == 1 ? 0 : int64_t{grid.size.x} * grid.size.y;
    Real rows[4];
    GF_UNROLL
    for (int row = 0; row < 4; ++row) {
        const BytePair<Real> pair =
            bytesAt(grid.values + row % 2 * grid.size.x + row / 2 * planeStride, grid.size, voxel);
        rows[row] = mix(pair.first, pair.second, part.x);
    }
    return mix(mix(rows[0], rows[1], part.y), mix(rows[2], rows[3], part.y), part.z);
}

/// The byte at a cell centre, where voxels are cells. Only x may differ between lanes.
template <class Real>
GF_KERNEL Real alignedByte(const ByteGrid& grid, Real x, float y, float z) {
    const Float3 last = (grid.size - Int3::all(1)).as<float>();
    const Int3 row = clamp(Float3{0, y, z} - grid.origin + Float3::all(0.5F), Float3{}, last).as<int>();
    const Real column = floor(clamp(x + Real(0.5F - grid.origin.x), Real(0), Real(last.x)));
    return bytesAt(grid.values + linearIndex({0, row.y, row.z}, grid.size), grid.size,
                   Vector<Real>{column, Real(0), Real(0)})
        .first;
}

enum class ShapeKind : int32_t {
    sphere,
    box,
    cylinder,
    capsule,
    voxels,       ///< Solid fractions in the shape's axes.
    alignedVoxels ///< Solid fractions of the cells themselves, for a shape that stays where it is.
};

struct Shape {
    ShapeKind kind;
    float radius;
    Float3 half; ///< A box's half sizes. Otherwise only z counts: half the length of the axis.
    ByteGrid voxels;
    TriangleTree triangles; ///< A mesh's, where curved walls or deformation need them.

    [[nodiscard]] GF_KERNEL bool isMesh() const { return kind >= ShapeKind::voxels; }
};

/// How much of a unit interval at `position` lies within ±half.
template <class Real>
GF_KERNEL Real overlap(Real position, float half) {
    return clamp(Real(half + 0.5F) - abs(position), Real(0), Real(min(2 * half, 1.0F)));
}

/// The like for a disc or ball. A ramp across a curved surface adds volume on its outer side, which
/// the shift of the radius takes back.
template <class Real>
GF_KERNEL Real roundOverlap(Real distance, float radius, int curvedDirections) {
    const float shift = float(curvedDirections) / (24 * max(radius, 0.5F));
    return overlap(distance, max(radius - shift, 0.5F * radius));
}

/// The solid fraction of a cell centred at `point`.
template <class Real>
GF_KERNEL Real solidFraction(const Shape& shape, Vector<Real> point, int dimensions) {
    const Real radial = point.x * point.x + point.y * point.y;
    switch (shape.kind) {
    case ShapeKind::box:
        return overlap(point.x, shape.half.x) * overlap(point.y, shape.half.y) *
               overlap(point.z, shape.half.z);
    case ShapeKind::cylinder:
        return roundOverlap(sqrt(radial), shape.radius, 1) * overlap(point.z, shape.half.z);
    case ShapeKind::sphere:
    case ShapeKind::capsule: {
        const Real beyond = max(abs(point.z) - Real(shape.half.z), Real(0));
        return roundOverlap(sqrt(radial + beyond * beyond), shape.radius,
                            shape.kind == ShapeKind::sphere ? dimensions - 1 : 1);
    }
    default: return Real(1.0 / 255) * interpolateBytes(shape.voxels, point);
    }
}

/// The point of a shape, other than a mesh, that lies farthest along a unit direction.
GF_KERNEL Double3 farthestPoint(const Shape& shape, Double3 direction) {
    // A flat side that squarely faces the direction answers with its middle.
    const auto side = [](double along) { return abs(along) < 1e-9 ? 0.0 : along < 0 ? -1.0 : 1.0; };
    const Double3 corner =
        Double3{side(direction.x), side(direction.y), side(direction.z)} * shape.half.as<double>();
    if (shape.kind == ShapeKind::box) return corner;
    if (shape.kind == ShapeKind::cylinder) direction.z = 0;
    const double norm = length(direction);
    return Double3{0, 0, corner.z} + (norm < 1e-9 ? 0 : shape.radius / norm) * direction;
}

} // namespace gf
