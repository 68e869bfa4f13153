// Kernels that make a wanted fill the liquid: where shapes are added, and where the field is written.
#pragma once

#include "kernels/bodies/region.hpp"
#include "kernels/free_surface/write_flow.hpp"

namespace gf {

/// A cell is exactly full or empty if it is within rounding of that.
GF_KERNEL float snappedFill(float fill) { return fill < 1e-3F ? 0 : fill > 1 - 1e-3F ? 1 : fill; }

/// Raises the wanted fill to a shape's. One thread per cell that it reaches.
struct WantRegion {
    Cells cells;
    Region region;
    float* wanted;
    uint64_t* raised; ///< Counts the cells that gain liquid.

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = region.cell(offset);
        const int64_t index = cells.indexOf(cell);
        const float fill = snappedFill(region.fraction(cell));
        if (fill <= wanted[index]) return;
        wanted[index] = fill;
        if (cells.types[index] != CellType::solid) addAtomically(*raised, uint64_t{1});
    }
};

/// Takes the wanted fill from the caller's array. One thread per cell from `first` on.
struct ImportFill {
    /// Less than any mass. An interface cell that is empty and stays so must not pass for gas.
    static constexpr float damp = massQuantum / 4;

    Cells cells;
    int64_t first;
    Strided input;
    float* wanted;
    int64_t* snapped; ///< The mass that rounding to full or empty has taken.

    GF_KERNEL void operator()(int64_t offset) const {
        const int64_t index = first + offset;
        const float fill = input[offset][0];
        if ((cells.types[index] & CellType::surface) != 0 && fill == cells.fill(index)) {
            wanted[index] = max(fill, float{damp});
            return;
        }
        wanted[index] = snappedFill(fill);
        if (fill != wanted[index] && cells.types[index] != CellType::solid)
            addAtomically(*snapped, int64_t{toQuanta(fill - wanted[index])});
    }
};

struct WantedFill {
    const float* fills;
    const float* pressures; ///< Hydrostatic ones.
};

template <class Set>
GF_SHARED bool meetsGas(const Cells& cells, const float* fills, Int3 cell) {
    const Neighbours neighbours(cells, cell);
    bool found = false;
    Set::forEach([&](auto link) {
        found |= fills[neighbours[link]] == 0 && cells.nextTypes[neighbours[link]] != CellType::solid;
    });
    return found;
}

/// Gives a cell the type and mass of its wanted fill, and returns the type. It reads the next types and
/// writes the present one.
template <class Set>
GF_KERNEL uint8_t refill(const Cells& cells, const float* fills, OpenFaces open, Int3 cell) {
    const int64_t index = cells.indexOf(cell);
    const unsigned touched = cells.grid.facesAt(cell);
    const float fill = fills[index];
    const uint8_t type = fill == 0 && (touched & open.feeding) == 0 ? CellType::gas
                         : fill < 1 || (touched & open.outflows) != 0 || meetsGas<Set>(cells, fills, cell)
                             ? CellType::surface
                             : CellType::liquid;
    cells.types[index] = type;
    cells.masses[index] = InterfaceMass::of(type == CellType::surface ? toQuanta(fill) : 0);
    cells.nextMasses[index] = {};
    return type;
}

/// Lays new liquid. One thread per cell.
template <class Store>
struct LayLiquid {
    Store store;
    Cells cells;
    OpenFaces open;
    WantedFill wanted;
    Float3 velocity;
    bool replacesAll; ///< Otherwise only cells that gain liquid change.

    GF_KERNEL void operator()(Int3 cell) const {
        const int64_t index = cells.indexOf(cell);
        if (cells.grid.facesAt(cell) != 0) cells.notes[index] = Note::bordering;
        if (cells.types[index] == CellType::solid ||
            (!replacesAll && wanted.fills[index] <= cells.fill(index)))
            return;
        if (refill<typename Store::Set>(cells, wanted.fills, open, cell) != CellType::gas)
            setEquilibrium(store, cell, {velocity, 3 * wanted.pressures[index]});
    }
};

/// Changes the fill under a flow that goes on. Cells that stay wet keep their populations, but for the change
/// of the weight on them. One thread per cell.
template <class Store>
struct RewriteLiquid {
    Store store;
    Cells cells;
    OpenFaces open;
    WantedFill wanted;
    const float* formerPressures; ///< Hydrostatic ones, of the fill as it was.
    WrittenFlow written;
    Float3 force;

    GF_KERNEL void operator()(Int3 cell) const {
        const int64_t index = cells.indexOf(cell);
        const uint8_t former = cells.types[index];
        if (former == CellType::solid) return;
        const bool stays = (former & CellType::surface) != 0 &&
                           wanted.fills[index] == max(cells.fill(index), float{ImportFill::damp});
        if (!stays && refill<typename Store::Set>(cells, wanted.fills, open, cell) == CellType::gas) return;
        const float pressure = wanted.pressures[index];
        if (former == CellType::gas)
            return setMoments(store, cell, momentsAt(store, cell),
                              written.over({0.5F * force, 3 * pressure}, store, cell),
                              written.velocity ? 1 : 0);
        if (written.pressure || pressure == formerPressures[index]) return;
        const Moments<float> m = momentsAt(store, cell);
        setMoments(store, cell, m, {m.velocity, m.excessDensity + 3 * (pressure - formerPressures[index])},
                   1);
    }
};

} // namespace gf
