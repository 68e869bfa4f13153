// SPH particles that fall into a sheet.
#pragma once

#include "kernels/shallow_water/spray.hpp"
#include "kernels/sph/particles.hpp"

namespace gf {

/// A particle lands once it touches the water or the ground without rising. One thread per particle.
struct AbsorbParticles {
    Pool pool;
    Particles particles;
    Float3 corner; ///< Of the particles' domain, from the sheet's.
    float spacing;

    GF_KERNEL void operator()(int64_t number) const {
        const Sheet& sheet = pool.deposits.sheet;
        const Drop drop{corner + spacing * particles.positions[number].xyz, pool.breaking.dropDepth,
                        spacing * particles.velocities[number].xyz, 0};
        const Float3 cells{drop.position.x / sheet.cellSize, drop.position.y / sheet.cellSize, 0};
        if (drop.velocity.z > 0 || !(clamp(cells, Float3{}, sheet.grid.size.as<float>()) == cells)) return;
        const int64_t index = sheet.indexOf(pool.cellUnder(drop.position));
        if (sheet.isWall(index) ||
            drop.position.z - spacing - sheet.floor[index] > sheet.now()[Layer::depth][index])
            return;
        pool.land(drop);
        particles.positions[number].w = Particles::gone;
    }
};

} // namespace gf
