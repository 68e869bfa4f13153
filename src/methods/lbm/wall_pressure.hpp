// The pressure on and near a wall.
//
// Plain interpolation there takes in cells inside the body, whose pressure only trails that outside, and is
// of first order. So a quadratic is fitted to the fluid cells around the point instead, by weighted least
// squares.
#pragma once

namespace gf {

class Solver;

/// Has the solver's samples of the pressure do that beside curved walls.
void fitPressureAtWalls(Solver& solver);

} // namespace gf
