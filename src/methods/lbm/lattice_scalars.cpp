#include "methods/lbm/lattice_scalars.hpp"

#include "methods/lbm/cpu_exchange.hpp"
#include "solver/state/archive.hpp"

namespace gf::staggered {
namespace {

/// The divergence is small and changes slowly, and each step goes on from the last.
constexpr Effort latticeEffort{0, 1};

} // namespace

LatticeScalars::LatticeScalars(Solver& solver, const Block& block)
    : solver_(solver), block_(block), scalars_(solver),
      centred_(solver.backend(), Layout::of(block.grid()), 0) {}

Lift LatticeScalars::lift() const { return {flow_->layout(), scalars_.buoyancy(), flow_->cover().solid}; }

void LatticeScalars::exchange(const Exchange& exchange) {
    Backend& backend = solver_.backend();
    block_.withStore([&]<class Store>(const Store& store) {
        if (!backend.traits().isVectorised)
            return launchUnvectorised(backend, store.grid.own(), ExchangeCell<Store>{store, exchange});
        if constexpr (!isHostOnly<Store>) {
            static const auto run = GF_PICK_ISA(exchangeRows<Store>);
            shareRows(backend, store.grid.size,
                      [&](int64_t first, int64_t end) { run(store, exchange, first, end); });
        }
    });
}

void LatticeScalars::prepare() {
    if (flow_) return;
    Backend& backend = solver_.backend();
    Domain domain = solver_.domain();
    for (gf_face_def& face : domain.faces) face.pressure = 0; // the populations have felt it already
    const auto held = double(backend.bytesHeld());
    requireRoomFor(domain, held / double(domain.grid.cellCount()) + StaggeredFlow::bytesPerCell(backend),
                   held + backend.bytesAvailable());
    centred_ = Arrays(backend, Layout::of(domain.grid), domain.grid.dimensions);
    flow_.emplace(backend, domain, solver_.units());
}

void LatticeScalars::step(int64_t step, const BodyFrame& bodies) {
    flow_->meet(step, bodies, solver_.bodies().edits());
    exchange({lift(), block_.force(), centred_.components(), {}, {}});
    for (int axis = 0; axis < centred_.count(); ++axis)
        wrapGhosts(solver_.backend(), flow_->layout(), centred_[axis]);
    flow_->drive(centred_.components(), {.isFromCells = true}, latticeEffort);
    scalars_.step(*flow_, bodies);
}

void LatticeScalars::push(const Blob& blob, Float3 impulse) { exchange({{}, {}, {}, blob, impulse}); }

void LatticeScalars::centreInTime(const Float3* points, CellBox box, int64_t count, Flow* flows) {
    if (flow_ && scalars_.buoyancy().acts())
        launch(solver_.backend(), count, CentreInTime{lift(), points, box, flows});
}

void LatticeScalars::restart() {
    if (flow_) flow_->forgetPressure();
    scalars_.remapper().forgetVolumes();
}

void LatticeScalars::transfer(Archive& archive) {
    scalars_.transfer(archive);
    if (!archive.exchange(flow_.has_value())) return flow_.reset();
    prepare();
    flow_->transfer(archive);
}

} // namespace gf::staggered
