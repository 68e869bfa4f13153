// summary.json
#pragma once

#include "script/simulation.hpp"

namespace gpufluid::cli {

/// Every rank must call it, and the first writes.
void writeSummary(const std::filesystem::path& path, const script::Simulation& simulation, bool diverged);

} // namespace gpufluid::cli
