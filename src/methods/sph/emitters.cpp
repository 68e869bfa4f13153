// How particles come and go: shapes, arrays, and bodies that appear.
#include "methods/sph/method.hpp"

namespace gf {

Birth SphMethod::birthOf(Double3 velocity, Double3 color, double value) const {
    require(length(velocity) <= fastestParticle, "{:.3g} m/s is beyond the {} m/s that a particle may have",
            length(velocity), fastestParticle);
    const auto level = [](double channel) {
        return static_cast<uint32_t>(std::lround(1023 * share(channel, "color")));
    };
    return {(velocity / domain().cellSize).as<float>(),
            level(color.x) | level(color.y) << 10U | level(color.z) << 20U, float(value)};
}

Zone SphMethod::zoneOf(const PlacedShape& place) {
    const Placement& placement = place.placement();
    return {place.body().collider.shape, placement.toBody, centreOf(placement.anchor) + placement.shift,
            0.501F * float(length(place.body().properties.bounds.size()))};
}

void SphMethod::reserve(uint64_t more) {
    require(more <= vacancies(),
            "{} more particles do not fit beside {} in the capacity of {}; raise capacity, or cell_size",
            more, hostLedger_.count, capacity_);
    const uint64_t wanted = hostLedger_.count + more;
    if (wanted <= static_cast<uint64_t>(store_.room())) return;
    const uint64_t room = hostLedger_.count == 0 ? wanted : min(wanted + wanted / 4, capacity_);
    solver().requireRoom(store_.bytesPerSlot() * double(room),
                         gf::format("a liquid of {} particles", wanted));
    store_.grow(static_cast<int64_t>(room), hostLedger_.count);
}

void SphMethod::arrange() {
    store_.sort(hostLedger_.count);
    hostLedger_ = store_.ledger().download()[0];
}

void SphMethod::admit(uint32_t count) {
    hostLedger_.count += count;
    hostLedger_.nextId += count;
    store_.ledger().assign({&hostLedger_, 1});
    arrange();
}

/// A cheap bound, by which a hopeless shape is refused before its cells are counted.
double SphMethod::fewestParticlesIn(const PlacedShape& place) {
    const auto volumeOfBox = [](Double3 size) { return size.x * size.y * size.z; };
    const BodyProperties& properties = place.body().properties;
    const Double3 whole = place.body().state.orientation.matrix().turnedHalf(properties.bounds.size());
    const Double3 within = max(place.placement().reach.size.as<double>() - Double3::all(3), Double3{});
    double fewest =
        properties.massProperties.volume - (volumeOfBox(whole) - volumeOfBox(within)) - hostLedger_.count;
    for (const Body& body : bodies().all())
        fewest -= volumeOfBox(body.properties.bounds.size() + Double3::all(2));
    return max(fewest, 0.0);
}

void SphMethod::fill(const gf_shape_def& shape, const Birth& birth) {
    const PlacedShape place(solver(), shape, sphRegionRules);
    const CellBox reach = place.placement().reach;
    solver().synchronize();
    const int64_t cells = product(reach.size);
    solver().requireRoom(sizeof(uint32_t) * double(cells) + store_.bytesPerSlot() * fewestParticlesIn(place),
                         "filling this shape");
    const auto pass = [&](FillZone::Pass which, uint32_t* counts) {
        launch(backend(), reach.size,
               FillZone{which, vacancy(), zoneOf(place), reach, birth, counts, hostLedger_.count,
                        hostLedger_.nextId, float(clock_.time())});
    };
    if (!bodies().all().empty()) {
        pass(FillZone::Pass::findVessels, bodyWalls_.startCounting());
        bodyWalls_.findVessels();
    }
    auto counts = zeroed<uint32_t>(backend(), static_cast<size_t>(cells + 1));
    pass(FillZone::Pass::count, counts.data());
    store_.ordering().accumulate(counts.data(), cells + 1);
    uint32_t total = 0;
    backend().download(&total, counts.data() + cells, sizeof total);
    if (total == 0)
        return place.warnOfNoEffect("liquid", "fills no cell",
                                    "it is smaller than a cell, or lies within obstacles or liquid");
    reserve(total);
    pass(FillZone::Pass::write, counts.data());
    expect(length(birth.velocity));
    admit(total);
}

void SphMethod::emit(const gf_particles_def& arrays, const Birth& birth) {
    solver().synchronize();
    reserve(arrays.count);
    std::vector<NewParticle> added;
    float fastest = 0;
    for (uint64_t index = 0; index < arrays.count; ++index) {
        const auto vectorOf = [&](const float* values) {
            return Double3{values[3 * index], values[3 * index + 1], values[3 * index + 2]};
        };
        const Float3 position =
            domain().grid.wrapped(domain().toCells(vectorOf(arrays.positions))).as<float>();
        require(dot(position, position) >= 0 &&
                    squaredDistance({{}, domain().grid.size.as<float>()}, position) < 1e-6F,
                "the position of particle {} is NaN, or outside the domain", index);
        NewParticle& particle = added.emplace_back(NewParticle{position, birth});
        if (arrays.values != nullptr) particle.birth.value = arrays.values[index];
        if (arrays.velocities != nullptr) {
            require(length(vectorOf(arrays.velocities)) <= fastestParticle,
                    "the velocity of particle {} is NaN, or beyond {} m/s", index, fastestParticle);
            particle.birth.velocity = (vectorOf(arrays.velocities) / domain().cellSize).as<float>();
        }
        fastest = max(fastest, length(particle.birth.velocity));
    }
    if (added.empty()) return;
    Buffer<NewParticle> given(backend());
    given.assign(added);
    launch(backend(), std::ssize(added),
           AddParticles{store_.particles(), given.data(), hostLedger_.count, hostLedger_.nextId,
                        float(clock_.time())});
    expect(fastest);
    admit(static_cast<uint32_t>(added.size()));
}

void SphMethod::imprint(const BodyFrame& /*frame*/, int body, CellBox /*reach*/) {
    if (hostLedger_.count == 0) return;
    if (bodies().all()[static_cast<size_t>(body)].mesh) {
        launch(backend(), hostLedger_.count, MakeRoomForBody{vacancy(), body, bodyWalls_.startCounting()});
        bodyWalls_.findVessels(body);
    }
    launch(backend(), hostLedger_.count, MakeRoomForBody{vacancy(), body, nullptr});
    arrange();
    if (clock_.steps() > 0) return;
    hostLedger_.displaced = 0; // it is as if the body had come first
    store_.ledger().assign({&hostLedger_, 1});
}

void SphMethod::addParticles(std::span<const float> positions, std::span<const float> velocities) {
    gf_particles_def arrays{};
    arrays.positions = positions.data();
    arrays.velocities = velocities.data();
    arrays.count = positions.size() / 3;
    emit(arrays, birthOf({}, Double3::all(1), 0));
}

void SphMethod::removeParticles(const std::function<void(const ParticleArrays&)>& mark) {
    mark({store_.particles().positions, store_.particles().velocities});
    arrange();
}

} // namespace gf
