#include "methods/shallow_water/spray.hpp"

#include "geometry/primitive.hpp"
#include "kernels/particles/tracers.hpp"
#include "methods/shallow_water/method.hpp"

namespace gf {
namespace {

/// Rounded to what a deposit holds exactly.
float depthOfDrop(double volume, const Domain& domain) {
    return float(fromFixedPoint(toFixedPoint(float(volume / square(domain.cellSize)))));
}

Breaking breakingFrom(const gf_coupler_def& def) {
    return {float(def.steepness), float(def.rise), float(def.curvature), float(def.share), 0, def.seed};
}

} // namespace

SprayCoupler::SprayCoupler(ShallowWaterMethod& water, const gf_coupler_def& def)
    : Coupler(def), water_(water), breaking_(breakingFrom(def)), flies_(def.coupling == GF_COUPLING_SPRAY),
      drops_(water.backend()), nextDrops_(water.backend()), offsets_(water.backend()),
      ledger_(water.backend(), 1), ordering_(water.backend()) {
    setDropVolume(def.drop_volume > 0 ? def.drop_volume : std::pow(water.domain().cellSize / 4, 3));
    water.solver().requireRoom(2.0 * sizeof(Drop) * double(def.capacity), "the pool of drops");
    drops_.resize(def.capacity);
    nextDrops_.resize(def.capacity);
    ledger_.fillBytes(0);
    offsets_.resize(static_cast<size_t>(pool().stretches + pool().segments() + 1));
}

void SprayCoupler::setDropVolume(double volume) {
    breaking_.dropDepth = depthOfDrop(volume, water_.domain());
    require(breaking_.dropDepth > 0 && breaking_.dropDepth < 1e5F,
            "a drop of {} m³ is out of all proportion to a cell", volume);
}

Pool SprayCoupler::pool() const {
    const Backend& backend = water_.backend();
    const int stretches = backend.traits().isOnDevice
                              ? static_cast<int>(min<size_t>(divideUp<size_t>(drops_.size(), 8), 1 << 15))
                              : 256;
    return {water_.deposits(),
            breaking_,
            drops_.data(),
            nextDrops_.data(),
            static_cast<uint32_t>(drops_.size()),
            ledger_.data(),
            offsets_.data(),
            stretches,
            water_.exits(),
            flies_ && !hasPartner()};
}

void SprayCoupler::step() {
    Backend& backend = water_.backend();
    const auto parts = static_cast<int64_t>(offsets_.size());
    launch(backend, parts, CountSpray{pool()}, Work::heavy);
    ordering_.accumulate(offsets_.data(), parts);
    launch(backend, parts - 1, WriteSpray{pool()}, Work::heavy);
    launch(backend, 1, CloseSpray{pool()});
    std::swap(drops_, nextDrops_);
}

void SprayCoupler::checkResults() {
    if (hostLedger_.refused == 0) return;
    water_.findings().report(
        {GF_FINDING_DELIVERY, "spray"},
        "the pool of {} drops was full, so some waves threw no spray; raise its capacity, or drop_volume",
        drops_.size());
}

std::vector<Drop> SprayCoupler::drops() const {
    std::vector<Drop> live(count());
    if (!live.empty()) water_.backend().download(live.data(), drops_.data(), live.size() * sizeof(Drop));
    return live;
}

void SprayCoupler::replace(std::span<const Drop> drops) {
    if (!drops.empty()) water_.backend().upload(drops_.data(), drops.data(), drops.size_bytes());
    hostLedger_.count = static_cast<uint32_t>(drops.size());
    ledger_.assign({&hostLedger_, 1});
}

Drop SprayCoupler::dropFrom(const gf_particle& particle, size_t number) const {
    const Domain& domain = water_.domain();
    const Double3 given = finite(particle.position, "a particle's position");
    const Double3 cells = domain.grid.wrapped(domain.toCells(given));
    require(squaredDistance({{}, domain.grid.size.as<float>()}, cells.as<float>()) < 1e-6F,
            "particle {} lies outside the domain", number);
    const Double3 velocity = finite(particle.velocity, "a particle's velocity");
    const float depth = depthOfDrop(positive(particle.volume, "a particle's volume"), domain);
    require(depth < 1e5F && length(velocity) < 1e4 && abs(given.z) < wallHeight,
            "particle {} is absurdly large, fast or high", number);
    return {Double3{domain.cellSize * cells.x, domain.cellSize * cells.y, given.z}.as<float>(), depth,
            velocity.as<float>(), 0};
}

void SprayCoupler::append(std::span<const gf_particle> particles) {
    std::vector<Drop> added;
    double depth = 0;
    for (const gf_particle& particle : particles)
        depth += added.emplace_back(dropFrom(particle, added.size())).depth;
    if (added.empty()) return;
    water_.backend().upload(drops_.data() + count(), added.data(), added.size() * sizeof(Drop));
    hostLedger_.count += static_cast<uint32_t>(added.size());
    ledger_.assign({&hostLedger_, 1});
    water_.noteGiven(depth);
}

void SprayCoupler::add(std::span<const gf_vec3> points, Double3 /*color*/) {
    require(points.size() <= drops_.size() - count(),
            "the pool has room for {} more drops, not {}; raise its capacity", drops_.size() - count(),
            points.size());
    std::vector<gf_particle> particles;
    for (const gf_vec3& point : points)
        particles.push_back({point, {}, breaking_.dropDepth * square(water_.domain().cellSize)});
    append(particles);
}

void SprayCoupler::seed(const gf_shape_def& region, uint64_t count, Double3 color) {
    const Domain& space = water_.bodies().space();
    const Shape shape = primitiveFrom(region, space, ShapeUse::region);
    const Quaternion orientation = rotation(region.orientation, "orientation");
    const Double3 centre = finite(region.position, "position");
    std::vector<gf_vec3> points;
    // One more than there is room for is enough to be refused.
    for (uint64_t draw = scramble(breaking_.seed + seeded_++);
         points.size() < min<uint64_t>(count, drops_.size() + 1); ++draw)
        if (const Float3 point = pointInBoxOf(shape, draw); isWithin(shape, point))
            points.push_back(toC(centre + space.cellSize * orientation.rotate(point.as<double>())));
    add(points, color);
}

uint64_t SprayCoupler::take(std::span<gf_particle> particles) {
    const std::vector<Drop> live = drops();
    const size_t taken = min(particles.size(), live.size());
    const Domain& domain = water_.domain();
    for (size_t index = 0; index < taken; ++index) {
        const Drop& drop = live[index];
        particles[index] = {toC(domain.origin + drop.exactPosition()), toC(drop.velocity.as<double>()),
                            drop.depth * square(domain.cellSize)};
        water_.noteTaken(drop.depth);
    }
    replace(std::span(live).subspan(taken));
    return taken;
}

void SprayCoupler::deposit(std::span<const Drop> drops) {
    // The pool's spare half is idle between steps.
    for (size_t first = 0; first < drops.size(); first += nextDrops_.size()) {
        const size_t count = min(drops.size() - first, nextDrops_.size());
        water_.backend().upload(nextDrops_.data(), &drops[first], count * sizeof(Drop));
        launch(water_.backend(), static_cast<int64_t>(count), LandDrops{pool(), nextDrops_.data()});
    }
    if (drops.empty()) return;
    water_.applyDeposits(true);
    hostLedger_ = ledger_.download()[0];
}

void SprayCoupler::land(std::span<const gf_particle> particles) {
    std::vector<Drop> landed;
    double depth = 0;
    for (const gf_particle& particle : particles)
        depth += landed.emplace_back(dropFrom(particle, landed.size())).depth;
    deposit(landed);
    water_.noteGiven(depth);
}

void SprayCoupler::release() {
    water_.forgetSpray();
    const double before = escaped();
    deposit(drops());
    water_.noteTaken(escaped() - before);
}

std::vector<Double3> SprayCoupler::positions() const {
    std::vector<Double3> result;
    for (const Drop& drop : drops()) result.push_back(water_.domain().origin + drop.exactPosition());
    return result;
}

void SprayCoupler::read(gf_attribute attribute, const ArrayArgument& values) {
    require(attribute >= 0 && attribute <= GF_ATTRIBUTE_VOLUME, "drops have no attribute {}", attribute);
    const auto kind = static_cast<Attribute>(attribute);

    const auto total = static_cast<int64_t>(count());
    const Domain& domain = water_.domain();
    water_.fields().readList(values, componentsOf(kind), count(), "particle", [&](Strided output) {
        launch(water_.backend(), total,
               ExportDrops{drops_.data(), kind, domain.origin.as<float>(), float(square(domain.cellSize)),
                           output});
    });
}

} // namespace gf
