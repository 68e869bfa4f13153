#include "solvers/shallow_water/floaters.hpp"

#include "backends/launch.hpp"

namespace gf {
namespace {

/// About a cell apart, but enough for a good waterline and few enough to be cheap.
Int3 proxyCounts(const Body& body) {
    if (body.look.shape.kind == ShapeKind::sphere) return Int3::all(1);
    const Double3 size = body.build.bounds.size();
    const double volume = size.x * size.y * size.z;
    const double spacing = std::cbrt(volume / clamp(volume, 256.0, 2048.0));
    return clamp(floor(size / spacing + Double3::all(0.5)), Double3::all(2), Double3::all(48)).as<int>();
}

} // namespace

Floaters::Floaters(Backend& backend, Bodies& bodies)
    : backend_(backend), bodies_(bodies), proxies_(backend), floaters_(backend), placements_(backend) {}

BodyRules Floaters::rulesFor(const Domain& domain) {
    Domain space = domain;
    space.grid.dimensions = 3;
    space.grid.size.z = 2 * Waterway::cellsBelowZero;
    space.grid.closedFaces |= 3U << 4U;
    space.origin.z = -domain.cellSize * Waterway::cellsBelowZero;
    constexpr double fastest = 300; // m/s
    return {.speedLimit = fastest / domain.cellSize, .coversCells = false, .leastVoxels = 48, .space = space};
}

void Floaters::prepare(double time) {
    const BodyArrays arrays = bodies_.arrays();
    if (shapesSeen_ == bodies_.shapeEdits()) return;
    std::vector<Floater> floaters;
    std::map<gf_obstacle, float> births;
    int count = 0;
    for (const Body& body : bodies_.all()) {
        births[body.id] = births_.try_emplace(body.id, float(time)).first->second;
        floaters.push_back(
            {count, count + static_cast<int>(product(proxyCounts(body))), births[body.id], 0, 0});
        count = floaters.back().endProxy;
    }
    births_ = std::move(births);
    proxies_.resize(static_cast<size_t>(count));
    placements_.resize(floaters.size());
    floaters_.assign(floaters);
    for (int index = 0; const Body& body : bodies_.all()) {
        const Bounds<float> bounds{body.build.bounds.low.as<float>(), body.build.bounds.high.as<float>()};
        launch(backend_, proxyCounts(body),
               MakeProxies{arrays.looks, index, bounds, proxyCounts(body),
                           proxies_.data() + floaters[static_cast<size_t>(index)].firstProxy},
               Work::heavy);
        ++index;
    }
    launch(backend_, arrays.count, WeighProxies{proxies_.data(), floaters_.data()});
    shapesSeen_ = bodies_.shapeEdits();
}

double Floaters::longestStep(double gravity) const {
    double thinnest = 1e30;
    for (const Body& body : bodies_.all())
        if (const Double3 size = body.build.bounds.size(); body.build.isFree() && body.build.isEnabled)
            thinnest = min(min(thinnest, size.x), min(size.y, size.z));
    return 0.4 * sqrt(thinnest * bodies_.space().cellSize / gravity);
}

void Floaters::step(const Waterway& way, const Deposits& deposits, const float* time, Double3 gravity) {
    const BodyArrays arrays = bodies_.arrays();
    const BodyFrame frame{arrays.grid,        arrays.count, false,          arrays.looks,
                          placements_.data(), {},           arrays.impulses};
    launch(backend_, {arrays.count, 1, 1}, PlaceBodies{frame, arrays.builds, arrays.states, 0});
    launch(backend_, static_cast<int64_t>(proxies_.size()),
           PushProxies{way, deposits, frame, floaters_.data(), proxies_.data(), time}, Work::heavy);
    launch(backend_, arrays.count,
           MoveFloaters{way, arrays, floaters_.data(), gravity / bodies_.space().cellSize});
}

} // namespace gf
