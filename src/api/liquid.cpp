#include "solver/liquid.hpp"
#include "api/entry.hpp"

#include <numbers>

using namespace gf;

template <>
gf_source_def gf::defaultsOf() {
    gf_source_def def{};
    def.color = {1, 1, 1};
    return def;
}

namespace {

template <class Action>
gf_status withLiquid(gf_solver* handle, const Action& action) noexcept {
    return withPart(handle, &MethodParts::liquid,
                    "this method has no liquid surface; use free_surface, shallow_water or sph", action);
}

} // namespace

gf_status gf_free_surface_def_init(gf_free_surface_def* def, uint32_t struct_size) {
    return initialise(def, struct_size);
}
gf_status gf_source_def_init(gf_source_def* def, uint32_t struct_size) {
    return initialise(def, struct_size);
}

gf_status gf_liquid_add(gf_solver* solver, const gf_shape_def* shape, const gf_vec3* velocity) {
    return withLiquid(solver, [&](Liquid& liquid) {
        solver->solver->audit().expectLiquid();
        liquid.add(completed(shape, "the liquid's shape"),
                   velocity != nullptr ? finite(*velocity, "velocity") : Double3{});
    });
}

gf_status gf_liquid_get_info(gf_solver* solver, gf_liquid_info* info) {
    return withLiquid(solver, [&](Liquid& liquid) {
        gf_liquid_info whole = liquid.account();
        liquid.sources.addTo(whole);
        deliver(info, whole, "info");
    });
}

gf_status gf_liquid_sample_depth(gf_solver* solver, const gf_vec3* points, uint64_t count, float* depths) {
    return withLiquid(solver,
                      [&](Liquid& liquid) { liquid.sampleDepth(given(points, count, "points"), depths); });
}

gf_status gf_liquid_extract_surface(gf_solver* solver, uint64_t* vertex_count, uint64_t* triangle_count) {
    return withLiquid(solver, [&](Liquid& liquid) {
        given(vertex_count, "vertex_count") = given(triangle_count, "triangle_count") = 0;
        solver->solver->team().requireAlone("the mesh of a surface");
        liquid.extractSurface();
        *vertex_count = liquid.surface.vertexCount();
        *triangle_count = liquid.surface.triangleCount();
    });
}

gf_status gf_liquid_read_surface(gf_solver* solver, float* positions, float* normals, uint64_t vertex_count,
                                 uint32_t* indices, uint64_t triangle_count, gf_memory memory) {
    return withLiquid(solver, [&](Liquid& liquid) {
        liquid.surface.read(positions, normals, vertex_count, indices, triangle_count, memory);
    });
}

gf_status gf_source_create(gf_solver* solver, const gf_source_def* def, gf_source* source) {
    return withLiquid(solver, [&](Liquid& liquid) {
        given(source, "the place for the source") = 0;
        const gf_source_def whole = completed(def, "the source's definition");
        const gf_shape_def shape = completed(whole.shape, "the source's shape");
        const bool isDrain = oneOf(whole.kind, GF_SOURCE_DRAIN, "the source's kind") == GF_SOURCE_DRAIN;
        *source = liquid.sources.add(liquid.makeSource(whole, shape, isDrain));
    });
}

gf_status gf_source_destroy(gf_solver* solver, gf_source source) {
    if (source == 0) return GF_OK;
    return withLiquid(solver, [&](Liquid& liquid) { liquid.sources.destroy(source); });
}

gf_status gf_source_set_enabled(gf_solver* solver, gf_source source, int32_t enabled) {
    return withLiquid(solver, [&](Liquid& liquid) { liquid.sources.edit(source).isOpen = enabled != 0; });
}

gf_status gf_source_aim(gf_solver* solver, gf_source source, const gf_shape_def* shape,
                        const gf_vec3* velocity) {
    return withLiquid(solver, [&](Liquid& liquid) {
        liquid.sources.edit(source).aim(completed(shape, "the source's shape"),
                                        velocity != nullptr ? finite(*velocity, "velocity") : Double3{});
    });
}

gf_status gf_source_refill(gf_solver* solver, gf_source source, double volume) {
    return withLiquid(solver, [&](Liquid& liquid) {
        require(volume >= 0, "the volume must not be negative or NaN");
        liquid.sources.edit(source).refill(volume);
    });
}

gf_status gf_source_get_volume(gf_solver* solver, gf_source source, double* volume) {
    return withLiquid(solver,
                      [&](Liquid& liquid) { given(volume, "volume") = liquid.sources.volume(source); });
}
