// Compiled once per instruction set.
#include "solvers/lbm/cpu_rows.hpp"

#include "solvers/lbm/cpu_row.hpp"

namespace gf::GF_ISA {
namespace {

/// Which options a loop is compiled for. The common ones get a loop without their tests, whose merging paths
/// would cost registers.
enum class Options { none, smagorinsky, any };

/// Collides the packs that start in [first, end). Returns the x of a cell that has diverged, or -1.
template <class Store, Collision Kind, Options Fixed>
GF_VECTOR_LOOP int collidePacks(const SlotRuns<Store>& runs, const CollisionSettings& given, int first,
                                int end) {
    constexpr int perLine = 64 / sizeof(typename Store::Storage);
    CollisionSettings settings = given;
    if (Fixed != Options::any) settings.forced = false;
    if (Fixed != Options::any) settings.hasEddies = Fixed == Options::smagorinsky;
    int diverged = -1;
    for (int64_t x = first; x < end; x += laneCount) {
        // These are more streams than the processor follows by itself.
        if (laneCount == perLine || x % perLine == 0)
            Store::Set::forEach([&]<class D>(D) { hwy::Prefetch(runs.first[D::index] + x + 2 * perLine); });
        auto f = loadArriving(runs, x);
        const LaneMask isSound = collide<Kind>(f, settings) < Lanes(Watchdog::squaredSpeedLimit);
        storeLeaving(runs, x, f);
        if (!all(isSound)) [[unlikely]]
            diverged = diverged < 0 ? static_cast<int>(x) + firstLane(!isSound) : diverged;
    }
    return diverged;
}

template <class Store>
auto loopFor(Collision collision, [[maybe_unused]] const CollisionSettings& settings) {
    if (collision == Collision::regularized) return collidePacks<Store, Collision::regularized, Options::any>;
#ifdef GF_VECTORISED
    if (!settings.forced && settings.hasEddies)
        return collidePacks<Store, Collision::twoRate, Options::smagorinsky>;
    if (!settings.forced) return collidePacks<Store, Collision::twoRate, Options::none>;
#endif
    return collidePacks<Store, Collision::twoRate, Options::any>;
}

// These two are not templates, so that every velocity set shares the code that looks at shapes.

GF_VECTOR_LOOP Cover<Lanes> coverOfPack(const StepContext& context, Int3 cell) {
    return coverAt<Lanes>(context.bodies, context.solidWeight, cell);
}

GF_VECTOR_LOOP void pushBodiesOfPack(const StepContext& context, Int3 cell, const Cover<Lanes>& cover,
                                     const Vector<Lanes>& taken, int worker) {
    const Lanes isCell =
        select(firstLanes(min(context.bodies.grid.size.x - cell.x, laneCount)), Lanes(1), Lanes(0));
    pushBodies<false>(context.bodies, context.solidWeight, cell, cover,
                      isCell * (taken + frictionAtFaces(context.faces, context.bodies.grid, cell, cover)),
                      worker);
}

/// A covered pack goes through the plain collision too and is blended afterwards, which spares a second copy
/// of every collision.
template <class Store, class Collide>
GF_VECTOR_LOOP void collideCoveredPack(const SlotRuns<Store>& runs, const StepContext& context,
                                       const Cover<Lanes>& cover, Int3 cell, const Collide& collidePlain,
                                       int worker) {
    const auto before = loadArriving(runs, cell.x);
    collidePlain(cell.x, cell.x + 1);
    auto after = loadLeaving(runs, cell.x);
    const Vector<Lanes> taken = saturate(before, after, cover, context.collision.force);
    storeLeaving(runs, cell.x, after);
    pushBodiesOfPack(context, cell, cover, taken, worker);
}

/// The slots of up to one pack, for applyRule.
struct SlotRun {
    LaneMask mask;

    template <class Storage>
    GF_KERNEL Lanes load(const Storage* slots) const {
        return loadLanes(slots, mask);
    }
    template <class Storage>
    GF_KERNEL void store(Storage* slots, Lanes values) const {
        storeLanes(slots, mask, values);
    }
};

/// The two ends of a row go cell by cell, and a row along a face goes by packs between them.
template <class Store>
GF_VECTOR_LOOP void closeFacesOfRow(const Store& store, const Faces& faces, const Row<Store>& row) {
    const auto close = [&](int x, const auto& access) {
        const RuleRange range = faces.ranges[store.grid.facesAt(row.cell(x))];
        for (int i = range.first; i < range.end; ++i) {
            const LinkRule& rule = faces.rules[i];
            auto* arriving = row.arriving(x, rule.link);
            const auto corner = arriving - store.array(opposite(rule.link));
            applyRule<typename Store::Set>(store.grid, faces, rule, row.cell(x),
                                           store.array(rule.link) + corner, store.array(rule.mirror) + corner,
                                           arriving, access);
        }
    };
    const int last = store.grid.size.x - 1;
    const int across = max(last, 1);
    for (int x = 0; x <= last; x += across) close(x, SingleSlot{});
    if (last < 2 || store.grid.facesAt(row.cell(1)) == 0) return;
    for (int x = 1; x < last; x += laneCount) close(x, SlotRun{firstLanes(min(last - x, laneCount))});
}

template <class Store>
GF_VECTOR_LOOP void emitFromRow(const Store& store, const Outflows& outflows, Int3 cell) {
    const int last = store.grid.size.x - 1;
    const int stride = (store.grid.facesAt(cell) & outflows.faces & ~xFaces) == 0 ? max(last, 1) : 1;
    for (; cell.x <= last; cell.x += stride)
        if ((store.grid.facesAt(cell) & outflows.faces) != 0) emitFromOutflows(store, outflows, cell);
}

/// The rows must not include the last of a plane, unless that is the only one.
template <class Store>
GF_VECTOR_LOOP void stepEvenRows(const Store& store, const StepContext& context, Collision collision,
                                 const Rows& rows) {
    const auto loop = loopFor<Store>(collision, context.collision);
    const Store next = store.next();
    const Grid& grid = store.grid;
    Row<Store> row(store, rows.first);
    const auto collidePlain = [&](int first, int end) {
        const int diverged = loop(row.runsAt(first), context.collision, first, end);
        if (diverged >= 0) context.watchdog.report(grid, row.cell(min(diverged, grid.size.x - 1)));
    };
    for (int done = 0; done < rows.count; ++done) {
        if (done > 0) row.moveToNext();
        if (grid.closedFaces != 0) closeFacesOfRow(store, context.faces, row);
        row.openLastPack();
        int plainFrom = 0;
        for (int x = 0; x < grid.size.x && context.bodies.meetsRow(row.cell(0)); x += laneCount) {
            if (!context.bodies.mayMeet(row.cell(x))) continue;
            const Cover<Lanes> cover = coverOfPack(context, row.cell(x));
            if (cover.bodies == 0) continue;
            if (plainFrom < x) collidePlain(plainFrom, x);
            collideCoveredPack(row.runsAt(x), context, cover, row.cell(x), collidePlain, rows.worker);
            plainFrom = x + laneCount;
        }
        if (plainFrom < row.lastPack()) collidePlain(plainFrom, row.lastPack());
        if (plainFrom <= row.lastPack()) collidePlain(row.lastPack(), grid.size.x);
        row.closeLastPack();
        if (context.outflows.faces != 0) emitFromRow(next, context.outflows, row.cell(0));
    }
}

} // namespace

template <class Store>
GF_VECTOR_LOOP void stepRows(const Store& store, const StepContext& context, Collision collision,
                             const Rows& rows) {
    const int even = min(rows.count, store.grid.size.y - 1 - rows.first.y);
    if (even > 0) stepEvenRows(store, context, collision, {rows.first, even, rows.worker});
    if (even < rows.count)
        stepEvenRows(store, context, collision, {rows.first + Int3{0, even, 0}, 1, rows.worker});
}

#define GF_INSTANTIATE(Set)                                                                                  \
    template void stepRows(const InPlaceStore<Set, float>&, const StepContext&, Collision, const Rows&);     \
    template void stepRows(const InPlaceStore<Set, Half>&, const StepContext&, Collision, const Rows&)

GF_INSTANTIATE(D2Q9);
GF_INSTANTIATE(D3Q15);
GF_INSTANTIATE(D3Q19);
GF_INSTANTIATE(D3Q27);

} // namespace gf::GF_ISA
