// What curved walls send back: linear interpolated bounce-back (Bouzidi, Firdaouss and Lallemand 2001).
//
// Before a step, what would arrive along each link that a wall cuts is replaced. The interpolation leaks a
// little mass. So ReflectLinks sums the leak of the links, and DeliverLinks returns it to them by their
// weights. A correction link by link would be as exact, but would bring the staircase back.
#pragma once

#include "kernels/lattice/curved_walls.hpp"
#include "kernels/lattice/open_faces.hpp"

namespace gf {

/// Sums over some links in one step, in fixed point.
struct WallLeak {
    int64_t mass, weight;
};

/// Each free body has a WallLeak of its own. The others share the first: they may overlap to form one wall,
/// and fluid would then be passed from the one to the other through their insides.
GF_KERNEL int leakOf(const BodyFrame& bodies, int body) {
    return bodies.colliders[body].isFree ? body + 1 : 0;
}

/// Each thread takes a run of links, and adds their sums at once.
struct LinkRuns {
    WallLinks walls;
    int length;

    [[nodiscard]] int64_t count() const { return divideUp<int64_t>(walls.capacity, length); }

    template <class Visit>
    GF_KERNEL void forEach(int64_t run, const Visit& visit) const {
        const int64_t end = min<int64_t>((run + 1) * length, min(*walls.count, walls.capacity));
        for (int64_t index = run * length; index < end; ++index)
            if (!walls.links[index].isSuspended) visit(walls.links[index]);
    }
};

/// Works out what each wall sends back. One thread per run.
template <class Store>
struct ReflectLinks {
    using Set = typename Store::Set;
    using Real = typename Store::Real;

    Store store;
    LinkRuns runs;
    BodyFrame bodies;
    WallLeak* leaks;

    GF_KERNEL void operator()(int64_t run) const {
        WallLeak sum{};
        int owner = 0;
        const auto flush = [&] {
            if (sum.weight == 0) return;
            addAtomically(leaks[owner].mass, sum.mass);
            addAtomically(leaks[owner].weight, sum.weight);
            sum = {};
        };
        runs.forEach(run, [&](WallLink& wall) {
            if (wall.isBuried()) return;
            if (leakOf(bodies, wall.body) != owner) flush();
            owner = leakOf(bodies, wall.body);
            wall.reflected = static_cast<float>(reflected(wall));
            sum.mass += toFixedPoint(float(wall.reflected - store.arriving(wall.cell, wall.link)));
            sum.weight += toFixedPoint(Set::template weight<float>(wall.link));
        });
        flush();
    }

private:
    [[nodiscard]] GF_KERNEL Real reflected(const WallLink& wall) const {
        const Real outgoing = store.sent(wall.cell, wall.link);
        const Real twice = 2 * Real(wall.distance);
        const Real bounced =
            outgoing - 6 * Set::template weight<Real>(wall.link) *
                           dot(Set::velocity(wall.link).template as<Real>(), wall.wallVelocity.as<Real>());
        if (twice >= 1) return mix(store.sent(wall.cell, opposite(wall.link)), bounced, 1 / twice);
        if (!wall.hasFluidBehind) return bounced;
        return bounced + (1 - twice) * (store.arriving(wall.cell, opposite(wall.link)) - outgoing);
    }
};

/// Delivers that, and takes the load. It is a pass of its own, because one link's slot is another's input.
/// One thread per run.
template <class Store>
struct DeliverLinks {
    using Set = typename Store::Set;
    using Real = typename Store::Real;

    Store store;
    LinkRuns runs;
    Faces faces;
    BodyFrame bodies;
    const WallLeak* leaks;

    GF_KERNEL void operator()(int64_t run) const {
        ImpulseSum load{bodies.impulses, static_cast<int>(run % bodies.impulses.stripes)};
        runs.forEach(run, [&](const WallLink& wall) {
            if (wall.isBuried()) return withholdInflow(wall);
            const WallLeak leak = leaks[leakOf(bodies, wall.body)];
            const float excess = float(leak.mass) / float(leak.weight);
            Real arriving = Real(wall.reflected) - Set::template weight<Real>(wall.link) * Real(excess);
            if (wall.squareness > 0) arriving += sliverOfInflow(wall);
            // The body takes exactly the momentum that the lattice loses, here and in the cells inside it.
            // For a wall at rest that adds up to the usual momentum exchange, and for a moving one it is
            // Galilean invariant.
            const Float3 force = float(arriving - store.arriving(wall.cell, wall.link)) *
                                 Set::velocity(wall.link).template as<float>();
            load.add(wall.body, force, cross(wall.arm, force));
            store.setArriving(wall.cell, wall.link, arriving);
        });
        load.flush();
    }

private:
    /// An inflow feeds whole cells, but its open area ends at the wall. The links along the face's two axes
    /// both measure the difference, so each counts as far as it meets the wall squarely.
    [[nodiscard]] GF_KERNEL Real sliverOfInflow(const WallLink& wall) const {
        const Int3 c = Set::velocity(wall.link);
        const int face = lowestSetBit(store.grid.facesAt(wall.cell) & faces.inflows & ~facesToward(-c));
        const float speed =
            faces.velocity[face][face / 2] * inflowScale<float>(faces, store.grid, face, wall.cell, Int3{}) -
            wall.wallVelocity[face / 2];
        const float gain =
            (face % 2 == 0 ? speed : -speed) * (wall.distance - 0.5F) * float(wall.squareness) / 255;
        addAtomically(faces.meters[meterOf(faces, store.grid, wall.cell)], toFixedPoint(gain));
        return Real(gain);
    }

    /// Takes from what a buried cell has sent to an inflow all that the inflow is about to add to it.
    GF_KERNEL void withholdInflow(const WallLink& wall) const {
        const RuleRange range = faces.ranges[store.grid.facesAt(wall.cell)];
        float gain = 0;
        for (int i = range.first; i < range.end; ++i) {
            const LinkRule rule = faces.rules[i];
            if (rule.inflow < 0) continue;
            const Int3 c = Set::velocity(rule.link);
            const float change =
                -rule.push * inflowScale<float>(faces, store.grid, rule.inflow, wall.cell, c) -
                6 * Set::template weight<float>(rule.link) * dot(c.as<float>(), wall.wallVelocity);
            store.setCrossing(wall.cell, rule.link, rule.link,
                              store.sent(wall.cell, rule.link) + Real(change));
            gain += change;
        }
        addAtomically(faces.meters[meterOf(faces, store.grid, wall.cell)], toFixedPoint(gain));
    }
};

} // namespace gf
