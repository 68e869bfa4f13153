// Taps and drains. Their kernels run between steps, with one thread per cell that the source reaches.
#pragma once

#include "kernels/bodies/region.hpp"
#include "kernels/free_surface/step.hpp"

namespace gf {

/// Where a source books what it moves.
struct SourceAccount {
    int64_t* moved; ///< The mass that it has added or removed.
    Ledger* ledger;

    GF_KERNEL void book(int32_t mass, bool isDrain) const {
        if (mass == 0) return;
        addAtomically(*moved, int64_t{mass});
        addAtomically(ledger->total.gained, int64_t{isDrain ? -mass : mass});
    }
};

struct CountSourceCells {
    Cells cells;
    Region region;
    int64_t* count;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = region.cell(offset);
        if (cells.types[cells.indexOf(cell)] != CellType::solid && region.contains(cell))
            addAtomically(*count, int64_t{1});
    }
};

/// A source without a rate: a tap keeps its shape full of liquid at rest, and a drain keeps it empty.
template <class Store>
struct KeepFill {
    Store store;
    Cells cells;
    Region region;
    bool isDrain;
    Float3 force;
    SourceAccount account;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = region.cell(offset);
        const int64_t index = cells.indexOf(cell);
        const uint8_t type = cells.types[index];
        if (type == CellType::solid || (isDrain && type == CellType::gas) || !region.contains(cell)) return;
        const Moments<float> m = type == CellType::liquid ? momentsAt(store, cell) : Moments<float>{};
        const InterfaceMass held = cells.masses[index];
        int32_t mass = 0;
        if (isDrain) {
            mass = type == CellType::liquid ? massOfLiquid(m) : held.mass();
            const bool stays = type != CellType::liquid && held.conversion() == Conversion::stay;
            cells.masses[index] = InterfaceMass::of(0, stays ? Conversion::stay : Conversion::empty);
        } else {
            setEquilibrium(store, cell, {0.5F * force, m.excessDensity});
            if (type == CellType::liquid) return;
            mass = max(fullMass - held.mass(), 0);
            cells.masses[index] = held.fed(mass);
        }
        cells.types[index] = cells.nextTypes[index] = CellType::surface;
        account.book(mass, isDrain);
    }
};

/// The shares of a cell's section whose lines of flow enter a source's shape within the cell, and before it.
struct TapCell {
    float entering, passing;
    float weight; ///< Its part in the source's flow during this step.
};

/// A source that moves a given volume in each step.
///
/// A jet comes into being at the back of its shape, and has its velocity from there to the front. Any other
/// source is spread over its shape. Either way the cells that are not solid share the whole rate.
struct Meter {
    Region region;
    TapCell* sourceCells;
    int64_t* totalWeight; ///< In fixed point.
    float rate;           ///< Negative for a drain.
    Float3 direction;     ///< Of a jet.
    float speed;          ///< Likewise, and 0 otherwise.

    [[nodiscard]] GF_KERNEL TapCell& at(Int3 offset) const {
        return sourceCells[linearIndex(offset, region.reach.size)];
    }
};

struct WeighSourceCells {
    Cells cells;
    Meter meter;

    GF_KERNEL void operator()(Int3 offset) const {
        TapCell& share = meter.at(offset);
        if (share.entering + share.passing == 0) return;
        const Int3 cell = meter.region.cell(offset);
        const int64_t index = cells.indexOf(cell);
        share.weight = cells.types[index] == CellType::solid ? 0
                       : meter.speed > 0 ? share.entering + share.passing * solidBehind(cell)
                       : meter.rate > 0  ? share.entering + share.passing
                                         : (share.entering + share.passing) * cells.fill(index);
        if (share.weight > 0) addAtomically(*meter.totalWeight, toFixedPoint(share.weight));
    }

private:
    /// A jet that reaches into an obstacle starts where it comes out of it.
    [[nodiscard]] GF_KERNEL float solidBehind(Int3 cell) const {
        float sum = 0;
        GF_NO_UNROLL
        for (int axis = 0; axis < cells.grid.dimensions; ++axis) {
            const Int3 back = Int3::along(axis, meter.direction[axis] > 0 ? -1 : 1);
            if (cells.types[cells.neighbour(cell, back)] == CellType::solid)
                sum += abs(meter.direction[axis]);
        }
        return sum;
    }
};

template <class Store>
struct RunMeter {
    Store store;
    Cells cells;
    Meter meter;
    Float3 force;
    float stallDensity; ///< The excess, or for a drain the lack, at which the liquid has no way to go.
    bool isSealed;      ///< Then it has none either once it has no surface.
    SourceAccount account;

    GF_KERNEL void operator()(Int3 offset) const {
        const TapCell share = meter.at(offset);
        if (share.entering + share.passing == 0 || *meter.totalWeight == 0) return;
        const Int3 cell = meter.region.cell(offset);
        const int64_t index = cells.indexOf(cell);
        const uint8_t type = cells.types[index];
        if (type == CellType::solid || (type == CellType::gas && share.weight == 0)) return;
        const float flux = meter.rate * fixedPointScale / float(*meter.totalWeight);
        const int32_t asked =
            toQuanta(clamp(flux * share.weight, -liquidSpeedLimit, float{liquidSpeedLimit}));
        const int32_t mass = type == CellType::liquid
                                 ? feedLiquid(cell, share, min(flux, float{liquidSpeedLimit}), asked)
                                 : feedSurface(cell, index, asked);
        account.book(meter.rate < 0 ? -mass : mass, meter.rate < 0);
    }

private:
    [[nodiscard]] GF_KERNEL int32_t feedLiquid(Int3 cell, TapCell share, float flux, int32_t mass) const {
        const Moments<float> m = momentsAt(store, cell);
        if ((isSealed && account.ledger->last.surfaceCells == 0) ||
            (meter.rate > 0 ? m.excessDensity : -m.excessDensity) > stallDensity)
            return 0;
        const float volume = massQuantum * float(mass);
        Float3 velocity = m.velocity - 0.5F * force;
        velocity += volume * (meter.rate > 0 ? meter.speed * meter.direction : velocity);
        if (meter.speed > 0) velocity = steer(velocity, share, flux);
        setMoments(store, cell, m, {velocity + 0.5F * force, m.excessDensity + volume}, 1);
        return mass;
    }

    /// A cell is at least fast enough to carry its part of the jet. One that is mostly jet has its direction
    /// too, and no more than its speed.
    [[nodiscard]] GF_KERNEL Float3 steer(Float3 velocity, TapCell share, float flux) const {
        const float carried = share.entering + share.passing - 0.5F * share.weight;
        const float along = dot(velocity, meter.direction), least = flux * carried;
        if (carried < 0.5F) return velocity + max(least - along, 0.0F) * meter.direction;
        return clamp(along, least, max(meter.speed, least)) * meter.direction;
    }

    [[nodiscard]] GF_KERNEL int32_t feedSurface(Int3 cell, int64_t index, int32_t mass) const {
        const InterfaceMass held = cells.masses[index];
        if (meter.rate < 0) {
            mass = max(mass, -max(held.mass(), 0));
            cells.masses[index] = InterfaceMass::of(held.mass() + mass, held.conversion());
            return mass;
        }
        if (meter.speed > 0 || cells.types[index] == CellType::gas) {
            setEquilibrium(store, cell, {meter.speed * meter.direction + 0.5F * force, 0});
        } else {
            // What a spring adds is at rest, and slows what is there.
            const Moments<float> m = momentsAt(store, cell);
            const float kept = held.fill() / max(held.fill() + massQuantum * float(mass), float{massQuantum});
            setMoments(store, cell, m, {kept * (m.velocity - 0.5F * force) + 0.5F * force, m.excessDensity},
                       1);
        }
        cells.masses[index] = held.fed(mass);
        cells.types[index] = cells.nextTypes[index] = CellType::surface;
        return mass;
    }
};

} // namespace gf
