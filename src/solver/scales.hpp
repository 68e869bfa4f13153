// The speeds and forces of a scene, by which a method with a fixed step chooses and checks that step.
#pragma once

#include "solver/solver.hpp"

namespace gf {

/// In m/s. Only walls and inflows have one.
double speedOfFace(const gf_face_def& face);

/// In m/s²: the body force, and the part of gravity that no pressure balances.
Double3 drivingForce(const Domain& domain, const gf_solver_def& def);

/// Whether its faces or a force keep the fluid moving.
bool isDriven(const Solver& solver);

/// In m/s, from the faces and forces.
double guessMaxSpeed(const Domain& domain, const gf_solver_def& def);

/// Refuses units that FP32 cannot hold.
void requireRepresentable(const Units& units);

/// Refuses a viscosity that is too high for the time step. Both are in m²/s.
void requireViscosity(double viscosity, double most);

/// Likewise under another gravity. Refuses one that is above both the solver's first and `strongest`, which
/// is in cells per step².
Double3 drivingForceUnder(const Solver& solver, Double3 gravity, double strongest);

} // namespace gf
