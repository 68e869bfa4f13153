// Fields as the renderer holds them, and the kernels that prepare them.
#pragma once

#include "kernels/fields/flow.hpp"
#include "kernels/geometry/shape.hpp"
#include "kernels/render/ray.hpp"

namespace gf::render {

/// Values at the centres of cubic texels, x fastest. Beyond the outermost, those hold.
struct Volume {
    float* values; ///< Null if there is none.
    Int3 size;
    int components = 1;
    float texelsPerCell = 1;

    [[nodiscard]] GF_KERNEL bool exists() const { return values != nullptr; }

    [[nodiscard]] GF_KERNEL float& operator[](Int3 texel) const {
        return values[components * linearIndex(texel, size)];
    }
    [[nodiscard]] GF_KERNEL float nearest(Int3 texel) const {
        return (*this)[clamp(texel, Int3{}, size - Int3::all(1))];
    }

    [[nodiscard]] GF_KERNEL Volume component(int index) const {
        return {values + index, size, components, texelsPerCell};
    }

    [[nodiscard]] GF_KERNEL float operator()(Float3 point) const {
        const Int3 last = size - Int3::all(1);
        const Float3 place = clamp(texelsPerCell * point - Float3::all(0.5F), Float3{}, last.as<float>());
        const Int3 texel = place.as<int>();
        const Float3 part = place - texel.as<float>();
        const int64_t right = texel.x < last.x ? components : 0;
        const int64_t above = texel.y < last.y ? int64_t{components} * size.x : 0;
        const auto inPlane = [&](const float* first) {
            return mix(mix(first[0], first[right], part.x), mix(first[above], first[above + right], part.x),
                       part.y);
        };
        const float* first = &(*this)[texel];
        if (texel.z == last.z) return inPlane(first);
        return mix(inPlane(first), inPlane(first + int64_t{components} * size.x * size.y), part.z);
    }

    [[nodiscard]] GF_SHARED Float3 vectorAt(Float3 point) const {
        return {component(0)(point), component(1)(point), component(2)(point)};
    }

    /// Per cell, from values a texel apart.
    [[nodiscard]] GF_SHARED Float3 gradientAt(Float3 point) const {
        Float3 gradient{};
        const int axes = size.z > 1 ? 3 : 2;
        GF_NO_UNROLL
        for (int axis = 0; axis < axes; ++axis) {
            const Float3 half = Float3::along(axis, 0.5F / texelsPerCell);
            gradient.set(axis, texelsPerCell * ((*this)(point + half) - (*this)(point - half)));
        }
        return gradient;
    }
};

/// A binomial filter along one axis. One thread per run of texels along x, which the CPU vectorises; all
/// below have one per texel, unless they say otherwise.
struct Blur {
    Volume from, to;
    int axis;
    int run; ///< 1, or a whole row.

    GF_KERNEL void operator()(Int3 first) const {
        const int64_t stride = linearIndex(Int3::along(axis), from.size);
        const int length = from.size[axis];
        const float* values = &from[first];
        float* blurred = &to[first];
        const auto blur = [&](int start, int end, int place) {
            const int64_t before = place > 0 ? stride : 0, after = place + 1 < length ? stride : 0;
            for (int64_t x = start; x < end; ++x)
                blurred[x] = 0.5F * values[x] + 0.25F * (values[x - before] + values[x + after]);
        };
        if (axis != 0 || run == 1) return blur(0, run, first[axis]);
        blur(0, 1, 0);
        blur(1, run - 1, 1);
        blur(run - 1, run, run - 1);
    }
};

/// Gives covered cells the mean fill of the open ones near them, so that a liquid's surface runs into an
/// obstacle and leaves no film of air on it.
struct ExtendIntoSolids {
    static constexpr float covered = 0.25F;
    static constexpr int reach = 2;

    Volume fill, solid;

    GF_KERNEL void operator()(Int3 cell) const {
        if (solid[cell] < covered) return;
        const Int3 first = max(cell - Int3::all(reach), Int3{}),
                   last = min(cell + Int3::all(reach), fill.size - Int3::all(1));
        float sum = 0, weights = 0;
        for (int z = first.z; z <= last.z; ++z) {
            for (int y = first.y; y <= last.y; ++y) {
                for (int x = first.x; x <= last.x; ++x) {
                    const Int3 other{x, y, z};
                    if (solid[other] >= covered) continue;
                    const float weight = 1 / square(float(dot(other - cell, other - cell)));
                    sum += weight * fill[other];
                    weights += weight;
                }
            }
        }
        fill[cell] = weights > 0 ? sum / weights : 0;
    }
};

/// Blurring would dissolve drops and sheets that are one cell thick. This keeps them, and changes nothing at
/// the surface of a deep liquid.
struct KeepThinParts {
    Volume fill, blurred;

    GF_KERNEL void operator()(Int3 cell) const { fill[cell] = max(blurred[cell], 0.7F * fill[cell]); }
};

/// A solver's solid mask, whose voxels are its cells with a border.
struct UnpackMask {
    ByteGrid mask;
    Volume solid;

    GF_KERNEL void operator()(Int3 cell) const {
        solid[cell] = float(mask.values[linearIndex(cell + (mask.size - solid.size) / 2, mask.size)]) / 255;
    }
};

/// Boundary layers would hide an obstacle in a skin of vortices.
struct FadeNearSolids {
    Volume field, blurredSolid;

    GF_KERNEL void operator()(Int3 cell) const { field[cell] *= max(1 - 60 * blurredSolid[cell], 0.0F); }
};

/// The number that stands for each element of a field: a component, or with -1 its magnitude.
struct PickComponent {
    Volume from, to;
    int component;

    GF_KERNEL void operator()(Int3 cell) const {
        const float* vector = &from[cell];
        to[cell] = component >= 0 ? vector[component] : length(Float3{vector[0], vector[1], vector[2]});
    }
};

/// Takes texels that are scattered evenly through a volume. One thread per sample.
struct TakeSamples {
    Volume from;
    int64_t count;
    float* samples;

    GF_KERNEL void operator()(int64_t index) const {
        const int64_t first = product(from.size) * index / count,
                      end = product(from.size) * (index + 1) / count;
        samples[index] = from.values[from.components *
                                     (first + int64_t(scramble(uint64_t(index)) % uint64_t(end - first)))];
    }
};

/// The bounds of the finite elements of an array. One thread per stretch.
struct FindBounds {
    static constexpr int stretch = 512;

    const float* values;
    int64_t count;
    int components; ///< 1 or 3.
    Bounds<float>* found;

    GF_KERNEL void operator()(int64_t index) const {
        auto bounds = Bounds<float>::empty();
        for (int64_t element = index * stretch; element < min(count, (index + 1) * stretch); ++element) {
            const float* first = values + element * components;
            const Float3 value{first[0], first[components / 2], first[components - 1]};
            if (dot(value, value) < nowhere) bounds.include(value);
        }
        found[index] = bounds;
    }
};

/// How much of a medium lies between each texel and the sun. Each plane of texels follows from the one before
/// it, towards the sun, which blurs shadows with distance as a real sun does. One thread per texel of a
/// plane.
struct SweepFromSun {
    Volume medium, thickness;
    Float3 sun;
    int axis, plane;

    GF_KERNEL void operator()(Int3 texel) const {
        texel.set(axis, plane);
        const Float3 here = centreOf(texel) / thickness.texelsPerCell;
        const float step = 1 / (thickness.texelsPerCell * abs(sun[axis]));
        const Float3 before = here + step * sun;
        const Float3 place = centreOf(texel) + (step * thickness.texelsPerCell) * sun;
        const Float3 margin = min(place, thickness.size.as<float>() - place);
        float sum = step * max(medium(mix(here, before, 0.5F)), 0.0F);
        if (min(margin.x, min(margin.y, margin.z)) > 0) sum += inPlaneBefore(place);
        thickness[texel] = sum;
    }

    /// Reads that plane alone, as others are being written.
    [[nodiscard]] GF_KERNEL float inPlaneBefore(Float3 place) const {
        const Float3 low = floor(place - Float3::all(0.5F)), part = place - Float3::all(0.5F) - low;
        const int first = (axis + 1) % 3, second = (axis + 2) % 3;
        Int3 corner = low.as<int>();
        corner.set(axis, sun[axis] > 0 ? plane + 1 : plane - 1);
        const auto inRow = [&](Int3 texel) {
            return mix(thickness.nearest(texel), thickness.nearest(texel + Int3::along(first)), part[first]);
        };
        return mix(inRow(corner), inRow(corner + Int3::along(second)), part[second]);
    }
};

} // namespace gf::render
