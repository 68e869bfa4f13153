// Exact sums over the wet cells, which are the same for any split among threads and ranks.
#pragma once

#include "kernels/free_surface/populations.hpp"

namespace gf {

/// Masses in quanta, and counts.
struct Census {
    /// A liquid cell whose density is farther than this from 1 is compressed, or stretched.
    static constexpr float bearableExcess = 0.05F;
    static constexpr size_t count = 5;

    int64_t mass, fill;
    int64_t liquidCells, compressedCells;
    int64_t compression; ///< The size of their excess densities.

    GF_KERNEL void addTo(Census& total) const {
        addAtomically(total.mass, mass);
        addAtomically(total.fill, fill);
        addAtomically(total.liquidCells, liquidCells);
        if (compressedCells == 0) return;
        addAtomically(total.compressedCells, compressedCells);
        addAtomically(total.compression, compression);
    }
};

/// A sparse pass.
template <class Store>
struct TakeCensus {
    Store store;
    Cells cells;

    template <class Word>
    [[nodiscard]] GF_KERNEL Word selects(Int3 /*cell*/, int64_t index) const {
        return bytesFrom<Word>(cells.types + index) & inEachByte<Word>(CellType::wet);
    }

    GF_KERNEL void visit(Int3 cell, int64_t index, Census& census) const {
        census.fill += toQuanta(cells.fill(index));
        if (cells.types[index] != CellType::liquid) {
            census.mass += cells.masses[index].mass();
            return;
        }
        const Moments<float> m = momentsAt(store, cell);
        census.mass += massOfLiquid(m);
        ++census.liquidCells;
        if (abs(m.excessDensity) <= Census::bearableExcess) return;
        ++census.compressedCells;
        census.compression += toQuanta(abs(m.excessDensity));
    }
};

} // namespace gf
