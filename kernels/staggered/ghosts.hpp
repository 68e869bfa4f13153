// What the faces of the domain do to an array, by way of its ghosts.
#pragma once

#include "kernels/staggered/layout.hpp"

namespace gf::staggered {

/// ghost = factor * (the nearest element within) + offset. By default it is a copy.
struct GhostRule {
    float factor = 1;
    float offset = 0;
    bool isParabolic = false; ///< Then the offset is that in the middle of the face.
    bool isLeftAlone = false;

    /// The value half way between the ghost and its neighbour.
    static GhostRule midway(float value) { return {-1, 2 * value}; }
    static GhostRule exactly(float value) { return {0, value}; }
};

/// Fills the ghosts at both ends of one axis. One call per element of extent(). That includes the ghosts of
/// earlier axes, so edges and corners follow.
struct FillGhosts {
    Layout layout;
    float* values;
    int axis;
    int facesAxis; ///< That the array is on. If it is `axis`, the rules set the first and last face.
    int depth;
    GhostRule low, high;

    [[nodiscard]] GF_KERNEL Int3 start() const { return {axis > 0 ? -depth : 0, axis > 1 ? -depth : 0, 0}; }

    /// Along x there is one element to a row, so there the rows are laid along the extent's x.
    [[nodiscard]] GF_KERNEL Int3 extent() const {
        Int3 count = layout.grid.size - 2 * start();
        if (facesAxis > axis) count += Int3::along(facesAxis);
        count.set(axis, 1);
        return axis == 0 ? Int3{count.y, count.z, 1} : count;
    }

    template <class Real>
    GF_KERNEL void operator()(Int3 offset, Pack<Real> /*pack*/) const {
        const int count = extent().x - offset.x;
        if (axis != 0) return fill<Real>(start() + offset, count);
        for (int row = 0; row < min(count, int{Pack<Real>::width}); ++row)
            fill<float>({0, offset.x + row, offset.y}, 1);
    }

private:
    template <class Real>
    GF_KERNEL void fill(Int3 cell, int count) const {
        const int size = layout.grid.size[axis];
        const int64_t step = layout.stride(axis);
        float* first = values + layout.at(cell);
        const auto put = [&](int index, Real value) {
            RowPack<Real>::store(first + index * step, value, count);
        };
        if (layout.grid.isPeriodic(axis)) {
            for (int layer = 0; layer < depth; ++layer) {
                put(-1 - layer, load<Real>(first + max(size - 1 - layer, 0) * step));
                put(size + layer, load<Real>(first + min(layer, size - 1) * step));
            }
            return;
        }
        const int firstWithin = facesAxis == axis ? 1 : 0;
        const Real below = apply<Real>(low, cell, first + firstWithin * step);
        const Real above = apply<Real>(high, cell, first + (size - 1) * step);
        for (int layer = 0; layer < depth; ++layer) {
            if (!low.isLeftAlone) put(firstWithin - 1 - layer, below);
            if (!high.isLeftAlone) put(size + layer, above);
        }
    }

    template <class Real>
    [[nodiscard]] GF_KERNEL Real apply(const GhostRule& rule, Int3 cell, const float* nearest) const {
        Real offset = Real(rule.offset);
        if (rule.isParabolic)
            layout.forEachAxis([&](int other, int) {
                if (other == axis || layout.grid.isPeriodic(other)) return;
                const Real across =
                    (Layout::coordinate<Real>(cell, other) + Real(other == facesAxis ? 0 : 0.5F)) *
                    Real(1 / float(layout.grid.size[other]));
                offset = offset * Real(4) * across * (Real(1) - across);
            });
        if (rule.factor == 0) return offset;
        return offset + Real(rule.factor) * load<Real>(nearest);
    }
};

} // namespace gf::staggered
