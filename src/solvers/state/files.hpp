// The files of checkpoints. Paths are UTF-8, and failures are GF_ERROR_FILE.
#pragma once

#include "solvers/state/checkpoint.hpp"

namespace gf {

/// Puts what write(sink) gives in the place of a file, once all of it is on the disk.
void replaceFile(const char* path, const std::function<void(const ByteSink&)>& write);

[[nodiscard]] ByteSource openFile(const char* path);

/// The first rank of a team writes it.
void saveCheckpointFile(Solver& solver, const std::string& note, const char* path);

} // namespace gf
