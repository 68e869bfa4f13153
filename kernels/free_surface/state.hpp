// Kernels that read and set the liquid between steps. Gas has neither velocity nor pressure, and a solid
// only its velocity.
#pragma once

#include "kernels/fields/flow.hpp"
#include "kernels/free_surface/fill.hpp"

namespace gf {

template <class Store>
struct LiquidFlow {
    Store store;
    Cells cells;
    BodyFrame bodies;
    Float3 force;

    [[nodiscard]] GF_SHARED Flow at(Int3 cell) const {
        const int64_t index = cells.indexOf(cell);
        if (cells.types[index] == CellType::gas) return {};
        if (cells.types[index] == CellType::solid) {
            const int body = cells.masses[index].body();
            return {bodies.velocity(body, bodies.arm<float>(body, cell)), 0};
        }
        const Moments<float> m = momentsAt(store, cell);
        return {m.velocity - 0.5F * force, m.excessDensity * (1.0F / 3)};
    }
};

template <class Store>
struct ReadLiquidFlow {
    LiquidFlow<Store> liquid;
    FlowBox flow;

    GF_KERNEL void operator()(Int3 offset) const {
        flow.at(flow.box.first + offset) = liquid.at(liquid.cells.grid.inside(flow.box.first + offset));
    }
};

/// The share of some types among all the cells around the point, whichever rank has them. It holds them all
/// if it owns any.
GF_SHARED float shareAt(const Cells& cells, uint8_t types, Float3 point) {
    Grid whole = cells.grid;
    whole.slab = {};
    return whole.interpolate<float>(point, [&](Int3 cell) {
        return cells.layout.holds(cell) && (cells.types[cells.indexOf(cell)] & types) != 0 ? 1.0F : 0.0F;
    });
}

/// Interpolates among the wet cells alone, or without any among the solid ones.
template <class Store>
struct SampleLiquidFlow {
    LiquidFlow<Store> liquid;
    const Float3* points;
    Flow* flows;

    GF_KERNEL void operator()(int64_t index) const {
        const Cells& cells = liquid.cells;
        const float wet = shareAt(cells, CellType::wet, points[index]);
        const float share = wet > 0 ? wet : shareAt(cells, CellType::solid, points[index]);
        flows[index] = (1 / max(share, 1e-6F)) * cells.grid.interpolate<Flow>(points[index], [&](Int3 cell) {
            return cells.isWet(cell) == (wet > 0) ? liquid.at(cell) : Flow{};
        });
    }
};

/// The fill of each cell, for whatever takes a field.
struct FillField {
    Cells cells;

    [[nodiscard]] GF_KERNEL float operator()(Int3 cell) const { return cells.fill(cells.indexOf(cell)); }
};

/// One thread per cell from `first` on.
struct ExportFill {
    Cells cells;
    int64_t first;
    Strided output;

    GF_KERNEL void operator()(int64_t offset) const { output[offset][0] = cells.fill(first + offset); }
};

/// The fill between cells.
struct SmoothFill {
    Cells cells;

    [[nodiscard]] GF_KERNEL float operator()(Float3 point) const {
        return cells.grid.interpolate<float>(point, FillField{cells});
    }
};

struct LiquidSums {
    double mass;
    double energy;
    Double3 momentum;
    float squaredSpeed; ///< The largest.
    uint64_t liquidCells, surfaceCells;
    uint64_t hash;
};

/// One thread per row of the flow's box. The host adds the rows in order.
struct SumLiquidRows {
    Cells cells;
    FlowBox flow;
    LiquidSums* sums;

    GF_KERNEL void operator()(Int3 row) const {
        LiquidSums sum{};
        for (int x = 0; x < flow.box.size.x; ++x) {
            const Int3 cell = flow.box.first + Int3{x, row.y, row.z};
            const int64_t index = cells.indexOf(cell);
            if ((cells.types[index] & CellType::wet) == 0) continue;
            const bool isLiquid = cells.types[index] == CellType::liquid;
            const Flow here = flow.at(cell);
            const float fill = cells.fill(index);
            const float squaredSpeed = dot(here.velocity, here.velocity);
            sum.mass +=
                isLiquid ? 1 + 3 * double{here.pressure} : double{massQuantum} * cells.masses[index].mass();
            sum.energy += 0.5F * fill * squaredSpeed;
            sum.momentum += (fill * here.velocity).as<double>();
            if (!(squaredSpeed <= sum.squaredSpeed)) sum.squaredSpeed = squaredSpeed;
            ++(isLiquid ? sum.liquidCells : sum.surfaceCells);

            uint64_t words[2];
            memcpy(words, &here, sizeof words);
            const uint64_t place = scramble(static_cast<uint64_t>(linearIndex(cell, cells.grid.size))) +
                                   static_cast<uint32_t>(cells.masses[index].bits);
            sum.hash += scramble(scramble(scramble(place) ^ words[0]) ^ words[1]);
        }
        sums[row.y + int64_t{flow.box.size.y} * row.z] = sum;
    }
};

} // namespace gf
