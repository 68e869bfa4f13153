// Grain for ground, foam and clouds.
#pragma once

#include "kernels/render/ray.hpp"

namespace gf::render {

/// Smooth noise from 0 to 1, which varies over a distance of 1 in x and y.
GF_SHARED float noiseAt(Float3 point) {
    const Float3 low = floor(point);
    const auto at = [&](int x, int y) {
        const uint64_t corner = uint64_t(uint32_t(int(low.x) + x)) << 32U | uint32_t(int(low.y) + y);
        return 0x1p-24F * float(uint32_t(scramble(corner) >> 40U));
    };
    const float across = smoothStep(0, 1, point.x - low.x);
    return mix(mix(at(0, 0), at(1, 0), across), mix(at(0, 1), at(1, 1), across),
               smoothStep(0, 1, point.y - low.y));
}

} // namespace gf::render
