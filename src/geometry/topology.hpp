// The steps that repair a mesh.
#pragma once

#include "kernels/geometry/triangle_tree.hpp"

#include <numeric>
#include <span>
#include <vector>

namespace gf {

/// One triangle's use of an edge.
struct EdgeUse {
    uint32_t low, high; ///< Its vertices.
    uint32_t triangle;
    bool ascends; ///< Whether the triangle runs from low to high.
};

/// Calls visit(uses) once per edge.
template <class Visit>
void forEachEdge(std::span<const EdgeUse> sorted, const Visit& visit) {
    for (size_t first = 0, end = 0; first < sorted.size(); first = end) {
        while (end < sorted.size() && sorted[end].low == sorted[first].low &&
               sorted[end].high == sorted[first].high)
            ++end;
        visit(sorted.subspan(first, end - first));
    }
}

/// Sorted by edge.
std::vector<EdgeUse> edgeUses(std::span<const Triangle> triangles, size_t vertexCount);

/// Points triangles at one of each group of coinciding vertices.
void weld(std::span<Triangle> triangles, std::span<const Float3> vertices, const Bounds<double>& bounds);

/// Drops triangles that repeat a vertex, or another triangle in either winding.
void dropRedundant(std::vector<Triangle>& triangles, size_t vertexCount);

/// Winds each part consistently and outward; the wall of a cavity faces into it.
void orient(std::span<Triangle> triangles, std::span<const Float3> vertices);

/// A surface whose holes are larger than this share of its area is not taken for a solid.
constexpr double solidHoleShare = 0.1;

/// The normal, as long as the triangle is large.
inline Double3 vectorArea(Triangle t, std::span<const Float3> vertices) {
    const Double3 a = vertices[t.a].as<double>();
    return 0.5 * cross(vertices[t.b].as<double>() - a, vertices[t.c].as<double>() - a);
}

/// Of the tetrahedron between a triangle and a point.
inline double signedVolume(Triangle t, std::span<const Float3> vertices, Double3 apex) {
    return dot(vertices[t.a].as<double>() - apex, vectorArea(t, vertices)) / 3;
}

} // namespace gf
