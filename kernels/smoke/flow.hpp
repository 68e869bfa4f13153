// Between the faces of a staggered grid and the flow at cell centres, which callers see.
#pragma once

#include "kernels/fields/detail.hpp"
#include "kernels/staggered/solids.hpp"

namespace gf::staggered {

struct CentredFlow {
    Layout layout;
    Components velocity;
    const float* pressure;
    BodyFrame bodies;

    [[nodiscard]] GF_KERNEL Flow operator()(Int3 cell) const {
        const int64_t index = layout.at(cell);
        Flow flow{{}, pressure[index]};
        layout.forEachAxis([&](int axis, int step) {
            flow.velocity.set(axis, meanBehind<float>(velocity[axis] + index + step, step));
        });
        // The faces of a solid cell are a little permeable, and those on a wall stand still.
        if (const Solid solid = solidAt(bodies, cell); solid.fraction >= 1) flow.velocity = solid.momentum;
        return flow;
    }
};

/// One thread per cell of the box.
struct ReadCentres {
    CentredFlow centred;
    FlowBox flow;

    GF_KERNEL void operator()(Int3 offset) const {
        flow.at(flow.box.first + offset) = centred(centred.layout.grid.inside(flow.box.first + offset));
    }
};

/// One thread per point.
struct SampleCentres {
    CentredFlow centred;
    const Float3* points;
    Flow* flows;

    GF_KERNEL void operator()(int64_t index) const {
        flows[index] = centred.layout.grid.interpolate<Flow>(points[index], centred);
    }
};

/// Splits each written velocity as in detail.hpp: a face becomes `added` + `kept` times what it was. One
/// thread per cell of the box.
struct WriteCentres {
    Layout layout;
    FlowBox before; ///< Without values, if the velocity is replaced outright.
    FlowBox written;
    Components added; ///< On cells, like `kept`.
    float* kept;
    float* pressure;
    uint32_t* hasChanged;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = written.box.first + offset;
        const int64_t index = layout.at(cell);
        Float3 velocity = written.at(cell).velocity;
        if (before.values != nullptr) {
            const Float3 was = before.at(cell).velocity;
            const bool changes = differ(was, velocity);
            kept[index] = changes ? keptDetail(before, written, cell) : 1;
            velocity = changes ? velocity - kept[index] * was : Float3{};
            if (changes) raiseAtomically(*hasChanged, 1);
        }
        layout.forEachAxis([&](int axis, int) { added[axis][index] = velocity[axis]; });
        pressure[index] = written.at(cell).pressure;
    }
};

/// Applies that to the fluid's part of one component. One thread per face.
struct RewriteFaces {
    Apertures apertures;
    Cover cover;
    int axis;
    const float *added, *kept; ///< With ghosts.
    float* velocity;

    GF_KERNEL void operator()(Int3 cell) const {
        const int64_t index = apertures.layout.at(cell);
        const int step = apertures.layout.stride(axis);
        const float share = meanBehind<float>(kept + index, step);
        const float wall = cover.solid != nullptr ? cover.velocityAtFace<float>(index, axis, step) : 0;
        velocity[index] =
            share * velocity[index] + mix((1 - share) * wall, meanBehind<float>(added + index, step),
                                          min(apertures.faces[axis][index], 1.0F));
    }
};

} // namespace gf::staggered
