// Compiled once per instruction set. A pack is as many neighbouring cells of a row as there are lanes.
#include "solvers/lbm/cpu_rows.hpp"

#include "backends/cpu/lanes.hpp"
#include "solvers/lbm/cpu_row.hpp"

namespace gf::GF_ISA {
namespace {

/// Collides the packs that start in [first, end).
template <Collision Kind, class Store>
GF_VECTOR_LOOP void collidePacks(const Row<Store>& row, const StepContext& context, int first, int end) {
    const CollisionSettings settings = context.collision;
    for (int x = first; x < end; x += laneCount) {
        auto f = row.load(x);
        const Lanes squaredSpeed = collide<Kind>(f, settings);
        row.store(x, f);
        const LaneMask isSound = squaredSpeed < Lanes(Watchdog::squaredSpeedLimit);
        if (!all(isSound)) [[unlikely]]
            context.watchdog.report(context.bodies.grid,
                                    row.cell(min(x + firstLane(!isSound), row.width() - 1)));
    }
}

/// Not templated, so that every velocity set shares the code that looks at shapes.
GF_VECTOR_LOOP Cover<Lanes> coverOfPack(const StepContext& context, Int3 cell) {
    return coverAt<Lanes>(context.bodies, context.solidWeight, cell);
}

GF_VECTOR_LOOP void pushBodiesOfPack(const StepContext& context, Int3 cell, const Cover<Lanes>& cover,
                                     const Vector<Lanes>& taken, int worker) {
    const LaneMask isCell = firstLanes(min(context.bodies.grid.size.x - cell.x, laneCount));
    const Vector<Lanes> momentum{select(isCell, taken.x, Lanes(0)), select(isCell, taken.y, Lanes(0)),
                                 select(isCell, taken.z, Lanes(0))};
    pushBodies<false>(context.bodies, context.solidWeight, cell, cover, momentum, worker);
}

template <class Store>
GF_VECTOR_LOOP void loadPack(const Row<Store>& row, int x, typename Row<Store>::Pack& f) {
    f = row.load(x);
}

/// Steps a row that meets bodies. A covered pack goes through the plain collision too and is blended
/// afterwards, which spares a second copy of every collision.
template <class Store, class Collide>
GF_VECTOR_LOOP void collideCoveredRow(const Row<Store>& row, const StepContext& context, Collide collidePlain,
                                      int worker) {
    int plainFrom = 0;
    for (int x = 0; x < row.width(); x += laneCount) {
        if (!context.bodies.mayMeet(row.cell(x))) continue;
        const Cover<Lanes> cover = coverOfPack(context, row.cell(x));
        if (cover.bodies == 0) continue;
        typename Row<Store>::Pack before;
        typename Row<Store>::Pack reversed;
        typename Row<Store>::Pack after;
        loadPack(row, x, before);
        collidePlain(row, context, plainFrom, x + 1);
        loadPack(row, x, reversed);
        Store::Set::forEach([&]<class D>(D) { after[D::index] = reversed[D::back]; });
        const Vector<Lanes> taken = saturate(before, after, cover, context.collision.force);
        row.store(x, after);
        pushBodiesOfPack(context, row.cell(x), cover, taken, worker);
        plainFrom = x + laneCount;
    }
    collidePlain(row, context, plainFrom, row.width());
}

/// The slots of up to one pack, for applyRule.
struct SlotRun {
    int count;

    template <class Storage>
    GF_KERNEL Lanes load(const Storage* slots) const {
        return loadLanes(slots, count);
    }
    template <class Storage>
    GF_KERNEL void store(Storage* slots, Lanes values) const {
        storeLanes(slots, count, values);
    }
};

template <class Store>
GF_VECTOR_LOOP void closeFacesOfRow(const Store& store, const Faces& faces, Int3 row) {
    const int last = store.grid.size.x - 1;
    GF_NO_UNROLL
    for (int x = 0; x <= last; x += max(last, 1)) closeFaces(store, faces, {x, row.y, row.z});
    if (last < 2 || store.grid.facesAt({1, row.y, row.z}) == 0) return;
    for (int x = 1; x < last; x += laneCount)
        closeFaces(store, faces, {x, row.y, row.z}, SlotRun{min(last - x, laneCount)});
}

template <class Store>
GF_VECTOR_LOOP void emitFromRow(const Store& store, const Outflows& outflows, Int3 row) {
    const int last = store.grid.size.x - 1;
    const bool onlyEnds = (store.grid.facesAt(row) & outflows.faces & ~3U) == 0;
    for (int x = 0; x <= last; x += onlyEnds ? max(last, 1) : 1)
        if ((store.grid.facesAt({x, row.y, row.z}) & outflows.faces) != 0)
            emitFromOutflows(store, outflows, {x, row.y, row.z});
}

} // namespace

template <class Store>
GF_VECTOR_LOOP void stepRows(const Store& store, const StepContext& context, Collision collision,
                             const Rows& rows) {
    const auto collidePlain = collision == Collision::twoRate ? collidePacks<Collision::twoRate, Store>
                                                              : collidePacks<Collision::regularized, Store>;
    const Store next = store.next();
    for (Int3 start = rows.first; start.y < rows.first.y + rows.count; ++start.y) {
        if (store.grid.closedFaces != 0) closeFacesOfRow(store, context.faces, start);
        const Row<Store> row(store, start);
        if (context.bodies.meetsRow(start))
            collideCoveredRow(row, context, collidePlain, rows.worker);
        else
            collidePlain(row, context, 0, row.width());
        if (context.outflows.faces != 0) emitFromRow(next, context.outflows, start);
    }
}

#define GF_INSTANTIATE(Set, Storage)                                                                         \
    template void stepRows(const InPlaceStore<Set, Storage>&, const StepContext&, Collision, const Rows&)

GF_INSTANTIATE(D3Q19, float);

GF_INSTANTIATE(D2Q9, float);
GF_INSTANTIATE(D3Q15, float);
GF_INSTANTIATE(D3Q27, float);
GF_INSTANTIATE(D2Q9, Half);
GF_INSTANTIATE(D3Q15, Half);
GF_INSTANTIATE(D3Q19, Half);
GF_INSTANTIATE(D3Q27, Half);

} // namespace gf::GF_ISA
