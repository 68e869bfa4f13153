// What is closed is conserved, and what is incompressible is not compressed.
#include <validation/conformance/laws.hpp>
#include <validation/tools.hpp>

#include <numbers>

namespace gpufluid::validation::conformance {
namespace {

/// A fixed ball, and a paddle that swings to and fro beside it.
class Stirrer {
public:
    /// The speed is the paddle's greatest, in m/s.
    Stirrer(Trial& trial, Solver& solver, Vec3 size, double speed)
        : trial_(trial), solver_(solver), middle_{trial.random(7, 8), size.y / 2, trial.random(4.5, 5.5)},
          rate_(speed / (swing * trial.cell())),
          paddle_(trial.obstacle(solver, trial.ball(middle_, trial.random(2, 2.5)))) {
        trial.obstacle(solver,
                       trial.ball({size.x - 4.5, size.y / 2, trial.random(3, 5)}, trial.random(1.8, 2.4)));
    }

    void step(int steps) {
        const double time = solver_.time() + steps * solver_.info().time_step;
        const double ease = 1 - std::exp(-rate_ * time); // it starts from rest
        paddle_.moveTo(trial_.point(middle_ + Vec3{ease * swing * std::sin(rate_ * time), 0, 0}));
        solver_.step(steps);
    }

private:
    static constexpr double swing = 3; // cells

    Trial& trial_;
    Solver& solver_;
    Vec3 middle_;
    double rate_;
    Obstacle paddle_;
};

/// Of the open part of each cell, and over the components of a colour.
double amountOf(const Solver& solver, Field field) {
    const std::vector<float> values = solver.read(field), solid = solver.read(Field::solidFraction);
    double sum = 0;
    for (size_t index = 0; index < values.size(); ++index)
        sum += values[index] * (1 - solid[index / components(field)]);
    return sum;
}

} // namespace

double driftOfMass(Trial& trial) {
    const Vec3 size = trial.layOut({20, 9, 12});
    const double depth = trial.random(6, 8), speed = 0.1 * std::sqrt(gravity * depth * trial.cell());
    Solver solver = trial.solver(trial.lattice(), {.viscosity = speed * trial.cell() / 20,
                                                   .maxSpeed = trial.variant.isLiquid() ? 0 : 3 * speed});
    Stirrer stirrer(trial, solver, size, speed);
    if (trial.variant.isLiquid()) Liquid(solver).add(trial.box({}, {size.x, size.y, depth}));
    // A step of the other methods goes as far as ten or more of a lattice's.
    const bool isLattice = trial.variant.hasPopulations();
    const int frames = (trial.isDeep ? 10'000 : 300) / (isLattice ? 1 : 3);
    const double first = solver.totals().mass;
    double drift = 0;
    for (int frame = 1; frame <= frames; ++frame) {
        stirrer.step(isLattice ? 10 : 1);
        if (frame % 20 == 0) drift = worst(drift, std::abs(solver.totals().mass / first - 1));
    }
    trial.audit(solver);
    return drift;
}

double driftOfScalars(Trial& trial) {
    const Vec3 size = trial.layOut({20, 10, 16});
    const double speed = 0.4;
    const bool isSmoke = trial.variant.method == Method::smoke;
    // Smoke takes steps in which the plume crosses two or three cells.
    Solver solver = trial.solver(trial.lattice(true), {.density = 1.2,
                                                       .viscosity = 1.5e-5,
                                                       .maxSpeed = 3 * speed,
                                                       .timeStep = isSmoke ? trial.cell() / speed : 0});
    Stirrer stirrer(trial, solver, size, speed / 4);
    // It lies in a corner, and fills whole cells, so that its volume is known.
    Emitter emitter(solver, trial.box({}, {2, 3, 2}),
                    {.density = 1, .temperature = 50, .color = {1, 0.5, 0}});
    const int steps = isSmoke ? 1 : 15, frames = trial.isDeep ? 600 : 60;
    for (int frame = 0; frame < 20; ++frame) stirrer.step(steps);
    emitter.setEnabled(false);
    const double emitted = solver.time() * (trial.isFlat() ? 4 : 12);
    double drift = 0;
    for (int frame = 0; frame <= frames; ++frame) {
        if (frame % 20 == 0)
            for (const auto& [field, rate] :
                 {std::pair{Field::density, 1.0}, {Field::temperature, 50.0}, {Field::color, 1.5}})
                drift = worst(drift, std::abs(amountOf(solver, field) / (rate * emitted) - 1));
        stirrer.step(steps);
    }
    trial.audit(solver);
    return drift;
}

double compressionInLongChannel(Trial& trial) {
    trial.setCellSize(std::pow(10, trial.random(-5.5, -4.5)));
    const Vec3 size = trial.layOut({trial.isDeep ? 150.0 : 60.0, 7, 7});
    const double viscosity = 1e-6, speed = trial.random(0.05, 0.5) * viscosity / trial.cell();
    Lattice lattice = trial.lattice();
    lattice.setFace(trial.face(Side::upstream),
                    {.type = Boundary::inflow, .velocity = trial.vector({speed, 0, 0})});
    lattice.setFace(trial.face(Side::downstream), {.type = Boundary::outflow});
    Solver solver = trial.solver(lattice, {.viscosity = viscosity});
    const double first = solver.totals().mass;
    solver.step(static_cast<int64_t>(60 * size.x));
    trial.audit(solver);
    return std::abs(solver.totals().mass / first - 1);
}

} // namespace gpufluid::validation::conformance
