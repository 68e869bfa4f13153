// Runs the sparse passes of kernels/free_surface/cells.hpp.
#pragma once

#include "backends/launch.hpp"
#include "kernels/free_surface/cells.hpp"

namespace gf {

/// Calls visit(first cell, its index, tally) for each row, on the host's threads.
template <class Visit>
void forEachRow(const Backend& backend, const Grid& grid, Ledger& ledger, const Visit& visit) {
    // The liquid is in a few of the rows, so each thread needs several jobs for its share to even out.
    const int64_t rows = int64_t{grid.size.y} * grid.size.z;
    const int64_t jobs =
        clamp<int64_t>(grid.cellCount() / 8192, 1, min<int64_t>(rows, 16 * int64_t{backend.threads()}));
    backend.runJobs(static_cast<int>(jobs), [&](int job) {
        Tally tally{};
        const int64_t first = rows * job / jobs;
        Int3 cell = cellOfIndex(first * grid.size.x, grid.size);
        for (int64_t row = first, end = rows * (job + 1) / jobs; row < end; ++row) {
            visit(cell, row * grid.size.x, tally);
            cell = cell.y + 1 < grid.size.y ? Int3{0, cell.y + 1, cell.z} : Int3{0, 0, cell.z + 1};
        }
        tally.addTo(ledger.total);
    });
}

/// Tests eight cells at once, so that those which need nothing cost next to nothing.
template <class Pass>
void launchSparseOnHost(const Backend& backend, const Grid& grid, Ledger* ledger, const Pass& pass) {
    static_assert(std::endian::native == std::endian::little);
    forEachRow(backend, grid, *ledger, [&](Int3 row, int64_t first, Tally& tally) {
        for (int start = 0, width = grid.size.x; start < width; start += 8) {
            auto selected = pass.template selects<uint64_t>({start, row.y, row.z}, first + start);
            for (int x = start; selected != 0 && x < width; ++x, selected >>= 8U)
                if ((selected & 0xFFU) != 0) pass.visit({x, row.y, row.z}, first + x, tally);
        }
    });
}

/// For CUDA, a .cu file must name EachCell<Pass>.
template <class Pass>
void launchSparse(Backend& backend, const Grid& grid, Ledger* ledger, const Pass& pass) {
#if GF_WITH_CUDA
    if (backend.isCuda()) return launchOnCuda(backend, grid.size, EachCell<Pass>{pass, grid.size, ledger});
#endif
    launchSparseOnHost(backend, grid, ledger, pass);
}

} // namespace gf
