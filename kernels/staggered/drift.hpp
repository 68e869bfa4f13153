// Measures what an advection that is not conservative makes or loses of a scalar.
#pragma once

#include "kernels/staggered/advection.hpp"

namespace gf::staggered {

/// Of a row of cells. Those of all rows mean something only in their sum.
struct Tally {
    float made; ///< So far, by the advection itself.
    float gone; ///< So far, by fading and through the faces. Like `held`, it counts negative values as
                ///< positive.
    float held;
};

/// After the advection from `from`, whose ghosts are set, to `to`. One thread per row.
struct TallyAdvection : Carriage {
    float steps; ///< That this one stands for.
    Tally* tallies;

    GF_KERNEL void operator()(Int3 row) const {
        const Layout& layout = apertures.layout;
        const Int3 size = layout.grid.size;
        const int64_t first = layout.at(row), end = first + size.x;
        float made = 0, held = 0, left = 0;
        for (int64_t index = first; index < end; ++index) {
            made += to[index] - kept * from[index];
            held += abs(from[index]);
        }
        // Walls have no flux, so they need no telling apart.
        const auto cross = [&](int axis, int64_t face, float outward) {
            const float speed = velocity[axis][face];
            const float flux = speed * from[speed > 0 ? face - layout.stride(axis) : face];
            made += kept * outward * flux;
            if (outward * speed > 0) left += abs(flux);
        };
        layout.forEachAxis([&](int axis, int step) {
            if (layout.grid.isPeriodic(axis)) return;
            for (int64_t index = first; index < (axis == 0 ? first + 1 : end); ++index) {
                if (row[axis] == 0) cross(axis, index, -1);
                if (axis == 0 || row[axis] == size[axis] - 1) cross(axis, axis == 0 ? end : index + step, 1);
            }
        });
        Tally& tally = tallies[row.y + int64_t{size.y} * row.z];
        tally = {tally.made + steps * made, tally.gone + steps * (left + (1 - kept) * held), held};
    }
};

} // namespace gf::staggered
