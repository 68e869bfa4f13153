// Rays, in cells from the domain's lowest corner, and the lens that they start from.
#pragma once

#include "kernels/math/vector.hpp"

namespace gf::render {

/// How far a ray goes that meets nothing.
constexpr float nowhere = 1e30F;

template <class T>
GF_KERNEL Vector<T> unit(Vector<T> vector) {
    return (T(1) / sqrt(max(dot(vector, vector), T(1e-30)))) * vector;
}

GF_KERNEL float smoothStep(float low, float high, float value) {
    const float share = clamp((value - low) / (high - low), 0.0F, 1.0F);
    return share * share * (3 - 2 * share);
}

/// A stretch of a ray, as distances along it.
struct Span {
    float from, to;

    [[nodiscard]] GF_KERNEL bool isEmpty() const { return !(from <= to); }
};

struct Ray {
    Float3 origin;
    Float3 direction; ///< Of length 1.
    Float3 inverse;   ///< Of each of its components.

    static GF_KERNEL Ray along(Float3 origin, Float3 direction) {
        const auto invert = [](float value) { return 1 / ::copysignf(max(abs(value), 1e-12F), value); };
        return {origin, direction, Float3{invert(direction.x), invert(direction.y), invert(direction.z)}};
    }

    [[nodiscard]] GF_KERNEL Float3 at(float distance) const { return origin + distance * direction; }

    /// Its part within a box, up to `reach`.
    [[nodiscard]] GF_KERNEL Span within(const Bounds<float>& box, float reach) const {
        const Float3 toLow = (box.low - origin) * inverse, toHigh = (box.high - origin) * inverse;
        const Float3 enters = min(toLow, toHigh), leaves = max(toLow, toHigh);
        return {max(max(enters.x, enters.y), max(enters.z, 0.0F)),
                min(min(leaves.x, leaves.y), min(leaves.z, reach))};
    }
};

/// The outward normal of the side of a box that is nearest to a point.
GF_KERNEL Float3 sideNormal(const Bounds<float>& box, Float3 point) {
    const Float3 arm = point - box.centre();
    const Float3 beyond = abs(arm) - 0.5F * box.size();
    const int axis = beyond.x >= max(beyond.y, beyond.z) ? 0 : beyond.y >= beyond.z ? 1 : 2;
    return Float3::along(axis, ::copysignf(1, arm[axis]));
}

/// Where a ray meets something.
struct Meeting {
    float distance = nowhere;
    Float3 normal{};
};

/// A camera for an image of one shape.
template <class T>
struct Lens {
    Vector<T> position, forward;
    Vector<T> right, down; ///< Across the whole image: at a depth of 1, unless it is orthographic.
    bool isOrthographic;

    // For a point of the image, from 0 to 1 each way. A direction advances by 1 in depth.
    [[nodiscard]] GF_KERNEL Vector<T> originOf(T x, T y) const {
        return isOrthographic ? position + offset(x, y) : position;
    }
    [[nodiscard]] GF_KERNEL Vector<T> directionOf(T x, T y) const {
        return isOrthographic ? forward : forward + offset(x, y);
    }

    [[nodiscard]] GF_KERNEL Vector<T> offset(T x, T y) const {
        return (x - T(0.5)) * right + (y - T(0.5)) * down;
    }
};

} // namespace gf::render
