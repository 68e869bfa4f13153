// Liquid and Source: the liquid of a Solver that has a surface. See gpufluid/liquid.h.
#pragma once

#include <gpufluid/cpp/shape.hpp>
#include <gpufluid/cpp/solver.hpp>

namespace gpufluid {

/// Three floats per vertex, and three indices per triangle.
struct Surface {
    std::vector<float> positions, normals;
    std::vector<uint32_t> indices;
};

/// A copyable view of a solver's liquid. Once the solver is gone, every call throws.
class Liquid : protected detail::SolverView {
public:
    using SolverView::SolverView;

    void add(const Shape& shape, Vec3 velocity = {}) {
        const gf_vec3 value = detail::toC(velocity);
        detail::check(gf_liquid_add(solver(), &shape.def(), &value));
    }

    [[nodiscard]] gf_liquid_info info() const {
        return detail::query<gf_liquid_info>(gf_liquid_get_info, solver());
    }

    [[nodiscard]] double depthAt(Vec3 point) const {
        const gf_vec3 value = detail::toC(point);
        float depth = 0;
        detail::check(gf_liquid_sample_depth(solver(), &value, 1, &depth));
        return depth;
    }

    [[nodiscard]] Surface surface() const {
        uint64_t vertices = 0;
        uint64_t triangles = 0;
        detail::check(gf_liquid_extract_surface(solver(), &vertices, &triangles));
        Surface mesh{std::vector<float>(3 * vertices), std::vector<float>(3 * vertices),
                     std::vector<uint32_t>(3 * triangles)};
        detail::check(gf_liquid_read_surface(solver(), mesh.positions.data(), mesh.normals.data(), vertices,
                                             mesh.indices.data(), triangles, GF_MEMORY_HOST));
        return mesh;
    }
};

enum class SourceKind : gf_source_kind { tap, drain };

struct SourceOptions {
    SourceKind kind = SourceKind::tap;
    Vec3 velocity{};
    double rate = 0;
    Vec3 color{1, 1, 1};
    double value = 0;
};

/// A copyable name for a tap or drain, which stays in its solver until remove().
class Source : detail::SolverView {
public:
    Source(Solver& solver, const Shape& shape, const SourceOptions& options) : SolverView(solver) {
        auto def = detail::defaults(gf_source_def_init);
        def.kind = static_cast<gf_source_kind>(options.kind);
        def.shape = &shape.def();
        def.velocity = detail::toC(options.velocity);
        def.rate = options.rate;
        def.color = detail::toC(options.color);
        def.value = options.value;
        detail::check(gf_source_create(solver.handle(), &def, &id_));
    }

    /// Names one that the solver has already, as after loading a checkpoint.
    Source(Solver& solver, gf_source id) : SolverView(solver), id_(id) {}

    static Source tap(Solver& solver, const Shape& shape, Vec3 velocity) {
        return {solver, shape, {.velocity = velocity}};
    }
    static Source spring(Solver& solver, const Shape& shape, double rate) {
        return {solver, shape, {.rate = rate}};
    }
    static Source drain(Solver& solver, const Shape& shape, double rate = 0) {
        return {solver, shape, {.kind = SourceKind::drain, .rate = rate}};
    }

    void aim(const Shape& shape, Vec3 velocity = {}) {
        const gf_vec3 value = detail::toC(velocity);
        detail::check(gf_source_aim(solver(), id_, &shape.def(), &value));
    }

    void refill(double volume) { detail::check(gf_source_refill(solver(), id_, volume)); }
    void remove() { detail::check(gf_source_destroy(solver(), id_)); }
    void setEnabled(bool enabled) { detail::check(gf_source_set_enabled(solver(), id_, enabled ? 1 : 0)); }

    [[nodiscard]] double volume() const {
        double volume = 0;
        detail::check(gf_source_get_volume(solver(), id_, &volume));
        return volume;
    }

    [[nodiscard]] gf_source id() const { return id_; }

private:
    gf_source id_ = 0;
};

} // namespace gpufluid
