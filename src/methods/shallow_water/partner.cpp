// Another solver's particles as the spray of shallow water: drops become particles, and particles land as
// water.
#include "kernels/shallow_water/absorb.hpp"
#include "methods/shallow_water/method.hpp"

namespace gf {

void SprayCoupler::join(const std::shared_ptr<Solver>& partner) {
    require(partner->capabilities().hasParticles, "the partner must be a solver of the method sph");
    require(partner->backend().kind() == water_.backend().kind() &&
                partner->device() == water_.solver().device(),
            "the partner must be on the same back end and device");
    require(partner->units().density == water_.units().density, "the partner must have the same density");
    setDropVolume(partner->units().volume());
    partner_ = partner;
}

void SprayCoupler::advancePartner(double seconds) {
    const std::shared_ptr<Solver> partner = partner_.lock();
    ParticleLiquid& liquid = *partner->method().parts().particles;
    const Domain &shallow = water_.domain(), &space = partner->domain();
    Backend& backend = water_.backend();

    // Drops for which the partner has no room, or no place, fall straight back.
    std::vector<Drop> refused;
    std::vector<float> positions, velocities;
    for (const Drop& drop : drops()) {
        const Float3 position = (shallow.origin + drop.exactPosition()).as<float>();
        const Double3 cells = space.toCells(position.as<double>());
        if (positions.size() / 3 == liquid.vacancies() ||
            !(clamp(cells, Double3{}, space.grid.size.as<double>()) == cells)) {
            refused.push_back(drop);
            continue;
        }
        positions.insert(positions.end(), {position.x, position.y, position.z});
        velocities.insert(velocities.end(), {drop.velocity.x, drop.velocity.y, drop.velocity.z});
    }
    const size_t thrown = positions.size() / 3;
    liquid.addParticles(positions, velocities);
    water_.noteTaken(double(thrown) * breaking_.dropDepth);
    replace({});
    deposit(refused);

    partner->advance(seconds);
    const uint64_t before = liquid.particleCount();
    liquid.removeParticles([&](const ParticleArrays& particles) {
        launch(backend, static_cast<int64_t>(before),
               AbsorbParticles{pool(), particles, (space.origin - shallow.origin).as<float>(),
                               float(space.cellSize)});
        water_.applyDeposits(true);
        backend.finish();
    });
    water_.noteGiven(double(before - liquid.particleCount()) * breaking_.dropDepth);
}

} // namespace gf
