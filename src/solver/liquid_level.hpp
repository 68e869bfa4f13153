// The height of a 3D liquid's surface at a point. See GF_FIELD_LEVEL.
#pragma once

namespace gf {

class Solver;

/// Lets the level be sampled, from the fields of fill and solid fraction.
void exposeLiquidLevel(Solver& solver);

} // namespace gf
