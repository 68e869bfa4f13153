// Runs a kernel that works on packs (kernels/math/pack.hpp): in SIMD lanes on the CPU, in FP32 on CUDA and in
// FP64 on the reference.
//
// Such a kernel has `template <class Real> void operator()(Int3 first, Pack<Real>) const`. The last pack of a
// row runs on into the row's padding. A vectorised source names the kernel with GF_VECTOR_KERNEL, and a .cu
// file names OneLane<Kernel, float>.
#pragma once

#include "backends/cpu/instruction_set.hpp"
#include "backends/launch.hpp"
#include "kernels/math/pack.hpp"

namespace gf {

template <class Kernel, class Real>
struct OneLane {
    Kernel kernel;

    GF_KERNEL void operator()(Int3 cell) const { kernel(cell, Pack<Real>{}); }
};

/// Runs those of the widest packs whose numbers are in [first, end). Defined in cpu/pack.hpp.
GF_DECLARE_PER_ISA(template <class Kernel>
                   void runPacks(const Kernel& kernel, Int3 extent, int64_t first, int64_t end))

template <class Kernel>
void launchPackedOnCpu(const Backend& backend, Int3 extent, const Kernel& kernel, Work work) {
    static const auto run = GF_PICK_ISA(runPacks<Kernel>);
    const int64_t packs = product({divideUp(extent.x, widestPack), extent.y, extent.z});
    if (packs == 0) return;
    // Light work is the same for every pack, and a thread that keeps its share finds it in its cache.
    const int64_t jobs = work == Work::heavy ? clamp<int64_t>(packs / 8, 1, 8 * int64_t{backend.threads()})
                                             : clamp<int64_t>(packs / 256, 1, backend.threads());
    backend.runJobs(static_cast<int>(jobs),
                    [&](int job) { run(kernel, extent, packs * job / jobs, packs * (job + 1) / jobs); });
}

template <class Kernel>
void launchPacked(Backend& backend, Int3 extent, const Kernel& kernel, Work work = Work::light) {
#if GF_WITH_CUDA
    if (backend.isCuda()) return launchOnCuda(backend, extent, OneLane<Kernel, float>{kernel});
#endif
    if (backend.kind() == GF_BACKEND_REFERENCE)
        return launchOnHost(backend, extent, OneLane<Kernel, double>{kernel}, work);
    launchPackedOnCpu(backend, extent, kernel, work);
}

} // namespace gf
