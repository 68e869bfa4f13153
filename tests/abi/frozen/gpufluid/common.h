/* Statuses, small value types and queries about the library.
 *
 * Conventions of the whole ABI:
 * - Units are SI, and angles are radians. In 2D the z components are zero, and masses, forces and energies
 *   are per metre of depth. Colours are red, green and blue from 0 to 1.
 * - A struct that starts with `struct_size` may grow. Fill a definition with its gf_*_init function; set
 *   `struct_size` yourself on one that the library fills. Fields that a caller lacks take defaults, which are
 *   0 unless they are given. Where the library can choose a value, 0 asks it to, or -1 if 0 has a meaning.
 * - What gf_*_create gives is the caller's until gf_*_destroy, for which null or 0 is harmless. What belongs
 *   to a solver may outlive it: calls then return an error.
 * - Arrays and texts stay the caller's. The library keeps no pointer that it is given, hooks and their `user`
 *   values aside. Arrays are on the host unless a gf_memory says otherwise, and texts are UTF-8.
 * - A solver, with all that belongs to it, is used by one thread at a time, and so is a lattice that is being
 *   changed. Solvers are independent. Any other call may be made from any thread.
 * - A call returns when its work is done, unless it says otherwise. One that is refused for its arguments
 *   changes nothing. */
#ifndef GPUFLUID_COMMON_H
#define GPUFLUID_COMMON_H

#include <stdint.h>

#define GF_VERSION_MAJOR 0
#define GF_VERSION_MINOR 1
#define GF_VERSION_PATCH 0

#if defined(_WIN32) && defined(GF_EXPORTS)
#define GF_API __declspec(dllexport)
#elif defined(__GNUC__)
#define GF_API __attribute__((visibility("default")))
#else
#define GF_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** What a call came to. After any value but GF_OK, gf_last_error() says why. */
typedef int32_t gf_status;
enum {
    GF_OK = 0,                     /**< Done. */
    GF_ERROR_INVALID_ARGUMENT = 1, /**< A null or stale handle, NaN, or a value out of range. */
    GF_ERROR_OUT_OF_MEMORY = 2,    /**< The grid does not fit, or an allocation failed. */
    GF_ERROR_NO_DEVICE = 3,        /**< CUDA was asked for, but no such device answers. */
    GF_ERROR_DEVICE = 4,           /**< The CUDA runtime reported a fault. */
    GF_ERROR_DIVERGED = 5,         /**< The flow blew up. Writing a velocity field revives the solver. */
    GF_ERROR_UNSUPPORTED = 6,      /**< This build or method lacks the feature. */
    GF_ERROR_INTERNAL = 7,         /**< A fault of the library's own, or a hook that threw. */
    GF_ERROR_INTERRUPTED = 8,      /**< The progress hook asked to stop. The steps that were taken stand. */
    GF_ERROR_FILE = 9,             /**< A file could not be read or written. */
    GF_ERROR_FORMAT = 10           /**< Stored state is damaged, too new, or of another kind of solver. */
};

/** Where the memory behind a pointer is. */
typedef int32_t gf_memory;
enum {
    GF_MEMORY_HOST = 0,  /**< Ordinary memory. */
    GF_MEMORY_DEVICE = 1 /**< That of the solver's CUDA device. */
};

/** A point, a vector or a colour. */
typedef struct gf_vec3 {
    double x; /**< Along the first axis. */
    double y; /**< Along the second. */
    double z; /**< Along the third. */
} gf_vec3;

/** A rotation as a quaternion, scalar last. It is normalised on the way in. */
typedef struct gf_quat {
    double x; /**< The axis's x, times the sine of half the angle. */
    double y; /**< Likewise. */
    double z; /**< Likewise. */
    double w; /**< The cosine of half the angle. */
} gf_quat;

/** A method running on a lattice, on one back end. See solver.h. */
typedef struct gf_solver gf_solver;

/** The message of the calling thread's latest failed call. Never null; valid until its next failure. */
GF_API const char* gf_last_error(void);

/** The running library's version, as major * 10000 + minor * 100 + patch. */
GF_API uint32_t gf_version(void);

/** What this build can do on this machine. */
typedef struct gf_capabilities {
    uint32_t struct_size;
    uint32_t methods;         /**< Bit m is set if the gf_method m is built in. */
    int32_t cuda_built;       /**< 1 if the library has the CUDA back end. */
    int32_t cuda_devices;     /**< How many devices answer. */
    int32_t cpu_threads;      /**< What the CPU back end uses by default. */
    char instruction_set[28]; /**< What the CPU back end picks here, such as "AVX2". */
} gf_capabilities;

/** Asks the build and the machine. */
GF_API gf_status gf_get_capabilities(gf_capabilities* capabilities);

/** A CUDA device. */
typedef struct gf_device_info {
    uint32_t struct_size;
    int32_t compute_capability; /**< major * 10 + minor. */
    uint64_t memory_bytes;      /**< In all. */
    char name[256];             /**< As its driver gives it. */
} gf_device_info;

/** Describes the CUDA device with the ordinal `device`. */
GF_API gf_status gf_get_device_info(int32_t device, gf_device_info* info);

#ifdef __cplusplus
}
#endif
#endif
