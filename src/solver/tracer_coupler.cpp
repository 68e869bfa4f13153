#include "solver/tracer_coupler.hpp"

#include "backends/launch.hpp"
#include "geometry/primitive.hpp"
#include "solver/state/archive.hpp"

namespace gf {

TracerCoupler::TracerCoupler(Solver& solver, const gf_coupler_def& def)
    : Coupler(def), solver_(solver), seed_(def.seed), sources_(solver.backend()), tracers_(solver.backend()),
      probes_(solver.backend()), flows_(solver.backend()) {
    nonNegative(def.lifetime, "lifetime");
}

void TracerCoupler::requireRoom(uint64_t count) const {
    const double bytes = (double(count) + double(tracers_.size())) *
                         double(2 * sizeof(Tracer) + sizeof(Float3) + sizeof(Flow));
    solver_.requireRoom(bytes, gf::format("a set of {} more tracers", count));
}

void TracerCoupler::seed(const gf_shape_def& region, uint64_t count, Double3 color) {
    const Domain& domain = solver_.domain();
    const TracerSource source{primitiveFrom(region, domain, ShapeUse::region),
                              rotation(region.orientation, "orientation").matrix().as<float>(),
                              color.as<float>()};
    const Place home = Place::of(domain.grid.wrapped(domain.toCells(finite(region.position, "position"))));
    const Float3 half = source.toWorld.turnedHalf(boundsOf(source.shape).high.as<float>());
    require(overlaps({home.rounded - half, home.rounded + half}, {{}, domain.grid.size.as<float>()}),
            "the region of the tracers lies outside the domain");
    requireRoom(count);
    append(source, std::vector<Tracer>(count, Tracer{home, {}, {}, 0, 0, 0}));
}

void TracerCoupler::add(std::span<const gf_vec3> points, Double3 color) {
    const Domain& domain = solver_.domain();
    requireRoom(points.size());
    std::vector<Tracer> added;
    for (const gf_vec3& point : points) {
        const Place home =
            Place::of(domain.grid.wrapped(domain.toCells(finite(point, "a tracer's position"))));
        require(squaredDistance({{}, domain.grid.size.as<float>()}, home.rounded) < 1e-6F,
                "tracer {} lies outside the domain", added.size());
        added.push_back({home, {}, {}, 0, 0, 0});
    }
    append({{}, {}, color.as<float>()}, std::move(added));
}

void TracerCoupler::append(const TracerSource& source, std::vector<Tracer> added) {
    if (added.empty()) return;
    Backend& backend = solver_.backend();
    const size_t kept = tracers_.size();
    for (Tracer& tracer : added) tracer.source = static_cast<uint32_t>(hostSources_.size());
    Buffer<Tracer> all(backend, kept + added.size());
    probes_.resize(all.size());
    flows_.resize(all.size());
    hostSources_.push_back(source);
    sources_.assign(hostSources_);
    (void)solver_.bodies().current(); // the last thing that can fail for want of memory
    if (kept > 0) backend.copy(all.data(), tracers_.data(), kept * sizeof(Tracer));
    backend.upload(all.data() + kept, added.data(), added.size() * sizeof(Tracer));
    tracers_ = std::move(all);
    run(TracerStage::start, {}, kept);
}

Tracers TracerCoupler::view(const BodyFrame& bodies) const {
    const double lifetime = def.lifetime == 0 ? 1e30 : min(def.lifetime / solver_.units().time, 1e30);
    return {tracers_.data(), probes_.data(), flows_.data(), sources_.data(), bodies, seed_, float(lifetime)};
}

void TracerCoupler::run(TracerStage stage, TimeStep steps, size_t first) {
    if (count() == 0) return;
    const Domain& domain = solver_.domain();
    const bool meetsBodies = stage == TracerStage::start || stage == TracerStage::correct;
    launch(solver_.backend(), static_cast<int64_t>(count() - first),
           MoveTracers{view(meetsBodies ? solver_.bodies().current() : BodyFrame{}), stage,
                       static_cast<int64_t>(first), steps,
                       domain.facesOf(GF_BOUNDARY_WALL) | domain.facesOf(GF_BOUNDARY_SLIP)});
}

void TracerCoupler::sampleFlow() {
    solver_.fields().sampleFlow(probes_.data(), static_cast<int64_t>(count()), flows_.data());
}

void TracerCoupler::readFlow() {
    run(TracerStage::locate, {});
    sampleFlow();
}

void TracerCoupler::beforeSteps(TimeStep steps) { run(TracerStage::predict, steps); }

void TracerCoupler::afterSteps(TimeStep steps) {
    sampleFlow();
    run(TracerStage::correct, steps);
}

void TracerCoupler::read(gf_attribute attribute, const ArrayArgument& values) {
    require(attribute >= 0 && attribute <= GF_ATTRIBUTE_AGE, "tracers have no attribute {}", attribute);
    const auto kind = static_cast<Attribute>(attribute);

    if (kind == Attribute::velocity) {
        solver_.synchronize();
        run(TracerStage::locate, {});
        sampleFlow();
    }
    const Units& si = solver_.units();
    const Domain& domain = solver_.domain();
    const auto scale = static_cast<float>(
        std::array{si.length, si.velocity(), 1.0, si.time}[static_cast<size_t>(attribute)]);
    Float3 offset{};
    if (kind == Attribute::position)
        offset = domain.origin.as<float>() - Float3{0, 0, domain.grid.dimensions == 2 ? 0.5F * scale : 0};
    solver_.fields().readList(values, componentsOf(kind), count(), "particle", [&](Strided output) {
        launch(solver_.backend(), static_cast<int64_t>(count()),
               ExportTracers{view({}), kind, scale, offset, output});
    });
}

std::vector<Double3> TracerCoupler::positions() const {
    const Domain& domain = solver_.domain();
    std::vector<Double3> result;
    for (const Tracer& tracer : tracers_.download())
        result.push_back(domain.origin + domain.cellSize * domain.inPlane(tracer.position.exact()));
    return result;
}

void transferFields(Archive& archive, Place& place) {
    archive(place.rounded);
    if (archive.version() >= 2) archive(place.rest);
    archive.check(length(place.rest) <= 1 + 0x1p-22F * length(place.rounded), "the position of a tracer");
}

void transferFields(Archive& archive, TracerSource& source) {
    Shape& shape = source.shape;
    archive(shape.kind, shape.radius, shape.half, source.toWorld, source.color);
    archive.check(shape.kind >= ShapeKind::sphere && !shape.isMesh(), "the region of some tracers");
}

void transferFields(Archive& archive, Tracer& tracer) {
    archive(tracer.home, tracer.position, tracer.age, tracer.source, tracer.births);
}

void TracerCoupler::transfer(Archive& archive) {
    archive(hostSources_);
    archive.list(solver_.backend(), tracers_, "the source of a tracer",
                 [&](const Tracer& tracer, size_t) { return tracer.source < hostSources_.size(); });
    if (!archive.isLoading()) return;
    sources_.assign(hostSources_);
    probes_.resize(tracers_.size());
    flows_.resize(tracers_.size());
}

} // namespace gf
