// What needs no GDAL. The rest is in raster_file.cpp.
#include "io/raster.hpp"

#include "io/files.hpp"
#include "io/text.hpp"

#include <algorithm>

namespace gpufluid::io {

float Raster::at(double x, double y) const {
    const auto value = [&](double column, double row) {
        return values[static_cast<size_t>(std::clamp(row, 0.0, rows - 1.0)) * columns +
                      static_cast<size_t>(std::clamp(column, 0.0, columns - 1.0))];
    };
    if (x < 0 || y < 0 || x > columns || y > rows || std::isinf(value(x, y))) return HUGE_VALF;
    const double left = std::floor(x - 0.5), below = std::floor(y - 0.5);
    double sum = 0, weights = 0;
    for (const double row : {below, below + 1}) {
        for (const double column : {left, left + 1}) {
            const double weight = (1 - std::abs(x - 0.5 - column)) * (1 - std::abs(y - 0.5 - row));
            // Rounding must not mix the neighbours into a cell that is hit in its centre.
            if (weight < 1e-6 || std::isinf(value(column, row))) continue;
            sum += weight * value(column, row);
            weights += weight;
        }
    }
    return static_cast<float>(sum / weights);
}

bool isRasterFile(const std::filesystem::path& path) {
    const std::string extension = lowerCase(utf8(path.extension()));
    return std::ranges::any_of(std::array{".asc", ".grd", ".txt", ".tif", ".tiff", ".png"},
                               [&](const char* known) { return extension == known; });
}

#if !GPUFLUID_WITH_GDAL

Raster readRaster(const std::filesystem::path& path, MapUnits /*units*/) {
    throw InputError(utf8(path),
                     "this build of gpufluid reads no terrain files; build it with GDAL (libgdal-dev)");
}

void writeGeoTiff(const std::filesystem::path& path, const Raster& /*raster*/) {
    throw InputError(utf8(path),
                     "this build of gpufluid writes no GeoTIFF; build it with GDAL (libgdal-dev)");
}

#endif

} // namespace gpufluid::io
