// A shape of the caller's that marks out cells: where something is added or taken away.
#pragma once

#include "kernels/bodies/frame.hpp"

namespace gf {

/// One copy of the code that looks at shapes serves every pass.
GF_SHARED float fractionAt(const BodyFrame& bodies, int body, Int3 cell) {
    return bodies.fraction<float>(body, cell);
}

/// How much of a cell is covered by bodies that keep all fluid out.
GF_SHARED float tightFractionAt(const BodyFrame& bodies, Int3 cell) {
    float sum = 0;
    if (bodies.meetsRow(cell))
        bodies.forEachAt(cell, [&](int body) {
            if (isTight(bodies.colliders[body])) sum += fractionAt(bodies, body, cell);
        });
    return min(sum, 1.0F);
}

/// How much of its side on a face bodies leave open, for a cell at that face.
GF_KERNEL float openShareOfFace(const BodyFrame& bodies, Int3 cell, int face, bool isSolid) {
    const float covered = tightFractionAt(bodies, cell);
    if (covered == 0 || covered == 1) return 1 - covered;
    const int axis = face / 2;
    float fullest = 0, fullestBehind = 0;
    GF_NO_UNROLL
    for (int around = 0; around < 9; ++around) {
        const Int3 beside = bodies.grid.inside(cell + Int3::along((axis + 1) % 3, around % 3 - 1) +
                                               Int3::along((axis + 2) % 3, around / 3 - 1));
        const Int3 behind = bodies.grid.inside(beside + Int3::along(axis, face % 2 == 0 ? 1 : -1));
        fullest = max(fullest, tightFractionAt(bodies, beside));
        fullestBehind = max(fullestBehind, tightFractionAt(bodies, behind));
    }
    // A body that passes through the layer covers as much of the side as of the cell. One that begins or ends
    // within it covers more: as much as if it were as deep as the layer.
    constexpr float alike = 0.02F;
    if (abs(fullest - fullestBehind) < alike) return 1 - covered;
    return fullest >= 0.5F ? 1 - covered / fullest : isSolid ? 0 : 1;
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
