// Depths of liquid, as sums along lines.
#pragma once

#include "kernels/fields/flow.hpp"

namespace gf {

/// Even steps through the whole domain.
struct Plumb {
    Float3 step; ///< One cell along its main axis; or zero, for a point alone.
    int axis;

    /// Along gravity, or along the last axis without it.
    static Plumb along(Float3 gravity, int dimensions) {
        int axis = dimensions - 1;
        for (int other = 0; other < 2; ++other)
            if (abs(gravity[other]) > abs(gravity[axis])) axis = other;
        return {gravity[axis] != 0 ? gravity / gravity[axis] : Float3::along(axis), axis};
    }
};

/// Sums field(point) along a line through each point. One thread per point.
template <class Field>
struct SumAlongLines {
    Field field;
    Grid grid;
    const Float3* points;
    Plumb plumb;
    float scale;
    Strided output;

    GF_KERNEL void operator()(int64_t index) const {
        const int count = plumb.step[plumb.axis] == 0 ? 1 : grid.size[plumb.axis];
        Float3 point = points[index] + (0.5F - points[index][plumb.axis]) * plumb.step;
        float sum = 0;
        for (int i = 0; i < count; ++i, point += plumb.step) {
            const Float3 within = grid.wrapped(point);
            if (clamp(within, Float3{}, grid.size.as<float>()) == within) sum += field(point);
        }
        output[index][0] = scale * sum;
    }
};

} // namespace gf
