// Compiled once per instruction set.
#include "methods/lbm/cpu_rows.hpp"

#include "backends/cpu/pack.hpp"
#include "lattice/packed_rows.hpp"

namespace gf::GF_ISA {
namespace {

/// Which options a loop is compiled for. The common ones get a loop without their tests, whose merging paths
/// would cost registers.
enum class Options { none, oneRate, smagorinsky, any };

/// Returns the squared speed.
template <class Model, Options Fixed, class Store, class Place>
GF_KERNEL Lanes collidePack(const PackedRows<Store>& rows, Place pack, const CollisionSettings& settings) {
    auto f = rows.loadArriving(pack);
    if constexpr (Fixed == Options::oneRate) {
        Moments<Lanes> m = momentsOf(f); // if it were const, GCC would copy it through memory
        auto after = f;
        relaxOneRate(f, m, settings.evenRate, [&](int link, Lanes value) {
            if constexpr (Place::isLast)
                after[link] = value;
            else
                rows.storeLeaving(pack, link, value);
        });
        if constexpr (Place::isLast) rows.storeLeaving(pack, after);
        return dotIn<typename Store::Set>(m.velocity, m.velocity);
    } else {
        const Lanes squaredSpeed = collide<Model>(f, settings);
        rows.storeLeaving(pack, f);
        return squaredSpeed;
    }
}

struct PackRange {
    int firstRow, endRow;
    int firstX, endX;
};

template <class Store, class Model, Options Fixed>
GF_VECTOR_LOOP void collidePacks(const PackedRows<Store>& rows, const StepContext& context, const Grid& grid,
                                 PackRange range) {
    CollisionSettings settings = context.collision;
    if (Fixed != Options::any) settings.forced = false;
    if (Fixed != Options::any) settings.hasEddies = Fixed == Options::smagorinsky;
    int64_t diverged = INT64_MAX; // the row, and then x
    for (int row = range.firstRow; row < range.endRow; ++row) {
        rows.forEachPack(row, range.firstX, range.endX, [&](auto pack, int x) {
            const LaneMask isSound =
                collidePack<Model, Fixed>(rows, pack, settings) < Lanes(Watchdog::squaredSpeedLimit);
            if (!all(isSound)) [[unlikely]]
                diverged = min(diverged, int64_t{row} << 32U | (x + firstLane(!isSound)));
        });
    }
    if (diverged != INT64_MAX)
        context.watchdog.report(grid, rows.cell(int(diverged >> 32U), min(int(diverged), grid.size.x - 1)));
}

template <class Store, class Model>
auto loopFor([[maybe_unused]] const CollisionSettings& settings) {
#ifdef GF_VECTORISED
    if constexpr (std::is_same_v<Model, TwoRate>) {
        if (!settings.forced && settings.hasEddies) return collidePacks<Store, Model, Options::smagorinsky>;
        if (!settings.forced && settings.equalRates) return collidePacks<Store, Model, Options::oneRate>;
        if (!settings.forced) return collidePacks<Store, Model, Options::none>;
    }
#endif
    return collidePacks<Store, Model, Options::any>;
}

// These are not templates, so that every velocity set shares the code that looks at shapes.

GF_VECTOR_LOOP Cover<Lanes> coverOfPack(const StepContext& context, Int3 cell) {
    return coverAt<Lanes>(context.bodies, context.solidWeight, cell);
}

GF_VECTOR_LOOP Cover<float> coverOfCell(const StepContext& context, Int3 cell) {
    return coverAt<float>(context.bodies, context.solidWeight, cell);
}

GF_VECTOR_LOOP Lanes passThroughWallsOfPack(const StepContext& context, Int3 cell,
                                            const Cover<Lanes>& cover) {
    return passThroughWalls(context.faces, context.bodies.grid, cell, cover);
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
GF_VECTOR_LOOP void collideCoveredPack(const PackedRows<Store>& rows, int row, int x,
                                       const StepContext& context, const Cover<Lanes>& cover,
                                       const Collide& collidePlain, int worker) {
    const auto before = rows.withPack(row, x, [&](auto pack) { return rows.loadArriving(pack); });
    collidePlain({row, row + 1, x, x + 1});
    auto after = rows.withPack(row, x, [&](auto pack) { return rows.loadLeaving(pack); });
    const Vector<Lanes> taken = saturate(before, after, cover, context.collision.force);
    if (context.faces.passable != 0)
        after[0] = after[0] + passThroughWallsOfPack(context, rows.cell(row, x), cover);
    rows.withPack(row, x, [&](auto pack) { rows.storeLeaving(pack, after); });
    pushBodiesOfPack(context, rows.cell(row, x), cover, taken, worker);
}

struct SingleSlot {
    template <class Storage>
    GF_KERNEL float load(const Storage* slot) const {
        return decode(*slot);
    }
    template <class Storage>
    GF_KERNEL void store(Storage* slot, float value) const {
        encode(*slot, value);
    }
    [[nodiscard]] GF_KERNEL float sum(float value) const { return value; }
};

/// The slots of up to one pack.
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
    [[nodiscard]] GF_KERNEL float sum(Lanes values) const {
        return sumOfLanes(select(mask, values, Lanes(0)));
    }
};

/// What meterOpenFaces does, for the cells or packs at one x. A pack counts toward its first cell.
template <class Store, class Access>
GF_KERNEL void meterRows(const Store& store, const Faces& faces, const PackedRows<Store>& rows, int firstRow,
                         int endRow, int x, const Access& access) {
    const Int3 first = rows.cell(firstRow, x);
    const RuleRange range = faces.ranges[store.grid.facesAt(first)];
    typename PackedRows<Store>::Column arriving[Store::Set::count], sent[Store::Set::count];
    int arrivals = 0, departures = 0;
    for (uint32_t left = range.inflowLinks | range.outflowLinks; left != 0; left &= left - 1) {
        const int link = lowestSetBit(left);
        const auto column = arriving[arrivals++] = rows.arriving(x, link);
        if ((range.inflowLinks >> link & 1U) != 0)
            sent[departures++] = {store.array(link) + (column.first - store.array(opposite(link))),
                                  column.stride};
    }
    const int64_t firstMeter = meterOf(faces, store.grid, first);
    const int64_t meterStride =
        indexOnFace(store.grid, lowestSetBit(store.grid.facesAt(first) & faces.open) / 2, Int3::along(1));
    for (int row = firstRow; row < endRow; ++row) {
        const int64_t meter = firstMeter + (row - firstRow) * meterStride;
        auto gain = access.load(faces.leaving + meter);
        gain = decltype(gain)(range.wallPush) - gain;
        for (int i = 0; i < arrivals; ++i)
            gain = gain + access.load(arriving[i].first + row * arriving[i].stride);
        for (int i = 0; i < departures; ++i) gain = gain - access.load(sent[i].first + row * sent[i].stride);
        faces.meters[meter] += toFixedPoint(access.sum(gain));
    }
}

/// The two ends of a row go cell by cell, and a row along a face goes by packs between them.
template <class Store>
GF_VECTOR_LOOP void closeFacesOfRows(const Store& store, const Faces& faces, const PackedRows<Store>& rows,
                                     int firstRow, int endRow) {
    const auto close = [&](int x, const auto& access) {
        const RuleRange range = faces.ranges[store.grid.facesAt(rows.cell(firstRow, x))];
        for (int i = range.first; i < range.end; ++i) {
            const LinkRule rule = faces.rules[i];
            const auto column = rows.arriving(x, rule.link);
            auto* const first = column.first;
            const int64_t stride = column.stride;
            const auto corner = first - store.array(opposite(rule.link));
            const auto *sent = store.array(rule.link) + corner, *mirrored = store.array(rule.mirror) + corner;
            for (int row = firstRow; row < endRow; ++row)
                access.store(first + row * stride,
                             applyRule<typename Store::Set>(
                                 store.grid, faces, rule, rows.cell(row, x), access.load(sent + row * stride),
                                 [&] { return access.load(mirrored + row * stride); }));
        }
        if ((range.inflowLinks | range.outflowLinks) != 0)
            meterRows(store, faces, rows, firstRow, endRow, x, access);
    };
    const int last = store.grid.size.x - 1;
    const int across = max(last, 1);
    for (int x = 0; x <= last; x += across) close(x, SingleSlot{});
    if (last < 2 || store.grid.facesAt(rows.cell(firstRow, 1)) == 0) return;
    for (int x = 1; x < last; x += laneCount) close(x, SlotRun{firstLanes(min(last - x, laneCount))});
}

/// Calls visit(cell) for the cells of a row that touch any of some faces.
template <class Visit>
GF_KERNEL void forEachOnFaces(const Grid& grid, unsigned faces, Int3 cell, const Visit& visit) {
    const int last = grid.size.x - 1;
    const int stride = (grid.facesAt(cell) & faces & ~xFaces) == 0 ? max(last, 1) : 1;
    for (; cell.x <= last; cell.x += stride)
        if ((grid.facesAt(cell) & faces) != 0) visit(cell);
}

template <class Store>
GF_VECTOR_LOOP void shutFacesOfRow(const Store& store, const StepContext& context, Int3 start) {
    forEachOnFaces(store.grid, context.faces.open, start, [&](Int3 cell) {
        if (!context.bodies.mayMeet(cell)) return;
        if (const Cover<float> cover = coverOfCell(context, cell); cover.bodies > 0)
            shutOpenFaces(store, context.faces, cell, cover);
    });
}

template <class Store>
GF_VECTOR_LOOP void serveOutflowsOfRow(const Store& store, const StepContext& context, Int3 start) {
    forEachOnFaces(store.grid, context.outflows.faces, start,
                   [&](Int3 cell) { serveOutflows(store, context.faces, context.outflows, cell); });
}

/// The rows must all touch the same faces, and suit PackedRows.
template <class Store>
GF_VECTOR_LOOP void stepLikeRows(const Store& store, const StepContext& context, Collision collision,
                                 const RowRange& given) {
    constexpr int cellsPerTurn = 1024; // few enough that their faces' slots stay in cache
    void (*loop)(const PackedRows<Store>&, const StepContext&, const Grid&, PackRange) = nullptr;
    withCollision(collision, [&]<class Model>(Model) { loop = loopFor<Store, Model>(context.collision); });
    const Grid& grid = store.grid;
    const PackedRows<Store> rows(store, given.first);
    const auto collidePlain = [&](PackRange range) {
        if (range.firstRow < range.endRow && range.firstX < range.endX) loop(rows, context, grid, range);
    };
    const auto collideAmongBodies = [&](int row) {
        if (context.faces.open != 0) shutFacesOfRow(store, context, rows.cell(row, 0));
        int plainFrom = 0;
        for (int x = 0; x < grid.size.x; x += laneCount) {
            if (!context.bodies.mayMeet(rows.cell(row, x))) continue;
            const Cover<Lanes> cover = coverOfPack(context, rows.cell(row, x));
            if (cover.bodies == 0) continue;
            collidePlain({row, row + 1, plainFrom, x});
            collideCoveredPack(rows, row, x, context, cover, collidePlain, given.worker);
            plainFrom = x + laneCount;
        }
        collidePlain({row, row + 1, plainFrom, grid.size.x});
    };
    for (int first = 0, end = 0; first < given.count; first = end) {
        end = min(first + divideUp(cellsPerTurn, grid.size.x), given.count);
        if (grid.closedFaces != 0) closeFacesOfRows(store, context.faces, rows, first, end);
        int plainFrom = first;
        for (int row = first; row < end; ++row) {
            if (!context.bodies.meetsRow(rows.cell(row, 0))) continue;
            collidePlain({plainFrom, row, 0, grid.size.x});
            collideAmongBodies(row);
            plainFrom = row + 1;
        }
        collidePlain({plainFrom, end, 0, grid.size.x});
        for (int row = first; row < end && context.outflows.faces != 0; ++row)
            serveOutflowsOfRow(store.next(), context, rows.cell(row, 0));
    }
}

} // namespace

template <class Store>
GF_VECTOR_LOOP void stepRows(const Store& store, const StepContext& context, Collision collision,
                             const RowRange& rows) {
    const int last = store.grid.size.y - 1, end = rows.first.y + rows.count;
    for (Int3 first = rows.first; first.y < end;) {
        const bool isAlone = first.y == last || (first.y == 0 && !store.grid.isPeriodic(1));
        const int count = isAlone ? 1 : min(end, last) - first.y;
        stepLikeRows(store, context, collision, {first, count, rows.worker});
        first.y += count;
    }
}

template <class Store>
GF_VECTOR_LOOP void readRow(const Store& store, Float3 force, Int3 start, Flow* flows) {
    const PackedRows<Store> row = PackedRows<Store>::ofSent(store, start);
    for (int x = 0; x < store.grid.size.x; x += laneCount) {
        Quad pack[laneCount];
        auto f = row.withPack(0, x, [&](auto place) { return row.loadLeaving(place); });
        Pack<Lanes>::store(pack, velocityAndPressure(momentsOf(f), force));
        for (int lane = 0; lane < min(laneCount, store.grid.size.x - x); ++lane)
            flows[x + lane] = {pack[lane].xyz, pack[lane].w};
    }
}

#define GF_INSTANTIATE(...)                                                                                  \
    template void stepRows(const __VA_ARGS__&, const StepContext&, Collision, const RowRange&);              \
    template void readRow(const __VA_ARGS__&, Float3, Int3, Flow*)
GF_FOR_EACH_STORE(GF_INSTANTIATE);

} // namespace gf::GF_ISA
