// Kernels that put the caller's particles in, and that make room for bodies.
#pragma once

#include "kernels/fields/flow.hpp"
#include "kernels/particles/attribute.hpp"
#include "kernels/sph/walls.hpp"

namespace gf {

/// In spacings. A body that is placed no farther away than this takes the liquid along.
constexpr float longestSweep = 4;

/// A shape that the liquid does not feel.
struct Zone {
    Shape shape;
    Matrix<float> toBody;
    Float3 centre;
    float radius; ///< Of a ball around it.

    [[nodiscard]] GF_KERNEL bool contains(const Particles& particles, Float3 point) const {
        const Float3 arm = particles.offset(centre, point);
        return dot(arm, arm) <= square(radius) && containsArm(arm);
    }

private:
    [[nodiscard]] GF_SHARED bool containsArm(Float3 arm) const {
        return shape.isMesh() ? interpolateBytes(shape.voxels, toBody * arm) >= 127.5F
                              : nearestOnPrimitive(shape, toBody * arm).distance <= 1e-4F;
    }
};

/// Where there is room for a new particle.
struct Vacancy {
    Particles particles;
    Bins bins;
    Surroundings around;

    /// Whether a body is at a point, or too near it.
    [[nodiscard]] GF_SHARED bool isBlockedBy(int body, Float3 point) const {
        const Placement& placement = around.bodies.placements[body];
        const Collider& collider = around.bodies.colliders[body];
        return isTight(collider) &&
               ((collider.shape.isMesh() && !around.bodyWalls[body].isHollow &&
                 around.cover(body, point) >= 0.5F) ||
                around.nearness(body, placement.toBody * around.armTo(placement, point)).distance < 0.4F);
    }

    [[nodiscard]] GF_SHARED bool isBlocked(Float3 point) const {
        bool found = !(clamp(point, Float3{}, particles.grid.size.as<float>()) == point);
        around.forEachBodyNear(point, [&](int body) { found = found || isBlockedBy(body, point); });
        return found;
    }

    /// Particles from `end` on are not looked at.
    [[nodiscard]] GF_SHARED bool isFree(Float3 point, uint32_t end) const {
        constexpr float closest = 0.8F;
        bool isTaken = isBlocked(point);
        const auto collider = [&](uint32_t first, uint32_t last) {
            for (; first < last && !isTaken; ++first) {
                const Quad other = particles.positions[first];
                const Float3 way = particles.offset(point, other.xyz);
                isTaken = other.w != Particles::gone && dot(way, way) < square(closest);
            }
        };
        bins.forEachRun(point, collider);
        collider(bins.starts[bins.count()], end); // those that have come since the last sort
        return !isTaken;
    }
};

/// What new particles are given.
struct Birth {
    Float3 velocity;
    uint32_t color;
    float value;

    GF_KERNEL void give(const Particles& particles, int64_t slot, uint32_t id, Float3 position,
                        float time) const {
        particles.positions[slot] = {position, 0};
        particles.velocities[slot] = {velocity, 0};
        particles.tags[slot] = {id, color, value, time};
        particles.slacks[slot] = 1e30F; // whatever excess it finds
        if (particles.memories != nullptr) particles.memories[slot] = 0;
    }
};

/// Counts the points in each mesh, and after the last body all of them: a mesh with most of a liquid in it is
/// a vessel.
GF_KERNEL void countWithinMeshes(const Surroundings& around, Float3 point, uint32_t* counts) {
    addAtomically(counts[around.bodies.count], 1U);
    around.forEachBodyNear(point, [&](int body) {
        if (around.bodies.colliders[body].shape.isMesh() && around.cover(body, point) >= 0.5F)
            addAtomically(counts[body], 1U);
    });
}

/// Fills a shape with a particle per cell, in three passes with one thread per cell of its reach.
struct FillZone {
    enum class Pass : int32_t { findVessels, count, write };

    Pass pass;
    Vacancy vacancy;
    Zone zone;
    CellBox reach;
    Birth birth;
    uint32_t* counts; ///< Per body in the first pass. Then per cell, and summed before the last.
    uint32_t firstSlot, firstId;
    float time;

    GF_KERNEL void operator()(Int3 offset) const {
        const Particles& particles = vacancy.particles;
        const Float3 point = centreOf(particles.grid.inside(reach.first + offset));
        const int64_t index = linearIndex(offset, reach.size);
        if (pass == Pass::count)
            counts[index] = zone.contains(particles, point) && vacancy.isFree(point, firstSlot) ? 1 : 0;
        else if (pass == Pass::findVessels && zone.contains(particles, point))
            countWithinMeshes(vacancy.around, point, counts);
        else if (pass == Pass::write && counts[index + 1] != counts[index])
            birth.give(particles, firstSlot + counts[index], firstId + counts[index], point, time);
    }
};

/// For a new particle. Those on the very same point would feel no push apart.
GF_KERNEL Float3 nudgeOf(uint32_t id) { return 1e-3F * (randomFractions(id) - Float3::all(0.5F)); }

struct NewParticle {
    Float3 position;
    Birth birth;
};

/// One thread per new particle.
struct AddParticles {
    Particles particles;
    const NewParticle* given;
    uint32_t firstSlot, firstId;
    float time;

    GF_KERNEL void operator()(int64_t index) const {
        const auto number = static_cast<uint32_t>(index);
        given[index].birth.give(particles, firstSlot + number, firstId + number,
                                particles.grid.wrapped(given[index].position + nudgeOf(firstId + number)),
                                time);
    }
};

/// A body that appears takes the place of the liquid. One thread per particle.
struct MakeRoomForBody {
    Vacancy vacancy;
    int body;
    uint32_t* counts; ///< If not null, this pass only counts what is within meshes.

    GF_KERNEL void operator()(int64_t index) const {
        const Particles& particles = vacancy.particles;
        if (!particles.isAlive(index)) return;
        const Float3 point = particles.positions[index].xyz;
        if (counts != nullptr) return countWithinMeshes(vacancy.around, point, counts);
        bool isBlocked = false;
        vacancy.around.forEachBodyNear(
            point, [&](int other) { isBlocked |= other == body && vacancy.isBlockedBy(body, point); });
        if (!isBlocked) return;
        particles.positions[index].w = Particles::gone;
        addAtomically(particles.ledger->displaced, uint64_t{1});
    }
};

} // namespace gf
