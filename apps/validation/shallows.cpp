#include <io/raster.hpp>
#include <io/time_series.hpp>
#include <validation/shallows.hpp>
#include <validation/tools.hpp>

#include <algorithm>
#include <numbers>
#include <numeric>

namespace gpufluid::validation {
namespace {

constexpr double g = 9.81;

SolverOptions sheetOptions(Scheme scheme, double manning = 0) {
    return {.method = Method::shallowWater, .shallowWater = {scheme, manning}};
}

Lattice flume(double length, int cells) {
    return Lattice({.size = {length, length / cells}, .cellSize = length / cells});
}

/// The root of a function that changes its sign between two points.
double rootOf(const std::function<double(double)>& function, double low, double high) {
    const bool rises = function(low) < 0;
    for (int round = 0; round < 60; ++round) {
        const double middle = (low + high) / 2;
        ((function(middle) < 0) == rises ? low : high) = middle;
    }
    return low;
}

/// The L1 error of the depth, and its plot along the middle row.
Outcome compareDepth(const Solver& solver, const ScalarField& exact, double tolerance) {
    const std::vector<float> found = solver.read(Field::depth), expected = tabulate(solver, exact);
    double error = 0;
    for (size_t cell = 0; cell < found.size(); ++cell) error += std::abs(found[cell] - expected[cell]);
    const gf_lattice_info lattice = solver.latticeInfo();
    Series own{"gpufluid", {}, true}, theory{"exact"};
    for (int column = 0; column < lattice.cells[0]; ++column) {
        const size_t cell = static_cast<size_t>(lattice.cells[1] / 2) * lattice.cells[0] + column;
        own.points.push_back({lattice.origin.x + (column + 0.5) * lattice.cell_size, found[cell]});
        theory.points.push_back({own.points.back().x, expected[cell]});
    }
    return {{{"L1 error of the depth", error / std::accumulate(expected.begin(), expected.end(), 0.0), 0,
              Criterion::absolute, tolerance}},
            {"x (m)", "depth (m)", {own, theory}}};
}

double hills(Vec3 at) {
    return std::sin(0.9 * at.x) * std::cos(0.7 * at.y) + 0.3 * std::sin(3.1 * at.x + 2.3 * at.y);
}

/// The first crest of a record that comes within a fifth of its highest.
Point firstPeak(const Series& record) {
    const double highest = std::ranges::max(record.points, {}, &Point::y).y;
    const auto crest = std::ranges::adjacent_find(
        record.points, [&](Point own, Point next) { return own.y > 0.8 * highest && next.y < own.y; });
    return crest != record.points.end() ? *crest : Point{};
}

} // namespace

Outcome lakeAtRest(const Machine& machine, Scheme scheme, double altitude, int steps) {
    Lattice lattice({.size = {16, 12}, .cellSize = 0.25});
    lattice.setFace(Face::xMax, {.type = Boundary::outflow})
        .setFace(Face::yMin, {.type = Boundary::level, .level = altitude + 0.3});
    Solver solver = machine.solver(lattice, sheetOptions(scheme));
    solver.write(Field::bed, tabulate(solver, [&](Vec3 at) {
                     return at.x < 1 && at.y > 9 ? HUGE_VAL : altitude + hills(at);
                 }));
    ShallowWater(solver).fill(altitude + 0.3);
    Series history{"gpufluid"};
    double fastest = 0;
    for (int round = 0; round < 20; ++round) {
        solver.step(steps / 20);
        history.points.push_back({solver.time(), solver.totals().max_speed});
        fastest = worst(fastest, history.points.back().y);
    }
    return {{{"fastest flow (m/s)", fastest, 1e-4, Criterion::atMost}},
            {"time (s)", "fastest flow (m/s)", {history}}};
}

Outcome shallowDamBreak(const Machine& machine, Scheme scheme, double tailwater, int cells) {
    constexpr double head = 0.005, dam = 5, time = 6;
    Solver solver = machine.solver(flume(10, cells), sheetOptions(scheme));
    solver.write(Field::depth, tabulate(solver, [&](Vec3 at) { return at.x < dam ? head : tailwater; }));
    solver.advance(time);

    // Between the rarefaction and the bore, both give the same speed.
    const double celerity = std::sqrt(g * head);
    const auto speedAt = [&](double depth) { return 2 * (celerity - std::sqrt(g * depth)); };
    const double middle =
        tailwater == 0 ? 0
                       : rootOf(
                             [&](double depth) {
                                 return speedAt(depth) -
                                        (depth - tailwater) * std::sqrt(g / 2 * (1 / depth + 1 / tailwater));
                             },
                             tailwater, head);
    const double bore = tailwater == 0 ? 2 * celerity : middle * speedAt(middle) / (middle - tailwater);
    return compareDepth(
        solver,
        [&](Vec3 at) {
            const double ray = (at.x - dam) / time;
            return ray > bore ? tailwater
                              : std::clamp(std::pow(2 * celerity - ray, 2) / (9 * g), middle, head);
        },
        0.02);
}

Outcome flowOverBump(const Machine& machine, Scheme scheme, BumpFlow flow, int cells) {
    const bool hasJump = flow == BumpFlow::withJump;
    const double discharge = hasJump ? 0.18 : 4.42, tailwater = hasJump ? 0.33 : 2;
    constexpr double length = 25, crest = 10, height = 0.2;
    const auto bed = [&](Vec3 at) { return std::max(height - 0.05 * std::pow(at.x - crest, 2), 0.0); };
    Solver solver = machine.solver(
        flume(length, cells)
            .setFace(Face::xMin, {.type = Boundary::discharge, .discharge = discharge * length / cells})
            .setFace(Face::xMax, {.type = Boundary::level, .level = tailwater}),
        sheetOptions(scheme));
    solver.write(Field::bed, tabulate(solver, bed));
    ShallowWater(solver).fill(tailwater);
    solver.advance(hasJump ? 400 : 200);

    // Bernoulli's head is constant on either side of the jump, which is where the two flows have the same
    // momentum.
    const double critical = std::cbrt(discharge * discharge / g);
    const auto head = [&](double depth) { return depth + std::pow(discharge / depth, 2) / (2 * g); };
    const auto momentum = [&](double depth) { return discharge * discharge / depth + g * depth * depth / 2; };
    return compareDepth(
        solver,
        [&](Vec3 at) {
            const auto depthFor = [&](double total, double limit) {
                return rootOf([&](double depth) { return head(depth) + bed(at) - total; }, limit, critical);
            };
            const double crestHead = head(critical) + height;
            if (hasJump && at.x < crest) return depthFor(crestHead, 10);
            const double slow = depthFor(head(tailwater), 10);
            return hasJump && momentum(depthFor(crestHead, 1e-3)) > momentum(slow) ? depthFor(crestHead, 1e-3)
                                                                                   : slow;
        },
        0.02);
}

Outcome thackersBowl(const Machine& machine, Scheme scheme, BowlFlow flow, int cellsAcross) {
    // A paraboloid whose shore at rest is the unit circle.
    constexpr double depth = 0.1, offset = 0.5, squaredShore = 0.64;
    constexpr double swing = (1 - squaredShore) / (1 + squaredShore);
    const double frequency = std::sqrt((flow == BowlFlow::planar ? 2 : 8) * g * depth);
    const auto bed = [&](Vec3 at) { return depth * (at.x * at.x + at.y * at.y - 1); };
    const auto start = [&](Vec3 at) {
        const double squeeze = (1 - swing * swing) / std::pow(1 - swing, 2);
        const double level =
            flow == BowlFlow::planar
                ? offset * depth * (2 * at.x - offset)
                : depth * (std::sqrt(squeeze) - 1 - (at.x * at.x + at.y * at.y) * (squeeze - 1));
        return std::max(level - bed(at), 0.0);
    };
    Solver solver = machine.solver(
        Lattice({.size = {4, 4}, .cellSize = 4.0 / cellsAcross, .origin = {-2, -2}}), sheetOptions(scheme));
    solver.write(Field::bed, tabulate(solver, bed));
    solver.write(Field::depth, tabulate(solver, start));
    if (flow == BowlFlow::planar) solver.fillVelocity({0, offset * frequency});
    solver.advance(3 * 2 * std::numbers::pi / frequency);
    return compareDepth(solver, start, 0.05);
}

Outcome rockedBasin(const Machine& machine, Scheme scheme, int cellsAcross, int steps) {
    Solver solver =
        machine.solver(Lattice({.size = {8, 8}, .cellSize = 8.0 / cellsAcross}), sheetOptions(scheme, 0.01));
    solver.write(Field::bed, tabulate(solver, [](Vec3 at) { return 0.4 * hills(at) + 0.1 * at.x; }));
    ShallowWater water(solver);
    water.add(Shape::box({3, 8, 4}).at({1.5, 4, 0}));
    const Obstacle box(solver, Shape::box({0.8, 0.5, 0.3}).at({2, 4, 2}), {.density = 400});
    const ParticleCoupler spray(solver, {.coupling = Coupling::spray});
    const double volume = water.info().volume;
    constexpr int rounds = 500;
    Series history{"gpufluid"};
    double drift = 0, inFlight = 0, shallowest = 0;
    for (int round = 1; round <= rounds; ++round) {
        solver.step(steps / rounds);
        solver.setGravity({3 * std::sin(solver.time()), 3 * std::cos(1.3 * solver.time()), -g});
        const gf_liquid_info info = water.info();
        history.points.push_back({static_cast<double>(solver.info().steps), info.volume / volume - 1});
        drift = worst(drift, std::abs(history.points.back().y));
        inFlight = worst(inFlight, info.in_transit / volume);
        shallowest = std::min<double>(shallowest, std::ranges::min(solver.read(Field::depth)));
    }
    return {{{"largest relative drift of the volume", drift, 1e-5, Criterion::atMost},
             {"largest share of it in flight", inFlight, 1e-4, Criterion::atLeast},
             {"least depth (m)", shallowest, 0, Criterion::atLeast}},
            {"steps", "relative drift of the volume", {history}}};
}

Outcome floatingSphere(const Machine& machine, Scheme scheme, double density) {
    constexpr double radius = 0.25;
    // The draught is read once the waves of the splash have faded. Finite volumes damp them. The lattice
    // scheme keeps them as an ideal fluid would, so it gets a viscosity, which leaves the mean draught alone.
    SolverOptions options = sheetOptions(scheme);
    if (scheme == Scheme::lattice) options.viscosity = 0.05;
    Solver solver = machine.solver(Lattice({.size = {6, 5}, .cellSize = 0.1}), options);
    ShallowWater water(solver);
    water.fill(1);
    const Obstacle ball(solver, Shape::sphere(radius).at({2.83, 2.46, 1.3}), {.density = density});
    const double exact =
        radius * rootOf([&](double cap) { return cap * cap * (3 - cap) / 4 - density / 1000; }, 0, 2);
    Series history{"gpufluid"};
    double farthest = exact;
    for (; solver.time() < 40; solver.advance(0.05)) {
        const double draught = 1 + radius - ball.motion().position.z;
        history.points.push_back({solver.time(), draught});
        if (solver.time() > 35 && !(std::abs(draught - exact) < std::abs(farthest - exact)))
            farthest = draught;
    }
    return {{{"draught (m), the farthest off after 35 s", farthest, exact, Criterion::relative, 0.02}},
            {"time (s)", "draught (m)", {history, level("Archimedes", exact, history)}}};
}

Outcome monaiValley(const Machine& machine) {
    const io::Raster bed = io::readRaster(machine.data / "monai_bed.asc");
    const io::TimeSeries wave = io::readTimeSeries(machine.data / "monai_input_wave.csv");
    const io::TimeSeries measured = io::readTimeSeries(machine.data / "monai_gauges.csv", 3);
    const double cell = bed.cellSize.x;
    Lattice lattice({.size = {bed.columns * cell, bed.rows * cell}, .cellSize = cell, .origin = bed.corner});
    Solver solver = machine.solver(lattice.setFace(Face::xMin, {.type = Boundary::level}),
                                   sheetOptions(Scheme::finiteVolume, 0.01));
    solver.write(Field::bed, bed.values);
    ShallowWater water(solver);
    water.fill(0);
    water.setSeries(Face::xMin, wave.times, wave.values[0]);

    const std::array<Vec3, 3> gauges{{{4.521, 1.196}, {4.521, 1.696}, {4.521, 2.196}}};
    const std::vector<float> ground = solver.sample(Field::bed, gauges);
    std::vector<Series> series;
    for (size_t gauge = 0; gauge < gauges.size(); ++gauge)
        series.push_back({"gauge " + std::to_string(5 + 2 * gauge)});
    for (; solver.time() < 22.5; solver.advance(0.05))
        for (size_t gauge = 0; gauge < gauges.size(); ++gauge)
            series[gauge].points.push_back({solver.time(), ground[gauge] + water.depthAt(gauges[gauge])});

    std::vector<Measurement> measurements;
    for (size_t gauge = 0; gauge < gauges.size(); ++gauge) {
        Series record{"measured " + std::to_string(5 + 2 * gauge), {}, true};
        for (size_t row = 0; row < measured.times.size(); ++row)
            record.points.push_back({measured.times[row], measured.values[gauge][row]});
        const Point own = firstPeak(series[gauge]), expected = firstPeak(record);
        measurements.push_back(
            {"first peak at " + series[gauge].label + " (m)", own.y, expected.y, Criterion::relative, 0.2});
        measurements.push_back({"its time (s)", own.x, expected.x, Criterion::absolute, 0.4});
        series.push_back(record);
    }
    return {measurements, {"time (s)", "water level (m)", series}};
}

} // namespace gpufluid::validation
