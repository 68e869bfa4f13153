// The passes of a free surface that work on its block's populations.
#pragma once

#include "backends/spaces/sparse.hpp"
#include "kernels/free_surface/census.hpp"
#include "kernels/free_surface/convert.hpp"
#include "kernels/free_surface/exchange.hpp"
#include "kernels/free_surface/state.hpp"
#include "kernels/free_surface/taps.hpp"
#include "lattice/block.hpp"

namespace gf {

/// What a free surface holds beside its populations.
struct LiquidState {
    Cells cells;
    Ledger* ledger;
    OpenFaces open;
    float* capillaryPressures;
    const InflowArea* inflowAreas;

    [[nodiscard]] SparseCells<Tally> sparse(CellBox planes) const {
        return {planes, cells.layout.skipped, &ledger->total};
    }
};

/// Velocities are those of the flow. Passes work on whole planes of this rank's, which may be none.
class LiquidPasses {
public:
    LiquidPasses(const Block& block, const LiquidState& state)
        : backend_(block.backend()), block_(block), state_(state) {}

    void exchange(CellBox planes, const Faces& faces, const Levels& levels, const BodyFrame& bodies) const;

    /// It overwrites what the exchange reads in these planes and in those beside them.
    void collide(CellBox planes, Watchdog watchdog) const;

    void hold(const BodyFrame& bodies) const;
    void readMoments(CellBox box, Moments<float>* moments) const;
    void convert(CellBox planes, const Moments<float>* ghostMoments) const;
    void meetLevels(const Levels& levels) const;
    void keepFill(const Region& region, bool isDrain, int64_t* moved) const;
    void runMeter(const Meter& meter, float stallDensity, bool isSealed, int64_t* moved) const;

    void lay(WantedFill wanted, Float3 velocity, bool replacesAll) const;
    void rewrite(WantedFill wanted, const float* formerPressures, WrittenFlow written) const;
    void takeCensus(Census* total) const;

    void readFlow(const FlowBox& flow, const BodyFrame& bodies) const;
    void writeFlow(const FlowBox& flow, WrittenFlow now, WrittenFlow earlier, bool goesOn,
                   WrittenVelocity* written) const;
    void addStress(const WrittenVelocity* written) const;
    void sampleFlow(const Float3* points, int64_t count, Flow* flows, const BodyFrame& bodies) const;

private:
    /// A free surface never has D3Q15.
    template <class Use>
    void withStore(const Use& use) const {
        block_.withStore([&]<class Store>(const Store& store) {
            if constexpr (Store::Set::count != 15) use(store);
        });
    }

    template <class Store>
    void collideRows(CellBox planes, const CollideLiquid<Store>& pass) const;

    Backend& backend_;
    const Block& block_;
    const LiquidState& state_;
};

} // namespace gf
