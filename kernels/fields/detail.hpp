// Writing a velocity into a method that holds more of it than its cells show.
//
// A cell's value is a mean over faces or particles. To replace those by the mean would smooth the flow, so
// each becomes   written + kept * (its own - the cell's before),   and keeps its detail.
#pragma once

#include "kernels/fields/flow.hpp"

namespace gf {

/// Whether two velocities differ by more than the way to SI and back can round them.
GF_KERNEL bool differ(Float3 before, Float3 written) {
    constexpr float rounding = 5e-7F;
    return !(length(written - before) <= rounding * length(written));
}

/// The share of a cell's detail that is kept: as much as of the differences from its neighbours. That is all
/// if something was added to the field, its factor if it was scaled, and none if it was filled with one value
/// or had diverged. The boxes are the same.
GF_KERNEL float keptDetail(const FlowBox& before, const FlowBox& written, Int3 cell) {
    float shared = 0, squares = 0;
    GF_UNROLL
    for (int face = 0; face < faceCount; ++face) {
        const Int3 other = cell + Int3::along(face / 2, 2 * (face % 2) - 1);
        if (!before.box.contains(other)) continue;
        const Float3 was = before.at(other).velocity - before.at(cell).velocity;
        shared += dot(was, written.at(other).velocity - written.at(cell).velocity);
        squares += dot(was, was);
    }
    const float kept = shared / squares;
    return kept > 0 ? min(kept, 1.0F) : 0;
}

} // namespace gf
