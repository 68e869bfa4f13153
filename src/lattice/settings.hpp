// From SI settings to the time step and the collision.
#pragma once

#include "kernels/lattice/collision.hpp"
#include "kernels/lattice/saturation.hpp"
#include "solver/solver.hpp"

namespace gf {

struct LbmSettings {
    double maxSpeed; ///< m/s.
    double timeStep; ///< s.
    double relaxationTime;
    double smagorinsky;
    double firstViscosity; ///< m²/s.
    gf_collision collisionKind;
    gf_solid_weight solidWeightKind;
    CollisionSettings collision;
    SolidWeight solidWeight;

    /// Chooses the automatic settings, and refuses speeds and pressures that are too high for the step.
    /// Unless a time step was given, shorten(step) has the last word on it.
    static LbmSettings from(const Domain& domain, const SolverSetup& setup,
                            const std::function<double(double)>& shorten = std::identity{});

    /// In cells per step².
    void setForce(Double3 force);

    /// In m²/s. It refuses one that is too high for the time step.
    void changeViscosity(double viscosity, const Units& units);

    [[nodiscard]] Collision model() const;

    void describe(gf_solver_info& info, const Units& units) const;
};

} // namespace gf
