#include "geometry/topology.hpp"

#include "geometry/winding.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>

namespace gf {
namespace {

/// Sorts by a small first key in linear time, and by `less` within each of its values.
template <class Item, class Key, class Less>
std::vector<Item> bucketSorted(const std::vector<Item>& items, size_t keyCount, const Key& key,
                               const Less& less) {
    std::vector<uint32_t> ends(keyCount + 1);
    for (const Item& item : items) ++ends[key(item) + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<Item> sorted(items.size());
    for (const Item& item : items) sorted[ends[key(item)]++] = item;
    for (size_t bucket = 0; bucket < keyCount; ++bucket)
        std::sort(sorted.begin() + (bucket == 0 ? 0 : ends[bucket - 1]), sorted.begin() + ends[bucket], less);
    return sorted;
}

void flip(Triangle& triangle) { std::swap(triangle.b, triangle.c); }

/// Triangles that are joined by edges which have exactly two.
struct Patch {
    std::vector<uint32_t> triangles;
    Bounds<float> bounds = Bounds<float>::empty();
    double volume = 0;
    bool isSolid = false;
};

struct Neighbour {
    uint32_t triangle;
    bool disagrees;
};

/// Finds the patches, and winds each as most of its area was wound.
std::vector<Patch> findPatches(std::span<Triangle> triangles, std::span<const Float3> vertices) {
    std::vector<std::array<Neighbour, 3>> neighbours(triangles.size());
    std::vector<uint8_t> neighbourCount(triangles.size());
    forEachEdge(edgeUses(triangles, vertices.size()), [&](std::span<const EdgeUse> uses) {
        if (uses.size() != 2) return;
        for (size_t side = 0; side < 2; ++side) {
            const uint32_t triangle = uses[side].triangle;
            neighbours[triangle][neighbourCount[triangle]++] = {uses[1 - side].triangle,
                                                                uses[0].ascends == uses[1].ascends};
        }
    });

    std::vector<Patch> patches;
    std::vector<int8_t> signs(triangles.size());
    for (uint32_t seed = 0; seed < triangles.size(); ++seed) {
        if (signs[seed] != 0) continue;
        std::vector<uint32_t>& members = patches.emplace_back().triangles;
        members = {seed};
        signs[seed] = 1;
        double vote = 0;
        for (size_t next = 0; next < members.size(); ++next) {
            const uint32_t triangle = members[next];
            vote += signs[triangle] * length(vectorArea(triangles[triangle], vertices));
            for (const Neighbour neighbour :
                 std::span(neighbours[triangle]).first(neighbourCount[triangle])) {
                if (signs[neighbour.triangle] != 0) continue;
                signs[neighbour.triangle] =
                    static_cast<int8_t>(neighbour.disagrees ? -signs[triangle] : signs[triangle]);
                members.push_back(neighbour.triangle);
            }
        }
        for (const uint32_t triangle : members)
            if ((signs[triangle] < 0) != (vote < 0)) flip(triangles[triangle]);
    }
    return patches;
}

void measure(Patch& patch, std::span<const Triangle> triangles, std::span<const Float3> vertices) {
    for (const uint32_t index : patch.triangles)
        for (const uint32_t vertex : {triangles[index].a, triangles[index].b, triangles[index].c})
            patch.bounds.include(vertices[vertex]);
    double area = 0;
    Double3 opening{};
    for (const uint32_t index : patch.triangles) {
        patch.volume += signedVolume(triangles[index], vertices, patch.bounds.centre().as<double>());
        area += length(vectorArea(triangles[index], vertices));
        opening += vectorArea(triangles[index], vertices);
    }
    patch.isSolid = length(opening) < solidHoleShare * area;
}

/// `winding` is that of the outer patch, made when it is first needed.
bool encloses(const Patch& outer, std::optional<WindingTree>& winding, const Patch& inner,
              std::span<const Triangle> triangles, std::span<const Float3> vertices) {
    if (!outer.isSolid || abs(outer.volume) <= abs(inner.volume) ||
        squaredDistance(outer.bounds, inner.bounds.low) > 0 ||
        squaredDistance(outer.bounds, inner.bounds.high) > 0)
        return false;
    if (!winding) {
        std::vector<Triangle> own;
        for (const uint32_t index : outer.triangles) own.push_back(triangles[index]);
        winding.emplace(own, vertices);
    }
    constexpr size_t samples = 12;
    for (size_t sample = 0; sample < samples; ++sample) {
        const Triangle triangle = triangles[inner.triangles[sample * inner.triangles.size() / samples]];
        if (abs(winding->at(vertices[triangle.a])) < 0.5) return false;
    }
    return true;
}

} // namespace

std::vector<EdgeUse> edgeUses(std::span<const Triangle> triangles, size_t vertexCount) {
    std::vector<EdgeUse> uses;
    uses.reserve(3 * triangles.size());
    for (uint32_t index = 0; index < triangles.size(); ++index) {
        const Triangle t = triangles[index];
        for (const auto& [from, to] : {std::pair{t.a, t.b}, {t.b, t.c}, {t.c, t.a}})
            uses.push_back({min(from, to), max(from, to), index, from < to});
    }
    return bucketSorted(
        uses, vertexCount, [](const EdgeUse& use) { return use.low; },
        [](const EdgeUse& a, const EdgeUse& b) {
            return std::tie(a.high, a.triangle) < std::tie(b.high, b.triangle);
        });
}

void weld(std::span<Triangle> triangles, std::span<const Float3> vertices, const Bounds<double>& bounds) {
    struct Site {
        std::array<int32_t, 3> point;
        uint32_t vertex;
    };
    const double spacing = 1e-7 * length(bounds.size());
    std::vector<Site> sites(vertices.size());
    for (uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
        const Double3 scaled = (vertices[vertex].as<double>() - bounds.low) / spacing + Double3::all(0.5);
        const Int3 point = clamp(scaled, Double3::all(-1), Double3::all(1e8)).as<int>();
        sites[vertex] = {{point.x, point.y, point.z}, vertex};
    }
    const auto bucket = [&](const Site& site) {
        return scramble(scramble(uint64_t(site.point[0]) << 32U ^ uint64_t(site.point[1])) +
                        uint64_t(site.point[2])) %
               vertices.size();
    };
    sites = bucketSorted(sites, vertices.size(), bucket, [](const Site& a, const Site& b) {
        return std::tie(a.point, a.vertex) < std::tie(b.point, b.vertex);
    });
    std::vector<uint32_t> kept(vertices.size());
    for (size_t i = 0; i < sites.size(); ++i)
        kept[sites[i].vertex] =
            i > 0 && sites[i].point == sites[i - 1].point ? kept[sites[i - 1].vertex] : sites[i].vertex;
    for (Triangle& t : triangles) t = {kept[t.a], kept[t.b], kept[t.c]};
}

void dropRedundant(std::vector<Triangle>& triangles, size_t vertexCount) {
    using Key = std::array<uint32_t, 4>; // the vertices in order, then the triangle
    std::vector<Key> keys;
    for (uint32_t index = 0; index < triangles.size(); ++index) {
        Key key{triangles[index].a, triangles[index].b, triangles[index].c, index};
        std::sort(key.begin(), key.begin() + 3);
        if (key[0] != key[1] && key[1] != key[2]) keys.push_back(key);
    }
    keys = bucketSorted(
        keys, vertexCount, [](const Key& key) { return key[0]; }, std::less{});
    std::vector<Triangle> kept;
    for (size_t i = 0; i < keys.size(); ++i)
        if (i == 0 || !std::equal(keys[i].begin(), keys[i].begin() + 3, keys[i - 1].begin()))
            kept.push_back(triangles[keys[i][3]]);
    triangles = std::move(kept);
}

void orient(std::span<Triangle> triangles, std::span<const Float3> vertices) {
    std::vector<Patch> patches = findPatches(triangles, vertices);
    for (Patch& patch : patches) measure(patch, triangles, vertices);
    std::ranges::stable_sort(patches, std::greater{}, [](const Patch& patch) { return abs(patch.volume); });

    // Loose pieces say nothing alone about which side is out, so they keep their winding among themselves.
    double looseVolume = 0;
    for (const Patch& patch : patches)
        for (const uint32_t index : patch.triangles)
            if (!patch.isSolid)
                looseVolume +=
                    signedVolume(triangles[index], vertices, patches[0].bounds.centre().as<double>());

    // Only the largest parts are tried as hosts of a cavity, which keeps the time linear in the parts.
    std::vector<std::optional<WindingTree>> hosts(min<size_t>(patches.size(), 16));
    const auto isCavity = [&](const Patch& patch) {
        for (size_t host = 0; host < hosts.size(); ++host)
            if ((patches[host].volume < 0) != (patch.volume < 0) &&
                encloses(patches[host], hosts[host], patch, triangles, vertices))
                return true;
        return false;
    };
    for (const Patch& patch : patches) {
        const bool flips = patch.isSolid ? (patch.volume < 0) != isCavity(patch) : looseVolume < 0;
        if (flips)
            for (const uint32_t index : patch.triangles) flip(triangles[index]);
    }
}

} // namespace gf
