// Checks a style, and chooses the layers that it leaves open.
#pragma once

#include "render/framing.hpp"

#include <gpufluid/render.h>

namespace gf::render {

gf_style_def defaultStyle();

/// Refuses one that is outside 0 to 1.
Float3 requireColor(gf_vec3 color, const char* name);

gf_layers suitableLayers(Solver& solver, const Stage& stage);

/// The style with the layers that will be drawn.
gf_style_def checkedStyle(gf_style_def style, Solver& solver, const Stage& stage);

} // namespace gf::render
