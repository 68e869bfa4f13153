// Writing a velocity or a pressure into liquid that goes on flowing.
//
// Populations also hold the viscous stress. Without it, the step after each write would be one of very thick
// liquid. So a cell keeps its stress as far as its velocity stays, and otherwise takes that of the new field.
#pragma once

#include "kernels/fields/flow.hpp"
#include "kernels/free_surface/populations.hpp"

namespace gf {

/// The fields of the flow that the caller has written since the last step. Gas cells hold them too, for a
/// fill that is written afterwards.
struct WrittenFlow {
    bool velocity, pressure;

    /// The given moments, with those that were written into the cell in their place.
    template <class Store>
    [[nodiscard]] GF_KERNEL Moments<float> over(Moments<float> given, const Store& store, Int3 cell) const {
        if (!velocity && !pressure) return given;
        const Moments<float> held = momentsAt(store, cell);
        return {velocity ? held.velocity : given.velocity,
                pressure ? held.excessDensity : given.excessDensity};
    }
};

struct WrittenVelocity {
    Float3 velocity; ///< Exactly zero where there is no liquid.
    float newStress; ///< The share of its stress that the cell has given up.
};

/// One thread per cell of the flow's box.
template <class Store>
struct WriteLiquidFlow {
    /// A velocity that changes by this share of itself is another flow's.
    static constexpr float forgettingChange = 0.25F;

    Store store;
    Cells cells;
    Float3 force;
    FlowBox flow;
    WrittenFlow now, earlier;
    bool goesOn;              ///< Otherwise the flow starts afresh.
    WrittenVelocity* written; ///< If `now` has the velocity.

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = flow.box.first + offset;
        const int64_t index = cells.indexOf(cell);
        const Float3 velocity = flow.at(cell).velocity;
        const Moments<float> given{velocity + 0.5F * force, 3 * flow.at(cell).pressure};
        float kept = 0;
        if (cells.isWet(cell)) {
            const Moments<float> m = momentsAt(store, cell);
            const float change = length(given.velocity - m.velocity) / max(length(velocity), 1e-20F);
            if (goesOn) kept = now.velocity ? max(1 - change / forgettingChange, 0.0F) : 1;
            setMoments(store, cell, m, given, kept);
        } else if (cells.types[index] == CellType::solid) {
            return;
        } else if (now.velocity) {
            setEquilibrium(store, cell, WrittenFlow{false, earlier.pressure}.over(given, store, cell));
        } else if (now.pressure) {
            const Moments<float> m = WrittenFlow{earlier.velocity, earlier.velocity}.over(given, store, cell);
            setMoments(store, cell, m, {m.velocity, given.excessDensity}, earlier.velocity ? 1 : 0);
        }
        if (now.velocity) written[index] = {velocity, 1 - kept};
    }
};

/// Adds the stress that a written velocity's rate of strain leaves after a collision. One thread per cell.
template <class Store>
struct StressLiquid {
    Store store;
    Cells cells;
    const WrittenVelocity* written;
    float relaxationTime;

    GF_KERNEL void operator()(Int3 cell) const {
        const WrittenVelocity own = written[cells.indexOf(cell)];
        if (own.newStress == 0 || own.velocity == Float3{}) return;
        const Matrix<float> gradient{derivative(cell, 0, own.velocity), derivative(cell, 1, own.velocity),
                                     derivative(cell, 2, own.velocity)};
        const float mean = gradient.trace() / Store::Set::dimensions;
        const float scale = 3 * (1 - relaxationTime) * own.newStress;
        const typename Store::Cell slots{store, cell};
        Store::Set::forEach([&]<class D>(D link) {
            const Float3 c{D::x, D::y, D::z};
            slots.setSent(link, slots.sent(link) +
                                    float(D::weight) * scale * (dot(c, gradient * c) - mean * dot(c, c)));
        });
    }

private:
    /// Central, or one-sided where the liquid ends.
    [[nodiscard]] GF_SHARED Float3 derivative(Int3 cell, int axis, Float3 own) const {
        Float3 sum{};
        float sides = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            const Int3 step = Int3::along(axis, sign);
            const Float3 other = written[cells.neighbour(cell, step)].velocity;
            if (cells.grid.leaves(cell, step) || other == Float3{}) continue;
            sum += float(sign) * (other - own);
            ++sides;
        }
        return sum / max(sides, 1.0F);
    }
};

} // namespace gf
