// The lattice Boltzmann scheme on D2Q9 (Salmon 1999), with the bed term of Zhou (2011), Smagorinsky's eddy
// viscosity and a Froude limiter.
//
// The collision is regularised, so a cell's populations follow from its six moments, and only those are
// stored. Streaming is written as the net flow along each link: what arrives, less what left. That flow is
// limited to what its giver has above the higher bed, which wets and dries cells without loss; a link without
// flow is a bounce-back.
//
// Streaming moves populations by a whole cell however short the step is, so a lattice cannot shorten its
// steps for the caller's frames without changing its flow. A short step therefore takes a share s of a whole
// one, W, that has the same middle: U += s (W(V) - V), where V is the state (1 - s) / 2 whole steps ago. That
// is of second order in time, and has the whole steps' steady states and viscosity.
#pragma once

#include "kernels/lattice/velocity_set.hpp"
#include "kernels/shallow_water/step.hpp"

#include <numbers>

namespace gf {

struct ShallowLattice {
    static constexpr int components = 6;
    static constexpr int reach = 1; ///< Of a step, in cells.
    static constexpr bool hasDiagonals = true;
    /// The step times the sum of the fastest waves along both axes, in cells.
    static constexpr float courantNumber = 0.8F;
    static constexpr float highestCourantNumber = 1.2F; ///< For a step that the caller insists on.
    static constexpr float highestFroudeNumber = 0.95F;

    static GF_KERNEL bool isAtLimit(float squaredSpeed, float squaredCelerity) {
        constexpr float nearly = 0.99F; // a short step only approaches the limit
        return squaredSpeed > square(nearly * highestFroudeNumber) * squaredCelerity;
    }

    template <class Real>
    struct Cell {
        Water<Real> water;
        Real floor;
        MomentumFlux<Real> stress; ///< After the collision.

        /// What it sends along a link, and in the opposite direction, per weight and squared Courant number.
        template <class D>
        [[nodiscard]] GF_KERNEL Real even() const {
            if constexpr (D::y == 0)
                return stress.xx - Real(0.5) * stress.yy;
            else if constexpr (D::x == 0)
                return stress.yy - Real(0.5) * stress.xx;
            else
                return (stress.xx + stress.yy) + Real(3 * D::x * D::y) * stress.xy;
        }

        template <class D>
        [[nodiscard]] GF_KERNEL Real odd() const {
            return water.depth * D::dot(Vector<Real>{water.u, water.v, Real(0)});
        }
    };

    template <class Real>
    static GF_KERNEL Cell<Real> cellAt(const ShallowStep& step, int64_t index) {
        return {step.from.water<Real>(index), Pack<Real>::load(step.shallow.floor + index),
                step.from.stress<Real>(index)};
    }

    /// The depth that a cell gains along a link.
    template <class D, class Real>
    static GF_KERNEL Real gainAlong(const ShallowStep& step, const Cell<Real>& own, int64_t index) {
        const Cell<Real> other = cellAt<Real>(step, index + D::x + D::y * step.shallow.rowStride);
        const Real ownDepth = own.water.depth, otherDepth = other.water.depth, zero(0);
        const Real ledge = other.floor - own.floor;
        const Real head = clamp(surfaceRise(ownDepth, otherDepth, ledge), -ownDepth, otherDepth);
        const Real stress = (other.template even<D>() - own.template even<D>()) +
                            Real(0.5F * step.shallow.gravity) * (ownDepth + otherDepth) * head;
        const Real net = Real(step.courant) * stress - (other.template odd<D>() + own.template odd<D>());

        // The weights of the eight links add up to 5/9.
        const auto offered = [&](Real depth, Real barrier) {
            return max(Real(1.8 * D::weight) * (depth - max(barrier, Real(step.shallow.dryDepth))), zero);
        };
        return clamp(Real(float(3 * D::weight) * step.courant) * net, -offered(ownDepth, ledge),
                     offered(otherDepth, -ledge));
    }

    /// `along(direction)` gives the depth that the cell gains along each link. Whole steps have a copy of
    /// their own, which is faster.
    template <class Real, bool MayBeShort, class Along>
    static GF_KERNEL Real update(const ShallowStep& step, Int3 cell, const Along& along) {
        const int64_t index = step.shallow.indexOf(cell);
        const Cell<Real> own = cellAt<Real>(step, index);
        PerPair<D2Q9, Real> sums, nets;
        D2Q9::forEachPair([&]<class D>(D pair) {
            const Real ahead = along(pair), behind = along(Direction<9, D::back>{});
            sums[pair] = ahead + behind;
            nets[pair] = behind - ahead;
        });
        const Real depth = own.water.depth, gain = sums.template moment<0, 0, 0>(),
                   perCourant(1 / step.courant);
        const Real rise = step.withRain(index, gain);
        const bool isShort = MayBeShort && step.share < 1;
        const Real deeper = isShort ? max(depth + rise, Real(0)) : step.deepen(index, depth, rise);
        Water<Real> water = step.conclude(cell, depth, deeper,
                                          perCourant * nets.template moment<1, 0, 0>() - depth * own.water.u,
                                          perCourant * nets.template moment<0, 1, 0>() - depth * own.water.v);
        limitSpeed(step, water);

        const Real pressureGain = Real(step.shallow.gravity) * gain * (depth + Real(0.5) * gain);
        const Real perSquare = perCourant * perCourant;
        MomentumFlux<Real> stress =
            collide(step, own, water, gain,
                    {own.stress.xx + perSquare * sums.template moment<2, 0, 0>() - pressureGain,
                     own.stress.xy + perSquare * sums.template moment<1, 1, 0>(),
                     own.stress.yy + perSquare * sums.template moment<0, 2, 0>() - pressureGain});
        if (isShort) takeShare(step, index, own, rise, water, stress);
        step.to.put(index, stress);
        return step.store(cell, water);
    }

    template <class Real>
    static GF_KERNEL void limitSpeed(const ShallowStep& step, Water<Real>& water) {
        const Real mostSquared = Real(square(highestFroudeNumber) * step.shallow.gravity) * water.depth;
        if (const Real squared = water.u * water.u + water.v * water.v; any(squared > mostSquared)) {
            const Real kept = sqrt(select(squared > mostSquared, mostSquared / squared, Real(1)));
            water.u = kept * water.u;
            water.v = kept * water.v;
        }
    }

    /// Turns the result of a whole step from `own` into that of a short one. See RewindLattice.
    template <class Real>
    static GF_KERNEL void takeShare(const ShallowStep& step, int64_t index, const Cell<Real>& own, Real rise,
                                    Water<Real>& water, MomentumFlux<Real>& stress) {
        const Real share(step.share), zero(0);
        const Water<Real> present = step.to.water<Real>(index);
        const Real depth = step.deepen(index, present.depth, share * rise);
        const Real perDepth = share * step.perDepth(present.depth, depth);
        const auto unlessDry = [&](Real value) {
            return select(depth < Real(step.shallow.dryDepth), zero, value);
        };
        const auto speed = [&](Real now, Real from, Real to) {
            return unlessDry(now + perDepth * (water.depth * (to - now) - own.water.depth * (from - now)));
        };
        water = {depth, speed(present.u, own.water.u, water.u), speed(present.v, own.water.v, water.v)};
        limitSpeed(step, water);
        stress = step.to.stress<Real>(index).changed(own.stress, stress, share);
        stress = {unlessDry(stress.xx), unlessDry(stress.xy), unlessDry(stress.yy)};
    }

    template <class Real>
    static GF_KERNEL Real advance(const ShallowStep& step, Int3 cell) {
        const int64_t index = step.shallow.indexOf(cell);
        const Cell<Real> own = cellAt<Real>(step, index);
        return update<Real, true>(step, cell, [&]<class D>(D) { return gainAlong<D>(step, own, index); });
    }

    /// Relaxes the stress that has streamed into a cell, with the eddy viscosity of Hou et al. (1996).
    template <class Real>
    static GF_KERNEL MomentumFlux<Real> collide(const ShallowStep& step, const Cell<Real>& old,
                                                const Water<Real>& water, Real gain,
                                                const MomentumFlux<Real>& streamed) {
        const MomentumFlux<Real> uniform = MomentumFlux<Real>::of(water);
        const Real xx = streamed.xx - uniform.xx, xy = streamed.xy - uniform.xy,
                   yy = streamed.yy - uniform.yy;
        const float tau = 0.5F + 3 * step.forcing.viscosity * step.courant / step.shallow.cellSize;
        const Real perDepth = step.perDepth(old.water.depth, water.depth);
        const Real eddies =
            Real(float(4.5 * std::numbers::sqrt2) * square(step.forcing.smagorinsky * step.courant)) *
            sqrt(xx * xx + yy * yy + Real(2) * xy * xy);
        const Real eddyTau = Real(0.5F * tau) + sqrt(Real(0.25F * tau * tau) + eddies * perDepth);
        const Real kept = select(water.depth < Real(step.shallow.dryDepth), Real(0),
                                 Real(1) - Real(1) / min(eddyTau, Real(max(tau, 1.0F))));
        const Real unequal = Real(0.5) * kept * (xx - yy);

        // Over-relaxing the trace would let the shortest waves ring, and dropping it damps the longest too.
        // Minus half of what the step has added to it is the value about which over-relaxation swings. It is
        // dropped only in a bore, where the depth changes by this share in a step.
        constexpr float boreRise = 0.04F;
        const Real smoothness =
            max(Real(0.5F * (1 - tau)) - Real(0.25F / square(boreRise)) * square(gain * perDepth), Real(0));
        const Real oldTrace = (old.stress.xx + old.stress.yy) -
                              old.water.depth * (old.water.u * old.water.u + old.water.v * old.water.v);
        const Real pressure = smoothness * (oldTrace - (xx + yy));
        return {uniform.xx + (pressure + unequal), uniform.xy + kept * xy, uniform.yy + (pressure - unequal)};
    }

    /// Links that also cross one of the faces in `sides` are left to that face.
    static GF_KERNEL float inflow(const ShallowStep& step, Int3 cell, Int3 outward, unsigned sides) {
        const int64_t index = step.shallow.indexOf(cell);
        const Cell<float> own = cellAt<float>(step, index);
        float gain = 0;
        D2Q9::forEach([&]<class D>(D) {
            constexpr unsigned toward = facesToward({D::x, D::y, 0});
            if constexpr (D::index > 0)
                if (D::x * outward.x + D::y * outward.y > 0 && (toward & sides) == 0)
                    gain += gainAlong<D>(step, own, index);
        });
        return step.share * gain;
    }
};

/// Prepares a short step. The layer that it reads gets the state at the start of the whole step, from between
/// the two layers, and the layer that it writes gets the present state. Runs over this rank's cells.
struct RewindLattice {
    ShallowGrid shallow;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        cell.y += shallow.grid.slab.first;
        const float step = shallow.clock->step, whole = shallow.wholeStep(), lag = shallow.timing->last.lag;
        if (step == whole || !shallow.plans[shallow.tileOf(cell)].flows) return;
        const int64_t index = shallow.indexOf(cell);
        const Layer from = shallow.before(), to = shallow.now();
        const Water<Real> present = from.water<Real>(index), past = to.water<Real>(index);
        const MomentumFlux<Real> stress = from.stress<Real>(index);

        const Real dry(shallow.dryDepth);
        const Real back =
            select(present.depth < dry, Real(0), Real(lag > 0 ? min(0.5F * (whole - step) / lag, 1.0F) : 0));
        const Real depth = present.depth + back * (past.depth - present.depth);
        const Real ofPast = back * past.depth / max(depth, dry);
        // A cell may give all of its depth in a whole step, and the share of that must be there.
        from.put(index, Water<Real>{min(depth, Real(whole / step) * present.depth),
                                    present.u + ofPast * (past.u - present.u),
                                    present.v + ofPast * (past.v - present.v)});
        from.put(index, stress.changed(stress, to.stress<Real>(index), back));
        to.put(index, present);
        to.put(index, stress);
    }
};

} // namespace gf
