// The pressure of liquid at rest, for it to start with.
//
// Each run of liquid along the main axis of gravity has a pressure if it stands on something, and none if it
// is falling. So one sweep goes up each column and another down, and either can go on where a box ends.
#pragma once

#include "kernels/free_surface/cells.hpp"

namespace gf {

/// One thread per column of the box.
struct SweepColumns {
    Cells cells;
    const float* wanted;
    CellBox box;
    int axis;
    float gravity; ///< Along that axis.
    unsigned outflows;
    bool isRising;
    float* carried; ///< Per column: going up, 1 while it is falling; going down, its level, or 0 in the dry.
    float* pressures; ///< Zeroed.

    [[nodiscard]] GF_KERNEL Int3 columns() const {
        Int3 size = box.size;
        size.set(axis, 1);
        return size;
    }

    [[nodiscard]] GF_KERNEL bool goesAlongAxis() const { return isRising == (gravity < 0); }

    GF_KERNEL void operator()(Int3 column) const {
        float value = carried[linearIndex(column, columns())];
        for (int step = 0; step < box.size[axis]; ++step) {
            const Int3 cell =
                box.first + column + Int3::along(axis, goesAlongAxis() ? step : box.size[axis] - 1 - step);
            const int height = gravity < 0 ? cell[axis] : cells.grid.size[axis] - 1 - cell[axis];
            value = isRising ? markSupported(cell, height, value) : weigh(cell, height, value);
        }
        carried[linearIndex(column, columns())] = value;
    }

private:
    [[nodiscard]] GF_KERNEL float markSupported(Int3 cell, int height, float falling) const {
        const int64_t index = cells.indexOf(cell);
        if (height == 0) falling = float(outflows >> (2 * axis + (gravity < 0 ? 0 : 1)) & 1U);
        if (wanted[index] < massQuantum) return cells.types[index] == CellType::solid ? 0 : 1;
        pressures[index] = 1 - falling;
        return falling;
    }

    [[nodiscard]] GF_KERNEL float weigh(Int3 cell, int height, float level) const {
        const int64_t index = cells.indexOf(cell);
        if (pressures[index] == 0) return 0;
        if (level == 0) level = float(height) + wanted[index];
        pressures[index] = abs(gravity) * (level - float(height) - 0.5F);
        return level;
    }
};

} // namespace gf
