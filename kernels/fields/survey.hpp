// What an audit needs to know of a flow that fills the domain.
#pragma once

#include "kernels/fields/flow.hpp"

namespace gf {

/// In cells. A narrower gap passes a flow that is wrong by a tenth or more.
constexpr float fewestCellsInGap = 2.99F;

/// Sums over the fluid cells of a row.
struct FlowRowSums {
    float cells, pressure, squaredPressure;
    Float3 flux; ///< Of the velocity's magnitude along each axis.
};

/// One thread per row of the flow's box.
struct SurveyFlowRows {
    FlowBox flow;
    BodyFrame bodies;
    unsigned walls; ///< The faces that hold the fluid back, one bit each.
    FlowRowSums* rows;
    int64_t* gapFluxes; ///< What passes each plane in narrow gaps, in fixed point: those across x, y, and z.

    GF_INLINE_ALL GF_KERNEL void operator()(Int3 row) const {
        const Int3 size = bodies.grid.size;
        FlowRowSums sum{};
        for (int x = 0; x < flow.box.size.x; ++x) {
            const Int3 cell = flow.box.first + Int3{x, row.y, row.z};
            if (solidIn(cell) >= 0.5F) continue;
            const Flow here = flow.at(cell);
            const Float3 flux = abs(here.velocity);
            sum = {sum.cells + 1, sum.pressure + here.pressure, sum.squaredPressure + square(here.pressure),
                   sum.flux + flux};
            if (!isInNarrowGap(cell)) continue;
            addAtomically(gapFluxes[cell.x], toFixedPoint(flux.x));
            addAtomically(gapFluxes[size.x + cell.y], toFixedPoint(flux.y));
            addAtomically(gapFluxes[size.x + size.y + cell.z], toFixedPoint(flux.z));
        }
        rows[row.y + int64_t{flow.box.size.y} * row.z] = sum;
    }

private:
    [[nodiscard]] GF_KERNEL float solidIn(Int3 cell) const {
        return bodies.meetsRow(cell) && bodies.mayMeet(cell) ? solidAt(bodies, cell).fraction : 0;
    }

    /// The open width from a cell to the solid on one side, or at least fewestCellsInGap.
    [[nodiscard]] GF_KERNEL float clearance(Int3 cell, int face) const {
        float width = 0;
        while (width < fewestCellsInGap) {
            if ((bodies.grid.facesAt(cell) >> face & 1U) != 0)
                return (walls >> face & 1U) != 0 ? width : fewestCellsInGap;
            cell = bodies.grid.inside(cell + Int3::along(face / 2, face % 2 == 0 ? -1 : 1));
            const float solid = solidIn(cell);
            width += 1 - solid;
            if (solid >= 0.5F) break;
        }
        return width;
    }

    [[nodiscard]] GF_KERNEL bool isInNarrowGap(Int3 cell) const {
        GF_NO_UNROLL
        for (int axis = 0; axis < bodies.grid.dimensions; ++axis) {
            const float half = 1 - solidIn(cell) + clearance(cell, 2 * axis);
            if (half < fewestCellsInGap && half + clearance(cell, 2 * axis + 1) < fewestCellsInGap)
                return true;
        }
        return false;
    }
};

} // namespace gf
