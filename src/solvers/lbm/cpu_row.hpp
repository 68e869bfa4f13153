// A row of an InPlaceStore, seen as packs: as many neighbouring cells as there are lanes. Only for vectorised
// source files.
#pragma once

#include "backends/cpu/lanes.hpp"

namespace gf::GF_ISA {

/// Per link, where a run of slots starts.
template <class Store>
struct SlotRuns {
    typename Store::Storage* first[Store::Set::count];
};

/// All packs of a row but the last lie in line. The last may be short, and its last cell's links toward +x
/// have their slots elsewhere; so those runs are copied to a buffer and back, and one simple loop serves
/// every pack.
template <class Store>
class Row {
public:
    using Set = typename Store::Set;
    using Storage = typename Store::Storage;

    GF_KERNEL Row(const Store& store, Int3 start)
        : start_(start), lastPack_((store.grid.size.x - 1) / laneCount * laneCount),
          lastCount_(store.grid.size.x - lastPack_), rowStride_(store.rowStride),
          endStride_(store.grid.isPeriodic(0) ? store.rowStride : 1) {
        const typename Store::Cell last{store, cell(store.grid.size.x - 1)};
        Set::forEach([&]<class D>(D link) {
            inLine_.first[D::index] = last.inLine(link) - (store.grid.size.x - 1);
            if constexpr (D::x > 0) ends_[D::index] = &last.arriving(link);
        });
    }

    /// Moves on in y, but not onto the last row, whose links may wrap around.
    GF_KERNEL void moveToNext() {
        ++start_.y;
        Set::forEach([&]<class D>(D) {
            inLine_.first[D::index] += rowStride_;
            if constexpr (D::x > 0) ends_[D::index] += endStride_;
        });
    }

    [[nodiscard]] GF_KERNEL Int3 cell(int x) const { return {x, start_.y, start_.z}; }
    [[nodiscard]] GF_KERNEL int lastPack() const { return lastPack_; }

    [[nodiscard]] GF_KERNEL Storage* arriving(int x, int link) const {
        const bool isApart = x == lastPack_ + lastCount_ - 1 && (Set::leaving(1) >> link & 1U) != 0;
        return isApart ? ends_[link] : inLine_.first[link] + x;
    }

    /// Where the pack at x is to be found, at the offset x. The last pack must be open.
    [[nodiscard]] GF_KERNEL const SlotRuns<Store>& runsAt(int x) const {
        return x < lastPack_ ? inLine_ : last_;
    }

    /// Lanes beyond the row hold fluid at rest.
    GF_KERNEL void openLastPack() {
        const LaneMask inside = firstLanes(lastCount_);
        const LaneMask beforeEnd = firstLanes(lastCount_ - 1);
        last_ = inLine_;
        const auto redirect = [&](int link, Lanes values) {
            storeLanes(buffer_[link], values);
            last_.first[link] = buffer_[link] - lastPack_;
        };
        Set::forEach([&]<class D>(D) {
            if constexpr (D::x > 0)
                redirect(D::index, select(inside && !beforeEnd, Lanes(decode(*ends_[D::index])),
                                          loadLanes(inLine_.first[D::index] + lastPack_, beforeEnd)));
        });
        for (uint32_t links = shortLinks(); links != 0; links &= links - 1)
            redirect(lowestSetBit(links), loadLanes(inLine_.first[lowestSetBit(links)] + lastPack_, inside));
    }

    GF_KERNEL void closeLastPack() {
        const LaneMask inside = firstLanes(lastCount_);
        const LaneMask beforeEnd = firstLanes(lastCount_ - 1);
        Set::forEach([&]<class D>(D) {
            if constexpr (D::x > 0) {
                storeLanes(inLine_.first[D::index] + lastPack_, beforeEnd, loadLanes(buffer_[D::index]));
                *ends_[D::index] = buffer_[D::index][lastCount_ - 1];
            }
        });
        for (uint32_t links = shortLinks(); links != 0; links &= links - 1)
            storeLanes(inLine_.first[lowestSetBit(links)] + lastPack_, inside,
                       loadLanes(buffer_[lowestSetBit(links)]));
    }

private:
    /// The links that are buffered only because the last pack is short.
    [[nodiscard]] GF_KERNEL uint32_t shortLinks() const {
        return lastCount_ == laneCount ? 0 : ((1U << Set::count) - 1) & ~Set::leaving(1);
    }

    alignas(64) Storage buffer_[Set::count][laneCount];
    SlotRuns<Store> inLine_, last_;
    Storage* ends_[Set::count];
    Int3 start_;
    int lastPack_, lastCount_;
    int64_t rowStride_, endStride_;
};

template <class Store>
GF_KERNEL Populations<typename Store::Set, Lanes> loadArriving(const SlotRuns<Store>& runs, int64_t x) {
    Populations<typename Store::Set, Lanes> f;
    Store::Set::forEach([&]<class D>(D) { f[D::back] = loadLanes(runs.first[D::index] + x); });
    return f;
}

template <class Store>
GF_KERNEL Populations<typename Store::Set, Lanes> loadLeaving(const SlotRuns<Store>& runs, int64_t x) {
    Populations<typename Store::Set, Lanes> f;
    Store::Set::forEach([&]<class D>(D) { f[D::index] = loadLanes(runs.first[D::index] + x); });
    return f;
}

template <class Store>
GF_KERNEL void storeLeaving(const SlotRuns<Store>& runs, int64_t x,
                            const Populations<typename Store::Set, Lanes>& f) {
    Store::Set::forEach([&]<class D>(D) { storeLanes(runs.first[D::index] + x, f[D::index]); });
}

} // namespace gf::GF_ISA
