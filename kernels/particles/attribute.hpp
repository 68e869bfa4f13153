// What particles of every kind have in common.
#pragma once

#include "kernels/math/vector.hpp"

namespace gf {

/// Numbered as in the API.
enum class Attribute : int32_t { position, velocity, color, age, volume, density, pressure, value };

GF_KERNEL int componentsOf(Attribute attribute) { return attribute <= Attribute::color ? 3 : 1; }

/// Three numbers in [0, 1) for a counter.
GF_KERNEL Float3 randomFractions(uint64_t counter) {
    const uint64_t bits = scramble(counter);
    return 0x1p-21F * Float3{float(bits & 0x1FFFFFU), float(bits >> 21U & 0x1FFFFFU), float(bits >> 43U)};
}

} // namespace gf
