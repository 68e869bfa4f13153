/* Reading, sampling and setting the fields of a solver, and the attributes that particles have.
 *
 * A field has one element per cell centre, x fastest: cell (i, j, k) is element i + nx * (j + ny * k).
 * An element is one float, or three for a vector, in 2D too. `count` is in elements, and `stride` is the
 * bytes from one to the next, 0 meaning packed. Fields are computed on demand. */
#ifndef GPUFLUID_FIELD_H
#define GPUFLUID_FIELD_H

#include <gpufluid/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What can be read of a cell. */
typedef int32_t gf_field;
enum {
    GF_FIELD_VELOCITY = 0,       /**< m/s, vector. Writable. */
    GF_FIELD_PRESSURE = 1,       /**< Pa, gauge; its hydrostatic part is zero at the top. Writable. */
    GF_FIELD_VORTICITY = 2,      /**< 1/s, vector. */
    GF_FIELD_Q_CRITERION = 3,    /**< 1/s². */
    GF_FIELD_SOLID_FRACTION = 4, /**< 0 to 1, of all obstacles. Writing sets a fixed mask beside them. */
    GF_FIELD_FILL = 5,           /**< 0 to 1, of liquid under a free surface. Writing replaces the liquid. */

    /* Of shallow water, whose pressure is that on the bed, or at a sample's height above it. */
    GF_FIELD_DEPTH = 6,  /**< m. Writable; write it before the velocity, since dry cells have none. */
    GF_FIELD_BED = 7,    /**< m, the height of the ground; +infinity in walls. Writable. */
    GF_FIELD_LEVEL = 8,  /**< m, the height of the surface, or of dry ground. It is finite in walls too. The
                            other liquids let it be sampled: see liquid.h. */
    GF_FIELD_NORMAL = 9, /**< The surface's, a unit vector. */
    GF_FIELD_FOAM = 10,  /**< 0 to 1. It needs a coupler for the spray. */
    GF_FIELD_MAX_DEPTH = 11,    /**< m, the greatest so far. */
    GF_FIELD_ARRIVAL_TIME = 12, /**< s, when the depth first passed arrival_depth; -1 if it has not. */
    GF_FIELD_ROUGHNESS = 13,    /**< s/m^(1/3), Manning's coefficient. Writable. */

    /* Of the methods smoke and lbm; see scalars.h. All are writable. */
    GF_FIELD_DENSITY = 14,    /**< The concentration of smoke or dye. */
    GF_FIELD_COLOR = 15,      /**< Red, green and blue, each times the density; a vector. */
    GF_FIELD_TEMPERATURE = 16 /**< K above the ambient temperature. */
};

/** What can be read of a particle. */
typedef int32_t gf_attribute;
enum {
    GF_ATTRIBUTE_POSITION = 0, /**< m, three floats. */
    GF_ATTRIBUTE_VELOCITY = 1, /**< m/s, three floats. */
    GF_ATTRIBUTE_COLOR = 2,    /**< Red, green and blue from 0 to 1, three floats. */
    GF_ATTRIBUTE_AGE = 3,      /**< s since it started, one float. */
    GF_ATTRIBUTE_VOLUME = 4,   /**< m³ of a drop or an SPH particle, one float. */
    GF_ATTRIBUTE_DENSITY = 5,  /**< kg/m³ at an SPH particle during the last step, one float. */
    GF_ATTRIBUTE_PRESSURE = 6, /**< Pa, likewise. */
    GF_ATTRIBUTE_VALUE = 7     /**< The float that an SPH particle was given. */
};

/** The floats in one element of `attribute`. */
GF_API gf_status gf_attribute_get_components(gf_attribute attribute, int32_t* components);

/** The floats in one element of `field`. */
GF_API gf_status gf_field_get_components(gf_field field, int32_t* components);

/** Copies a field into the caller's array. Device memory needs the CUDA back end. */
GF_API gf_status gf_solver_read_field(gf_solver* solver, gf_field field, float* values, uint64_t count,
                                      uint64_t stride, gf_memory memory);

/** Lends a packed field in the back end's own memory, and says which that is. The pointer lasts as long as
 *  the solver; its contents are refreshed by the next loan of the same field. */
GF_API gf_status gf_solver_borrow_field(gf_solver* solver, gf_field field, const float** values,
                                        gf_memory* memory);

/** Sets a field from the caller's array. Velocity and pressure each keep the other. */
GF_API gf_status gf_solver_write_field(gf_solver* solver, gf_field field, const float* values, uint64_t count,
                                       uint64_t stride, gf_memory memory);

/** Gives every cell the same velocity, in m/s, without an array. */
GF_API gf_status gf_solver_fill_velocity(gf_solver* solver, const gf_vec3* velocity);

/** Interpolates a field linearly at `count` points, in m. Both arrays are packed and on the host. A point
 *  outside the cell centres takes the nearest value, or wraps along a periodic axis. */
GF_API gf_status gf_solver_sample(gf_solver* solver, gf_field field, const gf_vec3* points, uint64_t count,
                                  float* values);

#ifdef __cplusplus
}
#endif
#endif
