/* Where a picture is taken from. */
#ifndef GPUFLUID_CAMERA_H
#define GPUFLUID_CAMERA_H

#include <gpufluid/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A pinhole or an orthographic camera. Pixels are square, so the image decides how wide it sees. */
typedef struct gf_camera_def {
    uint32_t struct_size;
    uint32_t reserved;
    gf_vec3 position;     /**< m. */
    gf_vec3 target;       /**< m: the point in the middle of the image. */
    gf_vec3 up;           /**< What points upwards in the image. Default +z. */
    double field_of_view; /**< rad, from the image's top to its bottom. Default 0.5. With 0 it is
                             orthographic. */
    double height;        /**< m that an orthographic camera sees from top to bottom. */
} gf_camera_def;

/** A place for a camera that sees the whole domain, relative to the solver's gravity. */
typedef struct gf_orbit_def {
    uint32_t struct_size;
    uint32_t reserved;
    double azimuth;       /**< rad about the vertical. At 0, the first level axis points to the right. */
    double elevation;     /**< rad above the level. A 2D flow is seen face on from pi/2. */
    double zoom;          /**< Default 1: the domain just fits. */
    double field_of_view; /**< As in gf_camera_def. */
    gf_vec3 shift;        /**< m by which the camera and its target are moved. */
} gf_orbit_def;

/** Fills in the defaults. */
GF_API gf_status gf_camera_def_init(gf_camera_def* def, uint32_t struct_size);

/** Fills in the defaults. */
GF_API gf_status gf_orbit_def_init(gf_orbit_def* def, uint32_t struct_size);

/** The ray through a point of an image `aspect` times as wide as it is high. `x` runs from 0 at the left to 1
 *  and `y` from 0 at the top to 1. What a pixel shows is at origin + depth * direction, in m. */
GF_API gf_status gf_camera_get_ray(const gf_camera_def* camera, double aspect, double x, double y,
                                   gf_vec3* origin, gf_vec3* direction);

#ifdef __cplusplus
}
#endif
#endif
