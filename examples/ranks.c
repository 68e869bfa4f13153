/* A heavy ball that sinks through the slabs of all ranks: mpirun -n 3 example_ranks */
#include <gpufluid/adapters/mpi.h>
#include <gpufluid/gpufluid.h>

#include <inttypes.h>
#include <stdio.h>

static void check(gf_status status) {
    if (status == GF_OK) return;
    fprintf(stderr, "%s\n", gf_last_error());
    MPI_Abort(MPI_COMM_WORLD, 1);
}

int main(int argc, char** argv) {
    MPI_Init(&argc, &argv);

    gf_lattice_def domain;
    check(gf_lattice_def_init(&domain, sizeof domain));
    domain.size = (gf_vec3){0.08, 0.08, 0.2};
    domain.cell_size = 0.005;
    domain.gravity.z = -9.81;
    gf_lattice* lattice = NULL;
    check(gf_lattice_create(&domain, &lattice));

    gf_solver_def def;
    check(gf_solver_def_init(&def, sizeof def));
    def.viscosity = 1e-4;
    def.max_speed = 0.5;
    def.threads = 1;
    gf_mpi_team ranks;
    check(gf_mpi_team_init(&ranks, MPI_COMM_WORLD));
    def.team = &ranks.team;
    gf_solver* solver = NULL;
    check(gf_solver_create(lattice, &def, &solver));
    gf_lattice_destroy(lattice);

    gf_shape_def sphere;
    check(gf_shape_def_init(&sphere, sizeof sphere));
    sphere.radius = 0.015;
    sphere.position = (gf_vec3){0.04, 0.04, 0.17};
    gf_obstacle_def body;
    check(gf_obstacle_def_init(&body, sizeof body));
    body.shape = &sphere;
    body.density = 1500;
    gf_obstacle ball = 0;
    check(gf_obstacle_create(solver, &body, &ball));

    check(gf_solver_advance(solver, 0.6));

    /* Every rank asks, and gets the same answer. */
    uint64_t hash = 0;
    check(gf_solver_get_state_hash(solver, &hash));
    gf_motion motion;
    check(gf_obstacles_get_motions(solver, &ball, &motion, 1));
    if (ranks.team.rank == 0) printf("height %.4f m, state %016" PRIx64 "\n", motion.position.z, hash);

    gf_solver_destroy(solver);
    MPI_Finalize();
    return 0;
}
