// Compiled once per instruction set.
#include "methods/shallow_water/cpu_tiles.hpp"

#include "backends/cpu/pack.hpp"
#include "kernels/shallow_water/deposits.hpp"
#include "kernels/shallow_water/finite_volume.hpp"
#include "kernels/shallow_water/lattice.hpp"

namespace gf::GF_ISA {
namespace {

/// Neighbouring tiles that flow, and the fastest waves found in each.
template <int MostTiles>
struct TileRun {
    static constexpr int mostTiles = MostTiles;

    Int3 first, end;
    Lanes fastest[MostTiles];
    Lanes sum; ///< Keeps a NaN, which a maximum would not.

    GF_KERNEL void note(int x, Lanes speeds) {
        Lanes& tile = fastest[static_cast<unsigned>(x - first.x) / Tile::width];
        tile = max(tile, speeds);
        sum = sum + speeds;
    }
};

template <class Scheme>
struct Sweep;

/// Each link is worked out once, by the cell from which it leads north or east.
template <>
struct Sweep<ShallowLattice> {
    static constexpr int ahead = 4 * widestPack; ///< Cells, for the prefetches.
    using Run = TileRun<32>;
    using Links = float[4][Run::mostTiles * Tile::width + 3 * widestPack];

    static GF_VECTOR_LOOP void findLinks(const ShallowStep& given, int64_t start, int count, Links& links) {
        const ShallowStep step = given;
        for (int x = -1; x <= count; x += laneCount) {
            for (int component = 0; component < ShallowLattice::components; ++component)
                hwy::Prefetch(step.from[Layer::Component(component)] + start + x + step.shallow.rowStride +
                              ahead);
            hwy::Prefetch(step.shallow.floor + start + x + step.shallow.rowStride + ahead);
            const auto own = ShallowLattice::cellAt<Lanes>(step, start + x);
            D2Q9::forEachPair([&]<class D>(D) {
                storeLanes(&links[D::index / 2][x + 1], ShallowLattice::gainAlong<D>(step, own, start + x));
            });
        }
    }

    template <bool MayBeShort>
    static GF_VECTOR_LOOP void updateRow(const ShallowStep& given, Run& run, int y, const Links& own,
                                         const Links& below) {
        const ShallowStep step = given;
        for (int x = 0, first = run.first.x, count = run.end.x - first; x < count; x += laneCount) {
            const int64_t index = step.shallow.indexOf({first + x, y, 0});
            for (int component = 0; component < ShallowLattice::components; ++component)
                hwy::Prefetch(step.to[Layer::Component(component)] + index + ahead);
            hwy::Prefetch(step.shallow.residue + index + ahead);
            run.note(first + x,
                     ShallowLattice::update<Lanes, MayBeShort>(step, {first + x, y, 0}, [&]<class D>(D) {
                         if constexpr (D::index % 2 == 1)
                             return loadLanes(&own[D::index / 2][x + 1]);
                         else
                             return -loadLanes(&(D::y == 0 ? own : below)[D::back / 2][x + 1 + D::x]);
                     }));
        }
    }

    static GF_KERNEL void over(const ShallowStep& step, Run& run) {
        alignas(64) Links links[2];
        for (int y = run.first.y - 1; y < run.end.y; ++y) {
            findLinks(step, step.shallow.indexOf({run.first.x, y, 0}), run.end.x - run.first.x, links[y & 1]);
            if (y < run.first.y) continue;
            if (step.share < 1)
                updateRow<true>(step, run, y, links[y & 1], links[~y & 1]);
            else
                updateRow<false>(step, run, y, links[y & 1], links[~y & 1]);
        }
    }
};

/// Each cell is predicted once, and each flux found once. Two rows of them stay in the first-level cache.
template <>
struct Sweep<FiniteVolume> {
    using Run = TileRun<5>;

    /// A struct of lanes for each cell along a run, from one before it.
    template <template <class> class Record>
    class Line {
    public:
        [[nodiscard]] GF_KERNEL Record<Lanes> at(int x) const {
            Record<Lanes> record;
            GF_UNROLL
            for (int field = 0; field < fields; ++field)
                reinterpret_cast<Lanes*>(&record)[field] = loadLanes(&values_[field][x + widestPack]);
            return record;
        }

        GF_KERNEL void put(int x, const Record<Lanes>& record) {
            GF_UNROLL
            for (int field = 0; field < fields; ++field)
                storeLanes(&values_[field][x + widestPack], reinterpret_cast<const Lanes*>(&record)[field]);
        }

    private:
        static constexpr int fields = sizeof(Record<float>) / sizeof(float);
        alignas(64) float values_[fields][Run::mostTiles * Tile::width + 3 * widestPack];
    };

    static GF_VECTOR_LOOP void over(const ShallowStep& given, Run& run) {
        const ShallowStep step = given;
        const int64_t stride = step.shallow.rowStride;
        const int count = run.end.x - run.first.x;
        Line<Edge> west, east, south, north[2];
        Line<Flux> across, below[2];
        Line<Pull> pulls[2];
        // Packs start a cell early, so that one more pack covers the cells at both ends.
        for (int y = run.first.y - 1; y <= run.end.y; ++y) {
            const int64_t start = step.shallow.indexOf({run.first.x, y, 0});
            const int own = y & 1, last = own ^ 1;
            for (int x = -1; x <= count; x += laneCount) {
                prefetchRowsAhead(step, start + x);
                const Prediction<Lanes> cell = FiniteVolume::predict<Lanes>(step, {run.first.x + x, y, 0});
                south.put(x, cell.south);
                north[own].put(x, cell.north);
                west.put(x, cell.west);
                east.put(x, cell.east);
                pulls[own].put(x, cell.pull);
            }
            for (int x = 0; x < count && y >= run.first.y; x += laneCount)
                below[own].put(x,
                               FiniteVolume::flux(step, start + x, stride, north[last].at(x), south.at(x)));
            for (int x = 0; x < count && y > run.first.y; x += laneCount)
                run.note(run.first.x + x,
                         FiniteVolume::update(step, {run.first.x + x, y - 1, 0}, across.at(x),
                                              across.at(x + 1), below[last].at(x), below[own].at(x),
                                              pulls[last].at(x)));
            for (int x = 0; x <= count && y >= run.first.y && y < run.end.y; x += laneCount)
                across.put(x, FiniteVolume::flux(step, start + x, 1, east.at(x - 1), west.at(x)));
        }
    }

    /// A run's rows are too short for the processor to foresee.
    static GF_KERNEL void prefetchRowsAhead(const ShallowStep& step, int64_t index) {
        const int64_t stride = step.shallow.rowStride;
        for (const Layer::Component component : {Layer::depth, Layer::u, Layer::v}) {
            hwy::Prefetch(step.from[component] + index + 2 * stride);
            hwy::Prefetch(step.to[component] + index);
        }
        hwy::Prefetch(step.shallow.floor + index + 2 * stride);
        hwy::Prefetch(step.shallow.residue + index);
    }
};

} // namespace

template <class Scheme>
GF_VECTOR_LOOP void stepTileRow(const ShallowStep& step, int firstRow, int endRow) {
    const ShallowGrid& shallow = step.shallow;
    const int across = shallow.tileCount().x;
    const TilePlan* plans = shallow.plans + shallow.tileOf({0, firstRow, 0});
    typename Sweep<Scheme>::Run run;
    for (int first = 0; first < across; ++first) {
        int count = 0;
        while (count < run.mostTiles && first + count < across && plans[first + count].flows)
            run.fastest[count++] = Lanes(0);
        if (count == 0) continue;
        run.first = {first * Tile::width, firstRow, 0};
        run.end = {min((first + count) * Tile::width, shallow.grid.size.x), endRow, 1};
        run.sum = Lanes(0);
        Sweep<Scheme>::over(step, run);
        for (int tile = 0; tile < count; ++tile)
            if (const float speeds = Pack<Lanes>::largest(run.fastest[tile]); speeds > 0)
                shallow.rouse(run.first + Int3{tile * Tile::width, 0, 0}, speeds);
        if (const float sum = sumOfLanes(run.sum); sum != sum) shallow.clock->demand(sum);
        first += count - 1;
    }
}

GF_VECTOR_KERNEL(CarryFoam);
GF_VECTOR_KERNEL(RewindLattice);
template void stepTileRow<FiniteVolume>(const ShallowStep&, int, int);
template void stepTileRow<ShallowLattice>(const ShallowStep&, int, int);

} // namespace gf::GF_ISA
