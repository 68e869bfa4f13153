// The cases of the smoke method and of scalars. As in flows.hpp, the tolerances are those for the resolutions
// that addSmokeCases gives.
#pragma once

#include <validation/case.hpp>

namespace gpufluid::validation {

/// Projects a rough flow on squares of `coarsestSide` cells a side, and of 4 and 16 times as many.
Outcome projectionCycles(const Machine& machine, int coarsestSide, bool hasObstacles);

/// A hot plume around a sphere, at a hundred times the step in which its flow crosses a cell.
Outcome longSteps(const Machine& machine, Advection advection, int dimensions, int side);

/// Stokes's solution for a cylinder that is shaken within another.
Outcome addedMass(const Machine& machine, int cellsPerDiameter);

enum class Rayleigh { e3, e4, e5 };
Outcome heatedCavity(const Machine& machine, Method method, Rayleigh rayleigh, int side);

/// A lattice Boltzmann cavity with a post in it, half full of dye.
Outcome dyeInClosedBox(const Machine& machine, int side, int steps);

void addSmokeCases(std::vector<Case>& cases);

} // namespace gpufluid::validation
