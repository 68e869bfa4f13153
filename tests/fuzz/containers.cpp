// The checks of glTF files and archives.
#include "io/mesh_formats.hpp"
#include "target.hpp"

void gpufluid::io::fuzz(std::string_view bytes) {
    checkArchive(bytes, "model");
    insist(!checkedGltf(std::string(bytes), "model").empty(), "what passes is handed on");
}
