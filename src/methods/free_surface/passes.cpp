#include "methods/free_surface/passes.hpp"

#include "methods/free_surface/cpu_rows.hpp"

namespace gf {

void LiquidPasses::exchange(CellBox planes, const Faces& faces, const Levels& levels,
                            const BodyFrame& bodies) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, state_.sparse(planes),
               Exchange<Store>{store, state_.cells, faces, state_.open, state_.inflowAreas, levels, bodies,
                               block_.force(), state_.capillaryPressures, state_.ledger});
    });
}

template <class Store>
void LiquidPasses::collideRows(CellBox planes, const CollideLiquid<Store>& pass) const {
    static const auto collideRow = GF_PICK_ISA(collideWetRow<Store>);
    const int width = planes.size.x;
    forEachRow(backend_, state_.sparse(planes), [&](Int3 start, int64_t first, Tally& tally) {
        int firstWet = 0;
        while (firstWet < width && pass.template selects<uint64_t>(start, first + firstWet) == 0)
            firstWet += 8;
        if (firstWet >= width) return;
        const auto slowDown = [&](int x) { pass.slowDown({x, start.y, start.z}, tally); };
        collideRow(pass.store, pass.settings,
                   {start, pass.types + first, firstWet, liquidSpeedLimit,
                    [](const void* context, int x) { (*static_cast<decltype(&slowDown)>(context))(x); },
                    &slowDown});
    });
}

void LiquidPasses::collide(CellBox planes, Watchdog watchdog) const {
    withStore([&]<class Store>(const Store& store) {
        const CollideLiquid<Store> pass{store, state_.cells.types, block_.settings().collision, watchdog};
        if (!backend_.traits().isVectorised) return launchUnvectorised(backend_, state_.sparse(planes), pass);
        if constexpr (!isHostOnly<Store>) collideRows(planes, pass);
    });
}

void LiquidPasses::hold(const BodyFrame& bodies) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, state_.sparse(store.grid.own()),
               HoldLiquid<Store>{store, state_.cells, bodies, block_.settings().solidWeight, block_.force()});
    });
}

void LiquidPasses::readMoments(CellBox box, Moments<float>* moments) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, box.size, ReadMoments<Store>{store, state_.cells, box, moments});
    });
}

void LiquidPasses::convert(CellBox planes, const Moments<float>* ghostMoments) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, state_.sparse(planes),
               Convert<Store>{store, state_.cells, block_.force(), ghostMoments});
    });
}

void LiquidPasses::meetLevels(const Levels& levels) const {
    for (unsigned left = levels.faces; left != 0; left &= left - 1) {
        withStore([&, face = lowestSetBit(left)]<class Store>(const Store& store) {
            launch(backend_, store.grid.own(cellsAtFace(store.grid, face)),
                   MeetLevel<Store>{store, state_.cells, levels, face, block_.force()});
        });
    }
}

void LiquidPasses::keepFill(const Region& region, bool isDrain, int64_t* moved) const {
    withStore([&]<class Store>(const Store& store) {
        const KeepFill<Store> kernel{store,   state_.cells,   region,
                                     isDrain, block_.force(), {moved, state_.ledger}};
        region.forEachOwnPart([&](CellBox offsets) { launch(backend_, offsets, kernel); });
    });
}

void LiquidPasses::runMeter(const Meter& meter, float stallDensity, bool isSealed, int64_t* moved) const {
    withStore([&]<class Store>(const Store& store) {
        const RunMeter<Store> kernel{store,    state_.cells,          meter, block_.force(), stallDensity,
                                     isSealed, {moved, state_.ledger}};
        meter.region.forEachOwnPart([&](CellBox offsets) { launch(backend_, offsets, kernel); });
    });
}

void LiquidPasses::lay(WantedFill wanted, Float3 velocity, bool replacesAll) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, store.grid.own(),
               LayLiquid<Store>{store, state_.cells, state_.open, wanted, velocity + 0.5F * block_.force(),
                                replacesAll});
    });
}

void LiquidPasses::rewrite(WantedFill wanted, const float* formerPressures, WrittenFlow written) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, store.grid.own(),
               RewriteLiquid<Store>{store, state_.cells, state_.open, wanted, formerPressures, written,
                                    block_.force()});
    });
}

void LiquidPasses::takeCensus(Census* total) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, SparseCells<Census>{store.grid.own(), state_.cells.layout.skipped, total},
               TakeCensus<Store>{store, state_.cells});
    });
}

void LiquidPasses::readFlow(const FlowBox& flow, const BodyFrame& bodies) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, flow.box.size,
               ReadLiquidFlow<Store>{{store, state_.cells, bodies, block_.force()}, flow});
    });
}

void LiquidPasses::writeFlow(const FlowBox& flow, WrittenFlow now, WrittenFlow earlier, bool goesOn,
                             WrittenVelocity* written) const {
    withStore([&]<class Store>(const Store& store) {
        launch(
            backend_, flow.box.size,
            WriteLiquidFlow<Store>{store, state_.cells, block_.force(), flow, now, earlier, goesOn, written});
    });
}

void LiquidPasses::addStress(const WrittenVelocity* written) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, store.grid.own(),
               StressLiquid<Store>{store, state_.cells, written, block_.settings().collision.relaxationTime});
    });
}

void LiquidPasses::sampleFlow(const Float3* points, int64_t count, Flow* flows,
                              const BodyFrame& bodies) const {
    withStore([&]<class Store>(const Store& store) {
        launch(backend_, count,
               SampleLiquidFlow<Store>{{store, state_.cells, bodies, block_.force()}, points, flows});
    });
}

} // namespace gf
