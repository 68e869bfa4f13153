#include "methods/free_surface/settings.hpp"

#include "solver/level_faces.hpp"

namespace gf {
namespace {

// In lattice units.
constexpr double highestTension = 0.005; ///< Capillary waves two cells long then stay well below sound.
constexpr double highestHead = 0.05;     ///< Gravity times depth; the liquid is squeezed by three times that.

/// Columns of a few cells cannot see a surface that meets a wall at less than about 15 degrees.
constexpr double steepestWallSlope = 3.75;

/// A free surface is rough at the scale of cells whatever the viscosity, so the eddy viscosity is always on.
constexpr double defaultSmagorinsky = 0.1;

} // namespace

FreeSurfaceSettings FreeSurfaceSettings::from(const Domain& domain, const SolverSetup& setup) {
    const gf_free_surface_def& def = setup.freeSurface;
    require(domain.velocitySet != GF_VELOCITY_SET_D3Q15,
            "a free surface needs the lattice D3Q19 or D3Q27 in 3D, not D3Q15");

    const double tension = def.surface_tension / setup.def.density;
    const Double3 acceleration = domain.gravity + finite(setup.def.body_force, "body_force");

    FreeSurfaceSettings settings{};
    settings.depth = max(def.depth > 0 ? def.depth : domain.heightAlong(acceleration),
                         LevelFaces::highest(domain, acceleration));
    settings.wallSlope = float(
        clamp(std::tan(std::numbers::pi / 2 - def.contact_angle), -steepestWallSlope, steepestWallSlope));
    settings.open.outflows = domain.facesOf(GF_BOUNDARY_OUTFLOW);
    double faceSpeed = 0;
    for (int face = 0; face < faceCount; ++face) {
        const gf_face_def& side = domain.faces[static_cast<size_t>(face)];
        const Double3 velocity = finite(side.velocity, "velocity");
        faceSpeed = max(faceSpeed, length(velocity));
        const double inward = (face % 2 == 0 ? 1 : -1) * velocity[face / 2];
        if (side.type == GF_BOUNDARY_INFLOW && inward != 0)
            (inward > 0 ? settings.open.feeding : settings.drawingFaces) |= 1U << face;
        require(side.type != GF_BOUNDARY_OUTFLOW || side.pressure == 0,
                "{} has a pressure, but beyond the outflow of a free surface is the open air; leave it at 0",
                faceName(face));
    }

    // Even with a low max_speed, sound must be faster than gravity waves and capillary waves.
    SolverSetup lbm = setup;
    const double waveSpeed = sqrt(length(acceleration) * settings.depth);
    const double capillarySpeed = 0.1 * sqrt(tension / (highestTension * domain.cellSize));
    const double flowSpeed = setup.def.max_speed > 0 ? setup.def.max_speed
                                                     : std::hypot(faceSpeed, std::numbers::sqrt2 * waveSpeed);
    if (setup.def.time_step == 0) lbm.def.max_speed = max(flowSpeed, max(waveSpeed, capillarySpeed));

    lbm.lbm.collision = GF_COLLISION_REGULARIZED;
    if (lbm.lbm.smagorinsky == -1) lbm.lbm.smagorinsky = defaultSmagorinsky;
    settings.lbm = LbmSettings::from(domain, lbm);

    settings.requireBearable(acceleration, domain.cellSize);
    settings.tension = float(tension * square(settings.lbm.timeStep) / std::pow(domain.cellSize, 3));
    require(settings.tension <= 10 * highestTension,
            "time_step = {} is too long for this surface tension; leave it to the solver, or use at most "
            "{:.3g} s",
            settings.lbm.timeStep, settings.lbm.timeStep * sqrt(highestTension / settings.tension));
    return settings;
}

void FreeSurfaceSettings::requireBearable(Double3 acceleration, double cellSize) const {
    const double most = highestHead * square(cellSize / lbm.timeStep) / depth;
    require(length(acceleration) <= most,
            "gravity is {:.3g} m/s², but over a depth of {:.3g} m the time step allows {:.3g} m/s²; use a "
            "max_speed of at least {:.3g} m/s and no time_step",
            length(acceleration), depth, most, sqrt(length(acceleration) * depth));
}

} // namespace gf
