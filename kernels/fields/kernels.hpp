// Kernels that move fields between the flow and the caller's arrays.
#pragma once

#include "kernels/fields/flow.hpp"

namespace gf {

/// One thread per cell of `box`.
struct ExportField {
    FieldRecipe recipe;
    FlowBox flow;
    BodyFrame bodies;
    CellBox box;
    Strided output;

    GF_INLINE_ALL GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = box.first + offset;
        const Float3 value =
            recipe.field == Field::solidFraction
                ? Float3{solidAt(bodies, cell).fraction, 0, 0}
                : recipe(centreOf(cell), [&](Int3 step) { return flow.beside(recipe.grid, cell, step); });
        output.put(linearIndex(offset, box.size), value, recipe.components());
    }
};

/// The points at which the flow is sampled for one point of a field: itself, then a step each way.
struct Stencil {
    static constexpr int size = 7;

    static GF_KERNEL int indexOf(Int3 step) {
        const int sum = step.x + 2 * step.y + 3 * step.z;
        return sum < 0 ? 3 - sum : sum;
    }
    static GF_KERNEL Int3 stepOf(int index) {
        return index == 0 ? Int3{} : Int3::along((index - 1) % 3, index > 3 ? -1 : 1);
    }
};

/// One thread per point.
struct ExportSamples {
    FieldRecipe recipe;
    BodyFrame bodies;
    const Float3* points; ///< `stencil` for each.
    const Flow* flows;    ///< Likewise.
    int stencil;
    Strided output;

    GF_KERNEL void operator()(int64_t index) const {
        const Float3 point = points[index * stencil];
        Float3 value{};
        if (recipe.field == Field::solidFraction)
            value.x = recipe.grid.interpolate<float>(
                point, [&](Int3 cell) { return solidAt(bodies, cell).fraction; });
        else
            value = recipe(point, [&](Int3 step) { return flows[index * stencil + Stencil::indexOf(step)]; });
        output.put(index, value, recipe.components());
    }
};

/// Finds the first element that is NaN or beyond a limit. One thread per element.
struct FindBadElement {
    Strided input;
    int components;
    float centre, radius; ///< Of the ball of valid elements.
    uint64_t* first;

    GF_KERNEL void operator()(int64_t index) const {
        if (!(length(input.get(index, components) - Float3{centre, 0, 0}) <= radius))
            lowerAtomically(*first, static_cast<uint64_t>(index));
    }
};

/// The caller's velocity or pressure for the cells of a flow's box.
struct GivenField {
    FieldRecipe recipe;
    FlowBox flow;
    Strided input;

    [[nodiscard]] GF_KERNEL Float3 at(Int3 offset) const {
        const Float3 given = input.get(linearIndex(offset, flow.box.size), recipe.components());
        return {given.x, given.y, recipe.grid.dimensions == 2 ? 0 : given.z};
    }

    /// Whether a cell is given just what it would read.
    [[nodiscard]] GF_KERNEL bool isUnchanged(Int3 offset) const {
        const Int3 cell = flow.box.first + offset;
        return at(offset) == recipe(centreOf(cell), [&](Int3) { return flow.at(cell); });
    }
};

/// What writing a field would change, from the most to the least.
enum class FieldChange : uint64_t { underBodies, elsewhere, none = ~uint64_t{0} };

/// One thread per cell of the flow's box.
struct FindChange {
    GivenField given;
    BodyFrame bodies;
    uint64_t* most; ///< A FieldChange.

    GF_KERNEL void operator()(Int3 offset) const {
        if (given.isUnchanged(offset)) return;
        const bool isCovered = solidAt(bodies, given.flow.box.first + offset).fraction > 0;
        lowerAtomically(*most, uint64_t(isCovered ? FieldChange::underBodies : FieldChange::elsewhere));
    }
};

/// Puts a velocity or pressure into the flow. One thread per cell of its box.
struct ImportField {
    GivenField given;
    bool forgetsFlow; ///< Whether the other of the two starts from zero.

    GF_KERNEL void operator()(Int3 offset) const {
        const FieldRecipe& recipe = given.recipe;
        const Int3 cell = given.flow.box.first + offset;
        Flow& target = given.flow.at(cell);
        if (forgetsFlow) target = {};
        if (given.isUnchanged(offset)) return; // to spare it the rounding
        if (recipe.field == Field::velocity)
            target.velocity = given.at(offset) / recipe.scale;
        else
            target.pressure = (given.at(offset).x - recipe.offset) / recipe.scale -
                              recipe.hydrostaticPressure(centreOf(cell));
    }
};

/// Puts solid fractions into voxels that have a border around the domain. One thread per cell of `box`.
struct ImportMask {
    Strided input;
    CellBox box;
    Int3 border;
    Int3 size;
    uint8_t* voxels;

    GF_KERNEL void operator()(Int3 offset) const {
        voxels[linearIndex(box.first + offset + border, size)] =
            static_cast<uint8_t>(floor(255 * input[linearIndex(offset, box.size)][0] + 0.5F));
    }
};

struct FlowSums {
    double pressure;
    double energy;
    Double3 momentum;
    float squaredSpeed; ///< The largest.
};

/// One thread per row of the flow's box. The host adds the rows in order.
struct SumRows {
    FlowBox flow;
    BodyFrame bodies;
    FlowSums* sums;

    GF_KERNEL void operator()(Int3 row) const {
        FlowSums sum{};
        for (int x = 0; x < flow.box.size.x; ++x) {
            const Int3 cell = flow.box.first + Int3{x, row.y, row.z};
            const Flow here = flow.at(cell);
            const Solid solid = solidAt(bodies, cell);
            const float squaredSpeed = dot(here.velocity, here.velocity);
            sum.pressure += here.pressure;
            sum.energy += 0.5F * (1 - solid.fraction) * squaredSpeed;
            // A cell's velocity is that of the mixture, so the solid's part is taken out.
            sum.momentum += (here.velocity - solid.momentum).as<double>();
            if (solid.fraction < 1 && !(squaredSpeed <= sum.squaredSpeed)) sum.squaredSpeed = squaredSpeed;
        }
        sums[row.y + int64_t{flow.box.size.y} * row.z] = sum;
    }
};

} // namespace gf
