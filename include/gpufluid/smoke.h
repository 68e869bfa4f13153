/* Settings of the smoke method: Stam's stable fluids on a staggered grid, stable at any time step. What the
 * fluid carries is in scalars.h. Other methods answer GF_ERROR_UNSUPPORTED.
 *
 * Unless gf_solver_def::time_step is given, max_speed crosses a cell in a step. Velocities are held on the
 * faces of cells and are free of divergence, so what a written one changes comes back smoothed and projected.
 */
#ifndef GPUFLUID_SMOKE_H
#define GPUFLUID_SMOKE_H

#include <gpufluid/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How the velocity and the scalars are carried along. No way makes new extremes. */
typedef int32_t gf_advection;
enum {
    GF_ADVECTION_MACCORMACK = 0, /**< Second order. It can make or lose much smoke and heat. */
    GF_ADVECTION_SEMI_LAGRANGIAN =
        1,                        /**< First order: faster, and blurs more. It does not conserve either. */
    GF_ADVECTION_CONSERVATIVE = 2 /**< Finite volumes for the scalars, which keep their sums over the open
                                       part of the cells, and MacCormack for the velocity. */
};

/** Read by the method smoke. */
typedef struct gf_smoke_def {
    uint32_t struct_size;
    gf_advection advection;       /**< Default: conservative. */
    double vorticity_confinement; /**< 1/s: how strongly eddies are spun up again. Default 0. */
    double tolerance;   /**< The share of the divergence that a projection may leave. Default 1e-4. With 0 it
                             takes max_cycles, unless only rounding is left before then. */
    int32_t max_cycles; /**< Of multigrid, in a projection. Default 12; 1 or 2 serve a game. What they leave
                             is taken up in the next step. */
    uint32_t reserved;
} gf_smoke_def;

/** Divergences are in 1/s: root mean squares over all cells, with none in solid ones. */
typedef struct gf_smoke_info {
    uint32_t struct_size;
    int32_t cycles;           /**< That the last projection took. */
    double divergence_before; /**< That it found, had no pressure acted. */
    double divergence;        /**< Of the velocity now. */
} gf_smoke_info;

/** Fills in the defaults. */
GF_API gf_status gf_smoke_def_init(gf_smoke_def* def, uint32_t struct_size);

/** Replaces the settings that the solver was created with, at any time. */
GF_API gf_status gf_smoke_configure(gf_solver* solver, const gf_smoke_def* def);

/** Measures the divergence, which takes a pass over the cells and waits for it. */
GF_API gf_status gf_smoke_get_info(gf_solver* solver, gf_smoke_info* info);

#ifdef __cplusplus
}
#endif
#endif
