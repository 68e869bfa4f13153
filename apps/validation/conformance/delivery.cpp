// What is asked for is delivered. It is measured in the fluid, and not taken from the solver's own account.
#include <validation/conformance/laws.hpp>
#include <validation/tools.hpp>

#include <numbers>

namespace gpufluid::validation::conformance {
namespace {

/// In m³/s, through the layer of cells that is so far along.
double fluxThrough(const Trial& trial, const Solver& solver, double layer) {
    const std::vector<float> velocities = solver.read(Field::velocity);
    double sum = 0;
    trial.forEachCell(solver, [&](Vec3 at, size_t index) {
        if (std::floor(at.x) != layer) return;
        sum +=
            trial.ownVector({velocities[3 * index], velocities[3 * index + 1], velocities[3 * index + 2]}).x;
    });
    return sum * trial.cellVolume() / trial.cell();
}

/// In m³/s, over some time after a fifth as long.
double rateOfFilling(Solver& solver, double duration) {
    solver.advance(duration / 5);
    const double volume = Liquid(solver).info().volume, start = solver.time();
    solver.advance(duration);
    return (Liquid(solver).info().volume - volume) / (solver.time() - start);
}

/// The error of a tap that is a disc, or in 2D a slot, of any thickness and slant. It may lie under water.
double tryTap(Trial& trial, bool hasRate) {
    const Vec3 size = trial.layOut({14, 12, 16});
    const double cell = trial.cell(), radius = trial.random(0.8, 2.5), thickness = trial.random(0.4, 2.5);
    const bool isSubmerged = trial.random(0, 2) < 1;
    const double slant = trial.random(0, 1),
                 turn = trial.isFlat() ? 0 : trial.random(0, 2 * std::numbers::pi);
    const Vec3 heading = trial.vector({std::sin(slant) * std::cos(turn), std::sin(slant) * std::sin(turn),
                                       (isSubmerged ? 1 : -1) * std::cos(slant)});
    const Vec3 centre{size.x / 2 + trial.random(-1, 1), size.y / 2 + trial.random(-1, 1),
                      isSubmerged ? trial.random(2.5, 3) : trial.random(11, 12)};
    // It turns the shape's own axis, z or in 2D y, to the heading.
    const Shape shape =
        trial.isFlat()
            ? Shape::box(cell * Vec3{2 * radius, thickness})
                  .at(trial.point(centre), Quat::about({0, 0, 1}, std::atan2(-heading.x, heading.y)))
            : Shape::cylinder(radius * cell, thickness * cell)
                  .at(trial.point(centre), Quat::about({-heading.y, heading.x, 0}, std::acos(heading.z)));
    const double area = trial.isFlat() ? 2 * radius * cell : std::numbers::pi * std::pow(radius * cell, 2);
    const double speed = trial.random(0.5, 1) * std::sqrt(gravity * cell);
    const double rate = (hasRate ? trial.random(0.3, 1.2) : 1) * area * speed;

    Solver solver = trial.solver(trial.lattice());
    Liquid(solver).add(trial.box({}, {size.x, size.y, 6}));
    const Source tap(solver, shape, {.velocity = speed * heading, .rate = hasRate ? rate : 0});
    // Enough for a hundred particles, or for a layer in 2D.
    const double found = rateOfFilling(solver, (trial.isFlat() ? 30 : 120) * trial.cellVolume() / rate);
    trial.audit(solver);
    return std::abs(found / rate - 1);
}

} // namespace

double errorOfInflow(Trial& trial) {
    const Variant& variant = trial.variant;
    const Vec3 size = trial.layOut({variant.fillsDomain() ? 26.0 : 20.0, 10, 14});
    const double cell = trial.cell();
    // A step covers the face up to a height, or a wall does so up to a width; and in 3D a pipe stands on the
    // rest.
    const double step = trial.random(4, 7),
                 radius = trial.isFlat() || variant.isShallow() ? 0 : trial.random(1.6, 2.2);
    const double area =
        (size.y * (size.z - step) - std::numbers::pi * radius * radius) * trial.cellVolume() / cell;
    const double speed = 0.15 * std::sqrt(gravity * cell), rate = speed * area;

    Lattice lattice = trial.lattice();
    lattice.setFace(trial.face(Side::upstream),
                    variant.isShallow() ? FaceOptions{.type = Boundary::discharge, .discharge = rate}
                                        : FaceOptions{Boundary::inflow, trial.vector({speed, 0, 0})});
    if (variant.fillsDomain()) lattice.setFace(trial.face(Side::downstream), {.type = Boundary::outflow});
    Solver solver = trial.solver(lattice, {.viscosity = variant.fillsDomain() ? speed * cell / 2 : 1e-6,
                                           .maxSpeed = variant.fillsDomain() ? 4 * speed : 0});
    const double length = trial.random(4, 6);
    trial.obstacle(solver, trial.box({-2, -2, -2}, variant.isShallow() ? Vec3{length, step, 2 * size.z}
                                                                       : Vec3{length, size.y + 2, step}));
    if (radius > 0) {
        const Vec3 axis = trial.vector({1, 0, 0});
        const Quat turn = axis.z == 0 ? Quat::about({-axis.y, axis.x, 0}, std::numbers::pi / 2) : Quat{};
        trial.obstacle(solver, Shape::cylinder(radius * cell, 2 * length * cell)
                                   .at(trial.point({0, size.y / 2, (step + size.z) / 2}), turn));
    }
    double found = 0;
    if (variant.fillsDomain()) {
        solver.advance(1.5 * size.x * cell / speed);
        found = fluxThrough(trial, solver, size.x - 8);
    } else {
        if (variant.isShallow()) ShallowWater(solver).fill(3 * cell);
        // Particles come one by one, and need longer to show their rate.
        found = rateOfFilling(solver, (variant.method == Method::sph ? 12 : 5) * cell / speed);
    }
    trial.audit(solver);
    return std::abs(found / rate - 1);
}

double errorOfTap(Trial& trial) { return tryTap(trial, false); }
double errorOfRate(Trial& trial) { return tryTap(trial, true); }

} // namespace gpufluid::validation::conformance
