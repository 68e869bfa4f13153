// Rigid bodies in shallow water, through small spheres that fill them (after Ojeda and Susín 2013).
//
// Each proxy is buoyed up and dragged by the water around it. In return it drags that water, and raises the
// floor under it by a share of what it displaces, which makes waves and wakes.
#pragma once

#include "kernels/bodies/dynamics.hpp"
#include "kernels/geometry/distance.hpp"
#include "kernels/shallow_water/deposits.hpp"

namespace gf {

/// In cells, and in its body's axes.
struct Proxy {
    Float3 centre;
    Float3 radii;
    float volume;
    float reach;        ///< Of the tent by which it meets the cells.
    Matrix<float> area; ///< The sum of area times normal times normal over its part of the surface.
    int body;
    float lastClearance; ///< Of the water's surface over its centre, or NaN if that is unknown.
    float lastDisplaced;
    float sinking;  ///< How fast the clearance grows.
    float swelling; ///< The part of that which is not the rise of the floor.
};

/// What is kept per body.
struct Floater {
    int firstProxy, endProxy;
    float birth;  ///< s.
    float volume; ///< Of its proxies.
    int64_t
        resistance; ///< The mass per volume by which the water resists a change of its speed within the step.
    Wrench impulse; ///< Per volume, that it has yet to be given.
    Bounds<float> centres; ///< Of its proxies.
    float reach;           ///< Their longest.
    bool hasStrayed;       ///< Its last move led to ground that is not held, and was not made.
};

/// In cells. A narrower tent would stir up waves as short as the grid.
constexpr float leastReach = 1.5F;

/// Divides a body's box among proxies. One thread per proxy.
struct MakeProxies {
    const Collider* colliders;
    int body;
    Bounds<float> bounds;
    Int3 counts;
    Proxy* proxies;

    GF_KERNEL void operator()(Int3 at) const {
        const Shape& shape = colliders[body].shape;
        const Float3 size =
            bounds.size() * Float3{1 / float(counts.x), 1 / float(counts.y), 1 / float(counts.z)};
        const float widest = max(size.x, max(size.y, size.z));
        Proxy proxy{bounds.low + centreOfBox(at) * size,
                    0.75F * size,
                    0,
                    max(widest, leastReach),
                    {},
                    body,
                    NAN,
                    0,
                    0,
                    0};
        if (shape.kind == ShapeKind::sphere) { // which is its own proxy
            const float disc = 3.14159265F * square(shape.radius);
            proxy.radii = Float3::all(shape.radius);
            proxy.volume = 4 * disc * shape.radius / 3;
            proxy.reach = max(1.5F * shape.radius, leastReach);
            proxy.area = Matrix<float>::diagonal(Float3::all(4 * disc / 3));
        } else {
            measure(shape, size, at, proxy);
        }
        proxies[linearIndex(at, counts)] = proxy;
    }

private:
    static GF_KERNEL Float3 centreOfBox(Int3 at) { return at.as<float>() + Float3::all(0.5F); }

    /// From samples of how full the shape is. The surface is where that changes, which is up to a sample
    /// outside the box.
    GF_KERNEL void measure(const Shape& shape, Float3 size, Int3 at, Proxy& proxy) const {
        constexpr int samples = 4;
        const Float3 step = size / samples;
        const float blur = min(step.x, min(step.y, step.z)), volume = step.x * step.y * step.z;
        const Float3 corner = proxy.centre - 0.5F * size;
        const Int3 first{at.x == 0 ? -1 : 0, at.y == 0 ? -1 : 0, at.z == 0 ? -1 : 0};
        const Int3 end =
            Int3::all(samples) + Int3{at.x == counts.x - 1, at.y == counts.y - 1, at.z == counts.z - 1};
        Float3 moment{};
        for (int64_t sample = 0; sample < product(end - first); ++sample) {
            const Float3 point = corner + centreOfBox(first + cellOfIndex(sample, end - first)) * step;
            const float full = fullness(shape, point, blur);
            proxy.volume += full * volume;
            moment += (full * volume) * point;
            Float3 gradient{};
            GF_NO_UNROLL
            for (int axis = 0; axis < 3; ++axis) {
                const Float3 along = Float3::along(axis, step[axis]);
                gradient.set(axis,
                             (fullness(shape, point + along, blur) - fullness(shape, point - along, blur)) /
                                 (2 * step[axis]));
            }
            if (length(gradient) > 0)
                proxy.area =
                    proxy.area + Matrix<float>::outer((volume / length(gradient)) * gradient, gradient);
        }
        if (proxy.volume > 0) proxy.centre = moment / proxy.volume;
    }

    static GF_SHARED float fullness(const Shape& shape, Float3 point, float blur) {
        return shape.isMesh() ? interpolateBytes(shape.voxels, point) / 255
                              : clamp(0.5F - nearestOnPrimitive(shape, point).distance / blur, 0.0F, 1.0F);
    }
};

/// The shallow-water grid as bodies see it. Their heights are in cells too.
struct Waterway {

    ShallowGrid shallow;
    const float* bed;
    bool* hasStrayed = nullptr; ///< If not null, it is set when a cell is looked at that is not held.

    [[nodiscard]] GF_KERNEL bool isWall(Int3 cell) const {
        if (hasStrayed != nullptr &&
            min(shallow.amongHeld(cell), shallow.held.size - Int3::all(1)) != shallow.amongHeld(cell))
            *hasStrayed = true;
        return shallow.isWall(shallow.placeOf(cell));
    }

    /// Calls visit(cell, weight) for the open cells under a tent, and returns the sum of the weights.
    template <class Visit>
    GF_KERNEL float underTent(Float3 centre, float reach, const Visit& visit) const {
        const Float3 size = shallow.grid.size.as<float>();
        const Int3 first = clamp(floor(centre - Float3::all(reach - 0.5F)), -size, 2.0F * size).as<int>();
        const Int3 end = clamp(floor(centre + Float3::all(reach + 0.5F)), -size, 2.0F * size).as<int>();
        float sum = 0;
        for (int y = first.y; y < end.y; ++y) {
            for (int x = first.x; x < end.x; ++x) {
                const Int3 cell = shallow.grid.inside({x, y, 0});
                const bool isOutside = (cell.x != x && !shallow.grid.isPeriodic(0)) ||
                                       (cell.y != y && !shallow.grid.isPeriodic(1));
                const float weight = max(1 - abs(float(x) + 0.5F - centre.x) / reach, 0.0F) *
                                     max(1 - abs(float(y) + 0.5F - centre.y) / reach, 0.0F);
                if (isOutside || weight == 0 || isWall(cell)) continue;
                visit(cell, weight);
                sum += weight;
            }
        }
        return sum;
    }
};

/// One thread per proxy, from `first` on. Loads go to the bodies per unit of their volume, which keeps the
/// sums of the smallest precise.
struct PushProxies {
    /// The water is displaced by this share of a body. All of it would make waves under a hull infinitely
    /// fast.
    static constexpr float displacedShare = 0.5F;
    static constexpr float dragCoefficient = 1, addedMass = 0.5F;

    Waterway way;
    Deposits deposits;
    BodyFrame bodies;
    Floater* floaters;
    Proxy* proxies;
    int first;

    GF_OFTEN void operator()(int64_t number) const {
        number += first;
        const ShallowGrid& shallow = way.shallow;
        Proxy& proxy = proxies[number];
        const Placement& placement = bodies.placements[proxy.body];
        if (proxy.volume == 0 || shallow.clock->isIdle() || product(placement.reach.size) == 0) return;
        const Collider& collider = bodies.colliders[proxy.body];
        const float cell = shallow.cellSize, step = shallow.clock->step, gravity = shallow.gravity / cell;
        const Matrix<float> toWorld = placement.toBody.transposed();
        const Float3 arm = toWorld * proxy.centre;
        const Float3 centre = placement.anchor.as<float>() + (placement.shift + Float3::all(0.5F) + arm);

        const Surroundings water = surroundingsOf(centre, proxy.reach);
        const float radius = length(toWorld.z * proxy.radii);
        const float whole = collider.solidity * proxy.volume * water.wetness;
        const auto submerged = [&](float clearance) {
            return whole * max(capShare(clearance / radius) - capShare(water.bed / radius), 0.0F);
        };
        const float volume = submerged(water.clearance);
        follow(proxy, water);
        if (volume == 0) return;

        // The water within the body's column follows it more closely the more of that column the body fills.
        const Float3 own = bodies.velocity(proxy.body, arm);
        const float blockage = min(max(water.displaced, displacedShare * volume / water.weight) /
                                       (displacedShare * (water.clearance - water.bed)),
                                   1.0F);
        const float column = volume * (1 - displacedShare * blockage) / blockage;
        const Float3 stream{water.velocity.x - own.x, water.velocity.y - own.y,
                            abs(water.clearance) < radius ? proxy.sinking : -own.z};
        if (collider.isJet) {
            const Float3 taken = volume * Float3{stream.x, stream.y, 0};
            load(number, arm, taken);
            return spread(centre, proxy.reach, -taken, 0);
        }

        // The waves that a body at the surface sends out take its energy.
        const float waterline = 0.75F * whole / radius * max(1 - square(water.clearance / radius), 0.0F);
        Floater& floater = floaters[proxy.body];
        const float waveSpeed = sqrt(gravity / inverseCubeRoot(floater.volume));
        const float radiation = 0.35F * waterline * waveSpeed;
        const float speed = length(stream) + (waterline > 0 ? 0.15F * waveSpeed : 0);
        const Float3 pressed = (0.25F * dragCoefficient * step * speed * volume / proxy.volume) *
                               (toWorld * (proxy.area * (placement.toBody * stream)));
        const float held = 4 * (step / shallow.clock->allowed) * column * square(square(square(blockage)));
        const float grip = held + length(pressed) / max(length(stream), 1e-20F);
        const Float3 drag = (column / (column + grip)) * (pressed + held * Float3{stream.x, stream.y, 0});

        const Float3 lift{0, 0, gravity * volume + radiation * proxy.sinking};
        const Float3 impulse =
            drag + step * (lift - (gravity * volume * mix(1.0F, displacedShare, blockage)) * water.slope);

        load(number, arm, impulse);
        addAtomically(floater.resistance, toFixedPoint((addedMass * volume + min(grip, column) +
                                                        2 * step * (radiation + step * gravity * waterline)) /
                                                       floater.volume));
        // A new body makes room for itself over a few of its bobbing periods, as if it had always been there.
        const float age = min((shallow.timing->time - floater.birth) * gravity / (12 * waveSpeed), 1.0F);
        const float presence = age * age * (3 - 2 * age);
        // The floor answers a step late, which would feed waves. Looking ahead damps them instead.
        const float ahead = step + 2 * shallow.clock->allowed;
        spread(centre + step * own, proxy.reach, -drag,
               presence * displacedShare * submerged(water.clearance + ahead * proxy.swelling));
    }

private:
    GF_KERNEL void load(int64_t number, Float3 arm, Float3 impulse) const {
        const int body = proxies[number].body;
        impulse = impulse / floaters[body].volume;
        bodies.impulses.add<true>(body, static_cast<int>(number % bodies.impulses.stripes), impulse,
                                  cross(arm, impulse));
    }

    /// The share of a unit ball that lies below a height.
    static GF_KERNEL float capShare(float height) {
        height = clamp(height, -1.0F, 1.0F);
        return 0.5F + 0.25F * height * (3 - height * height);
    }

    /// Means over the wet cells under a tent, in cells. They are those of the middle of the last step, where
    /// the floor that the bodies gave it belongs.
    struct Surroundings {
        float weight;         ///< The tent's, over dry cells too.
        float wetness;        ///< Falls to 0 as the tent leaves the water.
        float clearance, bed; ///< Heights over the proxy's centre.
        float displaced;
        Float3 velocity, slope;
        float firstClearance; ///< At the start of the step, which is when the body was where it is.
    };

    /// Updates a proxy's rates. A very short step changes the heights by little more than their rounding, so
    /// it counts for less.
    GF_KERNEL void follow(Proxy& proxy, const Surroundings& water) const {
        const float interval = way.shallow.timing->last.length;
        const float perTime = 1 / max(interval, 0.25F * way.shallow.clock->allowed);
        const bool wasWet = proxy.lastClearance == proxy.lastClearance;
        const auto updated = [&](float rate, float change) {
            return wasWet ? rate + perTime * (change - interval * rate) : 0;
        };
        const float sunk = water.firstClearance - proxy.lastClearance;
        proxy.sinking = updated(proxy.sinking, sunk);
        proxy.swelling = updated(proxy.swelling, sunk - (water.displaced - proxy.lastDisplaced));
        proxy.lastDisplaced = water.displaced;
        proxy.lastClearance = water.wetness > 0 ? water.firstClearance : NAN;
    }

    [[nodiscard]] GF_KERNEL Surroundings surroundingsOf(Float3 centre, float reach) const {
        const ShallowGrid& shallow = way.shallow;
        const float height = shallow.cellSize * centre.z;
        const float earlier = 0.5F * shallow.clock->step / shallow.timing->current.lag;
        Surroundings sum{};
        float wet = 0;
        sum.weight = way.underTent(centre, reach, [&](Int3 cell, float weight) {
            const int64_t index = shallow.placeOf(cell);
            const Water<float> water = shallow.now().water<float>(index);
            if (water.depth < shallow.dryDepth) return;
            wet += weight;
            sum.clearance += weight * ((shallow.floor[index] - height) + shallow.depthAt(index, earlier));
            sum.firstClearance +=
                weight * ((shallow.floor[index] - height) + shallow.depthAt(index, 2 * earlier));
            sum.bed += weight * (way.bed[index] - height);
            sum.displaced += weight * (shallow.floor[index] - way.bed[index]);
            sum.velocity += weight * Float3{water.u, water.v, 0};
            sum.slope += weight * shallow.formAt(cell, earlier).slope;
        });
        if (wet == 0) return {};
        const float scale = 1 / (wet * shallow.cellSize);
        return {sum.weight,      min(2 * wet / sum.weight, 1.0F), scale * sum.clearance,
                scale * sum.bed, scale * sum.displaced,           scale * sum.velocity,
                sum.slope / wet, scale * sum.firstClearance};
    }

    GF_KERNEL void spread(Float3 centre, float reach, Float3 momentum, float displaced) const {
        const float weights = way.underTent(centre, reach, [](Int3, float) {});
        const ShallowGrid& shallow = way.shallow;
        const float* depths = shallow.now()[Layer::depth];
        way.underTent(centre, reach, [&](Int3 cell, float weight) {
            const float share = shallow.cellSize * weight / weights;
            // A film at the edge of the tent could not bear its share.
            const float most = depths[shallow.placeOf(cell)] * sqrt(shallow.gravity * shallow.cellSize);
            const Float3 given = (share * shallow.cellSize) * momentum;
            deposits.add(cell, 0, min(most / max(length(given), 1e-20F), 1.0F) * given, share * displaced);
        });
    }
};

/// See MoveBodies.
struct FloaterCoupling : PlainCoupling {
    static constexpr double groundFriction = 0.5;

    Waterway way;
    Floater* floaters;
    Double3 gravity;

    [[nodiscard]] GF_KERNEL double timeStep() const { return way.shallow.clock->step; }

    /// The sums are per volume, because the proxies' volumes add up to not quite the body's.
    GF_KERNEL Wrench gather(int body, const BodyProperties& properties, BodyState& /*state*/,
                            Double3 /*centroid*/, Wrench sums) const {
        Floater& floater = floaters[body];
        floater.hasStrayed = false;
        floater.impulse = floater.impulse + sums;
        return properties.massProperties.volume * floater.impulse;
    }

    /// The water's resistance is real, so nothing is refunded.
    GF_KERNEL Push push(int body, const BodyProperties& properties, BodyState& state, Wrench impulse) const {
        state.withheld = {};
        return {{impulse.force + weightOver(timeStep(), properties, gravity), impulse.torque},
                fromFixedPoint(floaters[body].resistance),
                0};
    }

    GF_KERNEL void meetGround(const FreeBody& body, const Shape& shape) const {
        const double step = timeStep();
        const Double3 centre = body.state.position;
        Double3 down{0, 0, -1};
        GF_NO_UNROLL
        for (int side = 0; side < 4; ++side) {
            const Double3 outward = Double3::along(side / 2, side % 2 == 0 ? -1 : 1);
            if (const double ground = groundAt(centre + 0.5 * outward);
                ground > noGround && groundAt(centre - 0.5 * outward) > noGround &&
                groundAt(centre) > noGround)
                down += (ground - groundAt(centre)) * outward;
            const Double3 arm = body.outermost(shape, outward);
            const double along = dot(centre + arm, outward);
            if (isWall(centre + arm) && !isWall(centre))
                body.collide(arm, outward, along - floor(along), step);
        }
        down = down / length(down);
        // Each contact tips the body onto another, until none is left that would sink in during the step.
        constexpr int mostContacts = 24;
        GF_NO_UNROLL
        for (int contact = 0; contact < mostContacts; ++contact) {
            const Double3 arm = body.outermost(shape, down, step);
            const Double3 point = body.state.position + arm;
            if (!body.collide(arm, down, (point.z - groundAt(point)) * down.z, step, groundFriction)) break;
        }
    }

    GF_KERNEL bool accept(int body, const Collider& /*collider*/, const BodyProperties& /*properties*/,
                          const BodyState& /*state*/) const {
        Floater& floater = floaters[body];
        if (floater.hasStrayed) return false;
        floater.impulse = {};
        floater.resistance = 0;
        return true;
    }

private:
    static constexpr double noGround = -1e12;

    [[nodiscard]] GF_KERNEL bool isWall(Double3 point) const {
        const Grid& grid = way.shallow.grid;
        return way.isWall(
            clamp(grid.wrapped(point), Double3{}, (grid.size - Int3::all(1)).as<double>()).as<int>());
    }

    /// In the bodies' cells. Beside walls it is that of the open cells.
    [[nodiscard]] GF_SHARED double groundAt(Double3 point) const {
        float sum = 0;
        const float weight =
            way.underTent(way.shallow.grid.wrapped(point).as<float>(), 1,
                          [&](Int3 cell, float share) { sum += share * way.bed[way.shallow.placeOf(cell)]; });
        return weight > 0 ? double{sum / weight} / way.shallow.cellSize : noGround;
    }
};

/// Adds up the proxies of each body. One thread per body.
struct WeighProxies {
    const Proxy* proxies;
    Floater* floaters;

    GF_KERNEL void operator()(int64_t body) const {
        Floater floater = floaters[body];
        floater.volume = 1e-30F;
        floater.centres = Bounds<float>::empty();
        for (int i = floater.firstProxy; i < floater.endProxy; ++i) {
            floater.volume += proxies[i].volume;
            floater.centres.include(proxies[i].centre);
            floater.reach = max(floater.reach, proxies[i].reach);
        }
        floaters[body] = floater;
    }
};

} // namespace gf
