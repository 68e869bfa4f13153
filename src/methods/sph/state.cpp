// The state of a liquid of particles.
#include "methods/sph/method.hpp"
#include "solver/state/archive.hpp"

namespace gf {

void transferFields(Archive& archive, Quad& quad) { archive(quad.xyz, quad.w); }

void transferFields(Archive& archive, Tag& tag) {
    archive(tag.id, tag.color, tag.birth);
    archive.unchecked(tag.value);
}

void transferFields(Archive& archive, HoseState& state) {
    archive(state.given, state.taken, state.asked, state.owed, state.chance, state.flow, state.nextSite);
    archive.check(abs(state.owed) < 1e9F && abs(state.flow) < 1e18F && state.nextSite < 100'000'000,
                  "the account of a hose");
}

/// Only the pose.
void transferFields(Archive& archive, Placement& placement) {
    archive(placement.anchor, placement.shift, placement.toBody);
    const Matrix<float>& turn = placement.toBody;
    archive.check(length(placement.anchor.as<double>()) < 2e9 && length(placement.shift) < 2 &&
                      length(turn.x) + length(turn.y) + length(turn.z) < 4,
                  "the pose of an obstacle");
}

void BodyWalls::transfer(Archive& archive) {
    if (std::exchange(remakesSeen_, bodies_.remakes()) != bodies_.remakes()) entries_.clear();
    (void)now();
    for (auto& [id, entry] : entries_) archive(entry.wall.isHollow);
    archive.array(backend_, remembered_.data(), remembered_.size());
    if (archive.isLoading()) upload();
}

void ParticleStore::transfer(Archive& archive, uint32_t count) {
    const Float3 beyond = Float3::all(1), size = grid_.size.as<float>();
    archive.array(
        backend_, positions_.data(), count, "the position of a particle",
        [&](Quad position, size_t) { return clamp(position.xyz, -beyond, size + beyond) == position.xyz; });
    archive.array(backend_, velocities_.data(), count);
    archive.array(backend_, tags_.data(), count);
    archive.array(backend_, slacks_.data(), count);
    if (solvesPressure_) archive.array(backend_, memories_.data(), count);
    if (archive.isLoading()) starts_.fillBytes(0);
}

void SphMethod::transferParticles(Archive& archive) {
    SphLedger ledger = archive.isLoading() ? SphLedger{} : hostLedger_;
    const size_t count = archive.length(ledger.count);
    archive.check(count <= capacity_, "the number of particles");
    archive(ledger.nextId, ledger.lastStep, ledger.kick, ledger.iterations, ledger.unconverged);
    archive(ledger.limitedSpeeds, ledger.crowded, ledger.refused, ledger.escaped, ledger.displaced);
    if (archive.isLoading()) {
        hostLedger_.count = 0;
        reserve(count);
    }
    store_.transfer(archive, static_cast<uint32_t>(count));
    if (!archive.isLoading()) return;
    hostLedger_ = ledger;
    hostLedger_.count = static_cast<uint32_t>(count);
    store_.ledger().assign({&hostLedger_, 1});
    arrange(); // they are in order already, but the bins must learn where they start
}

SphMethod::Hose::Stored SphMethod::Hose::transferFlow(Archive& archive) {
    Stored stored{isDrain, {aimed_, flow.birth.color, flow.birth.value}};
    archive(isOpen, stored.isSink, stored.birth.velocity, stored.birth.color);
    if (archive.version() < 2) {
        // It held the sites, which now follow from the shape.
        Float3 across{}, up{};
        int columns = 0, rows = 0;
        archive(across, up, columns, rows);
    }
    archive(flow.supply);
    archive.unchecked(stored.birth.value);
    if (archive.version() >= 2) {
        archive.array(method_.backend(), state_.data(), 1);
        return stored;
    }
    // And how far the last whole layer had gone.
    HoseState state{};
    float travelled = 0;
    archive(stored.isSink ? state.taken : state.given, travelled);
    state.asked = double(state.given);
    state_.assign({&state, 1});
    return stored;
}

void SphMethod::Hose::transferFace(Archive& archive) { (void)transferFlow(archive); }

void SphMethod::Hose::transfer(Archive& archive) {
    bool isSpring = flow.kind == SphSource::Kind::spring;
    const std::tuple before{isDrain, aimed_, rate_, isSpring};
    const bool hasMoved = place.transfer(archive);
    const Stored stored = transferFlow(archive);
    if (archive.version() >= 2)
        archive(rate_, isSpring);
    else
        rate_ = 0, isSpring = false;
    archive.check(rate_ >= 0 && (stored.isSink || isBetween(length(stored.birth.velocity), 1e-18, 1e18)),
                  "a hose or sink");
    flow.birth.color = stored.birth.color;
    flow.birth.value = stored.birth.value;
    isDrain = stored.isSink;
    if (hasMoved || before != std::tuple{isDrain, stored.birth.velocity, rate_, isSpring})
        layOut(place, stored.birth.velocity, isSpring);
}

void SphMethod::transfer(Archive& archive) {
    archive(maxSpeed_);
    for (double* particles : {&sources.given, &sources.taken})
        *particles = double(archive.exchange(static_cast<uint64_t>(min(*particles, 1e19))));
    archive(isFull_);
    archive.check(isBetween(maxSpeed_, 0, 1e18), "max_speed");
    transferParticles(archive);
    bodyWalls_.transfer(archive);
    for (const auto& face : faces_) face->transferFace(archive);
    levelFaces_.transfer(archive);
    sources.transfer(archive,
                     [this] { return std::make_unique<Hose>(*this, SphSource::Kind::hose, Birth{}, 0); });
}

} // namespace gf
