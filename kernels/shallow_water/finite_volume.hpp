// The finite-volume scheme: MUSCL-Hancock (van Leer 1984) with the hydrostatic reconstruction of Audusse et
// al. (2004) and the HLL flux (Harten, Lax and van Leer 1983).
#pragma once

#include "kernels/shallow_water/step.hpp"

namespace gf {

/// A cell's water on one of its sides, half a step ahead.
template <class Real>
struct Edge {
    Real depth;
    Real rise; ///< Of its surface over the cell's at the start of the step.
    Real normal, tangent;
    Real allowance; ///< The most that may flow out there, in m²/s.
};

/// The pull of the surface's slope on a cell's water, times the cell size.
template <class Real>
struct Pull {
    Real x, y;
};

template <class Real>
struct Prediction {
    Edge<Real> west, east, south, north;
    Pull<Real> pull;
};

/// Through a side, from its low cell to its high one.
template <class Real>
struct Flux {
    Real mass;
    Real pushOnLow, pushOnHigh; ///< Normal momentum, less the hydrostatic part of that cell's own edge.
    Real tangent;
};

struct FiniteVolume {
    static constexpr int components = 3;
    static constexpr int reach = 2; ///< Of a step, in cells.
    static constexpr bool hasDiagonals = false;
    /// The step times the sum of the fastest waves along both axes, in cells.
    static constexpr float courantNumber = 0.9F;

    /// The monotonised central limiter. At its limit of 2, the edge of a dry bank would be level with the
    /// lake.
    template <class Real>
    static GF_KERNEL Real limited(Real a, Real b, Real steepest = Real(1.9)) {
        const Real central = Real(0.5) * (a + b);
        return max(min(steepest * min(a, b), central), min(max(steepest * max(a, b), central), Real(0)));
    }

    /// How far the surface rises from a cell to the one `stride` on.
    template <class Real>
    static GF_KERNEL Real stepUp(const ShallowStep& step, int64_t index, int64_t stride) {
        using Floats = Pack<Real>;
        const float *depths = step.from[Layer::depth] + index, *floors = step.shallow.floor + index;
        return surfaceRise(Floats::load(depths), Floats::load(depths + stride),
                           Floats::load(floors + stride) - Floats::load(floors));
    }

    /// Differences across a cell.
    template <class Real>
    struct Slopes {
        Real depth, level, u, v;
    };

    template <class Real>
    static GF_KERNEL Slopes<Real> slopesOf(const ShallowStep& step, const Water<Real>& own, int64_t index,
                                           int64_t stride) {
        const Water<Real> low = step.from.water<Real>(index - stride),
                          high = step.from.water<Real>(index + stride);
        const Real fromLow = stepUp<Real>(step, index - stride, stride),
                   toHigh = stepUp<Real>(step, index, stride);
        // In or beside a film on a slope, a steeper surface could make the edge downhill a dam.
        const Real steepest = select(
            max(abs(fromLow), abs(toHigh)) > min(own.depth, min(low.depth, high.depth)), Real(1), Real(1.9));
        return {limited(own.depth - low.depth, high.depth - own.depth, steepest),
                limited(fromLow, toHigh, steepest), limited(own.u - low.u, high.u - own.u),
                limited(own.v - low.v, high.v - own.v)};
    }

    template <class Real>
    static GF_KERNEL Prediction<Real> predict(const ShallowStep& step, Int3 cell) {
        const int64_t index = step.shallow.indexOf(cell);
        const Water<Real> own = step.from.water<Real>(index);
        const Slopes<Real> x = slopesOf(step, own, index, 1),
                           y = slopesOf(step, own, index, step.shallow.rowStride);
        const Real half(0.5), back(-0.5F * step.courant), gravity(step.shallow.gravity), zero(0);
        const Real rise =
            max(back * (own.u * x.depth + own.v * y.depth + own.depth * (x.u + y.v)), -own.depth);
        Water<Real> ahead{own.depth + rise, own.u + back * (own.u * x.u + own.v * y.u + gravity * x.level),
                          own.v + back * (own.u * x.v + own.v * y.v + gravity * y.level)};
        step.force(ahead, cell, 0.5F * step.length);

        // No depth becomes negative, because the four sides share the cell's water by how fast waves leave
        // there. Only a cell that is running dry uses up a share.
        const Real celerity = sqrt(gravity * own.depth);
        const Real west = max(celerity - ahead.u, zero), east = max(celerity + ahead.u, zero);
        const Real south = max(celerity - ahead.v, zero), north = max(celerity + ahead.v, zero);
        const Real share = select(own.depth < Real(step.shallow.dryDepth), zero,
                                  own.depth / (Real(step.courant) * ((west + east) + (south + north))));

        const auto edge = [&](Real side, const Slopes<Real>& slopes, bool isAcrossX, Real speed) {
            const Real u = ahead.u + side * slopes.u, v = ahead.v + side * slopes.v;
            return Edge<Real>{max(ahead.depth + side * slopes.depth, zero), rise + side * slopes.level,
                              isAcrossX ? u : v, isAcrossX ? v : u, share * speed};
        };
        const Real weight = gravity * ahead.depth;
        return {edge(-half, x, true, west),
                edge(half, x, true, east),
                edge(-half, y, false, south),
                edge(half, y, false, north),
                {weight * x.level, weight * y.level}};
    }

    /// Between the cell at `index` and the one `stride` before it.
    template <class Real>
    static GF_KERNEL Flux<Real> flux(const ShallowStep& step, int64_t index, int64_t stride,
                                     const Edge<Real>& low, const Edge<Real>& high) {
        const Real zero(0), gravity(step.shallow.gravity);
        // Only the water above the higher of the two beds passes.
        const Real jump = stepUp<Real>(step, index - stride, stride) + (high.rise - low.rise);
        const Real lowDepth = clamp(high.depth - jump, zero, low.depth),
                   highDepth = clamp(low.depth + jump, zero, high.depth);

        const Real lowCelerity = sqrt(gravity * lowDepth), highCelerity = sqrt(gravity * highDepth);
        const Real slowest = min(min(low.normal - lowCelerity, high.normal - highCelerity), zero);
        const Real fastest = max(max(low.normal + lowCelerity, high.normal + highCelerity), zero);
        const Real perSpread = Real(1) / max(fastest - slowest, Real(1e-15));
        const Real lowFlow = lowDepth * low.normal, highFlow = highDepth * high.normal;
        const Real fromLow = perSpread * fastest * (low.normal - slowest),
                   fromHigh = perSpread * slowest * (fastest - high.normal);
        const Real pressureJump = Real(0.5) * gravity * (highDepth - lowDepth) * (highDepth + lowDepth);

        Flux<Real> flux;
        flux.mass = perSpread * (fastest * lowFlow - slowest * (highFlow - fastest * (highDepth - lowDepth)));
        flux.pushOnLow = fromLow * lowFlow + fromHigh * highFlow - perSpread * slowest * pressureJump;
        if (step.forgone > 0) {
            // A step takes back a share of the flux's damping: its Courant number. One that is cut short for
            // a frame takes back as much as a whole one, or the frames would decide how fast waves fade.
            constexpr float lowestBore = 0.02F; // over the depth; a bore needs all of its damping
            const Real rise = highDepth - lowDepth;
            const Real boreness = Real(4 / lowestBore) * gravity * abs(rise) * perSpread * perSpread;
            const Real excess =
                max(Real(1) - boreness, zero) * Real(-0.5F * step.forgone) * slowest * fastest;
            flux.mass = flux.mass + excess * rise;
            flux.pushOnLow = flux.pushOnLow + excess * (highFlow - lowFlow);
        }
        flux.pushOnHigh = flux.pushOnLow - pressureJump;

        const Real allowed = clamp(flux.mass, -high.allowance, low.allowance);
        if (any(abs(allowed) < abs(flux.mass))) {
            const Real denied = Real(1) - abs(allowed) / max(abs(flux.mass), Real(1e-30));
            const Real cut = select(abs(allowed) < abs(flux.mass), denied, zero) *
                             (flux.pushOnLow + Real(0.5) * gravity * square(lowDepth));
            flux = {allowed, flux.pushOnLow - cut, flux.pushOnHigh - cut, zero};
        }
        flux.tangent = flux.mass * select(flux.mass > zero, low.tangent, high.tangent);

        // A bank that is too high for the water to run up is a wall, and takes its momentum.
        const auto stopped = [&](Real depth, Real speed, Real bank) {
            return select(Real(2) * gravity * bank > square(speed), depth * square(speed), zero);
        };
        flux.pushOnLow = flux.pushOnLow + stopped(low.depth, max(low.normal, zero), jump - high.depth);
        flux.pushOnHigh = flux.pushOnHigh + stopped(high.depth, min(high.normal, zero), -jump - low.depth);
        return flux;
    }

    template <class Real>
    static GF_KERNEL Real update(const ShallowStep& step, Int3 cell, const Flux<Real>& west,
                                 const Flux<Real>& east, const Flux<Real>& south, const Flux<Real>& north,
                                 const Pull<Real>& pull) {
        const int64_t index = step.shallow.indexOf(cell);
        const Water<Real> own = step.from.water<Real>(index);
        const Real courant(step.courant);
        const Real gain = courant * ((west.mass - east.mass) + (south.mass - north.mass));
        return step.store(
            cell, step.conclude(cell, own.depth, step.deepen(index, own.depth, step.withRain(index, gain)),
                                own.depth * own.u + courant * ((west.pushOnHigh - east.pushOnLow) +
                                                               (south.tangent - north.tangent) - pull.x),
                                own.depth * own.v + courant * ((south.pushOnHigh - north.pushOnLow) +
                                                               (west.tangent - east.tangent) - pull.y)));
    }

    /// By itself, a cell predicts its neighbours again. On a GPU that costs less than storing their edges.
    template <class Real>
    static GF_KERNEL Real advance(const ShallowStep& step, Int3 cell) {
        const int64_t index = step.shallow.indexOf(cell), row = step.shallow.rowStride;
        const Prediction<Real> own = predict<Real>(step, cell);
        return update(
            step, cell, flux(step, index, 1, predict<Real>(step, cell - Int3{1, 0, 0}).east, own.west),
            flux(step, index + 1, 1, own.east, predict<Real>(step, cell + Int3{1, 0, 0}).west),
            flux(step, index, row, predict<Real>(step, cell - Int3{0, 1, 0}).north, own.south),
            flux(step, index + row, row, own.north, predict<Real>(step, cell + Int3{0, 1, 0}).south),
            own.pull);
    }

    static GF_KERNEL float inflow(const ShallowStep& step, Int3 cell, Int3 outward, unsigned /*sides*/) {
        const bool isAcrossX = outward.x != 0, isLowFace = outward.x + outward.y < 0;
        const int64_t stride = isAcrossX ? 1 : step.shallow.rowStride;
        const Int3 upper = isLowFace ? cell : cell + outward;
        const int64_t index = step.shallow.indexOf(upper);
        const Prediction<float> low = predict<float>(step, isLowFace ? cell + outward : cell),
                                high = predict<float>(step, upper);
        const float mass =
            flux(step, index, stride, isAcrossX ? low.east : low.north, isAcrossX ? high.west : high.south)
                .mass;
        return step.courant * (isLowFace ? mass : -mass);
    }
};

} // namespace gf
