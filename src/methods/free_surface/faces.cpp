// The ways in and out of a free surface.
#include "methods/free_surface/method.hpp"

namespace gf {

void FreeSurfaceMethod::measureInflows(const BodyFrame& frame) {
    const unsigned inflows = domain().facesOf(GF_BOUNDARY_INFLOW);
    if (inflows == 0) return;
    inflowAreas_.fillBytes(0);
    for (unsigned left = inflows; left != 0; left &= left - 1) {
        const int face = lowestSetBit(left);
        const bool isParabolic = domain().faces[static_cast<size_t>(face)].profile == GF_PROFILE_PARABOLIC;
        launch(backend(), domain().grid.own(cellsAtFace(domain().grid, face)),
               MeasureInflow{state_.cells, frame, face, isParabolic, inflowAreas_.data() + face});
    }
    addAcrossRanks(backend(), &inflowAreas_.data()->open, 2 * inflowAreas_.size());
}

FreeSurfaceMethod::Passages FreeSurfaceMethod::passages() const {
    const bool hasLevel = levelFaces_.levels().faces != 0;
    Passages ways{hasLevel || state_.open.feeding != 0, hasLevel || settings_.drawingFaces != 0};
    sources.forEachOpen<Source>([&](const Source& source) { (source.isDrain ? ways.out : ways.in) = true; });
    return ways;
}

} // namespace gf
