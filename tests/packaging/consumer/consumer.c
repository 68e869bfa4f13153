/* Pushes the fluid in a periodic box, and succeeds if it has gained the speed that Newton gives it. */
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
    domain.size.x = domain.size.y = 1;
    domain.cell_size = 0.125;
    domain.periodic = GF_AXIS_X | GF_AXIS_Y;
    gf_lattice* lattice = NULL;
    check(gf_lattice_create(&domain, &lattice));

    gf_solver_def fluid;
    check(gf_solver_def_init(&fluid, sizeof fluid));
    fluid.viscosity = 0.01;
    fluid.max_speed = 1;
    fluid.body_force.x = 0.5;
    gf_solver* solver = NULL;
    check(gf_solver_create(lattice, &fluid, &solver));

    gf_totals totals = {.struct_size = sizeof totals};
    check(gf_solver_advance(solver, 1));
    check(gf_solver_get_totals(solver, &totals));
    gf_solver_destroy(solver);
    gf_lattice_destroy(lattice);
    return totals.max_speed > 0.49 && totals.max_speed < 0.51 ? EXIT_SUCCESS : EXIT_FAILURE;
}
