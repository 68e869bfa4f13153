#include "io/files.hpp"
#include "io/raster.hpp"
#include "io/text.hpp"

#include <cpl_vsi.h>
#include <fmt/core.h>
#include <gdal.h>
#include <gdal_frmts.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <array>
#include <numbers>

namespace gpufluid::io {
namespace {

constexpr double mostRasterCells = 1 << 28;

using Dataset = std::unique_ptr<void, decltype(&GDALClose)>;

/// Keeps GDAL from printing, and gives it a folder in memory. Only the drivers that are needed are
/// registered: others would let a file name further files, or hosts.
class GdalScope {
public:
    GdalScope() : folder_(fmt::format("/vsimem/gpufluid{}", static_cast<const void*>(this))) {
        [[maybe_unused]] static const bool isRegistered =
            (GDALRegister_AAIGrid(), GDALRegister_GTiff(), GDALRegister_PNG(), true);
        CPLPushErrorHandler(CPLQuietErrorHandler);
        CPLErrorReset();
    }
    GdalScope(const GdalScope&) = delete;
    GdalScope& operator=(const GdalScope&) = delete;
    ~GdalScope() {
        VSIRmdirRecursive(folder_.c_str());
        CPLPopErrorHandler();
    }

    [[nodiscard]] std::string pathOf(const std::string& name) const { return folder_ + '/' + name; }

    /// The bytes must outlive this.
    [[nodiscard]] std::string lend(const std::string& name, std::string& bytes) const {
        VSIFCloseL(VSIFileFromMemBuffer(pathOf(name).c_str(), reinterpret_cast<GByte*>(bytes.data()),
                                        bytes.size(), FALSE));
        return pathOf(name);
    }

private:
    std::string folder_;
};

/// An ASCII grid as GDAL takes it: without a title, with decimal points, and with blanks between numbers.
/// GDAL reads any word as 0, so what follows the header is checked here.
std::string plainGrid(const std::filesystem::path& path) {
    const std::string text = decodeText(readBytes(path));
    std::string plain;
    double columns = 0, rows = 0, values = 0;
    int number = 0;
    for (std::string_view rest = text; !rest.empty();) {
        std::string line = lowerCase(trim(takeUntil(rest, "\n")));
        ++number;
        std::ranges::replace(
            line, ',',
            line.find_first_of("; \t") == std::string::npos || line.find('.') != std::string::npos ? ' '
                                                                                                   : '.');
        std::ranges::replace_if(
            line, [](char letter) { return letter == ';' || letter == '\t' || letter == '"'; }, ' ');
        std::string_view words = trim(line);
        const std::string_view key = takeUntil(words, " ");
        if (std::ranges::any_of(std::array{"ncols", "nrows", "xll", "yll", "cellsize", "dx", "dy", "nodata"},
                                [&](const char* start) { return key.starts_with(start); })) {
            if (key == "ncols" || key == "nrows")
                (key == "ncols" ? columns : rows) = parseNumber(trim(words)).value_or(0);
        } else if (plain.empty() || key.empty()) {
            continue;
        } else {
            for (words = trim(line); !words.empty(); words = trim(words), ++values)
                if (const std::string_view word = takeUntil(words, " "); !parseNumber(word))
                    throw InputError(fmt::format("{}:{}", utf8(path), number),
                                     fmt::format("'{:.40}' is not a height", word));
        }
        plain.append(trim(line)).append("\n");
    }
    if (!(columns >= 1 && rows >= 1))
        throw InputError(utf8(path), "this is no ESRI ASCII grid: it needs positive ncols and nrows");
    if (values != columns * rows)
        throw InputError(utf8(path),
                         fmt::format("its header promises {:.0f} x {:.0f} heights, but it has {:.0f}{}",
                                     columns, rows, values,
                                     values < columns * rows ? ": the file is truncated" : ""));
    return plain;
}

/// The lengths of a degree on the WGS 84 ellipsoid.
Vec3 metresPerDegree(double latitude) {
    constexpr double radius = 6378137, squaredEccentricity = 6.69437999014e-3,
                     degree = std::numbers::pi / 180;
    const double squeeze = 1 - squaredEccentricity * std::pow(std::sin(latitude * degree), 2);
    return radius * degree / std::sqrt(squeeze) *
           Vec3{std::cos(latitude * degree), (1 - squaredEccentricity) / squeeze};
}

/// Without a coordinate system, a map that is many times as high as it is wide is in degrees.
bool looksLikeDegrees(const Raster& raster) {
    float lowest = HUGE_VALF, highest = -HUGE_VALF;
    for (const float value : raster.values)
        if (!std::isinf(value)) lowest = std::min(lowest, value), highest = std::max(highest, value);
    const double width = std::max(raster.columns * raster.cellSize.x, raster.rows * raster.cellSize.y);
    return raster.isPlaced && raster.cellSize.y < 0.1 && std::abs(raster.corner.x) <= 360 &&
           std::abs(raster.corner.y) <= 90 && highest - lowest > 20 * width;
}

void readUnits(GDALDatasetH dataset, MapUnits units, const std::string& place, Raster& raster) {
    OGRSpatialReferenceH system = GDALGetSpatialRef(dataset);
    if (system != nullptr) raster.system = GDALGetProjectionRef(dataset);
    const bool isInDegrees = units != MapUnits::automatic ? units == MapUnits::degrees
                             : system != nullptr          ? OSRIsGeographic(system) != 0
                                                          : looksLikeDegrees(raster);
    if (isInDegrees) {
        const double latitude = raster.corner.y + raster.rows * raster.cellSize.y / 2;
        if (std::abs(latitude) > 89)
            throw InputError(
                place, fmt::format("its latitude would be {:.6g} degrees; are its units metres?", latitude));
        raster.metresPerUnit = metresPerDegree(latitude);
    } else if (system != nullptr && units == MapUnits::automatic) {
        raster.metresPerUnit = OSRGetLinearUnits(system, nullptr) * Vec3{1, 1};
    }
}

void readHeights(GDALRasterBandH band, bool startsInTheNorth, const std::string& place, Raster& raster) {
    int hasNoData = 0;
    const double noData = GDALGetRasterNoDataValue(band, &hasNoData);
    const double scale = GDALGetRasterScale(band, nullptr), offset = GDALGetRasterOffset(band, nullptr);
    std::vector<double> line(static_cast<size_t>(raster.columns));
    for (int row = 0; row < raster.rows; ++row) {
        if (GDALRasterIO(band, GF_Read, 0, row, raster.columns, 1, line.data(), raster.columns, 1,
                         GDT_Float64, 0, 0) != CE_None)
            throw InputError(
                place, fmt::format("the file is truncated or damaged at row {} of {}", row + 1, raster.rows));
        for (size_t column = 0; column < line.size(); ++column) {
            const double value = line[column];
            const bool isMissing =
                hasNoData != 0 && (std::isnan(noData) ? std::isnan(value)
                                                      : std::abs(value - noData) <= 1e-6 * std::abs(noData));
            if (!isMissing && !(std::abs(value) < 1e6))
                throw InputError(place, fmt::format("the height in row {}, column {} is {}; mark missing "
                                                    "heights with the file's no-data value",
                                                    row + 1, column + 1,
                                                    std::isnan(value) ? "NaN" : fmt::format("{:g}", value)));
            raster.values.push_back(isMissing ? HUGE_VALF : static_cast<float>(scale * value + offset));
        }
    }
    for (int row = 0; row < raster.rows / 2 && startsInTheNorth; ++row) {
        const auto start = [&](int index) { return raster.values.begin() + int64_t{index} * raster.columns; };
        std::swap_ranges(start(row), start(row + 1), start(raster.rows - 1 - row));
    }
    if (std::ranges::all_of(raster.values, [](float value) { return std::isinf(value); }))
        throw InputError(place, "every cell is no-data, so there is no terrain");
}

} // namespace

Raster readRaster(const std::filesystem::path& path, MapUnits units) {
    requireFile(path);
    const std::string place = utf8(path);
    std::string grid, system;
    const GdalScope gdal;
    const std::array<const char*, 3> images{"GTiff", "PNG", nullptr};
    Dataset dataset(GDALOpenEx(utf8(absolute(path)).c_str(), GDAL_OF_RASTER, images.data(), nullptr, nullptr),
                    GDALClose);
    const std::string extension = lowerCase(utf8(path.extension()));
    if (!dataset && !extension.starts_with(".tif") && extension != ".png") {
        grid = plainGrid(path);
        if (const auto beside = std::filesystem::path(path).replace_extension(".prj");
            is_regular_file(beside))
            (void)gdal.lend("grid.prj", system = decodeText(readBytes(beside)));
        const std::array<const char*, 2> options{"DATATYPE=Float64", nullptr};
        dataset.reset(GDALOpenEx(gdal.lend("grid.asc", grid).c_str(), GDAL_OF_RASTER, nullptr, options.data(),
                                 nullptr));
    }
    if (!dataset || GDALGetRasterCount(dataset.get()) == 0)
        throw InputError(place, "it is truncated or damaged, or not an ESRI ASCII grid, a GeoTIFF or a PNG");

    Raster raster{GDALGetRasterXSize(dataset.get()), GDALGetRasterYSize(dataset.get())};
    if (static_cast<double>(raster.columns) * raster.rows > mostRasterCells || raster.columns > 1 << 24)
        throw InputError(place, fmt::format("it has {} x {} cells, and the limit is {:.0f} in all",
                                            raster.columns, raster.rows, mostRasterCells));
    std::array<double, 6> transform{};
    raster.isPlaced = GDALGetGeoTransform(dataset.get(), transform.data()) == CE_None;
    if (raster.isPlaced) {
        if (transform[2] != 0 || transform[4] != 0 || !(transform[1] > 0 && std::abs(transform[5]) > 0) ||
            !std::isfinite(transform[0] + transform[1] + transform[3] + transform[5]))
            throw InputError(
                place, "its cells have no size, or are turned or mirrored; warp it so that north is up");
        raster.cellSize = {transform[1], std::abs(transform[5])};
        raster.corner = {transform[0], transform[3] + std::min(raster.rows * transform[5], 0.0)};
    }
    readHeights(GDALGetRasterBand(dataset.get(), 1), !raster.isPlaced || transform[5] < 0, place, raster);
    readUnits(dataset.get(), units, place, raster);
    return raster;
}

void writeGeoTiff(const std::filesystem::path& path, const Raster& raster) {
    constexpr float noData = -9999;
    const GdalScope gdal;
    const std::string file = gdal.pathOf("map.tif");
    const std::array<const char*, 2> options{"COMPRESS=DEFLATE", nullptr};
    Dataset dataset(GDALCreate(GDALGetDriverByName("GTiff"), file.c_str(), raster.columns, raster.rows, 1,
                               GDT_Float32, options.data()),
                    GDALClose);
    std::array transform{
        raster.corner.x,   raster.cellSize.x, 0.0, raster.corner.y + raster.rows * raster.cellSize.y, 0.0,
        -raster.cellSize.y};
    bool isWritten = dataset && GDALSetGeoTransform(dataset.get(), transform.data()) == CE_None &&
                     GDALSetProjection(dataset.get(), raster.system.c_str()) == CE_None &&
                     GDALSetRasterNoDataValue(GDALGetRasterBand(dataset.get(), 1), noData) == CE_None;
    std::vector<float> line(static_cast<size_t>(raster.columns));
    for (int row = 0; row < raster.rows && isWritten; ++row) {
        const auto first = raster.values.begin() + int64_t{raster.rows - 1 - row} * raster.columns;
        std::replace_copy(first, first + raster.columns, line.begin(), HUGE_VALF, noData);
        isWritten = GDALRasterIO(GDALGetRasterBand(dataset.get(), 1), GF_Write, 0, row, raster.columns, 1,
                                 line.data(), raster.columns, 1, GDT_Float32, 0, 0) == CE_None;
    }
    dataset.reset();
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(file.c_str(), &size, FALSE);
    if (!isWritten || bytes == nullptr)
        throw std::runtime_error("cannot write " + utf8(path) + ": " + CPLGetLastErrorMsg());
    replaceFile(path, {reinterpret_cast<const char*>(bytes), static_cast<size_t>(size)});
}

} // namespace gpufluid::io
