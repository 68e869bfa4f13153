// The state of a shallow-water grid, with its faces, floaters and spray.
#include "methods/shallow_water/method.hpp"
#include "solver/state/archive.hpp"

namespace gf {
namespace {

/// A snapshot takes each rank's state as it is, but a checkpoint is that of the whole.
bool needsPooling(const Archive& archive, const Team& team) {
    return !team.isAlone() && !archive.isLoading() && !archive.isSnapshot();
}

} // namespace

void transferFields(Archive& archive, Total& total) { archive(total.sum, total.lost); }
void transferFields(Archive& archive, Tile& tile) { archive(tile.wetAt, tile.foamAt, tile.depositAt); }
void transferFields(Archive& archive, Knot& knot) { archive(knot.time, knot.value); }
void transferFields(Archive& archive, Burial& burial) { archive(burial.depth); }
void transferFields(Archive& archive, SourceCell& cell) { archive(cell.cell, cell.moved); }

void transferFields(Archive& archive, BoundaryCell& cell) {
    Outside& outside = cell.outside;
    archive(outside.depth, outside.speed, cell.share, cell.entered, cell.left);
    if (archive.version() >= 2)
        archive(cell.missed, outside.volume, outside.loan, outside.current, outside.surplus, outside.slope);
    archive.check(outside.loan >= 0 && outside.current >= 0 && outside.slope >= 0, "an open face");
}

void transferFields(Archive& archive, Timing& timing) {
    archive(timing.current.length, timing.current.lag);
    archive.check(timing.current.length >= 0 && timing.current.lag >= 0, "the last step");
}

void transferFields(Archive& archive, Drop& drop) {
    archive(drop.anchor, drop.depth, drop.velocity, drop.age);
    if (archive.version() < 2) drop.anchor -= drop.travel(); // it held the present position
}

void ShallowBoundaries::transfer(Archive& archive) {
    for (size_t face = 0; face < sides_.size(); ++face) {
        Side& side = sides_[face];
        ShallowFace& seen = faces_.sides[face];
        side.series.resize(archive.length(side.series.size()));
        seen.series = side.series.data();
        seen.knotCount = static_cast<int>(min<size_t>(side.series.size(), INT32_MAX / 2));
        archive.array(backend_, side.series.data(), side.series.size());
        archive(side.peak);
        if (needsPooling(archive, backend_.team()))
            side.cells.assign(pooledAlong(static_cast<int>(face), side.cells));
        archive.array(backend_, side.cells.data(), side.cells.size());
    }
}

void Floaters::transfer(Archive& archive, double time) {
    if (bodies_.all().empty()) return;
    if (!archive.isLoading()) prepare(time);
    for (const Body& body : bodies_.all()) archive(births_[body.id]);
    if (archive.isSnapshot()) {
        // Making proxies takes far longer than copying them.
        const auto copy = [&]<class T>(Buffer<T>& buffer) {
            buffer.resize(archive.length(buffer.size()));
            archive.memory(backend_, buffer.data(), buffer.size() * sizeof(T));
        };
        copy(proxies_);
        copy(floaters_);
        placements_.resize(floaters_.size());
        shapesSeen_ = bodies_.shapeEdits();
        return;
    }
    prepare(time);
    std::vector<Proxy> proxies = proxies_.download();
    archive.check(archive.length(proxies.size()) == proxies.size(), "the size of a floating body");
    for (Proxy& proxy : proxies) {
        archive.unchecked(proxy.lastClearance, proxy.lastDisplaced);
        if (archive.version() >= 2)
            archive.unchecked(proxy.sinking, proxy.swelling);
        else
            proxy.sinking = proxy.swelling = 0;
    }
    if (archive.isLoading()) proxies_.assign(proxies);
}

void ShallowWaterMethod::transferArrays(Archive& archive) {
    const auto arrays = [&](float* first, int count) {
        for (int array = 0; array < count; ++array)
            archive.inTurn(team(), shallow_.grid, {{}, shallow_.grid.size}, sizeof(float), [&](CellBox own) {
                archive.cells(backend(), first + array * shallow_.arrayStride, own.size, shallow_.rowStride,
                              0);
            });
    };
    arrays(shallow_.layers, 2 * shallow_.components);
    arrays(ground_.first(), 3);
    if (maps_.deepest != nullptr) arrays(maps_.deepest, 2);

    forcing_.roughness =
        archive.exchange(forcing_.roughness != nullptr) ? roughness_.make(shallow_) : nullptr;
    if (forcing_.roughness != nullptr) arrays(forcing_.roughness, 1);

    if (archive.exchange(foam_.layers != nullptr)) {
        team().requireAlone("the foam that spray has left");
        archive(foam_.lifetime);
        arrays(foam_.layers = foamLayers_.make(shallow_, 2), 2);
    } else if (archive.isLoading()) {
        foam_.layers = nullptr;
        foamLayers_.all().fillBytes(0);
    }
    // Deposits are zero between steps, so only their existence is saved: a raised floor may need lowering.
    if (archive.exchange(deposits_.first() != nullptr)) deposits_.make(shallow_);
    isGroundNew_ |= archive.isLoading();
}

/// A row of tiles goes with its first row of cells. The next step merges it into the other ranks'.
void ShallowWaterMethod::transferTiles(Archive& archive) {
    if (team().isAlone() || archive.isSnapshot())
        return archive.array(backend(), tiles_.data(), tiles_.size());
    if (archive.isLoading()) tiles_.fillBytes(0);
    const Int3 count = shallow_.tileCount();
    for (int row = 0; row < count.y; ++row)
        archive.inTurn(team(), shallow_.grid, {{0, row * Tile::height, 0}, {count.x, 1, 1}}, sizeof(Tile),
                       [&](CellBox) {
                           archive.array(backend(), shallow_.tiles + shallow_.indexOfTile({0, row, 0}),
                                         static_cast<size_t>(count.x));
                       });
}

/// Pools the ranks' clocks, tiles and accounts on the first rank, which writes the checkpoint.
void ShallowWaterMethod::prepareToSave(const Archive& archive) {
    if (!needsPooling(archive, team())) return;
    (void)clock_.poolDemands();
    halo_.mergeTiles(shallow_);
    const Burial buried{team().sum(burial_.download()[0].depth)};
    burial_.fillBytes(0);
    if (team().isLead()) burial_.assign({&buried, 1});
}

void ShallowWaterMethod::transfer(Archive& archive) {
    transferArrays(archive);
    transferTiles(archive);
    archive(forcing_.wind, forcing_.windGrip, forcing_.rain, forcing_.isDriven);
    archive(sources.given, sources.taken, escaped_, rained_, rainCountedUntil_);
    archive.array(backend(), burial_.data(), 1);
    if (archive.isLoading() && !archive.isSnapshot() && !team().isLead()) burial_.fillBytes(0);
    boundaries_.transfer(archive);
    floaters_.transfer(archive, clock_.time());
    sources.transfer(archive, [this] { return std::make_unique<Tap>(*this); });
    if (archive.version() >= 2)
        archive.array(backend(), timing_.data(), 1);
    else
        upgradeFromVersion1();
}

void ShallowWaterMethod::upgradeFromVersion1() {
    const float step = clockOf(backend(), shallow_).allowed;
    const Timing timing{0, {step, step}, {}};
    timing_.assign({&timing, 1});
    // Its stresses suit only its last step, which may have been of any length, and edits left out the older
    // layer.
    if (isLattice_) launch(backend(), everywhere(), ForgetPast{shallow_});
    boundaries_.upgradeFromVersion1(shallow_, forcing_, bed_);
}

void ShallowWaterMethod::Tap::transfer(Archive& archive) {
    archive(rise_, velocity_, rate_, movedBefore_, isOpen);
    if (archive.isLoading()) isDrain = rise_ < 0;
    if (needsPooling(archive, method_.team())) cells_.assign(pooledCells());
    const CellBox all{{}, method_.shallow_.grid.size};
    archive.list(method_.backend(), cells_, "the cell of a tap or drain",
                 [&](SourceCell own, size_t) { return all.contains(own.cell); });
}

void SprayCoupler::transfer(Archive& archive) {
    SprayLedger ledger = hostLedger_;
    archive(ledger.count, ledger.escaped, ledger.refused, seeded_);
    archive.check(ledger.count <= drops_.size(), "the number of drops");
    archive.array(water_.backend(), drops_.data(), ledger.count);
    if (archive.isLoading()) {
        hostLedger_ = ledger;
        ledger_.assign({&hostLedger_, 1});
    }
    const float depth = archive.exchange(breaking_.dropDepth); // which a partner that is gone may have set
    archive.check(depth > 0, "the size of a drop");
    breaking_.dropDepth = depth;
    if (const std::shared_ptr<Solver> other = partner()) {
        const Backend::Scope scope(other->backend());
        other->transfer(archive);
    }
}

} // namespace gf
