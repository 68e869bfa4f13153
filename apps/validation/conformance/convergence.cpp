// Finer is better, at the order that the manual claims.
#include <validation/conformance/laws.hpp>
#include <validation/scenes.hpp>
#include <validation/tools.hpp>

namespace gpufluid::validation::conformance {

/// From the velocities on two centre lines with three sizes of cell, by Richardson's method.
double orderOfDrivenCube(Trial& trial) {
    trial.requireSolid();
    const double side = trial.layOut({1, 1, 1}).x * trial.cell(), reynolds = trial.random(5, 20);
    const auto profiles = [&](int cells) {
        LatticeOptions options = trial.latticeOptions();
        options.size = {side, side, side};
        options.cellSize = side / cells;
        Lattice lattice(options);
        lattice.setFace(trial.face(Side::ceiling), {.velocity = trial.vector({1, 0, 0})});
        Solver solver = trial.solver(lattice, {.viscosity = side / reynolds});
        solver.advance(0.2 * reynolds * side);
        trial.audit(solver);
        std::vector<Vec3> velocities;
        for (int tenths = 1; tenths < 10; ++tenths)
            for (const Vec3 place : {Vec3{0.5, 0.5, 0.1 * tenths}, Vec3{0.1 * tenths, 0.5, 0.5}})
                velocities.push_back(solver.velocityAt(trial.point(place)));
        return velocities;
    };
    const auto distance = [](const std::vector<Vec3>& a, const std::vector<Vec3>& b) {
        double sum = 0;
        for (size_t index = 0; index < a.size(); ++index) sum += std::pow((a[index] - b[index]).length(), 2);
        return std::sqrt(sum);
    };
    const auto coarse = profiles(10), middle = profiles(20), fine = profiles(40);
    return std::log2(distance(coarse, middle) / distance(middle, fine));
}

/// From the pressure all round a cylinder that turns in a round casing twice as wide, where Couette's flow
/// gives it exactly.
double orderOfWallPressure(Trial& trial) {
    trial.requireFlat();
    const double radius = trial.layOut({1, 1, 1}).x * trial.cell() / 4.5, reynolds = trial.random(20, 30);
    const Vec3 hub = trial.point({trial.random(0.495, 0.505), 0, trial.random(0.495, 0.505)});
    // For a speed of 1 at the radius 1, the velocity is (4 / r - r) / 3.
    const auto exact = [](double r) { return (r * r / 2 - 8 * std::log(r) - 8 / (r * r)) / 9; };
    const auto errorWith = [&](int cellsInRadius) {
        LatticeOptions options = trial.latticeOptions();
        options.size = {4.5 * radius, 4.5 * radius};
        options.cellSize = radius / cellsInRadius;
        Solver solver =
            trial.solver(Lattice(options), {.density = 1, .viscosity = radius / reynolds, .maxSpeed = 1});
        trial.obstacle(solver, Shape::cylinder(radius).at(hub), {.angularVelocity = {0, 0, 1 / radius}});
        trial.obstacle(solver, Shape::mesh(ring(2, 4, 1).mesh(), radius).at(hub));
        solver.advance(reynolds * radius);
        trial.audit(solver);
        constexpr int points = 90;
        double sum = 0;
        for (int index = 0; index < points; ++index) {
            const double angle = 2 * std::numbers::pi * index / points;
            const Vec3 arm = radius * Vec3{std::cos(angle), std::sin(angle), 0};
            sum += std::pow(
                solver.pressureAt(hub + arm) - solver.pressureAt(hub + 1.5 * arm) - exact(1) + exact(1.5), 2);
        }
        return std::sqrt(sum / points);
    };
    return std::log2(errorWith(8) / errorWith(32)) / 2;
}

} // namespace gpufluid::validation::conformance
