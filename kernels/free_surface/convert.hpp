// The last pass of a step: cells become what was planned for them.
//
// A cell looks only at its neighbours' plans, and mass moves by integer additions, so order does not matter.
#pragma once

#include "kernels/free_surface/populations.hpp"

namespace gf {

template <class Store>
struct Convert {
    using Set = typename Store::Set;

    Store store;
    Cells cells;
    Float3 force;
    const Moments<float>* ghostMoments; ///< Of the planes below and above a slab, which have no populations.

    template <class Word>
    [[nodiscard]] GF_KERNEL Word selects(Int3 /*cell*/, int64_t index) const {
        return bytesFrom<Word>(cells.types + index) ^ bytesFrom<Word>(cells.nextTypes + index);
    }

    GF_KERNEL void visit(Int3 cell, int64_t index, Tally& tally) const {
        const uint8_t from = cells.types[index];
        const uint8_t to = cells.nextTypes[index];
        cells.types[index] = to;
        if ((from & to & CellType::surface) != 0 || (from == CellType::solid && to == CellType::gas)) return;
        if ((to & CellType::fresh) != 0) return wake(cell);

        const int32_t density =
            ((from | to) & CellType::liquid) != 0 ? massOfLiquid(momentsAt(store, cell)) : 0;
        if (to == CellType::surface) return cells.masses[index].receive(density);
        const int32_t mass = from == CellType::liquid ? density : cells.masses[index].mass();
        if (to == CellType::solid) {
            tally.reserve += mass;
            cells.masses[index] = cells.nextMasses[index];
            forEachOf(cell, ~1U, [&](Int3 other) { cells.notes[cells.indexOf(other)] = Note::bordering; });
        } else {
            tally.reserve += handOn(cell, mass - density);
            cells.masses[index] = cells.nextMasses[index] = {};
        }
    }

private:
    [[nodiscard]] GF_KERNEL TypesAround plansAround(Int3 cell) const {
        return typesAround<Set>(cells, cells.nextTypes, cell);
    }

    template <class Visit>
    GF_KERNEL void forEachOf(Int3 cell, uint32_t links, const Visit& visit) const {
        for (links &= (1U << Set::count) - 1; links != 0; links &= links - 1)
            visit(cells.grid.inside(cell + Set::velocity(lowestSetBit(links))));
    }

    [[nodiscard]] GF_KERNEL Moments<float> momentsBeside(Int3 cell, Int3 other) const {
        if (cells.grid.owns(other)) return momentsAt(store, other);
        other.set(cells.grid.cutAxis(), cells.indexOf(other) > cells.indexOf(cell) ? 1 : 0);
        return ghostMoments[linearIndex(other, cells.grid.size)];
    }

    /// A dry cell starts with the mean flow of the liquid beside it, or else of the interface.
    GF_KERNEL void wake(Int3 cell) const {
        const TypesAround links = plansAround(cell);
        // Whole numbers make the mean the same in any order.
        Vector<int64_t> velocity{};
        int64_t density = 0;
        float count = 0;
        forEachOf(cell, links.liquid != 0 ? links.liquid : links.surface & ~links.fresh, [&](Int3 other) {
            const Moments<float> m = momentsBeside(cell, other);
            velocity +=
                Vector<int64_t>{toQuanta(m.velocity.x), toQuanta(m.velocity.y), toQuanta(m.velocity.z)};
            density += toQuanta(m.excessDensity);
            ++count;
        });
        const Moments<float> sum{velocity.as<float>(), float(density)};
        setEquilibrium(store, cell,
                       count > 0 ? (massQuantum / count) * sum : Moments<float>{0.5F * force, 0});
    }

    /// Shares what a cell has too much or too little among the interface beside it, and returns the rest.
    [[nodiscard]] GF_KERNEL int32_t handOn(Int3 cell, int32_t excess) const {
        const uint32_t heirs = plansAround(cell).surface;
        int count = 0;
        for (uint32_t links = heirs; links != 0; links &= links - 1) ++count;
        const int32_t share = excess / max(count, 1);
        forEachOf(cell, heirs, [&](Int3 other) { cells.masses[cells.indexOf(other)].receive(share); });
        return excess - count * share;
    }
};

/// One thread per cell of the box.
template <class Store>
struct ReadMoments {
    Store store;
    Cells cells;
    CellBox box;
    Moments<float>* moments;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = box.first + offset;
        moments[linearIndex(offset, box.size)] =
            cells.isWet(cell) ? momentsAt(store, cell) : Moments<float>{};
    }
};

/// Merges two copies of plans, or of notes. What a cell writes to its neighbour is never less than what that
/// has: it only opens gas or liquid into interface, or notes a border.
struct RaiseBytes {
    uint8_t* bytes;
    const uint8_t* others;

    GF_KERNEL void operator()(int64_t index) const { bytes[index] = max(bytes[index], others[index]); }
};

struct AddMasses {
    InterfaceMass* masses;
    const InterfaceMass* gains;

    GF_KERNEL void operator()(int64_t index) const {
        if (gains[index].mass() != 0) masses[index].receive(gains[index].mass());
    }
};

} // namespace gf
