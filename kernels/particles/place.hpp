// A particle's position, with the precision of two floats.
#pragma once

#include "kernels/math/vector.hpp"

namespace gf {

/// Far from the domain's corner, one float would round away much of a small move. What it cannot hold is kept
/// for the next (Knuth's two-sum).
struct Place {
    Float3 rounded, rest;

    static Place of(Double3 point) {
        // Not as the point less its rounded value, which GCC's vectoriser takes to be 0.
        const Double3 whole = floor(point);
        return Place{whole.as<float>(), {}}.movedBy((point - whole).as<float>());
    }
    [[nodiscard]] Double3 exact() const { return rounded.as<double>() + rest.as<double>(); }

    [[nodiscard]] GF_KERNEL Place movedBy(Float3 shift) const {
        const Float3 wanted = shift + rest, sum = rounded + wanted, taken = sum - rounded;
        return {sum, (rounded - (sum - taken)) + (wanted - taken)};
    }

    GF_KERNEL void set(int axis, float value) {
        rounded.set(axis, value);
        rest.set(axis, 0);
    }
};

} // namespace gf
