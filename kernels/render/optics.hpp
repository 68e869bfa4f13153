// What light does at a surface and in a medium, and how it becomes a pixel. Colours are linear, unless they
// are said to be for display.
#pragma once

#include "kernels/render/ray.hpp"

namespace gf::render {

GF_KERNEL Float3 reflected(Float3 direction, Float3 normal) {
    return direction - 2 * dot(direction, normal) * normal;
}

struct Refraction {
    Float3 direction;  ///< Of what passes.
    float reflectance; ///< The share that does not; 1 beyond the critical angle.
};

/// Snell's law, and Fresnel's for unpolarised light. The normal faces the ray, and `ratio` is the refractive
/// index before the surface over that behind it.
GF_KERNEL Refraction refracted(Float3 direction, Float3 normal, float ratio) {
    const float before = -dot(direction, normal);
    const float squaredAfter = 1 - square(ratio) * (1 - square(before));
    if (squaredAfter <= 0) return {direction, 1};
    const float after = sqrt(squaredAfter);
    const float across = (ratio * before - after) / (ratio * before + after);
    const float along = (before - ratio * after) / (before + ratio * after);
    return {ratio * direction + (ratio * before - after) * normal, 0.5F * (square(across) + square(along))};
}

/// Beer and Lambert's law.
GF_KERNEL float transmittance(float opticalDepth) { return ::exp2f(-1.442695F * opticalDepth); }

GF_KERNEL Float3 transmittance(Float3 opticalDepth) {
    return {transmittance(opticalDepth.x), transmittance(opticalDepth.y), transmittance(opticalDepth.z)};
}

/// The transfer function of sRGB. Square roots give its power of 1 / 2.4 to a tenth of a byte's step, for
/// less than a logarithm costs.
GF_KERNEL float toDisplay(float linear) {
    if (linear <= 0.0031308F) return 12.92F * linear;
    const float half = sqrt(linear), quarter = sqrt(half);
    return -0.065227F + 0.200495F * quarter + 1.112072F * half - 0.324850F * half * quarter +
           0.077564F * linear;
}

GF_KERNEL float fromDisplay(float shown) {
    return shown <= 0.04045F ? shown / 12.92F : ::exp2f(2.4F * ::log2f((shown + 0.055F) / 1.055F));
}

GF_KERNEL Float3 fromDisplay(Float3 shown) {
    return {fromDisplay(shown.x), fromDisplay(shown.y), fromDisplay(shown.z)};
}

/// Colours for the values of a field, for display.
struct Palette {
    static constexpr int mostStops = 9;

    Float3 stops[mostStops];
    int count;
    float low, high;

    [[nodiscard]] GF_KERNEL Float3 operator()(float value) const {
        const float place = clamp((value - low) / (high - low), 0.0F, 1.0F) * float(count - 1);
        const int stop = min(int(place), count - 2);
        return mix(stops[stop], stops[stop + 1], place - float(stop));
    }
};

} // namespace gf::render
