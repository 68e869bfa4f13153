// What a step of shallow water does to a cell, whichever scheme moves the water.
#pragma once

#include "kernels/shallow_water/grid.hpp"

namespace gf {

struct Forcing {
    Float3 acceleration; ///< Of gravity along the bed, and of the body force.
    Float3 wind;         ///< m/s.
    float windGrip;      ///< m/s: the stress per density and per speed of the wind over the water.
    float rain;          ///< m/s.
    float manning;
    float* roughness; ///< Manning's coefficient per cell, in place of that; or null.
    unsigned mirrors; ///< The faces that are walls, one bit each.
    bool isDriven;    ///< Whether there is a wind or an acceleration.
    float viscosity, smagorinsky;
};

/// Null unless they are kept.
struct FloodMaps {
    float* deepest;
    float* arrival; ///< Negative until the water comes.
    float arrivalDepth;
};

/// The constants of one step.
struct ShallowStep {
    ShallowGrid shallow;
    Forcing forcing;
    FloodMaps maps;
    Layer from, to;
    float length;  ///< Of a whole step.
    float courant; ///< The length over the cell size.
    float share;   ///< Of it that is taken.
    float forgone; ///< What the step lacks of the longest that was allowed, over the cell size.

    GF_KERNEL ShallowStep(const ShallowGrid& shallow, const Forcing& forcing, const FloodMaps& maps)
        : shallow(shallow), forcing(forcing), maps(maps), from(shallow.before()), to(shallow.now()),
          length(shallow.wholeStep()), courant(length / shallow.cellSize),
          share(shallow.clock->step < length ? shallow.clock->step / length : 1),
          forgone((shallow.clock->allowed - shallow.clock->step) / shallow.cellSize) {}

    /// The velocity after some time of wind, tilt and friction. Both drags are implicit, so that they hold in
    /// the thinnest film.
    template <class Real>
    GF_KERNEL void force(Water<Real>& water, Int3 cell, float time) const {
        if (forcing.isDriven) {
            // A ghost behind a wall is a mirror image, or water would pass.
            const auto handedness = [&](Real place, int axis) {
                const Real low((forcing.mirrors >> (2 * axis) & 1U) != 0 ? -1 : 1),
                    high((forcing.mirrors >> (2 * axis) & 2U) != 0 ? -1 : 1);
                return select(place < Real(0), low,
                              select(place < Real(shallow.grid.size[axis]), Real(1), high));
            };
            const Real x = handedness(Real(cell.x) + laneNumbers(water.u), 0),
                       y = handedness(Real(cell.y), 1);
            constexpr float shelteredDepth = 0.05F; // the wind drives a thinner film no harder than this one
            const Real grip = Real(time * forcing.windGrip) / max(water.depth, Real(shelteredDepth));
            const Real kept = Real(1) / (Real(1) + grip);
            water.u =
                kept * (water.u + x * (Real(time * forcing.acceleration.x) + grip * Real(forcing.wind.x)));
            water.v =
                kept * (water.v + y * (Real(time * forcing.acceleration.y) + grip * Real(forcing.wind.y)));
        }
        if (forcing.manning > 0 || forcing.roughness != nullptr) {
            const Real manning = forcing.roughness != nullptr
                                     ? Pack<Real>::load(forcing.roughness + shallow.indexOf(cell))
                                     : Real(forcing.manning);
            const Real drag =
                Real(time * shallow.gravity) *
                square(manning * square(inverseCubeRoot(max(water.depth, Real(shallow.dryDepth)))));
            const Real kept =
                Real(1) / (Real(0.5) + sqrt(Real(0.25) + drag * sqrt(water.u * water.u + water.v * water.v)));
            water.u = kept * water.u;
            water.v = kept * water.v;
        }
        const auto isDry = water.depth < Real(shallow.dryDepth);
        water.u = select(isDry, Real(0), water.u);
        water.v = select(isDry, Real(0), water.v);
    }

    /// What a cell gains from the flow, and from the rain.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real withRain(int64_t index, Real gain) const {
        if (!(forcing.rain > 0)) return gain;
        return gain + select(Pack<Real>::load(shallow.floor + index) < Real(wallHeight),
                             Real(length * forcing.rain), Real(0));
    }

    /// A cell's new depth. What that cannot hold stays in its residue.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real deepen(int64_t index, Real depth, Real gain) const {
        using Floats = Pack<Real>;
        gain = gain + Floats::load(shallow.residue + index);
        const Real deeper = Floats::rounded(max(Real(0), depth + gain));
        Floats::store(shallow.residue + index, gain - (deeper - depth));
        return deeper;
    }

    /// Turns momentum into velocity. What stays in a cell that has nearly emptied is a small difference, with
    /// a large error in its momentum.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real perDepth(Real oldDepth, Real depth) const {
        return Real(1) / max(max(depth, Real(0.125) * oldDepth), Real(shallow.dryDepth));
    }

    /// A cell's water once the flow has given it a new depth and this momentum.
    template <class Real>
    [[nodiscard]] GF_KERNEL Water<Real> conclude(Int3 cell, Real oldDepth, Real depth, Real momentumX,
                                                 Real momentumY) const {
        const Real perMass = perDepth(oldDepth, depth);
        Water<Real> water{depth, perMass * momentumX, perMass * momentumY};
        force(water, cell, length);
        return water;
    }

    /// Stores a cell, and returns the speeds of its waves; 0 if it is dry or beyond the row.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real store(Int3 cell, const Water<Real>& water) const {
        using Floats = Pack<Real>;
        const int64_t index = shallow.indexOf(cell);
        to.put(index, water);
        if (maps.deepest != nullptr) {
            Floats::store(maps.deepest + index, max(Floats::load(maps.deepest + index), water.depth));
            const Real arrival = Floats::load(maps.arrival + index);
            Floats::store(maps.arrival + index,
                          select(arrival < Real(0) && water.depth > Real(maps.arrivalDepth),
                                 Real(shallow.timing->time), arrival));
        }
        const auto isInRow = laneNumbers(water.depth) < Real(shallow.grid.size.x - cell.x);
        return select(isInRow && !(water.depth < Real(shallow.dryDepth)), shallow.waveSpeeds(water), Real(0));
    }
};

/// A step with one thread per cell. A scheme has `advance<Real>(step, cell)`, which returns
/// ShallowStep::store's result, and `inflow(step, cell, outward, corners)`, the depth that a cell gains
/// through one side.
template <class Scheme, class Real>
struct StepShallowWater {
    ShallowGrid shallow;
    Forcing forcing;
    FloodMaps maps;

    [[nodiscard]] GF_KERNEL bool selects(Int3 cell) const {
        return shallow.plans[shallow.tileOf(cell)].flows;
    }

    GF_KERNEL void visit(Int3 cell) const {
        const auto speeds = float(Scheme::template advance<Real>(ShallowStep(shallow, forcing, maps), cell));
        if (speeds != 0) shallow.rouse(cell, speeds);
    }
};

} // namespace gf
