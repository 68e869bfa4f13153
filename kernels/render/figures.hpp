// Obstacles as they are drawn: by their true shapes, not by the cells that they cover.
#pragma once

#include "kernels/geometry/distance.hpp"
#include "kernels/render/ray.hpp"

namespace gf::render {

struct Figure {
    Shape shape;
    const Float3* normals; ///< Of a mesh: three per triangle.
    Bounds<float> bounds;  ///< In its own axes.
    Float3 centre;
    Matrix<float> toOwnAxes;
    Float3 color;
    uint64_t id;

    /// The ray is in its own axes, and so is the normal.
    [[nodiscard]] GF_KERNEL Meeting meet(const Ray& ray, float reach, bool takesAny) const {
        return shape.isMesh() ? meetMesh(ray, reach, takesAny) : meetPrimitive(ray, reach);
    }

    /// By sphere tracing (Hart 1996).
    [[nodiscard]] GF_KERNEL Meeting meetPrimitive(const Ray& ray, float reach) const {
        constexpr float contact = 4e-3F;
        const Span span = ray.within(bounds, reach);
        float distance = span.from;
        for (int step = 0; step < 100 && distance <= span.to; ++step) {
            const Nearness nearest = nearestOnPrimitive(shape, ray.at(distance));
            // Primitives are convex, so a ray may go on to the plane that touches the nearest point.
            const float approach = -dot(nearest.away, ray.direction);
            if (approach <= 0) break;
            if (nearest.distance < contact) return {distance, nearest.away};
            distance += nearest.distance / approach;
        }
        return {};
    }

    /// Möller and Trumbore's test (1997), on either side of each triangle.
    [[nodiscard]] GF_KERNEL Meeting meetMesh(const Ray& ray, float reach, bool takesAny) const {
        constexpr float overlap = 1e-4F; // closes the cracks that rounding would leave
        const TriangleTree& tree = shape.triangles;
        SurfacePoint nearest{};
        float distance = reach;
        walk(
            tree,
            [&](const Bounds<float>& box) {
                return !(takesAny && distance < reach) && !ray.within(box, distance).isEmpty();
            },
            [&](uint32_t triangle) {
                const Triangle t = tree.triangles[triangle];
                const Float3 ab = tree.vertices[t.b] - tree.vertices[t.a],
                             ac = tree.vertices[t.c] - tree.vertices[t.a];
                const Float3 offset = ray.origin - tree.vertices[t.a];
                const Float3 p = cross(ray.direction, ac), q = cross(offset, ab);
                const float scale = 1 / dot(ab, p);
                const float u = scale * dot(offset, p), v = scale * dot(ray.direction, q),
                            along = scale * dot(ac, q);
                if (!(min(u, v) >= -overlap && u + v <= 1 + overlap && along > 0 && along < distance)) return;
                nearest = {triangle, u, v};
                distance = along;
            });
        if (distance == reach) return {};
        const Float3* corners = normals + 3 * int64_t{nearest.triangle};
        const Float3 normal =
            unit((1 - nearest.u - nearest.v) * corners[0] + nearest.u * corners[1] + nearest.v * corners[2]);
        return {distance, dot(normal, ray.direction) > 0 ? -normal : normal};
    }
};

struct Figures {
    const Figure* figures;
    TriangleTree tree; ///< Each "triangle" is a figure: its first corner is twice that figure's index.

    /// The nearest that a ray meets before `meeting`, which it then replaces; or null. For a shadow, any will
    /// do.
    [[nodiscard]] GF_SHARED const Figure* meet(const Ray& ray, Meeting& meeting,
                                               bool takesAny = false) const {
        const Figure* nearest = nullptr;
        walk(
            tree,
            [&](const Bounds<float>& box) {
                return !(takesAny && nearest != nullptr) && !ray.within(box, meeting.distance).isEmpty();
            },
            [&](uint32_t leaf) {
                const Figure& figure = figures[tree.triangles[leaf].a / 2];
                const Ray own = Ray::along(figure.toOwnAxes * (ray.origin - figure.centre),
                                           figure.toOwnAxes * ray.direction);
                const Meeting found = figure.meet(own, meeting.distance, takesAny);
                if (found.distance >= meeting.distance) return;
                meeting = {found.distance, figure.toOwnAxes.transposed() * found.normal};
                nearest = &figure;
            });
        return nearest;
    }
};

} // namespace gf::render
