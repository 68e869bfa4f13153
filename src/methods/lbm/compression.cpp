#include "methods/lbm/compression.hpp"

namespace gf {
namespace {

/// From the lowest density to the highest. It is that of a stream at max_speed which is brought to rest, and
/// leaves the mean within 1%.
constexpr double usualDensityRange = 0.015;

/// A run is not made more than so many times as long without being asked.
constexpr double mostShortening = 32;

constexpr Cause compression{GF_FINDING_COMPRESSION, "lattice"};

/// The pressure per density, in m²/s², that drives an inflow's stream between the walls beside it, if it is
/// laminar. Each pair of walls takes that of plane Poiseuille flow.
double frictionOfInflow(const Domain& domain, int face, double viscosity) {
    const gf_face_def& inflow = domain.faces[static_cast<size_t>(face)];
    const Double3 size = domain.size();
    double speed = abs(finite(inflow.velocity, "velocity")[face / 2]);
    double resistance = 0;
    for (int axis = 0; axis < domain.grid.dimensions; ++axis) {
        if (axis == face / 2 || domain.grid.isPeriodic(axis)) continue;
        if (inflow.profile == GF_PROFILE_PARABOLIC) speed *= 2.0 / 3;
        const int walls = std::popcount(domain.facesOf(GF_BOUNDARY_WALL) >> (2 * axis) & 3U);
        resistance += 12 * square(0.5 * walls / size[axis]); // one wall is half of a channel twice as wide
    }
    return resistance * viscosity * speed * size[face / 2];
}

/// The pressure per density that drives back what a sliding wall drags toward a closed end, in a laminar flow
/// between it and the face opposite.
double returnPressureOfLid(const Domain& domain, int face, double viscosity) {
    const Double3 size = domain.size(),
                  velocity = finite(domain.faces[static_cast<size_t>(face)].velocity, "velocity");
    double range = 0;
    for (int axis = 0; axis < domain.grid.dimensions; ++axis)
        if (axis != face / 2 && (domain.facesOf(GF_BOUNDARY_WALL) >> (2 * axis) & 3U) == 3U)
            range += 6 * viscosity * abs(velocity[axis]) * size[axis] / square(size[face / 2]);
    return range;
}

/// From the lowest to the highest, per density, in m²/s². Obstacles come later, and are left out.
double expectedPressureRange(const Domain& domain, const gf_solver_def& def) {
    const unsigned outflows = domain.facesOf(GF_BOUNDARY_OUTFLOW);
    double range = 0;
    for (int face = 0; face < 2 * domain.grid.dimensions; ++face) {
        if ((outflows >> face & 1U) != 0)
            range = max(range, abs(domain.faces[static_cast<size_t>(face)].pressure) / def.density);
        if ((domain.facesOf(GF_BOUNDARY_INFLOW) >> face & 1U) != 0)
            range = max(range, frictionOfInflow(domain, face, def.viscosity));
        if (outflows == 0 && (domain.facesOf(GF_BOUNDARY_WALL) >> face & 1U) != 0)
            range = max(range, returnPressureOfLid(domain, face, def.viscosity));
    }
    // A body force that cannot drive the fluid through is held by the pressure.
    for (int axis = 0; axis < domain.grid.dimensions; ++axis)
        if (!domain.grid.isPeriodic(axis) && (outflows >> (2 * axis) & 3U) != 3U)
            range += abs(finite(def.body_force, "body_force")[axis]) * domain.size()[axis];
    return range;
}

double expectedDensityRange(const Domain& domain, const gf_solver_def& def, double timeStep) {
    return 3 * expectedPressureRange(domain, def) / square(domain.cellSize / timeStep);
}

/// Twice the usual range is allowed, so that the usual one never warns.
void reportRange(Solver& solver, double range, const char* verb) {
    if (!(range > 2 * usualDensityRange)) return;
    const double shortening = sqrt(range / usualDensityRange);
    solver.findings().report(
        compression,
        "the density {} by about {:.0f}%, although the fluid is incompressible: its "
        "pressures are too high for the time step. time_step = {:.2g} would keep it within "
        "about 1%, and take {:.2g} times as many steps",
        verb, 100 * range, solver.units().time / shortening, shortening);
}

} // namespace

LbmSettings incompressibleSettings(const Domain& domain, const SolverSetup& setup) {
    return LbmSettings::from(domain, setup, [&](double timeStep) {
        if (setup.def.defaults_version < 2) return timeStep;
        const double excess = expectedDensityRange(domain, setup.def, timeStep) / usualDensityRange;
        // The step that follows from a difference of pressures already fits, but for rounding.
        return excess < 1.001 ? timeStep : timeStep / min(sqrt(excess), mostShortening);
    });
}

void foreseeCompression(Solver& solver) {
    reportRange(solver, expectedDensityRange(solver.domain(), solver.setup().def, solver.units().time),
                "will vary");
}

void measureCompression(Solver& solver) {
    // The sound of a sudden start is gone once it has crossed the domain a few times.
    constexpr double crossings = 6;
    const Int3 size = solver.domain().grid.size;
    const double stepsPerCrossing = std::numbers::sqrt3 * max(size.x, max(size.y, size.z));
    if (!solver.audit().isFinal() && double(solver.info().steps) < crossings * stepsPerCrossing) return;
    if (solver.findings().has(compression)) return;

    // Without an outflow, the level of the pressure means nothing.
    const PressureMoments pressure = solver.audit().survey().pressure;
    const bool hasOutflow = solver.domain().facesOf(GF_BOUNDARY_OUTFLOW) != 0;
    const double variance = max(pressure.meanSquare - (hasOutflow ? 0 : square(pressure.mean)), 0.0);
    // As for a pressure that falls evenly to 0, so that the small core of a vortex counts little.
    const double range = sqrt(3 * variance);
    reportRange(solver, 3 * range, "varies");
}

} // namespace gf
