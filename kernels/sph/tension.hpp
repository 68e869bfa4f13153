// Surface tension, as the force of an energy, so that it conserves momentum and cannot stir a liquid at rest.
//
// A particle's exposure is the weighted sum of its offsets from its neighbours: zero within the liquid, and
// along the normal at its surface. The energy is the square of that. Alone it would blur the surface, as in
// any square-gradient model, so a constant suction holds the liquid together. Cohesion by itself would give
// no tension: over the same range, pressure cancels it.
#pragma once

#include "kernels/sph/pairs.hpp"

namespace gf {

struct Tension {
    float stiffness; ///< Twice the energy of an exposure of 1.
    float suction;   ///< A pressure.
    float adhesion;  ///< The suction toward walls.
    float perWall;   ///< The exposure that a wall takes away, per gradient of its density.

    /// On a flat lattice the exposure stores half of the tension, and the suction about the other half. The
    /// suction is calibrated: with much less the surface swells, and with more the tension is too high.
    static Tension of(float tension, float cosineOfContact, const WallEffect& resting) {
        // More adhesion than at 90 degrees would only draw out a film, on which the drop would then stand.
        constexpr float flatExposure = 2.66F;
        const float suction = 8 * tension;
        return {tension / square(flatExposure), suction,
                suction + tension * min(cosineOfContact, 0.0F) / resting.density,
                flatExposure / resting.slope};
    }
};

struct FindExposure {
    Pairs pairs;
    Quad* exposures;
    Tension tension;

    template <class Real>
    GF_KERNEL void operator()(Int3 at, Pack<Real> pack) const {
        const Particles& particles = pairs.particles;
        if (particles.clock->isIdle()) return;
        Vector<Real> sum = Real(-tension.perWall) * pack.load(pairs.walls + at.x).xyz;
        pairs.forEach(at.x, particles.positions, pack.load(particles.positions + at.x).xyz,
                      [&](const uint32_t*, auto, Vector<Real> way, const Weights<Real>& weights, Real) {
                          sum += square(weights.gap) * way;
                      });
        pack.store(exposures + at.x, {sum, Real(0)});
    }
};

struct PullSurface {
    Pairs pairs;
    const Quad* exposures;
    Tension tension;

    template <class Real>
    GF_KERNEL void operator()(Int3 at, Pack<Real> pack) const {
        const Particles& particles = pairs.particles;
        if (particles.clock->isIdle()) return;
        const Vector<Real> own = pack.load(exposures + at.x).xyz;
        Vector<Real> sum{};
        pairs.forEach(
            at.x, particles.positions, pack.load(particles.positions + at.x).xyz,
            [&](const uint32_t* indices, auto, Vector<Real> way, const Weights<Real>& weights, Real) {
                const Vector<Real> excess = own - pack.gather(exposures, indices).xyz;
                const Real along = Real(2) * dot(excess, way) * weights.perDistance;
                // Close particles are pushed apart instead, or they would pair up.
                const Real suction =
                    Real(2 * tension.suction) * min(Real(4) * (Real(1.45) - weights.gap), Real(1));
                sum += (suction * weights.gradient) * way +
                       (Real(tension.stiffness) * weights.gap) * (along * way - weights.gap * excess);
            });
        const Quads<Real> velocity = pack.load(particles.velocities + at.x);
        pack.store(particles.velocities + at.x,
                   {velocity.xyz + Real(particles.ledger->kick) * sum, velocity.w});
    }
};

} // namespace gf
