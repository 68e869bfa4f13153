// [boundary.x_min] to [boundary.z_max], and how inflows start.
#include "io/scene/parts.hpp"
#include "io/time_series.hpp"

#include <algorithm>

namespace gpufluid::io {
namespace {

const std::array<std::string, 6> faceNames{"x_min", "x_max", "y_min", "y_max", "z_min", "z_max"};

/// The constant of a level or discharge, or 0 once its series has been read.
double readConstantOrSeries(const Setting& table, const char* key, Face face, Scene& scene) {
    const Setting file = table["file"];
    if (file && !scene.terrain) file.fail("can give a level only in shallow water; give a constant level");
    if (!file) return table[key].number(Range::any);
    warnIgnored(table, {key, "ramp_time"}, "a face with a file", scene);
    const std::filesystem::path path = findFile(file, scene);
    const TimeSeries series = blameFile(file, [&] { return readTimeSeries(path, 1, key); });
    scene.preparations.emplace_back([=](Solver& solver, const Scene&) {
        ShallowWater(solver).setSeries(face, series.times, series.values[0]);
    });
    return 0;
}

FaceOptions readFace(const Setting& table, Face which, Scene& scene) {
    FaceOptions face;
    constexpr size_t open = 6;
    const size_t type =
        table["type"].choice({"wall", "slip", "inflow", "outflow", "level", "discharge", "open"}, 0);
    face.type = type == open ? Boundary::outflow : static_cast<Boundary>(type);
    if (face.type == Boundary::outflow && scene.liquid && !scene.terrain && table["level"])
        face.type = Boundary::level;
    if (face.type == Boundary::level && !scene.liquid)
        table["type"].fail("can be level only for a liquid with a surface");
    if (face.type == Boundary::discharge && !scene.terrain)
        table["type"].fail("can be discharge only in shallow water");
    if (face.type < Boundary::level)
        warnIgnored(table, {"level", "discharge", "file"}, "this type of face", scene);
    switch (face.type) {
    case Boundary::wall:
        face.velocity = table["velocity"].vector(scene.dimensions(), Range::any, Vec3{});
        face.slip = table["slip"].number(Range::fraction, 0);
        warnIgnored(table, {"profile", "ramp_time", "pressure"}, "a wall", scene);
        break;
    case Boundary::slip:
        warnIgnored(table, {"velocity", "slip", "profile", "ramp_time", "pressure"}, "a slip face", scene);
        break;
    case Boundary::inflow:
        face.velocity = table["velocity"].vector(scene.dimensions(), Range::any);
        face.profile = table["profile"].option<Profile>({"uniform", "parabolic"});
        face.rampTime = table["ramp_time"].number(Range::notNegative, 0);
        warnIgnored(table, {"slip", "pressure"}, "an inflow", scene);
        break;
    case Boundary::outflow:
        face.pressure = table["pressure"].number(Range::any, 0);
        warnIgnored(table, {"velocity", "slip", "profile", "ramp_time"}, "an outflow", scene);
        break;
    case Boundary::level:
        face.level = readConstantOrSeries(table, "level", which, scene);
        warnIgnored(table, {"velocity", "slip", "profile", "ramp_time", "pressure", "discharge"}, "a level",
                    scene);
        break;
    case Boundary::discharge:
        face.discharge = readConstantOrSeries(table, "discharge", which, scene);
        face.rampTime = table["ramp_time"].number(Range::notNegative, 0);
        warnIgnored(table, {"velocity", "slip", "profile", "pressure", "level"}, "a discharge", scene);
        break;
    }
    return face;
}

/// Whether a uniform stream passes every face as the face demands.
bool admitsStream(const Scene& scene, Vec3 velocity) {
    for (int index = 0; index < 2 * scene.dimensions(); ++index) {
        const FaceOptions& face = scene.faces.at(index);
        if (scene.domain.periodic.at(index / 2) || face.type == Boundary::outflow) continue;
        const bool passes =
            face.type == Boundary::inflow
                ? face.velocity == velocity && face.profile == Profile::uniform && face.rampTime == 0
                : velocity[index / 2] == 0;
        if (!passes) return false;
    }
    return true;
}

/// An inflow that starts at once into still fluid sends a sound wave through the domain. So the fluid starts
/// with the stream where that is a solution, and otherwise the inflow rises while sound crosses a few times.
void startInflowsGently(const Setting& root, Scene& scene) {
    if (root["fluid"]["initial_velocity"] || scene.liquid) return;
    constexpr double shareOfTransit = 0.25;
    for (int index = 0; index < 6; ++index) {
        FaceOptions& face = scene.faces.at(index);
        if (face.type != Boundary::inflow || face.velocity == Vec3{} ||
            root["boundary"][faceNames.at(index)]["ramp_time"])
            continue;
        if (admitsStream(scene, face.velocity))
            scene.initialVelocity = face.velocity;
        else
            face.rampTime = shareOfTransit * scene.domain.size[index / 2] /
                            std::max(face.velocity.length(), scene.solver.maxSpeed);
    }
}

void readBoundaries(const Setting& root, Scene& scene) {
    const Setting boundary = root["boundary"];
    for (size_t index = 0; index < 6; ++index)
        scene.faces.at(index) = readFace(boundary[faceNames.at(index)], static_cast<Face>(index), scene);
    startInflowsGently(root, scene);

    blame(scene.gridPlace, [&] { scene.lattice.emplace(scene.domain); });
    for (size_t index = 0; index < 6; ++index)
        if (const Setting table = boundary[faceNames.at(index)])
            blame(table.place(),
                  [&] { scene.lattice->setFace(static_cast<Face>(index), scene.faces.at(index)); });
}

} // namespace

Part boundaryPart() {
    Part part{{}, readBoundaries};
    for (const std::string& face : faceNames)
        part.tables.push_back(
            {"boundary." + face,
             {"type", "velocity", "profile", "ramp_time", "slip", "pressure", "level", "discharge", "file"}});
    return part;
}

} // namespace gpufluid::io
