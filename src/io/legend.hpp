// The frame that explains a slice.
#pragma once

#include "io/color_scale.hpp"
#include "io/slice_view.hpp"

#include <string>

namespace gpufluid::io {

struct Legend {
    std::string title;    ///< Top left.
    std::string note;     ///< Top right.
    std::string quantity; ///< Beside the colour bar, with its unit.
};

/// Surrounds a plot with its title, axes in metres and a colour bar.
Canvas withLegend(const Canvas& plot, const SliceView& view, const ColorScale& scale, const Legend& legend);

} // namespace gpufluid::io
