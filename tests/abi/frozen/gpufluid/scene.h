/* Scene files and mesh files. These calls are in a library of their own, libgpufluid_scene, so that
 * libgpufluid needs no file readers; gpufluid.h leaves this header out. The conventions of common.h hold, but
 * the message of a failure comes from gf_scene_last_error. */
#ifndef GPUFLUID_SCENE_H
#define GPUFLUID_SCENE_H

#include <gpufluid/backend.h>
#include <gpufluid/hooks.h>
#include <gpufluid/obstacle.h>

#if defined(_WIN32) && defined(GF_SCENE_EXPORTS)
#define GF_SCENE_API __declspec(dllexport)
#else
#define GF_SCENE_API GF_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** A solver that follows a scene file. It writes none of the scene's output. */
typedef struct gf_scene gf_scene;

/** A scene file, and where it runs. */
typedef struct gf_scene_def {
    uint32_t struct_size;
    gf_backend backend;           /**< Default AUTO. */
    int32_t device;               /**< The CUDA ordinal. */
    int32_t threads;              /**< On the CPU. Default 0: all. */
    const char* path;             /**< Required. */
    const char* const* overrides; /**< Each is "table.key=VALUE", as after the program's --set. */
    uint64_t override_count;      /**< Of `overrides`. */
    const gf_hooks* hooks;        /**< Null: none. The log also gets the warnings about the file. */
    /** A file to go on from, which gf_scene_save_file or the program saved for the same scene. Optional. */
    const char* checkpoint;
} gf_scene_def;

/** What a scene holds, and how far it has come. */
typedef struct gf_scene_info {
    uint32_t struct_size;
    uint32_t reserved;
    double time;             /**< s. */
    double duration;         /**< s that the file asks for. A scene may be advanced beyond it. */
    double output_interval;  /**< s between the rows of its tables. */
    uint64_t obstacle_count; /**< In the file. */
    uint64_t probe_count;    /**< Likewise. */
} gf_scene_info;

/** The message of the calling thread's latest failed call in this header. Never null; valid until its next
 *  failure. */
GF_SCENE_API const char* gf_scene_last_error(void);

/** Fills in the defaults. */
GF_SCENE_API gf_status gf_scene_def_init(gf_scene_def* def, uint32_t struct_size);

/** Reads a scene with the files that it names, and sets it up. A fault in any of them is
 *  GF_ERROR_INVALID_ARGUMENT, and the message gives its place. */
GF_SCENE_API gf_status gf_scene_create(const gf_scene_def* def, gf_scene** scene);

/** Destroys a scene with its solver. Null is harmless. */
GF_SCENE_API void gf_scene_destroy(gf_scene* scene);

/** Lends the scene's solver, to be read, drawn and added to. Only the scene may advance, rewind or destroy
 *  it, and the two count as one in the rule of one thread at a time. */
GF_SCENE_API gf_status gf_scene_get_solver(gf_scene* scene, gf_solver** solver);

/** Like gf_solver_advance, while obstacles, sources, tracers and events do what the file says. */
GF_SCENE_API gf_status gf_scene_advance(gf_scene* scene, double seconds);

/** Like gf_solver_save_file, with the place in the script, for gf_scene_def::checkpoint. */
GF_SCENE_API gf_status gf_scene_save_file(gf_scene* scene, const char* path);

/** Describes a scene. */
GF_SCENE_API gf_status gf_scene_get_info(const gf_scene* scene, gf_scene_info* info);

/** The obstacle at `index` in the file's order, and its name, which lasts as long as the scene. */
GF_SCENE_API gf_status gf_scene_get_obstacle(const gf_scene* scene, uint64_t index, const char** name,
                                             gf_obstacle* obstacle);

/** The mean load on that obstacle over all of the last gf_scene_advance that took a step. The solver knows
 *  only that over the last part of it. */
GF_SCENE_API gf_status gf_scene_get_load(const gf_scene* scene, uint64_t index, gf_load* load);

/** The position in m of the probe at `index` in the file's order, and its name, which lasts as long as the
 *  scene. */
GF_SCENE_API gf_status gf_scene_get_probe(const gf_scene* scene, uint64_t index, const char** name,
                                          gf_vec3* position);

/** Creates a mesh from a file of any format that scenes take, in the file's own units and axes. It is the
 *  caller's until gf_mesh_destroy. */
GF_SCENE_API gf_status gf_scene_read_mesh(const char* path, gf_mesh** mesh);

#ifdef __cplusplus
}
#endif
#endif
