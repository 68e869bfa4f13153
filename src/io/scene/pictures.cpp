// [[picture]]
#include "io/scene/parts.hpp"
#include "io/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace gpufluid::io {
namespace {

/// The thinnest axis that is neither up nor along an inflow shows the most of a flow.
int defaultNormal(const Scene& scene) {
    const auto cost = [&](int axis) {
        const bool inflow = scene.faces.at(2 * axis).type == Boundary::inflow ||
                            scene.faces.at(2 * axis + 1).type == Boundary::inflow;
        return std::pair(inflow || scene.domain.gravity[axis] != 0, scene.domain.size[axis]);
    };
    return std::min({2, 1, 0}, [&](int a, int b) { return cost(a) < cost(b); });
}

void readPlane(const Setting& entry, Picture& picture, Scene& scene) {
    if (scene.dimensions() == 2)
        return warnIgnored(entry, {"normal", "position", "project"}, "a 2D domain", scene);
    picture.normal = static_cast<int>(entry["normal"].choice(axisNames, defaultNormal(scene)));
    picture.project = entry["project"].flag(false);

    const double low = scene.bounds().min[picture.normal], high = scene.bounds().max[picture.normal];
    const Vec3 subject = scene.obstacles.empty() ? scene.bounds().centre()
                                                 : toVec3(scene.obstacles[0].body.shape.def().position);
    picture.position = entry["position"].number(Range::any, std::clamp(subject[picture.normal], low, high));
    if (picture.position < low || picture.position > high)
        entry["position"].fail(fmt::format("is outside the domain, which spans {:.6g} to {:.6g} m in {}", low,
                                           high, axisNames[picture.normal]));
}

std::optional<ColorScale> readScale(const Setting& range) {
    if (!range) return std::nullopt;
    const auto ends = range.entries();
    if (ends.size() != 2 || ends[0].number(Range::any) >= ends[1].number(Range::any))
        range.fail("must be two rising numbers, as [low, high]");
    return ColorScale{ends[0].number(Range::any), ends[1].number(Range::any)};
}

/// Names become file names, on file systems that ignore case too.
std::string readFileName(const Setting& name, const std::string& field, const std::vector<Picture>& others) {
    const auto taken = [&](const std::string& candidate) {
        return std::any_of(others.begin(), others.end(), [&](const Picture& other) {
            return lowerCase(other.name) == lowerCase(candidate);
        });
    };
    std::string text = name.text(taken(field) ? fmt::format("{}_{}", field, others.size() + 1) : field);
    if (lowerCase(text).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos ||
        text.size() > 100)
        name.fail("names files, so it may hold only letters, digits, '_' and '-', and at most 100");
    if (taken(text)) name.fail("\"" + text + "\" is used twice; give each its own");
    return text;
}

/// The turn that takes the world to a camera's axes: x right, y up, and z towards it.
Quat readView(const Setting& view, const Scene& scene) {
    const auto angles = view.entries();
    if (angles.size() != 2) view.fail("must be two angles in degrees, as [azimuth, elevation]");
    if (!scene.liquid || scene.dimensions() == 2) view.fail("needs a 3D scene with a liquid surface");
    constexpr double degree = std::numbers::pi / 180;
    const Vec3 gravity = scene.domain.gravity;
    const bool yIsUp = std::abs(gravity.y) > std::abs(gravity.z);
    return Quat::about({1, 0, 0}, degree * (angles[1].number(Range::any) - (yIsUp ? 0 : 90))) *
           Quat::about(yIsUp ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, -degree * angles[0].number(Range::any));
}

void addPicture(const Setting& entry, const FieldInfo& field, Scene& scene) {
    Picture picture{
        readFileName(entry["name"], entry["view"] ? "surface" : field.name, scene.output.pictures), field};
    if (entry["view"]) picture.view = readView(entry["view"], scene);
    readPlane(entry, picture, scene);
    if (components(field.field) == 3) {
        constexpr size_t magnitude = 3;
        const bool signedTurn = field.field == Field::vorticity && !picture.project;
        const size_t chosen = entry["component"].choice(
            {"x", "y", "z", "magnitude"}, signedTurn ? static_cast<size_t>(picture.normal) : magnitude);
        if (chosen != magnitude) picture.component = static_cast<int>(chosen);
    } else {
        warnIgnored(entry, {"component"}, field.name, scene);
    }
    picture.scale = readScale(entry["range"]);
    picture.wholeObstacles =
        entry["obstacles"].choice({"section", "whole"}, picture.project || scene.terrain ? 1 : 0) == 1;
    picture.tracerDepth = entry["tracer_depth"].number(Range::notNegative, HUGE_VAL);
    picture.pixels = static_cast<int>(entry["pixels"].integer(16, 8192, 1000));
    scene.output.pictures.push_back(std::move(picture));
}

void readPictures(const Setting& root, Scene& scene) {
    const Setting pictures = root["picture"];
    for (const Setting& entry : pictures.entries())
        addPicture(entry, scene.fields[chooseField(entry["field"], scene)], scene);
    if (pictures) return;
    constexpr size_t defaultCount = 3;
    for (size_t index = 0; index < std::min(defaultCount, scene.fields.size()); ++index)
        addPicture(pictures, scene.fields[index], scene);
}

} // namespace

Part picturePart() {
    return {{{"picture",
              {"name", "field", "component", "normal", "position", "project", "range", "obstacles",
               "tracer_depth", "pixels", "view"}}},
            readPictures};
}

} // namespace gpufluid::io
