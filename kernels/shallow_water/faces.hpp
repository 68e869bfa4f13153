// The faces of a shallow-water grid: the ghost cells beyond them, and the account of what passes through.
#pragma once

#include "kernels/shallow_water/deposits.hpp"
#include "kernels/shallow_water/open_face.hpp"

namespace gf {

constexpr int shallowFaceCount = 4;

enum class BoundaryType : int32_t { wall, periodic, inflow, open, level, discharge };

/// What a face that water can pass keeps for each cell along it.
struct BoundaryCell {
    Outside outside;     ///< Of an open face.
    float share;         ///< Of a discharge.
    Total entered, left; ///< Depths.
    Total missed;        ///< The depth that it was to take, and did not find.
    int32_t isNew;       ///< Whether the edit that is under way has changed the cell's water.
};

struct Knot {
    double time, value;
};

struct ShallowFace {
    BoundaryType type;
    Float3 velocity; ///< Of an inflow.
    const Knot*
        series; ///< Of the level or the discharge, or of the share of its velocity that an inflow has.
    int knotCount;
    BoundaryCell* cells;

    [[nodiscard]] GF_KERNEL bool isPassable() const { return type > BoundaryType::periodic; }
};

struct ShallowFaces {
    ShallowFace sides[shallowFaceCount];
    Height* values; ///< Of each face's series now, in floats, so that kernels per cell need no FP64.

    static GF_KERNEL Int3 outward(int face) { return Int3::along(face / 2, face % 2 == 0 ? -1 : 1); }

    /// The cell of the domain at some position along a face.
    static GF_KERNEL Int3 cellOf(const Grid& grid, int face, int along) {
        Int3 cell = Int3::along(1 - face / 2, along);
        cell.set(face / 2, face % 2 == 0 ? 0 : grid.size[face / 2] - 1);
        return cell;
    }

    /// The cells along a face, in so many lines.
    static CellBox cellsAt(const Grid& grid, int face, int lines = 1) {
        CellBox box{Int3::along(face / 2, face % 2 == 0 ? 0 : grid.size[face / 2] - lines), grid.size};
        box.size.set(face / 2, lines);
        return box;
    }
    static CellBox ownCells(const Grid& grid, int face) { return grid.own(cellsAt(grid, face)); }

    static GF_KERNEL FaceWater inAxesOf(int face, const Water<float>& water) {
        const float sign = face % 2 == 0 ? -1 : 1;
        return {water.depth, sign * (face < 2 ? water.u : water.v), face < 2 ? water.v : water.u};
    }
    static GF_KERNEL Water<float> fromAxesOf(int face, const FaceWater& water) {
        const float across = face % 2 == 0 ? -water.speed : water.speed;
        return {water.depth, face < 2 ? across : water.sideways, face < 2 ? water.sideways : across};
    }

    /// Gravity's share of the slope at a face, downward and outward.
    static GF_KERNEL float tiltAt(int face, const ShallowGrid& shallow, const Forcing& forcing) {
        return dot(outward(face).as<float>(), forcing.acceleration) / shallow.gravity;
    }

    [[nodiscard]] GF_KERNEL BoundaryCell& at(int face, Int3 cell) const {
        return sides[face].cells[cell[1 - face / 2]];
    }

    [[nodiscard]] GF_KERNEL Outlet outletAt(int face, Int3 cell, const ShallowGrid& shallow,
                                            const Forcing& forcing) const {
        return {at(face, cell).outside.slope + tiltAt(face, shallow, forcing),
                forcing.roughness != nullptr ? forcing.roughness[shallow.indexOf(cell)] : forcing.manning};
    }

    /// Takes water that the caller has put into a cell to go on beyond the faces that it touches.
    GF_KERNEL void noteNewWater(const Grid& grid, Int3 cell, const Water<float>& water) const {
        GF_UNROLL
        for (int face = 0; face < shallowFaceCount; ++face) {
            if ((grid.facesAt(cell) >> face & 1U) == 0 || !sides[face].isPassable()) continue;
            BoundaryCell& own = at(face, cell);
            own.isNew = 1;
            own.outside.depth = water.depth;
            own.outside.speed = inAxesOf(face, water).speed;
        }
    }

    /// The water beyond a face, beside a cell. Where the face leaves a quantity open, it follows from the
    /// Riemann invariant that comes from within.
    [[nodiscard]] GF_KERNEL Water<float> beyond(int face, Int3 cell, const Water<float>& within,
                                                const ShallowGrid& shallow, const Forcing& forcing) const {
        const ShallowFace& side = sides[face];
        const float gravity = shallow.gravity, celerity = sqrt(gravity * within.depth);
        FaceWater water = inAxesOf(face, within);
        if (side.type == BoundaryType::wall) {
            water = water.mirrored();
        } else if (side.type == BoundaryType::inflow) {
            const Float3 velocity = values[face].high * side.velocity;
            water = inAxesOf(face, {water.depth, velocity.x, velocity.y});
        } else if (side.type == BoundaryType::open) {
            water = at(face, cell).outside.beside(water, outletAt(face, cell, shallow, forcing), shallow);
        } else if (side.type == BoundaryType::level && !(water.speed > celerity)) {
            water.depth = max(values[face].above(shallow.floor[shallow.indexOf(cell)]), 0.0F);
            const float outer = sqrt(gravity * water.depth);
            water.speed = max(water.speed + 2 * (celerity - outer), -outer);
        } else if (side.type == BoundaryType::discharge) {
            const float flow = values[face].high * at(face, cell).share / shallow.cellSize;
            const float critical =
                flow > 0 ? square(flow * square(inverseCubeRoot(flow))) * inverseCubeRoot(gravity) : 0;
            const float depth = max(water.depth, critical);
            water = {depth, depth < shallow.dryDepth ? 0 : min(-flow / depth, celerity), 0};
        }
        return fromAxesOf(face, water);
    }
};

/// Interpolates each series in the middle of the coming step. One thread per face.
struct ReadSeries {
    ShallowFaces faces;
    const StepClock* clock;

    GF_KERNEL void operator()(int64_t face) const {
        const double time = clock->time + 0.5 * min(double{clock->allowed}, clock->end - clock->time);
        const ShallowFace& side = faces.sides[face];
        if (side.knotCount == 0) return;
        int low = 0, high = side.knotCount - 1;
        while (high - low > 1) {
            const int middle = (low + high) / 2;
            (side.series[middle].time <= time ? low : high) = middle;
        }
        const Knot from = side.series[low], to = side.series[high];
        const double share = high == low ? 0 : clamp((time - from.time) / (to.time - from.time), 0.0, 1.0);
        faces.values[face] = Height::of(mix(from.value, to.value, share));
    }
};

/// Has the next step attend to the water that waits beyond the faces. One thread per cell along each face,
/// and so many for each that the longest has enough.
struct RouseAtFaces {
    ShallowGrid shallow;
    Forcing forcing;
    ShallowFaces faces;

    static int64_t count(const Grid& grid) {
        return shallowFaceCount * int64_t{max(grid.size.x, grid.size.y)};
    }

    GF_KERNEL void operator()(int64_t number) const {
        const auto face = static_cast<int>(number % shallowFaceCount),
                   along = static_cast<int>(number / shallowFaceCount);
        if (!faces.sides[face].isPassable() || along >= shallow.grid.size[1 - face / 2]) return;
        const Int3 cell = ShallowFaces::cellOf(shallow.grid, face, along);
        if (!shallow.grid.owns(cell) || shallow.isWall(shallow.indexOf(cell))) return;
        const Water<float> water =
            faces.beyond(face, cell, shallow.now().water<float>(shallow.indexOf(cell)), shallow, forcing);
        if (water.depth >= shallow.dryDepth) shallow.rouse(cell, shallow.waveSpeeds(water));
    }
};

/// Fills the ghost cells of the layer that a step reads. One thread per ghost: the rows below and above, and
/// then the columns.
struct FillGhosts {
    ShallowGrid shallow;
    Forcing forcing;
    ShallowFaces faces;
    Foam foam;

    static int64_t count(const Grid& grid) {
        return 2 * ShallowGrid::ghosts * (int64_t{grid.size.x} + grid.own().size.y + 2 * ShallowGrid::ghosts);
    }

    GF_KERNEL void operator()(int64_t number) const {
        if (shallow.clock->isIdle()) return;
        const Int3 size = shallow.grid.size;
        const Int3 ghost = ghostOf(static_cast<int>(number));
        const Int3 cell{imageOf(ghost.x, 0), imageOf(ghost.y, 1), 0};
        // The rows beyond a cut are another rank's.
        if (!shallow.grid.owns(cell) || (shallow.grid.isPeriodic(1) && !shallow.grid.owns(ghost))) return;
        const int64_t from = shallow.indexOf(cell), to = shallow.indexOf(ghost);
        const Layer layer = shallow.before();
        Water<float> water = layer.water<float>(from);
        bool isImage = true;
        float handedness = 1, fall = 0;
        // In a corner a wall comes last, or its ghosts would be no mirror image and water would pass.
        const int firstAxis = faces.sides[ghost.x < 0 ? 0 : 1].type == BoundaryType::wall ? 1 : 0;
        GF_NO_UNROLL
        for (int turn = 0; turn < 2; ++turn) {
            const int axis = firstAxis ^ turn;
            if (ghost[axis] >= 0 && ghost[axis] < size[axis]) continue;
            const int face = 2 * axis + (ghost[axis] < 0 ? 0 : 1);
            const BoundaryType type = faces.sides[face].type;
            if (type == BoundaryType::periodic || shallow.isWall(from)) continue;
            const FaceWater image = ShallowFaces::inAxesOf(face, water).mirrored();
            water = faces.beyond(face, cell, water, shallow, forcing);
            if (type == BoundaryType::open)
                fall += faces.at(face, cell).outside.fall() * abs(float(ghost[axis] - cell[axis]));
            // An open face is a wall while water draws away from it and nothing is there to follow.
            const bool isShut = type == BoundaryType::open && water.depth == image.depth &&
                                ShallowFaces::inAxesOf(face, water).speed == image.speed;
            isImage &= type == BoundaryType::wall || isShut;
            handedness = -handedness;
        }
        shallow.floor[to] = shallow.floor[from] - fall * shallow.cellSize;
        if (forcing.roughness != nullptr) forcing.roughness[to] = forcing.roughness[from];
        if (foam.layers != nullptr) foam.before(shallow)[to] = isImage ? foam.before(shallow)[from] : 0;
        shallow.set(layer, to, water);
        if (!isImage || !shallow.isLattice()) return;
        const MomentumFlux<float> stress = layer.stress<float>(from);
        layer.put(to, MomentumFlux<float>{stress.xx, handedness * stress.xy, stress.yy});
    }

private:
    [[nodiscard]] GF_KERNEL Int3 ghostOf(int number) const {
        constexpr int ghosts = ShallowGrid::ghosts;
        const Int3 size = shallow.grid.size;
        const auto outside = [](int layer, int cells) {
            return layer < ghosts ? layer - ghosts : cells + layer - ghosts;
        };
        const int width = size.x + 2 * ghosts;
        if (number < 2 * ghosts * width) return {number % width - ghosts, outside(number / width, size.y), 0};
        number -= 2 * ghosts * width;
        return {outside(number % (2 * ghosts), size.x), shallow.grid.slab.first + number / (2 * ghosts), 0};
    }

    /// The coordinate of the cell that a ghost is made from.
    [[nodiscard]] GF_KERNEL int imageOf(int ghost, int axis) const {
        const int cells = shallow.grid.size[axis];
        if (ghost >= 0 && ghost < cells) return ghost;
        const BoundaryType type = faces.sides[2 * axis + (ghost < 0 ? 0 : 1)].type;
        if (type == BoundaryType::periodic) return wrap(ghost, cells);
        if (type == BoundaryType::wall) ghost = ghost < 0 ? -1 - ghost : 2 * cells - 1 - ghost;
        return clamp(ghost, 0, cells - 1);
    }
};

/// After a step, notes what it let through a face. An inflow or a discharge is made up to the exact amount.
/// One thread per cell.
template <class Scheme>
struct AccountForFace {
    ShallowGrid shallow;
    Forcing forcing;
    ShallowFaces faces;
    int face;

    GF_KERNEL void operator()(Int3 cell) const {
        if (shallow.clock->isIdle() || shallow.isWall(shallow.indexOf(cell))) return;
        const ShallowStep step(shallow, forcing, {});
        const auto inflow = [&](unsigned others) {
            return shallow.plans[shallow.tileOf(cell)].flows
                       ? Scheme::inflow(step, cell, ShallowFaces::outward(face), others)
                       : 0;
        };
        // A link through a corner is part of the flow across both faces, but may be in only one's account.
        const unsigned counted =
            shallow.grid.facesAt(cell) &
            (face < 2 ? 0U
                      : (faces.sides[0].isPassable() ? 1U : 0U) | (faces.sides[1].isPassable() ? 2U : 0U));
        float gain = inflow(counted);
        const int64_t index = shallow.indexOf(cell);
        const Water<float> water = step.to.water<float>(index);
        const BoundaryType type = faces.sides[face].type;
        BoundaryCell& account = faces.at(face, cell);
        const auto pour = [&](float depth) {
            return depth != 0 ? shallow.pour(cell, depth, depth * Float3{water.u, water.v, 0}) : 0;
        };
        if (type == BoundaryType::open) {
            const float excess = account.outside.update(
                Scheme::hasDiagonals && counted != 0 ? inflow(0) : gain, ShallowFaces::inAxesOf(face, water),
                faces.outletAt(face, cell, shallow, forcing), shallow,
                shallow.cellSize * float(shallow.grid.size[face / 2]));
            gain += pour(-excess);
        } else if (type != BoundaryType::level) {
            const float missing = shallow.clock->step / shallow.cellSize * flowAsked(step, cell) - gain;
            const float poured = pour(missing);
            account.missed.add(poured - missing);
            gain += poured;
        }
        (gain > 0 ? account.entered : account.left).add(abs(gain));
    }

private:
    /// Inward, in m²/s.
    [[nodiscard]] GF_KERNEL float flowAsked(const ShallowStep& step, Int3 cell) const {
        const ShallowFace& side = faces.sides[face];
        const float value = faces.values[face].high;
        if (side.type == BoundaryType::discharge)
            return value * faces.at(face, cell).share / shallow.cellSize;
        const float depth = step.from[Layer::depth][shallow.indexOf(cell)];
        return depth < shallow.dryDepth
                   ? 0
                   : -value * depth * dot(ShallowFaces::outward(face).as<float>(), side.velocity);
    }
};

} // namespace gf
