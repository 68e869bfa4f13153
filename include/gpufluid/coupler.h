/* Particles joined to a grid solver. They move whenever the solver advances. */
#ifndef GPUFLUID_COUPLER_H
#define GPUFLUID_COUPLER_H

#include <gpufluid/field.h>
#include <gpufluid/shape.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Particles that belong to a solver. */
typedef struct gf_coupler gf_coupler;

/** What a coupler's particles are. */
typedef int32_t gf_coupling;
enum {
    GF_COUPLING_TRACERS = 0, /**< Massless particles that follow the flow. */
    GF_COUPLING_SPRAY =
        1, /**< Drops that breaking waves of shallow water throw, and that land in it again. */
    GF_COUPLING_EXTERNAL = 2 /**< Likewise, but they wait to be taken by the caller's own particle system. */
};

/** The kind of particles, and how they come and go. */
typedef struct gf_coupler_def {
    uint32_t struct_size;
    gf_coupling coupling; /**< Default: tracers. */
    uint64_t seed;        /**< Of the random positions. */
    double lifetime;      /**< s, after which a tracer starts again. Default 0: no limit. */

    /* Of drops. A wave breaks where it passes all of steepness, rise and curvature. */
    uint64_t capacity;    /**< While so many are alive, no wave throws more. Default 262,144. */
    double drop_volume;   /**< m³. Default 0: a cube of a quarter of a cell. */
    double steepness;     /**< The surface's slope. Default 0.3. */
    double rise;          /**< The speed at which it rises, over that of its waves. Default 0.1. */
    double curvature;     /**< How much it bends down, times the cell size. Default 0.02. */
    double share;         /**< Of the rise that becomes drops. Default 0.1. */
    double foam_lifetime; /**< s in which foam fades to 1/e. Default 2. */

    /** An SPH solver on the same back end, or null. Drops then become its particles, and any of its particles
     * that falls into the water lands. Advancing the water advances both. If it is destroyed, drops fly by
     * themselves. */
    gf_solver* partner;
} gf_coupler_def;

/** Some water in flight. This layout is final. */
typedef struct gf_particle {
    gf_vec3 position; /**< m. */
    gf_vec3 velocity; /**< m/s. */
    double volume;    /**< m³. */
} gf_particle;

/** Fills in the defaults. */
GF_API gf_status gf_coupler_def_init(gf_coupler_def* def, uint32_t struct_size);

/** Adds a coupler without particles. */
GF_API gf_status gf_coupler_create(gf_solver* solver, const gf_coupler_def* def, gf_coupler** coupler);

/** May be called before or after the solver is destroyed. Drops in flight land at once. Null is harmless. */
GF_API void gf_coupler_destroy(gf_coupler* coupler);

/** Scatters `count` tracers evenly over a region, which may be flat but not a mesh. One that leaves the
 *  domain, enters a solid or grows too old starts again in its region. A null colour is white. Drops start at
 * rest, and count as tapped. */
GF_API gf_status gf_coupler_seed(gf_coupler* coupler, const gf_shape_def* region, uint64_t count,
                                 const gf_vec3* color);

/** Adds a tracer at each of `count` points on the host, which is also where it starts again. */
GF_API gf_status gf_coupler_add(gf_coupler* coupler, const gf_vec3* points, uint64_t count,
                                const gf_vec3* color);

/** How many particles it has now. */
GF_API gf_status gf_coupler_get_count(const gf_coupler* coupler, uint64_t* count);

/** Copies an attribute of every particle, in the order that they were added. `count` and `stride` are as for
 *  fields. */
GF_API gf_status gf_coupler_read(gf_coupler* coupler, gf_attribute attribute, float* values, uint64_t count,
                                 uint64_t stride, gf_memory memory);

/** Copies the position of every particle, in m and in double precision, to an array on the host. `count` must
 *  be their number. Use it far from the origin, where a float is too coarse. */
GF_API gf_status gf_coupler_read_positions(gf_coupler* coupler, gf_vec3* positions, uint64_t count);

/** Moves the oldest drops, at most `capacity`, into an array on the host, and says how many. They count as
 * drained. */
GF_API gf_status gf_coupler_take(gf_coupler* coupler, gf_particle* particles, uint64_t capacity,
                                 uint64_t* count);

/** Gives the volume and momentum of particles on the host to the cells under them, wet or dry. They count as
 * tapped. */
GF_API gf_status gf_coupler_land(gf_coupler* coupler, const gf_particle* particles, uint64_t count);

#ifdef __cplusplus
}
#endif
#endif
