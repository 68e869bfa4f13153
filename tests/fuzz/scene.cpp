// The reader of scenes. A null byte ends the file, and each --set after it.
#include "io/mesh_file.hpp"
#include "io/scene/parts.hpp"
#include "io/text.hpp"
#include "target.hpp"

namespace gpufluid::io {
namespace {

/// Points every path at this source file, so that the fuzzer opens nothing else.
void confinePaths(Value& value, bool isPath) {
    isPath |= value.key == "file";
    if (isPath) value.text = "scene.cpp";
    for (Value& item : value.items) confinePaths(item, isPath);
}

} // namespace

/// Mesh files have targets of their own, so here each holds a box.
TriangleMesh readMesh(const std::filesystem::path& /*path*/) {
    return tessellate(Shape::box({1, 2, 3}).def());
}

void fuzz(std::string_view bytes) {
    constexpr std::string_view end("\0", 1);
    Value document = parseDocument(takeUntil(bytes, end), "scene");
    while (!bytes.empty()) applyOverride(document, std::string(takeUntil(bytes, end)));
    confinePaths(document, false);
    const Scene scene = interpretScene(document, __FILE__);
    insist(scene.lattice.has_value() && scene.duration >= 0, "a scene has a domain and a duration");
    checkOutputCounts(scene, 1e-3);
    stirredSpeed(scene);
}

} // namespace gpufluid::io
