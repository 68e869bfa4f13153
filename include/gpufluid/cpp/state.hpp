// Snapshots and checkpoints of a Solver. See gpufluid/state.h. Paths are UTF-8.
#pragma once

#include <gpufluid/cpp/solver.hpp>

#include <cstddef>
#include <new>
#include <string>

namespace gpufluid {

/// A solver's state in its back end's memory. Once the solver is gone, every call throws.
class Snapshot {
public:
    explicit Snapshot(Solver& solver)
        : handle_(detail::own(gf_snapshot_destroy, gf_snapshot_create, solver.handle())) {}

    /// Copies the state again, into the same memory.
    void take() { detail::check(gf_snapshot_take(handle())); }

    /// Takes the solver back to it.
    void restore() const { detail::check(gf_snapshot_restore(handle())); }

    [[nodiscard]] gf_snapshot* handle() const { return handle_.get(); }

private:
    std::unique_ptr<gf_snapshot, void (*)(gf_snapshot*)> handle_;
};

inline void saveFile(const Solver& solver, const std::string& path, std::string_view note = {}) {
    detail::check(gf_solver_save_file(solver.handle(), path.c_str(), note.data(), note.size()));
}

/// The two halves of saveFile. The second may run on another thread.
inline void stageFile(const Solver& solver, const std::string& path, std::string_view note = {}) {
    detail::check(gf_solver_stage_file(solver.handle(), path.c_str(), note.data(), note.size()));
}
inline void commitFile(const std::string& path) { detail::check(gf_checkpoint_commit(path.c_str())); }

inline void loadFile(Solver& solver, const std::string& path) {
    detail::check(gf_solver_load_file(solver.handle(), path.c_str()));
}

/// The bytes of a checkpoint.
[[nodiscard]] inline std::vector<std::byte> save(const Solver& solver) {
    std::vector<std::byte> all;
    const gf_write_fn append = [](void* user, const void* bytes, uint64_t size) -> int32_t {
        auto& target = *static_cast<std::vector<std::byte>*>(user);
        const auto* first = static_cast<const std::byte*>(bytes);
        try {
            target.insert(target.end(), first, first + size);
            return 1;
        } catch (const std::bad_alloc&) {
            return 0;
        }
    };
    detail::check(gf_solver_save(solver.handle(), append, &all));
    return all;
}

inline void load(Solver& solver, std::span<const std::byte> bytes) {
    detail::check(gf_solver_load(solver.handle(), bytes.data(), bytes.size()));
}

[[nodiscard]] inline gf_checkpoint_info checkpointInfo(const std::string& path) {
    return detail::query<gf_checkpoint_info>(gf_checkpoint_get_info, path.c_str());
}

[[nodiscard]] inline std::string checkpointNote(const std::string& path) {
    std::string note(checkpointInfo(path).note_size, '\0');
    detail::check(gf_checkpoint_read_note(path.c_str(), note.data(), note.size()));
    return note;
}

} // namespace gpufluid
