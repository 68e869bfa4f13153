// Open means open: a face through which fluid may leave does no more than that.
#include <validation/conformance/laws.hpp>
#include <validation/tools.hpp>

namespace gpufluid::validation::conformance {
namespace {

/// Gives shallow water a bed that falls to 0 at its downstream end.
void slopeBed(const Trial& trial, Solver& solver, double length, double slope) {
    std::vector<float> bed(solver.info().cells);
    trial.forEachCell(
        solver, [&](Vec3 at, size_t index) { bed[index] = float(slope * (length - at.x) * trial.cell()); });
    solver.write(Field::bed, bed);
}

} // namespace

double gainThroughOpenFace(Trial& trial) {
    trial.setCellSize(trial.random(2, 6));
    const Vec3 size = trial.layOut({60, 5, 1});
    const double slope = trial.random(0.001, 0.004), top = slope * size.x;
    Lattice lattice = trial.lattice();
    for (const Side side : {Side::upstream, Side::downstream})
        lattice.setFace(trial.face(side), {Boundary::outflow});
    const auto volumes = [&](const Shape& water) {
        Solver solver = trial.solver(lattice, {.shallowWater = {.manning = 0.04}});
        slopeBed(trial, solver, size.x, slope);
        Liquid(solver).add(water);
        const double first = Liquid(solver).info().volume;
        solver.advance(1000);
        trial.audit(solver);
        const gf_liquid_info info = Liquid(solver).info();
        return std::pair{(info.volume + info.outflow) / first, info.volume / first};
    };
    // All that is left of a reservoir at the top, or has run off; and what is left of a lake at the bottom.
    const double ofReservoir = volumes(trial.box({0, 0, -1}, {trial.random(8, 14), size.y, top + 0.2})).first;
    const double ofLake =
        volumes(trial.box({0, 0, -1}, {size.x, size.y, trial.random(0.4, 0.8) * top})).second;
    return worst(std::abs(ofReservoir - 1), std::abs(ofLake - 1));
}

double errorOfNormalDepth(Trial& trial) {
    trial.setCellSize(trial.random(8, 15));
    const Vec3 size = trial.layOut({60, 3, 1});
    const double slope = trial.random(2e-4, 1e-3), manning = trial.random(0.025, 0.04);
    const double perWidth = trial.random(0.5, 3),
                 depth = std::pow(perWidth * manning / std::sqrt(slope), 0.6);
    Lattice lattice = trial.lattice();
    lattice.setFace(
        trial.face(Side::upstream),
        {.type = Boundary::discharge, .rampTime = 1000, .discharge = perWidth * size.y * trial.cell()});
    lattice.setFace(trial.face(Side::downstream), {Boundary::outflow});
    trial.setSides(lattice, Boundary::slip);
    Solver solver = trial.solver(lattice, {.shallowWater = {.manning = manning}});
    slopeBed(trial, solver, size.x, slope);
    solver.advance(12'000);
    trial.audit(solver);
    double error = 0;
    for (const double place : {size.x / 2, size.x - 0.5})
        error =
            worst(error, std::abs(Liquid(solver).depthAt(trial.point({place, size.y / 2, 0})) / depth - 1));
    return error;
}

double errorOfHeldLevel(Trial& trial) {
    const Vec3 size = trial.layOut({12, 5, 16});
    const double level = trial.random(8.5, 10.5), first = level + (trial.random(0, 2) < 1 ? -2.5 : 2.5);
    Lattice lattice = trial.lattice();
    lattice.setFace(trial.face(Side::downstream), {.type = Boundary::level, .level = trial.level(level)});
    Solver solver = trial.solver(lattice);
    Liquid(solver).add(trial.box({}, {size.x, size.y, first}));
    // Over a few of the periods in which it sloshes, after as many.
    const double period = 4 * size.x * std::sqrt(trial.cell() / (gravity * level));
    constexpr int samples = 24;
    solver.advance(3 * period);
    double volume = 0;
    for (int sample = 0; sample < samples; ++sample) {
        solver.advance(3 * period / samples);
        volume += Liquid(solver).info().volume / samples;
    }
    trial.audit(solver);
    return std::abs(volume / (size.x * size.y * level * trial.cellVolume()) - 1);
}

double effectOfCommonPressure(Trial& trial) {
    const Vec3 size = trial.layOut({20, 10, 12});
    const double speed = trial.random(0.01, 1), common = trial.random(-1, 1) * 101'325;
    const Shape ball = trial.ball({trial.random(6, 8), size.y / 2, trial.random(5, 7)}, 2);
    const auto run = [&](double pressure) {
        Lattice lattice = trial.lattice();
        lattice.setFace(trial.face(Side::upstream), {.type = Boundary::inflow,
                                                     .velocity = trial.vector({speed, 0, 0}),
                                                     .rampTime = 10 * trial.cell() / speed});
        for (const Side side : {Side::downstream, Side::ceiling})
            lattice.setFace(trial.face(side), {.type = Boundary::outflow, .pressure = pressure});
        Solver solver = trial.solver(lattice, {.viscosity = speed * trial.cell() / 5});
        const Obstacle body = trial.obstacle(solver, ball);
        solver.advance(30 * trial.cell() / speed);
        trial.audit(solver);
        return std::array{double(solver.info().steps), solver.totals().kinetic_energy, body.force().length(),
                          solver.pressureAt(trial.point({2, 2, 2})) - pressure + 101'325};
    };
    const auto plain = run(0), raised = run(common);
    double change = 0;
    for (size_t index = 0; index < plain.size(); ++index)
        change = worst(change, std::abs(raised[index] / plain[index] - 1));
    return change;
}

} // namespace gpufluid::validation::conformance
