// Kernels that read the particles: as they are, and smoothed into fields.
#pragma once

#include "kernels/fields/detail.hpp"
#include "kernels/fields/view.hpp"
#include "kernels/particles/attribute.hpp"
#include "kernels/sph/neighbours.hpp"
#include "kernels/sph/walls.hpp"

namespace gf {

/// The sorted particles as a continuum.
struct Smoothed {
    Particles particles;
    Bins bins;
    Smoothing smoothing;
    WallTable table;
    unsigned walls;

    struct Value {
        Flow flow; ///< Shepard's mean; zero in the air.
        float fill;
    };

    [[nodiscard]] GF_SHARED Value at(Float3 point) const {
        point = particles.grid.withinCentres(particles.grid.wrapped(point));
        Value sum{};
        forEachNear(particles, bins, point, [&](uint32_t other, float squaredDistance) {
            const float weight = smoothing.at(squaredDistance).value;
            sum = {sum.flow + weight * Flow{particles.velocities[other].xyz, particles.positions[other].w},
                   sum.fill + weight};
        });
        if (sum.fill < 0.01F) return {{}, sum.fill};
        float open = 1;
        for (int face = 0; face < faceCount; ++face) {
            const int axis = face / 2;
            const float distance =
                face % 2 == 0 ? point[axis] : float(particles.grid.size[axis]) - point[axis];
            // The lattice behind the wall starts half a spacing in, as does the image of a particle at this
            // distance.
            if ((walls >> face & 1U) != 0) open *= 1 - table.at((distance + 0.5F) / 2).density;
        }
        return {(1 / sum.fill) * sum.flow, sum.fill / open};
    }

    /// For SumAlongLines.
    [[nodiscard]] GF_KERNEL float operator()(Float3 point) const { return at(point).fill; }
};

/// That of the liquid, but within an obstacle with the obstacle's velocity.
struct SphFlow {
    Smoothed liquid;
    Surroundings around;

    [[nodiscard]] GF_KERNEL Flow at(Float3 point) const {
        Flow flow = liquid.at(point).flow;
        point = liquid.particles.grid.wrapped(point);
        around.forEachBodyNear(point, [&](int body) {
            if (isTight(around.bodies.colliders[body]) && !around.bodyWalls[body].isHollow &&
                around.cover(body, point) > 0.5F)
                flow.velocity = around.velocityOf(body, around.armTo(around.bodies.placements[body], point));
        });
        return flow;
    }
};

struct ReadSphFlow {
    SphFlow source;
    FlowBox flow;

    GF_KERNEL void operator()(Int3 offset) const {
        flow.at(flow.box.first + offset) =
            source.at(centreOf(source.liquid.particles.grid.inside(flow.box.first + offset)));
    }
};

struct SampleSphFlow {
    SphFlow source;
    const Float3* points;
    Flow* flows;

    GF_KERNEL void operator()(int64_t index) const { flows[index] = source.at(points[index]); }
};

/// One thread per cell.
struct FindSphFill {
    Smoothed liquid;
    FieldView view;

    GF_KERNEL void operator()(Int3 cell) const { view.at(cell) = min(liquid.at(centreOf(cell)).fill, 1.0F); }
};

/// A stored field, for the surface's extractor.
struct StoredFill {
    FieldView view;

    [[nodiscard]] GF_KERNEL float operator()(Int3 cell) const { return view.at(cell); }
};

/// Gives the particles in a box the velocity of their cells, as in detail.hpp. One thread per particle.
struct WriteSphFlow {
    Particles particles;
    FlowBox before, written;
    Quad* velocities;

    GF_KERNEL void operator()(int64_t index) const {
        const Int3 cell =
            clamp(particles.positions[index].xyz, Float3{}, (particles.grid.size - Int3::all(1)).as<float>())
                .as<int>();
        if (!written.box.contains(cell)) return;
        const Quad own = velocities[index] = particles.velocities[index];
        const Float3 was = before.at(cell).velocity, given = written.at(cell).velocity;
        if (!differ(was, given)) return;
        const float kept = keptDetail(before, written, cell);
        velocities[index].xyz = kept > 0 ? given + kept * (own.xyz - was) : given;
        if (kept > 0) return;
        particles.positions[index].w = 0;
        if (particles.memories != nullptr) particles.memories[index] = 0;
    }
};

/// One thread per particle.
struct ExportParticles {
    Particles particles;
    Attribute attribute;
    float scale; ///< With `offset`, to SI.
    Float3 offset;
    Strided output;

    GF_KERNEL void operator()(int64_t index) const {
        const Quad position = particles.positions[index], velocity = particles.velocities[index];
        const Tag tag = particles.tags[index];
        Float3 value = Float3::all(1);
        if (attribute == Attribute::position) value = position.xyz;
        if (attribute == Attribute::velocity) value = velocity.xyz;
        if (attribute == Attribute::color)
            value = {float(tag.color & 1023U), float(tag.color >> 10U & 1023U), float(tag.color >> 20U)};
        if (attribute == Attribute::age) value.x = tag.birth;
        if (attribute == Attribute::density && velocity.w > 0) value.x = velocity.w;
        if (attribute == Attribute::pressure) value.x = position.w;
        if (attribute == Attribute::value) value.x = tag.value;
        output.put(index, scale * value + offset, componentsOf(attribute));
    }
};

/// Copies the ids, or with `width` above 1 the lists of neighbours. One thread per particle.
struct ExportIndices {
    Particles particles;
    Neighbourhoods neighbours;
    int width;
    uint32_t* output;

    GF_KERNEL void operator()(int64_t index) const {
        if (width == 1) output[index] = particles.tags[index].id;
        for (int entry = 0; entry < width && width > 1; ++entry)
            output[index * width + entry] = float(entry) < neighbours.counts[index]
                                                ? neighbours.listOf(index)[entry * Neighbourhoods::group]
                                                : ~0U;
    }
};

struct ParticleSums {
    double energy, compression;
    Double3 momentum;
    float squaredSpeed; ///< The largest.
    uint64_t hash;
};

/// One thread per stretch of particles. The host adds the stretches in order.
struct SumParticles {
    static constexpr int stretch = 256;

    Particles particles;
    ParticleSums* sums;

    GF_KERNEL void operator()(int64_t number) const {
        ParticleSums sum{};
        for (int64_t index = number * stretch;
             index < min<int64_t>((number + 1) * stretch, particles.ledger->count); ++index) {
            const Quad position = particles.positions[index], velocity = particles.velocities[index];
            const float squaredSpeed = dot(velocity.xyz, velocity.xyz);
            sum.energy += 0.5F * squaredSpeed;
            sum.compression += max(velocity.w - 1, 0.0F);
            sum.momentum += velocity.xyz.as<double>();
            if (!(squaredSpeed <= sum.squaredSpeed)) sum.squaredSpeed = squaredSpeed;
            uint64_t hash = scramble(particles.tags[index].id);
            for (int axis = 0; axis < 3; ++axis)
                hash = scramble(hash ^ (uint64_t{bitsOfFloat(position.xyz[axis])} << 32U |
                                        bitsOfFloat(velocity.xyz[axis])));
            sum.hash += hash;
        }
        sums[number] = sum;
    }
};

} // namespace gf
