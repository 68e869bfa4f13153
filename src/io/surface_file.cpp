#include "io/surface_file.hpp"

#include "io/files.hpp"

#include <fmt/core.h>

namespace gpufluid::io {

void writePly(const std::filesystem::path& path, const Surface& surface) {
    OutputFile file(path);
    file.write(fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {}\n",
                           surface.positions.size() / 3));
    for (const char* name : {"x", "y", "z", "nx", "ny", "nz"})
        file.write(fmt::format("property float {}\n", name));
    file.write(fmt::format("element face {}\nproperty list uchar uint vertex_indices\nend_header\n",
                           surface.indices.size() / 3));
    for (size_t first = 0; first < surface.positions.size(); first += 3) {
        file.writeRaw<float>({&surface.positions[first], 3});
        file.writeRaw<float>({&surface.normals[first], 3});
    }
    for (size_t first = 0; first < surface.indices.size(); first += 3) {
        file.write("\3");
        file.writeRaw<uint32_t>({&surface.indices[first], 3});
    }
    file.flush();
}

void writeObj(const std::filesystem::path& path, const Surface& surface) {
    OutputFile file(path);
    file.write("o liquid\n");
    const auto& [positions, normals, indices] = surface;
    for (size_t i = 0; i < positions.size(); i += 3)
        file.write(fmt::format("v {} {} {}\nvn {:.4f} {:.4f} {:.4f}\n", positions[i], positions[i + 1],
                               positions[i + 2], normals[i], normals[i + 1], normals[i + 2]));
    for (size_t i = 0; i < indices.size(); i += 3)
        file.write(fmt::format("f {0}//{0} {1}//{1} {2}//{2}\n", indices[i] + 1, indices[i + 1] + 1,
                               indices[i + 2] + 1));
    file.flush();
}

} // namespace gpufluid::io
