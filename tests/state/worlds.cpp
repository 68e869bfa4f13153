#include "state/worlds.hpp"

namespace gpufluid::testing {
namespace {

constexpr double cell = 0.05; // m

Lattice latticeOf(Kind kind) {
    const auto box = [](Vec3 cells, Vec3 gravity, std::array<bool, 3> periodic = {}) {
        return Lattice({.size = cell * cells, .cellSize = cell, .gravity = gravity, .periodic = periodic});
    };
    const auto withStream = [](Lattice lattice) {
        lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.3}, .rampTime = 0.1})
            .setFace(Face::xMax, {.type = Boundary::outflow});
        return lattice;
    };
    switch (kind) {
    case Kind::tunnel:
    case Kind::plume: return withStream(box({20, 12}, {0, -1}));
    case Kind::tank: return box({22, 14}, {0, -9.81});
    case Kind::jar: return box({12, 6, 8}, {0, 0, -9.81});
    case Kind::duct: return withStream(box({13, 9, 8}, {0, 0.5, -1}, {false, true, false}));
    case Kind::basin: return withStream(box({13, 7, 10}, {0, 0, -9.81}));
    case Kind::room: return box({12, 8, 9}, {0.5, 0, -1}, {true, false, false});
    default: break;
    }
    Lattice sheet = box({36, 18}, {0, 0, -9.81});
    sheet.setFace(Face::xMin, {.type = Boundary::discharge, .discharge = 0.02})
        .setFace(Face::xMax, {.type = Boundary::outflow});
    return sheet;
}

SolverOptions optionsOf(Kind kind) {
    switch (kind) {
    case Kind::tunnel:
    case Kind::duct: return {.viscosity = 0.01, .maxSpeed = 1};
    case Kind::tank:
    case Kind::basin: return {.method = Method::freeSurface, .viscosity = 0.01, .freeSurface = {0.5}};
    case Kind::pond:
        return {.method = Method::shallowWater, .shallowWater = {.manning = 0.02, .floodMaps = true}};
    case Kind::surf: return {.method = Method::shallowWater, .shallowWater = {Scheme::lattice}};
    case Kind::jar: return {.method = Method::sph, .viscosity = 0.001};
    default:
        return {
            .method = Method::smoke, .viscosity = 0.001, .maxSpeed = 3, .smoke = {.vorticityConfinement = 1}};
    }
}

Solver solverOn(const Machine& machine, const Lattice& lattice, SolverOptions options) {
    options.backend = machine.backend;
    options.threads = machine.threads;
    options.precision = machine.precision;
    options.hooks = machine.hooks;
    return Solver(lattice, options);
}

std::vector<float> octahedronVertices(float stretch = 1) {
    return {stretch, 0, 0, -1, 0, 0, 0, 1, 0, 0, -stretch, 0, 0, 0, 1, 0, 0, -1};
}

Shape octahedron(double radius) {
    constexpr std::array<uint32_t, 24> indices{0, 2, 4, 2, 1, 4, 1, 3, 4, 3, 0, 4,
                                               2, 0, 5, 1, 2, 5, 3, 1, 5, 0, 3, 5};
    return Shape::mesh(Mesh(octahedronVertices(), indices), radius);
}

} // namespace

const char* nameOf(Kind kind) {
    return std::array{"tunnel", "tank", "pond", "jar", "plume", "duct", "basin", "surf", "room"}.at(
        size_t(kind));
}

World::World(Kind kind, const Machine& machine)
    : solver(solverOn(machine, latticeOf(kind), optionsOf(kind))), kind_(kind),
      method_(optionsOf(kind).method) {
    couplers.emplace_back(solver, CouplerOptions{.lifetime = 0.1, .seed = 7});
    if (kind == Kind::surf)
        partner =
            solverOn(machine, Lattice({.size = {1.8, 0.9, 0.6}, .cellSize = cell, .gravity = {0, 0, -9.81}}),
                     {.method = Method::sph, .sph = {PressureSolver::weaklyCompressible}});
    if (method_ == Method::shallowWater)
        couplers.emplace_back(solver, CouplerOptions{.coupling = Coupling::spray,
                                                     .capacity = 500,
                                                     .steepness = 0.1,
                                                     .partner = partner ? &*partner : nullptr});
}

Vec3 World::at(double x, double y, double z) const {
    const gf_vec3 size = solver.latticeInfo().size;
    if (method_ == Method::shallowWater) return {x * size.x, y * size.y, 0.3 * z};
    // Gravity is along y in 2D, so that takes the height.
    return size.z == 0 ? Vec3{x * size.x, z * size.y} : Vec3{x * size.x, y * size.y, z * size.z};
}

bool World::isLiquid() const { return method_ != Method::lbm && method_ != Method::smoke; }

World& World::furnish() {
    addObstacles();
    if (method_ == Method::shallowWater) addWeather();
    if (isLiquid())
        addLiquid();
    else if (kind_ != Kind::duct)
        addScalars();
    couplers[0].seed(Shape::sphere(2 * cell).at(at(0.15, 0.5, 0.3)), 20);
    return *this;
}

Shape World::cheap(const Shape& shape) const {
    return method_ == Method::shallowWater ? Shape::sphere(cell) : shape;
}

void World::addObstacles() {
    const bool hasLinks = method_ == Method::lbm || method_ == Method::freeSurface;
    const Shape mesh = octahedron(2 * cell), ball = Shape::sphere(1.6 * cell);
    obstacles.emplace_back(solver, ball.at(at(0.3, 0.5, 0.55)), ObstacleOptions{.density = 900});
    obstacles.emplace_back(solver, cheap(Shape::box({cell, 3 * cell, 3 * cell})).at(at(0.85, 0.5, 0.3)));
    obstacles.emplace_back(solver, (kind_ == Kind::surf ? ball : mesh).at(at(0.6, 0.5, 0.75)));
    obstacles.emplace_back(solver, cheap(mesh).at(at(0.55, 0.5, 0.25)),
                           ObstacleOptions{.name = "post", .wall = hasLinks ? Wall::curved : Wall::partial});
    if (kind_ != Kind::duct && kind_ != Kind::tank) return;
    std::vector<float> mask(solver.info().cells);
    mask[2] = mask[3] = 1;
    solver.write(Field::solidFraction, mask);
}

void World::addLiquid() {
    Liquid(solver).add(Shape::box(at(0.7, 1, 0.5) + Vec3{0, 0, cell}).at(at(0.35, 0.5, 0.25)));
    const bool isFlat = solver.latticeInfo().dimensions == 2 && method_ != Method::shallowWater;
    sources.emplace_back(solver, octahedron(1.5 * cell).at(at(0.15, 0.5, 0.8)),
                         SourceOptions{.velocity = isFlat ? Vec3{0, -1} : Vec3{0, 0, -1}, .rate = 0.01});
    sources.push_back(Source::drain(solver, Shape::sphere(1.5 * cell).at(at(0.1, 0.5, 0.1)), 0.005));
}

void World::addWeather() {
    ShallowWater sheet(solver);
    std::vector<float> bed(solver.info().cells);
    for (size_t index = 0; index < bed.size(); ++index) bed[index] = 0.002F * float(index % 36);
    solver.write(Field::bed, bed);
    sheet.setSeries(Face::xMin, std::array{0.0, 0.2}, std::array{0.01, 0.05});
    sheet.setRain(1e-3);
    sheet.setWind({5, 2});
    couplers[1].seed(Shape::box({0.4, 0.4, 0.1}).at({0.9, 0.45, 0.4}), 30);
}

void World::addScalars() {
    Scalars scalars(solver);
    scalars.configure({.diffusivity = 1e-3, .weight = 0.1, .expansion = 0.01});
    scalars.setFace(Face::yMin, {.temperature = 10});
    emitters.emplace_back(solver, octahedron(2 * cell).at(at(0.2, 0.5, 0.3)),
                          EmitterOptions{.temperature = 50});
}

void World::adopt(const World& other) {
    for (const Obstacle& obstacle : other.obstacles) obstacles.emplace_back(solver, obstacle.id());
    for (const Source& source : other.sources) sources.emplace_back(solver, source.id());
    for (const Emitter& emitter : other.emitters) emitters.emplace_back(solver, emitter.id());
}

World& World::play(int firstAct, int endAct) {
    for (int act = firstAct; act < endAct; ++act) {
        solver.advance(method_ == Method::freeSurface ? 0.008 : method_ == Method::sph ? 0.02 : 0.027);
        change(act);
    }
    return *this;
}

void World::change(int act) {
    const gf_solver_info info = solver.info();
    obstacles[1].moveTo(at(0.85 - 0.004 * (act + 1), 0.5, 0.3));
    if ((act == 0 || act == 3) && kind_ != Kind::surf)
        obstacles[2].setVertices(octahedronVertices(1.02F + 0.01F * float(act)));
    if (act == 1) {
        solver.setGravity(0.9 * Vec3{info.gravity.x, info.gravity.y, info.gravity.z});
        solver.setViscosity(2 * info.viscosity);
        if (!sources.empty()) sources[1].aim(Shape::sphere(2 * cell).at(at(0.2, 0.5, 0.1)));
        if (!isLiquid()) Scalars(solver).splat({at(0.5, 0.5, 0.5), 0.1, {0.1}, 1, 0, {1, 0.5, 0}});
        if (method_ == Method::shallowWater)
            solver.write(Field::roughness, std::vector<float>(info.cells, 0.05F));
    }
    if (act == 2) {
        obstacles[3].remove();
        (void)Obstacle(solver, cheap(Shape::capsule(cell, cell)).at(at(0.7, 0.5, 0.4)), {.porosity = 0.5});
        if (!sources.empty()) sources[0].remove();
        if (!emitters.empty()) emitters[0].remove();
        couplers[0].seed(Shape::sphere(cell).at(at(0.5, 0.5, 0.5)), 5);
    }
}

std::vector<double> World::look() const {
    std::vector<double> seen;
    const auto add = [&](std::initializer_list<double> values) { seen.insert(seen.end(), values); };
    const auto addAll = [&](const std::vector<float>& values) {
        seen.insert(seen.end(), values.begin(), values.end());
    };
    for (const Solver* one : {&solver, partner ? &*partner : &solver}) {
        const gf_solver_info info = one->info();
        const uint64_t hash = one->stateHash();
        add({double(hash >> 32U), double(hash & UINT32_MAX), info.time, double(info.steps), info.viscosity,
             info.gravity.y + info.gravity.z, double(info.particles), one->totals().mass});
    }
    for (const Obstacle& obstacle : std::span(obstacles).first(3)) {
        const auto [force, torque] = obstacle.load();
        add({force.x, force.y, force.z, torque.z, obstacle.motion().position.x,
             obstacle.info().covered_volume});
    }
    if (isLiquid()) {
        const gf_liquid_info info = Liquid(solver).info();
        add({info.volume, info.tapped, info.drained, info.inflow, info.outflow, sources[1].volume()});
    }
    for (const ParticleCoupler& coupler : couplers) addAll(coupler.read(Attribute::position));
    addAll(solver.read(Field::velocity));
    if (!isLiquid()) addAll(solver.read(Field::color));
    if (method_ == Method::shallowWater) addAll(solver.read(Field::foam));
    if (kind_ == Kind::pond) addAll(solver.read(Field::arrivalTime));
    return seen;
}

} // namespace gpufluid::testing
