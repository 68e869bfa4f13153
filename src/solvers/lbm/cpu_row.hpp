// A row of an InPlaceStore, loaded and stored a pack at a time. Only for vectorised source files.
#pragma once

#include "backends/cpu/lanes.hpp"

namespace gf::GF_ISA {

template <class Store>
class Row {
public:
    using Set = typename Store::Set;
    using Pack = Populations<Set, Lanes>;

    GF_KERNEL Row(const Store& store, Int3 start) : start_(start), width_(store.grid.size.x) {
        const typename Store::Cell last{store, cell(width_ - 1)};
        Set::forEach([&]<class D>(D link) {
            ends_[D::index] = &last.arriving(link);
            slots_[D::index] = last.inLine(link) - (width_ - 1);
        });
    }

    [[nodiscard]] GF_KERNEL int width() const { return width_; }
    [[nodiscard]] GF_KERNEL Int3 cell(int x) const { return {x, start_.y, start_.z}; }

    /// What arrives at a pack. Lanes beyond the row hold fluid at rest.
    [[nodiscard]] GF_KERNEL Pack load(int x) const {
        Pack f;
        const int count = width_ - x;
        if (count > laneCount) {
            Set::forEach([&]<class D>(D) { f[D::back] = loadLanes(slots_[D::index] + x); });
            return f;
        }
        const LaneMask isLast = firstLanes(count) && !firstLanes(count - 1);
        Set::forEach([&]<class D>(D) {
            if constexpr (D::x > 0)
                f[D::back] = select(isLast, Lanes(decode(*ends_[D::index])),
                                    loadLanes(slots_[D::index] + x, count - 1));
            else
                f[D::back] = loadLanes(slots_[D::index] + x, count);
        });
        return f;
    }

    GF_KERNEL void store(int x, const Pack& f) const {
        const int count = width_ - x;
        if (count > laneCount)
            return Set::forEach([&]<class D>(D) { storeLanes(slots_[D::index] + x, f[D::index]); });
        Set::forEach([&]<class D>(D) {
            storeLanes(slots_[D::index] + x, D::x > 0 ? count - 1 : count, f[D::index]);
            if constexpr (D::x > 0) encode(*ends_[D::index], f[D::index].lane(count - 1));
        });
    }

private:
    Int3 start_;
    int width_;
    typename Store::Storage* slots_[Set::count]; ///< Per link, of the first cell.
    typename Store::Storage*
        ends_[Set::count]; ///< Of the last cell, for the links whose slot is not in line.
};

} // namespace gf::GF_ISA
