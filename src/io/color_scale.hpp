// From values to colours.
#pragma once

#include "io/canvas.hpp"

#include <span>

namespace gpufluid::io {

/// A range of values. One that is symmetric about zero runs from blue through black to orange, so that the
/// sign shows; any other rises in lightness from black through purple to yellow.
struct ColorScale {
    double low = 0, high = 1;

    /// A round range that holds nearly all of the values, so that a few extreme cells do not dim the rest.
    static ColorScale fitting(std::vector<float> values);

    /// Values beyond the range take the colours of its ends.
    [[nodiscard]] Color operator()(double value) const;
};

} // namespace gpufluid::io
