// Kernels that put liquid in and take it out.
#pragma once

#include "kernels/free_surface/solids.hpp"

namespace gf {

/// A shape as the only body of a frame.
struct Region {
    BodyFrame frame;
    CellBox reach;

    [[nodiscard]] GF_KERNEL Int3 cell(Int3 offset) const { return frame.grid.inside(reach.first + offset); }
    [[nodiscard]] GF_KERNEL float fraction(Int3 cell) const { return fractionAt(frame, 0, cell); }
    [[nodiscard]] GF_KERNEL bool contains(Int3 cell) const { return fraction(cell) >= 0.5F; }
};

/// One thread per cell that a tap or drain reaches.
struct CountSourceCells {
    Cells cells;
    Region region;
    int64_t* count;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = region.cell(offset);
        if (cells.kinds[cells.indexOf(cell)] != Kind::solid && region.contains(cell))
            addAtomically(*count, int64_t{1});
    }
};

/// A tap or a drain, between steps. One thread per cell that it reaches.
template <class Store>
struct RunSource {
    Store store;
    Cells cells;
    Region region;
    bool isDrain;
    Float3 velocity;
    int64_t* moved; ///< The mass that it has added or removed.

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = region.cell(offset);
        const int64_t index = cells.indexOf(cell);
        const uint8_t kind = cells.kinds[index];
        if (kind == Kind::solid || (isDrain && kind == Kind::gas) || !region.contains(cell)) return;
        const Moments<float> m = kind == Kind::liquid ? momentsAt(store, cell) : Moments<float>{};
        const Content content = cells.contents[index];
        int32_t mass = 0;
        if (isDrain) {
            mass = kind == Kind::liquid ? fullMass + toQuanta(m.excessDensity) : content.mass();
            const bool stays = kind != Kind::liquid && content.wish() == Wish::stay;
            cells.contents[index] = Content::of(0, stays ? Wish::stay : Wish::empty);
        } else {
            setEquilibrium(store, cell, {velocity, m.excessDensity});
            if (kind == Kind::liquid) return;
            mass = max(fullMass - content.mass(), 0);
            cells.contents[index] =
                Content::of(content.mass() + mass, content.wish() == Wish::fill ? Wish::fill : Wish::stay);
        }
        cells.kinds[index] = cells.nextKinds[index] = Kind::surface;
        if (mass != 0) addAtomically(*moved, int64_t{mass});
    }
};

/// A shape's cells are exactly full or empty if they are within rounding of it.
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
        if (cells.kinds[index] != Kind::solid) addAtomically(*raised, uint64_t{1});
    }
};

/// The pressure of the wanted liquid at rest. One thread per column along the main axis of gravity.
struct FindHydrostaticPressure {
    Cells cells;
    const float* wanted;
    int axis;
    float gravity; ///< Along that axis.
    unsigned outflows;
    float* pressures; ///< Zeroed.

    GF_KERNEL void operator()(Int3 cell) const {
        const int count = cells.grid.size[axis];
        const auto at = [&](int height) {
            cell.set(axis, gravity < 0 ? height : count - 1 - height);
            return cells.indexOf(cell);
        };
        // Each run of liquid has a pressure if it stands on something, and none if it is falling.
        bool isSupported = (outflows >> (2 * axis + (gravity < 0 ? 0 : 1)) & 1U) == 0;
        for (int bottom = 0; bottom < count; ++bottom) {
            int top = bottom;
            float level = float(bottom);
            for (; top < count && wanted[at(top)] > 0; ++top) level = float(top) + wanted[at(top)];
            for (; bottom < top; ++bottom)
                if (isSupported) pressures[at(bottom)] = abs(gravity) * (level - float(bottom) - 0.5F);
            isSupported = top < count && cells.kinds[at(top)] == Kind::solid;
        }
    }
};

template <class Set>
GF_SHARED bool meetsGas(const Cells& cells, const float* wanted, Int3 cell) {
    const Neighbours neighbours(cells.grid, cell);
    bool found = false;
    Set::forEach([&](auto link) {
        found |= wanted[neighbours[link]] == 0 && cells.nextKinds[neighbours[link]] != Kind::solid;
    });
    return found;
}

/// Makes the wanted fill the liquid. It reads the next kinds and writes the present ones. One thread per
/// cell.
template <class Store>
struct LayLiquid {
    Store store;
    Cells cells;
    const float* wanted;
    const float* pressures;
    Float3 velocity;
    bool replacesAll;  ///< Otherwise only cells that gain liquid change.
    unsigned wetFaces; ///< Their cells are at least interface cells.
    unsigned outflows; ///< And theirs at most.

    GF_KERNEL void operator()(Int3 cell) const {
        const int64_t index = cells.indexOf(cell);
        const unsigned touched = cells.grid.facesAt(cell);
        if (touched != 0) cells.notes[index] = Note::bordering;
        const float fill = wanted[index];
        if (cells.kinds[index] == Kind::solid || (!replacesAll && fill <= cells.fill(index))) return;
        const uint8_t kind =
            fill == 0 && (touched & wetFaces) == 0 ? Kind::gas
            : fill < 1 || (touched & outflows) != 0 || meetsGas<typename Store::Set>(cells, wanted, cell)
                ? Kind::surface
                : Kind::liquid;
        cells.kinds[index] = kind;
        cells.contents[index] = Content::of(kind == Kind::surface ? toQuanta(fill) : 0);
        cells.nextContents[index] = {};
        if (kind != Kind::gas) setEquilibrium(store, cell, {velocity, 3 * pressures[index]});
    }
};

} // namespace gf
