// The state of a free surface.
#include "methods/free_surface/method.hpp"
#include "solver/state/archive.hpp"

namespace gf {

void transferFields(Archive& archive, InterfaceMass& held) { archive(held.bits); }

void transferFields(Archive& archive, InflowArea& area) { archive(area.open, area.ofCells); }

void transferFields(Archive& archive, Ledger& ledger) {
    Tally& total = ledger.total;
    StepSummary& last = ledger.last;
    for (int64_t* sum :
         {&total.reserve, &total.inflow, &total.outflow, &total.limitedSpeeds, &last.surfaceCells}) {
        archive(*sum);
        archive.check(isBetween(*sum, -4e18, 4e18), "the account of the liquid");
    }
    last.limitedSpeeds = total.limitedSpeeds;
    archive(last.share);
    if (archive.version() >= 2) archive(last.slowing);
    archive.check(isBetween(last.share, -fullMass, fullMass) && isBetween(last.surfaceCells, 0, 0x1p40),
                  "the account of the liquid");
}

void FreeSurfaceMethod::transferCells(Archive& archive) {
    const Cells& cells = state_.cells;
    const Grid& grid = domain().grid;
    const auto transfer = [&]<class T>(T* array, const char* what, const auto& isValid) {
        archive.inTurn(team(), grid, {{}, grid.size}, sizeof(T), [&](CellBox own) {
            archive.array(backend(), array + cells.indexOf(own.first), ownCount(), what, isValid);
        });
    };
    std::vector<bool> isSolid(archive.isSnapshot() ? 0 : ownCount());
    transfer(cells.types, "the kind of a cell", [&](uint8_t type, size_t index) {
        isSolid[index] = type == CellType::solid;
        return type <= CellType::surface || type == CellType::solid ||
               type == (CellType::surface | CellType::fresh);
    });
    transfer(cells.notes, "", Archive::Accept{});
    transfer(cells.masses, "the content of a cell", [&](InterfaceMass held, size_t index) {
        return isSolid[index] ? held.body() >= 0 && held.body() < std::ssize(bodies().all())
                              : isBetween(held.mass(), -24 * fullMass, 24 * fullMass);
    });
    if (!archive.isLoading()) return;
    // Between steps nothing is planned.
    backend().copy(cells.nextTypes, cells.types, heldCount());
    backend().copy(cells.nextMasses, cells.masses, heldCount() * sizeof(InterfaceMass));
    editsStamped_ = bodies().edits();
}

void FreeSurfaceMethod::transfer(Archive& archive) {
    block_.transferPopulations(archive);
    team().together([&] { transferCells(archive); });
    transferSums(archive, backend(), &state_.ledger->total.reserve, Tally::count,
                 [&] { archive.array(backend(), state_.ledger, 1); });
    archive(sources.given, sources.taken, hasLiquid_);
    sources.transfer(archive, [this] { return std::make_unique<Tap>(solver(), false, 0); });
    if (archive.version() < 2) {
        written_ = {};
        return measureInflows(bodies().current());
    }
    archive(written_.velocity, written_.pressure);
    archive.array(backend(), inflowAreas_.data(), inflowAreas_.size());
    levelFaces_.transfer(archive);
}

} // namespace gf
