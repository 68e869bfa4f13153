/* What an engine may lend to a solver: its log, allocator, job system and CUDA stream. */
#ifndef GPUFLUID_HOOKS_H
#define GPUFLUID_HOOKS_H

#include <gpufluid/common.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t gf_log_level;
enum { GF_LOG_INFO = 0, GF_LOG_WARNING = 1 };

/** Receives a message, on the thread that called the library. The text lasts for the call. */
typedef void (*gf_log_fn)(void* user, gf_log_level level, const char* message);

/** Returns `bytes` of host or device memory aligned to `alignment`, or null if there is none. */
typedef void* (*gf_allocate_fn)(void* user, uint64_t bytes, uint64_t alignment, gf_memory memory);
typedef void (*gf_release_fn)(void* user, void* pointer, uint64_t bytes, gf_memory memory);

typedef void (*gf_job_fn)(void* context, int32_t index);

/** Calls job(context, i) once for each i in [0, count) and returns when all have finished. Jobs never wait
 *  for each other, so they may run in any order, on any threads, or one after another. */
typedef void (*gf_run_jobs_fn)(void* user, int32_t count, gf_job_fn job, void* context);

/** Every hook is optional, and must stay valid as long as the solver. */
typedef struct gf_hooks {
    uint32_t struct_size;
    uint32_t reserved;
    gf_log_fn log;
    void* log_user;
    gf_allocate_fn allocate; /**< Serves the simulation's arrays. Give both or neither of the pair. */
    gf_release_fn release;
    void* allocator_user;
    gf_run_jobs_fn run_jobs; /**< Replaces OpenMP. */
    void* jobs_user;
    void* cuda_stream; /**< A cudaStream_t for all of the solver's work. Default: a stream of its own. */
} gf_hooks;

GF_API gf_status gf_hooks_init(gf_hooks* hooks, uint32_t struct_size);

#ifdef __cplusplus
}
#endif
#endif
