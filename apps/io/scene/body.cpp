// The shapes of obstacles and regions.
#include "io/mesh_file.hpp"
#include "io/scene/parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>
#include <numeric>
#include <utility>

namespace gpufluid::io {
namespace {

using std::numbers::pi;

double longestSide(Vec3 size) { return std::max({size.x, size.y, size.z}); }

template <class Make>
const Model& modelFor(const std::string& key, Scene& scene, Make make) {
    std::shared_ptr<const Model>& model = scene.models[key];
    if (!model) model = std::make_shared<const Model>(make());
    return *model;
}

/// In 2D a box or cylinder needs no depth, but its triangles do, for a plane to cut them.
Body primitive(const Shape& shape, double volume, Scene& scene) {
    gf_shape_def shown = shape.def();
    if (shown.kind == GF_SHAPE_CYLINDER && shown.length == 0) shown.length = scene.domain.cellSize;
    if (shown.size.z == 0) shown.size.z = scene.domain.cellSize;
    const double scale = shown.kind == GF_SHAPE_SPHERE ? std::exchange(shown.radius, 1) : 1;
    const std::string key = fmt::format("{} {} {} {} {} {}", shown.kind, shown.radius, shown.length,
                                        shown.size.x, shown.size.y, shown.size.z);
    return {
        shape, modelFor(key, scene, [&] { return Model{{tessellate(shown)}}; }).frames, {}, scale, volume};
}

/// Frames are blended vertex by vertex, so all must number them alike. A few triangles may differ although
/// they do, where a face has bent and was cut the other way.
void numberAlike(std::vector<TriangleMesh>& frames) {
    const std::vector<uint32_t> first = frames[0].indices;
    const bool areAlike = std::ranges::all_of(frames, [&](const TriangleMesh& frame) {
        const size_t equal = std::inner_product(first.begin(), first.end(), frame.indices.begin(), size_t{0},
                                                std::plus(), std::equal_to());
        return frame.vertexCount() == frames[0].vertexCount() && 10 * equal >= 9 * first.size();
    });
    for (TriangleMesh& frame : frames) {
        if (areAlike) {
            frame.indices = first;
            continue;
        }
        TriangleMesh corners{{}, frame.indices};
        for (const uint32_t index : frame.indices) corners.addVertex(frame.vertex(index));
        std::iota(corners.indices.begin(), corners.indices.end(), 0U);
        frame = std::move(corners);
    }
}

Model readModel(const Setting& setting, const std::vector<std::filesystem::path>& files, Scene& scene) {
    std::vector<TriangleMesh> frames;
    for (const auto& file : files) {
        frames.push_back(blameFile(setting, [&] { return readMesh(file); }));
        const size_t triangles = frames[0].triangleCount();
        if (frames.size() == 1)
            limits::triangles.check(scene.modelTriangles += triangles * files.size(), setting.place());
        if (frames.back().triangleCount() != triangles)
            setting.fail(fmt::format("{} has {} triangles, but the first frame has {}; every frame needs "
                                     "the same triangles in the same order",
                                     utf8(file), frames.back().triangleCount(), triangles));
    }
    if (frames.size() > 1) numberAlike(frames);
    const Mesh mesh = blame(setting.place(), [&] { return Mesh(frames[0].vertices, frames[0].indices); });
    const Bounds bounds = frames[0].bounds();
    return {std::move(frames), bounds, mesh};
}

const Model& findModel(const Setting& setting, Scene& scene) {
    if (setting.entries().empty()) setting.fail("is missing; give the path of a mesh");
    std::vector<std::filesystem::path> files;
    std::string key;
    for (const Setting& entry : setting.entries()) {
        for (const auto& file : findFiles(entry, scene)) key += '\n' + utf8(files.emplace_back(file));
        limits::meshFrames.check(files.size(), setting.place());
    }
    return modelFor(key, scene, [&] { return readModel(setting, files, scene); });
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

/// Like the library, a 2D domain keeps its section through the middle of the mesh.
Vec3 readPivot(const Setting& entry, Vec3 middle, const Scene& scene) {
    const Vec3 pivot = entry["pivot"].vector(scene.dimensions(), Range::any, middle);
    if (scene.dimensions() == 3 || scene.terrain) return pivot;
    const Quat turn = readRotation(entry["rotation"]);
    const Vec3 across = rotate({-turn.x, -turn.y, -turn.z, turn.w}, {0, 0, 1});
    return pivot + dot(middle - pivot, across) * across;
}

Body readMeshBody(const Setting& entry, Scene& scene) {
    const Model& model = findModel(entry["file"], scene);
    const double scale = readScale(entry, longestSide(model.bounds.size()), scene);
    const Shape shape = Shape::mesh(*model.mesh, scale);
    const Vec3 centre = readPivot(entry, model.bounds.centre(), scene);
    return {entry["pivot"] ? shape.about(centre) : shape, model.frames, centre, scale,
            model.mesh->info().volume * std::pow(scale, 3)};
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
    if (const Setting pivot = entry["pivot"])
        pivot.fail("needs a mesh; a " + kinds[kind] + " turns about its centre");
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
    own.insert(own.end(), {"shape", "position", "rotation", "radius", "length", "size", "file", "scale",
                           "fit", "pivot"});
    return own;
}

Body readBodyAnywhere(const Setting& entry, Range sizes, Scene& scene) {
    Body body = readUnplacedBody(entry, sizes, scene);
    body.shape = body.shape.at(entry["position"].vector(scene.dimensions(), Range::any),
                               readRotation(entry["rotation"]));
    return body;
}

Body readBody(const Setting& entry, Range sizes, Scene& scene) {
    Body body = readBodyAnywhere(entry, sizes, scene);
    if (body.shape.def().kind == GF_SHAPE_MESH) warnIfOutside(entry, body, "the mesh", scene);
    return body;
}

void warnIfOutside(const Setting& entry, const Body& body, const std::string& subject, Scene& scene) {
    const gf_shape_def& shape = body.shape.def();
    const Vec3 centre = toVec3(shape.position), low = scene.domain.origin, high = low + scene.domain.size;
    for (int axis = 0; axis < scene.dimensions(); ++axis) {
        if (scene.domain.periodic.at(axis) || (centre[axis] > low[axis] && centre[axis] < high[axis]))
            continue;
        const Bounds box = body.placed(body.frames[0], centre, toQuat(shape.orientation)).bounds();
        if (box.max[axis] > low[axis] && box.min[axis] < high[axis]) continue;
        scene.warnings.push_back(entry["position"].message(
            fmt::format("puts {} outside the domain: it spans {:.4g} to {:.4g} m in {}, and the domain "
                        "{:.4g} to {:.4g} m",
                        subject, box.min[axis], box.max[axis], axisNames[axis], low[axis], high[axis])));
        return;
    }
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
