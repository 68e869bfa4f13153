// A partner's particles that fall into a shallow-water grid.
#pragma once

#include "kernels/particles/arrays.hpp"
#include "kernels/shallow_water/spray.hpp"

namespace gf {

/// A particle lands once it touches the water or the ground without rising. One thread per particle.
struct AbsorbParticles {
    Pool pool;
    ParticleArrays particles;
    Float3 corner; ///< Of the particles' domain, from the shallow-water grid's.
    float spacing;

    GF_KERNEL void operator()(int64_t number) const {
        const ShallowGrid& shallow = pool.deposits.shallow;
        const Drop drop{corner + spacing * particles.positions[number].xyz, pool.breaking.dropDepth,
                        spacing * particles.velocities[number].xyz, 0};
        const Float3 cells{drop.position().x / shallow.cellSize, drop.position().y / shallow.cellSize, 0};
        if (drop.velocity.z > 0 || !(clamp(cells, Float3{}, shallow.grid.size.as<float>()) == cells)) return;
        const int64_t index = shallow.indexOf(pool.cellUnder(drop.position()));
        if (shallow.isWall(index) ||
            drop.position().z - spacing - shallow.floor[index] > shallow.now()[Layer::depth][index])
            return;
        pool.land(drop);
        particles.positions[number].w = ParticleArrays::gone;
    }
};

} // namespace gf
