// Conservative transport at any speed: finite volumes that are semi-Lagrangian in flux form (Lin and Rood
// 1996), swept along one axis at a time.
//
// A face takes its flux's worth of fluid from the cells upstream of it, however many those are. One sweep
// alone compresses the fluid, so each cell's volume of fluid is carried too (Easter 1993). Then what leaves a
// cell enters the next, an even scalar stays even, and none gets a new extreme.
#pragma once

#include "kernels/staggered/apertures.hpp"
#include "kernels/staggered/sources.hpp"

namespace gf::staggered {

/// A cell with less fluid than this is no part of its neighbours' slopes.
constexpr float leastVolume = 0.01F;

template <class Real>
GF_KERNEL Real roomAt(const float* solid, int64_t index) {
    return max(Real(1) - load<Real>(solid + index), Real(0));
}

/// How a step is divided, so that no sweep draws more from a cell than it holds.
struct Substeps {
    /// A device queues this many in every step, and idles through those that it does not need.
    static constexpr int most = 14;

    /// The most cells that a face draws from in a sweep.
    static constexpr int deepest = 256;

    uint32_t demand; ///< The bits of a float: how many whole cells ask for.
    uint32_t wish;   ///< Likewise for cells that bodies cut, which can make do with fewer.
    int count;
    float share;      ///< Of the fluxes, in each. Beyond `most`, the shares add up to less than 1.
    float mostDemand; ///< Of any step so far.
};

/// Finds how many substeps the fluxes ask for. One call per cell.
struct MeasureStretching {
    /// A smaller cell may be overdrawn. It then swells until it can pass its flux on.
    static constexpr float leastRoom = 1.0F / 3;

    Apertures apertures;
    const float* solid; ///< May be null.
    Components fluxes;
    Substeps* substeps;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        Real stretching(0), speed(0);
        layout.forEachAxis([&](int axis, int step) {
            const float* lower = fluxes[axis] + layout.at(cell);
            stretching = max(stretching, abs(riseFromBehind<Real>(lower + step, step)));
            speed = max(speed, abs(load<Real>(lower)));
        });
        const Real demand = layout.withinRow(cell, max(stretching, speed * Real(2.0 / Substeps::deepest)));
        if (any(demand > Real(1)))
            raiseAtomically(substeps->demand, bitsOfFloat(Pack<Real>::largest(demand)));
        if (solid == nullptr || apertures.isPlain(layout.at(cell))) return;
        const Real room = layout.withinRow(cell, roomAt<Real>(solid, layout.at(cell)));
        const Real wish = select(room > Real(0), stretching / max(room, Real(leastRoom)), Real(0));
        if (any(wish > Real(1))) raiseAtomically(substeps->wish, bitsOfFloat(Pack<Real>::largest(wish)));
    }
};

/// One thread.
struct ChooseSubsteps {
    /// Up to this, cut cells hold back too little to be worth a second substep.
    static constexpr float bearableWish = 2;

    Substeps* substeps;

    GF_KERNEL void operator()(int64_t /*index*/) const {
        const float demand = floatOfBits(substeps->demand);
        const float wish = floatOfBits(substeps->wish);
        const float count =
            clamp(-floor(-max(demand, wish > bearableWish ? wish : 0)), 1.0F, float{Substeps::most});
        *substeps = {0, 0, int(count), 1 / max(count, demand), max(substeps->mostDemand, demand)};
    }
};

/// An array that sweeps carry. They go to and fro between its two copies.
struct Carried {
    float *from, *to;
    float below, above; ///< Its values beyond the closed ends of the sweep's axis.
};

/// The scalars that are in use, and the volume that holds them.
struct Cargo {
    Carried volume;
    Carried scalars[Dose::count];
    int count;
};

/// The cells in line with those of a pack. It needs no ghosts, as sweeps may reach far beyond those.
template <class Real, int Axis>
struct Line {
    const Layout& layout;
    Int3 cell;
    const Carried& volume;
    const float* fluxes;
    float share; ///< Of them, in this sweep.

    [[nodiscard]] GF_KERNEL Real cellAt(const Carried& array, int offset) const {
        return at(array.from, offset, 0, array.below, array.above);
    }

    /// Through the lower face of that cell.
    [[nodiscard]] GF_KERNEL Real fluxAt(int offset) const {
        return Real(share) * layout.withinRow(cell, at(fluxes, offset, 1, 0, 0));
    }

private:
    [[nodiscard]] GF_KERNEL Real at(const float* array, int offset, int extra, float below,
                                    float above) const {
        constexpr int width = Axis == 0 ? Pack<Real>::width : 1;
        const int size = layout.grid.size[Axis], first = cell[Axis] + offset;
        const float* own = array + layout.at(cell);
        const auto from = [&](int place) {
            return load<Real>(own + int64_t{place - cell[Axis]} * layout.stride(Axis));
        };
        if ((layout.isInner && offset >= -2 && offset <= 2) || (first >= 0 && first + width <= size))
            return from(first);

        const auto places = [&](int start) { return Layout::coordinate<Real>(Int3::all(start), Axis); };
        if (layout.grid.isPeriodic(Axis)) {
            int start = (first % size + size) % size;
            Real values = from(start);
            while (start + width > size) {
                start -= size;
                values = select(places(start) < Real(0), values, from(start));
            }
            return values;
        }
        const Real inside = from(clamp(first, -width, size));
        return select(places(first) < Real(0), Real(below),
                      select(places(first) < Real(size + extra), inside, Real(above)));
    }
};

/// What the cells of a pack come to, as slices enter and leave.
template <class Real>
struct Gain {
    Real volume;
    Real amount;      ///< Beyond what that volume would hold at the cell's own value.
    Real least, most; ///< Of the values that went into it.
};

/// What is known of the sign of the fluxes in all lanes.
enum class Heading { any, up, down };

/// What passes through the lower (0) or upper (1) faces of a pack from the cells at one depth upstream.
///
/// Within a cell a scalar is a parabola, limited as in Leonard's ULTIMATE QUICKEST (1991) so that neither
/// what leaves nor what stays passes the values of the neighbours.
template <class Real, int Axis, int Side, Heading Known>
class Slice {
public:
    /// The first, of the cells beside the faces.
    GF_KERNEL explicit Slice(const Line<Real, Axis>& line) : flux_(line.fluxAt(Side)), rest_(abs(flux_)) {
        cut(line);
    }

    /// Moves on to the next, if there is one.
    GF_KERNEL bool deepen(const Line<Real, Axis>& line) {
        if (!any(rest_ > Real(0)) || ++depth_ == Substeps::deepest) return false;
        cut(line);
        return true;
    }

    GF_KERNEL void addTo(Gain<Real>& gain, const Line<Real, Axis>& line, const Carried& scalar,
                         Real own) const {
        const Real value = upstream(line, scalar, 0), previous = upstream(line, scalar, 1);
        const Real ahead = upstream(line, scalar, -1) - value, behind = value - previous;
        const Real byAhead = aheadLimit_ * ahead, byBehind = behindLimit_ * behind;
        const Real excess = clamp(aheadWeight_ * ahead + behindWeight_ * behind,
                                  min(max(byAhead, byBehind), Real(0)), max(min(byAhead, byBehind), Real(0)));
        gain = {gain.volume + inward(taken_), gain.amount + inward(taken_ * (value - own) + excess),
                min(gain.least, min(value, previous)), max(gain.most, max(value, previous))};
    }

private:
    [[nodiscard]] GF_KERNEL Real byHeading(Real ifUp, Real ifDown) const {
        if constexpr (Known == Heading::any) return select(flux_ > Real(0), ifUp, ifDown);
        return Known == Heading::up ? ifUp : ifDown;
    }

    [[nodiscard]] GF_KERNEL Real inward(Real passing) const {
        return Side == 0 ? byHeading(passing, -passing) : byHeading(-passing, passing);
    }

    /// In the cells so much farther upstream than the slice's.
    [[nodiscard]] GF_KERNEL Real upstream(const Line<Real, Axis>& line, const Carried& array,
                                          int farther) const {
        const int depth = depth_ + farther;
        return byHeading(line.cellAt(array, Side - 1 - depth), line.cellAt(array, Side + depth));
    }

    GF_KERNEL void cut(const Line<Real, Axis>& line) {
        const Real zero(0), held = upstream(line, line.volume, 0);
        taken_ = rest_;
        if constexpr (Known == Heading::any) {
            // A cell passes on no more than it holds and is given. If it drains both ways, each is sure of
            // half.
            const Real supply = byHeading(line.fluxAt(Side - 1 - depth_), -line.fluxAt(Side + 1 + depth_));
            taken_ = min(rest_, max(held + min(supply, zero), Real(0.5) * held));
            rest_ = max(min(rest_ - taken_, supply), zero);
        }
        const Real part = taken_ / max(held, Real(1e-20F));
        const Real bulge = Real(1.0 / 6) * taken_ * (Real(1) - part);
        aheadWeight_ = bulge * (Real(2) - part);
        behindWeight_ = bulge * (Real(1) + part);
        aheadLimit_ = select(upstream(line, line.volume, -1) > Real(leastVolume), taken_, zero);
        behindLimit_ = select(upstream(line, line.volume, 1) > Real(leastVolume), held - taken_, zero);
    }

    int depth_ = 0;
    Real flux_;
    Real rest_, taken_; ///< Volumes: what is still to come from deeper cells, and the slice's.
    Real aheadWeight_, behindWeight_, aheadLimit_, behindLimit_;
};

/// One call per cell.
template <int Axis>
struct Sweep {
    static constexpr int dimensions = 3; ///< It has no need of their number.

    Layout layout;
    const Substeps* substeps;
    int substep;
    const float* fluxes;
    Cargo cargo;

    template <class Visit>
    GF_KERNEL void forEachLayout(const Visit& visit) {
        visit(layout);
    }
    [[nodiscard]] GF_KERNEL bool isInner(Int3 cell) const {
        return cell[Axis] >= 2 && cell[Axis] + (Axis == 0 ? widestPack : 1) + 2 <= layout.grid.size[Axis];
    }

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        if (substep >= substeps->count) return;
        const Line<Real, Axis> line{layout, cell, cargo.volume, fluxes, substeps->share};
        // Most packs flow one way, and by less than their cells hold. They take half the time if that is
        // known.
        if constexpr (Pack<Real>::width > 1) {
            const Real lower = line.fluxAt(0), upper = line.fluxAt(1), held = line.cellAt(cargo.volume, 0);
            const auto isWithin = [](Real flux, Real most) { return !any(min(flux, most - flux) < Real(0)); };
            if (isWithin(upper, held) &&
                isWithin(lower, line.cellAt(cargo.volume, -1) + min(line.fluxAt(-1), Real(0))))
                return carry<Heading::up>(line);
            if (isWithin(-lower, held) &&
                isWithin(-upper, line.cellAt(cargo.volume, 1) - max(line.fluxAt(2), Real(0))))
                return carry<Heading::down>(line);
        }
        carry<Heading::any>(line);
    }

private:
    template <Heading Known, class Real>
    GF_KERNEL void carry(const Line<Real, Axis>& line) const {
        const Slice<Real, Axis, 0, Known> lower(line);
        const Slice<Real, Axis, 1, Known> upper(line);
        const Real held = line.cellAt(cargo.volume, 0);
        Real volume = held;
        GF_NO_UNROLL
        for (int array = 0; array < cargo.count; ++array) {
            const Carried& scalar = cargo.scalars[array];
            const Real own = line.cellAt(scalar, 0);
            Gain<Real> gain{held, emptySum<Real>(), own, own};
            const auto addAll = [&](auto slice) {
                slice.addTo(gain, line, scalar, own);
                if constexpr (Known == Heading::any)
                    while (slice.deepen(line)) slice.addTo(gain, line, scalar, own);
            };
            addAll(lower);
            addAll(upper);
            // The range holds off rounding, which is large in a cell that is all but emptied.
            const Real value = own + gain.amount * (Real(1) / max(gain.volume, Real(1e-6F)));
            layout.store(scalar.to, line.cell, clamp(value, gain.least, gain.most));
            volume = gain.volume;
        }
        layout.store(cargo.volume.to, line.cell, max(volume, Real(0)));
    }
};

} // namespace gf::staggered
