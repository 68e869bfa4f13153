// Kernels by which the caller changes a sheet: its bed, its water, and springs and drains.
#pragma once

#include "kernels/bodies/frame.hpp"
#include "kernels/fields/flow.hpp"
#include "kernels/geometry/segment.hpp"
#include "kernels/shallow_water/step.hpp"

namespace gf {

struct Burial {
    int64_t depth; ///< That new walls have replaced, in fixed point.
};

/// Brings cells in line with a bed or water that was written. One thread per cell of a box, which may wrap
/// around.
struct AdoptCells {
    Sheet sheet;
    FloodMaps maps;
    Int3 first;
    const float* bed;
    Burial* burial;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = sheet.grid.inside(first + offset);
        const int64_t index = sheet.indexOf(cell);
        sheet.floor[index] = min(bed[index], wallHeight);
        Water<float> water = sheet.now().water<float>(index);
        if (sheet.isWall(index) && water.depth > 0) {
            addAtomically(burial->depth, toFixedPoint(water.depth));
            water.depth = sheet.residue[index] = 0;
        }
        sheet.set(index, water);
        sheet.rouse(cell, sheet.waveSpeeds(sheet.now().water<float>(index)));
        if (maps.deepest == nullptr) return;
        maps.deepest[index] = max(maps.deepest[index], water.depth);
        if (maps.arrival[index] < 0 && water.depth > maps.arrivalDepth)
            maps.arrival[index] = float(sheet.clock->time);
    }
};

/// A shape as seen from above.
struct Canopy {
    static constexpr float nothing = -1e30F;

    Shape shape;
    Matrix<float> toBody;
    Float3 centre; ///< In cells. Its z is not used.
    float reach;   ///< No part is farther above or below the centre.

    /// How many cells its top is above its centre there, or `nothing`.
    [[nodiscard]] GF_KERNEL float topAt(Int3 cell) const {
        const Float3 start =
            toBody * Float3{float(cell.x) + 0.5F - centre.x, float(cell.y) + 0.5F - centre.y, 0};
        const Float3 up = toBody * Float3{0, 0, 1};
        if (!shape.isMesh()) {
            const Span span = spanIn(shape, start, up);
            return span.enter <= span.leave ? span.leave : nothing;
        }
        const Hit hit = firstHit(shape, start + reach * up, -2 * reach * up);
        return hit.found() ? reach * (1 - 2 * hit.t) : nothing;
    }
};

/// One thread per cell of a box.
struct FindTops {
    Canopy canopy;
    CellBox box;
    float* tops;

    GF_KERNEL void operator()(Int3 offset) const {
        tops[linearIndex(offset, box.size)] = canopy.topAt(box.first + offset);
    }
};

struct Raised {
    uint64_t cells;
    uint32_t deepest; ///< The bits of a float.
};

/// Raises the water to a level. One thread per cell of a box, which may wrap around.
struct RaiseWater {
    Sheet sheet;
    CellBox box;
    const float* bed;
    Height level;
    const float* tops; ///< In cells above that level; or null.

    Float3 velocity;
    Raised* found; ///< If not null, this is only a trial.

    GF_KERNEL void operator()(Int3 offset) const {
        const int64_t index = sheet.indexOf(sheet.grid.inside(box.first + offset));
        const float depth = level.above(bed[index]) +
                            (tops != nullptr ? sheet.cellSize * tops[linearIndex(offset, box.size)] : 0);
        if (!(depth > sheet.now()[Layer::depth][index])) return;
        if (found == nullptr) return sheet.set(index, {depth, velocity.x, velocity.y});
        addAtomically(found->cells, uint64_t{1});
        raiseAtomically(found->deepest, bitsOfFloat(depth));
    }
};

/// One thread per cell of the flow's box.
struct WriteSheetFlow {
    Sheet sheet;
    FlowBox flow;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = flow.box.first + offset;
        const Float3 velocity = sheet.cellSize * flow.at(cell).velocity;
        const float depth = sheet.now()[Layer::depth][sheet.indexOf(cell)];
        // A flow that has diverged may have left anything.
        const bool isSound = depth >= 0 && depth < wallHeight && abs(sheet.residue[sheet.indexOf(cell)]) < 1;
        if (!isSound) sheet.residue[sheet.indexOf(cell)] = 0;
        sheet.set(sheet.indexOf(cell), {isSound ? depth : 0, velocity.x, velocity.y});
    }
};

struct SpringCell {
    Int3 cell;
    Total moved; ///< Depth.
};

/// A spring or a drain, after a step. One thread per cell that it covers.
struct RunSpring {
    Sheet sheet;
    SpringCell* cells;
    float rise;      ///< m/s, negative for a drain.
    Float3 velocity; ///< Of a spring's water.

    GF_KERNEL void operator()(int64_t number) const {
        SpringCell& own = cells[number];
        if (!sheet.grid.owns(own.cell)) return;
        const int64_t index = sheet.indexOf(own.cell);
        const Water<float> water = sheet.now().water<float>(index);
        const float depth = max(rise * sheet.clock->step, -water.depth);
        if (depth == 0 || sheet.isWall(index)) return;
        own.moved.add(
            abs(sheet.pour(own.cell, depth, depth * (rise > 0 ? velocity : Float3{water.u, water.v, 0}))));
    }
};

} // namespace gf
