// A LiquidEngine for one store on one back end.
#pragma once

#include "solvers/free_surface/engine.hpp"
#include "solvers/free_surface/sparse.hpp"

namespace gf {

/// Everything but the collision.
template <class Store, bool OnCuda>
class LiquidEngineOf : public LiquidEngine {
public:
    explicit LiquidEngineOf(const LiquidEngineSetup& setup)
        : backend_(setup.backend), state_(setup.state), store_(Store::over(state_.cells.grid)),
          slots_(backend_, static_cast<size_t>(store_.slotCount())) {
        slots_.fillBytes(0);
        store_.data = slots_.data();
    }

    void exchange(const Faces& faces, const BodyFrame& bodies) override {
        runSparse(Exchange<Store>{store_, state_.cells, faces, state_.open, bodies, force(),
                                  state_.capillaryPressures, state_.ledger});
    }
    void hold(const BodyFrame& bodies, SolidWeight weight) override {
        runSparse(HoldLiquid<Store>{store_, state_.cells, bodies, weight, force()});
    }
    void convert() override { runSparse(Convert<Store>{store_, state_.cells, force()}); }

    void runSource(const Region& region, bool isDrain, Float3 velocity, int64_t* moved) override {
        run(region.reach.size,
            RunSource<Store>{store_, state_.cells, region, isDrain, velocity + 0.5F * force(), moved});
    }
    void lay(const float* wanted, const float* pressures, Float3 velocity, bool replacesAll) override {
        run(store_.grid.size,
            LayLiquid<Store>{store_, state_.cells, wanted, pressures, velocity + 0.5F * force(), replacesAll,
                             state_.open.feeding, state_.open.outflows});
    }

    void readFlow(const FlowBox& flow) override { run(flow.box.size, ReadLiquidFlow<Store>{liquid(), flow}); }
    void writeFlow(const FlowBox& flow) override {
        run(flow.box.size, WriteLiquidFlow<Store>{liquid(), flow});
    }
    void sampleFlow(const Float3* points, int64_t count, Flow* flows) override {
        run(count, SampleLiquidFlow<Store>{liquid(), points, flows});
    }
    [[nodiscard]] HeldPopulations populations() const override { return {store_.data, store_.swapped}; }

protected:
    /// The collision of this step, after which the store is that of the next.
    [[nodiscard]] CollideLiquid<Store> takeCollision(Watchdog watchdog) {
        return {std::exchange(store_, store_.next()), state_.cells.kinds, state_.collision, watchdog};
    }

    template <class Pass>
    void runSparse(const Pass& pass) {
        if constexpr (OnCuda)
            run(store_.grid.size, EachCell<Pass>{pass, store_.grid.size, state_.ledger});
        else
            launchSparseOnHost(backend_, store_.grid, state_.ledger, pass);
    }

    Backend& backend_;
    const LiquidState& state_;

private:
    template <class Kernel>
    void run(ExtentOf<Kernel> extent, const Kernel& kernel) {
        if constexpr (OnCuda)
            launchOnCuda(backend_, extent, kernel);
        else
            launchOnHost(backend_, extent, kernel, Work::light);
    }

    [[nodiscard]] Float3 force() const { return state_.collision.force; }
    [[nodiscard]] LiquidFlow<Store> liquid() const { return {store_, state_.cells, force()}; }

    Store store_;
    Buffer<typename Store::Storage> slots_;
};

/// Collides cell by cell, as CUDA and the reference do.
template <class Store, bool OnCuda>
class CellLiquidEngine final : public LiquidEngineOf<Store, OnCuda> {
public:
    using LiquidEngineOf<Store, OnCuda>::LiquidEngineOf;

    void collide(Watchdog watchdog) override { this->runSparse(this->takeCollision(watchdog)); }
};

/// Returns use(Set{}) for the sets that a free surface can have.
template <class Use>
std::unique_ptr<LiquidEngine> withLiquidSet(gf_velocity_set set, const Use& use) {
    if (set == GF_VELOCITY_SET_D2Q9) return use(D2Q9{});

    if (set == GF_VELOCITY_SET_D3Q27) return use(D3Q27{});
    return use(D3Q19{});
}

/// Creates Engine<InPlaceStore<Set, Storage>> for the setup's velocity set and precision.
template <template <class> class Engine>
std::unique_ptr<LiquidEngine> createInPlaceLiquidEngine(const LiquidEngineSetup& setup) {
    return withLiquidSet(setup.velocitySet, [&]<class Set>(Set) -> std::unique_ptr<LiquidEngine> {
        if (setup.precision == GF_PRECISION_FP16)
            return std::make_unique<Engine<InPlaceStore<Set, Half>>>(setup);
        return std::make_unique<Engine<InPlaceStore<Set, float>>>(setup);
    });
}

} // namespace gf
