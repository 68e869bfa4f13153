/* One simulation split among several processes. gpufluid/adapters/mpi.h makes a team of an MPI communicator.
 *
 * The methods lbm, free_surface and shallow_water cut the domain into slabs across its last axis, one to a
 * rank, on the CPU or on CUDA. The state is bit-identical to that of one process.
 *
 * - Every rank makes the same calls on its solver in the same order, with the same arguments, and gets the
 *   same results. Only arrays of fields differ: they hold the rank's own cells.
 * - The first rank writes a checkpoint, and all read it. It loads on any number of ranks.
 * - What is not distributed gives GF_ERROR_UNSUPPORTED: dye and heat, spray, the solid mask, a liquid's
 *   surface mesh and the renderer.
 * - A divergence, a refused array, and a failure to create or to save reach all ranks. After another
 *   failure on one rank alone, such as that of its device, end them all. */
#ifndef GPUFLUID_TEAM_H
#define GPUFLUID_TEAM_H

#include <gpufluid/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The most messages that are under way at once. */
#define GF_TEAM_MAX_MESSAGES 4

/** Bytes to or from another rank. This layout is final. */
typedef struct gf_message {
    void* bytes;     /**< On the device only if the team takes that. */
    uint64_t size;   /**< Below 2^31. */
    int32_t rank;    /**< The other one. */
    int32_t tag;     /**< 0 or 1. Messages with the same ranks and tag arrive in order. */
    int32_t is_sent; /**< 1 to send, 0 to receive. */
    uint32_t reserved;
} gf_message;

/** How the values of all ranks become one. */
typedef int32_t gf_reduction;
enum {
    GF_REDUCTION_ADD_INTEGERS = 0, /**< The sum of uint64_t, which may wrap. */
    GF_REDUCTION_ADD_DOUBLES = 1,  /**< The sum of doubles, the same to the bit on every rank. */
    GF_REDUCTION_LEAST = 2         /**< The least of int64_t. */
};

/** Starts `count` messages, and returns without waiting. Like the two below, it returns 0 if it fails. */
typedef int32_t (*gf_start_messages_fn)(void* user, const gf_message* messages, int32_t count);

/** Waits until those have been sent and received. */
typedef int32_t (*gf_finish_messages_fn)(void* user);

/** Replaces `count` values of eight bytes on the host by their reduction over all ranks. */
typedef int32_t (*gf_reduce_fn)(void* user, gf_reduction reduction, void* values, int32_t count);

/** How ranks reach each other. The calls come on the thread that called the library. */
typedef struct gf_team {
    uint32_t struct_size;
    int32_t rank;                 /**< Of this process, from 0. */
    int32_t size;                 /**< How many there are. Default 1. */
    int32_t takes_device_memory;  /**< 1 for a CUDA-aware transport. With 0, messages pass through pinned
                                     memory. */
    gf_start_messages_fn start;   /**< Required, if the size is above 1. */
    gf_finish_messages_fn finish; /**< Likewise. */
    gf_reduce_fn reduce;          /**< Likewise. */
    void* user;                   /**< Is passed to all three, and must stay valid as long as the solver. */
} gf_team;

/** The cells that a solver holds: all of them, unless it is one of a team. */
typedef struct gf_share_info {
    uint32_t struct_size;
    int32_t rank;     /**< Its own. */
    int32_t ranks;    /**< In its team. */
    int32_t first[3]; /**< Its lowest cell. */
    int32_t cells[3]; /**< Along x, y and z. */
} gf_share_info;

/** Fills in the defaults. */
GF_API gf_status gf_team_init(gf_team* team, uint32_t struct_size);

/** Says which cells a solver's arrays of fields hold. */
GF_API gf_status gf_solver_get_share(const gf_solver* solver, gf_share_info* info);

#ifdef __cplusplus
}
#endif
#endif
