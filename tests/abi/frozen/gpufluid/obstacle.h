/* Bodies in a solver: fixed, moved by the caller, deforming, or pushed by the fluid. */
#ifndef GPUFLUID_OBSTACLE_H
#define GPUFLUID_OBSTACLE_H

#include <gpufluid/shape.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Names an obstacle within its solver. Never 0 and never reused, so a stale one is an error. */
typedef uint64_t gf_obstacle;

/** How a lattice Boltzmann method meets an obstacle's surface. */
typedef int32_t gf_wall;
enum {
    GF_WALL_PARTIAL = 0, /**< Partially saturated cells: fast, and smooth in motion. */
    GF_WALL_CURVED = 1   /**< Interpolated bounce-back: second order, and tight however thin. */
};

/** What an obstacle does to the fluid. */
typedef int32_t gf_role;
enum {
    GF_ROLE_SOLID = 0, /**< It keeps it out. */
    GF_ROLE_JET = 1    /**< A region that stays put and gives the fluid in it its `velocity`. */
};

/** A body as it starts. */
typedef struct gf_obstacle_def {
    uint32_t struct_size;
    gf_wall wall;              /**< Default: partial. */
    const gf_shape_def* shape; /**< Required. */
    const char* name;          /**< For messages. Optional. */
    gf_vec3 velocity;          /**< m/s of its centre. It keeps moving at this rate. */
    gf_vec3 angular_velocity;  /**< rad/s, in world axes. */
    double density;            /**< kg/m³. Above 0 makes it a free body, moved by the fluid and gravity. */
    double porosity;           /**< From 0 (solid) to 1 (absent). Needs partial walls. */
    gf_role role;              /**< Default: solid. */
    int32_t enabled; /**< Default 1. The fluid passes through a disabled obstacle, which stands still. */
} gf_obstacle_def;

/** Where an obstacle's centre is and how it moves. This layout is final. */
typedef struct gf_motion {
    gf_vec3 position;         /**< m. */
    gf_quat orientation;      /**< About its centre. */
    gf_vec3 velocity;         /**< m/s. */
    gf_vec3 angular_velocity; /**< rad/s, in world axes. */
} gf_motion;

/** How an obstacle gets to a pose. */
typedef int32_t gf_move;
enum {
    GF_MOVE_PLACE = 0, /**< Be at the pose now, and go on from it with the velocities. */
    GF_MOVE_ARRIVE = 1 /**< Travel evenly to the pose over the next advance, then rest. The velocities
                            follow from that, and the given ones are ignored. */
};

/** What the fluid does to an obstacle, buoyancy included, averaged over the last advance that took a step.
 *  This layout is final. */
typedef struct gf_load {
    gf_vec3 force;  /**< N. */
    gf_vec3 torque; /**< N m, about the obstacle's centre. */
} gf_load;

/** An obstacle as it is now. */
typedef struct gf_obstacle_info {
    uint32_t struct_size;
    int32_t enabled;        /**< 1 or 0. */
    double volume;          /**< m³ of the whole shape. */
    double covered_volume;  /**< m³ of the cells' solid fractions, where it is now. */
    double mass;            /**< kg; 0 unless it is free. */
    gf_vec3 centre_of_mass; /**< m from its centre, in its own axes. */
} gf_obstacle_info;

/** Fills in the defaults. */
GF_API gf_status gf_obstacle_def_init(gf_obstacle_def* def, uint32_t struct_size);

/** Adds an obstacle, at any time. The log is warned if it covers no cell, or is thinner than one. */
GF_API gf_status gf_obstacle_create(gf_solver* solver, const gf_obstacle_def* def, gf_obstacle* obstacle);

/** Removes an obstacle. Destroying 0 is harmless. */
GF_API gf_status gf_obstacle_destroy(gf_solver* solver, gf_obstacle obstacle);

/** Describes an obstacle. */
GF_API gf_status gf_obstacle_get_info(gf_solver* solver, gf_obstacle obstacle, gf_obstacle_info* info);

/** Turns an obstacle on or off for the steps to come. */
GF_API gf_status gf_obstacle_set_enabled(gf_solver* solver, gf_obstacle obstacle, int32_t enabled);

/** Changes its porosity, from 0 (solid) to 1 (absent). */
GF_API gf_status gf_obstacle_set_porosity(gf_solver* solver, gf_obstacle obstacle, double porosity);

/** Deforms a mesh obstacle over the next advance. The vertices are on the host, in the mesh's own units,
 *  axes and order; the wall's velocity follows from how far they move. */
GF_API gf_status gf_obstacle_set_vertices(gf_solver* solver, gf_obstacle obstacle, const float* vertices,
                                          uint64_t count, uint64_t stride);

/** Moves `count` obstacles. If one is refused, none moves. */
GF_API gf_status gf_obstacles_set_motions(gf_solver* solver, const gf_obstacle* obstacles,
                                          const gf_motion* motions, uint64_t count, gf_move move);

/** Gives the motions of `count` obstacles. */
GF_API gf_status gf_obstacles_get_motions(gf_solver* solver, const gf_obstacle* obstacles, gf_motion* motions,
                                          uint64_t count);

/** Gives the loads on `count` obstacles. */
GF_API gf_status gf_obstacles_get_loads(gf_solver* solver, const gf_obstacle* obstacles, gf_load* loads,
                                        uint64_t count);

#ifdef __cplusplus
}
#endif
#endif
