#include "solver/scales.hpp"

#include <algorithm>

namespace gf {

double speedOfFace(const gf_face_def& face) {
    return face.type == GF_BOUNDARY_WALL || face.type == GF_BOUNDARY_INFLOW
               ? length(finite(face.velocity, "velocity"))
               : 0;
}

Double3 drivingForce(const Domain& domain, const gf_solver_def& def) {
    return finite(def.body_force, "body_force") + domain.gravity - domain.hydrostaticGravity();
}

bool isDriven(const Solver& solver) {
    return length(drivingForce(solver.domain(), solver.setup().def)) > 0 ||
           std::ranges::any_of(solver.domain().faces, [](const gf_face_def& face) {
               return speedOfFace(face) > 0 || (face.type == GF_BOUNDARY_OUTFLOW && face.pressure != 0);
           });
}

double guessMaxSpeed(const Domain& domain, const gf_solver_def& def) {
    const Double3 size = domain.inPlane(domain.size());
    const double longest = max(size.x, max(size.y, size.z));
    double width = longest;
    double speed = 0;
    double pressure = 0;
    for (int face = 0; face < 2 * domain.grid.dimensions; ++face) {
        const gf_face_def& side = domain.faces[static_cast<size_t>(face)];
        speed = max(speed, speedOfFace(side));
        if (side.type == GF_BOUNDARY_OUTFLOW) pressure = max(pressure, abs(side.pressure));
        if ((domain.facesOf(GF_BOUNDARY_WALL) >> face & 1U) != 0) width = min(width, size[face / 2]);
    }
    // A force drives Poiseuille's flow, until friction factors of about 0.02 hold it back.
    if (const double force = length(drivingForce(domain, def)); force > 0)
        speed = max(speed, min(force * square(width) / (8 * def.viscosity), 10 * sqrt(force * width)));
    speed = max(speed, sqrt(2 * pressure / def.density));
    if (speed == 0) speed = sqrt(length(domain.gravity) * longest);
    return speed > 0 ? speed : 1;
}

void requireRepresentable(const Units& units) {
    require(std::isnormal(float(units.pressure())) && std::isnormal(float(square(units.time))),
            "a time step of {:.3g} s with cells of {:.3g} m is beyond the range of the solver's numbers",
            units.time, units.length);
}

void requireViscosity(double viscosity, double most) {
    require(viscosity <= most,
            "a viscosity of {:.3g} m²/s is beyond the {:.3g} m²/s that this time step allows; create the "
            "solver with a shorter time_step",
            viscosity, most);
}

Double3 drivingForceUnder(const Solver& solver, Double3 gravity, double strongest) {
    const double most = max(strongest * solver.units().acceleration(), length(solver.firstGravity()));
    require(length(gravity) <= most * (1 + 1e-9),
            "gravity of {:.3g} m/s² is beyond the {:.3g} m/s² that this time step allows; create the solver "
            "with a higher max_speed",
            length(gravity), most);
    Domain domain = solver.domain();
    domain.gravity = gravity;
    return drivingForce(domain, solver.setup().def);
}

} // namespace gf
