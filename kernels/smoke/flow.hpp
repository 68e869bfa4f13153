// Between the faces of a staggered grid and the flow at cell centres, which callers see.
#pragma once

#include "kernels/fields/flow.hpp"
#include "kernels/staggered/layout.hpp"

namespace gf::staggered {

struct CentredFlow {
    Layout layout;
    Components velocity;
    const float* pressure;

    [[nodiscard]] GF_KERNEL Flow operator()(Int3 cell) const {
        const int64_t index = layout.at(cell);
        Flow flow{{}, pressure[index]};
        layout.forEachAxis([&](int axis, int step) {
            flow.velocity.set(axis, meanBehind<float>(velocity[axis] + index + step, step));
        });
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

/// One thread per cell of the box.
struct WriteCentres {
    Layout layout;
    FlowBox flow;
    Components velocity; ///< On cells.
    float* pressure;

    GF_KERNEL void operator()(Int3 offset) const {
        const Int3 cell = flow.box.first + offset;
        const Flow given = flow.at(cell);
        layout.forEachAxis([&](int axis, int) { velocity[axis][layout.at(cell)] = given.velocity[axis]; });
        pressure[layout.at(cell)] = given.pressure;
    }
};

} // namespace gf::staggered
