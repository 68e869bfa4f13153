// Chorin's projection in its incremental form: the last pressure acts first, and only its change is solved
// for. Unless said otherwise, there is one call per cell.
#pragma once

#include "kernels/grid/watchdog.hpp"
#include "kernels/staggered/conjugate_gradients.hpp"

namespace gf::staggered {

/// In cells per step. Squares of it can still be summed.
constexpr float divergedSpeed = 1e12F;

/// Makes the source of the pressure's change, and the FirstSums.
struct MeasureDivergence {
    Apertures apertures;
    Components velocity;
    const float* pressure; ///< That has acted. May be null.
    float* source;
    Terms terms;
    Watchdog watchdog;              ///< May have no record.
    const float* surplus = nullptr; ///< That is to flow out of each cell.

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        Real inflow = emptySum<Real>(), squaredSpeed = emptySum<Real>();
        layout.forEachAxis([&](int axis, int step) {
            inflow = inflow - riseFromBehind<Real>(velocity[axis] + index + step, step);
            squaredSpeed = squaredSpeed + square(load<Real>(velocity[axis] + index));
        });
        if (surplus != nullptr) inflow = inflow + load<Real>(surplus + index);
        const Real pushedIn = pressure != nullptr ? apertures.laplacian<Real>(pressure, index) : Real(0);
        Real open = Real(1);
        if (!apertures.isPlain(index)) {
            // A solid may swell or leave the domain. In it the pressure only follows that around it.
            const auto isOpen = apertures.isOpen<Real>(index);
            inflow = select(isOpen, inflow, pushedIn);
            open = select(isOpen, Real(1), Real(0));
        }
        layout.store(source, cell, inflow);
        terms.add(sourceSum, layout, cell, inflow);
        terms.add(openCells, layout, cell, open);
        terms.add(unaidedSquares, layout, cell, square(inflow - pushedIn));
        terms.add(speedSquares, layout, cell, squaredSpeed);
        terms.add(pressureSum, layout, cell, pressure != nullptr ? load<Real>(pressure + index) : Real(0));
        if (watchdog.record != nullptr &&
            any(!(layout.withinRow(cell, squaredSpeed) < Real(square(divergedSpeed)))))
            watchdog.report(layout.grid, cell);
    }
};

/// Changes the pressure along the search's direction, and the velocity with it. Summing the changes first
/// would round away the late and small ones, and leave their divergence.
struct StepPressure : Search {
    float* direction;
    float* residual;
    Components velocity;
    float* pressure; ///< May be null.
    Terms terms;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        if (progress->isDone != 0) return;
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        const bool isPlain = apertures.isPlain(index);
        if (!isPlain) apertures.expectLaterRow<Real>(index);
        const Real length = Real(progress->stepLength);
        const Real here = directionAt<Real>(index);
        Real rest = load<Real>(residual + index);
        layout.forEachAxis([&](int axis, int step) {
            Real inward = length * (directionAt<Real>(index - step) - here);
            Real outward = length * (here - directionAt<Real>(index + step));
            if (!isPlain) {
                inward = inward * load<Real>(apertures.faces[axis] + index);
                outward = outward * load<Real>(apertures.faces[axis] + index + step);
            }
            layout.store(velocity[axis], cell, load<Real>(velocity[axis] + index) + inward);
            rest = rest + (inward - outward);
        });
        layout.store(direction, cell, here);
        layout.store(residual, cell, rest);
        terms.add(0, layout, cell, rest * rest);
        if (pressure == nullptr) return;
        const Real drift = Real(lastDirection == nullptr ? progress->meanPressure : 0);
        layout.store(pressure, cell, load<Real>(pressure + index) + (length * here - drift));
    }
};

/// StepPressure for an outflow at the upper end of an axis, whose faces are no cell's own. One thread per
/// cell of the face.
struct StepUpperOutflow : Search {
    int axis;
    float* velocity;

    GF_KERNEL void operator()(Int3 at) const {
        if (progress->isDone != 0) return;
        const Layout& layout = apertures.layout;
        const int64_t face = layout.at(at + Int3::along(axis, layout.grid.size[axis]));
        velocity[face] += progress->stepLength * directionAt<float>(face - layout.stride(axis)) *
                          apertures.faces[axis][face];
    }
};

/// The flow through an outflow goes on as it comes, under the outflow's pressure in place of that within.
/// One thread per cell of the face.
struct ContinueOutflow {
    Apertures apertures;
    float* velocity;       ///< Across the face.
    const float* pressure; ///< May be null.
    int face;
    float outsidePressure;

    GF_KERNEL void operator()(Int3 at) const {
        const Layout& layout = apertures.layout;
        const int axis = face / 2;
        const bool isUpper = face % 2 == 1;
        const int64_t outward = isUpper ? layout.stride(axis) : -layout.stride(axis);
        const float sign = isUpper ? 1.0F : -1.0F;
        const int64_t cell = layout.at(at + Int3::along(axis, isUpper ? layout.grid.size[axis] - 1 : 0));
        const int64_t outer = isUpper ? cell + outward : cell;
        const int64_t inner = outer - outward;
        const float* aperture = apertures.faces[axis];
        float leaving = sign * velocity[inner];
        if (pressure != nullptr) {
            leaving += aperture[inner] * (pressure[cell] - pressure[cell - outward]);
            // What enters starts from rest, at the cost of half its squared speed in pressure. Otherwise a
            // draught could feed itself.
            if (leaving < 0) leaving /= 1 - leaving;
            leaving += aperture[outer] * (pressure[cell] - outsidePressure);
        }
        velocity[outer] = sign * leaving;
    }
};

} // namespace gf::staggered
