// launchPacked for the hot stencils of a staggered grid. On the CPU a row goes to one thread, and its inner
// packs (see Layout::isInner) through a copy of the kernel that is compiled for them.
//
// Such a kernel has a member `apertures`; or else isInner(cell), for a whole one of the widest packs, and
// forEachLayout(visit). A vectorised source names it with GF_ROW_KERNEL.
#pragma once

#include "backends/packed.hpp"

namespace gf {

/// Runs the rows in [first, end), which count along y and then z. Defined in cpu/rows.hpp.
GF_DECLARE_PER_ISA(template <class Kernel>
                   void runRows(const Kernel& kernel, Int3 extent, int64_t first, int64_t end))

/// Shares the rows of a grid among the host's threads: run(first, end).
template <class Run>
void shareRows(const Backend& backend, Int3 extent, const Run& run) {
    const int64_t rows = int64_t{extent.y} * extent.z;
    const int64_t jobs =
        clamp<int64_t>(rows * paddedToPacks(extent.x) / 4096, 1, min<int64_t>(backend.threads(), rows));
    backend.runJobs(static_cast<int>(jobs),
                    [&](int job) { run(rows * job / jobs, rows * (job + 1) / jobs); });
}

template <class Kernel>
void launchRows(Backend& backend, Int3 extent, const Kernel& kernel) {
#if GF_WITH_CUDA
    if (backend.isCuda()) return launchOnCuda(backend, extent, OneLane<Kernel, float>{kernel});
#endif
    if (backend.kind() == GF_BACKEND_REFERENCE)
        return launchOnHost(backend, extent, OneLane<Kernel, double>{kernel}, Work::light);
    static const auto run = GF_PICK_ISA(runRows<Kernel>);
    shareRows(backend, extent, [&](int64_t first, int64_t end) { run(kernel, extent, first, end); });
}

} // namespace gf
