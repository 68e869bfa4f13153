/* What the methods smoke and lbm carry along: smoke or dye, its colour, and heat. Other methods answer
 * GF_ERROR_UNSUPPORTED.
 *
 * They are the fields GF_FIELD_DENSITY, GF_FIELD_COLOR and GF_FIELD_TEMPERATURE. Density is a concentration
 * in any unit. A colour is held times the density, so that colours mix. Temperatures are in K above the
 * ambient one. Each is zero, and costs neither time nor memory, until something gives it a value. Obstacles
 * insulate. No amount may be beyond 1e15. */
#ifndef GPUFLUID_SCALARS_H
#define GPUFLUID_SCALARS_H

#include <gpufluid/lattice.h>
#include <gpufluid/shape.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Buoyancy is Boussinesq's: gravity * (weight * density - expansion * temperature), per mass. */
typedef struct gf_scalars_def {
    uint32_t struct_size;
    uint32_t reserved;
    double diffusivity;         /**< m²/s, of density and colour. Default 0. */
    double thermal_diffusivity; /**< m²/s. Default -1: the viscosity over air's Prandtl number, 0.71. */
    double dissipation;         /**< 1/s: the rate at which density and colour fade. Default 0. */
    double cooling;             /**< 1/s: likewise for the temperature. Default 0. */
    double weight;              /**< The share by which a density of 1 makes the fluid heavier. Default 0. */
    double expansion; /**< 1/K: the share by which heat makes it lighter. Default 1/293, as in air. */
} gf_scalars_def;

/** What a wall or an inflow does to the scalars. What enters through an outflow is clean and ambient. */
typedef struct gf_scalar_face_def {
    uint32_t struct_size;
    int32_t insulated;  /**< Default 1. With 0, a wall is held at `temperature`. */
    double temperature; /**< K, of such a wall, or of what an inflow brings. */
    double density;     /**< That an inflow brings. */
    gf_vec3 color;      /**< Red, green and blue of that density. Default 0: none. */
} gf_scalar_face_def;

/** Names an emitter within its solver. Never 0 and never reused. */
typedef uint64_t gf_emitter;

/** What an emitter does with its amounts. */
typedef int32_t gf_emission;
enum {
    GF_EMISSION_ADD = 0, /**< Adds its density and temperature each second. */
    GF_EMISSION_HOLD = 1 /**< Keeps its shape at them, from the moment of its creation. */
};

/** It acts on each cell by the share that its shape covers and obstacles leave open. A density, colour or
 *  temperature of 0 leaves that field alone. To blow, add an obstacle whose role is GF_ROLE_JET. */
typedef struct gf_emitter_def {
    uint32_t struct_size;
    gf_emission emission;      /**< Default: it adds. */
    const gf_shape_def* shape; /**< Required. */
    double density;            /**< In the unit of GF_FIELD_DENSITY. */
    double temperature;        /**< K. */
    gf_vec3 color;             /**< Red, green and blue of its density. */
} gf_emitter_def;

/** A puff and a push around a point: what a mouse does in a frame. The amounts are added in full at the
 *  point, and by (1 - distance² / radius²)² around it. */
typedef struct gf_splat_def {
    uint32_t struct_size;
    uint32_t reserved;
    gf_vec3 position;   /**< m. */
    double radius;      /**< m. Less than a cell counts as one. */
    gf_vec3 velocity;   /**< m/s. */
    double density;     /**< In the unit of GF_FIELD_DENSITY. */
    double temperature; /**< K. */
    gf_vec3 color;      /**< Red, green and blue of its density. */
} gf_splat_def;

/** Fills in the defaults. */
GF_API gf_status gf_scalars_def_init(gf_scalars_def* def, uint32_t struct_size);

/** Fills in the defaults. */
GF_API gf_status gf_scalar_face_def_init(gf_scalar_face_def* def, uint32_t struct_size);

/** Fills in the defaults. */
GF_API gf_status gf_emitter_def_init(gf_emitter_def* def, uint32_t struct_size);

/** Fills in the defaults. */
GF_API gf_status gf_splat_def_init(gf_splat_def* def, uint32_t struct_size);

/** Replaces the settings, at any time. A solver starts with the defaults. */
GF_API gf_status gf_scalars_configure(gf_solver* solver, const gf_scalars_def* def);

/** Sets what a wall or an inflow does, at any time. At first walls are insulated and inflows clean. */
GF_API gf_status gf_scalars_set_face(gf_solver* solver, gf_face face, const gf_scalar_face_def* def);

/** Applies a splat once, without waiting for the back end. What falls outside the domain or within obstacles
 *  is dropped without a word, as a mouse may stray there. */
GF_API gf_status gf_scalars_splat(gf_solver* solver, const gf_splat_def* def);

/** Adds an emitter, enabled. The solver owns it. The log is warned if it reaches no fluid. */
GF_API gf_status gf_emitter_create(gf_solver* solver, const gf_emitter_def* def, gf_emitter* emitter);

/** Removes an emitter. Destroying 0 is harmless. */
GF_API gf_status gf_emitter_destroy(gf_solver* solver, gf_emitter emitter);

/** Turns an emitter on or off for the steps to come. */
GF_API gf_status gf_emitter_set_enabled(gf_solver* solver, gf_emitter emitter, int32_t enabled);

#ifdef __cplusplus
}
#endif
#endif
