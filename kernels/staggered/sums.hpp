// Sums over all cells, in an order that does not depend on the threads.
#pragma once

#include "kernels/staggered/layout.hpp"

namespace gf::staggered {

/// Makes the kernels that are queued after an iteration has converged do nothing. Null never does.
struct Gate {
    const int* isDone = nullptr;

    [[nodiscard]] GF_KERNEL bool isShut() const { return isDone != nullptr && *isDone != 0; }
};

/// Where a kernel leaves its terms. On CUDA each cell has a slot. On the host, where one thread goes through
/// a row in order, all its packs share those of the first.
struct Terms {
    static constexpr int mostSums = 5;

    float* slots = nullptr;
    int64_t sumStride = 0;
    int slotsPerRow = 0;
    int slotMask = 0; ///< Of x.

    template <class Real>
    GF_KERNEL void add(int sum, const Layout& layout, Int3 cell, Real values) const {
        float* slot = slots + sum * sumStride +
                      slotsPerRow * (cell.y + int64_t{layout.grid.size.y} * cell.z) + (cell.x & slotMask);
        values = layout.withinRow(cell, values);
        Pack<Real>::store(slot, cell.x > slotMask ? load<Real>(slot) + values : values);
    }
};

/// Adds `fanIn` runs of terms to each other. One call per term of a run (x) and sum (y).
struct FoldTerms {
    static constexpr int fanIn = 64;

    Gate gate;
    const float* terms;
    float* folded;
    int64_t runLength, sumStride;

    template <class Real>
    GF_KERNEL void operator()(Int3 at, Pack<Real> /*pack*/) const {
        if (gate.isShut()) return;
        const int64_t index = at.x + at.y * sumStride;
        Real sum = Real(0);
        for (int run = 0; run < fanIn; ++run) sum = sum + load<Real>(terms + index + run * runLength);
        Pack<Real>::store(folded + index, sum);
    }
};

/// The few terms that folding leaves.
struct Totals {
    const float* terms;
    int64_t sumStride;
    int count;

    [[nodiscard]] GF_KERNEL float operator[](int sum) const {
        float total = 0;
        for (int term = 0; term < count; ++term) total += terms[sum * sumStride + term];
        return total;
    }
};

} // namespace gf::staggered
