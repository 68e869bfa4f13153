// Keeps dikes and ridges when a terrain is resampled.
//
// Heights at the centres of other cells are right on slopes, but miss a crest that runs between two centres.
// So where water in the file must climb to get from one centre to the next, one of the two cells is raised to
// that pass, unless this would dam a channel that runs beside the crest.
#pragma once

#include "io/raster.hpp"

namespace gpufluid::io {

/// Where the cells of another grid lie on a raster, in the raster's cells from its corner.
struct Resampling {
    int columns = 0, rows = 0;
    Vec3 corner{}, cellSize{};

    [[nodiscard]] Vec3 centreOf(int column, int row) const {
        return {corner.x + (column + 0.5) * cellSize.x, corner.y + (row + 0.5) * cellSize.y};
    }
};

struct Crests {
    struct Cell {
        int column, row;
        float height; ///< Of the crest.
        float missed; ///< How far the interpolated heights are below it.
    };
    std::vector<Cell> kept, lost;
};

/// A crest that stands `sureHeight` over the ground on both sides counts however rough the raster is.
Crests findCrests(const Raster& raster, const Resampling& grid, double sureHeight);

} // namespace gpufluid::io
