// What callers see of the particles.
#include "methods/sph/method.hpp"

namespace gf {

uint64_t SphMethod::particleCount() {
    solver().synchronize();
    return hostLedger_.count;
}

Smoothed SphMethod::smoothed() {
    return {store_.particles(), store_.bins(), smoothing_, {wallEffects_.data()}, bodyWalls_.now().walls};
}

void SphMethod::readFlow(const FlowBox& flow) {
    launch(backend(), flow.box.size, ReadSphFlow{sphFlow(), flow}, Work::heavy);
}

void SphMethod::sampleFlow(const Float3* points, int64_t count, Flow* flows) {
    launch(backend(), count, SampleSphFlow{sphFlow(), points, flows}, Work::heavy);
}

/// The new velocities wait for restart(), because the next slab is still read from the old ones.
void SphMethod::writeFlow(const FlowBox& flow) {
    solver().synchronize();
    unwritten_.resize(static_cast<size_t>(product(flow.box.size)));
    const FlowBox before{unwritten_.data(), flow.box};
    readFlow(before);
    launch(backend(), hostLedger_.count, WriteSphFlow{store_.particles(), before, flow, store_.spare()});
}

void SphMethod::restart(Field /*written*/) {
    // No body has in fact appeared, so none may take the place of particles.
    bodies().takeAppeared([](const BodyFrame&, int, CellBox) {});
    const float before = sums().squaredSpeed;
    store_.adoptVelocities();
    const float after = sums().squaredSpeed;
    if (after == before) return;
    clock_.forgetDemands();
    if (after < before)
        clock_.demand(sqrt(after) / sphCourantNumber);
    else
        expect(sqrt(after));
}

FieldView SphMethod::fillView() {
    solver().synchronize();
    const Int3 size = domain().grid.size;
    fill_.resize(static_cast<size_t>(product(size)));
    const FieldView view{fill_.data(), {{}, size}, size.x, int64_t{size.x} * size.y};
    launch(backend(), size, FindSphFill{smoothed(), view}, Work::heavy);
    return view;
}

void SphMethod::registerFields() {
    fields().restrictWrites("; add particles instead");
    fields().expose(GF_FIELD_FILL, [this] { return fillView(); });
    fields()[GF_FIELD_FILL].sample = [this](std::span<const gf_vec3> points, float* values) {
        solver().synchronize();
        fields().sumAlongLines(smoothed(), points, {}, 1, values);
        for (float& value : std::span(values, points.size())) value = min(value, 1.0F);
    };
}

void SphMethod::sampleDepth(std::span<const gf_vec3> points, float* depths) {
    solver().synchronize();
    const Plumb plumb = Plumb::along(acceleration_, 3);
    fields().sumAlongLines(smoothed(), points, plumb, units().length * length(plumb.step), depths);
}

void SphMethod::extractSurface() { surface.extract(domain(), StoredFill{fillView()}); }

void SphMethod::read(gf_attribute attribute, const ArrayArgument& values) {
    const auto kind = static_cast<Attribute>(oneOf(attribute, GF_ATTRIBUTE_VALUE, "attribute"));
    const auto count = static_cast<int64_t>(particleCount());

    const Units& si = units();
    const std::array scales{si.length,   si.velocity(), 1.0 / 1023,    -1.0,
                            si.volume(), si.density,    si.pressure(), 1.0};
    const Double3 offset = kind == Attribute::position
                               ? domain().origin
                               : Double3::all(kind == Attribute::age ? clock_.time() : 0);
    fields().readList(values, componentsOf(kind), hostLedger_.count, "particle", [&](Strided output) {
        launch(backend(), count,
               ExportParticles{store_.particles(), kind, float(scales[static_cast<size_t>(attribute)]),
                               offset.as<float>(), output});
    });
}

void SphMethod::readIndices(int width, uint32_t* indices, uint64_t count, gf_memory memory) {
    // Only their bytes are copied, so they may pass for floats.
    const ArrayArgument values{reinterpret_cast<const float*>(indices), count, 0, memory};
    fields().readList(values, width, particleCount(), "particle", [&](Strided output) {
        if (width > 1) store_.listNeighbours(hostLedger_.count);
        launch(backend(), hostLedger_.count,
               ExportIndices{store_.particles(), store_.neighbours(), width,
                             reinterpret_cast<uint32_t*>(output.first)});
    });
}

ParticleSums SphMethod::sums() {
    sums_.resize(divideUp<size_t>(particleCount(), SumParticles::stretch));
    launch(backend(), static_cast<int64_t>(sums_.size()), SumParticles{store_.particles(), sums_.data()},
           Work::heavy);
    ParticleSums total{};
    for (const ParticleSums& part : sums_.download())
        total = {total.energy + part.energy, total.compression + part.compression,
                 total.momentum + part.momentum, max(total.squaredSpeed, part.squaredSpeed),
                 total.hash + part.hash};
    return total;
}

gf_totals SphMethod::totals() {
    const ParticleSums total = sums();
    return units().totals(hostLedger_.count, total.energy, total.squaredSpeed, total.momentum);
}

uint64_t SphMethod::hash() { return sums().hash; }

gf_liquid_info SphMethod::account() {
    gf_liquid_info info{};
    info.volume = volumeOf(particleCount());

    info.drained = volumeOf(hostLedger_.displaced);
    info.outflow = volumeOf(hostLedger_.escaped);
    info.liquid_cells = hostLedger_.count;
    info.limited_speeds = hostLedger_.limitedSpeeds;
    for (const auto& face : faces_) {
        const HoseState state = face->state();
        info.inflow += volumeOf(state.given);
        info.outflow += volumeOf(state.taken);
    }
    return info;
}

gf_sph_info SphMethod::sphInfo() {
    const double compression = sums().compression / max(hostLedger_.count, 1U);
    return {sizeof(gf_sph_info), isFull_ ? 1 : 0,        hostLedger_.count,
            capacity_,           hostLedger_.iterations, hostLedger_.unconverged,
            hostLedger_.crowded, store_.cacheBytes(),    compression};
}

} // namespace gf
