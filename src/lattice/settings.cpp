#include "lattice/settings.hpp"

#include "solver/scales.hpp"

namespace gf {
namespace {

/// max_speed in cells per step: Mach 0.17, where compressibility errors are about a percent.
constexpr double latticeSpeed = 0.1;

/// The viscosity of tau = 1. Walls and start-up lose accuracy above it, so viscous flows take shorter steps.
constexpr double highestLatticeViscosity = 1.0 / 6;

// By the Reynolds number of a cell at max_speed. Below the first, TRT is stable and the most accurate at
// walls; above the second, cells are too coarse for the smallest eddies.
constexpr double resolvedCellReynolds = 12;
constexpr double turbulentCellReynolds = 50;
constexpr double defaultSmagorinsky = 0.16;

void setRelaxation(LbmSettings& settings, double latticeViscosity) {
    const gf_solid_weight weight = settings.solidWeightKind;
    constexpr double leastStiffness = 0.05;
    const double tau = 0.5 + 3 * latticeViscosity;
    const bool equalRates = settings.collisionKind == GF_COLLISION_BGK;
    settings.relaxationTime = tau;
    settings.collision = {float(1 / tau),
                          float(equalRates ? 1 / tau : magicOddRate(tau)),
                          float(tau),
                          float(square(settings.smagorinsky)),
                          settings.smagorinsky > 0,
                          equalRates,
                          settings.collision.forced,
                          settings.collision.force};
    settings.solidWeight.stiffness =
        static_cast<float>(weight == GF_SOLID_WEIGHT_FRACTION  ? 1e6
                           : weight == GF_SOLID_WEIGHT_VISCOUS ? max(tau - 0.5, 1e-6)
                                                               : max(tau - 0.5, leastStiffness));
}

} // namespace

LbmSettings LbmSettings::from(const Domain& domain, const SolverSetup& setup,
                              const std::function<double(double)>& shorten) {
    const gf_solver_def& def = setup.def;
    const gf_lbm_def& lbm = setup.lbm;
    positive(def.viscosity, "viscosity");

    LbmSettings settings{};
    const double cell = domain.cellSize;
    settings.maxSpeed = def.max_speed > 0   ? def.max_speed
                        : def.time_step > 0 ? latticeSpeed * cell / def.time_step
                                            : guessMaxSpeed(domain, def);
    settings.timeStep = def.time_step > 0
                            ? def.time_step
                            : shorten(min(latticeSpeed * cell / settings.maxSpeed,
                                          highestLatticeViscosity * square(cell) / def.viscosity));
    const Units units{cell, settings.timeStep, def.density, domain.grid.dimensions};
    requireRepresentable(units);

    for (int face = 0; face < faceCount; ++face) {
        const gf_face_def& side = domain.faces[static_cast<size_t>(face)];
        require(speedOfFace(side) <= 1.001 * wallSpeedLimit * units.velocity(),
                "{} has a speed of {:.3g} m/s, but the time step allows {:.3g} m/s; set max_speed to at "
                "least that speed",
                faceName(face), speedOfFace(side), wallSpeedLimit * units.velocity());
        require(side.type != GF_BOUNDARY_OUTFLOW || abs(side.pressure) <= 0.1 * units.pressure(),
                "{} has a pressure {:.3g} Pa above the lowest outflow's, but the time step allows {:.3g} Pa; "
                "a shorter time_step allows more",
                faceName(face), side.pressure, 0.1 * units.pressure());
    }

    const double cellReynolds = settings.maxSpeed * cell / def.viscosity;
    const bool isAuto = lbm.collision == GF_COLLISION_AUTO;
    settings.collisionKind = !isAuto                                ? lbm.collision
                             : cellReynolds <= resolvedCellReynolds ? GF_COLLISION_TRT
                                                                    : GF_COLLISION_REGULARIZED;
    settings.smagorinsky = lbm.smagorinsky >= 0                             ? lbm.smagorinsky
                           : isAuto && cellReynolds > turbulentCellReynolds ? defaultSmagorinsky
                                                                            : 0;

    settings.solidWeightKind = lbm.solid_weight;
    settings.firstViscosity = def.viscosity;
    setRelaxation(settings, def.viscosity / units.viscosity());
    settings.setForce(drivingForce(domain, def) / units.acceleration());
    return settings;
}

void LbmSettings::setForce(Double3 force) {
    collision.forced = length(force) > 0;
    collision.force = force.as<float>();
}

void LbmSettings::changeViscosity(double viscosity, const Units& units) {
    constexpr double bearable = 1.5; // that of tau = 5, where momentum diffuses as fast as it can stream
    requireViscosity(positive(viscosity, "viscosity"), max(bearable * units.viscosity(), firstViscosity));
    setRelaxation(*this, viscosity / units.viscosity());
}

Collision LbmSettings::model() const {
    switch (collisionKind) {
    case GF_COLLISION_BGK:
    case GF_COLLISION_TRT: return Collision::twoRate;
    case GF_COLLISION_REGULARIZED: return Collision::regularized;
    default: throw Error(GF_ERROR_INTERNAL, gf::format("the collision {} has no model", collisionKind));
    }
}

void LbmSettings::describe(gf_solver_info& info, const Units& units) const {
    info.collision = collisionKind;
    info.max_speed = maxSpeed;
    info.mach = std::numbers::sqrt3 * maxSpeed / units.velocity();
    info.relaxation_time = relaxationTime;
    info.smagorinsky = smagorinsky;
}

} // namespace gf
