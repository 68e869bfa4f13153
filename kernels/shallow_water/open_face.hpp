// What lies beyond an open face of a shallow-water grid.
//
// Water that the caller puts at the face goes on beyond it, as a lake or a current into which waves leave.
// That lake gives back what it was given, and lends a little for the trough of a wave, but is no source.
// Without a lake, water runs down the terrain's slope at its normal depth, or falls over the edge if there is
// no slope.
#pragma once

#include "kernels/shallow_water/step.hpp"

namespace gf {

/// Water in the axes of a face.
struct FaceWater {
    float depth;
    float speed; ///< Outward.
    float sideways;

    [[nodiscard]] GF_KERNEL FaceWater mirrored() const { return {depth, -speed, sideways}; }
};

/// The bed at a cell of an open face.
struct Outlet {
    float slope; ///< Downward and outward, with the tilt of gravity.
    float manning;

    [[nodiscard]] GF_KERNEL bool hasNormalFlow() const { return slope > 0 && manning > 0; }

    /// The outward speed u at which friction balances the slope: n² u |(u, v)| = S h^(4/3) (Manning).
    [[nodiscard]] GF_KERNEL float normalSpeed(const FaceWater& water) const {
        constexpr float fastest = 1e4F; // m/s. It keeps the powers finite on a bed that is all but smooth.
        const float straight =
            min(sqrt(slope) * water.depth * inverseCubeRoot(water.depth) / manning, fastest);
        const float across = 0.5F * square(water.sideways);
        return square(straight) / sqrt(max(across + sqrt(square(across) + square(square(straight))), 1e-20F));
    }
};

/// Beyond one cell of an open face. Volumes are in depths of one cell.
struct Outside {
    float depth, speed; ///< Of the lake. Its depth is 0 if there is none.
    float volume;       ///< Of its part within the domain, in the row of cells that ends here.
    float loan;         ///< How much more it may give than it was given.
    float current;      ///< m²/s that it gives besides, because it was flowing inward from the start.
    Total surplus;      ///< What it was given, less what it gave.
    float slope;        ///< Of the terrain, downward and outward.

    [[nodiscard]] GF_KERNEL bool isSpent(float dryDepth) const { return surplus.sum + loan < dryDepth; }

    /// How far the ground falls from one ghost cell to the next, per cell size. Under a lake it is level.
    [[nodiscard]] GF_KERNEL float fall() const { return depth > 0 ? 0 : slope; }

    [[nodiscard]] GF_KERNEL FaceWater beside(const FaceWater& within, const Outlet& outlet,
                                             const ShallowGrid& shallow) const {
        const float gravity = shallow.gravity, celerity = sqrt(gravity * within.depth);
        if (within.speed > celerity) return within; // nothing from beyond gets in
        if (depth == 0 && outlet.hasNormalFlow()) {
            if (within.depth < shallow.dryDepth) return within;
            // The point of the rating curve, linearised, that has the Riemann invariant from within.
            const float normal = min(outlet.normalSpeed(within), celerity);
            const float deeper = max((within.speed - normal) / (celerity + 2 * normal / 3), -1.0F);
            return {within.depth * (1 + deeper), normal * (1 + 2 * deeper / 3), within.sideways};
        }
        // One Riemann invariant comes from within, and the other from the lake.
        const float change =
            max(0.25F * (within.speed - speed) + 0.5F * (sqrt(gravity * depth) - celerity), -celerity);
        const FaceWater water{max(within.depth + change * (2 * celerity + change) / gravity, 0.0F),
                              max(within.speed - 2 * change, min(speed, -(celerity + change))),
                              within.sideways};
        return water.speed < 0 && (depth == 0 || isSpent(shallow.dryDepth)) ? within.mirrored() : water;
    }

    /// After a step in which the cell gained so much through the face. Returns how much of that was not there
    /// to be given. `across` is the domain's length in m.
    [[nodiscard]] GF_KERNEL float update(float gain, const FaceWater& within, const Outlet& outlet,
                                         const ShallowGrid& shallow, float across) {
        if (depth == 0) return max(gain, 0.0F);
        const float step = shallow.clock->step, celerity = sqrt(shallow.gravity * depth);
        surplus.add(current * step / shallow.cellSize);
        const float excess = max(gain - max(surplus.sum + loan, 0.0F), 0.0F);
        surplus.add(excess - gain);

        // A lake with nothing left to give sinks with the water within, but more slowly than a wave passes.
        if (isSpent(shallow.dryDepth) && within.depth < depth)
            depth = mix(depth, within.depth, min(step * celerity / across, 1.0F));

        // A river that has flushed the lake, and is not far slower than its normal flow, takes its place. At
        // this share of the normal speed, the lake is 2.6 times as deep as the river would be.
        constexpr float riverSpeed = 0.2F;
        const bool isRiver = surplus.sum > volume && outlet.hasNormalFlow() &&
                             within.depth >= shallow.dryDepth &&
                             within.speed > riverSpeed * min(outlet.normalSpeed(within), celerity);
        if (isRiver || depth < shallow.dryDepth) depth = speed = 0;
        return excess;
    }
};

/// Sums over the row of cells that ends at a cell of a face, in fixed point.
struct RowSurvey {
    int64_t volume;
    int64_t missing;      ///< What it lacks of the depth at the face, or of the level there if that is less.
    int64_t depthChanges; ///< How far the depths of its wet cells are from that at the face.
    int64_t levelChanges; ///< Likewise.
};

/// One thread per cell along the face. Each rank adds its own cells.
struct SurveyRows {
    ShallowGrid shallow;
    int face;
    float tilt;                   ///< Of gravity, as a slope downward and outward.
    const float *floors, *depths; ///< Along the face.
    RowSurvey* surveys;

    GF_KERNEL void operator()(int64_t along) const {
        const int axis = face / 2, last = shallow.grid.size[axis] - 1;
        RowSurvey sum{};
        for (int inward = 0; inward <= last; ++inward) {
            const Int3 cell = Int3::along(1 - axis, static_cast<int>(along)) +
                              Int3::along(axis, face % 2 == 0 ? inward : last - inward);
            if (!shallow.grid.owns(cell)) continue;
            const int64_t index = shallow.indexOf(cell);
            const float depth = shallow.depthAt(index);
            const float ledge =
                (shallow.floor[index] - floors[along]) + tilt * shallow.cellSize * float(inward);
            sum.volume += toFixedPoint(depth);
            sum.missing += toFixedPoint(max(depths[along] - max(ledge, 0.0F) - depth, 0.0F));
            if (depth < shallow.dryDepth) continue;
            sum.depthChanges += toFixedPoint(abs(depth - depths[along]));
            sum.levelChanges += toFixedPoint(abs(depth - depths[along] + ledge));
        }
        surveys[along] = sum;
    }
};

} // namespace gf
