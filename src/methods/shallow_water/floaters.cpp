#include "methods/shallow_water/floaters.hpp"

#include "backends/launch.hpp"
#include "methods/shallow_water/store.hpp"

#include <numeric>

namespace gf {
namespace {

/// About a cell apart, but enough for a good waterline and few enough to be cheap.
Int3 proxyCounts(const Body& body) {
    if (body.collider.shape.kind == ShapeKind::sphere) return Int3::all(1);
    const Double3 size = body.properties.bounds.size();
    const double volume = size.x * size.y * size.z;
    const double spacing = std::cbrt(volume / clamp(volume, 256.0, 2048.0));
    return clamp(floor(size / spacing + Double3::all(0.5)), Double3::all(2), Double3::all(48)).as<int>();
}

} // namespace

Floaters::Floaters(Backend& backend, Bodies& bodies)
    : backend_(backend), bodies_(bodies), proxies_(backend), floaters_(backend), placements_(backend),
      patches_(backend) {}

BodyRules Floaters::rulesFor(const Domain& domain) {
    constexpr double fastest = 300; // m/s
    return {.speedLimit = fastest / domain.cellSize,
            .coversCells = false,
            .leastVoxels = 48,
            .haveHeights = true};
}

void Floaters::prepare(double time) {
    const BodyArrays arrays = bodies_.arrays();
    if (shapesSeen_ == bodies_.shapeEdits()) return;
    std::vector<Floater> floaters;
    std::map<gf_obstacle, float> births;
    int count = 0;
    for (const Body& body : bodies_.all()) {
        births[body.id] = births_.try_emplace(body.id, float(time)).first->second;
        floaters.push_back({count,
                            count + static_cast<int>(product(proxyCounts(body))),
                            births[body.id],
                            0,
                            0,
                            {},
                            {},
                            0,
                            false});
        count = floaters.back().endProxy;
    }
    births_ = std::move(births);
    proxies_.resize(static_cast<size_t>(count));
    placements_.resize(floaters.size());
    floaters_.assign(floaters);
    for (int index = 0; const Body& body : bodies_.all()) {
        const Bounds<float> bounds{body.properties.bounds.low.as<float>(),
                                   body.properties.bounds.high.as<float>()};
        launch(backend_, proxyCounts(body),
               MakeProxies{arrays.colliders, index, bounds, proxyCounts(body),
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
        if (const Double3 size = body.properties.bounds.size();
            body.properties.isFree() && body.properties.isEnabled)
            thinnest = min(min(thinnest, size.x), min(size.y, size.z));
    return 0.4 * sqrt(thinnest * bodies_.space().cellSize / gravity);
}

void Floaters::step(const Waterway& way, const Deposits& deposits, Double3 gravity) {
    const BodyArrays arrays = bodies_.arrays();
    const BodyFrame frame{arrays.grid,        arrays.count, false,          arrays.colliders,
                          placements_.data(), {},           arrays.impulses};
    launch(backend_, {arrays.count, 1, 1}, PlaceBodies{frame, arrays.properties, arrays.states, 0});
    const PushProxies push{way, deposits, frame, floaters_.data(), proxies_.data(), 0};
    const FloaterCoupling coupling{{}, way, floaters_.data(), gravity / bodies_.space().cellSize};
    if (way.shallow.grid.isCut()) return stepOnPatches(push, coupling);
    launch(backend_, static_cast<int64_t>(proxies_.size()), push, Work::heavy);
    bodies_.integrate(coupling);
}

/// Ground that a body is deep in may throw it any distance. Its move is then tried again on a larger patch.
void Floaters::stepOnPatches(PushProxies push, FloaterCoupling coupling) {
    const Waterway own = push.way;
    std::vector<Placement> placements(placements_.size());
    std::vector<Floater> floaters(floaters_.size());
    placements_.fetch(placements.data());
    floaters_.fetch(floaters.data());
    backend_.finish();
    const double step = clockOf(backend_, own.shallow).step;
    std::vector<size_t> waiting(floaters.size());
    std::iota(waiting.begin(), waiting.end(), 0);
    for (int spare = 0; !waiting.empty(); spare = 2 * spare + 4) {
        std::vector<CellBox> boxes;
        for (const size_t body : waiting)
            boxes.push_back(Patches::under(own.shallow.grid, floaters[body], placements[body],
                                           bodies_.all()[body].collider, step, spare));
        const std::vector<Waterway> ways = patches_.gather(own, boxes);
        for (size_t index = 0; const size_t body : waiting) {
            push.way = coupling.way = ways[index++];
            push.first = floaters[body].firstProxy;
            if (spare == 0) launch(backend_, floaters[body].endProxy - push.first, push, Work::heavy);

            coupling.way.hasStrayed = &floaters_.data()[body].hasStrayed;
            bodies_.integrate(coupling, static_cast<int>(body), 1);
        }
        floaters = floaters_.download();
        std::erase_if(waiting, [&](size_t body) { return !floaters[body].hasStrayed; });
    }
}

} // namespace gf
