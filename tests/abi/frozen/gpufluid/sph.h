/* Smoothed particle hydrodynamics, in 3D. Its liquid, hoses and sinks are handled through liquid.h, and
 * gf_free_surface_def gives its surface tension, contact angle and depth.
 *
 * The cell size is the spacing of the particles, each of which has the volume of a cell. Fields and samples
 * are smoothed from them. Their order changes with every step, but not between reads; their ids do not. Other
 * methods answer these calls with GF_ERROR_UNSUPPORTED. */
#ifndef GPUFLUID_SPH_H
#define GPUFLUID_SPH_H

#include <gpufluid/field.h>
#include <gpufluid/shape.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How SPH keeps its liquid from being compressed. */
typedef int32_t gf_pressure_solver;
enum {
    GF_PRESSURE_SOLVER_DFSPH = 0, /**< Divergence-free: long steps, each with a few iterations. */
    GF_PRESSURE_SOLVER_WEAKLY_COMPRESSIBLE =
        1 /**< Short, cheap steps, with sound ten times as fast as max_speed. */
};

/** How a particle's influence falls off. */
typedef int32_t gf_smoothing;
enum {
    GF_SMOOTHING_CUBIC = 0,  /**< The cubic spline. */
    GF_SMOOTHING_CLASSIC = 1 /**< Müller's poly6, spiky and viscosity kernels. Weakly compressible only. */
};

/** Read by the method sph. */
typedef struct gf_sph_def {
    uint32_t struct_size;
    gf_pressure_solver pressure_solver; /**< Default: DFSPH. */
    gf_smoothing smoothing;             /**< Default: cubic. */
    int32_t max_iterations;             /**< Of DFSPH, per step. Default 40. */
    uint64_t capacity; /**< The most particles. Memory is taken as they come. Default 0: one per cell. */
    double density_tolerance; /**< The mean compression that DFSPH leaves. Default 5e-4. */
    double xsph; /**< How much velocities are smoothed while max_speed covers a spacing. Default 0.1. */
} gf_sph_def;

/** Particles to add: either a shape, or arrays on the host. */
typedef struct gf_particles_def {
    uint32_t struct_size;
    uint32_t reserved;
    const gf_shape_def*
        shape; /**< Gets a particle in each cell that is free of obstacles and other particles. */
    const float* positions;  /**< m, three floats each, within the domain. They may overlap. */
    const float* velocities; /**< m/s, three floats each. Null: `velocity`. */
    const float* values;     /**< One float each. Null: `value`. */
    uint64_t count;          /**< Of `positions`. */
    gf_vec3 velocity;        /**< m/s. */
    gf_vec3 color;           /**< Red, green and blue from 0 to 1, kept to a thousandth. Default white. */
    double value;            /**< The caller's own, kept as a float. */
} gf_particles_def;

/** The particles, and how well their pressure was solved for. */
typedef struct gf_sph_info {
    uint32_t struct_size;
    int32_t is_full;      /**< 1 if a hose was held back by the capacity during the last advance. */
    uint64_t particles;   /**< Now. */
    uint64_t capacity;    /**< The most that there may be. */
    uint64_t iterations;  /**< Of DFSPH, in all. */
    uint64_t unconverged; /**< Steps that ended at max_iterations. */
    uint64_t crowded; /**< How many times a particle had more than GF_SPH_MAX_NEIGHBOURS, and missed some. */
    uint64_t cache_bytes; /**< The part of gf_solver_info::bytes that holds the lists of neighbours. */
    double compression;   /**< The mean excess of density over that at rest, as a share of it. */
} gf_sph_info;

/** The most neighbours that a particle knows of. */
#define GF_SPH_MAX_NEIGHBOURS 64

/** Fills in the defaults. */
GF_API gf_status gf_sph_def_init(gf_sph_def* def, uint32_t struct_size);

/** Fills in the defaults. */
GF_API gf_status gf_particles_def_init(gf_particles_def* def, uint32_t struct_size);

/** Adds particles, with rising ids. If the capacity does not hold them all, it adds none. */
GF_API gf_status gf_sph_emit(gf_solver* solver, const gf_particles_def* def);

/** How many particles there are now. */
GF_API gf_status gf_sph_get_count(const gf_solver* solver, uint64_t* count);

/** Describes the particles. */
GF_API gf_status gf_sph_get_info(gf_solver* solver, gf_sph_info* info);

/** Copies an attribute of every particle. `count` and `stride` are as for fields. */
GF_API gf_status gf_sph_read(gf_solver* solver, gf_attribute attribute, float* values, uint64_t count,
                             uint64_t stride, gf_memory memory);

/** Copies every particle's id. */
GF_API gf_status gf_sph_read_ids(gf_solver* solver, uint32_t* ids, uint64_t count, gf_memory memory);

/** For each of the `count` particles, writes GF_SPH_MAX_NEIGHBOURS indices: of the particles less than two
 * spacings from it, itself included, and then UINT32_MAX. */
GF_API gf_status gf_sph_read_neighbours(gf_solver* solver, uint32_t* indices, uint64_t count,
                                        gf_memory memory);

#ifdef __cplusplus
}
#endif
#endif
