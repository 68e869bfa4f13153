// From SI settings to the time step and the collision of a free surface.
#pragma once

#include "kernels/free_surface/cells.hpp"
#include "lattice/settings.hpp"

namespace gf {

struct FreeSurfaceSettings {
    LbmSettings lbm;
    double depth;    ///< m.
    float tension;   ///< In lattice units.
    float wallSlope; ///< The cotangent of the contact angle.
    OpenFaces open;
    unsigned drawingFaces; ///< Inflows that point outward.

    /// Chooses the automatic settings, and refuses a step that is too long for gravity or tension.
    static FreeSurfaceSettings from(const Domain& domain, const SolverSetup& setup);

    /// Refuses an acceleration, in m/s², that would squeeze the liquid too much at this time step.
    void requireBearable(Double3 acceleration, double cellSize) const;
};

} // namespace gf
