// The state of a free surface.
#include "solvers/free_surface/solver.hpp"
#include "solvers/lbm/populations.hpp"
#include "solvers/state/archive.hpp"

namespace gf {

void transferFields(Archive& archive, Content& content) { archive(content.bits); }

void transferFields(Archive& archive, Ledger& ledger) {
    Tally& total = ledger.total;
    for (int64_t* sum :
         {&total.reserve, &total.inflow, &total.outflow, &total.limitedSpeeds, &ledger.surfaceCells}) {
        archive(*sum);
        archive.check(isBetween(*sum, -4e18, 4e18), "the account of the liquid");
    }
    archive(ledger.share);
    archive.check(isBetween(ledger.share, -fullMass, fullMass) && isBetween(ledger.surfaceCells, 0, 0x1p40),
                  "the account of the liquid");
}

void FreeSurfaceSolver::transferCells(Archive& archive) {
    const Cells& cells = state_.cells;
    std::vector<bool> isSolid(archive.isSnapshot() ? 0 : cellCount());
    archive.array(backend(), cells.kinds, cellCount(), "the kind of a cell", [&](uint8_t kind, size_t index) {
        isSolid[index] = kind == Kind::solid;
        return kind <= Kind::surface || kind == Kind::solid || kind == (Kind::surface | Kind::fresh);
    });
    archive.array(backend(), cells.notes, cellCount());
    archive.array(
        backend(), cells.contents, cellCount(), "the content of a cell", [&](Content content, size_t index) {
            return isSolid[index] ? content.body() >= 0 && content.body() < std::ssize(bodies().all())
                                  : isBetween(content.mass(), -24 * fullMass, 24 * fullMass);
        });
    if (!archive.isLoading()) return;
    // Between steps nothing is planned.
    backend().copy(cells.nextKinds, cells.kinds, cellCount());
    backend().copy(cells.nextContents, cells.contents, cellCount() * sizeof(Content));
    editsStamped_ = bodies().edits();
}

void FreeSurfaceSolver::transferFlow(Archive& archive) {
    FixedStepSolver::transferFlow(archive);
    transferPopulations(archive, backend(),
                        {domain().grid, domain().velocitySet, setup().def.precision, {}, {}, 0},
                        engine_->populations(), 0);
    transferCells(archive);
    archive.array(backend(), ledger_.data(), 1);
    archive(tappedBefore_, drainedBefore_, hasLiquid_);
    sources_.transfer(
        archive,
        [&](const Source* old) -> std::optional<Source> {
            auto place = HeldRegion::transfer(archive, *this, old != nullptr ? &old->place : nullptr);
            if (!place) return std::nullopt;
            return Source{std::move(*place), false, {}, Buffer<int64_t>(backend(), 1)};
        },
        [&](Source& source) {
            archive(source.isDrain, source.isOpen, source.velocity);
            archive.array(backend(), source.moved.data(), 1);
        });
}

std::optional<HeldRegion> HeldRegion::transfer(Archive& archive, const Solver& solver,
                                               const HeldRegion* old) {
    const SharedRecipe known = old != nullptr ? old->body_.recipe : nullptr;
    const SharedRecipe recipe = BodyRecipe::exchange(archive, known);
    if (recipe == known) return std::nullopt;
    return HeldRegion(solver, recipe);
}

} // namespace gf
