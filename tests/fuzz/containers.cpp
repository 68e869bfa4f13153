// The checks of the files that Assimp reads.
#include "io/mesh_formats.hpp"
#include "target.hpp"

void gpufluid::io::fuzz(std::string_view bytes) {
    checkedContainer(std::string(bytes), bytes.size() % 2 == 0 ? ".fbx" : ".dxf", "model");
    insist(!checkedGltf(std::string(bytes), "model").empty(), "what passes is handed on");
}
