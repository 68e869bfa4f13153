// The colours of fields, and of the surroundings.
#pragma once

#include "kernels/render/scene.hpp"

#include <span>
#include <vector>

namespace gf::render {

/// A range that is symmetric about zero runs from blue through black to orange, so that the sign shows. Any
/// other rises in lightness, from black through purple to yellow.
Palette paletteFor(double low, double high);

/// The value that this share of the finite ones lies below, or 0 if there are none.
double quantile(std::vector<float> values, double share);

/// A round range that holds nearly all of the values, and zero.
std::pair<double, double> fitRange(std::span<const float> values);

Sky daylight();
Sky darkRoom();

} // namespace gf::render
