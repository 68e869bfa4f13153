// Runs the passes over tiles of kernels/shallow_water/sheet.hpp.
#pragma once

#include "backends/launch.hpp"
#include "kernels/shallow_water/sheet.hpp"

namespace gf {

/// Calls visit(row) for each row of tiles, on the host's threads.
template <class Visit>
void forEachTileRow(const Backend& backend, const Sheet& sheet, const Visit& visit) {
    const int64_t rows = sheet.tileCount().y;
    const int64_t jobs =
        clamp<int64_t>(sheet.grid.cellCount() / 4096, 1, min<int64_t>(rows, 16 * int64_t{backend.threads()}));
    backend.runJobs(static_cast<int>(jobs), [&](int job) {
        for (int64_t row = rows * job / jobs; row < rows * (job + 1) / jobs; ++row)
            visit(static_cast<int>(row));
    });
}

template <class Pass>
void launchOverTilesOnHost(const Backend& backend, const Pass& pass) {
    const Int3 size = pass.sheet.grid.size;
    forEachTileRow(backend, pass.sheet, [&](int row) {
        const Pass local = pass;
        for (Int3 first{0, row * Tile::height, 0}; first.x < size.x; first.x += Tile::width) {
            if (!local.selects(local.sheet.tileOf(first))) continue;
            for (int y = first.y; y < min(first.y + Tile::height, size.y); ++y)
                for (int x = first.x; x < min(first.x + Tile::width, size.x); ++x) local.visit({x, y, 0});
        }
    });
}

/// For CUDA, a .cu file must name EachCellOfTiles<Pass>.
template <class Pass>
void launchOverTiles(Backend& backend, const Pass& pass) {
#if GF_WITH_CUDA
    if (backend.isCuda()) return launchOnCuda(backend, pass.sheet.grid.size, EachCellOfTiles<Pass>{pass});
#endif
    launchOverTilesOnHost(backend, pass);
}

} // namespace gf
