// Positions and shapes survive the grid.
#include <validation/conformance/laws.hpp>
#include <validation/scenes.hpp>
#include <validation/tools.hpp>

#include <algorithm>

namespace gpufluid::validation::conformance {
namespace {

Vec3 vectorAt(const std::vector<float>& values, size_t index) {
    return {values[3 * index], values[3 * index + 1], values[3 * index + 2]};
}

} // namespace

double errorOfFarTracers(Trial& trial) {
    // A strip that is 20 km long, as well as far from the origin. SPH has too many particles for fine cells.
    const double cells = trial.variant.method == Method::sph ? 400 : 17'000;
    trial.requireFlat();
    trial.setCellSize(20'000 / cells);
    const Vec3 size = trial.layOut({cells, 4, 4});
    LatticeOptions options = trial.latticeOptions();
    options.periodic = {true, true, !trial.isFlat() && !trial.variant.isShallow()};
    if (!trial.variant.isShallow()) options.gravity = {};
    Solver solver =
        trial.solver(Lattice(options), {.maxSpeed = trial.variant.isShallow() ? 0.0 : trial.cell()});
    if (trial.variant.isLiquid()) Liquid(solver).add(trial.box({}, size));
    const Vec3 velocity = trial.vector({trial.random(0.005, 0.02) * trial.cell(), 0, 0});
    solver.fillVelocity(velocity);

    ParticleCoupler tracers(solver);
    const std::vector starts{trial.point({5.3, 2, 2}), trial.point({size.x / 2, 2, 2}),
                             trial.point({size.x - 5.3, 2, 2})};
    tracers.add(starts);
    const std::vector<Vec3> before = tracers.positions();
    for (int frame = 0; frame < 20; ++frame) solver.step(1);
    trial.audit(solver);
    const std::vector<Vec3> after = tracers.positions();
    const Vec3 expected = solver.time() * velocity;
    double error = 0;
    for (size_t index = 0; index < starts.size(); ++index)
        error = worst(error, (after[index] - before[index] - expected).length() / expected.length());
    return error;
}

double errorOfSolidVelocity(Trial& trial) {
    const Vec3 size = trial.layOut({22, 10, 12});
    const double speed = 0.2 * std::sqrt(gravity * trial.cell());
    Solver solver = trial.solver(trial.lattice(), {.maxSpeed = trial.variant.isLiquid() ? 0 : 5 * speed,
                                                   .bodyForce = trial.vector({0.01, 0, 0})});
    const Vec3 velocity = trial.vector({speed, 0, 0});
    trial.obstacle(solver, trial.box({-1, -1, -1}, {trial.random(4, 5), size.y + 1, trial.random(4, 6)}));
    trial.obstacle(solver, trial.ball({10, size.y / 2, 5}, trial.random(2.5, 3)), {.velocity = velocity});
    if (trial.variant.isLiquid()) Liquid(solver).add(trial.box({}, {size.x, size.y, 9}));
    solver.advance(trial.random(2, 3) * trial.cell() / speed);
    const std::vector<float> velocities = solver.read(Field::velocity),
                             solid = solver.read(Field::solidFraction);
    double error = std::ranges::count(solid, 1.0F) > 10 ? 0 : NAN;
    trial.forEachCell(solver, [&](Vec3 at, size_t index) {
        if (solid[index] == 1)
            error =
                worst(error, (vectorAt(velocities, index) - (at.x < 6 ? Vec3{} : velocity)).length() / speed);
    });
    return error;
}

double errorOfSampledLevel(Trial& trial) {
    const Vec3 size = trial.layOut({20, 9, 16});
    const double middle = size.y / 2, depth = std::floor(trial.random(9, 12));
    Solver solver = trial.solver(trial.lattice());
    trial.obstacle(solver, trial.box({13, -1, -1}, {size.x + 1, size.y + 1, 4}));
    trial.obstacle(solver, trial.box({4, middle - 2, 3}, {8, middle + 2, 14}));
    Liquid(solver).add(trial.box({}, {size.x, size.y, depth}));
    solver.step(20);
    std::vector<Vec3> points;
    // In the wader's chest, under it, in the step, over the step, and in the air; then two outside the
    // domain.
    for (const Vec3 at : {Vec3{6, middle, 7},
                          {6, middle, 1},
                          {16, middle, 2},
                          {16, middle, 6},
                          {11, middle, 15},
                          {100, middle, 6},
                          {10, middle, -60}})
        points.push_back(trial.point(at));
    const std::vector<float> levels = solver.sample(Field::level, points);
    double error = std::isnan(levels[5]) && std::isnan(levels[6]) ? 0 : NAN;
    for (const float level : std::span(levels).first(5))
        error = worst(error, std::abs(level - trial.level(depth)) / trial.cell());
    return error;
}

double volumeLostToCracks(Trial& trial) {
    const Vec3 size = trial.layOut({20, 20, 20});
    const double cell = trial.cell();
    const Surface whole =
        ellipsoid(cell * Vec3{trial.random(5, 8), trial.random(5, 8), trial.random(5, 8)}, 600);
    // No two triangles share a corner, and corners that should meet are up to a tenth of a cell apart.
    const double shift = 0.05 / std::numbers::sqrt3 * cell * (trial.random(0, 2) < 1 ? 1 : 1e-3);
    Surface soup;
    for (const uint32_t vertex : whole.indices)
        for (size_t axis = 0; axis < 3; ++axis)
            soup.vertices.push_back(whole.vertices[3 * size_t{vertex} + axis] +
                                    float(trial.random(-shift, shift)));
    Solver solver = trial.solver(trial.lattice());
    const auto volumeOf = [&](const Surface& surface) {
        return trial.obstacle(solver, Shape::mesh(surface.mesh()).at(trial.point(0.5 * size))).info().volume;
    };
    return std::abs(volumeOf(soup) / volumeOf(whole) - 1);
}

double wobbleAboutPivot(Trial& trial) {
    const Vec3 size = trial.layOut({24, 24, 24});
    // An egg, in any unit and far from its own origin, that swings round a point near one end.
    Surface egg = ellipsoid({5, 3, 3}, 2000);
    const Vec3 offset{trial.random(-50, 50), trial.random(-50, 50), trial.random(-50, 50)};
    for (size_t index = 0; index < egg.vertices.size(); ++index)
        egg.vertices[index] += float(offset[int(index % 3)]);
    const double arm = trial.random(2, 4), spin = trial.random(0.5, 2);
    const Vec3 hub = trial.point(0.5 * size);
    Solver solver = trial.solver(trial.lattice(), {.maxSpeed = 20 * spin * trial.cell()});
    trial.obstacle(solver, Shape::mesh(egg.mesh(), trial.cell()).about(offset - Vec3{arm, 0, 0}).at(hub),
                   {.angularVelocity = {0, 0, spin}});
    solver.advance(trial.random(0.5, 1) / spin);

    const std::vector<float> solid = solver.read(Field::solidFraction);
    Vec3 moment;
    double volume = 0;
    trial.forEachCell(solver, [&](Vec3 at, size_t index) {
        moment = moment + solid[index] * trial.vector(at - 0.5 * size);
        volume += solid[index];
    });
    const double angle = spin * solver.time();
    return ((1 / volume) * moment - arm * Vec3{std::cos(angle), std::sin(angle), 0}).length();
}

double lengthWithoutWake(Trial& trial) {
    const Vec3 size = trial.layOut({30, 10, 12});
    Solver solver = trial.solver(trial.lattice(), {.density = 1.2, .maxSpeed = 2, .timeStep = 1.0 / 60});
    const Vec3 start{-5, size.y / 2, trial.random(5, 7)};
    Obstacle ball = trial.obstacle(solver, trial.ball(start, trial.random(1.6, 2.5)));
    ball.moveTo(trial.point(start + Vec3{size.x + trial.random(10, 30), 0, 0}));
    solver.advance(1.0 / 60);
    int unstirred = 0;
    for (int layer = 0; layer < int(size.x); ++layer) {
        const Vec3 velocity = solver.velocityAt(trial.point({layer + 0.5, start.y, start.z}));
        unstirred += velocity.length() > 0.01 * solver.info().max_speed ? 0 : 1;
    }
    return unstirred / size.x;
}

} // namespace gpufluid::validation::conformance
