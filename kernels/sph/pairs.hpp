// The sums over neighbours: density, forces, and the two halves of an iteration of DFSPH (Bender and Koschier
// 2017).
//
// Each works on a pack of particles, and gathers. None writes what a neighbour reads: a new position or
// velocity goes to `output`, which the solver then swaps in, so an idle step copies.
#pragma once

#include "kernels/sph/neighbours.hpp"
#include "kernels/sph/smoothing.hpp"

namespace gf {

struct Pairs {
    Particles particles;
    Neighbourhoods neighbours;
    Smoothing smoothing;
    const Quad* walls;       ///< The gradient of the density that walls add, and that density.
    const float* approaches; ///< How fast their own motion raises it.

    /// Calls visit(indices, isNeighbour, offset from the neighbour, weights, its fourth float) for each
    /// neighbour.
    template <class Real, class Visit>
    GF_KERNEL void forEach(int64_t first, const Quad* positions, Vector<Real> own, const Visit& visit) const {
        neighbours.forEach<Real>(first, [&](const uint32_t* indices, auto isNeighbour) {
            const Quads<Real> other = Pack<Real>::gather(positions, indices);
            const Vector<Real> way = particles.offset(other.xyz, own);
            visit(indices, isNeighbour, way, smoothing.at(dot(way, way)), other.w);
        });
    }
};

/// Per particle, while DFSPH solves for the pressure.
struct Iterates {
    Quad* values; ///< The excess density to undo and the stiffness; and last, the iterate without momentum.
};

/// Finds each density, and the pressure that the forces start with.
///
/// Density that the flow cannot have caused, as of particles that were put on top of each other, would blow
/// the liquid apart. It becomes the particle's slack, which gives no pressure and shrinks slowly.
struct FindDensity {
    /// Jostling adds slack faster than it shrinks, so the corner of a mesh would swallow ever more particles.
    /// What a particle gains beyond this lasts only for the step.
    static constexpr float mostGainedSlack = 0.1F;

    Pairs pairs;
    Quad* output;
    Iterates iterates; ///< Null in the weakly compressible solver.
    float squaredSoundSpeed;
    float mostExcess; ///< Beyond the slack.
    float recovery;   ///< Of the slack, per second.

    template <class Real>
    GF_KERNEL void operator()(Int3 at, Pack<Real> pack) const {
        const Particles& particles = pairs.particles;
        const Quads<Real> own = pack.load(particles.positions + at.x), wall = pack.load(pairs.walls + at.x);
        if (particles.clock->isIdle()) return pack.store(output + at.x, own);
        Real density = wall.w, squares(0);
        Vector<Real> gradient = wall.xyz;
        const bool solves = iterates.values != nullptr;
        pairs.forEach(
            at.x, particles.positions, own.xyz,
            [&](const uint32_t*, auto isNeighbour, Vector<Real> way, const Weights<Real>& weights, Real) {
                density = density + select(isNeighbour, weights.value, Real(0));
                if (!solves) return;
                gradient += weights.gradient * way;
                squares = squares + square(weights.gradient) * dot(way, way);
            });

        const Real zero(0), over = density - Real(1);
        const Real kept =
            min(pack.load(particles.slacks + at.x) - Real(recovery * particles.clock->step), over);
        const Real slack = max(max(kept, over - Real(mostExcess)), zero);
        pack.store(particles.slacks + at.x, min(slack, max(kept, Real(mostGainedSlack))));
        const Quads<Real> velocity = pack.load(particles.velocities + at.x);
        pack.store(particles.velocities + at.x, {velocity.xyz, density});
        if (solves) {
            const Real memory = pack.load(particles.memories + at.x);
            // Particles that overlap all answer the same error, so each takes its share.
            const Real stiffness =
                Real(1) / ((Real(1) + slack) * max(squares + dot(gradient, gradient), Real(0.05)));
            pack.store(iterates.values + at.x, {{over - slack, stiffness, zero}, memory});
            return pack.store(output + at.x, {own.xyz, memory});
        }
        // Looking half an allowed step ahead is a bulk viscosity, which damps sound. A new particle has no
        // density yet.
        const Real ahead = select(velocity.w > zero,
                                  clamp(Real(particles.ledger->foresight) * (density - velocity.w),
                                        Real(-mostExcess), Real(mostExcess)),
                                  zero);
        // The forces take pressure over squared density. Else sound would outrun the step in a clump.
        const Real pressure = Real(squaredSoundSpeed) * max(over - slack + ahead, zero);
        pack.store(output + at.x, {own.xyz, pressure / square(Real(1) + slack)});
    }
};

/// Gravity, pressure, viscosity (Español and Revenga 2003) and XSPH.
struct Accelerate {
    Pairs pairs;
    Quad* output;
    Float3 gravity;
    float viscosity;
    float blending; ///< XSPH's, per second.

    template <class Real>
    GF_KERNEL void operator()(Int3 at, Pack<Real> pack) const {
        const Particles& particles = pairs.particles;
        const Quads<Real> own = pack.load(particles.positions + at.x),
                          velocity = pack.load(particles.velocities + at.x);
        if (particles.clock->isIdle()) return pack.store(output + at.x, velocity);

        Vector<Real> sum = gravity.as<Real>() - own.w * pack.load(pairs.walls + at.x).xyz;
        pairs.forEach(at.x, particles.positions, own.xyz,
                      [&](const uint32_t* indices, auto, Vector<Real> way, const Weights<Real>& weights,
                          Real pressure) {
                          const Vector<Real> slip =
                              velocity.xyz - pack.gather(particles.velocities, indices).xyz;
                          Real push = own.w + pressure, drag = Real(blending) * weights.value;
                          if (pairs.smoothing.isClassic) {
                              drag =
                                  drag + Real(float(45 / (64 * std::numbers::pi)) * viscosity) * weights.gap;
                          } else {
                              const Real friction(5 * viscosity / 3);
                              push = push - friction * dot(slip, way) * square(weights.perDistance);
                              drag = drag - friction * weights.gradient;
                          }
                          sum -= (push * weights.gradient) * way + drag * slip;
                      });
        pack.store(output + at.x, {velocity.xyz + Real(particles.ledger->kick) * sum, velocity.w});
    }
};

/// Which of DFSPH's two solves is under way.
enum class Constraint : int32_t { divergence, density };

/// Proposes a change of pressure against the compression that the velocities would bring.
///
/// It is a projected Jacobi iteration with Nesterov's momentum, which needs about the square root of the
/// iterations.
struct ProposePressure {
    static constexpr float relaxation = 0.4F;

    Pairs pairs;
    Iterates iterates;
    Quad* changes; ///< Beside the positions, so that one load serves both.
    Constraint constraint;
    float momentum;

    template <class Real>
    GF_KERNEL void operator()(Int3 at, Pack<Real> pack) const {
        const Particles& particles = pairs.particles;
        if (particles.ledger->hasConverged) return;
        const Quads<Real> own = pack.load(particles.positions + at.x);
        const Vector<Real> velocity = pack.load(particles.velocities + at.x).xyz;
        Real rate = dot(velocity, pack.load(pairs.walls + at.x).xyz) + pack.load(pairs.approaches + at.x);
        pairs.forEach(
            at.x, particles.positions, own.xyz,
            [&](const uint32_t* indices, auto, Vector<Real> way, const Weights<Real>& weights, Real) {
                rate = rate +
                       weights.gradient * dot(velocity - pack.gather(particles.velocities, indices).xyz, way);
            });

        const float kick = particles.ledger->kick;
        const Quads<Real> iterate = pack.load(iterates.values + at.x);
        const Real zero(0), excess = iterate.xyz.x, stiffness = iterate.xyz.y;
        const Real error =
            (constraint == Constraint::density ? excess : min(excess, zero)) + Real(kick) * rate;
        const Real next = max(own.w + Real(relaxation / square(kick)) * stiffness * error, zero);
        pack.store(iterates.values + at.x, {{excess, stiffness, zero}, next});
        pack.store(changes + at.x, {own.xyz, max(next + Real(momentum) * (next - iterate.w), zero) - own.w});

        const float sum =
            sumOfLanes(select(pack.load(pairs.neighbours.counts + at.x) > zero, max(error, zero), zero));
        if (sum != 0)
            addAtomically(particles.ledger->errors[at.x / 128 % SphLedger::stripes], toFixedPoint(sum));
    }
};

/// Applies the proposed change.
struct ApplyPressure {
    Pairs pairs;
    const Quad* changes;
    Constraint constraint;

    template <class Real>
    GF_KERNEL void operator()(Int3 at, Pack<Real> pack) const {
        const Particles& particles = pairs.particles;
        if (particles.ledger->hasConverged) return;
        const Quads<Real> own = pack.load(changes + at.x), velocity = pack.load(particles.velocities + at.x);
        Vector<Real> sum = own.w * pack.load(pairs.walls + at.x).xyz;
        pairs.forEach(at.x, changes, own.xyz,
                      [&](const uint32_t*, auto, Vector<Real> way, const Weights<Real>& weights,
                          Real change) { sum += ((own.w + change) * weights.gradient) * way; });
        pack.store(particles.velocities + at.x,
                   {velocity.xyz - Real(particles.ledger->kick) * sum, velocity.w});
        const Real pressure = pack.load(particles.positions + at.x).w + own.w;
        pack.store(particles.positions + at.x, {own.xyz, pressure});
        // What undoes a compression must not be applied again in the next step.
        if (constraint == Constraint::divergence) pack.store(particles.memories + at.x, pressure);
    }
};

/// Decides whether a solve goes on. One thread.
struct JudgeSolve {
    SphLedger* ledger;
    const StepClock* clock;
    float tolerance; ///< Of the mean error.
    int iteration;   ///< -1 starts a solve.
    int least, most;

    GF_KERNEL void operator()(int64_t /*index*/) const {
        if (iteration < 0) ledger->hasConverged = clock->isIdle();
        if (iteration < 0 || ledger->hasConverged) return;
        int64_t sum = 0;
        for (int64_t& stripe : ledger->errors) {
            sum += stripe;
            stripe = 0;
        }
        ledger->hasConverged =
            iteration >= least && float(sum) / fixedPointScale <= tolerance * float(ledger->count);
        if (ledger->hasConverged) return;
        ++ledger->iterations;
        if (iteration + 1 == most) ++ledger->unconverged;
    }
};

/// Sets the time for which the forces of a step are worked out. One thread.
///
/// Leapfrog's kick lasts from the middle of one step to that of the next. DFSPH's pressure undoes all
/// compression within a kick, so it would grow without bound as that shrinks. A step that is cut short to
/// land on a time therefore works out a kick of the usual length, and takes its share of the result.
struct BeginKick {
    /// Over a still smaller part of the allowed step, a change of density would be mostly rounding.
    static constexpr float mostExtrapolation = 64;

    SphLedger* ledger;
    const StepClock* clock;
    bool isLeapfrog;

    GF_KERNEL void operator()(int64_t /*index*/) const {
        if (clock->isIdle()) return;
        ledger->kick = isLeapfrog ? 0.5F * (ledger->lastStep + clock->step) : clock->step / clock->fullness();
        ledger->foresight = 0.5F * min(clock->allowed / max(ledger->lastStep, 1e-30F), mostExtrapolation);
        ledger->lastStep = clock->step;
        ledger->countBefore = ledger->count;
        ledger->thrown.endStep(ledger->count);
        ledger->driven.endStep(ledger->count);
    }
};

} // namespace gf
