// Closes the cracks between triangles that were meant to meet.
#pragma once

#include "kernels/geometry/triangle_tree.hpp"

#include <span>
#include <vector>

namespace gf {

/// Joins the rims of a surface where they are close, measured by a cell of this size, and returns whether any
/// were. Only the triangles change, so the result suits any other pose of the vertices. Closed parts stay as
/// they are.
bool sealCracks(std::vector<Triangle>& triangles, std::span<const Float3> vertices, double cellSize);

} // namespace gf
