// The memory of a sheet.
#pragma once

#include "backends/buffer.hpp"
#include "kernels/fields/view.hpp"
#include "kernels/shallow_water/deposits.hpp"

namespace gf {

/// Arrays of one value per cell, with ghost cells and padding. They start as zeros.
template <class T>
class SheetArrays {
public:
    explicit SheetArrays(Backend& backend) : values_(backend) {}

    /// Sets the strides of a sheet whose grid is known.
    static void layOut(Sheet& sheet) {
        // Odd numbers of cache lines keep rows and arrays from competing for the same cache sets.
        const auto oddLines = [](int64_t count) { return paddedToPacks(count) | widestPack; };
        sheet.rowStride = oddLines(sheet.grid.size.x + 2 * widestPack);
        sheet.arrayStride =
            oddLines(sheet.rowStride * (sheet.grid.size.y + 2 * Sheet::ghosts + 1) + 4 * widestPack);
    }

    /// Returns first(), and allocates them only once.
    T* make(const Sheet& sheet, int count = 1) {
        if (values_.size() > 0) return first();
        values_.resize(static_cast<size_t>(count * sheet.arrayStride));
        values_.fillBytes(0);
        lead_ = Sheet::ghosts * sheet.rowStride + widestPack;
        return first();
    }

    /// Cell (0, 0) of the first array, or null if they have not been made.
    [[nodiscard]] T* first() const { return values_.data() + lead_; }
    [[nodiscard]] Buffer<T>& all() { return values_; }

private:
    Buffer<T> values_;
    int64_t lead_ = 0;
};

inline FieldView viewOfArray(const Sheet& sheet, float* first, int components = 1) {
    return {first, sheet.rowStride, 0, components, sheet.arrayStride};
}

} // namespace gf
