// A liquid's surface, with its normals, in the formats that renderers import.
#pragma once

#include <gpufluid/cpp/liquid.hpp>

#include <filesystem>

namespace gpufluid::io {

/// Binary, little-endian.
void writePly(const std::filesystem::path& path, const Surface& surface);
void writeObj(const std::filesystem::path& path, const Surface& surface);

} // namespace gpufluid::io
