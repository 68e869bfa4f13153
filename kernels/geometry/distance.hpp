// How far a point is from a shape.
#pragma once

#include "kernels/geometry/shape.hpp"

namespace gf {

struct Nearness {
    float distance; ///< Negative within a solid.
    Float3 away;    ///< The unit direction in which it grows.
};

/// In the shape's axes, for any shape but a mesh.
GF_KERNEL Nearness nearestOnPrimitive(const Shape& shape, Float3 point) {
    const auto unit = [](Float3 vector) {
        return length(vector) > 0 ? vector / length(vector) : Float3{1, 0, 0};
    };
    if (shape.kind == ShapeKind::sphere || shape.kind == ShapeKind::capsule) {
        point.z -= clamp(point.z, -shape.half.z, shape.half.z);
        return {length(point) - shape.radius, unit(point)};
    }
    // How far beyond each pair of sides it is, and which way those face. A cylinder's mantle is one such
    // pair.
    const bool isBox = shape.kind == ShapeKind::box;
    const Float3 radial{point.x, point.y, 0};
    const Float3 beyond = isBox ? abs(point) - shape.half
                                : Float3{length(radial) - shape.radius, -1e30F, abs(point.z) - shape.half.z};
    const Float3 signs{::copysignf(1, point.x), ::copysignf(1, point.y), ::copysignf(1, point.z)};
    Float3 weights = max(beyond, Float3{});
    const float outside = length(weights), depth = max(beyond.x, max(beyond.y, beyond.z));
    if (outside == 0) weights = Float3::along(depth == beyond.x ? 0 : depth == beyond.y ? 1 : 2);
    Float3 away = weights * signs;
    if (!isBox) away = weights.x * unit(radial) + Float3::along(2, away.z);
    return {outside > 0 ? outside : depth, unit(away)};
}

} // namespace gf
