#include "methods/lbm/sweep.hpp"

#include "methods/lbm/cpu_rows.hpp"

namespace gf {

Sweep::Sweep(Block& block, int blockingDepth) : block_(block), leaks_(block.backend()) {
    if (!block.backend().traits().isVectorised) return;
    const Grid& grid = block.grid();
    block.withStore([&]<class Store>(const Store&) {
        const size_t rowBytes =
            static_cast<size_t>(grid.size.x) * Store::Set::count * sizeof(typename Store::Storage);
        blocking_.emplace(block.backend(), grid.own().size[grid.cutAxis()],
                          grid.dimensions == 2 ? 1 : grid.size.y, rowBytes, blockingDepth);
    });
}

void Sweep::step(std::span<const StepContext> contexts) {
    if (blocking_) return stepRows(contexts);
    const Grid& grid = block_.grid();
    for (const StepContext& context : contexts) {
        if (grid.isCut()) {
            // The planes at the cuts go first, so that they travel while the others step.
            const auto [first, end] = grid.slab;
            stepCells(context, grid.planes(first, 1));
            stepCells(context, grid.planes(end - 1, 1));
            block_.startExchange(context.outflows, 1);
            stepCells(context, grid.planes(first + 1, end - first - 2));
            block_.finishExchange();
        } else {
            stepCells(context, grid.own());
        }
        block_.stream();
    }
}

void Sweep::stepCells(const StepContext& context, CellBox box) {
    block_.withStore([&]<class Store>(const Store& store) {
        withCollision(block_.settings().model(), [&]<class Model>(Model) {
            launchUnvectorised(block_.backend(), box, StepCell<Store, Model>{store, context});
        });
    });
    serveOutflows(context.faces, context.outflows, box, Emission::step, 1);
}

void Sweep::stepRows(std::span<const StepContext> contexts) {
    const auto steps = static_cast<int>(contexts.size());
    const Int3 corner = block_.grid().own().first;
    const Collision collision = block_.settings().model();
    const auto startExchange = [&](int step) {
        block_.startExchange(contexts[static_cast<size_t>(step)].outflows, step + 1);
    };
    block_.withStore([&]<class Store>(const Store& store) {
        if constexpr (!isHostOnly<Store>) {
            static const auto run = GF_PICK_ISA(stepRows<Store>);
            const Store stores[] = {store, store.next()};
            const auto update = [&](const RowRun& rows) {
                const Int3 first =
                    Store::Set::dimensions == 2 ? Int3{0, rows.plane, 0} : Int3{0, rows.firstRow, rows.plane};
                run(stores[rows.step % 2], contexts[static_cast<size_t>(rows.step)], collision,
                    {corner + first, rows.endRow - rows.firstRow, rows.worker});
            };
            blocking_->run(steps, std::cref(update),
                           {std::cref(startExchange), [this] { block_.finishExchange(); }});
        }
    });
    block_.stream(steps);
}

void Sweep::reflect(const WallLinks& walls, const StepContext& context) {
    Backend& backend = block_.backend();
    const LinkRuns runs{walls, backend.traits().isOnDevice ? 1 : 128};
    leaks_.resize(static_cast<size_t>(context.bodies.count) + 1);
    leaks_.fillBytes(0);
    block_.withStore([&]<class Store>(const Store& store) {
        launch(backend, runs.count(), ReflectLinks<Store>{store, runs, context.bodies, leaks_.data()},
               Work::heavy);
        addAcrossRanks(backend, reinterpret_cast<int64_t*>(leaks_.data()),
                       leaks_.size() * sizeof(WallLeak) / sizeof(int64_t));
        launch(backend, runs.count(),
               DeliverLinks<Store>{store, runs, context.faces, context.bodies, leaks_.data()}, Work::heavy);
    });
}

void Sweep::serveOutflows(const Faces& faces, const Outflows& outflows, CellBox box, Emission emission,
                          int stepsAhead) {
    if (outflows.faces == 0) return;
    block_.withStore(
        [&]<class Store>(const Store& store) {
            const ServeOutflows<Store> kernel{store, faces, outflows, box, emission};
            launch(block_.backend(), kernel.extent(), kernel);
        },
        stepsAhead);
}

} // namespace gf
