// The parts of a multigrid cycle for laplacian(x) + b = 0. A coarse cell is made of up to two fine ones along
// each axis. Unless said otherwise, there is one call per cell.
#pragma once

#include "kernels/staggered/apertures.hpp"
#include "kernels/staggered/sums.hpp"

namespace gf::staggered {

/// What turns a sum over fine cells or faces into the coarse grid's own units.
GF_KERNEL float coarseningScale(const Grid& grid) { return grid.dimensions == 2 ? 1.0F : 0.5F; }

/// Two weighted Jacobi sweeps from zero, in one pass.
struct RelaxFromZero {
    Gate gate;
    Apertures apertures;
    const float* source;
    float* result;
    float firstWeight, secondWeight;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        if (gate.isShut()) return;
        const int64_t index = apertures.layout.at(cell);
        const float* b = source + index;
        Real inverseSum = Real(apertures.plainInverseSum());
        Real spread;
        if (apertures.isPlain(index)) {
            spread = inverseSum * apertures.layout.laplacian<Real>(b);
        } else {
            const float* inverseSums = apertures.inverseSum + index;
            inverseSum = load<Real>(inverseSums);
            spread = apertures.weighNeighbours<Real>(
                index, [&](int step) { return load<Real>(inverseSums + step) * load<Real>(b + step); });
        }
        apertures.layout.store(result, cell,
                               inverseSum * (Real(firstWeight + secondWeight) * load<Real>(b) +
                                             Real(firstWeight * secondWeight) * spread));
    }
};

/// One weighted Jacobi sweep.
struct Relax {
    Gate gate;
    Apertures apertures;
    const float* source;
    const float* guess;
    float* result;
    float weight;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        if (gate.isShut()) return;
        const int64_t index = apertures.layout.at(cell);
        const Real b = load<Real>(source + index);
        const Real inverseSum = apertures.isPlain(index) ? Real(apertures.plainInverseSum())
                                                         : load<Real>(apertures.inverseSum + index);
        const Real x = load<Real>(guess + index) +
                       Real(weight) * inverseSum * (b + apertures.laplacian<Real>(guess, index));
        apertures.layout.store(result, cell, x);
    }
};

/// Makes the residual the coarse grid's source. One call per coarse cell.
struct RestrictResidual {
    Gate gate;
    Apertures fine;
    const float* source;
    const float* guess;
    Layout coarse;
    float* coarseSource;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        if (gate.isShut()) return;
        const Int3 first = 2 * cell;
        const Int3 count = coarse.isInner ? Int3{2, 2, coarse.grid.dimensions - 1}
                                          : min(Int3::all(2), fine.layout.grid.size - first);
        Real left = emptySum<Real>(), right = emptySum<Real>();
        for (int z = 0; z < count.z; ++z) {
            for (int y = 0; y < count.y; ++y) {
                left = left + residual<Real>(first + Int3{0, y, z});
                if (coarse.isInner || first.x + Pack<Real>::width < fine.layout.grid.size.x)
                    right = right + residual<Real>(first + Int3{Pack<Real>::width, y, z});
            }
        }
        coarse.store(coarseSource, cell,
                     Real(coarseningScale(coarse.grid)) * RowPack<Real>::addPairs(left, right));
    }

    // For backends/rows.hpp.
    [[nodiscard]] GF_KERNEL bool isInner(Int3 cell) const {
        bool all = 2 * (cell.x + widestPack) <= fine.layout.grid.size.x;
        for (int child = 0; child < 1 << coarse.grid.dimensions; ++child)
            all &= fine.isPlain(
                fine.layout.at(2 * cell + Int3{(child & 1) * widestPack, child >> 1 & 1, child >> 2}));
        return all;
    }
    template <class Visit>
    GF_KERNEL void forEachLayout(const Visit& visit) {
        visit(fine.layout), visit(coarse);
    }

private:
    template <class Real>
    [[nodiscard]] GF_KERNEL Real residual(Int3 cell) const {
        const int64_t index = fine.layout.at(cell);
        return fine.layout.withinRow(cell, load<Real>(source + index) + fine.laplacian<Real>(guess, index));
    }
};

/// Adds the coarse grid's correction, with the slope that it has through each cell's nearest faces. So it is
/// linear in open fluid, and does not reach through walls.
struct AddCorrection {
    Gate gate;
    Layout fine;
    float* guess;
    Apertures coarse;
    const float* correction; ///< With ghosts.

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        if (gate.isShut()) return;
        const int64_t parent = coarse.layout.at({cell.x >> 1, cell.y >> 1, cell.z >> 1});
        const bool isPlain = coarse.isPlain(parent);
        const Real own = RowPack<Real>::loadTwice(correction + parent);
        Real rises = emptySum<Real>();
        coarse.layout.forEachAxis([&](int axis, int step) {
            const auto onOwnSide = [&](const float* lower, int toUpper) {
                if (axis == 0) return RowPack<Real>::loadInTurn(lower, toUpper, cell.x);
                return RowPack<Real>::loadTwice(lower + (cell[axis] & 1) * toUpper);
            };
            Real rise = onOwnSide(correction + parent - step, 2 * step) - own;
            if (!isPlain) {
                const Real end = Real(fine.grid.size[axis] & ~1); // a cell beyond is all of its coarse one
                rise = select(Layout::coordinate<Real>(cell, axis) < end,
                              rise * onOwnSide(coarse.faces[axis] + parent, step), Real(0));
            }
            rises = rises + rise;
        });
        fine.store(guess, cell, load<Real>(guess + fine.at(cell)) + own + Real(0.25) * rises);
    }

    // For backends/rows.hpp.
    [[nodiscard]] GF_KERNEL bool isInner(Int3 cell) const {
        return coarse.isPlain(coarse.layout.at({cell.x >> 1, cell.y >> 1, cell.z >> 1}));
    }
    template <class Visit>
    GF_KERNEL void forEachLayout(const Visit& visit) {
        visit(fine), visit(coarse.layout);
    }
};

/// A coarse face has the open area of its fine ones, over the true distance between its cells: the last cell
/// along an axis may be far thinner than the others. One call per coarse cell, and per ghost above them.
struct CoarsenApertures {
    Apertures fine, coarse;
    Int3 finestSize;
    int fineWidth; ///< In cells of the finest grid.

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Int3 fineSize = fine.layout.grid.size;
        const Grid& grid = coarse.layout.grid;
        GF_NO_UNROLL
        for (int axis = 0; axis < grid.dimensions; ++axis) {
            Int3 first = 2 * cell;
            Int3 end = min(first + Int3::all(2), fineSize);
            if (axis > 0) first.set(axis, min(first[axis], fineSize[axis]));
            end.set(axis, first[axis] + 1);
            Real area = Real(0);
            for (int z = first.z; z < end.z; ++z)
                for (int y = first.y; y < end.y; ++y) area = area + areaInRow<Real>({first.x, y, z}, axis);

            const Real face = Layout::coordinate<Real>(cell, axis);
            const Real nearness =
                spanAround(min(face + face, Real(fineSize[axis])), fineSize[axis], fineWidth, axis) /
                spanAround(min(face, Real(grid.size[axis])), grid.size[axis], 2 * fineWidth, axis);
            const bool joinsCellToItself = grid.isPeriodic(axis) && grid.size[axis] == 1;
            RowPack<Real>::store(coarse.faces[axis] + coarse.layout.at(cell),
                                 Real(joinsCellToItself ? 0 : coarseningScale(grid)) * area * nearness,
                                 grid.size.x + 1 - cell.x);
        }
    }

private:
    /// For each coarse lane, the sum of its fine faces in the row that starts at `first`.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real areaInRow(Int3 first, int axis) const {
        const float* row = fine.faces[axis] + fine.layout.at({0, first.y, first.z});
        const int size = fine.layout.grid.size.x;
        const auto packAt = [&](int x) {
            const Real values = fine.layout.withinRow({x, 0, 0}, load<Real>(row + x));
            const Real half = Real(0.5) * Layout::coordinate<Real>({x, 0, 0}, 0);
            return axis == 0 ? select(floor(half) < half, Real(0), values)
                             : values; // odd ones are within a cell
        };
        const Real sum = RowPack<Real>::addPairs(packAt(first.x), packAt(first.x + Pack<Real>::width));
        const auto isWithin = Real(2) * Layout::coordinate<Real>(first / 2, 0) < Real(size);
        return axis == 0 ? select(isWithin, sum, Real(row[size])) : sum;
    }

    /// The widths of the cells on both sides of a face.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real spanAround(Real face, int size, int width, int axis) const {
        const int whole = finestSize[axis];
        const Real span =
            min((face + Real(1)) * Real(width), Real(whole)) - max((face - Real(1)) * Real(width), Real(0));
        if (!fine.layout.grid.isPeriodic(axis)) return span;
        const Real acrossEnds = Real(min(width, whole) + whole - (size - 1) * width);
        return select(face < Real(0.5) || face > Real(size - 1), acrossEnds, span);
    }
};

} // namespace gf::staggered
