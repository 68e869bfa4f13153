#include <validation/conformance/trial.hpp>
#include <validation/tools.hpp>

namespace gpufluid::validation::conformance {

Trial::Trial(const Machine& machine, const Variant& variant, uint64_t seed, bool isDeep)
    : variant(variant), isDeep(isDeep), machine_(machine), random_(seed) {
    if (random(0, 3) < 1) requireFlat();
    cell_ = variant.isShallow() ? random(0.1, 0.5) : random(0.02, 0.05);
}

/// The standard library's distributions differ between its makers.
double Trial::random(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(random_() >> 11U), -53);
}

Vec3 Trial::layOut(Vec3 cells) {
    constexpr double farthest = 20'000; // m
    const bool isSwapped = random(0, 2) < 1;
    const int third = static_cast<int>(random(0, 3));
    if (isFlat_)
        worldAxis_ = {isSwapped ? 1 : 0, 2, isSwapped ? 0 : 1};
    else if (variant.isShallow())
        worldAxis_ = {isSwapped ? 1 : 0, isSwapped ? 0 : 1, 2};
    else
        worldAxis_ = {(third + (isSwapped ? 2 : 1)) % 3, (third + (isSwapped ? 1 : 2)) % 3, third};
    for (int axis = 0; axis < 3; ++axis) {
        cells_[axis] = std::floor(cells[axis] * random(1, 7.0 / 6));
        sign_[axis] = random(0, 2) < 1 ? -1 : 1;
        origin_[axis] = random(-farthest, farthest);
        rounding_[axis] = random(-0.3, 0.3);
    }
    if (isFlat_) cells_[across] = 1;
    if (variant.isShallow()) sign_[up] = 1;
    if (isFlat_ || variant.isShallow()) origin_.z = 0;
    return cells_;
}

Vec3 Trial::vector(Vec3 components) const {
    Vec3 world;
    for (int axis = 0; axis < 3; ++axis) world[worldAxis_.at(axis)] = sign_[axis] * components[axis];
    if (isFlat_) world.z = 0;
    return world;
}

Vec3 Trial::ownVector(Vec3 world) const {
    Vec3 components;
    for (int axis = 0; axis < 3; ++axis) components[axis] = sign_[axis] * world[worldAxis_.at(axis)];
    return components;
}

Vec3 Trial::point(Vec3 cells) const {
    for (int axis = 0; axis < 3; ++axis)
        if (sign_[axis] < 0) cells[axis] -= cells_[axis];
    return origin_ + cell_ * vector(cells);
}

double Trial::level(double cells) const { return point({0, 0, cells})[worldAxis_[up]]; }

Face Trial::face(Side side) const {
    const int axis = static_cast<int>(side) / 2;
    const bool isHigh = (static_cast<int>(side) % 2 == 1) == (sign_[axis] > 0);
    return static_cast<Face>(2 * worldAxis_.at(axis) + (isHigh ? 1 : 0));
}

Shape Trial::box(Vec3 low, Vec3 high) const {
    const Vec3 size = cell_ * vector(high - low);
    return Shape::box({std::abs(size.x), std::abs(size.y), std::abs(size.z)}).at(point(0.5 * (low + high)));
}

Shape Trial::ball(Vec3 centre, double radius) const {
    return Shape::sphere(radius * cell_).at(point(centre));
}

LatticeOptions Trial::latticeOptions(bool isHeavy) const {
    Vec3 size = cell_ * vector(cells_ + rounding_);
    size = {std::abs(size.x), std::abs(size.y), variant.isShallow() ? 0 : std::abs(size.z)};
    return {size, cell_, origin_, isHeavy || variant.isLiquid() ? vector({0, 0, -gravity}) : Vec3{}};
}

Lattice Trial::lattice(bool isHeavy) const { return Lattice(latticeOptions(isHeavy)); }

void Trial::setSides(Lattice& lattice, Boundary type) const {
    if (isFlat_) return;
    for (const Side side : {Side::left, Side::right}) lattice.setFace(face(side), {.type = type});
}

Solver Trial::solver(const Lattice& lattice, SolverOptions options) const {
    options.method = variant.method;
    options.shallowWater.scheme = variant.scheme;
    options.sph.pressureSolver = variant.pressureSolver;
    return machine_.solver(lattice, options);
}

Obstacle Trial::obstacle(Solver& solver, const Shape& shape, ObstacleOptions options) const {
    options.wall = variant.wall;
    return {solver, shape, options};
}

void Trial::forEachCell(const Solver& solver, const std::function<void(Vec3, size_t)>& visit) const {
    const gf_lattice_info lattice = solver.latticeInfo();
    size_t index = 0;
    for (int z = 0; z < lattice.cells[2]; ++z)
        for (int y = 0; y < lattice.cells[1]; ++y)
            for (int x = 0; x < lattice.cells[0]; ++x) {
                Vec3 centre = ownVector({x + 0.5, y + 0.5, z + 0.5});
                for (int axis = 0; axis < 3; ++axis)
                    if (sign_[axis] < 0) centre[axis] += cells_[axis];
                visit(centre, index++);
            }
}

void Trial::audit(Solver& solver) {
    solver.check();
    const gf_balance balance = solver.balance();
    imbalance = worst(imbalance, std::abs(balance.error) / (balance.placed + balance.inflow + balance.added));
    for (const Finding& finding : solver.findings())
        if (finding.kind != FindingKind::unsettled && finding.kind != FindingKind::blockage)
            falseAlarms.push_back(finding);
}

} // namespace gpufluid::validation::conformance
