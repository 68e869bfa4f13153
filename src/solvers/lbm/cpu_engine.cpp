#include "backends/cpu/blocking.hpp"
#include "solvers/lbm/cpu_rows.hpp"
#include "solvers/lbm/engine_of.hpp"

namespace gf {
namespace {

template <class Store>
class CpuEngine final : public EngineOf<Store, false> {
public:
    CpuEngine(Backend& backend, const EngineSetup& setup)
        : EngineOf<Store, false>(backend, setup),
          sweep_(backend, isFlat ? setup.grid.size.y : setup.grid.size.z, isFlat ? 1 : setup.grid.size.y,
                 static_cast<size_t>(setup.grid.size.x) * Store::Set::count * sizeof(typename Store::Storage),
                 setup.blockingDepth) {}

    void step(std::span<const StepContext> contexts) override {
        const Store stores[] = {this->store_, this->store_.next()};
        sweep_.run(static_cast<int>(contexts.size()), [&](const RowRun& run) {
            const Int3 first = isFlat ? Int3{0, run.plane, 0} : Int3{0, run.firstRow, run.plane};
            stepRows_(stores[run.step % 2], contexts[static_cast<size_t>(run.step)], this->setup_.collision,
                      {first, run.endRow - run.firstRow, run.worker});
        });
        this->store_ = stores[contexts.size() % 2];
    }

private:
    static constexpr bool isFlat = Store::Set::dimensions == 2;

    BlockedSweep sweep_;
    decltype(&baseline::stepRows<Store>) stepRows_ = GF_PICK_ISA(stepRows<Store>);
};

} // namespace

std::unique_ptr<LbmEngine> createCpuEngine(Backend& backend, const EngineSetup& setup) {
    return createInPlaceEngine<CpuEngine>(backend, setup);
}

} // namespace gf
