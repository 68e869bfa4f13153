// Kernels by which the caller changes a shallow-water grid: its bed, its water, and sources and drains.
#pragma once

#include "kernels/bodies/frame.hpp"
#include "kernels/fields/flow.hpp"
#include "kernels/geometry/segment.hpp"
#include "kernels/shallow_water/faces.hpp"

namespace gf {

struct Burial {
    int64_t depth; ///< That new walls have replaced, in fixed point.
};

/// Brings cells in line with a bed or water that was written. One thread per cell of a box, which may wrap
/// around.
struct AdoptCells {
    ShallowGrid shallow;
    FloodMaps maps;
    Int3 first;
    const float* bed;    ///< Null unless it is new.
    const float* oldBed; ///< Null unless bodies may have raised the floor, which stays where the bed does.
    Burial* burial;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = shallow.grid.inside(first + offset);
        const int64_t index = shallow.indexOf(cell);
        if (bed != nullptr && (oldBed == nullptr || oldBed[index] != bed[index]))
            shallow.floor[index] = min(bed[index], wallHeight);
        if (shallow.isWall(index)) {
            const int64_t buried =
                toFixedPoint(shallow.depthAt(index)) + toFixedPoint(shallow.residue[index]);
            if (buried != 0) addAtomically(burial->depth, buried);
            shallow.residue[index] = 0;
            shallow.replace(index, {});
        }
        const Water<float> water = shallow.now().water<float>(index);
        shallow.rouse(cell, shallow.waveSpeeds(water));
        if (maps.deepest == nullptr) return;
        maps.deepest[index] = max(maps.deepest[index], water.depth);
        if (maps.arrival[index] < 0 && water.depth > maps.arrivalDepth)
            maps.arrival[index] = float(shallow.clock->time);
    }
};

/// How the caller's water gets into a cell. Writing what is there changes nothing, and a small change leaves
/// the lattice what it remembers of the flow.
struct WaterEdit {
    ShallowGrid shallow;
    ShallowFaces faces;
    bool forgetsFlow; ///< One that has diverged may have left anything.

    GF_KERNEL void write(Int3 cell, Water<float> water) const {
        const int64_t index = shallow.indexOf(cell);
        if (shallow.isWall(index)) return shallow.replace(index, {});
        if (water.depth < shallow.dryDepth) water.u = water.v = 0;
        const Water<float> old = shallow.now().water<float>(index);
        const float depthChange = abs(water.depth - old.depth),
                    speedChange = abs(water.u - old.u) + abs(water.v - old.v);
        constexpr float rounding = 0x1p-21F; // of a velocity that was converted to other units and back
        constexpr float slight = 0.1F;       // of the depth, and of the speed of waves
        if (!forgetsFlow && depthChange == 0 && speedChange <= rounding * (abs(old.u) + abs(old.v))) return;
        if (!forgetsFlow && depthChange < slight * old.depth &&
            speedChange < slight * sqrt(shallow.gravity * old.depth))
            shallow.adjust(index, water);
        else
            shallow.replace(index, water);
        faces.noteNewWater(shallow.grid, cell, water);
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
    WaterEdit edit;
    CellBox box;
    const float* bed;
    Height level;
    const float* tops; ///< In cells above that level; or null.

    Float3 velocity;
    Raised* found; ///< If not null, this is only a trial.

    GF_KERNEL void operator()(Int3 offset) const {
        const ShallowGrid& shallow = edit.shallow;
        const Int3 cell = shallow.grid.inside(box.first + offset);
        const int64_t index = shallow.indexOf(cell);
        const float depth = level.above(bed[index]) +
                            (tops != nullptr ? shallow.cellSize * tops[linearIndex(offset, box.size)] : 0);
        if (!(depth > shallow.now()[Layer::depth][index])) return;
        if (found == nullptr) return edit.write(cell, {depth, velocity.x, velocity.y});
        addAtomically(found->cells, uint64_t{1});
        raiseAtomically(found->deepest, bitsOfFloat(depth));
    }
};

/// One thread per cell of the flow's box.
struct WriteShallowFlow {
    WaterEdit edit;
    FlowBox flow;

    GF_KERNEL void operator()(Int3 offset) const {
        const ShallowGrid& shallow = edit.shallow;
        const Int3 cell = flow.box.first + offset;
        const Float3 velocity = shallow.cellSize * flow.at(cell).velocity;
        const float depth = shallow.now()[Layer::depth][shallow.indexOf(cell)];
        // A flow that has diverged may have left anything.
        const bool isSound =
            depth >= 0 && depth < wallHeight && abs(shallow.residue[shallow.indexOf(cell)]) < 1;
        if (!isSound) shallow.residue[shallow.indexOf(cell)] = 0;
        edit.write(cell, {isSound ? depth : 0, velocity.x, velocity.y});
    }
};

/// One thread per cell.
struct WriteDepth {
    WaterEdit edit;
    const float* depths; ///< Laid out as the grid's arrays are.

    GF_KERNEL void operator()(Int3 cell) const {
        const int64_t index = edit.shallow.indexOf(cell);
        const Water<float> old = edit.shallow.now().water<float>(index);
        if (edit.forgetsFlow || depths[index] != old.depth) edit.shallow.residue[index] = 0;
        edit.write(cell, {depths[index], old.u, old.v});
    }
};

/// Makes the lattice start afresh from its present depth and velocity. One thread per cell.
struct ForgetPast {
    ShallowGrid shallow;

    GF_KERNEL void operator()(Int3 cell) const {
        shallow.replace(shallow.indexOf(cell), shallow.now().water<float>(shallow.indexOf(cell)));
    }
};

struct SourceCell {
    Int3 cell;
    Total moved; ///< Depth.
};

/// A source or a drain, after a step. One thread per cell that it covers.
struct RunShallowSource {
    ShallowGrid shallow;
    SourceCell* cells;
    float rise;      ///< m/s, negative for a drain.
    Float3 velocity; ///< Of a source's water.

    GF_KERNEL void operator()(int64_t number) const {
        SourceCell& own = cells[number];
        if (!shallow.grid.owns(own.cell)) return;
        const int64_t index = shallow.indexOf(own.cell);
        const Water<float> water = shallow.now().water<float>(index);
        const float depth = max(rise * shallow.clock->step, -water.depth);
        if (depth == 0 || shallow.isWall(index)) return;
        own.moved.add(
            abs(shallow.pour(own.cell, depth, depth * (rise > 0 ? velocity : Float3{water.u, water.v, 0}))));
    }
};

} // namespace gf
