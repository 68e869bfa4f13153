// The arrays of a shallow-water grid. Lengths are in metres, and times in seconds.
//
// Heights are never added to the bed's: kernels take differences between neighbours, which are exact. So a
// lake is as still on a mountain as at sea level.
#pragma once

#include "kernels/grid/grid.hpp"
#include "kernels/grid/step_clock.hpp"
#include "kernels/math/pack.hpp"

namespace gf {

/// A height with the precision of two floats.
struct Height {
    float high, low;

    static GF_KERNEL Height of(double metres) { return {float(metres), float(metres - float(metres))}; }
    [[nodiscard]] GF_KERNEL float above(float bed) const { return (high - bed) + low; }
};

/// A running sum that keeps what rounding would lose (Kahan 1965).
struct Total {
    float sum, lost;

    GF_KERNEL void add(float value) {
        const float before = sum;
        lost += value;
        sum += lost;
        lost -= sum - before;
    }
    [[nodiscard]] double value() const { return double{sum} + lost; }
};

/// Wall cells have a bed that no water reaches.
constexpr float wallHeight = 1e9F;

template <class Real>
struct Water {
    Real depth, u, v;
};

/// How far the surface rises from one cell to another, whose floor is higher by `ledge`. What is within the
/// rounding of the depths counts as nothing, so that a lake at rest is exactly so.
template <class Real>
GF_KERNEL Real surfaceRise(Real fromDepth, Real toDepth, Real ledge) {
    const Real rise = (toDepth - fromDepth) + ledge;
    return select(abs(rise) > Real(0x1.8p-23) * (toDepth + fromDepth), rise, Real(0));
}

/// The flux of momentum, without the hydrostatic pressure.
template <class Real>
struct MomentumFlux {
    Real xx, xy, yy;

    /// Of a uniform flow.
    static GF_KERNEL MomentumFlux of(const Water<Real>& water) {
        const Real flowX = water.depth * water.u;
        return {flowX * water.u, flowX * water.v, water.depth * water.v * water.v};
    }

    /// With a share of the change from one other to a second.
    [[nodiscard]] GF_KERNEL MomentumFlux changed(const MomentumFlux& from, const MomentumFlux& to,
                                                 Real share) const {
        return {xx + share * (to.xx - from.xx), xy + share * (to.xy - from.xy),
                yy + share * (to.yy - from.yy)};
    }
};

/// One of the two copies of the state. The lattice scheme has the three stresses too.
struct Layer {
    enum Component { depth, u, v, xx, xy, yy };

    float* first;
    int64_t arrayStride;

    [[nodiscard]] GF_KERNEL float* operator[](Component component) const {
        return first + component * arrayStride;
    }

    template <class Real>
    [[nodiscard]] GF_KERNEL Water<Real> water(int64_t index) const {
        return {Pack<Real>::load((*this)[depth] + index), Pack<Real>::load((*this)[u] + index),
                Pack<Real>::load((*this)[v] + index)};
    }

    template <class Real>
    GF_KERNEL void put(int64_t index, const Water<Real>& water) const {
        Pack<Real>::store((*this)[depth] + index, water.depth);
        Pack<Real>::store((*this)[u] + index, water.u);
        Pack<Real>::store((*this)[v] + index, water.v);
    }

    template <class Real>
    [[nodiscard]] GF_KERNEL MomentumFlux<Real> stress(int64_t index) const {
        return {Pack<Real>::load((*this)[xx] + index), Pack<Real>::load((*this)[xy] + index),
                Pack<Real>::load((*this)[yy] + index)};
    }

    template <class Real>
    GF_KERNEL void put(int64_t index, const MomentumFlux<Real>& stress) const {
        Pack<Real>::store((*this)[xx] + index, stress.xx);
        Pack<Real>::store((*this)[xy] + index, stress.xy);
        Pack<Real>::store((*this)[yy] + index, stress.yy);
    }
};

/// Work is done only in the tiles that have water in or beside them.
struct Tile {
    static constexpr int width = 32, height = 16;

    // The last step after which it had each.
    uint32_t wetAt, foamAt, depositAt;
};

/// What a step does in a tile.
struct TilePlan {
    bool flows, foams;
};

/// Of a step, in seconds.
struct Pace {
    float length;
    float lag; ///< How much older than the layer that it wrote it left the other.
};

/// In floats, so that kernels per cell need no FP64.
struct Timing {
    float time; ///< In the middle of the current step.
    Pace current, last;
};

struct ShallowGrid {
    static constexpr int ghosts = 2; ///< Layers of cells around the domain.

    Grid grid;
    int64_t rowStride, arrayStride;
    float cellSize, gravity;
    float dryDepth;      ///< Less water than this stays where it is.
    float stepsPerSpeed; ///< Steps a second for each m/s of the fastest wave.
    int components;      ///< Of a layer.

    CellBox held;    ///< Of a grid that is cut: the cells that the arrays have. It may wrap around.
    int64_t skipped; ///< How far cell (0, 0) would lie before the one that they point at.

    // Each points at this rank's first cell, or a patch's.
    float* layers;
    float* floor;   ///< The bed, and what bodies displace.
    float* residue; ///< The depth that rounding has withheld.

    // Each points at the first of ownTiles().
    Tile* tiles;
    TilePlan* plans;

    StepClock* clock;
    Timing* timing;

    [[nodiscard]] GF_KERNEL bool isLattice() const { return components > Layer::xx; }

    /// The length of the step that the scheme works out. It is longer than the clock's where that is cut
    /// short for the caller's frame and the scheme is the lattice, which then takes a share of it
    /// (lattice.hpp).
    [[nodiscard]] GF_KERNEL float wholeStep() const {
        constexpr float nearlyWhole = 0.95F; // the lattice's stresses still suit a step of this length
        return isLattice() && clock->step < nearlyWhole * clock->allowed ? clock->allowed : clock->step;
    }

    [[nodiscard]] GF_KERNEL int64_t indexOf(Int3 cell) const {
        GF_ASSERT(held.contains(cell, {ghosts, 0, 0}));
        return cell.x + cell.y * rowStride - skipped;
    }
    [[nodiscard]] GF_KERNEL bool isWall(int64_t index) const { return floor[index] >= wallHeight; }

    /// Like indexOf, for a cell of the domain that may be held as its periodic image. One that is not held at
    /// all gives another.
    [[nodiscard]] GF_KERNEL int64_t placeOf(Int3 cell) const {
        return indexOf(grid.isCut() ? held.first + min(amongHeld(cell), held.size - Int3::all(1)) : cell);
    }
    [[nodiscard]] GF_KERNEL Int3 amongHeld(Int3 cell) const {
        const auto wrapped = [](int at, int period) {
            return at + (at < 0 ? period : at < period ? 0 : -period);
        };
        return {wrapped(cell.x - held.first.x, grid.size.x), wrapped(cell.y - held.first.y, grid.size.y), 0};
    }

    [[nodiscard]] GF_KERNEL Layer layerAfter(int64_t steps) const {
        return {layers + (steps & 1) * components * arrayStride, arrayStride};
    }
    /// Once a step has begun, this is the layer that it writes.
    [[nodiscard]] GF_KERNEL Layer now() const { return layerAfter(clock->steps); }
    [[nodiscard]] GF_KERNEL Layer before() const { return layerAfter(clock->steps - 1); }

    [[nodiscard]] GF_KERNEL Int3 tileCount() const {
        return {divideUp(grid.size.x, Tile::width), divideUp(grid.size.y, Tile::height), 1};
    }

    /// Those with cells of this rank's. A cut may run through a tile.
    [[nodiscard]] GF_KERNEL CellBox ownTiles() const {
        const CellBox own = grid.own();
        const int first = own.first.y / Tile::height;
        return {{0, first, 0}, {tileCount().x, divideUp(own.first.y + own.size.y, Tile::height) - first, 1}};
    }

    /// How many tiles away a change makes a tile step. A periodic axis may end in a tile narrower than the
    /// reach of a step, which the next must see past.
    [[nodiscard]] GF_KERNEL int tileReach() const { return grid.isPeriodic(0) || grid.isPeriodic(1) ? 2 : 1; }

    [[nodiscard]] GF_KERNEL int64_t indexOfTile(Int3 tile) const {
        return tile.x + int64_t{tile.y - grid.slab.first / Tile::height} * tileCount().x;
    }
    [[nodiscard]] GF_KERNEL int64_t tileOf(Int3 cell) const {
        return indexOfTile({cell.x / Tile::width, cell.y / Tile::height, 0});
    }
    [[nodiscard]] GF_KERNEL uint32_t stamp() const { return static_cast<uint32_t>(clock->steps); }

    /// Stamps a tile, which other threads may be giving the same stamp.
    GF_KERNEL void mark(uint32_t& lastStep) const {
#ifdef __CUDA_ARCH__
        lastStep = stamp();
#else
        std::atomic_ref(lastStep).store(stamp(), std::memory_order_relaxed);
#endif
    }

    /// The sum over both axes of the speed of the fastest wave.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real waveSpeeds(const Water<Real>& water) const {
        return abs(water.u) + abs(water.v) + Real(2) * sqrt(Real(gravity) * water.depth);
    }

    /// Has the next step attend to a cell, and be short enough for waves of these speeds.
    GF_KERNEL void rouse(Int3 cell, float speeds) const {
        mark(tiles[tileOf(cell)].wetAt);
        clock->demand(stepsPerSpeed * speeds);
    }

    /// Sets a cell of a layer, with the stress of a uniform flow.
    GF_KERNEL void set(const Layer& layer, int64_t index, Water<float> water) const {
        if (water.depth < dryDepth) water.u = water.v = 0;
        layer.put(index, water);
        if (isLattice()) layer.put(index, MomentumFlux<float>::of(water));
    }

    /// Gives a cell new water, which has no past.
    GF_KERNEL void replace(int64_t index, const Water<float>& water) const {
        set(now(), index, water);
        if (isLattice()) set(before(), index, water);
    }

    /// Changes a cell's water, but keeps the lattice's viscous stress. Losing that would damp the flow.
    GF_KERNEL void adjust(int64_t index, const Water<float>& water) const {
        const Layer layer = now();
        if (!isLattice() || water.depth < dryDepth) return set(layer, index, water);
        layer.put(index,
                  layer.stress<float>(index).changed(MomentumFlux<float>::of(layer.water<float>(index)),
                                                     MomentumFlux<float>::of(water), 1));
        layer.put(index, water);
    }

    /// Adds depth and momentum to a cell between steps, and returns the depth added: no more can be taken
    /// than there is. Water that is added or taken has no momentum but the one given.
    GF_SHARED float pour(Int3 cell, float depth, Float3 momentum) const {
        const int64_t index = indexOf(cell);
        const Water<float> old = now().water<float>(index);
        depth = max(depth, -old.depth);
        Total total{old.depth, residue[index]};
        total.add(depth);
        residue[index] = total.lost + min(total.sum, 0.0F);
        const float inertia = max(max(total.sum, 0.5F * old.depth), dryDepth);
        const Water<float> water{max(total.sum, 0.0F), old.u + (momentum.x - depth * old.u) / inertia,
                                 old.v + (momentum.y - depth * old.v) / inertia};
        adjust(index, water);
        rouse(cell, waveSpeeds(now().water<float>(index)));
        return depth;
    }

    /// The depth now, or that share of the way to the older layer.
    [[nodiscard]] GF_KERNEL float depthAt(int64_t index, float earlier = 0) const {
        return earlier == 0 ? now()[Layer::depth][index]
                            : mix(now()[Layer::depth][index], before()[Layer::depth][index], earlier);
    }

    /// Of the surface at a cell.
    struct Form {
        Float3 slope;
        float bend; ///< The cell size times the Laplacian.
    };

    /// A dry bank counts as level with the water.
    [[nodiscard]] GF_SHARED Form formAt(Int3 cell, float earlier = 0) const {
        const int64_t index = placeOf(cell);
        const float own = depthAt(index, earlier);
        const auto rise = [&](Int3 step) {
            const int64_t other = placeOf(grid.inside(cell + step));
            const float depth = depthAt(other, earlier);
            const float metres = surfaceRise(own, depth, floor[other] - floor[index]);
            return (depth < dryDepth ? clamp(metres, -own, 0.0F) : metres) / cellSize;
        };
        const float west = rise({-1, 0, 0}), east = rise({1, 0, 0}), south = rise({0, -1, 0}),
                    north = rise({0, 1, 0});
        return {{0.5F * (east - west), 0.5F * (north - south), 0}, (west + east) + (south + north)};
    }
};

/// One thread per tile. A tile is stepped twice after it was last changed, so that both layers agree. The
/// first thread also notes the step's timing.
struct PlanTiles {
    ShallowGrid shallow;
    bool rains;

    GF_KERNEL void operator()(Int3 tile) const {
        const Grid tiles{shallow.tileCount(), 2, shallow.grid.closedFaces};
        const int reach = shallow.tileReach();
        TilePlan plan{rains, false};
        for (int y = -reach; y <= reach; ++y) {
            for (int x = -reach; x <= reach; ++x) {
                Int3 at = tiles.inside(tiles.inside(tile + Int3{x, y, 0}));
                if (shallow.grid.isPeriodic(1) && !shallow.grid.wraps(1)) at.y = tile.y + y;
                const Tile& other = shallow.tiles[shallow.indexOfTile(at)];
                plan.flows |= shallow.stamp() - other.wetAt <= 2;
                plan.foams |= shallow.stamp() - other.foamAt <= 2;
            }
        }
        shallow.plans[shallow.indexOfTile(tile)] = shallow.clock->isIdle() ? TilePlan{} : plan;

        const StepClock& clock = *shallow.clock;
        if (tile == shallow.ownTiles().first && !clock.isIdle())
            *shallow.timing = {float(clock.time) - 0.5F * clock.step,
                               {clock.step, 0.5F * (shallow.wholeStep() + clock.step)},
                               shallow.timing->current};
    }
};

/// Gives tiles the later of their own stamps and of others. One thread per tile.
struct MergeTiles {
    Tile* tiles;
    const Tile* others;
    const StepClock* clock;

    GF_KERNEL void operator()(int64_t index) const {
        const auto now = static_cast<uint32_t>(clock->steps);
        const auto later = [&](uint32_t a, uint32_t b) { return now - a <= now - b ? a : b; };
        const Tile own = tiles[index], other = others[index];
        tiles[index] = {later(own.wetAt, other.wetAt), later(own.foamAt, other.foamAt),
                        later(own.depositAt, other.depositAt)};
    }
};

} // namespace gf
