/* Settings of the free-surface method, which SPH reads too. The calls that handle its liquid are in liquid.h.
 */
#ifndef GPUFLUID_FREE_SURFACE_H
#define GPUFLUID_FREE_SURFACE_H

#include <gpufluid/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Read by the methods free_surface and sph. */
typedef struct gf_free_surface_def {
    uint32_t struct_size;
    uint32_t reserved;
    double surface_tension; /**< N/m. Default 0; water has 0.072. */
    double contact_angle;   /**< rad, through the liquid, at walls and obstacles. Default pi/2. */
    double depth;           /**< m from the highest liquid to the lowest, which with gravity bounds the time
                                 step. Default 0: the height of the domain. */
} gf_free_surface_def;

/** Fills in the defaults. */
GF_API gf_status gf_free_surface_def_init(gf_free_surface_def* def, uint32_t struct_size);

#ifdef __cplusplus
}
#endif
#endif
