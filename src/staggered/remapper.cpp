#include "staggered/remapper.hpp"

#include "solver/state/archive.hpp"

#include <algorithm>

namespace gf::staggered {
namespace {

/// The volume beyond an open face: more than any flux can draw.
constexpr float reservoir = 1e9F;

/// The upper half of an id is its solver's, and so differs in one that has loaded a checkpoint.
uint64_t rosterOf(std::span<const Body> bodies) {
    uint64_t hash = 0;
    for (const Body& body : bodies)
        if (body.properties.isEnabled && !body.collider.isJet)
            hash = scramble(scramble(hash + static_cast<uint32_t>(body.id) + 1) +
                            bitsOfFloat(body.collider.solidity));
    return hash;
}

/// The multigrid cycles that a step spends on where the fluid must go to make way for bodies. Slow ones need
/// one only now and then: the surplus that they leave is kept until it comes.
int cyclesToDisplace(std::span<const Body> bodies, int64_t step) {
    constexpr double cellsPerCycle = 1.9, mostStepsBetween = 8, mostCycles = 4;
    double speed = 0;
    for (const Body& body : bodies) {
        // The host does not know the speed of a body that is free, deforms, or has been put elsewhere.
        const bool isLoose = body.properties.isEnabled && isTight(body.collider) && !body.collider.isFixed &&
                             !body.collider.isCurved;
        if (body.moves() && !body.properties.isFree())
            speed = max(speed, surfaceSpeed(body.properties, body.state));
        else if (body.moves() || isLoose)
            speed = max(speed, 1.0);
    }
    if (speed == 0) return 0;
    if (speed > 1) return static_cast<int>(min(std::ceil(sqrt(speed)), mostCycles));
    return step % static_cast<int64_t>(min(cellsPerCycle / speed, mostStepsBetween)) == 0 ? 1 : 0;
}

} // namespace

Remapper::Remapper(Solver& solver)
    : solver_(solver), backend_(solver.backend()), layout_(Layout::of(solver.domain().grid)),
      openFaces_(solver.domain().facesOf(GF_BOUNDARY_INFLOW) | solver.domain().facesOf(GF_BOUNDARY_OUTFLOW)),
      volumes_(backend_, layout_, 0), fluxes_(backend_, layout_, 0), substeps_(backend_) {}

void Remapper::makeVolumes() {
    if (substeps_.size() == 0) substeps_ = zeroed<Substeps>(backend_, 1);
    if (volumes_.count() == 0) volumes_ = Arrays(backend_, layout_, 2);
}

Cargo Remapper::cargoOf(std::span<const Scalar> scalars, int axis) const {
    const size_t low = 2 * static_cast<size_t>(axis);
    const auto beyond = [&](size_t face) { return (openFaces_ >> face & 1U) != 0 ? reservoir : 0; };
    Cargo cargo{{volumes_[0], volumes_[1], beyond(low), beyond(low + 1)}, {}, 0};
    for (const Scalar& scalar : scalars)
        cargo.scalars[cargo.count++] = {scalar.now, scalar.next, scalar.beyond[low], scalar.beyond[low + 1]};
    return cargo;
}

void Remapper::carry(StaggeredFlow& flow, const BodyFrame& bodies, std::span<const Scalar> scalars) {
    makeVolumes();
    const std::span<const Body> all = solver_.bodies().all();
    if (const uint64_t roster = rosterOf(all); !hasVolumes_ || roster != roster_) {
        launch(backend_, layout_.grid.size, FitVolumes{layout_, bodies, cargoOf(scalars), hasVolumes_});
        hasVolumes_ = true;
        roster_ = roster;
    }
    const Components fluxes = flow.cover().solid != nullptr
                                  ? findFluxes(flow, cyclesToDisplace(all, flow.step()))
                                  : flow.velocity();
    launch(backend_, Rows{layout_.grid.size},
           MeasureStretching{flow.apertures(), flow.cover().solid, fluxes, substeps_.data()});
    launch(backend_, 1, ChooseSubsteps{substeps_.data()});
    sweep(fluxes, scalars, flow.step() % 2 == 0);

    SettleCargo settle{flow.apertures(), substeps_.data(), flow.velocity(),
                       flow.cover(),     cargoOf(scalars), {}};
    std::ranges::transform(scalars, settle.kept, &Scalar::kept);
    launch(backend_, Rows{layout_.grid.size}, settle);
}

Components Remapper::findFluxes(const StaggeredFlow& flow, int cycles) {
    const int dimensions = layout_.grid.dimensions;
    if (fluxes_.count() == 0) fluxes_ = Arrays(backend_, layout_, dimensions + 3);
    const Components fluxes{fluxes_[0], fluxes_[1], dimensions == 3 ? fluxes_[2] : nullptr};
    float *surplus = fluxes_[dimensions], *drainage = fluxes_[dimensions + 1];
    float* meanSolid = cycles > 0 ? fluxes_[dimensions + 2] : nullptr;
    launch(backend_, Rows{layout_.grid.size},
           FindSurplus{flow.apertures(), volumes(), flow.cover().solid, surplus, drainage, meanSolid});
    fillGhosts(backend_, layout_, surplus);
    wrapGhosts(backend_, layout_, drainage);
    launch(
        backend_, Packs{layout_.grid.size + layout_.everyAxis()},
        FindFluxes{flow.apertures(), flow.cover(), flow.velocity(), surplus, drainage, openFaces_, fluxes});
    if (cycles == 0) return fluxes;

    // The velocity suits the bodies where they end the step. A potential flow adds what it lacks to drain the
    // cells that they have covered on their way, and to fill those that they have left.
    if (!displacement_)
        displacement_.emplace(backend_, layout_, solver_.domain().facesOf(GF_BOUNDARY_OUTFLOW));
    fillGhosts(backend_, layout_, meanSolid, onCells, {}, Layout::ghosts);
    displacement_->setSolids({.solid = meanSolid, .tight = meanSolid});
    displacement_->project(fluxes, nullptr, {0, cycles}, {}, surplus);
    for (int axis = 0; axis < dimensions; ++axis) wrapGhosts(backend_, layout_, fluxes[axis]);
    return fluxes;
}

/// The order of the axes alternates, so that the errors of splitting cancel (Strang 1968).
void Remapper::sweep(Components fluxes, std::span<const Scalar> scalars, bool startsWithX) {
    const int dimensions = layout_.grid.dimensions;
    const int count = backend_.traits().isAsynchronous ? Substeps::most : substeps_.data()->count;
    for (int turn = 0; turn < count * dimensions; ++turn) {
        const int substep = turn / dimensions;
        const int axis =
            startsWithX == (substep % 2 == 0) ? turn % dimensions : dimensions - 1 - turn % dimensions;
        Cargo cargo = cargoOf(scalars, axis);
        if (turn % 2 == 1) {
            std::swap(cargo.volume.from, cargo.volume.to);
            for (Carried& scalar : cargo.scalars) std::swap(scalar.from, scalar.to);
        }
        const Rows cells{layout_.grid.size};
        if (axis == 0) launch(backend_, cells, Sweep<0>{layout_, substeps_.data(), substep, fluxes.x, cargo});
        if (axis == 1) launch(backend_, cells, Sweep<1>{layout_, substeps_.data(), substep, fluxes.y, cargo});
        if (axis == 2) launch(backend_, cells, Sweep<2>{layout_, substeps_.data(), substep, fluxes.z, cargo});
    }
}

void Remapper::checkResults() {
    if (hostSubsteps_.mostDemand > Substeps::most)
        solver_.findings().report(
            {GF_FINDING_SPEED, "scalars"},
            "the flow changes too much within a step for smoke and heat to keep up with it, and they were "
            "carried at as little as {:.2g}% of its speed; lower time_step to {:.2g} s",
            100 * Substeps::most / hostSubsteps_.mostDemand,
            solver_.units().time * Substeps::most / hostSubsteps_.mostDemand);
}

void Remapper::transfer(Archive& archive) {
    if (archive.isLoading()) {
        hasVolumes_ = false;
        hostSubsteps_ = {};
        substeps_.fillBytes(0);
    }
    if (archive.version() < 2) return;
    archive(hasVolumes_);
    if (!hasVolumes_) return;
    archive(roster_);
    makeVolumes();
    archive.cells(backend_, volumes(), layout_.grid.size, layout_.row, layout_.plane);
}

} // namespace gf::staggered
