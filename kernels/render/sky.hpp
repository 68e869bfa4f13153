// The surroundings: daylight for liquids, and a dark room for what is shown in colours.
#pragma once

#include "kernels/render/noise.hpp"

namespace gf::render {

struct Sky {
    Float3 up, sun;
    Float3 sunlight;
    Float3 lightAbove, lightBelow; ///< On surfaces that face up and down.
    Float3 zenith, horizon, haze;  ///< The haze is below the horizon.
    Float3 floorColor, tileColor;

    [[nodiscard]] GF_KERNEL Float3 ambientOn(Float3 normal) const {
        return mix(lightBelow, lightAbove, 0.5F + 0.5F * dot(normal, up));
    }

    /// As the camera sees it.
    [[nodiscard]] GF_KERNEL Float3 backdrop(Float3 direction) const {
        const float height = dot(direction, up);
        return mix(haze, mix(horizon, zenith, max(height, 0.0F)), smoothStep(-0.6F, 0.1F, height));
    }

    /// As surfaces mirror it: with the sun, and with bright clouds that show their shape.
    [[nodiscard]] GF_SHARED Float3 mirrored(Float3 direction) const {
        const float height = dot(direction, up), offSun = 1 - dot(direction, sun);
        float glare = 60 / square(1 + 250 * offSun) + 3 / square(1 + 12 * offSun);
        if (height > 0) {
            const Float3 level{up.x != 0 ? direction.z : direction.x, up.y != 0 ? direction.z : direction.y,
                               0};
            const float cloud = smoothStep(0.6F, 0.85F, noiseAt((5 / (0.6F + height)) * level));
            glare +=
                (0.25F + 3 * cloud) * smoothStep(0, 0.2F, height) * (1 - smoothStep(0.6F, 0.95F, height));
        }
        return backdrop(direction) + glare * sunlight;
    }
};

} // namespace gf::render
