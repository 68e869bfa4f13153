// A triangle mesh as people have them, made fit to bound a solid.
#pragma once

#include "kernels/geometry/triangle_tree.hpp"

#include <gpufluid/shape.h>

#include <memory>
#include <mutex>
#include <span>
#include <vector>

namespace gf {

/// The shape of a bounding volume hierarchy, which holds under any scale, rotation or mild deformation.
struct TreeLayout {
    std::vector<TreeNode> nodes; ///< Without bounds.
    std::vector<Triangle> triangles;

    static TreeLayout build(std::span<const Triangle> triangles, std::span<const Float3> vertices);
    [[nodiscard]] std::vector<TreeNode> fit(std::span<const Float3> vertices) const;
};

/// Reads vertices from a caller's array, and refuses those that are not finite.
std::vector<Float3> readVertices(const float* vertices, uint64_t count, uint64_t stride);

/// Vertices are welded, duplicate and degenerate triangles dropped, each part wound outward (cavities
/// inward), and each hole closed with a cone to its middle. The winding number of the result is a whole
/// number that says what the generalised winding number (Jacobson, Kavan and Sorkine-Hornung 2013) of the
/// oriented surface says: the two differ only by that of the cones, and for a flat hole they cross 1/2 at the
/// same place.
class Mesh {
public:
    explicit Mesh(const gf_mesh_def& def);

    /// Another surface over the same vertices.
    Mesh(const Mesh& cracked, std::vector<Triangle> surface);

    /// A mesh without the cracks that are narrow beside a cell of this size, in the mesh's own units. It is
    /// the same one if there are none. Otherwise the cone that closes each loose triangle would cancel it.
    [[nodiscard]] static std::shared_ptr<const Mesh> sealed(const std::shared_ptr<const Mesh>& mesh,
                                                            double cellSize);

    [[nodiscard]] const gf_mesh_info& info() const { return info_; }

    /// The caller's vertices, in their order, followed by the tips of the cones.
    [[nodiscard]] std::span<const Float3> vertices() const { return vertices_; }
    [[nodiscard]] size_t givenVertexCount() const { return vertices_.size() - coneCount_; }

    /// The caller's triangles, from which the same mesh can be made again.
    [[nodiscard]] std::span<const Triangle> givenTriangles() const { return givenTriangles_; }

    /// Adds the tips of the cones to another pose of the caller's vertices.
    void appendTips(std::vector<Float3>& vertices) const;

    /// The surface, followed by the cones.
    [[nodiscard]] std::span<const Triangle> triangles() const { return triangles_; }

    /// Whether it is so open that it is more likely meant as a sheet than as a solid with holes.
    [[nodiscard]] bool isSheet() const { return isSheet_; }

    /// Built when first asked for.
    [[nodiscard]] const TreeLayout& tree(bool withCones) const;

private:
    void enclose(const Bounds<double>& bounds);
    void closeHoles();

    gf_mesh_info info_{};
    std::vector<Float3> vertices_;
    std::vector<Triangle> givenTriangles_, triangles_;
    size_t surfaceTriangles_ = 0;
    size_t coneCount_ = 0;
    bool isSheet_ = false;
    mutable std::mutex mutex_; ///< Of what is made when it is first asked for.
    mutable TreeLayout trees_[2];
    mutable double sealedFor_ = 0; ///< The last size of cell.
    mutable std::shared_ptr<const Mesh> sealed_;
};

} // namespace gf

struct gf_mesh {
    std::shared_ptr<const gf::Mesh> mesh;
};
