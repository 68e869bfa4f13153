/* Keeping a solver's state, and going back to it: snapshots in memory, and checkpoints in files or bytes.
 *
 * The state is all that calls and steps have changed since the solver was created: its clock, fluid, gravity
 * and viscosity, its obstacles, sources and emitters, and the particles of its couplers and of a spray's
 * partner. Going on from it is bit-identical to never having stopped, on one back end and instruction set.
 *
 * - Obstacles, sources and emitters that were made since then go, and those that were destroyed come back.
 * - Couplers are the caller's to make: the solver must have those that it had, in the same order.
 * - A solver that has diverged cannot be kept. Going back revives it.
 * - If going back fails part of the way, as for want of memory, the solver refuses to be used until another
 *   attempt succeeds. */
#ifndef GPUFLUID_STATE_H
#define GPUFLUID_STATE_H

#include <gpufluid/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A state of one solver, to which it belongs, in the memory of its back end. */
typedef struct gf_snapshot gf_snapshot;

/** Copies the solver's state. */
GF_API gf_status gf_snapshot_create(gf_solver* solver, gf_snapshot** snapshot);

/** May be called before or after the solver is destroyed. Null is harmless. */
GF_API void gf_snapshot_destroy(gf_snapshot* snapshot);

/** Copies the solver's state again, and allocates only if that has grown. If there is no memory for that, the
 * snapshot stays as it was. */
GF_API gf_status gf_snapshot_take(gf_snapshot* snapshot);

/** Takes the solver back to the snapshot, which stays as it is. */
GF_API gf_status gf_snapshot_restore(gf_snapshot* snapshot);

/** Writes a checkpoint, with `note_size` bytes of the caller's own, of which there may be none. It is written
 *  as PATH.partial and then renamed, so a file at `path` is either left alone or replaced whole. */
GF_API gf_status gf_solver_save_file(gf_solver* solver, const char* path, const void* note,
                                     uint64_t note_size);

/** The first half of gf_solver_save_file: writes PATH.partial, without waiting for the disk. */
GF_API gf_status gf_solver_stage_file(gf_solver* solver, const char* path, const void* note,
                                      uint64_t note_size);

/** The second half: waits for the disk, and renames the file. It may run on another thread while the solver
 *  goes on, but must end before that path is staged again. In a team, the first rank alone calls it. */
GF_API gf_status gf_checkpoint_commit(const char* path);

/** Loads a checkpoint into a solver that was created from the same lattice and definition, but for the back
 *  end, device, precision, threads and hooks. The n-th obstacle, source or emitter that the saving solver
 * made then answers both to the id that it had there, and to that of the n-th that this solver made. A file
 * that is damaged, too new or of another solver gives GF_ERROR_FORMAT, and changes nothing. */
GF_API gf_status gf_solver_load_file(gf_solver* solver, const char* path);

/** Takes the next piece of a checkpoint, which lasts for the call. Returning 0 ends the saving with
 *  GF_ERROR_FILE. It must not call the solver. */
typedef int32_t (*gf_write_fn)(void* user, const void* bytes, uint64_t size);

/** Hands the bytes of a checkpoint without a note to `write`, piece by piece. */
GF_API gf_status gf_solver_save(gf_solver* solver, gf_write_fn write, void* user);

/** Like gf_solver_load_file, from bytes on the host. */
GF_API gf_status gf_solver_load(gf_solver* solver, const void* bytes, uint64_t size);

/** What a checkpoint says of itself. */
typedef struct gf_checkpoint_info {
    uint32_t struct_size;
    uint32_t version;   /**< Of its format. */
    gf_method method;   /**< Of the solver that saved it. */
    gf_backend backend; /**< Likewise. */
    uint64_t steps;     /**< That it had taken. */
    double time;        /**< s. */
    uint64_t note_size; /**< In bytes. */
} gf_checkpoint_info;

/** Describes a checkpoint. It reads and checks only the head of the file. */
GF_API gf_status gf_checkpoint_get_info(const char* path, gf_checkpoint_info* info);

/** Copies a checkpoint's note. `size` must be its note_size. */
GF_API gf_status gf_checkpoint_read_note(const char* path, void* note, uint64_t size);

#ifdef __cplusplus
}
#endif
#endif
