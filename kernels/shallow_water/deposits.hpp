// What spray and bodies do to a shallow-water grid, and the foam that they leave.
//
// They add to sums in fixed point, which do not depend on order, and one pass then gives those to the water.
#pragma once

#include "kernels/shallow_water/grid.hpp"

namespace gf {

struct Deposit {
    int64_t depth, momentumX, momentumY;
    int64_t displaced; ///< The height by which bodies raise the floor during the next step.
};

struct Deposits {
    ShallowGrid shallow;
    Deposit* cells; ///< As the shallow-water grid's arrays are laid out.

    GF_KERNEL void add(Int3 cell, float depth, Float3 momentum, float displaced = 0) const {
        if (!shallow.grid.owns(cell)) return;
        Deposit& sum = cells[shallow.indexOf(cell)];
        const auto add = [](int64_t& target, float value) {
            if (value != 0) addAtomically(target, toFixedPoint(value));
        };
        add(sum.depth, depth);
        add(sum.momentumX, momentum.x);
        add(sum.momentumY, momentum.y);
        add(sum.displaced, displaced);
        shallow.mark(shallow.tiles[shallow.tileOf(cell)].depositAt);
    }
};

/// From 0 to 1 per cell, in two layers like the water.
struct Foam {
    float* layers; ///< Null if there is none.
    float lifetime;

    [[nodiscard]] GF_KERNEL float* after(const ShallowGrid& shallow, int64_t steps) const {
        return layers + (steps & 1) * shallow.arrayStride;
    }
    [[nodiscard]] GF_KERNEL float* now(const ShallowGrid& shallow) const {
        return after(shallow, shallow.clock->steps);
    }
    [[nodiscard]] GF_KERNEL float* before(const ShallowGrid& shallow) const {
        return after(shallow, shallow.clock->steps - 1);
    }
};

/// A pass over tiles. It comes once more after the last deposit, to lower the floor again.
struct ApplyDeposits {
    ShallowGrid shallow;
    Deposit* cells;
    const float* bed;
    Foam foam;
    bool isBetweenSteps; ///< Then the floor stays.

    [[nodiscard]] GF_KERNEL bool selects(Int3 cell) const {
        const int64_t tile = shallow.tileOf(cell);
        return (isBetweenSteps || !shallow.clock->isIdle()) &&
               shallow.stamp() - shallow.tiles[tile].depositAt <= 1;
    }

    GF_KERNEL void visit(Int3 cell) const {
        const int64_t index = shallow.indexOf(cell);
        const Deposit sum = cells[index];
        if (!isBetweenSteps && !shallow.isWall(index))
            shallow.floor[index] = bed[index] + float(sum.displaced) / fixedPointScale;
        if ((sum.depth | sum.momentumX | sum.momentumY | sum.displaced) == 0) return;
        cells[index] = {};
        const Float3 momentum = Float3{float(sum.momentumX), float(sum.momentumY), 0} / fixedPointScale;
        const float depth = float(sum.depth) / fixedPointScale;
        // What the cell cannot take or give now stays on its account.
        const float poured = shallow.pour(cell, depth, momentum);
        shallow.residue[index] += depth - poured;
        if (foam.layers == nullptr) return;

        // A layer of water this thick, in cells, that is thrown or stopped covers a cell with foam.
        constexpr float whitening = 0.04F;
        const float stirred =
            abs(depth) + 0.25F * length(momentum) / sqrt(shallow.gravity * shallow.cellSize);
        foam.now(shallow)[index] =
            min(foam.now(shallow)[index] + stirred / (whitening * shallow.cellSize), 1.0F);
        shallow.mark(shallow.tiles[shallow.tileOf(cell)].foamAt);
    }
};

/// Carries the foam with the flow, upwind, and fades it.
struct CarryFoam {
    ShallowGrid shallow;
    Foam foam;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> pack) const {
        if (!shallow.plans[shallow.tileOf(cell)].foams) return;
        const int64_t index = shallow.indexOf(cell);
        const float* before = foam.before(shallow) + index;
        const Water<Real> water = shallow.now().water<Real>(index);
        const Real own = pack.load(before), zero(0), invisible(1e-4);
        const auto gain = [&](Real speed, int64_t stride) {
            const Real upwind = select(speed < zero, pack.load(before + stride), pack.load(before - stride));
            return min(abs(speed) * Real(shallow.clock->step / shallow.cellSize), Real(0.5)) * (upwind - own);
        };
        const Real cover = (own + gain(water.u, 1) + gain(water.v, shallow.rowStride)) *
                           Real(1 / (1 + shallow.clock->step / foam.lifetime));
        const auto remains = cover > invisible && water.depth > Real(shallow.dryDepth) &&
                             laneNumbers(own) < Real(shallow.grid.size.x - cell.x);
        pack.store(foam.now(shallow) + index, select(remains, cover, zero));
        if (any(remains)) shallow.mark(shallow.tiles[shallow.tileOf(cell)].foamAt);
    }
};

} // namespace gf
