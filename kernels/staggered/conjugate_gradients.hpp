// Flexible conjugate gradients (Notay 2000), which allow a preconditioner that is not symmetric. Every
// decision is taken on the back end, so that the host need not wait. Unless said otherwise, there is one call
// per cell.
#pragma once

#include "kernels/staggered/apertures.hpp"
#include "kernels/staggered/sums.hpp"

namespace gf::staggered {

/// How far a solve has come. Residuals are sums of squares.
struct Progress {
    float meanSource, meanPressure; ///< Of a domain without outflows, where neither has any effect.
    float unaided;                  ///< The residual that there would be without any pressure.
    float target, residual;
    float curvature; ///< Along the last direction.
    float memory;    ///< How much of the last direction the next one keeps.
    float stepLength;
    int cycles;
    int isDone;
};

/// The sums that MeasureDivergence leaves for Decision::begin and Decision::measure.
enum FirstSums { sourceSum, openCells, unaidedSquares, speedSquares, pressureSum };

/// Those that MeasureProposal leaves for Decision::step.
enum StepSums { alongResidual, ownCurvature, mixedCurvature };

enum class Decision { begin, start, step, check, measure };

/// One thread.
struct Decide {
    Decision decision;
    Progress* progress;
    Totals totals;
    float tolerance;
    float perCell; ///< One over their number, or 0 if an outflow anchors the pressure.

    GF_KERNEL void operator()(int64_t /*index*/) const {
        Progress& now = *progress;
        if (decision == Decision::begin) return begin(now);
        if (decision == Decision::measure) now.residual = totals[unaidedSquares];
        if (now.isDone != 0) return;
        if (decision == Decision::step) step(now);
        if (decision == Decision::check) now.isDone = totals[0] > now.target ? 0 : 1;
        if (decision == Decision::start) {
            now.target = max(now.target, square(10 * rounding) * totals[0]);
            now.isDone =
                totals[0] > 0 ? 0 : 1; // one cycle is always taken, or the pressure would come in jerks
        }
    }

private:
    /// No divergence is smaller than this share of the speed, in FP32.
    static constexpr float rounding = 1e-7F;

    GF_KERNEL void begin(Progress& now) const {
        now = {};
        if (perCell > 0) now.meanSource = totals[sourceSum] / max(totals[openCells], 1.0F);
        now.meanPressure = perCell * totals[pressureSum];
        now.unaided = totals[unaidedSquares];
        now.target = max(square(tolerance) * now.unaided, square(rounding) * totals[speedSquares]);
    }

    GF_KERNEL void step(Progress& now) const {
        const float mixed = totals[mixedCurvature];
        now.memory = now.cycles > 0 ? -mixed / now.curvature : 0;
        now.curvature = totals[ownCurvature] + now.memory * mixed;
        now.stepLength = totals[alongResidual] / now.curvature;
        now.isDone = now.curvature > 0 ? 0 : 1;
        now.cycles += 1 - now.isDone;
    }
};

/// Leaves a source that has a solution, and the squares of it.
struct RemoveMeanSource {
    const Progress* progress;
    Apertures apertures;
    float* source;
    Terms terms;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const int64_t index = apertures.layout.at(cell);
        Real mean = Real(progress->meanSource);
        if (!apertures.isPlain(index)) mean = select(apertures.isOpen<Real>(index), mean, Real(0));
        const Real rest = load<Real>(source + index) - mean;
        if (progress->meanSource != 0) apertures.layout.store(source, cell, rest);
        terms.add(0, apertures.layout, cell, rest * rest);
    }
};

/// The preconditioner proposes a direction, to which part of the last one is added.
struct Search {
    const Progress* progress;
    Apertures apertures;
    const float* proposal;      ///< With ghosts.
    const float* lastDirection; ///< Likewise. Null in the first cycle.

    template <class Real>
    [[nodiscard]] GF_KERNEL Real directionAt(int64_t index) const {
        const Real proposed = load<Real>(proposal + index);
        return lastDirection != nullptr
                   ? proposed + Real(progress->memory) * load<Real>(lastDirection + index)
                   : proposed;
    }
};

struct MeasureProposal : Search {
    const float* residual;
    Terms terms;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        if (progress->isDone != 0) return;
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        const Real proposed = load<Real>(proposal + index);
        const Real bend = -apertures.laplacian<Real>(proposal, index);
        terms.add(alongResidual, layout, cell, proposed * load<Real>(residual + index));
        terms.add(ownCurvature, layout, cell, proposed * bend);
        if (lastDirection != nullptr)
            terms.add(mixedCurvature, layout, cell, load<Real>(lastDirection + index) * bend);
    }
};

} // namespace gf::staggered
