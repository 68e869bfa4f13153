// Surfaces that fields define: a level of a volume, or a height over a plane.
#pragma once

#include "kernels/render/blocks.hpp"
#include "kernels/render/volume.hpp"

namespace gf::render {

/// Where a ray passes into or out of a Surface. The normal points out.
struct Crossing : Meeting {
    bool isSide = false; ///< Where the box cuts it.
};

/// Encloses all within a box where the field is above `level`, or for heights all that is below them.
struct Surface {
    Volume field;
    Volume smooth; ///< For normals.
    float level;
    bool isHeight;
    Bounds<float> box;
    Blocks blocks;

    [[nodiscard]] GF_KERNEL bool exists() const { return field.exists(); }

    /// Positive inside.
    [[nodiscard]] GF_KERNEL float excessAt(Float3 point) const {
        return field(point) - (isHeight ? point.z : level);
    }

    [[nodiscard]] GF_KERNEL bool contains(Float3 point) const {
        return exists() && clamp(point, box.low, box.high) == point && excessAt(point) > 0;
    }

    [[nodiscard]] GF_KERNEL Float3 normalAt(Float3 point) const {
        return unit(Float3{0, 0, isHeight ? 1.0F : 0.0F} - smooth.gradientAt(point));
    }

    /// The first crossing within `reach`, for a ray that starts on the side that `isInside` says.
    [[nodiscard]] GF_SHARED Crossing cross(const Ray& ray, float reach, bool isInside) const {
        March march{ray.within(box, reach)};
        if (march.span.isEmpty()) return isInside ? side(ray, 0) : Crossing{};
        if (!isInside && march.span.from > 0 && excessAt(ray.at(march.span.from)) > 0)
            return side(ray, march.span.from);
        while (march.advance(ray, blocks)) {
            if ((excessAt(ray.at(march.distanceOf(march.index))) > 0) == isInside) continue;
            Crossing crossing;
            crossing.distance =
                rootIn(ray, {march.distanceOf(march.index - 1), march.distanceOf(march.index)});
            crossing.normal = normalAt(ray.at(crossing.distance));
            return crossing;
        }
        return isInside && march.span.to < reach ? side(ray, march.span.to) : Crossing{};
    }

    [[nodiscard]] GF_KERNEL Crossing side(const Ray& ray, float distance) const {
        Crossing crossing;
        crossing.distance = distance;
        crossing.normal = sideNormal(box, ray.at(distance));
        crossing.isSide = true;
        return crossing;
    }

    /// By false position.
    [[nodiscard]] GF_KERNEL float rootIn(const Ray& ray, Span span) const {
        float first = excessAt(ray.at(span.from)), last = excessAt(ray.at(span.to));
        const auto guess = [&] { return mix(span.from, span.to, clamp(first / (first - last), 0.0F, 1.0F)); };
        GF_NO_UNROLL
        for (int round = 0; round < 2; ++round) {
            const float distance = guess(), excess = excessAt(ray.at(distance));
            if ((excess > 0) == (first > 0)) {
                span.from = distance;
                first = excess;
            } else {
                span.to = distance;
                last = excess;
            }
        }
        return guess();
    }
};

/// Marks the blocks that are within a step of a surface or, with `marksInside`, of anything that it encloses.
/// One thread per block, or per column of blocks for heights.
struct MarkSurface {
    Surface surface;
    bool marksInside;

    GF_KERNEL void operator()(Int3 block) const {
        const Volume& field = surface.field;
        const Blocks& blocks = surface.blocks;
        const Bounds<float> bounds = blocks.boundsOf(block);
        const auto texelBelow = [&](Float3 point) {
            return clamp(point - Float3::all(0.5F), Float3{}, (field.size - Int3::all(1)).as<float>())
                .as<int>();
        };
        const Int3 first = texelBelow(bounds.low - Float3::all(March::step));
        const Int3 last = texelBelow(bounds.high + Float3::all(March::step + 1));
        float low = nowhere, high = -nowhere;
        for (int z = first.z; z <= last.z; ++z) {
            for (int y = first.y; y <= last.y; ++y) {
                const float* row = &field[{0, y, z}];
                for (int x = first.x; x <= last.x; ++x) {
                    low = min(row[x], low);
                    high = max(row[x], high);
                }
            }
        }
        const auto mark = [&](float lowLevel, float highLevel) {
            blocks[block] = high > lowLevel && (marksInside || low <= highLevel) ? 0 : Blocks::longestLeap;
        };
        if (!surface.isHeight) return mark(surface.level, surface.level);
        for (; block.z < blocks.size.z; ++block.z)
            mark(blocks.boundsOf(block).low.z - March::step, blocks.boundsOf(block).high.z + March::step);
    }
};

} // namespace gf::render
