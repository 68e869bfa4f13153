#include "staggered/flow.hpp"

#include "core/inflows.hpp"
#include "kernels/staggered/open_faces.hpp"

namespace gf::staggered {

double StaggeredFlow::bytesPerCell(const Backend& backend) {
    constexpr int arrays = 24; // the coarse grids count as two
    return sizeof(float) * double(arrays + (backend.traits().isOnDevice ? Terms::mostSums : 0));
}

StaggeredFlow::StaggeredFlow(Backend& backend, const Domain& domain, const Units& units)
    : backend_(backend), domain_(domain), units_(units),
      projector_(backend, Layout::of(domain.grid), domain.facesOf(GF_BOUNDARY_OUTFLOW)),
      velocity_(backend, layout(), domain.grid.dimensions), pressure_(backend, layout()),
      scratch_(backend, layout(), 2), covers_(backend, layout(), 0) {}

Cover StaggeredFlow::makeCover() {
    if (covers_.count() == 0) covers_ = Arrays(backend_, layout(), 3 + domain_.grid.dimensions);
    return {covers_[0], covers_[1], covers_[2], {covers_[3], covers_[4], covers_[5]}};
}

void StaggeredFlow::meet(int64_t step, const BodyFrame& bodies, uint64_t edits) {
    step_ = step;
    if (!bodies.moves && edits == edits_) return;
    if (bodies.count > 0) {
        cover_ = makeCover();
        launch(backend_, Packs{domain_.grid.size}, FindCover{layout(), bodies, cover_}, Work::heavy);
        for (int array = 0; array < covers_.count(); ++array)
            fillGhosts(backend_, layout(), covers_[array], onCells, {}, Layout::ghosts);
    } else {
        cover_ = {};
    }
    projector_.setSolids(cover_);
    edits_ = edits;
}

GhostRules StaggeredFlow::rulesFor(int axis) const {
    GhostRules rules;
    for (size_t index = 0; index < rules.size(); ++index) {
        const gf_face_def& face = domain_.faces[index];
        GhostRule& rule = rules[index];
        const bool isAcross = static_cast<int>(index / 2) == axis;
        const auto speed =
            float(Double3{face.velocity.x, face.velocity.y, face.velocity.z}[axis] / units_.velocity());
        if (face.type == GF_BOUNDARY_INFLOW) {
            const float now = speed * inflowRamp(step_, face.ramp_time / units_.time);
            rule = isAcross ? GhostRule::exactly(now) : GhostRule::midway(now);
            rule.isParabolic = face.profile == GF_PROFILE_PARABOLIC;
        } else if (face.type != GF_BOUNDARY_OUTFLOW) {
            const float slip = face.type == GF_BOUNDARY_SLIP ? 1 : float(face.slip);
            rule = isAcross ? GhostRule::exactly(0) : GhostRule{2 * slip - 1, 2 * (1 - slip) * speed};
        }
    }
    return rules;
}

void StaggeredFlow::coverInflows(int axis) {
    for (const int face : {2 * axis, 2 * axis + 1})
        if (cover_.solid != nullptr && (domain_.facesOf(GF_BOUNDARY_INFLOW) >> face & 1U) != 0)
            launch(backend_, cellsAlong(domain_.grid, face),
                   CoverInflow{layout(), cover_, face, velocity_[axis]});
}

void StaggeredFlow::closeVelocity() {
    for (int axis = 0; axis < domain_.grid.dimensions; ++axis) {
        GhostRules rules = rulesFor(axis);
        for (const int face : {2 * axis, 2 * axis + 1})
            rules[static_cast<size_t>(face)].isLeftAlone =
                (domain_.facesOf(GF_BOUNDARY_OUTFLOW) >> face & 1U) != 0;
        fillGhosts(backend_, layout(), velocity_[axis], axis, rules);
        coverInflows(axis);
    }
}

void StaggeredFlow::refreshGhosts() {
    closeVelocity();
    wrapGhosts(backend_, layout(), pressure());
}

void StaggeredFlow::continueOutflows(const float* pressure) {
    for (unsigned left = domain_.facesOf(GF_BOUNDARY_OUTFLOW); left != 0; left &= left - 1) {
        const int face = lowestSetBit(left);
        const double outside = domain_.faces[static_cast<size_t>(face)].pressure / units_.pressure();
        launch(backend_, cellsAlong(domain_.grid, face),
               ContinueOutflow{apertures(), velocity_[face / 2], pressure, face, float(outside)});
    }
}

void StaggeredFlow::drive(Components from, const Drive& how, Effort effort) {
    float* pressure = how.usesPressure ? pressure_[0] : nullptr;
    const bool isViscous = how.viscosity >= leastDiffusion;
    for (int axis = 0; axis < domain_.grid.dimensions; ++axis) {
        float* pushed = isViscous ? scratch_[1] : velocity_[axis];
        launch(backend_, Rows{domain_.grid.size},
               Accelerate{apertures(), cover_, axis, from[axis], how.isFromCells, pushed, how.forces,
                          pressure, how.alarm});
        if (isViscous) diffuse(axis, pushed, velocity_[axis], rulesFor(axis), how.viscosity);
        // The divergence reads only the ghosts across which a component flows.
        const GhostRules rules = rulesFor(axis);
        const size_t low = 2 * static_cast<size_t>(axis);
        const FillGhosts ends{layout(), velocity_[axis], axis, axis, 1, rules[low], rules[low + 1]};
        launch(backend_, Packs{ends.extent()}, ends);
        coverInflows(axis);
    }
    continueOutflows(pressure);
    projector_.project(velocity(), pressure, effort, how.watchdog);
    closeVelocity();
}

void StaggeredFlow::project(Effort effort) {
    closeVelocity();
    projector_.project(velocity(), nullptr, effort, {});
    closeVelocity();
}

void StaggeredFlow::setVelocity(Components centred) {
    velocity_.clear();
    for (int axis = 0; axis < domain_.grid.dimensions; ++axis)
        launch(backend_, Rows{domain_.grid.size},
               Accelerate{apertures(), {}, axis, centred[axis], true, velocity_[axis], {}, nullptr, {}});
}

void requireRoomFor(const Domain& domain, double bytesPerCell, double available) {
    double cells = 1;
    for (int axis = 0; axis < domain.grid.dimensions; ++axis)
        cells *= domain.requestedSize[axis] / domain.cellSize + 2 * Layout::ghosts +
                 (axis == 0 ? 2 * widestPack : 1);
    // Paths are followed with 32-bit offsets, which reach no farther than this.
    domain.requireFits(cells * bytesPerCell, min(available, 0x1p31 * bytesPerCell));
}

} // namespace gf::staggered
