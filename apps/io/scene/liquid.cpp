// What the methods with a surface share: [[liquid]], [[tap]], [[drain]] and [[gravity]].
#include "io/scene/parts.hpp"
#include "io/text.hpp"

#include <algorithm>
#include <numbers>

namespace gpufluid::io {
namespace {

/// About how fast a source's rate passes through its shape, for the choice of the time step.
double speedOfRate(const Body& body, const SourceOptions& options, const Scene& scene) {
    if (options.rate == 0) return 0;
    const TriangleMesh surface = body.placed(body.frames[0], {}, toQuat(body.shape.def().orientation));
    const Vec3 velocity = options.velocity;
    double area = 0;
    if (scene.dimensions() == 2) {
        const Vec3 across =
            velocity == Vec3{} ? Vec3{} : (1 / velocity.length()) * Vec3{-velocity.y, velocity.x};
        for (size_t index = 0; index < surface.vertexCount(); ++index) {
            const Vec3 point = surface.vertex(index);
            area = std::max(area, 2 * (across == Vec3{} ? std::hypot(point.x, point.y) : dot(point, across)));
        }
    } else {
        // A convex surface covers its outline twice. Without a direction, liquid leaves by about half of it.
        for (size_t index = 0; index < surface.triangleCount(); ++index) {
            const auto [a, b, c] = surface.triangle(index);
            const Vec3 normal = cross(b - a, c - a);
            area +=
                (velocity == Vec3{} ? normal.length() : std::abs(dot(normal, velocity)) / velocity.length()) /
                4;
        }
    }
    // No jet is narrower than a cell.
    return options.rate / std::max(area, std::pow(scene.domain.cellSize, scene.dimensions() - 1));
}

void readSources(const Setting& list, SourceKind kind, Scene& scene) {
    const bool isDrain = kind == SourceKind::drain;
    for (const Setting& entry : list.entries()) {
        const Body body = readBody(entry, Range::positive, scene);
        SceneSource source{entry.place(), body.shape, {kind}};
        source.options.rate = entry["rate"].number(
            Range::positive,
            isDrain || !scene.terrain || entry["velocity"] ? std::optional(0.0) : std::nullopt);
        if (!isDrain)
            source.options.velocity =
                entry["velocity"].vector(scene.dimensions(), Range::any,
                                         source.options.rate > 0 ? std::optional(Vec3{}) : std::nullopt);
        if (!scene.terrain)
            scene.sourceSpeed = std::max(scene.sourceSpeed, speedOfRate(body, source.options, scene));
        source.options.color = entry["color"].vector(3, Range::fraction, source.options.color);
        source.options.value = entry["value"].number(Range::any, 0);
        if (entry["volume"] && scene.traits().hasParticles)
            source.volume = entry["volume"].number(Range::notNegative);
        source.start = entry["start"].number(Range::notNegative, 0);
        if (entry["stop"]) source.stop = entry["stop"].number(Range::positive);
        if (source.stop && *source.stop <= source.start) entry["stop"].fail("must be later than start");
        scene.liquid->sources.push_back(std::move(source));
    }
}

/// How far the top of a body lies above the lowest corner of the domain, but no more than the highest does.
double heightOfTop(const Body& body, const LatticeOptions& domain) {
    const Vec3 up = (-1 / domain.gravity.length()) * domain.gravity;
    double lowest = dot(domain.origin, up), height = 0;
    for (int axis = 0; axis < 3; ++axis) {
        lowest += std::min(up[axis] * domain.size[axis], 0.0);
        height += std::abs(up[axis]) * domain.size[axis];
    }
    const gf_shape_def& pose = body.shape.def();
    const TriangleMesh surface = body.placed(body.frames[0], toVec3(pose.position), toQuat(pose.orientation));
    double top = 0;
    for (size_t index = 0; index < surface.vertexCount(); ++index)
        top = std::max(top, dot(surface.vertex(index), up) - lowest);
    return std::min(top, height);
}

} // namespace

void addLiquidKeys(Part& part) {
    part.tables.insert(part.tables.end(), {{"liquid", withShapeKeys({"velocity"})},
                                           {"tap", withShapeKeys({"velocity", "rate", "start", "stop"})},
                                           {"drain", withShapeKeys({"rate", "start", "stop"})},
                                           {"gravity", {"time", "value"}}});
}

void readLiquid(const Setting& root, Scene& scene) {
    SceneLiquid& liquid = scene.liquid.emplace();
    double depth = 0;
    for (const Setting& entry : root["liquid"].entries()) {
        const Body body = readBody(entry, Range::positive, scene);
        liquid.volumes.push_back(
            {entry.place(),
             body.shape,
             {entry["velocity"].vector(scene.dimensions(), Range::any, scene.initialVelocity),
              entry["color"].vector(3, Range::fraction, Vec3{1, 1, 1}),
              entry["value"].number(Range::any, 0)}});
        if (scene.domain.gravity != Vec3{}) depth = std::max(depth, heightOfTop(body, scene.domain));
    }
    readSources(root["tap"], SourceKind::tap, scene);
    liquid.isFed = !liquid.sources.empty();
    readSources(root["drain"], SourceKind::drain, scene);
    for (const Setting& entry : root["gravity"].entries()) {
        const double time = entry["time"].number(Range::notNegative);
        if (!liquid.gravities.empty() && time <= liquid.gravities.back().time)
            entry["time"].fail("must be later than that of the entry before");
        const Vec3 value = entry["value"].vector(scene.dimensions(), Range::any);
        liquid.gravities.push_back(
            {entry.place(), time, [value](Solver& solver) { solver.setGravity(value); }});
    }

    for (const std::string& axis : axisNames) {
        for (const char* end : {"_min", "_max"}) {
            const Setting face = root["boundary"][axis + end];
            const std::string type = lowerCase(face["type"].text(""));
            const bool isOutflow = type == "outflow" || type == "open";
            liquid.isFed |= type == "inflow" || type == "level" || type == "discharge" ||
                            (isOutflow && face["level"] && !scene.terrain);
        }
    }
    if (liquid.volumes.empty() && !liquid.isFed && !scene.terrain)
        throw InputError(scene.solverPlace,
                         "the scene has no liquid; add a [[liquid]], a [[tap]] or an inflow");

    // Liquid that is only let go falls no farther than from where it starts, so air above it is free.
    bool isLetGo = !liquid.isFed && liquid.gravities.empty();
    for (const Setting& obstacle : root["obstacle"].entries()) isLetGo &= !obstacle["density"];
    scene.solver.freeSurface.depth = isLetGo ? depth : 0;
    scene.liquidDepth = [](const Solver& solver, Vec3 point) { return Liquid(solver).depthAt(point); };
}

void readLiquidInSpace(const Setting& root, Scene& scene) {
    const Setting fluid = root["fluid"];
    scene.solver.freeSurface.surfaceTension = fluid["surface_tension"].number(Range::notNegative, 0);
    const double degrees = fluid["contact_angle"].number(Range::notNegative, 90);
    if (degrees > 180) fluid["contact_angle"].fail("must be from 0 to 180 degrees");
    scene.solver.freeSurface.contactAngle = degrees / 180 * std::numbers::pi;
    readLiquid(root, scene);

    scene.fields = flowFields();
    scene.fields.insert(scene.fields.begin() + 2, {Field::fill, "fill", "Fill fraction", ""});
}

} // namespace gpufluid::io
