// The reader of ESRI ASCII grids.
#include "io/raster_formats.hpp"
#include "target.hpp"

void gpufluid::io::fuzz(std::string_view bytes) {
    const Raster raster = parseAsciiGrid(bytes, "grid");
    insist(std::ssize(raster.values) == int64_t{raster.columns} * raster.rows, "every cell has a height");
    insist(raster.cellSize.x > 0 && raster.cellSize.y > 0, "cells have a size");
    insist(std::isfinite(raster.corner.x) && std::isfinite(raster.corner.y), "it lies somewhere");
    insist(!std::isnan(raster.at(0.7, 0.9)), "no height is NaN");
}
