// Where a short segment, start + t * step with t in [0, 1], first meets a shape.
#pragma once

#include "kernels/geometry/shape.hpp"

namespace gf {

struct Hit {
    float t = 2;             ///< Above 1: a miss.
    bool fromInside = false; ///< The segment starts within the shape, or meets a triangle from behind.
    SurfacePoint point{};    ///< On a mesh.

    [[nodiscard]] GF_KERNEL bool found() const { return t <= 1; }
};

/// The values of t for which a line is within a convex shape.
struct Span {
    float enter, leave;

    static GF_KERNEL Span whole(bool isWithin) {
        return isWithin ? Span{-1e30F, 1e30F} : Span{1e30F, -1e30F};
    }
    friend GF_KERNEL Span operator&(Span a, Span b) {
        const Span both{max(a.enter, b.enter), min(a.leave, b.leave)};
        return both.enter <= both.leave ? both : whole(false);
    }
    /// For spans whose union is in one piece.
    friend GF_KERNEL Span operator|(Span a, Span b) { return {min(a.enter, b.enter), max(a.leave, b.leave)}; }
};

GF_KERNEL Span spanInSlab(float start, float step, float half) {
    if (abs(step) < 1e-12F) return Span::whole(abs(start) <= half);
    return {-start / step - half / abs(step), -start / step + half / abs(step)};
}

GF_KERNEL Span spanInBall(Float3 start, Float3 step, float radius) {
    const float stepSquared = dot(step, step);
    if (stepSquared < 1e-12F) return Span::whole(length(start) <= radius);
    const float closest = -dot(start, step) / stepSquared;
    const Float3 miss = start + closest * step;
    const float depth = square(radius) - dot(miss, miss);
    if (depth < 0) return Span::whole(false);
    const float half = sqrt(depth / stepSquared);
    return {closest - half, closest + half};
}

GF_KERNEL Span spanIn(const Shape& shape, Float3 start, Float3 step) {
    if (shape.kind == ShapeKind::sphere) return spanInBall(start, step, shape.radius);
    const Span axial = spanInSlab(start.z, step.z, shape.half.z);
    if (shape.kind == ShapeKind::box)
        return axial & spanInSlab(start.x, step.x, shape.half.x) & spanInSlab(start.y, step.y, shape.half.y);
    const Span tube = axial & spanInBall({start.x, start.y, 0}, {step.x, step.y, 0}, shape.radius);
    if (shape.kind == ShapeKind::cylinder) return tube;
    const Float3 cap{0, 0, shape.half.z};
    return tube | spanInBall(start - cap, step, shape.radius) | spanInBall(start + cap, step, shape.radius);
}

/// A little overlap lets no segment slip between two triangles, or end unnoticed on a surface.
constexpr float hitTolerance = 1e-4F;

/// Möller and Trumbore (1997).
GF_KERNEL Hit hitTriangle(const TriangleTree& tree, uint32_t triangle, Float3 start, Float3 step) {
    const Triangle corners = tree.triangles[triangle];
    const Float3 ab = tree.vertices[corners.b] - tree.vertices[corners.a];
    const Float3 ac = tree.vertices[corners.c] - tree.vertices[corners.a];
    const Float3 offset = start - tree.vertices[corners.a];
    const Float3 normal = cross(ab, ac);
    const float approach = -dot(step, normal);
    const float t = dot(offset, normal) / approach;
    if (!(t >= -hitTolerance && t <= 1 + hitTolerance)) return {};
    const Float3 moment = cross(offset, step);
    const float u = dot(ac, moment) / approach;
    const float v = -dot(ab, moment) / approach;
    if (min(u, v) < -hitTolerance || u + v > 1 + hitTolerance) return {};
    // A start on the surface counts as behind it, whichever way the segment leads.
    return {clamp(t, 0.0F, 1.0F), approach < 0 || t <= hitTolerance, {triangle, u, v}};
}

GF_KERNEL Hit firstHit(const Shape& shape, Float3 start, Float3 step) {
    Hit first;
    if (shape.isMesh()) {
        const Float3 margin = Float3::all(2 * hitTolerance);
        const Bounds<float> reach{min(start, start + step) - margin, max(start, start + step) + margin};
        walk(
            shape.triangles, [&](const Bounds<float>& bounds) { return overlaps(bounds, reach); },
            [&](uint32_t triangle) {
                const Hit hit = hitTriangle(shape.triangles, triangle, start, step);
                if (hit.t < first.t) first = hit;
            });
        return first;
    }
    const Span span = spanIn(shape, start, step);
    if (span.enter <= 1 + hitTolerance && span.leave >= -hitTolerance)
        first = {clamp(span.enter, 0.0F, 1.0F), span.enter <= hitTolerance};
    return first;
}

/// False only if no part of the surface is within `distance` of the point.
GF_KERNEL bool mayBeNear(const Shape& shape, Float3 point, float distance) {
    if (!shape.isMesh()) {
        const Float3 half = shape.kind == ShapeKind::box ? shape.half : Float3{0, 0, shape.half.z};
        return squaredDistance({-half, half}, point) <= square(distance + shape.radius);
    }
    bool found = false;
    walk(
        shape.triangles,
        [&](const Bounds<float>& bounds) {
            return !found && squaredDistance(bounds, point) <= square(distance);
        },
        [&](uint32_t) { found = true; });
    return found;
}

} // namespace gf
