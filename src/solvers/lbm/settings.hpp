// From SI settings to the time step and the collision.
#pragma once

#include "kernels/lbm/collision.hpp"
#include "kernels/lbm/saturation.hpp"
#include "solvers/solver.hpp"

namespace gf {

struct LbmSettings {
    double maxSpeed; ///< m/s.
    double timeStep; ///< s.
    double relaxationTime;
    double smagorinsky;
    gf_collision collisionKind;
    CollisionSettings collision;
    SolidWeight solidWeight;

    /// Fills in what the caller left open, and refuses what the lattice cannot carry.
    static LbmSettings from(const Domain& domain, const SolverSetup& setup);
};

} // namespace gf
