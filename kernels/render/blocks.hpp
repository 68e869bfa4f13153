// Skipping empty space. A grid of blocks says how far each is from the nearest that holds anything, so a ray
// may leap out of the whole cube around it (Cohen and Sheffer's proximity clouds, 1994).
#pragma once

#include "kernels/fields/flow.hpp"
#include "kernels/render/ray.hpp"

namespace gf::render {

struct Blocks {
    static constexpr int longestLeap = 12;

    uint8_t* clearances; ///< In blocks, along the axis that is farthest. 0 in one that holds something.
    Int3 size;
    Float3 origin;
    float width;

    [[nodiscard]] GF_KERNEL uint8_t& operator[](Int3 block) const {
        return clearances[linearIndex(block, size)];
    }

    [[nodiscard]] GF_KERNEL Int3 around(Float3 point) const {
        return clamp((1 / width) * (point - origin), Float3{}, (size - Int3::all(1)).as<float>()).as<int>();
    }

    [[nodiscard]] GF_KERNEL Bounds<float> boundsOf(Int3 block) const {
        return {origin + width * block.as<float>(), origin + width * (block + Int3::all(1)).as<float>()};
    }

    /// Where a ray leaves the empty space around a block, or the block itself if that holds something.
    [[nodiscard]] GF_KERNEL float exit(const Ray& ray, Int3 block) const {
        const float half = width * max(float((*this)[block]) - 0.5F, 0.5F);
        const Float3 middle = origin + width * centreOf(block);
        const Float3 leaves = (middle - ray.origin) * ray.inverse + half * abs(ray.inverse);
        return min(leaves.x, min(leaves.y, leaves.z));
    }
};

/// One of three passes that turn marks (0 or longestLeap) into clearances. One thread per block.
struct SpreadClearance {
    Blocks from, to;
    int axis;

    GF_KERNEL void operator()(Int3 block) const {
        int clearance = from[block];
        for (int distance = 1; distance < clearance; ++distance) {
            const Int3 offset = Int3::along(axis, distance);
            if (block[axis] >= distance) clearance = min(clearance, max<int>(from[block - offset], distance));
            if (block[axis] + distance < from.size[axis])
                clearance = min(clearance, max<int>(from[block + offset], distance));
        }
        to[block] = uint8_t(clearance);
    }
};

/// Points at even steps along a span, the last at its end. Leaps pass over some and move none, so a picture
/// does not depend on them.
struct March {
    static constexpr float step = 0.7F;

    Span span;
    int index = 0;
    int last = pointBefore(span.to) + 1;

    [[nodiscard]] GF_KERNEL int pointBefore(float distance) const {
        return int(clamp((distance - span.from) * (1 / step), 0.0F, 1e6F));
    }

    [[nodiscard]] GF_KERNEL float distanceOf(int point) const {
        return min(span.from + step * float(point), span.to);
    }

    /// Goes to the next point that is not in empty space. Returns whether there is one.
    GF_KERNEL bool advance(const Ray& ray, const Blocks& blocks) {

        while (++index <= last) {
            if (blocks.clearances == nullptr) return true;
            const Int3 block = blocks.around(ray.at(distanceOf(index)));
            if (blocks[block] == 0) return true;
            index = max(index, pointBefore(blocks.exit(ray, block)));
        }
        return false;
    }
};

} // namespace gf::render
