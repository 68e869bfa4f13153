// The fields of a run as a VTK image.
#pragma once

#include "io/scribe.hpp"
#include "script/simulation.hpp"

namespace gpufluid::cli {

/// A .vti file; or for a team a .pvti file, with a .vti file from each rank beside it.
void writeFields(io::Scribe& scribe, const std::filesystem::path& path, const script::Simulation& simulation);

} // namespace gpufluid::cli
