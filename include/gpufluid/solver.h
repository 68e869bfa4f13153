/* A method running on a lattice, on one back end. */
#ifndef GPUFLUID_SOLVER_H
#define GPUFLUID_SOLVER_H

#include <gpufluid/backend.h>
#include <gpufluid/free_surface.h>
#include <gpufluid/hooks.h>
#include <gpufluid/lattice.h>
#include <gpufluid/lbm.h>
#include <gpufluid/shallow_water.h>
#include <gpufluid/smoke.h>
#include <gpufluid/sph.h>
#include <gpufluid/team.h>

#ifdef __cplusplus
extern "C" {
#endif

/** gf_capabilities::methods tells which of these the library has; the others give GF_ERROR_UNSUPPORTED. */
typedef int32_t gf_method;
enum {
    GF_METHOD_LBM = 0,           /**< Lattice Boltzmann flow that fills the domain. */
    GF_METHOD_FREE_SURFACE = 1,  /**< The same for a liquid under a gas. */
    GF_METHOD_SHALLOW_WATER = 2, /**< A layer of water over terrain. */
    GF_METHOD_SPH = 3,           /**< A liquid of particles. */
    GF_METHOD_SMOKE = 4          /**< Stable fluids. */
};

/** The newest gf_solver_def::defaults_version. */
#define GF_DEFAULTS_VERSION 2

/** A method, its fluid and where it runs. The settings of other methods are ignored. */
typedef struct gf_solver_def {
    uint32_t struct_size;
    gf_method method;       /**< Default: lbm. */
    gf_backend backend;     /**< Default AUTO. */
    gf_precision precision; /**< Default FP32. */
    int32_t device;         /**< The CUDA ordinal. */
    int32_t threads;        /**< On the CPU. Default 0: all. */
    double density;         /**< kg/m³. Default 1000. */
    double viscosity;       /**< m²/s, kinematic. Default 1e-6. */
    double max_speed;       /**< m/s: the fastest flow expected. Default 0: guessed from faces and forces. */
    double time_step;       /**< s. Default 0: it follows from max_speed and the viscosity. */
    gf_vec3 body_force;     /**< m/s²: a force per mass on the fluid alone. */
    const gf_hooks* hooks;  /**< Null: none. */
    const gf_lbm_def* lbm;  /**< Null: defaults. */
    const gf_free_surface_def* free_surface;   /**< Null: defaults. */
    const gf_shallow_water_def* shallow_water; /**< Null: defaults. */
    const gf_sph_def* sph;                     /**< Null: defaults. */
    const gf_smoke_def* smoke;                 /**< Null: defaults. */
    const gf_team* team;                       /**< Null: the solver is alone. */
    int32_t defaults_version; /**< Whose rules choose the time step, and the level from which pressures are
                                   simulated. 1 is version 0.1's. Default 0: GF_DEFAULTS_VERSION. Loading a
                                   checkpoint takes over that of the solver which saved it. */
    uint32_t reserved;
} gf_solver_def;

/** What a solver settled on, and how far it has come. */
typedef struct gf_solver_info {
    uint32_t struct_size;
    gf_method method;       /**< As it was given. */
    gf_backend backend;     /**< Never AUTO. */
    gf_precision precision; /**< Of its storage. */
    gf_collision collision; /**< Never AUTO. NONE if the method has no populations. */
    int32_t threads;        /**< That it uses on the host. */
    uint64_t cells;         /**< Of its lattice. */
    uint64_t particles;     /**< Its own and its couplers'. */
    uint64_t steps;         /**< Taken so far. */
    uint64_t bytes;         /**< Of simulation arrays held now. */
    double time;            /**< s. */
    double time_step;       /**< s. If it is adaptive, what the flow last allowed. */
    double max_speed;       /**< m/s, as given or guessed. */
    double mach;            /**< Of max_speed, against the lattice's speed of sound. */
    double relaxation_time; /**< In steps; 0 for a method without populations. */
    double smagorinsky;     /**< The constant in use. */
    int32_t adaptive;       /**< 1 if each step is as long as the flow allows, as in shallow water and SPH. */
    int32_t device;         /**< The CUDA ordinal, on that back end. */
    double density;         /**< kg/m³. */
    double viscosity;       /**< m²/s, as it was last set. */
    gf_vec3 gravity;        /**< m/s², likewise. */
    int32_t defaults_version; /**< Never 0. */
    uint32_t reserved;
} gf_solver_info;

/** Sums over the domain. Cells under obstacles count by their open fraction, except in `mass`. */
typedef struct gf_totals {
    uint32_t struct_size;
    uint32_t reserved;
    double mass;           /**< kg in all cells, covered ones too: the quantity that is conserved. */
    double kinetic_energy; /**< J. */
    double max_speed;      /**< m/s. */
    gf_vec3 momentum;      /**< kg m/s. */
} gf_totals;

/** Fills in the defaults. */
GF_API gf_status gf_solver_def_init(gf_solver_def* def, uint32_t struct_size);

/** Creates a solver whose fluid is at rest. */
GF_API gf_status gf_solver_create(const gf_lattice* lattice, const gf_solver_def* def, gf_solver** solver);

/** Destroys a solver with its obstacles, sources and emitters. Null is harmless. */
GF_API void gf_solver_destroy(gf_solver* solver);

/** Takes the whole number of steps nearest to `seconds` and carries the rest over to the next call, so the
 * clock never strays by more than half a step. An adaptive method lands on the time exactly. */
GF_API gf_status gf_solver_advance(gf_solver* solver, double seconds);

/** Takes exactly `steps` steps. To obstacles it counts as one advance. While an obstacle is kinematic or
 *  deforming, an adaptive method advances by `steps` times its time_step instead. */
GF_API gf_status gf_solver_step(gf_solver* solver, int64_t steps);

/** Changes gravity, in m/s², for the fluid and for free bodies. A value that is too strong for a fixed time
 *  step is refused. */
GF_API gf_status gf_solver_set_gravity(gf_solver* solver, const gf_vec3* gravity);

/** Changes the kinematic viscosity, in m²/s. A fixed time step and the kind of collision stay as they are,
 * and a value that is too high for that step is refused. */
GF_API gf_status gf_solver_set_viscosity(gf_solver* solver, double viscosity);

/** Describes a solver, without waiting for its back end. */
GF_API gf_status gf_solver_get_info(const gf_solver* solver, gf_solver_info* info);

/** Describes its domain. */
GF_API gf_status gf_solver_get_lattice_info(const gf_solver* solver, gf_lattice_info* info);

/** Sums over all cells or particles. */
GF_API gf_status gf_solver_get_totals(gf_solver* solver, gf_totals* totals);

/** A hash of the state: equal from run to run and for any thread count, on one back end and
 *  instruction set. */
GF_API gf_status gf_solver_get_state_hash(gf_solver* solver, uint64_t* hash);

#ifdef __cplusplus
}
#endif
#endif
