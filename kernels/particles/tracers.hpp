// Massless particles, advected by Heun's method, in lattice units.
#pragma once

#include "kernels/fields/flow.hpp"
#include "kernels/grid/step_clock.hpp"
#include "kernels/particles/attribute.hpp"
#include "kernels/particles/place.hpp"

namespace gf {

/// A random point in the box around a shape other than a mesh, in its axes.
GF_KERNEL Float3 pointInBoxOf(const Shape& shape, uint64_t counter) {
    const float length = shape.half.z + (shape.kind == ShapeKind::cylinder ? 0 : shape.radius);
    const Float3 half =
        shape.kind == ShapeKind::box ? shape.half : Float3{shape.radius, shape.radius, length};
    return (2.0F * randomFractions(counter) - Float3::all(1)) * half;
}

/// For a point of that box.
GF_KERNEL bool isWithin(const Shape& shape, Float3 point) {
    const float beyond = shape.kind == ShapeKind::cylinder ? 0 : max(abs(point.z) - shape.half.z, 0.0F);
    return shape.kind == ShapeKind::box ||
           square(point.x) + square(point.y) + square(beyond) <= square(shape.radius);
}

/// Where a group of tracers starts: anywhere in a shape, or each at a point of its own.
struct TracerSource {
    Shape shape;
    Matrix<float> toWorld;
    Float3 color;
};

struct Tracer {
    Place home; ///< Its own point, or the centre of its source's shape.
    Place position;
    Float3 velocity;
    float age; ///< In steps.
    uint32_t source;
    uint32_t births;
};

struct Tracers {
    Tracer* tracers;
    Float3* probes; ///< Where each wants to know the flow next.
    const Flow* flows;
    const TracerSource* sources;
    BodyFrame bodies;
    uint64_t seed;
    float lifetime; ///< In steps.

    [[nodiscard]] GF_KERNEL bool isInFluid(Float3 point) const {
        const Float3 size = bodies.grid.size.as<float>();
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis)
            if (!(point[axis] >= 0 && point[axis] <= size[axis])) return false;
        return solidAt(bodies, bodies.grid.inside(point.as<int>())).fraction < 0.999F;
    }

    /// Brought into the domain along periodic axes.
    [[nodiscard]] GF_KERNEL Place wrapped(const Place& place) const {
        const Float3 size = bodies.grid.size.as<float>();
        Float3 periods{};
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis)
            if (bodies.grid.isPeriodic(axis)) periods.set(axis, floor(place.rounded[axis] / size[axis]));
        // The rest is added apart, since the length of the domain would round it away.
        if (periods == Float3{}) return place;
        Place image = Place{place.rounded, {}}.movedBy(-periods * size);
        image.rest += place.rest;
        return image;
    }

    /// Draws points in the source until one is in the fluid. The numbers come from a counter.
    GF_KERNEL void start(Tracer& tracer, int64_t index) const {
        const Shape& shape = sources[tracer.source].shape;
        const uint64_t stream =
            scramble(scramble(seed + scramble(static_cast<uint64_t>(index))) + ++tracer.births);
        tracer.position = tracer.home;
        tracer.age = 0;
        for (uint64_t attempt = 0; attempt < 32; ++attempt) {
            Float3 point = pointInBoxOf(shape, stream + attempt);
            if (bodies.grid.dimensions == 2 && shape.kind == ShapeKind::sphere) point.z = 0;
            if (!isWithin(shape, point)) continue;
            tracer.position = wrapped(tracer.home.movedBy(sources[tracer.source].toWorld * point));
            if (bodies.grid.dimensions == 2) tracer.position.set(2, 0.5F);
            if (isInFluid(tracer.position.rounded)) break;
        }
    }
};

/// The stages of a tracer's move. Between them, the flow is sampled at the probes.
enum class TracerStage : int32_t {
    start,   ///< A new tracer finds its place.
    locate,  ///< It asks for the flow where it is.
    predict, ///< It notes that flow, and asks for the flow where that would take it.
    correct  ///< It moves with the mean of the two.
};

struct MoveTracers {
    Tracers all;
    TracerStage stage;
    int64_t first;
    TimeStep timeStep;
    unsigned walls; ///< The faces that tracers slide along instead of leaving through.

    GF_KERNEL void operator()(int64_t offset) const {
        const int64_t index = first + offset;
        const float steps = *timeStep;
        if (stage == TracerStage::correct && steps == 0) return;
        Tracer tracer = all.tracers[index];
        bool isBorn = stage == TracerStage::start;
        if (stage == TracerStage::predict) tracer.velocity = all.flows[index].velocity;
        if (stage == TracerStage::correct) {
            const Float3 shift = (0.5F * steps) * (tracer.velocity + all.flows[index].velocity);
            tracer.position = withinWalls(all.wrapped(tracer.position.movedBy(shift)));
            tracer.age += steps;
            isBorn = tracer.age >= all.lifetime || !all.isInFluid(tracer.position.rounded);
        }
        if (isBorn) all.start(tracer, index);
        // Tracers that started together would otherwise all expire together, in pulses.
        if (stage == TracerStage::start && all.lifetime < 1e30F)
            tracer.age =
                all.lifetime * 0x1p-24F * float(scramble(all.seed + static_cast<uint64_t>(index)) >> 40U);
        all.tracers[index] = tracer;
        all.probes[index] =
            tracer.position.rounded + (stage == TracerStage::predict ? steps * tracer.velocity : Float3{});
    }

private:
    [[nodiscard]] GF_KERNEL Place withinWalls(Place point) const {
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
            const auto size = float(all.bodies.grid.size[axis]);
            if ((walls >> (2 * axis) & 1U) != 0 && point.rounded[axis] < 0) point.set(axis, 0);
            if ((walls >> (2 * axis) & 2U) != 0 && point.rounded[axis] > size) point.set(axis, size);
        }
        return point;
    }
};

struct ExportTracers {
    Tracers all;
    Attribute attribute;
    float scale; ///< With `offset`, from lattice units to SI.
    Float3 offset;
    Strided output;

    GF_KERNEL void operator()(int64_t index) const {
        const Tracer& tracer = all.tracers[index];
        const Float3 value = attribute == Attribute::position   ? tracer.position.rounded
                             : attribute == Attribute::velocity ? all.flows[index].velocity
                             : attribute == Attribute::color    ? all.sources[tracer.source].color
                                                                : Float3{tracer.age, 0, 0};
        output.put(index, scale * value + offset, componentsOf(attribute));
    }
};

} // namespace gf
