// What the cells make of a body.
#pragma once

#include "kernels/bodies/frame.hpp"

namespace gf {

/// In fixed point. Volumes are scaled down so that a body of any size stays in range.
struct Survey {
    static constexpr float volumeScale = 0x1p-12F;
    static constexpr float momentScale = 0x1p-20F;

    int64_t volume;
    int64_t moment[3];  ///< Of that volume, about the centre.
    uint64_t edgeCells; ///< Those that are covered a little.
    uint64_t thinCells; ///< Those of them with no mostly solid neighbour.
};

/// One thread per row that the body reaches.
struct SurveyBody {
    BodyFrame frame;
    int body;
    Survey* survey;
    bool findThinParts;

    GF_KERNEL void operator()(int64_t row) const {
        const CellBox reach = frame.placements[body].reach;
        if (row >= int64_t{reach.size.y} * reach.size.z) return;
        float volume = 0;
        Float3 moment{};
        uint64_t edgeCells = 0;
        uint64_t thinCells = 0;
        for (Int3 offset = cellOfIndex(row * reach.size.x, reach.size); offset.x < reach.size.x; ++offset.x) {
            const Int3 cell = frame.grid.inside(reach.first + offset);
            const auto fraction = frame.fraction<float>(body, cell);
            volume += fraction;
            moment += fraction * frame.arm<float>(body, cell);
            if (!findThinParts || fraction < slightly || fraction >= mostly) continue;
            ++edgeCells;
            thinCells += hasSolidNeighbour(cell) ? 0 : 1;
        }
        if (volume == 0) return;
        addAtomically(survey->volume, toFixedPoint(Survey::volumeScale * volume));
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis)
            addAtomically(survey->moment[axis], toFixedPoint(Survey::momentScale * moment[axis]));
        addAtomically(survey->edgeCells, edgeCells);
        addAtomically(survey->thinCells, thinCells);
    }

private:
    static constexpr float slightly = 0.1F;
    static constexpr float mostly = 0.75F;

    [[nodiscard]] GF_KERNEL bool hasSolidNeighbour(Int3 cell) const {
        GF_NO_UNROLL
        for (int i = 0; i < 27; ++i)
            if (frame.fraction<float>(
                    body, frame.grid.inside(cell + Int3{i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1})) >= mostly)
                return true;
        return false;
    }
};

/// Sums as a volume the greatest fraction of the frame's first body on each line along an axis. One thread
/// per line that it reaches.
struct SurveySilhouette {
    BodyFrame frame;
    int axis;
    Survey* survey;

    GF_KERNEL void operator()(Int3 line) const {
        const CellBox reach = frame.placements[0].reach;
        float greatest = 0;
        for (int step = 0; step < reach.size[axis]; ++step) {
            const Int3 cell = frame.grid.inside(reach.first + line + Int3::along(axis, step));
            greatest = max(greatest, frame.fraction<float>(0, cell));
        }
        if (greatest > 0) addAtomically(survey->volume, toFixedPoint(Survey::volumeScale * greatest));
    }
};

} // namespace gf
