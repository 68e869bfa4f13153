/* What an engine may lend to a solver: its log, allocator, job system, CUDA stream and patience. */
#ifndef GPUFLUID_HOOKS_H
#define GPUFLUID_HOOKS_H

#include <gpufluid/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How much a message matters. */
typedef int32_t gf_log_level;
enum {
    GF_LOG_INFO = 0,   /**< What the library chose. */
    GF_LOG_WARNING = 1 /**< Something that is allowed, but may not be meant. */
};

/** Receives a message, on the thread that called the library. The text lasts for the call. */
typedef void (*gf_log_fn)(void* user, gf_log_level level, const char* message);

/** Returns `bytes` of host or device memory aligned to `alignment`, or null if there is none. */
typedef void* (*gf_allocate_fn)(void* user, uint64_t bytes, uint64_t alignment, gf_memory memory);

/** Takes back memory from gf_allocate_fn, once no work uses it. */
typedef void (*gf_release_fn)(void* user, void* pointer, uint64_t bytes, gf_memory memory);

/** One of the jobs of a gf_run_jobs_fn. */
typedef void (*gf_job_fn)(void* context, int32_t index);

/** Calls job(context, i) once for each i in [0, count) and returns when all have finished. Jobs never wait
 *  for each other, so they may run in any order, on any threads, or one after another. */
typedef void (*gf_run_jobs_fn)(void* user, int32_t count, gf_job_fn job, void* context);

/** Is told, between batches of steps and on the thread that called the library, which share of an advance
 *  has been taken or, on CUDA, queued. Returning 0 ends the advance there with GF_ERROR_INTERRUPTED. It must
 *  not call the solver. */
typedef int32_t (*gf_progress_fn)(void* user, double share);

/** Every hook is optional, and must stay valid as long as the solver. */
typedef struct gf_hooks {
    uint32_t struct_size;
    uint32_t reserved;
    gf_log_fn log;           /**< Default: silence. */
    void* log_user;          /**< Is passed to it. */
    gf_allocate_fn allocate; /**< Serves the simulation's arrays. Give both or neither of the pair. */
    gf_release_fn release;   /**< The other of the pair. */
    void* allocator_user;    /**< Is passed to both. */
    gf_run_jobs_fn run_jobs; /**< Replaces OpenMP. */
    void* jobs_user;         /**< Is passed to it. */
    void* cuda_stream; /**< A cudaStream_t for all of the solver's work. Default: a stream of its own. */
    gf_progress_fn progress; /**< Does not change results. */
    void* progress_user;     /**< Is passed to it. */
} gf_hooks;

/** Fills in the defaults. */
GF_API gf_status gf_hooks_init(gf_hooks* hooks, uint32_t struct_size);

#ifdef __cplusplus
}
#endif
#endif
