/* Pictures of a solver, traced on its own back end without a display. Drawing only reads the solver.
 */
#ifndef GPUFLUID_RENDER_H
#define GPUFLUID_RENDER_H

#include <gpufluid/camera.h>
#include <gpufluid/field.h>
#include <gpufluid/obstacle.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Belongs to a solver, and keeps the memory that drawing it needs. */
typedef struct gf_renderer gf_renderer;

/** The most pixels along a side of an image. */
#define GF_IMAGE_MAX_SIZE 8192

/** The things that a picture can show, one bit each. One that a method lacks is left out. */
typedef uint32_t gf_layers;
enum {
    GF_LAYER_BACKDROP = 1,    /**< The sky. Without it, alpha is how much of a pixel is covered. */
    GF_LAYER_GROUND = 2,      /**< The floor under a 3D domain, or the terrain of shallow water. */
    GF_LAYER_OUTLINE = 4,     /**< The edges of the domain. */
    GF_LAYER_OBSTACLES = 8,   /**< Those that are enabled and solid, lit. */
    GF_LAYER_LIQUID = 16,     /**< Its surface, which reflects and refracts, and what it absorbs. */
    GF_LAYER_SPHERES = 32,    /**< The particles of SPH, each in its own colour. */
    GF_LAYER_PARTICLES = 64,  /**< The tracers and drops of all couplers. */
    GF_LAYER_SMOKE = 128,     /**< Smoke or dye, which shadows itself. */
    GF_LAYER_SLICE = 256,     /**< A plane, coloured by the field. */
    GF_LAYER_VORTICES = 512,  /**< A surface of the Q-criterion, coloured by the field. */
    GF_LAYER_ARROWS = 1024,   /**< The velocity on that plane. */
    GF_LAYER_CAUSTICS = 2048, /**< The light that shallow water gathers on its bed. */
    GF_LAYER_RIPPLES = 4096,  /**< Wind waves on shallow water that are finer than its cells. */
    GF_LAYER_SHADOWS = 8192   /**< Those that the sun casts. */
};

/** Which number stands for a vector. */
typedef int32_t gf_component;
enum {
    GF_COMPONENT_MAGNITUDE = 0, /**< Its length. */
    GF_COMPONENT_X = 1,         /**< Its first component. */
    GF_COMPONENT_Y = 2,         /**< Its second. */
    GF_COMPONENT_Z = 3          /**< Its third. */
};

/** What a picture shows, and how. */
typedef struct gf_style_def {
    uint32_t struct_size;
    gf_layers layers;          /**< Default 0: those that suit the solver. */
    int32_t samples;           /**< Rays along each side of a pixel at edges, from 1 to 4. Default 1. */
    int32_t skips_empty_space; /**< Default 1. With 0 rays visit every cell, for the same picture. */
    gf_vec3 sun; /**< The direction towards it. Default 0: high, and to one side of the camera. */

    gf_field field;         /**< Colours the slice, the vortices and the arrows. Default: the velocity. */
    gf_component component; /**< Of a field of vectors. */
    double low;  /**< The field's value at one end of the colours. If it equals `high`, both are fitted. */
    double high; /**< That at the other. A range that is symmetric about 0 runs from blue to orange. */
    gf_vec3 slice_point;    /**< m from the middle of the domain to a point of the plane. */
    gf_vec3 slice_normal;   /**< Default 0: across the domain's thinnest level axis. */
    double vortex_level;    /**< 1/s², of the Q-criterion. Default 0: fitted. */
    double arrow_spacing;   /**< m. Default 0: a 32nd of the domain's length. */
    double particle_radius; /**< m, of tracers. Default 0: a quarter of a cell. */

    gf_vec3 liquid_color;    /**< What `liquid_depth` of it leaves of white light. Default: a blue green. */
    double liquid_depth;     /**< m. Default 0: fitted to the domain, or to shallow water. */
    double turbidity;        /**< How much it hides and glows: 0 is clear, and 1 like paint. Default 0.2. */
    double refractive_index; /**< Default 1.333. */
    double ripple_wind;      /**< m/s that raise the ripples. Default 0: the solver's wind, or a breeze. */

    gf_vec3 smoke_color;     /**< Of smoke that has none of its own. Default: white. */
    double smoke_extinction; /**< 1/m at a density of 1. Default 0: fitted to the densest smoke. */
} gf_style_def;

/** The caller's arrays for a picture, any of which may be null. They are packed, from the top left. */
typedef struct gf_image_def {
    uint32_t struct_size;
    gf_memory memory; /**< Where all three are. */
    int32_t width;    /**< Pixels, from 1 to GF_IMAGE_MAX_SIZE. */
    int32_t height;   /**< Likewise. */
    uint8_t* color;   /**< Red, green, blue and alpha of each pixel, in sRGB and not premultiplied. */
    float* depth;     /**< m along the camera's axis to the first surface, or infinity. Smoke has none. */
    gf_obstacle* obstacles; /**< The first obstacle on each pixel's ray, through liquid too, or 0. */
} gf_image_def;

/** A lit ball of the caller's own, such as a bubble or a marker. This layout is final. */
typedef struct gf_sphere {
    gf_vec3 position; /**< m. */
    double radius;    /**< m. */
    gf_vec3 color;    /**< Red, green and blue. */
} gf_sphere;

/** Fills in the defaults. */
GF_API gf_status gf_style_def_init(gf_style_def* def, uint32_t struct_size);

/** Fills in the defaults. */
GF_API gf_status gf_image_def_init(gf_image_def* def, uint32_t struct_size);

/** Makes a renderer, which takes its memory from the solver's back end as it draws. */
GF_API gf_status gf_renderer_create(gf_solver* solver, gf_renderer** renderer);

/** May be called before or after the solver is destroyed. Null is harmless. */
GF_API void gf_renderer_destroy(gf_renderer* renderer);

/** Draws the solver as it is now. A null camera is that of the default orbit, and a null style the default.
 */
GF_API gf_status gf_renderer_draw(gf_renderer* renderer, const gf_camera_def* camera,
                                  const gf_style_def* style, const gf_image_def* image);

/** The layers that suit the solver as it is now, which a style without any gets. */
GF_API gf_status gf_renderer_get_layers(gf_renderer* renderer, gf_layers* layers);

/** The orbit that shows this method best. Set its `struct_size` first. */
GF_API gf_status gf_renderer_get_orbit(gf_renderer* renderer, gf_orbit_def* orbit);

/** The camera on an orbit, for an image `aspect` times as wide as it is high. Set its `struct_size` first. */
GF_API gf_status gf_renderer_get_camera(gf_renderer* renderer, const gf_orbit_def* orbit, double aspect,
                                        gf_camera_def* camera);

/** The style of the last picture, with all that was chosen or fitted for it. Drawing with that keeps colours
 *  steady through a film. Set its `struct_size` first. */
GF_API gf_status gf_renderer_get_style(const gf_renderer* renderer, gf_style_def* style);

/** The colour that stands for `value` in a range from `low` to `high`, for a legend. */
GF_API gf_status gf_colors_get(double low, double high, double value, gf_vec3* color);

/** A round range that holds nearly all of `count` values, so that a few extreme ones do not dim the rest. */
GF_API gf_status gf_colors_fit(const float* values, uint64_t count, double* low, double* high);

/** Paints an obstacle. A null colour hides it. */
GF_API gf_status gf_renderer_paint(gf_renderer* renderer, gf_obstacle obstacle, const gf_vec3* color);

/** Replaces the caller's own spheres, which every later picture shows. */
GF_API gf_status gf_renderer_set_spheres(gf_renderer* renderer, const gf_sphere* spheres, uint64_t count);

#ifdef __cplusplus
}
#endif
#endif
