/* A client whose structs end earlier than the library's, as those of an older version would. Each is followed
 * by bytes that the library must neither read nor write. */
#include <gpufluid/gpufluid.h>
#include <gpufluid/scene.h>

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { POISON = 0xFF }; /* NaN as a double, and a wild pointer */

#define EXPECT(condition)                                                                                    \
    if (!(condition)) {                                                                                      \
        fprintf(stderr, "line %d: %s %s\n", __LINE__, gf_last_error(), gf_scene_last_error());               \
        exit(EXIT_FAILURE);                                                                                  \
    }

/* Declares a struct that ends before `lacking`. */
#define SHORT(type, name, lacking)                                                                           \
    type name;                                                                                               \
    memset(&name, POISON, sizeof name);                                                                      \
    name.struct_size = offsetof(type, lacking)

#define UNTOUCHED(name) EXPECT(untouched(&name, name.struct_size, sizeof name))

static int untouched(const void* sized, size_t first, size_t end) {
    const unsigned char* bytes = sized;
    for (size_t index = first; index < end; ++index)
        if (bytes[index] != POISON) return 0;
    return first < end;
}

static void runSolver(void) {
    SHORT(gf_lattice_def, domain, periodic);
    EXPECT(gf_lattice_def_init(&domain, domain.struct_size) == GF_OK);
    UNTOUCHED(domain);
    domain.size.x = domain.size.y = 1;
    domain.cell_size = 0.0625;
    gf_lattice* lattice = NULL;
    EXPECT(gf_lattice_create(&domain, &lattice) == GF_OK);

    SHORT(gf_face_def, lid, slip);
    EXPECT(gf_face_def_init(&lid, lid.struct_size) == GF_OK);
    lid.velocity.x = 1;
    EXPECT(gf_lattice_set_face(lattice, GF_FACE_Y_MAX, &lid) == GF_OK);

    SHORT(gf_lbm_def, lbm, smagorinsky);
    lbm.collision = GF_COLLISION_BGK;
    SHORT(gf_solver_def, fluid, free_surface);
    EXPECT(gf_solver_def_init(&fluid, fluid.struct_size) == GF_OK);
    UNTOUCHED(fluid);
    fluid.viscosity = 0.05;
    fluid.lbm = &lbm;
    gf_solver* solver = NULL;
    EXPECT(gf_solver_create(lattice, &fluid, &solver) == GF_OK);

    /* The members that it lacks include a scale and `enabled`, whose defaults are not 0. */
    SHORT(gf_shape_def, shape, length);
    EXPECT(gf_shape_def_init(&shape, shape.struct_size) == GF_OK);
    shape.position.x = shape.position.y = 0.5;
    shape.radius = 0.15;
    SHORT(gf_obstacle_def, body, name);
    EXPECT(gf_obstacle_def_init(&body, body.struct_size) == GF_OK);
    body.shape = &shape;
    gf_obstacle post = 0;
    EXPECT(gf_obstacle_create(solver, &body, &post) == GF_OK);
    EXPECT(gf_solver_advance(solver, 2) == GF_OK);

    SHORT(gf_obstacle_info, state, volume);
    EXPECT(gf_obstacle_get_info(solver, post, &state) == GF_OK && state.enabled == 1);
    UNTOUCHED(state);
    SHORT(gf_totals, totals, momentum);
    EXPECT(gf_solver_get_totals(solver, &totals) == GF_OK);
    UNTOUCHED(totals);
    EXPECT(totals.mass > 999 && totals.mass < 1001 && totals.max_speed > 0.5 && totals.max_speed < 1);
    gf_solver_destroy(solver);
    gf_lattice_destroy(lattice);
}

static void runScene(const char* path) {
    SHORT(gf_scene_def, def, overrides);
    EXPECT(gf_scene_def_init(&def, def.struct_size) == GF_OK);
    UNTOUCHED(def);
    def.path = path;
    gf_scene* scene = NULL;
    EXPECT(gf_scene_create(&def, &scene) == GF_OK && gf_scene_advance(scene, 0.1) == GF_OK);
    SHORT(gf_scene_info, info, duration);
    EXPECT(gf_scene_get_info(scene, &info) == GF_OK && info.time > 0.09 && info.time < 0.11);
    UNTOUCHED(info);
    gf_scene_destroy(scene);
}

int main(int count, char** arguments) {
    runSolver();
    runScene(arguments[count - 1]);
    return EXIT_SUCCESS;
}
