#include "geometry/mesh.hpp"

#include "core/messages.hpp"
#include "geometry/cracks.hpp"
#include "geometry/topology.hpp"

#include <cstring>
#include <map>

namespace gf {
namespace {

constexpr uint64_t mostElements = uint64_t{1} << 28U;

/// Groups of vertices, joined edge by edge.
class Groups {
public:
    explicit Groups(size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0U); }
    void join(uint32_t a, uint32_t b) { parents_[of(a)] = of(b); }

    uint32_t of(uint32_t member) {
        while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
        return member;
    }

private:
    std::vector<uint32_t> parents_;
};

} // namespace

std::vector<Float3> readVertices(const float* vertices, uint64_t count, uint64_t stride) {
    require(vertices != nullptr, "the vertices are null");
    require(count <= mostElements, "a mesh may have {} vertices, but this has {}", mostElements, count);
    require(stride == 0 || stride >= sizeof(Float3),
            "the vertex stride must be 0 or at least 12 bytes, not {}", stride);
    std::vector<Float3> result(count);
    for (uint64_t i = 0; i < count; ++i) {
        std::memcpy(&result[i],
                    reinterpret_cast<const char*>(vertices) + i * (stride == 0 ? sizeof(Float3) : stride),
                    sizeof(Float3));
        require(length(result[i].as<double>()) < 1e18, "vertex {} is NaN, infinite or absurdly far away", i);
    }
    return result;
}

Mesh::Mesh(const gf_mesh_def& def) {
    require(def.triangle_count > 0, "the mesh has no triangles");
    require(def.triangle_count <= mostElements, "a mesh may have {} triangles, but this has {}", mostElements,
            def.triangle_count);
    vertices_ = readVertices(def.vertices, def.vertex_count, def.vertex_stride);
    auto bounds = Bounds<double>::empty();
    const auto corner = [&](uint64_t index) {
        const uint64_t vertex = def.indices != nullptr ? def.indices[index] : index;
        require(vertex < vertices_.size(), "triangle {} uses vertex {}, but there are only {}", index / 3,
                vertex, vertices_.size());
        bounds.include(vertices_[vertex].as<double>());
        return static_cast<uint32_t>(vertex);
    };
    for (uint64_t i = 0; i < 3 * def.triangle_count; i += 3)
        triangles_.push_back({corner(i), corner(i + 1), corner(i + 2)});
    givenTriangles_ = triangles_;

    weld(triangles_, vertices_, bounds);
    dropRedundant(triangles_, vertices_.size());
    require(!triangles_.empty(), "every triangle of the mesh has collapsed to a line or a point");
    enclose(bounds);
}

Mesh::Mesh(const Mesh& cracked, std::vector<Triangle> surface)
    : vertices_(cracked.vertices_), givenTriangles_(cracked.givenTriangles_), triangles_(std::move(surface)) {
    vertices_.resize(cracked.givenVertexCount());
    enclose({finite(cracked.info_.min, "min"), finite(cracked.info_.max, "max")});
}

std::shared_ptr<const Mesh> Mesh::sealed(const std::shared_ptr<const Mesh>& mesh, double cellSize) {
    if (mesh->coneCount_ == 0) return mesh;
    const std::scoped_lock lock(mesh->mutex_);
    if (mesh->sealedFor_ != cellSize) {
        const std::span given = mesh->triangles().first(mesh->surfaceTriangles_);
        std::vector<Triangle> surface(given.begin(), given.end());
        const bool isSealed = sealCracks(surface, mesh->vertices_, cellSize) && !surface.empty();
        mesh->sealed_ = isSealed ? std::make_shared<const Mesh>(*mesh, std::move(surface)) : nullptr;
        mesh->sealedFor_ = cellSize;
    }
    return mesh->sealed_ ? mesh->sealed_ : mesh;
}

void Mesh::enclose(const Bounds<double>& bounds) {
    orient(triangles_, vertices_);
    surfaceTriangles_ = triangles_.size();

    info_ = {sizeof info_, 0, givenTriangles_.size(), 0, toC(bounds.low), toC(bounds.high), 0, 0};
    for (const Triangle triangle : triangles_) info_.area += length(vectorArea(triangle, vertices_));
    closeHoles();
    for (const Triangle triangle : triangles_)
        info_.volume += signedVolume(triangle, vertices_, bounds.centre());
    info_.closed = info_.open_edges == 0 ? 1 : 0;
}

void Mesh::closeHoles() {
    // Wherever more triangles run one way along an edge than the other, the cone makes up the difference.
    Groups rims(vertices_.size());
    forEachEdge(edgeUses(triangles_, vertices_.size()), [&](std::span<const EdgeUse> uses) {
        info_.open_edges += uses.size() == 1 ? 1 : 0;
        int surplus = 0;
        for (const EdgeUse& use : uses) surplus += use.ascends ? 1 : -1;
        const auto [low, high, triangle, ascends] = uses[0];
        triangles_.insert(triangles_.end(), static_cast<size_t>(std::abs(surplus)),
                          surplus > 0 ? Triangle{high, low, 0} : Triangle{low, high, 0});
        if (surplus != 0) rims.join(low, high);
    });
    const std::span cones = std::span(triangles_).subspan(surfaceTriangles_);
    std::map<uint32_t, uint32_t> tips;
    for (Triangle& triangle : cones)
        triangle.c = tips.emplace(rims.of(triangle.a), static_cast<uint32_t>(vertices_.size() + tips.size()))
                         .first->second;
    coneCount_ = tips.size();
    appendTips(vertices_);

    std::vector<Double3> openings(coneCount_);
    for (const Triangle triangle : cones)
        openings[triangle.c - givenVertexCount()] += vectorArea(triangle, vertices_);
    double holeArea = 0;
    for (const Double3 opening : openings) holeArea += length(opening);
    isSheet_ = holeArea >= solidHoleShare * info_.area;
}

void Mesh::appendTips(std::vector<Float3>& vertices) const {
    const size_t given = vertices.size();
    std::vector<Double3> sums(coneCount_);
    std::vector<double> weights(coneCount_);
    for (const Triangle triangle : triangles().subspan(surfaceTriangles_)) {
        const Double3 a = vertices[triangle.a].as<double>();
        const Double3 b = vertices[triangle.b].as<double>();
        const double weight = length(b - a) + 1e-30;
        sums[triangle.c - given] += (weight / 2) * (a + b);
        weights[triangle.c - given] += weight;
    }
    for (size_t cone = 0; cone < coneCount_; ++cone)
        vertices.push_back((sums[cone] / weights[cone]).as<float>());
}

const TreeLayout& Mesh::tree(bool withCones) const {
    const std::scoped_lock lock(mutex_);
    TreeLayout& layout = trees_[withCones ? 1 : 0];
    if (layout.nodes.empty())
        layout = TreeLayout::build(withCones ? triangles() : triangles().first(surfaceTriangles_), vertices_);
    return layout;
}

} // namespace gf
