// [[tracers]]
#include "io/scene/parts.hpp"

namespace gpufluid::io {
namespace {

void readTracers(const Setting& root, Scene& scene) {
    for (const Setting& entry : root["tracers"].entries()) {
        SceneTracers tracers{entry.place(), readBody(entry, Range::notNegative, scene).shape};
        tracers.count = static_cast<uint64_t>(entry["count"].integer(1, INT32_MAX, 10'000));
        tracers.color = entry["color"].vector(3, Range::fraction, Vec3{1, 1, 1});
        tracers.releaseTime = entry["release_time"].number(Range::notNegative, 0);
        tracers.options.lifetime = entry["lifetime"].number(Range::positive, 0);
        tracers.options.seed =
            static_cast<uint64_t>(entry["seed"].integer(0, UINT32_MAX, std::ssize(scene.tracers)));
        scene.tracers.push_back(std::move(tracers));
    }
}

} // namespace

Part tracerPart() {
    return {{{"tracers", withShapeKeys({"count", "color", "release_time", "lifetime", "seed"})}},
            readTracers};
}

} // namespace gpufluid::io
