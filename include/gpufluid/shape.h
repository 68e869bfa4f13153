/* Shapes: of obstacles, and of the regions where things are seeded. */
#ifndef GPUFLUID_SHAPE_H
#define GPUFLUID_SHAPE_H

#include <gpufluid/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A triangle mesh, welded, consistently wound and with its holes closed. Immutable and shareable. */
typedef struct gf_mesh gf_mesh;

/** Triangles in any unit, which need not be welded, wound alike or closed. */
typedef struct gf_mesh_def {
    uint32_t struct_size;
    uint32_t vertex_stride;  /**< Bytes; 0 means packed. */
    const float* vertices;   /**< x, y, z on the host. */
    uint64_t vertex_count;   /**< Of `vertices`. */
    const uint32_t* indices; /**< Three per triangle. Null: each three vertices are a triangle. */
    uint64_t triangle_count; /**< At least 1. */
} gf_mesh_def;

/** A mesh as it came, and as it was repaired. */
typedef struct gf_mesh_info {
    uint32_t struct_size;
    int32_t closed;      /**< 1 if it came without open edges. */
    uint64_t triangles;  /**< As given. */
    uint64_t open_edges; /**< Edges with one triangle, after welding. */
    gf_vec3 min;         /**< The lowest corner of its bounding box, in its own units like all below. */
    gf_vec3 max;         /**< The highest. */
    double volume;       /**< After repair; parts that overlap count twice. */
    double area;         /**< Of its triangles. */
} gf_mesh_info;

/** Fills in the defaults. */
GF_API gf_status gf_mesh_def_init(gf_mesh_def* def, uint32_t struct_size);

/** Copies and repairs a mesh. Threads may share it. */
GF_API gf_status gf_mesh_create(const gf_mesh_def* def, gf_mesh** mesh);

/** Obstacles keep what they need of a mesh, so it may be destroyed before them. Null is harmless. */
GF_API void gf_mesh_destroy(gf_mesh* mesh);

/** Describes a mesh. */
GF_API gf_status gf_mesh_get_info(const gf_mesh* mesh, gf_mesh_info* info);

/** A shape, and the fields of gf_shape_def that it reads. */
typedef int32_t gf_shape_kind;
enum {
    GF_SHAPE_SPHERE = 0,   /**< radius */
    GF_SHAPE_BOX = 1,      /**< size */
    GF_SHAPE_CYLINDER = 2, /**< radius and length, along z */
    GF_SHAPE_CAPSULE = 3,  /**< radius, and length between the centres of its caps, along z */
    GF_SHAPE_MESH = 4      /**< mesh and scale */
};

/** A shape and where it is. A 2D domain sees its section through its centre, and there a box's z size and a
 *  cylinder's length may be 0. */
typedef struct gf_shape_def {
    uint32_t struct_size;
    gf_shape_kind kind; /**< Default: a sphere. */
    gf_vec3 position; /**< m, of its centre. A mesh's is its pivot, or else the centre of its bounding box. */
    gf_quat orientation; /**< About that centre. */
    gf_vec3 size;        /**< m. */
    double radius;       /**< m. */
    double length;       /**< m. */
    double scale;        /**< m per unit of the mesh. Default 1. */
    const gf_mesh* mesh; /**< Need last only for the call that is given the shape. */
    gf_vec3 pivot;       /**< In a mesh's own coordinates. With has_pivot, it is the mesh's centre: what
                              `position` places, what it turns about, and what torques are taken about. */
    int32_t has_pivot;   /**< 1 or 0. Other shapes refuse 1. */
    uint32_t reserved;
} gf_shape_def;

/** Fills in the defaults. */
GF_API gf_status gf_shape_def_init(gf_shape_def* def, uint32_t struct_size);

#ifdef __cplusplus
}
#endif
#endif
