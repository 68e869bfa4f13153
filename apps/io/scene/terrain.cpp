// [terrain]: the bed of shallow water, and the domain that its file gives.
#include "io/raster_crests.hpp"
#include "io/scene/parts.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace gpufluid::io {
namespace {

/// Leaves the scene's domain where the file is, but for what [domain] says itself.
void placeDomain(const Setting& domain, Raster& file, Scene& scene) {
    LatticeOptions& options = scene.domain;
    if (!file.isPlaced) { // an image is as large as it is said to be
        const Vec3 size = domain["size"].vector(2, Range::positive, Vec3{});
        const double cell = domain["cell_size"].number(Range::positive, 1);
        file.cellSize = domain["size"] ? Vec3{size.x / file.columns, size.y / file.rows} : Vec3{cell, cell};
        if (!domain["size"] && !domain["cell_size"])
            scene.warnings.push_back(domain["cell_size"].message(
                "is missing, and the terrain's file has none, so a pixel is taken as 1 m"));
    }
    const Vec3 cell = file.cellMetres();
    options.cellSize =
        domain["cell_size"].number(Range::positive, cell.x == cell.y ? cell.x : std::sqrt(cell.x * cell.y));
    const auto whole = [&](double metres) {
        return options.cellSize * std::max(std::round(metres / options.cellSize), 1.0);
    };
    options.size = domain["size"].vector(2, Range::positive,
                                         Vec3{whole(file.columns * cell.x), whole(file.rows * cell.y)});

    const bool isInMetres = file.isPlaced && file.metresPerUnit == Vec3{1, 1};
    Vec3 corner = isInMetres ? file.corner : Vec3{};
    options.origin = domain["origin"].vector(2, Range::any, corner);
    if (!domain["size"] || !file.isPlaced) corner = options.origin;
    scene.terrain->fileCorner = corner;
}

void readTerrainFile(const Setting& root, Scene& scene) {
    const Setting terrain = root["terrain"], setting = terrain["file"];
    if (!setting) return;
    const MapUnits units = terrain["units"].option<MapUnits>({"auto", "metres", "degrees"});
    const std::filesystem::path path = findFile(setting, scene);
    scene.terrain->file = blameFile(setting, [&] { return readRaster(path, units); });
    placeDomain(root["domain"], *scene.terrain->file, scene);
}

/// Where so many of the scene's cells lie on its terrain's file.
Resampling resamplingOf(const Scene& scene, int columns, int rows) {
    const Vec3 cell = scene.terrain->file->cellMetres(),
               shift = scene.domain.origin - scene.terrain->fileCorner;
    return {columns,
            rows,
            {shift.x / cell.x, shift.y / cell.y},
            {scene.domain.cellSize / cell.x, scene.domain.cellSize / cell.y}};
}

Crests crestsOf(const Scene& scene, int columns, int rows) {
    constexpr double lowestDike = 0.5; // m
    if (!scene.terrain->file) return {};
    return findCrests(*scene.terrain->file, resamplingOf(scene, columns, rows),
                      lowestDike / scene.terrain->scale);
}

/// Finds the crests while the scene is read, so that it can warn of those that are lost. That happens only on
/// cells that are too few to be a burden: finer ones wait until the solver has shown that they fit.
std::optional<Crests> earlyCrests(const Setting& root, Scene& scene) {
    const std::optional<Raster>& file = scene.terrain->file;
    const double cell = scene.domain.cellSize;
    const double columns = std::round(scene.domain.size.x / cell),
                 rows = std::round(scene.domain.size.y / cell);
    if (!file || columns * rows < 1 || columns * rows > 4.0 * file->columns * file->rows) return std::nullopt;
    Crests crests = crestsOf(scene, static_cast<int>(columns), static_cast<int>(rows));
    if (crests.lost.empty()) return crests;
    const Crests::Cell worst = std::ranges::max(crests.lost, {}, &Crests::Cell::missed);
    scene.warnings.push_back(root["domain"]["cell_size"].message(
        fmt::format("is too coarse to keep both a crest of the terrain and the channel beside it. The crest "
                    "is lost in {} "
                    "place{}, by as much as {:.3g} m near ({:.10g}, {:.10g}) m, so water may cross it there. "
                    "Use smaller cells",
                    crests.lost.size(), crests.lost.size() == 1 ? "" : "s",
                    scene.terrain->scale * worst.missed, scene.domain.origin.x + (worst.column + 0.5) * cell,
                    scene.domain.origin.y + (worst.row + 0.5) * cell)));
    return crests;
}

/// A height for each cell of some rows. It is made only once the solver has shown that so many cells fit.
std::vector<float> bedOf(const Scene& scene, const gf_lattice_info& lattice, int firstRow, int rows,
                         const Crests& crests = {}) {
    const SceneTerrain& terrain = *scene.terrain;
    const int columns = lattice.cells[0];
    const auto heightOf = [&](int column, int row, double relief) {
        const Vec3 at = lattice.cell_size * Vec3{column + 0.5, row + 0.5};
        return static_cast<float>(terrain.height + dot(terrain.slope, at) + terrain.scale * relief);
    };
    const Resampling grid = terrain.file ? resamplingOf(scene, columns, lattice.cells[1]) : Resampling{};
    std::vector<float> bed;
    for (int row = firstRow; row < firstRow + rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const Vec3 centre = grid.centreOf(column, row);
            bed.push_back(heightOf(column, row, terrain.file ? terrain.file->at(centre.x, centre.y) : 0));
        }
    }
    for (const Crests::Cell& cell : crests.kept)
        if (cell.row >= firstRow && cell.row < firstRow + rows)
            bed[static_cast<size_t>(cell.row - firstRow) * columns + cell.column] =
                heightOf(cell.column, cell.row, cell.height);
    return bed;
}

/// In any row, so that all ranks come to the same answer.
bool hasGround(const Scene& scene, const gf_lattice_info& lattice) {
    for (int row = 0; row < lattice.cells[1]; ++row)
        if (!std::ranges::all_of(bedOf(scene, lattice, row, 1),
                                 [](float height) { return std::isinf(height); }))
            return true;
    return false;
}

} // namespace

void readTerrain(const Setting& root, Scene& scene) {
    const Setting table = root["terrain"];
    SceneTerrain& terrain = scene.terrain.emplace();
    terrain.height = table["height"].number(Range::any, 0);
    terrain.scale = table["scale"].number(Range::positive, 1);
    terrain.slope = table["slope"].vector(2, Range::any, Vec3{});
    readTerrainFile(root, scene);
    scene.preparations.emplace_back([place = table.place(),
                                     early = earlyCrests(root, scene)](Solver& solver, const Scene& whole) {
        const gf_lattice_info lattice = solver.latticeInfo();
        if (!hasGround(whole, lattice))
            throw InputError(
                place,
                fmt::format(
                    "the domain lies where the terrain has no data; the file starts at ({:.10g}, {:.10g}) m",
                    whole.terrain->fileCorner.x, whole.terrain->fileCorner.y));
        const gf_share_info own = solver.share();
        const Crests crests = early ? *early : crestsOf(whole, lattice.cells[0], lattice.cells[1]);
        solver.write(Field::bed, bedOf(whole, lattice, own.first[1], own.cells[1], crests));
    });
}

Raster SceneTerrain::mapOf(const gf_lattice_info& lattice) const {
    Raster map{lattice.cells[0],
               lattice.cells[1],
               {},
               true,
               toVec3(lattice.origin),
               {lattice.cell_size, lattice.cell_size}};
    if (!file || !file->isPlaced) return map;
    for (int axis = 0; axis < 2; ++axis) {
        map.corner[axis] =
            file->corner[axis] + (map.corner[axis] - fileCorner[axis]) / file->metresPerUnit[axis];
        map.cellSize[axis] /= file->metresPerUnit[axis];
    }
    map.system = file->system;
    return map;
}

} // namespace gpufluid::io
