// The end of a step: bodies and particles move on, and no particle passes through a wall, however thin or
// fast.
#pragma once

#include "kernels/bodies/dynamics.hpp"
#include "kernels/sph/hoses.hpp"

namespace gf {

/// The most of a spacing that anything moves in a step.
constexpr float sphCourantNumber = 0.4F;

/// See MoveBodies.
struct ParticleCoupling : PlainCoupling {
    StepClock* clock;
    const SphLedger* ledger;
    Double3 gravity;
    bool isIncompressible;

    [[nodiscard]] GF_KERNEL double timeStep() const { return clock->step; }

    /// The sums are those of a whole kick. Impacts are spread over a whole step likewise, or one that fell
    /// into a tiny frame would be an enormous load.
    GF_KERNEL Wrench gather(int /*body*/, const BodyProperties& /*properties*/, BodyState& state,
                            Double3 /*centroid*/, Wrench sums) const {
        const Wrench impacts = clock->fullness() * state.lastImpulse;
        state.lastImpulse = state.lastImpulse - impacts;
        return (timeStep() / ledger->kick) * sums + impacts;
    }

    GF_KERNEL Push push(int /*body*/, const BodyProperties& properties, BodyState& /*state*/,
                        Wrench impulse) const {
        constexpr double refundRate = 1.0 / 64;
        const bool isInAir = impulse.force == Double3{};
        return {{impulse.force + weightOver(timeStep(), properties, gravity), impulse.torque},
                isInAir ? 0 : virtualDensity(properties),
                refundRate * clock->fullness()};
    }

    GF_KERNEL bool accept(int /*body*/, const Collider& collider, const BodyProperties& properties,
                          const BodyState& state) const {
        if (isMoving(collider, properties, state))
            clock->demand(float(surfaceSpeed(properties, state)) / sphCourantNumber);
        return true;
    }

private:
    /// An incompressible liquid answers at once with all the mass that the body has to move, but a step late.
    [[nodiscard]] GF_KERNEL double virtualDensity(const BodyProperties& properties) const {
        if (!isIncompressible) return properties.virtualDensity;
        const Double3 size = properties.bounds.size();
        const double broadside = max(size.x * size.y, max(size.y * size.z, size.z * size.x));
        return max(0.5 * broadside * sqrt(broadside) / properties.massProperties.volume - properties.density,
                   0.0) +
               properties.virtualDensity;
    }
};

/// Sets aside what MoveParticles has given the bodies, for ParticleCoupling. One thread per body.
struct HoldImpacts {
    BodyArrays bodies;

    GF_KERNEL void operator()(int64_t body) const {
        Wrench& held = bodies.states[body].lastImpulse;
        held = held + drain(bodies.impulses, static_cast<int>(body));
    }
};

/// One thread per slot.
struct MoveParticles {
    /// The least distance from a wall. Pressure keeps particles at half a spacing, so this is for
    /// emergencies.
    static constexpr float skin = 0.3F;

    Particles particles;
    const Quad* unkicked;    ///< The velocities that DFSPH began the step with; null in the other solver.
    Surroundings around;     ///< At the end of the step.
    const Placement* before; ///< Of the bodies at its start.
    const SphSource* sources;
    int sourceCount;
    unsigned exits; ///< The faces that particles leave through.
    Float3 gravity;
    float speedLimit;
    float flowSpeed; ///< Its scale. Per second, it is also the drag of a body that is half solid.

    GF_KERNEL void operator()(int64_t index) const {
        if (index >= particles.ledger->count || particles.clock->isIdle()) return;
        const Quad own = particles.positions[index];
        Float3 velocity = particles.velocities[index].xyz;
        if (unkicked != nullptr)
            velocity = unkicked[index].xyz + particles.shareOfKick() * (velocity - unkicked[index].xyz);
        limitSpeed(velocity);
        bool isGone = false;
        for (int number = 0; number < sourceCount && !isGone; ++number)
            isGone = sources[number].meets(particles, index, own.xyz);

        Float3 to = own.xyz + particles.clock->step * velocity;
        keepFromFaces(to, velocity, skin);
        bool metBody = false;
        around.forEachBodyNear(to, [&](int body) {
            metBody = true;
            const Float3 earlier = velocity;
            if (isTight(around.bodies.colliders[body]))
                keepFromBody(body, own.xyz, to, velocity);
            else
                seep(body, index, to, velocity);
            if (!(velocity == earlier))
                around.push(body, index, around.armTo(around.bodies.placements[body], to),
                            earlier - velocity);
        });
        if (metBody) keepFromFaces(to, velocity, 0.01F);
        to = particles.grid.wrapped(to);
        if (!isGone && exits != 0 && !(clamp(to, Float3{}, particles.grid.size.as<float>()) == to)) {
            addAtomically(particles.ledger->escaped, uint64_t{1});
            isGone = true;
        }
        particles.positions[index] = {to, isGone ? Particles::gone : own.w};
        // Hoses act after the move, so that pressure answers them before the next. Else the liquid that
        // presses on a hose would pile up at its mouth.
        const float grip = min(2 * particles.clock->step * flowSpeed, 1.0F);
        for (int number = 0; number < sourceCount; ++number)
            velocity += grip * (sources[number].steered(particles, to, velocity) - velocity);
        particles.velocities[index].xyz = velocity;
        particles.clock->demand(length(velocity) / sphCourantNumber);
    }

private:
    GF_KERNEL void limitSpeed(Float3& velocity) const {
        const float speed = length(velocity);
        if (!(speed > speedLimit)) return;
        velocity = (speedLimit / speed) * velocity;
        SphLedger& ledger = *particles.ledger;
        addAtomically(ledger.limitedSpeeds, uint64_t{1});
        const bool isDriven = speed - speedLimit <= 2 * ledger.kick * length(gravity);
        addAtomically((isDriven ? ledger.driven : ledger.thrown).inStep, 1U);
    }

    GF_KERNEL void keepFromFaces(Float3& point, Float3& velocity, float gap) const {
        const Float3 far = particles.grid.size.as<float>() - Float3::all(gap);
        if (clamp(point, Float3::all(gap), far) == point) return;
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
            const bool isLow = point[axis] < gap && (around.walls >> (2 * axis) & 1U) != 0;
            const bool isHigh = point[axis] > far[axis] && (around.walls >> (2 * axis) & 2U) != 0;
            if (isLow || isHigh) point.set(axis, isLow ? gap : far[axis]);
            if (isLow || isHigh)
                velocity.set(axis, isLow ? max(velocity[axis], 0.0F) : min(velocity[axis], 0.0F));
        }
    }

    /// It works in the body's axes, where the body is at rest and the particle goes straight.
    GF_SHARED void keepFromBody(int body, Float3 from, Float3& to, Float3& velocity) const {
        const Placement& now = around.bodies.placements[body];
        const Shape& shape = around.bodies.colliders[body].shape;
        const Float3 arm = around.armTo(now, to), wanted = now.toBody * arm;
        Float3 start = before[body].toBody * around.armTo(before[body], from), end = wanted;
        if (length(end - start) > longestSweep + 1) start = end; // the body was put elsewhere
        const NearField& field = around.bodyWalls[body].field;
        const bool hasTable = shape.isMesh() && field.nodes != nullptr;
        const float clearance = hasTable ? field.clearance(start) : 0;
        if (clearance > length(end - start) + skin) return;
        const auto keepBeyond = [&](Float3 normal, float distance, float least) {
            if (distance >= least) return;
            end += (least - distance) * normal;
            const Float3 away = now.toBody.transposed() * normal;
            velocity -= min(dot(velocity - around.velocityOf(body, arm), away), 0.0F) * away;
        };
        // All of a convex shape is behind the plane at its nearest point. One that is within it comes out
        // slowly.
        const Nearness near = around.nearness(body, start);
        keepBeyond(near.away, near.distance + dot(near.away, end - start),
                   min(float{skin}, near.distance + 0.25F));

        constexpr int mostSlides = 4;
        // A mesh that deforms has no table, and may itself come nearer.
        const float room = hasTable ? clearance : min(near.distance, float{NearField::range}) - 0.65F;
        const bool mayCross = shape.isMesh() && length(end - start) + 0.1F > room;
        for (int slide = 0; mayCross && !(end == start); ++slide) {
            const Hit hit = firstHit(shape, start, (1 + 0.1F / length(end - start)) * (end - start));
            if (!hit.found()) break;
            const Triangle corners = shape.triangles.triangles[hit.point.triangle];
            const Float3* vertices = shape.triangles.vertices;
            Float3 normal =
                cross(vertices[corners.b] - vertices[corners.a], vertices[corners.c] - vertices[corners.a]);
            normal = normal / (dot(normal, end - start) < 0 ? length(normal) : -length(normal));
            keepBeyond(normal, dot(normal, end - vertices[corners.a]), skin);
            if (slide == mostSlides) end = start;
        }
        to += now.toBody.transposed() * (end - wanted);
    }

    /// A porous body drags the liquid in it and is buoyed up, and a jet gives it its velocity.
    GF_SHARED void seep(int body, int64_t index, Float3 point, Float3& velocity) const {
        const Collider& collider = around.bodies.colliders[body];
        const float cover = around.cover(body, point), step = particles.clock->step;
        if (cover == 0) return;
        const Float3 arm = around.armTo(around.bodies.placements[body], point);
        const float drag = step * flowSpeed * collider.solidity;
        velocity += (cover * (collider.isJet ? 1 : drag / (drag + 1 - collider.solidity))) *
                    (around.velocityOf(body, arm) - velocity);
        if (!collider.isJet) around.push(body, index, arm, (-step * cover * collider.solidity) * gravity);
    }
};

} // namespace gf
