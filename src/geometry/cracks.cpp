#include "geometry/cracks.hpp"

#include "geometry/mesh.hpp"
#include "geometry/topology.hpp"

#include <algorithm>
#include <utility>

namespace gf {
namespace {

/// How far a repair reaches, in the mesh's units.
struct Gap {
    float width;
    bool coarsens = false; ///< Whether vertices may be welded that are neighbours along a rim.
};

/// The open edges of a surface, and a tree of their ends.
class Rims {
public:
    Rims(std::span<const Triangle> triangles, std::span<const Float3> vertices)
        : vertices_(vertices), longestEdges_(vertices.size()) {
        forEachEdge(edgeUses(triangles, vertices.size()), [&](std::span<const EdgeUse> uses) {
            if (uses.size() % 2 == 0) return;
            const EdgeUse& edge = edges_.emplace_back(uses[0]);
            for (const uint32_t end : {edge.low, edge.high})
                longestEdges_[end] =
                    max(longestEdges_[end], length(vertices[edge.high] - vertices[edge.low]));
        });
        std::vector<Triangle> ends;
        for (uint32_t vertex = 0; vertex < vertices.size(); ++vertex)
            if (longestEdges_[vertex] > 0) ends.push_back({vertex, vertex, vertex});
        if (ends.empty()) return;
        ends_ = TreeLayout::build(ends, vertices);
        ends_.nodes = ends_.fit(vertices);
    }

    [[nodiscard]] std::span<const EdgeUse> edges() const { return edges_; }

    /// How far a vertex may move: as a rule, not to the next one along a rim. It is 0 if it is on none.
    [[nodiscard]] float reachOf(uint32_t vertex, Gap gap) const {
        constexpr float underHalf = 0.45F;
        return gap.coarsens && longestEdges_[vertex] > 0 ? gap.width
                                                         : min(gap.width, underHalf * longestEdges_[vertex]);
    }

    /// Calls visit(vertex) for those on a rim, in the boxes that enter(bounds) admits.
    void forEachEnd(const auto& enter, const auto& visit) const {
        const TriangleTree tree{ends_.nodes.data(), static_cast<uint32_t>(ends_.nodes.size()),
                                ends_.triangles.data(), vertices_.data(), nullptr};
        walk(tree, enter, [&](uint32_t end) { visit(ends_.triangles[end].a); });
    }

private:
    std::span<const Float3> vertices_;
    std::vector<EdgeUse> edges_;
    std::vector<float> longestEdges_; ///< Of each vertex's open ones.
    TreeLayout ends_;
};

/// Gives up each vertex of a rim for the nearest earlier one within the gap that stays. Chains cannot form.
bool weldRims(std::vector<Triangle>& triangles, std::span<const Float3> vertices, const Rims& rims, Gap gap) {
    std::vector<uint32_t> kept(vertices.size());
    std::iota(kept.begin(), kept.end(), 0U);
    bool hasWelded = false;
    for (uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
        float least = rims.reachOf(vertex, gap);
        if (least == 0) continue;
        rims.forEachEnd(
            [&](const Bounds<float>& bounds) {
                return squaredDistance(bounds, vertices[vertex]) < square(least);
            },
            [&](uint32_t other) {
                const float distance = length(vertices[other] - vertices[vertex]);
                if (other >= vertex || kept[other] != other ||
                    distance >= min(least, rims.reachOf(other, gap)))
                    return;
                least = distance;
                kept[vertex] = other;
                hasWelded = true;
            });
    }
    for (Triangle& t : triangles) t = {kept[t.a], kept[t.b], kept[t.c]};
    return hasWelded;
}

/// The vertices of other rims that lie along an edge, in order from its start.
std::vector<uint32_t> junctionsOn(uint32_t from, uint32_t to, std::span<const Float3> vertices,
                                  const Rims& rims, float gap) {
    const Float3 start = vertices[from], edge = vertices[to] - start;
    const float span = length(edge);
    const auto along = [&](Float3 point) { return clamp(dot(point - start, edge) / span, 0.0F, span); };
    const auto aside = [&](Float3 point) { return length(point - start - (along(point) / span) * edge); };
    std::vector<uint32_t> junctions;
    rims.forEachEnd(
        [&](const Bounds<float>& bounds) {
            return aside(bounds.centre()) <= min(gap, span) + 0.5F * length(bounds.size());
        },
        [&](uint32_t vertex) {
            constexpr float steepestBend = 0.5F; // so that the corner of a hole is not taken for a junction
            const float fromEnd = min(along(vertices[vertex]), span - along(vertices[vertex]));
            if (vertex != from && vertex != to && aside(vertices[vertex]) < min(gap, steepestBend * fromEnd))
                junctions.push_back(vertex);
        });
    std::ranges::sort(junctions, {},
                      [&](uint32_t vertex) { return std::pair(along(vertices[vertex]), vertex); });
    return junctions;
}

/// Splits triangles at the T-junctions on one of their open edges each.
bool splitAtJunctions(std::vector<Triangle>& triangles, std::span<const Float3> vertices, const Rims& rims,
                      Gap gap) {
    const size_t count = triangles.size();
    std::vector<bool> isSplit(count);
    for (const EdgeUse& edge : rims.edges()) {
        if (isSplit[edge.triangle]) continue;
        const Triangle whole = triangles[edge.triangle];
        const uint32_t apex = whole.a ^ whole.b ^ whole.c ^ edge.low ^ edge.high;
        uint32_t from = edge.ascends ? edge.low : edge.high;
        const uint32_t to = edge.ascends ? edge.high : edge.low;
        for (const uint32_t junction : junctionsOn(from, to, vertices, rims, gap.width)) {
            if (junction == apex) continue;
            triangles.push_back({std::exchange(from, junction), junction, apex});
            triangles[edge.triangle] = {junction, to, apex};
            isSplit[edge.triangle] = true;
        }
    }
    return triangles.size() > count;
}

} // namespace

bool sealCracks(std::vector<Triangle>& triangles, std::span<const Float3> vertices, double cellSize) {
    Rims rims(triangles, vertices);
    const size_t openEdges = rims.edges().size();
    const bool isSoup = openEdges > triangles.size();
    bool hasChanged = false;
    const auto apply = [&](const auto& repair, double cells, bool coarsens = false) {
        if (rims.edges().empty() ||
            !repair(triangles, vertices, rims, Gap{float(cells * cellSize), coarsens}))
            return false;
        dropRedundant(triangles, vertices.size());
        rims = Rims(triangles, vertices);
        return hasChanged = true;
    };
    // The narrowest gaps come first, so that a part closes by itself before it can be joined to one beside
    // it. The corners around a crack of a tenth of a cell are up to a quarter apart.
    for (const double cells : {0x1p-10, 0x1p-8, 0x1p-6, 0x1p-5, 0x1p-4, 0x1p-3, 0x1p-2})
        apply(weldRims, cells);
    // A mesh that has proved to be cracked all over has a few wider ones too.
    const double widest = rims.edges().size() < openEdges - openEdges / 10 ? 0.5 : 0.25;
    apply(weldRims, widest);
    for (const double cells : {0x1p-6, 0x1p-3, widest})
        for (int edge = 0; edge < 3; ++edge)
            if (!apply(splitAtJunctions, cells)) break;
    // Cracks as wide as the triangles leave no way to tell which corners belong together. Detail below the
    // size of a cell is then given up.
    if (isSoup && rims.edges().size() > triangles.size() / 20)
        for (const double cells : {0.5, 0.75, 1.0}) apply(weldRims, cells, true);
    return hasChanged;
}

} // namespace gf
