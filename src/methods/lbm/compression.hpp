// Keeps the lattice's density near 1, or says that it is not.
//
// The density departs from 1 by three times the pressure in lattice units, and so with the square of the time
// step. max_speed bounds the pressures of inertia. Those of friction and of forces can be far higher.
#pragma once

#include "lattice/settings.hpp"

namespace gf {

/// With a time step that is short enough for the pressures that the domain is expected to hold, unless one
/// was given.
LbmSettings incompressibleSettings(const Domain& domain, const SolverSetup& setup);

/// Each reports a density that is far from 1: as it is expected to become, or as it is now.
void foreseeCompression(Solver& solver);
void measureCompression(Solver& solver);

} // namespace gf
