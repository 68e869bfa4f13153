// Carries an array along with the flow for one step. One call per cell.
#pragma once

#include "kernels/staggered/apertures.hpp"

namespace gf::staggered {

/// The values around the end of a path from an element.
template <class Real, int Dimensions>
class Neighbourhood {
public:
    static constexpr int cornerCount = 1 << Dimensions;

    /// A path ends at the first ghost of an array on cells, and at the face of the domain for a velocity.
    GF_KERNEL Neighbourhood(const Layout& layout, const float* values, int facesAxis, Int3 cell,
                            Vector<Real> path) {
        Real length = abs(path.x) + abs(path.y);
        if (Dimensions == 3) length = length + abs(path.z);
        const bool isShort = layout.isInner && layout.stride(Dimensions - 1) < 1 << 22 &&
                             !any(!(length < Real(Layout::ghosts)));
        auto whole = Vector<Real>::all(Real(0));
        GF_UNROLL
        for (int axis = 0; axis < Dimensions; ++axis) {
            const Real way = isShort ? path[axis] : confine(layout, facesAxis, cell, axis, path[axis]);
            whole.set(axis, floor(way));
            parts_[axis] = way - whole[axis];
            if (!isShort && layout.grid.isPeriodic(axis))
                whole.set(axis, withoutLaps(layout, cell, axis, whole[axis]));
        }
        RowPack<Real>::loadCorners(
            values + layout.at(cell),
            RowPack<Real>::template offsetsOf<Dimensions>(whole, layout.row, layout.plane, isShort),
            layout.row, layout.plane, layout.lanesFrom(cell), corners_);
    }

    [[nodiscard]] GF_KERNEL Real interpolated() const {
        if constexpr (Dimensions == 2)
            return inPlane(0);
        else
            return mix(inPlane(0), inPlane(4), parts_[2]);
    }

    /// A value brought within the range of these.
    [[nodiscard]] GF_KERNEL Real limit(Real value) const {
        Real least = corners_[0], most = corners_[0];
        GF_UNROLL
        for (int corner = 1; corner < cornerCount; ++corner) {
            least = min(least, corners_[corner]);
            most = max(most, corners_[corner]);
        }
        return clamp(value, least, most);
    }

    /// How many cells the path went out of the domain.
    [[nodiscard]] GF_KERNEL Real overshoot() const { return overshoot_; }

private:
    static constexpr float longestPath = 0x1p20F;

    GF_KERNEL Real confine(const Layout& layout, int facesAxis, Int3 cell, int axis, Real way) {
        if (layout.grid.isPeriodic(axis)) return clamp(way, Real(-longestPath), Real(longestPath));
        const Real least = Real(axis == facesAxis ? 0 : -0.5F) - Layout::coordinate<Real>(cell, axis);
        const Real most = least + Real(layout.grid.size[axis]);
        const Real beyond = Real(facesAxis == onCells ? 0.5F : 0);
        overshoot_ = max(overshoot_, max(least - way, way - most));
        return clamp(way, least - beyond, most + beyond);
    }

    static GF_KERNEL Real withoutLaps(const Layout& layout, Int3 cell, int axis, Real whole) {
        const Real start = Layout::coordinate<Real>(cell, axis);
        const auto size = float(layout.grid.size[axis]);
        const Real laps = floor((start + whole + Real(0.5)) * Real(1 / size));
        return clamp(whole - laps * Real(size), -start, Real(size - 1) - start);
    }

    [[nodiscard]] GF_KERNEL Real inPlane(int first) const {
        return mix(mix(corners_[first], corners_[first + 1], parts_[0]),
                   mix(corners_[first + 2], corners_[first + 3], parts_[0]), parts_[1]);
    }

    Real corners_[cornerCount];
    Real parts_[Dimensions];
    Real overshoot_ = Real(0);
};

/// What every scheme is given.
struct Carriage {
    Apertures apertures;
    Components velocity;
    int facesAxis; ///< That the array is on.
    const float* from;
    float* to;
    float kept; ///< The share that does not decay.

    /// The velocity where an element is.
    template <class Real, int Dimensions>
    [[nodiscard]] GF_KERNEL Vector<Real> velocityAt(int64_t index) const {
        const Layout& layout = apertures.layout;
        const auto along = [&](int axis) {
            const float* face = velocity[axis] + index;
            if (axis == facesAxis) return load<Real>(face);
            const int step = layout.stride(axis);
            const Real inCell = meanBehind<Real>(face + step, step);
            if (facesAxis == onCells) return inCell;
            return Real(0.5) * (inCell + meanBehind<Real>(face + step - layout.stride(facesAxis), step));
        };
        return {along(0), along(1), Dimensions == 3 ? along(2) : Real(0)};
    }
};

/// Takes the value from where the fluid was a step ago (Stam 1999).
template <int Dimensions>
struct TraceBack : Carriage {
    static constexpr int dimensions = Dimensions;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        const Neighbourhood<Real, Dimensions> origin(layout, from, facesAxis, cell,
                                                     -velocityAt<Real, Dimensions>(layout.at(cell)));
        layout.store(to, cell, Real(kept) * origin.interpolated());
    }
};

/// Traces the result of TraceBack forward again, and takes off half the error of the round trip, as far as
/// that makes no new extreme (Selle et al. 2008).
template <int Dimensions>
struct CorrectTrace : Carriage {
    static constexpr int dimensions = Dimensions;

    const float* traced;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        const Vector<Real> path = velocityAt<Real, Dimensions>(index);
        const Neighbourhood<Real, Dimensions> destination(layout, traced, facesAxis, cell, path);
        const Real error = destination.interpolated() - load<Real>(from + index);
        const Neighbourhood<Real, Dimensions> origin(layout, from, facesAxis, cell, -path);
        // A trip that leaves the domain does not come back.
        const Real trust = max(Real(1) - Real(4) * max(origin.overshoot(), destination.overshoot()), Real(0));
        layout.store(to, cell,
                     Real(kept) * origin.limit(load<Real>(traced + index) - Real(0.5) * trust * error));
    }
};

/// Finite volumes with van Leer's monotonised central slopes (1977). What leaves one cell enters the next,
/// but the flow must stay well below a cell per step. It reads two layers of ghosts.
struct ExchangeFluxes : Carriage {
    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        Real gain = emptySum<Real>();
        layout.forEachAxis([&](int axis, int step) {
            gain = gain + (fluxInto<Real>(index, axis, step) - fluxInto<Real>(index + step, axis, step));
        });
        layout.store(to, cell, Real(kept) * (load<Real>(from + index) + gain));
    }

private:
    template <class Real>
    [[nodiscard]] GF_KERNEL Real fluxInto(int64_t index, int axis, int step) const {
        const Real speed = clamp(load<Real>(velocity[axis] + index), Real(-0.5), Real(0.5));
        const auto pick = [&](int ifRising, int ifFalling) {
            return select(speed > Real(0), load<Real>(from + index + ifRising * step),
                          load<Real>(from + index + ifFalling * step));
        };
        const Real upwind = pick(-1, 0);
        const Real behind = upwind - pick(-2, 1), ahead = pick(0, -1) - upwind;
        const Real halfSlope = clamp(Real(0.25) * (behind + ahead), min(max(behind, ahead), Real(0)),
                                     max(min(behind, ahead), Real(0)));
        return speed * (upwind + (Real(1) - abs(speed)) * halfSlope);
    }
};

} // namespace gf::staggered
