#include "staggered/projector.hpp"

#include "kernels/staggered/open_faces.hpp"

#include <climits>

namespace gf::staggered {

Projector::Projector(Backend& backend, const Layout& layout, unsigned outflows)
    : backend_(backend), layout_(layout), outflows_(outflows), multigrid_(backend, layout),
      directions_(backend, layout, 2), progress_(backend, 1), slots_(backend) {
    const Int3 size = layout.grid.size;
    terms_.slotsPerRow = backend.traits().isOnDevice ? size.x : widestPack;
    terms_.slotMask = backend.traits().isOnDevice ? INT_MAX : widestPack - 1;
    int64_t count = product({terms_.slotsPerRow, size.y, size.z});
    while (count > FoldTerms::fanIn) {
        count = runLengths_.emplace_back(paddedToPacks(divideUp<int64_t>(count, FoldTerms::fanIn)));
        terms_.sumStride += FoldTerms::fanIn * count;
    }
    lastCount_ = static_cast<int>(count);
    terms_.sumStride += FoldTerms::fanIn;
    slots_.resize(static_cast<size_t>(Terms::mostSums * terms_.sumStride));
    slots_.fillBytes(0);
    terms_.slots = slots_.data();
    progress_.fillBytes(0);
    setSolids({});
}

void Projector::setSolids(const Cover& cover) {
    launch(backend_, Packs{layout_.grid.size + layout_.everyAxis()},
           FindApertures{apertures(), cover.solid, cover.tight, outflows_});
    multigrid_.update(cover.jets);
}

void Projector::decide(Decision decision, int sums, float tolerance) {
    const bool followsDivergence = decision == Decision::begin || decision == Decision::measure;
    float* terms = terms_.slots;
    for (const int64_t length : runLengths_) {
        float* folded = terms + FoldTerms::fanIn * length;
        launch(backend_, Packs{{static_cast<int>(length), sums, 1}},
               FoldTerms{followsDivergence ? Gate{} : gate(), terms, folded, length, terms_.sumStride});
        terms = folded;
    }
    launch(backend_, 1,
           Decide{decision,
                  progress_.data(),
                  {terms, terms_.sumStride, lastCount_},
                  tolerance,
                  outflows_ != 0 ? 0 : 1 / float(layout_.grid.cellCount())});
}

void Projector::takeCycle(int cycle, Components velocity, float* pressure) {
    const Int3 cells = layout_.grid.size;
    float* residual = multigrid_.source();
    multigrid_.cycle(gate());
    wrapGhosts(backend_, layout_, multigrid_.result());
    const Search search{progress_.data(), apertures(), multigrid_.result(),
                        cycle > 0 ? directions_[(cycle + 1) % 2] : nullptr};
    launch(backend_, Rows{cells}, MeasureProposal{search, residual, terms_});
    decide(Decision::step, mixedCurvature + 1);

    float* direction = directions_[cycle % 2];
    launch(backend_, Rows{cells}, StepPressure{search, direction, residual, velocity, pressure, terms_});
    for (int axis = 0; axis < layout_.grid.dimensions; ++axis) {
        if ((outflows_ >> (2 * axis + 1) & 1U) != 0)
            launch(backend_, cellsAlong(layout_.grid, 2 * axis),
                   StepUpperOutflow{search, axis, velocity[axis]});
    }
    wrapGhosts(backend_, layout_, direction);
    decide(Decision::check, 1);
}

void Projector::project(Components velocity, float* pressure, Effort effort, Watchdog watchdog,
                        const float* surplus) {
    const Int3 cells = layout_.grid.size;
    const Progress* progress = progress_.data();
    launch(
        backend_, Rows{cells},
        MeasureDivergence{apertures(), velocity, pressure, multigrid_.source(), terms_, watchdog, surplus});
    decide(Decision::begin, Terms::mostSums, effort.tolerance);
    launch(backend_, Rows{cells}, RemoveMeanSource{progress, apertures(), multigrid_.source(), terms_});
    decide(Decision::start, 1);
    // CUDA gets every cycle, and idles through those that it does not need.
    for (int cycle = 0;
         cycle < effort.mostCycles && (backend_.traits().isAsynchronous || progress->isDone == 0); ++cycle)
        takeCycle(cycle, velocity, pressure);
    if (pressure != nullptr) wrapGhosts(backend_, layout_, pressure);
}

Progress Projector::measure(Components velocity) {
    launch(backend_, Rows{layout_.grid.size},
           MeasureDivergence{apertures(), velocity, nullptr, multigrid_.source(), terms_, {}});
    decide(Decision::measure, Terms::mostSums);
    return progress_.download()[0];
}

} // namespace gf::staggered
