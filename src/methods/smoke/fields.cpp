// What callers read of the flow and write into it, and its account at the faces of the domain.
#include "kernels/staggered/open_faces.hpp"
#include "methods/smoke/method.hpp"

namespace gf::staggered {

CentredFlow SmokeMethod::centredFlow() {
    return {flow_.layout(), flow_.velocity(), flow_.pressure(), bodies().current()};
}

void SmokeMethod::readFlow(const FlowBox& flow) {
    launch(backend(), flow.box.size, ReadCentres{centredFlow(), flow});
}

void SmokeMethod::sampleFlow(const Float3* points, int64_t count, Flow* flows) {
    launch(backend(), count, SampleCentres{centredFlow(), points, flows});
}

void SmokeMethod::writeFlow(const FlowBox& flow) {
    FlowBox before{nullptr, flow.box};
    if (hasFlow()) {
        solver().synchronize();
        unwritten_.resize(static_cast<size_t>(product(flow.box.size)));
        before.values = unwritten_.data();
        readFlow(before);
    }
    launch(backend(), flow.box.size,
           WriteCentres{flow_.layout(), before, flow, carried_.components(), flow_.scratch(),
                        flow_.pressure(), hasChanged_.data()});
}

void SmokeMethod::restart(Field written) {
    if (written == Field::velocity && hasFlow()) {
        // No body has in fact appeared, and to blend them in once more would brake the fluid beside them.
        bodies().takeAppeared([](const BodyFrame&, int, CellBox) {});
        if (hasChanged_.download()[0] != 0) rewriteVelocity();
    } else if (written == Field::velocity || !isSound_) {
        for (int axis = 0; axis < carried_.count(); ++axis)
            wrapGhosts(backend(), flow_.layout(), carried_[axis]);
        flow_.setVelocity(carried_.components());
        scalars_.remapper().forgetVolumes();
        isJolted_ = isSound_ = true;
    }
    hasChanged_.fillBytes(0);
    flow_.refreshGhosts();
}

void SmokeMethod::rewriteVelocity() {
    const Layout& layout = flow_.layout();
    fillGhosts(backend(), layout, flow_.scratch());
    for (int axis = 0; axis < carried_.count(); ++axis) {
        fillGhosts(backend(), layout, carried_[axis]);
        launch(backend(), layout.grid.size + Int3::along(axis),
               RewriteFaces{flow_.apertures(), flow_.cover(), axis, carried_[axis], flow_.scratch(),
                            flow_.velocity()[axis]});
    }
    flow_.project(effort());
}

void SmokeMethod::meterFaces(const BodyFrame& bodies) {
    const unsigned open = domain().facesOf(GF_BOUNDARY_INFLOW) | domain().facesOf(GF_BOUNDARY_OUTFLOW);
    // A body that comes in through a wall displaces fluid, if that has a way out.
    const bool displaces = bodies.moves && domain().facesOf(GF_BOUNDARY_OUTFLOW) != 0;
    for (unsigned left = displaces ? domain().grid.closedFaces : open; left != 0; left &= left - 1) {
        const int face = lowestSetBit(left);
        const MeterFace meter{flow_.layout(), face,
                              (open >> face & 1U) != 0 ? flow_.velocity()[face / 2] : nullptr, flow_.cover(),
                              metered_.data() + 2 * face};
        launch(backend(), meter.extent(), meter);
    }
}

FaceFlows SmokeMethod::faceFlows() {
    const std::vector<int64_t> sums = metered_.download();
    FaceFlows flows;
    for (size_t face = 0; face < faceCount; ++face) {
        const double mass = units().density * units().volume() *
                            double(product(cellsAlong(domain().grid, static_cast<int>(face))));
        flows.inflow += mass * fromFixedPoint(sums[2 * face]);
        flows.outflow += mass * fromFixedPoint(sums[2 * face + 1]);
    }
    return flows;
}

} // namespace gf::staggered
