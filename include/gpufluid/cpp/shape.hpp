// Mesh and Shape. See gpufluid/shape.h.
#pragma once

#include <gpufluid/cpp/common.hpp>

#include <optional>
#include <span>
#include <utility>

namespace gpufluid {

/// Copies share one immutable mesh.
class Mesh {
public:
    /// Takes x, y, z per vertex and three indices per triangle. Without indices, the vertices are a soup.
    explicit Mesh(std::span<const float> vertices, std::span<const uint32_t> indices = {}) {
        if (vertices.size() % (indices.empty() ? 9 : 3) != 0 || indices.size() % 3 != 0)
            throw Error(GF_ERROR_INVALID_ARGUMENT,
                        "a mesh needs three numbers per vertex and three vertices per triangle");
        auto def = detail::defaults(gf_mesh_def_init);
        def.vertices = vertices.data();
        def.vertex_count = vertices.size() / 3;
        def.indices = indices.empty() ? nullptr : indices.data();
        def.triangle_count = (indices.empty() ? def.vertex_count : indices.size()) / 3;
        handle_ = detail::own(gf_mesh_destroy, gf_mesh_create, &def);
    }

    [[nodiscard]] gf_mesh_info info() const {
        return detail::query<gf_mesh_info>(gf_mesh_get_info, handle());
    }
    [[nodiscard]] gf_mesh* handle() const { return handle_.get(); }

private:
    std::shared_ptr<gf_mesh> handle_;
};

/// A shape and where it is, as in Shape::cylinder(0.05, 0.4).at({0.5, 0.2, 0.2}).
class Shape {
public:
    static Shape sphere(double radius) { return {GF_SHAPE_SPHERE, radius, 0}; }
    static Shape cylinder(double radius, double length = 0) { return {GF_SHAPE_CYLINDER, radius, length}; }
    static Shape capsule(double radius, double length) { return {GF_SHAPE_CAPSULE, radius, length}; }

    static Shape box(Vec3 size) {
        Shape shape(GF_SHAPE_BOX, 0, 0);
        shape.def_.size = detail::toC(size);
        return shape;
    }

    static Shape mesh(Mesh mesh, double scale = 1) {
        Shape shape(GF_SHAPE_MESH, 0, 0);
        shape.def_.mesh = mesh.handle();
        shape.def_.scale = scale;
        shape.mesh_ = std::move(mesh);
        return shape;
    }

    [[nodiscard]] Shape at(Vec3 position, Quat orientation = {}) const {
        Shape shape = *this;
        shape.def_.position = detail::toC(position);
        shape.def_.orientation = detail::toC(orientation);
        return shape;
    }

    /// A mesh whose centre is this point of its own coordinates, and not the middle of its bounding box.
    [[nodiscard]] Shape about(Vec3 pivot) const {
        Shape shape = *this;
        shape.def_.pivot = detail::toC(pivot);
        shape.def_.has_pivot = 1;
        return shape;
    }

    [[nodiscard]] const gf_shape_def& def() const { return def_; }

private:
    Shape(gf_shape_kind kind, double radius, double length) : def_(detail::defaults(gf_shape_def_init)) {
        def_.kind = kind;
        def_.radius = radius;
        def_.length = length;
    }

    gf_shape_def def_;
    std::optional<Mesh> mesh_;
};

} // namespace gpufluid
