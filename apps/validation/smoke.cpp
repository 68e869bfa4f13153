#include <validation/flows.hpp>
#include <validation/smoke.hpp>
#include <validation/tools.hpp>

#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>

namespace gpufluid::validation {
namespace {

/// Every wavelength from the domain's down to two cells.
Vec3 roughFlow(Vec3 point) {
    const auto noise = [&](double phase) {
        return std::sin(1e5 * (point.x + phase) * (point.y + 2 * phase));
    };
    return {1 + std::sin(5 * point.y) + 0.1 * noise(1), std::cos(4 * point.y + 3 * point.x) + 0.1 * noise(2)};
}

/// The largest magnitude, or NaN.
double largestOf(const std::vector<float>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0,
                           [](double most, float value) { return worst(most, std::abs(value)); });
}

/// The heat that leaves the wall at x = 0, over that which would by conduction alone.
double nusseltNumber(const Solver& solver, double wallTemperature) {
    const auto side = static_cast<size_t>(solver.latticeInfo().cells[0]);
    const std::vector<float> temperatures = solver.read(Field::temperature);
    double sum = 0;
    for (size_t cell = 0; cell < temperatures.size(); cell += side)
        sum += 2 * (wallTemperature - temperatures[cell]);
    return sum;
}

} // namespace

Outcome projectionCycles(const Machine& machine, int coarsestSide, bool hasObstacles) {
    Series cycles{.label = "gpufluid", .markers = true};
    double leastCut = HUGE_VAL;
    for (const int factor : {1, 4, 16}) {
        const int side = factor * coarsestSide + (hasObstacles ? 1 : 0);
        Solver solver =
            machine.solver(Lattice({.size = {1, 1}, .cellSize = 1.0 / side}), {.method = Method::smoke});
        if (hasObstacles) {
            Obstacle(solver, Shape::sphere(0.13).at({0.4, 0.45}));
            Obstacle(solver, Shape::box({0.1, 0.4}).at({0.75, 0.2}));
        }
        setFlow(solver, roughFlow, [](Vec3) { return 0.0; });
        const gf_smoke_info info = Smoke(solver).info();
        cycles.points.push_back({double(side), double(info.cycles)});
        leastCut = -worst(-leastCut, -info.divergence_before / info.divergence);
    }
    return {
        {{"least factor by which divergence is cut", leastCut, 1e4, Criterion::atLeast},
         {"cycles on the finest grid", cycles.points.back().y, cycles.points.front().y, Criterion::atMost}},
        {"cells a side", "cycles", {cycles}}};
}

Outcome longSteps(const Machine& machine, Advection advection, int dimensions, int side) {
    constexpr double heat = 30, inflowSpeed = 1;
    const double middle = dimensions == 3 ? 0.5 : 0;
    Lattice lattice({.size = {1, 2, 2 * middle}, .cellSize = 1.0 / side, .gravity = {0, -9.81}});
    lattice.setFace(Face::yMin, {.type = Boundary::inflow, .velocity = {0, inflowSpeed}})
        .setFace(Face::yMax, {.type = Boundary::outflow});
    Solver solver = machine.solver(lattice, {.method = Method::smoke,
                                             .density = 1.2,
                                             .viscosity = 1.5e-5,
                                             .timeStep = 100.0 / side / inflowSpeed});
    Smoke(solver).configure({.advection = advection, .vorticityConfinement = 2});
    Obstacle(solver, Shape::sphere(0.15).at({0.52, 1, middle}));
    Emitter(solver, Shape::sphere(0.12).at({0.5, 0.3, middle}), {Emission::hold, 1, heat});

    Series speeds{"gpufluid"};
    double fastest = 0, densest = 0;
    for (int round = 0; round < 30; ++round) {
        solver.step(10);
        speeds.points.push_back({solver.time(), solver.totals().max_speed});
        fastest = worst(fastest, speeds.points.back().y);
        densest = worst(densest, largestOf(solver.read(Field::density)));
    }
    // Twice the inflow passes a cylinder, and on top of that comes what buoyancy gives in one step.
    const double bound = 2 * inflowSpeed + 9.81 * heat / 293 * solver.info().time_step;
    // What is conserved is compressed by the divergence that a projection leaves.
    const double overshoot = advection == Advection::conservative ? 0.01 : 1e-6;
    return {{{"highest speed (m/s)", fastest, 2 * bound, Criterion::atMost},
             {"highest density", densest, 1 + overshoot, Criterion::atMost}},
            {"time (s)", "highest speed (m/s)", {speeds}}};
}

Outcome addedMass(const Machine& machine, int cellsPerDiameter) {
    constexpr double radius = 0.5, outerRadius = 2, acceleration = 0.01, timeStep = 0.05;
    const Lattice lattice({.size = {4.2, 4.2}, .cellSize = 1.0 / cellsPerDiameter, .origin = {-2.1, -2.1}});
    Solver solver = machine.solver(
        lattice, {.method = Method::smoke, .density = 1, .viscosity = 0, .timeStep = timeStep});
    const gf_lattice_info cells = solver.latticeInfo();
    std::vector<float> mask;
    for (int y = 0; y < cells.cells[1]; ++y)
        for (int x = 0; x < cells.cells[0]; ++x) {
            const double distance =
                std::hypot(x + 0.5 - 2.1 * cellsPerDiameter, y + 0.5 - 2.1 * cellsPerDiameter);
            mask.push_back(float(std::clamp(distance - outerRadius * cellsPerDiameter + 0.5, 0.0, 1.0)));
        }
    solver.write(Field::solidFraction, mask);
    Obstacle cylinder(solver, Shape::sphere(radius));

    Series history{"gpufluid"};
    for (int step = 1; step <= 10; ++step) {
        Motion motion = cylinder.motion();
        motion.velocity = {acceleration * timeStep * step};
        cylinder.place(motion);
        solver.step();
        history.points.push_back(
            {solver.time(), -cylinder.load().force.x / (std::numbers::pi * radius * radius * acceleration)});
    }
    const double exact =
        (outerRadius * outerRadius + radius * radius) / (outerRadius * outerRadius - radius * radius);
    return {{{"added mass / displaced mass", history.points.back().y, exact, Criterion::relative, 0.1}},
            {"time (s)", "added mass / displaced mass", {history, level("exact", exact, history)}}};
}

Outcome heatedCavity(const Machine& machine, Method method, Rayleigh rayleigh, int side) {
    // De Vahl Davis 1983, Int. J. Numer. Methods Fluids 3, 249.
    constexpr std::array published{1.118, 2.243, 4.519};
    constexpr double prandtl = 0.71, wallTemperature = 0.5;
    const auto index = static_cast<size_t>(rayleigh);

    // In these units the speed of free fall is 1, and no flow reaches a third of it.
    const double viscosity = std::sqrt(prandtl / std::pow(10.0, 3 + double(index)));
    Solver solver = machine.solver(Lattice({.size = {1, 1}, .cellSize = 1.0 / side, .gravity = {0, -1}}),
                                   {.method = method, .viscosity = viscosity, .maxSpeed = 0.5});
    Scalars scalars(solver);
    scalars.configure({.thermalDiffusivity = viscosity / prandtl, .expansion = 1});
    scalars.setFace(Face::xMin, {wallTemperature});
    scalars.setFace(Face::xMax, {-wallTemperature});

    Series history{"gpufluid"};
    const auto measure = [&] {
        solver.advance(2);
        history.points.push_back({solver.time(), nusseltNumber(solver, wallTemperature)});
        return history.points.back().y;
    };
    const double nusselt = settle(measure, 2e-4, 200);
    // A buoyancy of the wrong sign would give the same number.
    return {{{"mean Nusselt number", nusselt, published.at(index), Criterion::relative, 0.02},
             {"upward speed at the hot wall", solver.velocityAt({0.1, 0.5}).y, 0.05, Criterion::atLeast}},
            {"time", "Nusselt number", {history, level("de Vahl Davis", published.at(index), history)}}};
}

Outcome dyeInClosedBox(const Machine& machine, int side, int steps) {
    Lattice lattice({.size = {1, 1}, .cellSize = 1.0 / side});
    lattice.setFace(Face::yMax, {.velocity = {1, 0}});
    Solver solver = machine.solver(lattice, {.viscosity = 0.005, .maxSpeed = 1});
    Obstacle(solver, Shape::sphere(0.1).at({0.6, 0.6}));
    Scalars(solver).configure({.diffusivity = 1e-4});
    Emitter(solver, Shape::box({1, 0.5}).at({0.5, 0.75}), {.emission = Emission::hold, .density = 1})
        .remove();

    double densest = 0;
    const auto total = [&] {
        const std::vector<float> dye = solver.read(Field::density);
        densest = worst(densest, largestOf(dye));
        return std::accumulate(dye.begin(), dye.end(), 0.0);
    };
    const double initial = total();
    Series history{"gpufluid", {{0, 0}}};
    double drift = 0;
    for (int round = 0; round < 40; ++round) {
        solver.step(steps / 40);
        history.points.push_back({static_cast<double>(solver.info().steps), total() / initial - 1});
        drift = worst(drift, std::abs(history.points.back().y));
    }
    return {{{"largest relative change of the dye", drift, 0, Criterion::absolute, 1e-5},
             {"highest density", densest, 1.01, Criterion::atMost}},
            {"steps", "relative change of the dye", {history}}};
}

void addSmokeCases(std::vector<Case>& cases) {
    const auto add = [&](const std::string& name, const std::string& description, const std::string& source,
                         auto flow, auto... arguments) {
        cases.push_back(
            {name, description, source, [=](const Machine& machine) { return flow(machine, arguments...); }});
    };
    add("projection", "Multigrid cycles from 64 to 1024 cells a side", "scaling", projectionCycles, 64,
        false);
    add("projection-obstacles", "The same with obstacles and odd sizes", "scaling", projectionCycles, 64,
        true);
    add("smoke-cavity-100", "Lid-driven cavity at Re 100, 128 cells a side, smoke", "Ghia et al. 1982",
        cavityBy, Method::smoke, CavityFlow::re100, 128);
    add("smoke-cavity-1000", "Lid-driven cavity at Re 1000, 128 cells a side, smoke", "Ghia et al. 1982",
        cavityBy, Method::smoke, CavityFlow::re1000, 128);
    add("long-steps", "A plume at 100 times the CFL step, 32 cells across", "stability", longSteps,
        Advection::conservative, 3, 32);
    add("added-mass", "A cylinder 80 cells across that speeds up within another", "exact", addedMass, 80);
    for (const Rayleigh rayleigh : {Rayleigh::e3, Rayleigh::e4, Rayleigh::e5}) {
        const std::string number = "1e" + std::to_string(3 + static_cast<int>(rayleigh));
        const std::string description = "Heated cavity at Ra " + number + ", 64 cells a side";
        add("heated-" + number, description, "de Vahl Davis 1983", heatedCavity, Method::lbm, rayleigh, 64);
        add("smoke-heated-" + number, description + ", smoke", "de Vahl Davis 1983", heatedCavity,
            Method::smoke, rayleigh, 64);
    }
    add("dye", "Dye around a post in a lid-driven cavity, 20,000 steps", "conservation", dyeInClosedBox, 64,
        20'000);
}

} // namespace gpufluid::validation
