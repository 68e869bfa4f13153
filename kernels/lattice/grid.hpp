// The cells of a domain. In lattice coordinates cell (i, j, k) spans [i, i + 1) and so on.
#pragma once

#include "kernels/math/vector.hpp"

namespace gf {

/// Faces are numbered as in the API: 2 * axis, plus 1 for the upper one.
constexpr int faceCount = 6;
constexpr unsigned xFaces = 3;

struct CellBox {
    Int3 first;
    Int3 size;
};

GF_KERNEL int64_t linearIndex(Int3 cell, Int3 size) {
    return cell.x + size.x * (cell.y + int64_t{size.y} * cell.z);
}

GF_KERNEL Int3 cellOfIndex(int64_t index, Int3 size) {
    const int64_t row = index / size.x;
    return {static_cast<int>(index - row * size.x), static_cast<int>(row % size.y),
            static_cast<int>(row / size.y)};
}

/// The faces that a step in `direction` heads for, one bit each.
GF_KERNEL constexpr unsigned facesToward(Int3 direction) {
    return (direction.x < 0 ? 1U : 0U) | (direction.x > 0 ? 2U : 0U) | (direction.y < 0 ? 4U : 0U) |
           (direction.y > 0 ? 8U : 0U) | (direction.z < 0 ? 16U : 0U) | (direction.z > 0 ? 32U : 0U);
}

struct Grid {
    Int3 size;
    int dimensions;
    unsigned closedFaces; ///< One bit each. The others are periodic; in 2D, z is.

    [[nodiscard]] GF_KERNEL int64_t cellCount() const { return product(size); }
    [[nodiscard]] GF_KERNEL bool isPeriodic(int axis) const { return (closedFaces >> (2 * axis) & 1U) == 0; }

    /// The closed faces that a cell touches.
    [[nodiscard]] GF_KERNEL unsigned facesAt(Int3 cell) const {
        return closedFaces & ((cell.x == 0 ? 1U : 0U) | (cell.x == size.x - 1 ? 2U : 0U) |
                              (cell.y == 0 ? 4U : 0U) | (cell.y == size.y - 1 ? 8U : 0U) |
                              (cell.z == 0 ? 16U : 0U) | (cell.z == size.z - 1 ? 32U : 0U));
    }

    /// Whether the link from a cell leaves through a closed face.
    [[nodiscard]] GF_KERNEL bool leaves(Int3 cell, Int3 direction) const {
        return (facesAt(cell) & facesToward(direction)) != 0;
    }

    /// The cell that stands for one at most a period outside: its periodic image, or the nearest.
    [[nodiscard]] GF_KERNEL Int3 inside(Int3 cell) const {
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
            if (cell[axis] < 0) cell.set(axis, isPeriodic(axis) ? cell[axis] + size[axis] : 0);
            if (cell[axis] >= size[axis])
                cell.set(axis, isPeriodic(axis) ? cell[axis] - size[axis] : size[axis] - 1);
        }
        return cell;
    }

    /// A point brought into the domain along periodic axes.
    template <class T>
    [[nodiscard]] GF_KERNEL Vector<T> wrapped(Vector<T> point) const {
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis)
            if (isPeriodic(axis))
                point.set(axis, point[axis] - floor(point[axis] / T(size[axis])) * T(size[axis]));
        return point;
    }

    /// A point moved to where values can be interpolated: between cell centres along closed axes.
    [[nodiscard]] GF_KERNEL Float3 withinCentres(Float3 point) const {
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis)
            if (!isPeriodic(axis)) point.set(axis, clamp(point[axis], 0.5F, float(size[axis]) - 0.5F));
        return point;
    }

    /// Interpolates valueAt(cell) linearly at any point, NaN included.
    template <class Value, class ValueAt>
    [[nodiscard]] GF_KERNEL Value interpolate(Float3 point, const ValueAt& valueAt) const {
        const Float3 shifted = clamp(wrapped(point), Float3{}, size.as<float>()) - Float3::all(0.5F);
        const Float3 low = floor(shifted);
        const Float3 fraction = shifted - low;
        Value sum{};
        const int corners = 1 << dimensions;
        GF_NO_UNROLL
        for (int corner = 0; corner < corners; ++corner) {
            const Int3 offset{corner & 1, corner >> 1 & 1, corner >> 2};
            float weight = 1;
            GF_UNROLL
            for (int axis = 0; axis < 3; ++axis)
                if (axis < dimensions) weight *= offset[axis] != 0 ? fraction[axis] : 1 - fraction[axis];
            sum = sum + weight * valueAt(inside(low.as<int>() + offset));
        }
        return sum;
    }
};

} // namespace gf
