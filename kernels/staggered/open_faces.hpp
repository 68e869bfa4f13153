// What passes through the inflows and outflows of the domain.
#pragma once

#include "kernels/staggered/solids.hpp"

namespace gf::staggered {

/// The cells along a face of the domain, as an extent.
GF_KERNEL Int3 cellsAlong(const Grid& grid, int face) {
    Int3 cells = grid.size;
    cells.set(face / 2, 1);
    return cells;
}

/// The element of an array on faces that lies in a face of the domain, for one of those cells.
GF_KERNEL int64_t elementIn(const Layout& layout, int face, Int3 at) {
    return layout.at(at + Int3::along(face / 2, face % 2 * layout.grid.size[face / 2]));
}

/// Leaves an inflow its velocity only where no body stands on it. One thread per cell of the face.
struct CoverInflow {
    Layout layout;
    Cover cover; ///< Its ghosts are copies of the cells.
    int face;
    float* velocity; ///< Across the face.

    GF_KERNEL void operator()(Int3 at) const {
        const int axis = face / 2;
        const int64_t index = elementIn(layout, face, at);
        // The projection takes a cell that is all but solid for a solid, and would lose what entered it.
        constexpr float allButSolid = 0.99F;
        const float covered = cover.solid[index] < allButSolid ? cover.solid[index] : 1;
        velocity[index] =
            mix(velocity[index], cover.velocityAtFace<float>(index, axis, layout.stride(axis)), covered);
    }
};

/// Adds a step's flow through a face to its sums. They are divided by the face's area, which keeps them
/// within the range of fixed point. One thread per row of the face's cells.
struct MeterFace {
    Layout layout;
    int face;
    const float* velocity; ///< Across the face. It is null for a wall, through which only solids pass.
    Cover cover;
    int64_t* sums; ///< Of what has entered, and of what has left.

    [[nodiscard]] GF_KERNEL int rowAxis() const { return face / 2 == 0 ? 1 : 0; }

    [[nodiscard]] Int3 extent() const {
        Int3 rows = cellsAlong(layout.grid, face);
        rows.set(rowAxis(), 1);
        return rows;
    }

    GF_KERNEL void operator()(Int3 row) const {
        const Int3 cells = cellsAlong(layout.grid, face);
        float entering = 0, leaving = 0;
        for (int place = 0; place < cells[rowAxis()]; ++place) {
            const int64_t index = elementIn(layout, face, row + Int3::along(rowAxis(), place));
            const float speed =
                velocity != nullptr
                    ? velocity[index]
                    : min(cover.solid[index], 1.0F) *
                          cover.velocityAtFace<float>(index, face / 2, layout.stride(face / 2));
            const float inward = face % 2 == 0 ? speed : -speed;
            if (inward > 0) entering += inward;
            if (inward < 0) leaving -= inward;
        }
        addAtomically(sums[0], toFixedPoint(entering / float(product(cells))));
        addAtomically(sums[1], toFixedPoint(leaving / float(product(cells))));
    }
};

} // namespace gf::staggered
