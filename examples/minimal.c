/* A square of oil stirred by its sliding lid, through the C ABI. */
#include <gpufluid/gpufluid.h>

#include <stdio.h>
#include <stdlib.h>

static void check(gf_status status) {
    if (status == GF_OK) return;
    fprintf(stderr, "%s\n", gf_last_error());
    exit(EXIT_FAILURE);
}

int main(void) {
    gf_lattice_def domain;
    check(gf_lattice_def_init(&domain, sizeof domain));
    domain.size = (gf_vec3){0.1, 0.1, 0}; /* no depth makes it 2D */
    domain.cell_size = 0.002;
    gf_lattice* lattice = NULL;
    check(gf_lattice_create(&domain, &lattice));

    gf_face_def lid;
    check(gf_face_def_init(&lid, sizeof lid));
    lid.velocity.x = 0.1;
    check(gf_lattice_set_face(lattice, GF_FACE_Y_MAX, &lid));

    gf_solver_def oil;
    check(gf_solver_def_init(&oil, sizeof oil));
    oil.density = 900;
    oil.viscosity = 1e-4;
    gf_solver* solver = NULL;
    check(gf_solver_create(lattice, &oil, &solver));
    gf_lattice_destroy(lattice);

    check(gf_solver_advance(solver, 10));

    const gf_vec3 centre = {0.05, 0.05, 0};
    float velocity[3];
    check(gf_solver_sample(solver, GF_FIELD_VELOCITY, &centre, 1, velocity));
    printf("velocity at the centre: (%.4f, %.4f) m/s\n", velocity[0], velocity[1]);

    gf_solver_destroy(solver);
    return EXIT_SUCCESS;
}
