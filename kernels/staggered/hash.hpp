#pragma once

#include "kernels/math/atomic.hpp"
#include "kernels/staggered/layout.hpp"

namespace gf::staggered {

/// Sums a hash of each element and its place, which does not depend on the order. One thread per row.
struct HashArray {
    Layout layout;
    const float* values;
    uint64_t salt; ///< Tells arrays apart.
    uint64_t* sum;

    GF_KERNEL void operator()(Int3 row) const {
        uint64_t hash = scramble(scramble(salt) + static_cast<uint64_t>(linearIndex(row, layout.grid.size)));
        for (Int3 cell = row; cell.x < layout.grid.size.x; ++cell.x)
            hash = scramble(hash + 1 + bitsOfFloat(values[layout.at(cell)]));
        addAtomically(*sum, hash);
    }
};

} // namespace gf::staggered
