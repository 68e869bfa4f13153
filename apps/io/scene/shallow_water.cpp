// The keys and fields of shallow water: its scheme, [[weather]], [spray] and [[drops]].
#include "io/scene/described.hpp"
#include "io/scene/parts.hpp"

namespace gpufluid::io {
namespace {

void readWeather(const Setting& list, Scene& scene) {
    for (const Setting& entry : list.entries()) {
        const double time = entry["time"].number(Range::notNegative, 0);
        const Setting hourly = entry["rain_mm_per_hour"];
        if (hourly && entry["rain"]) hourly.fail("and rain both give the rain; give only one");
        if (hourly || entry["rain"]) {
            const double rate =
                hourly ? hourly.number(Range::notNegative) / 3.6e6 : entry["rain"].number(Range::fraction);
            scene.events.push_back(
                {entry.place(), time, [rate](Solver& solver) { ShallowWater(solver).setRain(rate); }});
        }
        if (entry["wind"]) {
            const Vec3 wind = entry["wind"].vector(2, Range::any);
            scene.events.push_back(
                {entry.place(), time, [wind](Solver& solver) { ShallowWater(solver).setWind(wind); }});
        }
    }
}

void readSpray(const Setting& root, Scene& scene) {
    const Setting table = root["spray"];
    if (!table && !root["drops"]) return;
    CouplerOptions options{.coupling = Coupling::spray};
    readDescribed<gf_coupler_def>({table}, options);
    scene.spray = {table.place(), options};
    scene.fields.push_back({Field::foam, "foam", "Foam", ""});
    for (const Setting& entry : root["drops"].entries()) {
        scene.tracers.push_back(readSeeds(entry, scene));
        scene.tracers.back().options = options;
    }
}

void readShallowWater(const Setting& root, Scene& scene) {
    if (scene.dimensions() != 2)
        root["domain"]["size"].fail("must be two numbers for shallow water, as [x, y]");
    const Setting solver = root["solver"], terrain = root["terrain"];
    ShallowWaterOptions& options = scene.solver.shallowWater;
    options.floodMaps = scene.terrain->file.has_value();
    readDescribed<gf_shallow_water_def>({solver, terrain, root["output"]}, options);
    if (options.scheme != Scheme::lattice)
        warnIgnored(solver, {"smagorinsky"}, "the scheme finite_volume", scene);

    scene.fields = {{Field::depth, "depth", "Depth", "m"},
                    {Field::velocity, "velocity", "Velocity", "m/s"},
                    {Field::level, "level", "Water level", "m"},
                    {Field::bed, "bed", "Bed", "m"},
                    {Field::vorticity, "vorticity", "Vorticity", "1/s"},
                    {Field::pressure, "pressure", "Pressure on the bed", "Pa"}};
    if (options.floodMaps)
        scene.fields.insert(scene.fields.end(), {{Field::maxDepth, "max_depth", "Greatest depth", "m"},
                                                 {Field::arrivalTime, "arrival_time", "Arrival time", "s"}});

    readLiquid(root, scene);
    if (const Setting level = terrain["water_level"]) {
        scene.preparations.emplace_back([level = level.number(Range::any),
                                         velocity = scene.initialVelocity](Solver& water, const Scene&) {
            ShallowWater(water).fill(level);
            if (velocity != Vec3{}) water.fillVelocity(velocity);
        });
    }
    readWeather(root["weather"], scene);
    readSpray(root, scene);
    if (!scene.liquid->isFed && scene.liquid->volumes.empty() && !terrain["water_level"] &&
        !root["weather"] && !root["drops"])
        scene.warnings.push_back(terrain["water_level"].message(
            "is missing, and nothing else brings water: the ground stays dry"));
}

} // namespace

Part shallowWaterPart() {
    Part part{{{"solver", {"scheme", "smagorinsky"}},
               {"terrain", {"file", "units", "scale", "height", "slope", "water_level", "manning"}},
               {"weather", {"time", "rain", "rain_mm_per_hour", "wind"}},
               {"spray", describedKeys<gf_coupler_def>()},
               {"drops", withShapeKeys({"count", "release_time"})},
               {"output", {"flood_maps", "arrival_depth"}}},
              readShallowWater};
    addLiquidKeys(part);
    return part;
}

} // namespace gpufluid::io
