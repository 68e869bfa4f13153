#include "api/entry.hpp"

using namespace gf;

gf_status gf_lattice_def_init(gf_lattice_def* def, uint32_t struct_size) {
    return initialise(def, struct_size);
}
gf_status gf_face_def_init(gf_face_def* def, uint32_t struct_size) { return initialise(def, struct_size); }

gf_status gf_lattice_create(const gf_lattice_def* def, gf_lattice** lattice) {
    return guarded([&] {
        given(lattice, "the place for the lattice") = nullptr;
        *lattice = new gf_lattice{Domain(completed(def, "the lattice's definition"))};
    });
}

void gf_lattice_destroy(gf_lattice* lattice) { delete lattice; }

gf_status gf_lattice_set_face(gf_lattice* lattice, gf_face face, const gf_face_def* def) {
    return guarded(
        [&] { given(lattice, "the lattice").domain.setFace(face, completed(def, "the face's definition")); });
}

gf_status gf_lattice_get_info(const gf_lattice* lattice, gf_lattice_info* info) {
    return guarded([&] { deliver(info, given(lattice, "the lattice").domain.info(), "info"); });
}
