// The reader of a mesh format, which GPUFLUID_PARSER names.
#include "io/mesh_formats.hpp"
#include "io/stl.hpp"
#include "target.hpp"

void gpufluid::io::fuzz(std::string_view bytes) {
    const TriangleMesh mesh = GPUFLUID_PARSER(bytes, "mesh");
    insist(mesh.vertices.size() % 3 == 0 && mesh.indices.size() % 3 == 0, "vertices and triangles are whole");
    insist(mesh.triangleCount() <= bytes.size(), "a mesh is in proportion to its file");
    for (const uint32_t index : mesh.indices) insist(index < mesh.vertexCount(), "every corner is a vertex");
}
