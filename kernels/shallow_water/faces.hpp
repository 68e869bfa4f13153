// The faces of a sheet: the ghost cells beyond them, and the account of what passes through.
#pragma once

#include "kernels/shallow_water/deposits.hpp"
#include "kernels/shallow_water/step.hpp"

namespace gf {

constexpr int sheetFaceCount = 4;

enum class Rim : int32_t { wall, periodic, inflow, open, level, discharge };

/// What a face that water can pass keeps for each cell along it.
struct RimCell {
    float restDepth, restSpeed; ///< The water beyond an open face, and its outward speed.
    float share;                ///< Of a discharge.
    Total entered, left;        ///< Depths.
};

struct Knot {
    double time, value;
};

struct SheetFace {
    Rim rim;
    Float3 velocity; ///< Of an inflow.
    const Knot*
        series; ///< Of the level or the discharge, or of the share of its velocity that an inflow has.
    int knotCount;
    RimCell* cells;

    [[nodiscard]] GF_KERNEL bool isPassable() const { return rim > Rim::periodic; }
};

/// What depends on the time, in floats, so that kernels per cell need no FP64.
struct Moment {
    Height values[sheetFaceCount];
    float time;
};

struct SheetFaces {
    SheetFace sides[sheetFaceCount];
    Moment* moment;

    static GF_KERNEL Int3 outward(int face) { return Int3::along(face / 2, face % 2 == 0 ? -1 : 1); }

    /// The cell of the domain at some position along a face.
    static GF_KERNEL Int3 cellOf(const Grid& grid, int face, int along) {
        Int3 cell = Int3::along(1 - face / 2, along);
        cell.set(face / 2, face % 2 == 0 ? 0 : grid.size[face / 2] - 1);
        return cell;
    }

    /// Those of this rank's along a face.
    static CellBox ownCells(const Grid& grid, int face) {
        CellBox box{cellOf(grid, face, 0), grid.size};
        box.size.set(face / 2, 1);
        return grid.own(box);
    }
};

/// Interpolates each series in the middle of the coming step. One thread per face.
struct ReadSeries {
    SheetFaces faces;
    const StepClock* clock;

    GF_KERNEL void operator()(int64_t face) const {
        const double time = clock->time + 0.5 * clock->allowed;
        if (face == 0) faces.moment->time = float(time);
        const SheetFace& side = faces.sides[face];
        if (side.knotCount == 0) return;
        int low = 0, high = side.knotCount - 1;
        while (high - low > 1) {
            const int middle = (low + high) / 2;
            (side.series[middle].time <= time ? low : high) = middle;
        }
        const Knot from = side.series[low], to = side.series[high];
        const double share = high == low ? 0 : clamp((time - from.time) / (to.time - from.time), 0.0, 1.0);
        faces.moment->values[face] = Height::of(mix(from.value, to.value, share));
    }
};

/// Fills the ghost cells before a step. One thread per ghost: the rows below and above, and then the columns.
struct FillGhosts {
    Sheet sheet;
    SheetFaces faces;
    Foam foam;
    float* roughness; ///< Or null.

    static int64_t count(const Grid& grid) {
        return 2 * Sheet::ghosts * (int64_t{grid.size.x} + grid.own().size.y + 2 * Sheet::ghosts);
    }

    GF_KERNEL void operator()(int64_t number) const {
        const Int3 size = sheet.grid.size;
        const Int3 ghost = ghostOf(static_cast<int>(number));
        const Int3 cell{imageOf(ghost.x, 0), imageOf(ghost.y, 1), 0};
        // The rows beyond a cut are another rank's.
        if (!sheet.grid.owns(cell) || (sheet.grid.isPeriodic(1) && !sheet.grid.owns(ghost))) return;
        const int64_t from = sheet.indexOf(cell), to = sheet.indexOf(ghost);
        const Layer layer = sheet.now();
        Water<float> water = layer.water<float>(from);
        bool isImage = true;
        float handedness = 1;
        GF_NO_UNROLL
        for (int axis = 0; axis < 2; ++axis) {
            if (ghost[axis] >= 0 && ghost[axis] < size[axis]) continue;
            const int face = 2 * axis + (ghost[axis] < 0 ? 0 : 1);
            if (faces.sides[face].rim == Rim::periodic || sheet.isWall(from)) continue;
            water = beyond(face, cell[1 - axis], water, sheet.floor[from]);
            isImage &= faces.sides[face].rim == Rim::wall;
            handedness = -handedness;
        }
        sheet.floor[to] = sheet.floor[from];
        if (roughness != nullptr) roughness[to] = roughness[from];
        if (foam.layers != nullptr) foam.now(sheet)[to] = isImage ? foam.now(sheet)[from] : 0;
        sheet.set(to, water);
        if (!isImage && water.depth >= sheet.dryDepth) sheet.rouse(cell, sheet.waveSpeeds(water));
        if (!isImage || sheet.components <= Layer::xx) return;
        layer[Layer::xx][to] = layer[Layer::xx][from];
        layer[Layer::xy][to] = handedness * layer[Layer::xy][from];
        layer[Layer::yy][to] = layer[Layer::yy][from];
    }

private:
    [[nodiscard]] GF_KERNEL Int3 ghostOf(int number) const {
        constexpr int ghosts = Sheet::ghosts;
        const Int3 size = sheet.grid.size;
        const auto outside = [](int layer, int cells) {
            return layer < ghosts ? layer - ghosts : cells + layer - ghosts;
        };
        const int width = size.x + 2 * ghosts;
        if (number < 2 * ghosts * width) return {number % width - ghosts, outside(number / width, size.y), 0};
        number -= 2 * ghosts * width;
        return {outside(number % (2 * ghosts), size.x), sheet.grid.slab.first + number / (2 * ghosts), 0};
    }

    /// The coordinate of the cell that a ghost is made from.
    [[nodiscard]] GF_KERNEL int imageOf(int ghost, int axis) const {
        const int cells = sheet.grid.size[axis];
        if (ghost >= 0 && ghost < cells) return ghost;
        const Rim rim = faces.sides[2 * axis + (ghost < 0 ? 0 : 1)].rim;
        if (rim == Rim::periodic) return wrap(ghost, cells);
        if (rim == Rim::wall) ghost = ghost < 0 ? -1 - ghost : 2 * cells - 1 - ghost;
        return clamp(ghost, 0, cells - 1);
    }

    /// Where a face leaves a quantity open, it follows from the Riemann invariant that comes from within.
    [[nodiscard]] GF_KERNEL Water<float> beyond(int face, int along, Water<float> within, float floor) const {
        const SheetFace& side = faces.sides[face];
        const Height value = faces.moment->values[face];
        const float sign = face % 2 == 0 ? -1 : 1, gravity = sheet.gravity;
        const float celerity = sqrt(gravity * within.depth);
        float depth = within.depth;
        float speed = sign * (face < 2 ? within.u : within.v), sideways = face < 2 ? within.v : within.u;
        const bool isShooting = speed > celerity; // then nothing from beyond gets in

        if (side.rim == Rim::wall) {
            speed = -speed;
        } else if (side.rim == Rim::inflow) {
            speed = value.high * sign * side.velocity[face / 2];
            sideways = value.high * side.velocity[1 - face / 2];
        } else if (side.rim == Rim::open && !isShooting) {
            const RimCell& rest = side.cells[along];
            const float change =
                max(0.25F * (speed - rest.restSpeed) + 0.5F * (sqrt(gravity * rest.restDepth) - celerity),
                    -celerity);
            depth = max(depth + change * (2 * celerity + change) / gravity, 0.0F);
            speed = max(speed - 2 * change, min(rest.restSpeed, -(celerity + change)));
        } else if (side.rim == Rim::level && !isShooting) {
            depth = max(value.above(floor), 0.0F);
            speed = max(speed + 2 * (celerity - sqrt(gravity * depth)), -sqrt(gravity * depth));
        } else if (side.rim == Rim::discharge) {
            const float flow = value.high * side.cells[along].share / sheet.cellSize;
            const float critical =
                flow > 0 ? square(flow * square(inverseCubeRoot(flow))) * inverseCubeRoot(gravity) : 0;
            depth = max(depth, critical);
            speed = depth < sheet.dryDepth ? 0 : min(-flow / depth, celerity);
            sideways = 0;
        }
        return {depth, face < 2 ? sign * speed : sideways, face < 2 ? sideways : sign * speed};
    }
};

/// After a step, notes what it let through a face. A discharge is made up to the exact amount. One thread per
/// cell.
template <class Scheme>
struct AccountForFace {
    Sheet sheet;
    Forcing forcing;
    SheetFaces faces;
    int face;

    GF_KERNEL void operator()(Int3 cell) const {
        if (sheet.clock->isIdle() || sheet.isWall(sheet.indexOf(cell))) return;
        const SheetStep step(sheet, forcing, {});
        const unsigned counted =
            face < 2 ? 0U : (faces.sides[0].isPassable() ? 1U : 0U) | (faces.sides[1].isPassable() ? 2U : 0U);
        float gain =
            sheet.plans[sheet.tileOf(cell)].flows
                ? Scheme::inflow(step, cell, SheetFaces::outward(face), counted & sheet.grid.facesAt(cell))
                : 0;
        RimCell& rim = faces.sides[face].cells[cell[1 - face / 2]];
        if (faces.sides[face].rim == Rim::discharge) {
            const float missing =
                step.courant * faces.moment->values[face].high * rim.share / sheet.cellSize - gain;
            const Water<float> water = step.to.water<float>(sheet.indexOf(cell));
            if (missing != 0) gain += sheet.pour(cell, missing, missing * Float3{water.u, water.v, 0});
        }
        (gain > 0 ? rim.entered : rim.left).add(abs(gain));
    }
};

/// Takes the water along a face to go on beyond it. One thread per cell.
struct NoteWaterBeyond {
    Sheet sheet;
    RimCell* cells;
    int face;

    GF_KERNEL void operator()(Int3 cell) const {
        const Water<float> water = sheet.now().water<float>(sheet.indexOf(cell));
        const int along = cell[1 - face / 2];
        cells[along].restDepth = water.depth;
        cells[along].restSpeed = dot(SheetFaces::outward(face).as<float>(), {water.u, water.v, 0});
    }
};

} // namespace gf
