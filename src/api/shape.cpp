#include "api/entry.hpp"

using namespace gf;

template <>
gf_shape_def gf::defaultsOf() {
    gf_shape_def def{};
    def.orientation.w = 1;
    def.scale = 1;
    return def;
}

gf_status gf_mesh_def_init(gf_mesh_def* def, uint32_t struct_size) { return initialise(def, struct_size); }
gf_status gf_shape_def_init(gf_shape_def* def, uint32_t struct_size) { return initialise(def, struct_size); }

gf_status gf_mesh_create(const gf_mesh_def* def, gf_mesh** mesh) {
    return guarded([&] {
        given(mesh, "the place for the mesh") = nullptr;
        *mesh = new gf_mesh{std::make_shared<const Mesh>(completed(def, "the mesh's definition"))};
    });
}

void gf_mesh_destroy(gf_mesh* mesh) { delete mesh; }

gf_status gf_mesh_get_info(const gf_mesh* mesh, gf_mesh_info* info) {
    return guarded([&] { deliver(info, given(mesh, "the mesh").mesh->info(), "info"); });
}
