/* The domain of a simulation: a box, its cells, and what each face does. */
#ifndef GPUFLUID_LATTICE_H
#define GPUFLUID_LATTICE_H

#include <gpufluid/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A domain, from which solvers are made. */
typedef struct gf_lattice gf_lattice;

/** The directions of a lattice Boltzmann method. */
typedef int32_t gf_velocity_set;
enum {
    GF_VELOCITY_SET_AUTO = 0,  /**< D2Q9 in 2D, D3Q19 in 3D. */
    GF_VELOCITY_SET_D2Q9 = 1,  /**< The only one in 2D. */
    GF_VELOCITY_SET_D3Q15 = 2, /**< The smallest in 3D. */
    GF_VELOCITY_SET_D3Q19 = 3, /**< The usual one. */
    GF_VELOCITY_SET_D3Q27 = 4  /**< The most isotropic. */
};

/** A set of axes, one bit each. */
typedef uint32_t gf_axes;
enum {
    GF_AXIS_X = 1, /**< The first. */
    GF_AXIS_Y = 2, /**< The second. */
    GF_AXIS_Z = 4  /**< The third. */
};

/** A box of cubic cells. */
typedef struct gf_lattice_def {
    uint32_t struct_size;
    gf_velocity_set velocity_set; /**< Methods without populations ignore it. */
    gf_vec3 size;                 /**< m, rounded to whole cells. A z of 0 makes the domain 2D. */
    gf_vec3 origin;               /**< m, the lowest corner. */
    gf_vec3 gravity;  /**< m/s². It drives flow along periodic axes, and is hydrostatic along others. */
    double cell_size; /**< m. */
    gf_axes periodic; /**< Those that wrap around. */
    uint32_t reserved;
} gf_lattice_def;

/** A side of the domain. */
typedef int32_t gf_face;
enum {
    GF_FACE_X_MIN = 0, /**< Where x is least. */
    GF_FACE_X_MAX = 1, /**< Where x is greatest. */
    GF_FACE_Y_MIN = 2, /**< Where y is least. */
    GF_FACE_Y_MAX = 3, /**< Where y is greatest. */
    GF_FACE_Z_MIN = 4, /**< Where z is least; not in 2D. */
    GF_FACE_Z_MAX = 5  /**< Where z is greatest; not in 2D. */
};

/** What a face does. */
typedef int32_t gf_boundary;
enum {
    GF_BOUNDARY_WALL = 0,   /**< No slip, unless `slip` is set. It slides if it has a velocity. */
    GF_BOUNDARY_SLIP = 1,   /**< A wall without friction. */
    GF_BOUNDARY_INFLOW = 2, /**< A given velocity. */
    GF_BOUNDARY_OUTFLOW =
        3, /**< A given mean pressure; sound and vortices pass out. Shallow water goes on beyond
              it as it was last set there: a lake stays, waves leave, and a flood runs off. */
    GF_BOUNDARY_LEVEL = 4,    /**< Liquid with a surface stands at a given level beyond it. */
    GF_BOUNDARY_DISCHARGE = 5 /**< Shallow water: a given volume a second, over the low parts of the face. */
};

/** How an inflow's velocity varies over its face. */
typedef int32_t gf_profile;
enum {
    GF_PROFILE_UNIFORM = 0,  /**< It does not. */
    GF_PROFILE_PARABOLIC = 1 /**< Falls to zero at the face's edges, periodic ones aside. */
};

/** A face's type, and the values which that type reads. */
typedef struct gf_face_def {
    uint32_t struct_size;
    gf_boundary type;   /**< Default: a wall. */
    gf_vec3 velocity;   /**< m/s: a wall's, in its plane, or an inflow's peak. */
    double slip;        /**< A wall's blend, from 0 (no slip) to 1 (free slip). */
    double pressure;    /**< Pa: an outflow's gauge pressure, over the hydrostatic one. */
    double ramp_time;   /**< s over which an inflow rises smoothly from rest. Default 0: at once. */
    gf_profile profile; /**< An inflow's. */
    uint32_t reserved;
    double level;     /**< m: the height of the water at a face of that type. For free_surface and sph it is a
                         coordinate, along the axis that gravity lies nearest to. */
    double discharge; /**< m³/s into the domain. It has a ramp like an inflow. */
} gf_face_def;

/** A domain as it came out. */
typedef struct gf_lattice_info {
    uint32_t struct_size;
    int32_t dimensions;           /**< 2 or 3. */
    int32_t cells[3];             /**< Along x, y and z; the last is 1 in 2D. */
    gf_velocity_set velocity_set; /**< Never AUTO. */
    gf_vec3 size;                 /**< m, after rounding. */
    gf_vec3 origin;               /**< m, the lowest corner. */
    double cell_size;             /**< m. */
} gf_lattice_info;

/** Fills in the defaults. */
GF_API gf_status gf_lattice_def_init(gf_lattice_def* def, uint32_t struct_size);

/** Fills in the defaults. */
GF_API gf_status gf_face_def_init(gf_face_def* def, uint32_t struct_size);

/** Describes a domain whose faces are no-slip walls, periodic ones aside. It allocates no cells. */
GF_API gf_status gf_lattice_create(const gf_lattice_def* def, gf_lattice** lattice);

/** Solvers copy their lattice, so it may be destroyed before them. Null is harmless. */
GF_API void gf_lattice_destroy(gf_lattice* lattice);

/** Sets what a face does, for solvers created afterwards. */
GF_API gf_status gf_lattice_set_face(gf_lattice* lattice, gf_face face, const gf_face_def* def);

/** Describes a lattice. */
GF_API gf_status gf_lattice_get_info(const gf_lattice* lattice, gf_lattice_info* info);

#ifdef __cplusplus
}
#endif
#endif
