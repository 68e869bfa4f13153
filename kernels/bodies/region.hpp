// A shape of the caller's that marks out cells: where something is added or taken away.
#pragma once

#include "kernels/bodies/frame.hpp"

namespace gf {

/// One copy of the code that looks at shapes serves every pass.
GF_SHARED float fractionAt(const BodyFrame& bodies, int body, Int3 cell) {
    return bodies.fraction<float>(body, cell);
}

/// A shape as the only body of a frame.
struct Region {
    BodyFrame frame;
    CellBox reach;

    [[nodiscard]] GF_KERNEL Int3 cell(Int3 offset) const { return frame.grid.inside(reach.first + offset); }
    [[nodiscard]] GF_KERNEL float fraction(Int3 cell) const { return fractionAt(frame, 0, cell); }
    [[nodiscard]] GF_KERNEL bool contains(Int3 cell) const { return fraction(cell) >= 0.5F; }

    /// Calls visit(box) with the offsets of this rank's cells. Across a periodic face, they are two boxes.
    template <class Visit>
    void forEachOwnPart(const Visit& visit) const {
        const Grid& grid = frame.grid;
        if (!grid.isCut()) return visit(CellBox{{}, reach.size});
        for (const int period : {0, grid.size[grid.cutAxis()]}) {
            const Int3 first = reach.first - Int3::along(grid.cutAxis(), period);
            const CellBox part = grid.own({first, reach.size});
            if (product(part.size) > 0) visit(CellBox{part.first - first, part.size});
        }
    }
};

} // namespace gf
