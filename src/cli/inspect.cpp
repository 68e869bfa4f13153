// gpufluid inspect
#include "cli/commands.hpp"
#include "io/mesh_file.hpp"
#include "io/scene/setting.hpp"
#include "io/tables.hpp"

#include <fmt/core.h>

namespace gpufluid::cli {
namespace {

void printJson(const gf_mesh_info& mesh) {
    const auto list = [](gf_vec3 v) { return std::vector{v.x, v.y, v.z}; };
    fmt::print("{}", io::formatJson({{"triangles", mesh.triangles},
                                     {"min", list(mesh.min)},
                                     {"max", list(mesh.max)},
                                     {"closed", mesh.closed != 0},
                                     {"open_edges", mesh.open_edges},
                                     {"volume", mesh.volume},
                                     {"area", mesh.area}}));
}

void printText(const gf_mesh_info& mesh) {
    const auto row = [](const char* name, Vec3 v) {
        fmt::print("{:<10} {:.6g} {:.6g} {:.6g}\n", name, v.x, v.y, v.z);
    };
    fmt::print("triangles  {}\n", mesh.triangles);
    row("min", io::toVec3(mesh.min));
    row("max", io::toVec3(mesh.max));
    row("size", io::toVec3(mesh.max) - io::toVec3(mesh.min));
    fmt::print("closed     {}\n",
               mesh.closed != 0 ? "yes" : fmt::format("no, {} open edges", mesh.open_edges));
    fmt::print("volume     {:.7g}{}\n", mesh.volume, mesh.closed != 0 ? "" : " with its holes closed");
    fmt::print("area       {:.7g}\n", mesh.area);
}

} // namespace

void inspect(const std::filesystem::path& file, bool json) {
    const io::TriangleMesh triangles = io::readMesh(file);
    const gf_mesh_info mesh =
        io::blame(io::utf8(file), [&] { return Mesh(triangles.vertices, triangles.indices).info(); });
    if (json)
        printJson(mesh);
    else
        printText(mesh);
}

} // namespace gpufluid::cli
