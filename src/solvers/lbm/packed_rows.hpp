// Rows of an InPlaceStore, seen as packs: as many neighbouring cells as there are lanes. Only for vectorised
// source files.
#pragma once

#include "backends/cpu/lanes.hpp"

namespace gf::GF_ISA {

/// The rows of a plane from a given one on, short of the last, whose links may wrap around; or that one
/// alone. A pack is named by its row among these and by the x of its first cell.
///
/// The slots of a pack lie in line, except in the last of a row. That one may be short, and its last cell's
/// links toward +x have their slots elsewhere. Its lanes beyond the row load fluid at rest.
template <class Store>
class PackedRows {
public:
    using Set = typename Store::Set;
    using Storage = typename Store::Storage;
    using Pack = Populations<Set, Lanes>;

    GF_KERNEL PackedRows(const Store& store, Int3 start)
        : start_(start), lastX_(store.grid.size.x - 1), lastPack_(lastX_ / laneCount * laneCount),
          firstShortPack_(store.grid.size.x / laneCount * laneCount), rowStride_(store.rowStride),
          endStride_(store.grid.isPeriodic(0) ? store.rowStride : 1),
          inside_(firstLanes(lastX_ + 1 - lastPack_)), beforeEnd_(firstLanes(lastX_ - lastPack_)) {
        const typename Store::Cell last{store, cell(0, lastX_)};
        Set::forEach([&]<class D>(D link) {
            inLine_[D::index] = last.inLine(link) - lastX_;
            if constexpr (D::x > 0) ends_[D::index] = &last.arriving(link);
        });
    }

    [[nodiscard]] GF_KERNEL Int3 cell(int row, int x) const { return {x, start_.y + row, start_.z}; }

    /// A slot in the first row, and how far on it is in each next one.
    struct Column {
        Storage* first;
        int64_t stride;
    };

    [[nodiscard]] GF_KERNEL Column arriving(int x, int link) const {
        const bool isApart = x == lastX_ && (Set::leaving(1) >> link & 1U) != 0;
        return isApart ? Column{ends_[link], endStride_} : Column{inLine_[link] + x, rowStride_};
    }

    /// These are more streams than the processor follows by itself.
    GF_KERNEL void prefetch(int row, int x) const {
        const int64_t at = row * rowStride_ + x;
        GF_UNROLL
        for (int link = 0; link < Set::count; ++link) hwy::Prefetch(inLine_[link] + at);
    }

    [[nodiscard]] GF_KERNEL Pack loadLeaving(int row, int x) const {
        const int64_t at = row * rowStride_ + x;
        Pack f;
        if (x < firstShortPack_) [[likely]]
            forEachLink<false>([&](int link) { f[link] = loadLanes(inLine_[link] + at); });
        else
            forEachLink<false>([&](int link) { f[link] = loadLanes(inLine_[link] + at, inside_); });
        if (x < lastPack_) [[likely]]
            forEachLink<true>([&](int link) { f[link] = loadLanes(inLine_[link] + at); });
        else
            forEachLink<true>([&](int link) {
                f[link] = select(inside_ && !beforeEnd_, Lanes(decode(ends_[link][row * endStride_])),
                                 loadLanes(inLine_[link] + at, beforeEnd_));
            });
        return f;
    }

    /// What arrives along a link is in the slot that the cell then leaves its own population in.
    [[nodiscard]] GF_KERNEL Pack loadArriving(int row, int x) const {
        const Pack slots = loadLeaving(row, x);
        Pack f;
        Set::forEach([&]<class D>(D) { f[D::back] = slots[D::index]; });
        return f;
    }

    GF_KERNEL void storeLeaving(int row, int x, const Pack& f) const {
        const int64_t at = row * rowStride_ + x;
        if (x < firstShortPack_) [[likely]]
            forEachLink<false>([&](int link) { storeLanes(inLine_[link] + at, f[link]); });
        else
            forEachLink<false>([&](int link) { storeLanes(inLine_[link] + at, inside_, f[link]); });
        if (x < lastPack_) [[likely]]
            forEachLink<true>([&](int link) { storeLanes(inLine_[link] + at, f[link]); });
        else
            forEachLink<true>([&](int link) {
                Storage lanes[laneCount];
                storeLanes(lanes, f[link]);
                storeLanes(inLine_[link] + at, beforeEnd_, f[link]);
                ends_[link][row * endStride_] = lanes[lastX_ - lastPack_];
            });
    }

private:
    /// Those toward +x, or all others.
    template <bool Forward, class Visit>
    static GF_KERNEL void forEachLink(const Visit& visit) {
        Set::forEach([&]<class D>(D) {
            if constexpr ((D::x > 0) == Forward) visit(D::index);
        });
    }

    Storage* inLine_[Set::count];
    Storage* ends_[Set::count];
    Int3 start_;
    int lastX_, lastPack_, firstShortPack_;
    int64_t rowStride_, endStride_;
    LaneMask inside_, beforeEnd_; ///< Of the last pack.
};

} // namespace gf::GF_ISA
