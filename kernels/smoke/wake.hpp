// The wake of a body that passes over cells between one step and the next, and so is never seen in them.
#pragma once

#include "kernels/staggered/solids.hpp"

namespace gf::staggered {

/// Drags the fluid that a body has passed through in this step, and loads the body with that. One thread per
/// cell.
struct LeaveWake {
    /// A drag of C ρ A U² / 2 leaves the fluid in the body's path with C / 2 of its velocity. Bluff bodies
    /// have a C of about 1.
    static constexpr float wakeShare = 0.5F;

    Layout layout;
    BodyFrame bodies;
    int body;
    float radius; ///< Of a ball around its centre that holds it.
    float speed;  ///< A bound on that of its surface.
    Components velocity;
    uint32_t* hasPassed; ///< Raised if it has covered a face that was open when the step began.

    GF_KERNEL void operator()(Int3 cell) const {
        const Placement& placement = bodies.placements[body];
        const Float3 toCell = bodies.arm<float>(body, cell);
        if (length(toCell) > radius + 1 + length(placement.velocity)) return;
        GF_NO_UNROLL
        for (int axis = 0; axis < layout.grid.dimensions; ++axis) {
            const Float3 arm = toCell - Float3::along(axis, 0.5F);
            const Passage passage = passageOver(arm);
            const float before = fractionEarlier(bodies, body, armEarlier(bodies, body, arm, 1), 1);
            if (passage.fraction - before > 0.5F) raiseAtomically(*hasPassed, 1);
            const float missed = passage.fraction - max(before, fractionEarlier(bodies, body, arm, 0));
            if (!(missed > 0) || (cell[axis] == 0 && !layout.grid.isPeriodic(axis))) continue;

            float& fluid = velocity[axis][layout.at(cell)];
            const Float3 wall = placement.velocity + cross(placement.spin, passage.arm);
            const float gain = wakeShare * bodies.colliders[body].solidity * missed * (wall[axis] - fluid);
            fluid += gain;
            const Float3 force = Float3::along(axis, -gain);
            bodies.impulses.add<true>(body, (cell.x + cell.y) % bodies.impulses.stripes, force,
                                      cross(passage.arm, force));
        }
    }

private:
    /// When the body covered most of a point's cell.
    struct Passage {
        float fraction;
        Float3 arm;
    };

    /// Looks back over the step: by a cell of the surface's travel at a time, and in strides while the body
    /// is far away.
    [[nodiscard]] GF_KERNEL Passage passageOver(Float3 arm) const {
        constexpr int mostLooks = 1024;
        const float pace = length(bodies.placements[body].velocity);
        Passage most{};
        float ago = 0;
        for (int look = 0; look < mostLooks && ago < 1 && most.fraction < 1; ++look) {
            const Float3 then = armEarlier(bodies, body, arm, ago);
            const float gap = length(then) - radius;
            const float fraction = gap > 1 ? 0 : fractionEarlier(bodies, body, then, ago);
            if (fraction > most.fraction) most = {fraction, then};
            ago += gap > 1 ? gap / max(pace, 1.0F) : 1 / speed;
        }
        return most;
    }
};

} // namespace gf::staggered
