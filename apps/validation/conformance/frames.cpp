// Laws of the frame loop: how a caller cuts time up, and what it does between frames, changes no flow.
#include <validation/conformance/laws.hpp>
#include <validation/tools.hpp>

#include <numbers>

namespace gpufluid::validation::conformance {
namespace {

/// A flow that is left to itself: a puff in a fluid that fills the domain, a column of liquid that collapses,
/// or a standing wave in shallow water.
class FreeFlow {
public:
    explicit FreeFlow(Trial& trial)
        : trial_(trial), size_(trial.layOut(trial.variant.isShallow() ? Vec3{40, 6, 4} : Vec3{20, 7, 12})),
          width_(trial.random(6, 8)), height_(trial.random(7, 9)) {}

    /// In s. By then the flow has changed wholly.
    [[nodiscard]] double duration() const {
        const double fall = std::sqrt(trial_.cell() / gravity);
        return trial_.variant.isShallow() ? 100 * fall : 4 * fall;
    }

    [[nodiscard]] Solver start() const {
        if (trial_.variant.fillsDomain()) {
            const double speed = 10 * trial_.cell() / duration();
            Solver solver = trial_.solver(trial_.lattice(), {.maxSpeed = 1.5 * speed});
            Scalars(solver).splat({trial_.point({width_, size_.y / 2, height_}), 4 * trial_.cell(),
                                   trial_.vector({speed, 0, 0})});
            trial_.obstacle(solver, trial_.ball({15, size_.y / 2, 6}, 2.2));
            return solver;
        }
        Solver solver = trial_.solver(trial_.lattice());
        if (trial_.variant.isShallow()) {
            std::vector<float> depths(solver.info().cells);
            trial_.forEachCell(solver, [&](Vec3 at, size_t index) {
                depths[index] =
                    float(stillDepth() * (1 + 0.05 * std::cos(2 * std::numbers::pi * at.x / size_.x)));
            });
            solver.write(Field::depth, depths);
        } else {
            Liquid(solver).add(trial_.box({}, {width_, size_.y, height_}));
        }
        return solver;
    }

    /// In J. A standing wave's includes that of its height.
    [[nodiscard]] double energy(const Solver& solver) const {
        double sum = solver.totals().kinetic_energy;
        if (trial_.variant.isShallow())
            for (const float depth : solver.read(Field::depth))
                sum += 0.5 * solver.info().density * gravity *
                       std::pow((depth - stillDepth()) * trial_.cell(), 2);
        return sum;
    }

private:
    [[nodiscard]] double stillDepth() const { return size_.z * trial_.cell(); }

    Trial& trial_;
    Vec3 size_;
    double width_, height_;
};

struct Spread {
    double mean, deviation;
};

Spread spreadOf(std::span<const double> values) {
    double sum = 0, squares = 0;
    for (const double value : values) sum += value;
    const double mean = sum / double(values.size());
    for (const double value : values) squares += std::pow(value - mean, 2);
    return {mean, std::sqrt(squares / double(values.size()))};
}

} // namespace

double energyOverFrames(Trial& trial) {
    const FreeFlow flow(trial);
    const double duration = flow.duration();
    const auto energyWith = [&](const std::function<double()>& nextFrame) {
        Solver solver = flow.start();
        for (double left = duration; left > 0;) {
            const double frame = std::min(nextFrame(), left);
            solver.advance(frame);
            left -= frame;
        }
        trial.audit(solver);
        return flow.energy(solver);
    };
    const double expected = energyWith([&] { return duration; });
    const auto even = [&] { return 1.0 / 144; };
    const auto uneven = [&] { return trial.random(0.004, 0.03); };
    const auto tiny = [&] { return trial.random(0, 2) < 1 ? 1.0 / 60 : std::pow(10, trial.random(-7, -4)); };
    double error = 0;
    for (const std::function<double()>& frames : {std::function<double()>(even), {uneven}, {tiny}})
        error = worst(error, std::abs(energyWith(frames) / expected - 1));
    return error;
}

double scatterOfLedLoad(Trial& trial) {
    const bool isShallow = trial.variant.isShallow();
    const Vec3 size = trial.layOut({28, isShallow ? 16.0 : 11.0, 13});
    const double depth = isShallow ? 8 : 11, radius = trial.random(2.3, 2.8);
    const Vec3 start{6, size.y / 2 + trial.random(-0.5, 0.5), isShallow ? depth : trial.random(5, 6)};
    const double speed = 0.15 * std::sqrt(gravity * depth * trial.cell());
    const int frames = 60;
    const double frame = trial.random(10, 14) * trial.cell() / speed / frames;
    const auto loadIf = [&](bool isLed) {
        Solver solver =
            trial.solver(trial.lattice(), {.maxSpeed = trial.variant.isLiquid() ? 0 : 3.3 * speed});
        const Vec3 velocity = trial.vector({speed, 0, 0});
        Obstacle ball =
            trial.obstacle(solver, trial.ball(start, radius), {.velocity = isLed ? Vec3{} : velocity});
        if (trial.variant.isLiquid()) Liquid(solver).add(trial.box({}, {size.x, size.y, depth}));
        std::vector<double> drags;
        for (int count = 1; count <= frames; ++count) {
            if (isLed) ball.moveTo(trial.point(start) + (count * frame) * velocity);
            solver.advance(frame);
            if (2 * count > frames) drags.push_back(trial.ownVector(ball.force()).x);
        }
        trial.audit(solver);
        return spreadOf(drags);
    };
    const Spread steady = loadIf(false), led = loadIf(true);
    // A wrong mean counts as scatter too.
    return std::hypot(led.deviation, led.mean - steady.mean) / steady.deviation;
}

double energyAfterWritingBack(Trial& trial) {
    const FreeFlow flow(trial);
    const auto energyWith = [&](const std::vector<Field>& fields) {
        constexpr int frames = 24;
        Solver solver = flow.start();
        for (int frame = 0; frame < frames; ++frame) {
            solver.advance(flow.duration() / frames);
            std::vector<std::vector<float>> values;
            for (const Field field : fields) values.push_back(solver.read(field));
            for (size_t index = 0; index < fields.size(); ++index) solver.write(fields[index], values[index]);
        }
        trial.audit(solver);
        return flow.energy(solver);
    };
    std::vector<Field> writable{Field::velocity};
    if (trial.variant.fillsDomain()) writable.push_back(Field::pressure);
    if (trial.variant.isShallow()) writable.insert(writable.begin(), Field::depth);
    if (trial.variant.method == Method::freeSurface) writable.insert(writable.begin(), Field::fill);
    const double expected = energyWith({});
    return worst(std::abs(energyWith({Field::velocity}) / expected - 1),
                 std::abs(energyWith(writable) / expected - 1));
}

} // namespace gpufluid::validation::conformance
