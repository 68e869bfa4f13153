/* The liquid of a method that has a surface. Other methods answer GF_ERROR_UNSUPPORTED.
 *
 * Such a solver starts empty. Add liquid by shapes, or write GF_FIELD_FILL.
 *
 * In free_surface and sph, a sample of GF_FIELD_LEVEL gives the surface of the liquid that a point is in or
 * over, as a coordinate along the axis nearest to gravity. Within or under a body it is that beside the body.
 * It is NaN where there is no such liquid, as outside the domain. */
#ifndef GPUFLUID_LIQUID_H
#define GPUFLUID_LIQUID_H

#include <gpufluid/shape.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Names a tap or drain within its solver. Never 0 and never reused. */
typedef uint64_t gf_source;

/** Whether a source gives liquid or takes it. */
typedef int32_t gf_source_kind;
enum {
    GF_SOURCE_TAP = 0,  /**< Gives liquid, in the air or submerged. */
    GF_SOURCE_DRAIN = 1 /**< Removes the liquid that enters its shape, up to its rate if it has one. */
};

/** A tap or a drain. Without a rate, a tap gives its speed times the area of its
 * shape, as seen along its velocity and within the domain. With no velocity either, one of free_surface keeps
 * its shape full, and one of sph lets its liquid fall. One that cannot deliver is a finding. */
typedef struct gf_source_def {
    uint32_t struct_size;
    gf_source_kind kind;       /**< Default: a tap. */
    const gf_shape_def* shape; /**< Required. */
    gf_vec3 velocity;          /**< m/s, of a tap's liquid. */
    double rate; /**< m³/s, or m²/s for a 2D free surface; 0 for none. A tap in shallow water is a spring over
                    its shape's outline. */
    gf_vec3 color; /**< Of the particles of an SPH tap, which is a hose across its shape's middle. Default
                      white. */
    double value;  /**< Likewise. */
} gf_source_def;

/** Volumes are in m³ at the liquid's nominal density, and summed since the solver was created. */
typedef struct gf_liquid_info {
    uint32_t struct_size;
    uint32_t reserved;
    double volume;     /**< Of all liquid now: gf_totals::mass over the density. */
    double in_transit; /**< The part of it that is in no cell, on its way back to the surface: spray too. */
    double tapped;     /**< By taps, and by particles that the caller gave. */
    double drained;    /**< By drains, and by particles that the caller took. */
    double inflow;     /**< Through the faces. */
    double outflow;    /**< Likewise. */
    uint64_t liquid_cells;    /**< Full ones. */
    uint64_t interface_cells; /**< Those that the surface passes through. */
    uint64_t limited_speeds;  /**< How many times a cell had to be slowed to what the time step allows. */
    double rained;            /**< On shallow water. */
} gf_liquid_info;

/** Fills a shape with liquid, at any time, leaving out obstacles. Liquid that rests on something starts at
 *  hydrostatic pressure. Shallow water is filled from the bed up to the shape's top. A null velocity is rest.
 * A shape that adds nothing is reported to the log. */
GF_API gf_status gf_liquid_add(gf_solver* solver, const gf_shape_def* shape, const gf_vec3* velocity);

/** Accounts for all liquid. */
GF_API gf_status gf_liquid_get_info(gf_solver* solver, gf_liquid_info* info);

/** The depth in m of all liquid on the vertical line through each point. Both arrays are on the host. Without
 *  gravity, the last axis is vertical. */
GF_API gf_status gf_liquid_sample_depth(gf_solver* solver, const gf_vec3* points, uint64_t count,
                                        float* depths);

/** Extracts the closed surface of the liquid on the back end, and keeps it for gf_liquid_read_surface. In 2D
 *  it is that of a slab one cell thick; that of shallow water is open, with a vertex per cell. */
GF_API gf_status gf_liquid_extract_surface(gf_solver* solver, uint64_t* vertex_count,
                                           uint64_t* triangle_count);

/** Copies the surface that was last extracted into packed arrays, any of which may be null: three floats per
 *  vertex for positions (m) and outward unit normals, and three indices per triangle, anticlockwise from
 *  outside. The counts are those of the extraction. */
GF_API gf_status gf_liquid_read_surface(gf_solver* solver, float* positions, float* normals,
                                        uint64_t vertex_count, uint32_t* indices, uint64_t triangle_count,
                                        gf_memory memory);

/** Fills in the defaults. */
GF_API gf_status gf_source_def_init(gf_source_def* def, uint32_t struct_size);

/** Adds a tap or a drain, enabled. A rate stays with it when it is aimed. */
GF_API gf_status gf_source_create(gf_solver* solver, const gf_source_def* def, gf_source* source);

/** Removes a tap or drain. Destroying 0 is harmless. */
GF_API gf_status gf_source_destroy(gf_solver* solver, gf_source source);

/** Opens or shuts a tap or drain for the steps to come. */
GF_API gf_status gf_source_set_enabled(gf_solver* solver, gf_source source, int32_t enabled);

/** Moves a tap or drain to another shape, and gives a tap another velocity. A null velocity is rest. */
GF_API gf_status gf_source_aim(gf_solver* solver, gf_source source, const gf_shape_def* shape,
                               const gf_vec3* velocity);

/** Lets an SPH hose run dry after `volume` more m³, to the nearest particle. It starts with infinity. */
GF_API gf_status gf_source_refill(gf_solver* solver, gf_source source, double volume);

/** The m³ that a tap has added, or a drain removed. */
GF_API gf_status gf_source_get_volume(gf_solver* solver, gf_source source, double* volume);

#ifdef __cplusplus
}
#endif
#endif
