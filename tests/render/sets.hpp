// A small solver of each kind to take pictures of.
#pragma once

#include "support/agreement.hpp"

namespace gpufluid::testing {

/// A cube of 1 m, filled to half its height.
inline Solver pool(Backend backend = Backend::cpu, double cellSize = 1.0 / 16) {
    Solver solver(Lattice({.size = {1, 1, 1}, .cellSize = cellSize, .gravity = {0, 0, -9.81}}),
                  {.method = Method::freeSurface, .backend = backend});
    Liquid(solver).add(Shape::box({1, 1, 0.5}).at({0.5, 0.5, 0.25}));
    return solver;
}

/// From straight above the middle of the pool, with x to the right.
inline Camera overhead() { return {{0.5, 0.5, 3}, {0.5, 0.5, 0}, {0, 1, 0}, 0, 1}; }

struct Set {
    const char* name;
    Solver (*make)(Backend);
    Layers extraLayers = Layers::automatic;
};

inline void PrintTo(const Set& set, std::ostream* out) { *out << set.name; } // NOLINT: GoogleTest's name

inline Solver poolWithBodies(Backend backend) {
    Solver solver = pool(backend);
    Liquid(solver).add(Shape::sphere(0.15).at({0.3, 0.3, 0.75}));
    Obstacle(solver, Shape::mesh(sphereTriangles(0.15, 6).mesh()).at({0.7, 0.3, 0.5}));
    Obstacle(solver, Shape::capsule(0.08, 0.3).at({0.4, 0.7, 0.5}, Quat::about({1, 1, 0}, 0.7)));
    return solver;
}

inline Solver particlesInATank(Backend backend) {
    Solver solver(Lattice({.size = {1, 0.6, 0.6}, .cellSize = 0.1, .gravity = {0, -9.81}}),
                  {.method = Method::sph, .backend = backend});
    Particles(solver).emit(Shape::box({0.5, 0.4, 0.6}).at({0.25, 0.2, 0.3}), {.color = {0.2, 0.5, 1}});
    return solver;
}

inline Solver shore(Backend backend) {
    Solver solver(Lattice({.size = {6, 4}, .cellSize = 0.25}),
                  {.method = Method::shallowWater, .backend = backend});
    solver.write(Field::bed, tabulate(solver, Field::bed, [](Vec3 p) {
                     return Vec3{p.x > 5.5 && p.y < 1 ? HUGE_VAL : 0.25 * p.x - 1};
                 }));
    solver.write(Field::depth, tabulate(solver, Field::depth, [](Vec3 p) {
                     return Vec3{std::max(1 - 0.25 * p.x + 0.1 * std::sin(3 * p.y), 0.0)};
                 }));
    Obstacle(solver, Shape::box({0.6, 0.6, 1}).at({2, 2, 0.2}));
    return solver;
}

inline Solver puffs(Backend backend, Vec3 size) {
    Solver solver(Lattice({.size = size, .cellSize = 1}), {.method = Method::smoke, .backend = backend});
    Scalars(solver).splat({.position = 0.4 * size, .radius = 5, .density = 1, .color = {1, 0.5, 0.2}});
    Scalars(solver).splat({.position = 0.7 * size, .radius = 4, .density = 2, .color = {0.2, 0.5, 1}});
    return solver;
}

inline Solver eddies(Backend backend) {
    Solver solver(closedBox({20, 12, 12}), latticeUnits(0.05, backend));
    stir(solver);
    solver.write(Field::solidFraction, tabulate(solver, Field::solidFraction,
                                                [](Vec3 p) { return Vec3{p.x < 4 && p.z < 4 ? 1.0 : 0.0}; }));
    return solver;
}

inline const std::array sets{Set{"liquid", poolWithBodies},
                             Set{"sph", particlesInATank},
                             Set{"spheres", particlesInATank, Layers::spheres},
                             Set{"shore", shore},
                             Set{"map", shore, Layers::slice | Layers::arrows},
                             Set{"smoke",
                                 [](Backend backend) {
                                     return puffs(backend, {16, 12, 16});
                                 }},
                             Set{"ink",
                                 [](Backend backend) {
                                     return puffs(backend, {24, 16});
                                 }},
                             Set{"tunnel", eddies, Layers::slice | Layers::arrows}};

inline Style styleOf(const Set& set, const Renderer& renderer) {
    const Layers replaced = contains(set.extraLayers, Layers::spheres) ? Layers::liquid : Layers::automatic;
    return {.layers = without(renderer.layers(), replaced) | set.extraLayers};
}

/// The share of bytes that differ by more than `slack`.
inline double differing(const Image& a, const Image& b, int slack = 0) {
    double count = 0;
    for (size_t index = 0; index < a.color.size(); ++index)
        count += std::abs(a.color[index] - b.color[index]) > slack ? 1 : 0;
    return count / double(a.color.size());
}

} // namespace gpufluid::testing
