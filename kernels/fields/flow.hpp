// The flow as every grid method reports it, and the fields that follow from it.
#pragma once

#include "kernels/bodies/frame.hpp"

#include <cstddef>

namespace gf {

/// In lattice units, without the hydrostatic pressure.
struct Flow {
    Float3 velocity;
    float pressure;

    friend GF_KERNEL Flow operator+(Flow a, Flow b) {
        return {a.velocity + b.velocity, a.pressure + b.pressure};
    }
    friend GF_KERNEL Flow operator*(float s, Flow a) { return {s * a.velocity, s * a.pressure}; }
};

/// The flow in a box of cells, x fastest. The box may stick out of the domain by a cell, and then holds
/// Grid::inside's cells there.
struct FlowBox {
    Flow* values;
    CellBox box;

    [[nodiscard]] GF_KERNEL Flow& at(Int3 cell) const {
        GF_ASSERT(box.contains(cell));
        return values[linearIndex(cell - box.first, box.size)];
    }

    /// A step from a cell, for a box that has a halo along the axis that is cut into slabs, and spans the
    /// domain along the others.
    [[nodiscard]] GF_KERNEL Flow beside(const Grid& grid, Int3 cell, Int3 step) const {
        const int cut = grid.cutAxis();
        Int3 neighbour = grid.inside(cell + step);
        neighbour.set(cut, cell[cut] + step[cut]);
        return at(neighbour);
    }
};

/// The derivatives of the velocity along x, y and z: central, and one-sided at a closed face. flowAt(step)
/// gives the flow a step of whole cells from `point`, or as near as the domain allows.
template <class FlowAt>
GF_KERNEL Matrix<float> velocityGradient(const Grid& grid, Float3 point, const FlowAt& flowAt) {
    const auto along = [&](int axis) {
        const Int3 step = Int3::along(axis);
        const float middle = grid.withinCentres(point[axis], axis);
        const float span = grid.withinCentres(middle + 1, axis) - grid.withinCentres(middle - 1, axis);
        return (flowAt(step).velocity - flowAt(-step).velocity) / max(span, 1e-6F);
    };
    return {along(0), along(1), grid.dimensions == 3 ? along(2) : Float3{}};
}

/// Elements of one or more floats, any number of bytes apart.
struct Strided {
    std::byte* first;
    int64_t stride;

    [[nodiscard]] GF_KERNEL float* operator[](int64_t index) const {
        return reinterpret_cast<float*>(first + index * stride);
    }

    GF_KERNEL void put(int64_t index, Float3 value, int components) const {
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis)
            if (axis < components) (*this)[index][axis] = value[axis];
    }

    [[nodiscard]] GF_KERNEL Float3 get(int64_t index, int components) const {
        const float* element = (*this)[index];
        return components == 1 ? Float3{element[0], 0, 0} : Float3{element[0], element[1], element[2]};
    }
};

/// Numbered as in the API.
enum class Field : int32_t { velocity, pressure, vorticity, qCriterion, solidFraction, fill };

/// Turns the flow into one field, in SI units.
struct FieldRecipe {
    Field field;
    Grid grid;
    float scale;        ///< SI units per lattice unit.
    Float3 hydrostatic; ///< The gradient of the hydrostatic pressure, in lattice units.
    float offset = 0;   ///< In SI. See Domain::referencePressure.

    [[nodiscard]] GF_KERNEL int components() const {
        return field == Field::velocity || field == Field::vorticity ? 3 : 1;
    }
    [[nodiscard]] GF_KERNEL bool needsGradient() const {
        return field == Field::vorticity || field == Field::qCriterion;
    }

    /// Zero at the highest corner of the domain.
    [[nodiscard]] GF_KERNEL float hydrostaticPressure(Float3 point) const {
        return dot(hydrostatic, point) - dot(min(hydrostatic, Float3{}), grid.size.as<float>());
    }

    /// flowAt is as for velocityGradient. A scalar comes back in x.
    template <class FlowAt>
    [[nodiscard]] GF_KERNEL Float3 operator()(Float3 point, const FlowAt& flowAt) const {
        if (field == Field::velocity) return scale * flowAt(Int3{}).velocity;
        if (field == Field::pressure)
            return {scale * (flowAt(Int3{}).pressure + hydrostaticPressure(point)) + offset, 0, 0};
        const Matrix<float> gradient = velocityGradient(grid, point, flowAt);
        const Float3 ddx = gradient.x, ddy = gradient.y, ddz = gradient.z;
        if (field == Field::vorticity) return scale * Float3{ddy.z - ddz.y, ddz.x - ddx.z, ddx.y - ddy.x};
        // Q = (|rotation|² - |strain|²) / 2 = -trace(gradient²) / 2.
        return {-0.5F * scale * (gradient * gradient).trace(), 0, 0};
    }
};

} // namespace gf
