// The shapes of obstacles and regions.
#include "io/mesh_file.hpp"
#include "io/scene/parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace gpufluid::io {
namespace {

using std::numbers::pi;

double longestSide(Vec3 size) { return std::max({size.x, size.y, size.z}); }

/// In 2D a box or cylinder needs no depth, but its triangles do, for a plane to cut them.
Body primitive(const Shape& shape, double volume, const Scene& scene) {
    gf_shape_def shown = shape.def();
    if (shown.kind == GF_SHAPE_CYLINDER && shown.length == 0) shown.length = scene.domain.cellSize;
    if (shown.size.z == 0) shown.size.z = scene.domain.cellSize;
    return {shape, {tessellate(shown)}, {}, volume};
}

std::vector<TriangleMesh> readFrames(const Setting& setting, const Scene& scene) {
    if (setting.entries().empty()) setting.fail("is missing; give the path of a mesh");
    std::vector<TriangleMesh> frames;
    for (const Setting& entry : setting.entries()) {
        for (const auto& file : findFiles(entry, scene)) {
            frames.push_back(blameFile(entry, [&] { return readMesh(file); }));
            if (frames.back().triangleCount() != frames[0].triangleCount())
                entry.fail(fmt::format("{} has {} triangles, but the first frame has {}; every frame needs "
                                       "the same triangles in the same order",
                                       utf8(file), frames.back().triangleCount(), frames[0].triangleCount()));
        }
    }
    return frames;
}

double readScale(const Setting& entry, double meshSide, Scene& scene) {
    const Setting fit = entry["fit"], scale = entry["scale"];
    if (fit && scale && fit.overridden() == scale.overridden())
        fit.fail("and scale both size the mesh; give only one");
    if (fit && !scale.overridden()) return fit.number(Range::positive) / meshSide;

    const double factor = scale.number(Range::positive, 1);
    const double side = factor * meshSide, domainSide = longestSide(scene.domain.size);
    if (side > 3 * domainSide)
        scene.warnings.push_back(entry["file"].message(
            fmt::format("is {:.4g} m long, in a domain of {:.4g} m; if it is in millimetres set scale = "
                        "0.001, or set fit to its length in metres",
                        side, domainSide)));
    return factor;
}

Body readMeshBody(const Setting& entry, Scene& scene) {
    std::vector<TriangleMesh> frames = readFrames(entry["file"], scene);
    const Mesh mesh =
        blame(entry["file"].place(), [&] { return Mesh(frames[0].vertices, frames[0].indices); });
    const Bounds bounds = frames[0].bounds();
    const double scale = readScale(entry, longestSide(bounds.size()), scene);
    return {Shape::mesh(mesh, scale), std::move(frames), bounds.centre(),
            mesh.info().volume * std::pow(scale, 3)};
}

Body readUnplacedBody(const Setting& entry, Range sizes, Scene& scene) {
    const std::vector<std::string> kinds{"sphere", "box", "cylinder", "capsule", "mesh"};
    const size_t kind =
        entry["shape"].choice(kinds, entry["file"] ? std::optional<size_t>(GF_SHAPE_MESH) : std::nullopt);
    const auto uses = [&](const std::vector<std::string>& used) {
        for (const char* key : {"radius", "length", "size", "file", "scale", "fit"})
            if (std::find(used.begin(), used.end(), key) == used.end())
                warnIgnored(entry, {key}, "a " + kinds[kind], scene);
    };
    const bool flat = scene.dimensions() == 2;

    if (kind == GF_SHAPE_MESH) {
        uses({"file", "scale", "fit"});
        return readMeshBody(entry, scene);
    }
    if (kind == GF_SHAPE_BOX) {
        uses({"size"});
        const Vec3 size = entry["size"].vector(scene.dimensions(), flat ? Range::notNegative : sizes);
        return primitive(Shape::box(size), size.x * size.y * size.z, scene);
    }
    const double radius = entry["radius"].number(sizes);
    const double disc = pi * radius * radius, ball = 4 * disc * radius / 3;
    if (kind == GF_SHAPE_SPHERE) {
        uses({"radius"});
        return primitive(Shape::sphere(radius), ball, scene);
    }
    uses({"radius", "length"});
    const double length =
        flat ? entry["length"].number(Range::notNegative, 0) : entry["length"].number(sizes);
    return kind == GF_SHAPE_CYLINDER ? primitive(Shape::cylinder(radius, length), disc * length, scene)
                                     : primitive(Shape::capsule(radius, length), disc * length + ball, scene);
}

} // namespace

std::vector<std::string> withShapeKeys(std::vector<std::string> own) {
    own.insert(own.end(),
               {"shape", "position", "rotation", "radius", "length", "size", "file", "scale", "fit"});
    return own;
}

Body readBody(const Setting& entry, Range sizes, Scene& scene) {
    Body body = readUnplacedBody(entry, sizes, scene);
    body.shape = body.shape.at(entry["position"].vector(scene.dimensions(), Range::any),
                               readRotation(entry["rotation"]));
    return body;
}

Vec3 readAngles(const Setting& setting) {
    return setting.isNumber() ? Vec3{0, 0, setting.number(Range::any)}
                              : setting.vector(3, Range::any, Vec3{});
}

Quat readRotation(const Setting& setting) {
    const Vec3 radians = pi / 180 * readAngles(setting);
    return Quat::about({0, 0, 1}, radians.z) * Quat::about({0, 1, 0}, radians.y) *
           Quat::about({1, 0, 0}, radians.x);
}

} // namespace gpufluid::io
