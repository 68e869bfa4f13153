// A plane through the domain, painted with a field and with arrows. A 2D flow is drawn on it whole.
#pragma once

#include "kernels/render/optics.hpp"
#include "kernels/render/volume.hpp"

namespace gf::render {

struct Paint {
    Float3 color;
    bool covers;
};

struct Slice {
    bool isPlane;  ///< Shallow water is painted on its own surface instead.
    bool isFilled; ///< With the field's colours.
    Float3 point, normal;
    Float3 across, along; ///< The axes of the plane.
    Volume field;
    Palette palette;

    Volume velocity; ///< For arrows.
    float arrowSpacing;
    float fullSpeed; ///< m/s, of the longest arrow.

    // Of a 2D flow.
    bool isWhole;
    Volume fill, dye, dyeColor;
    Float3 liquidColor, ownDyeColor;
    float dyeExtinction;

    [[nodiscard]] GF_KERNEL Meeting meet(const Ray& ray, const Bounds<float>& box) const {
        if (!isPlane) return {};
        const float approach = dot(ray.direction, normal);
        const float distance = dot(point - ray.origin, normal) / approach;
        const Float3 beyond = abs(ray.at(distance) - box.centre()) - 0.5F * box.size();
        if (!(distance > 0 && max(beyond.x, max(beyond.y, beyond.z)) < 1e-2F)) return {};
        return {distance, approach > 0 ? -normal : normal};
    }

    [[nodiscard]] GF_SHARED Paint paintAt(Float3 place) const {
        const Float3 empty{0.012F, 0.014F, 0.022F};
        if (fill.exists() && fill(place) < 0.5F) return {3.0F * empty, true};
        Paint paint{fill.exists() ? liquidColor : empty, isFilled || isWhole};
        if (isFilled) paint.color = fromDisplay(palette(field(place)));
        if (const float density = dye.exists() ? dye(place) : 0; density > 0) {
            const Float3 color =
                dyeColor.exists() ? fromDisplay(dyeColor.vectorAt(place) / density) : ownDyeColor;
            paint.color = mix(color, paint.color, transmittance(dyeExtinction * density));
        }
        if (!velocity.exists()) return paint;
        const auto nearestNode = [&](Float3 axis) {
            const float offset = dot(place - point, axis);
            return (arrowSpacing * floor(offset / arrowSpacing + 0.5F) - offset) * axis;
        };
        const Float3 node = place + nearestNode(across) + nearestNode(along);
        if (!isOnArrow(place, node)) return paint;
        if (!isFilled) return {fromDisplay(palette(field(node))), true};
        return {Float3::all(paint.color.y > 0.4F ? 0.02F : 0.9F), true};
    }

    [[nodiscard]] GF_KERNEL bool isOnArrow(Float3 place, Float3 node) const {
        Float3 flow = velocity.vectorAt(node);
        flow -= dot(flow, normal) * normal;
        const float size = arrowSpacing * min(length(flow) / fullSpeed, 1.0F);
        const Float3 heading = unit(flow);
        const float forward = dot(place - node, heading),
                    aside = abs(dot(place - node, cross(normal, heading)));
        const float toTip = 0.45F * size - forward;
        return toTip > 0 && toTip < 0.9F * size &&
               aside < (toTip < 0.36F * size ? 0.45F * toTip : 0.045F * size);
    }
};

} // namespace gf::render
