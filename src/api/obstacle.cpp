#include "api/entry.hpp"

#include <algorithm>

using namespace gf;

template <>
gf_obstacle_def gf::defaultsOf() {
    gf_obstacle_def def{};
    def.enabled = 1;
    return def;
}

namespace {

template <class Value>
gf_status getEach(gf_solver* solver, const gf_obstacle* obstacles, Value* values, uint64_t count,
                  Value (Bodies::*get)(gf_obstacle)) {
    return withSolver(solver, [&](Solver& self) {
        std::ranges::transform(given(obstacles, count, "obstacles"),
                               given(values, count, "the array").begin(),
                               [&](gf_obstacle id) { return (self.bodies().*get)(id); });
    });
}

} // namespace

gf_status gf_obstacle_def_init(gf_obstacle_def* def, uint32_t struct_size) {
    return initialise(def, struct_size);
}

gf_status gf_obstacle_create(gf_solver* solver, const gf_obstacle_def* def, gf_obstacle* obstacle) {
    return withSolver(solver, [&](Solver& self) {
        given(obstacle, "the place for the obstacle") = 0;
        const gf_obstacle_def whole = completed(def, "the obstacle's definition");
        *obstacle = self.bodies().create(whole, completed(whole.shape, "the obstacle's shape"));
    });
}

gf_status gf_obstacle_destroy(gf_solver* solver, gf_obstacle obstacle) {
    if (obstacle == 0) return GF_OK;
    return withSolver(solver, [&](Solver& self) { self.bodies().destroy(obstacle); });
}

gf_status gf_obstacle_get_info(gf_solver* solver, gf_obstacle obstacle, gf_obstacle_info* info) {
    return withSolver(solver, [&](Solver& self) { deliver(info, self.bodies().info(obstacle), "info"); });
}

gf_status gf_obstacle_set_enabled(gf_solver* solver, gf_obstacle obstacle, int32_t enabled) {
    return withSolver(solver, [&](Solver& self) { self.bodies().setEnabled(obstacle, enabled != 0); });
}

gf_status gf_obstacle_set_porosity(gf_solver* solver, gf_obstacle obstacle, double porosity) {
    return withSolver(solver, [&](Solver& self) { self.bodies().setPorosity(obstacle, porosity); });
}

gf_status gf_obstacle_set_vertices(gf_solver* solver, gf_obstacle obstacle, const float* vertices,
                                   uint64_t count, uint64_t stride) {
    return withSolver(solver,
                      [&](Solver& self) { self.bodies().setVertices(obstacle, vertices, count, stride); });
}

gf_status gf_obstacles_set_motions(gf_solver* solver, const gf_obstacle* obstacles, const gf_motion* motions,
                                   uint64_t count, gf_move move) {
    return withSolver(solver, [&](Solver& self) {
        self.bodies().setMotions(given(obstacles, count, "obstacles"), given(motions, count, "motions"),
                                 move);
    });
}

gf_status gf_obstacles_get_motions(gf_solver* solver, const gf_obstacle* obstacles, gf_motion* motions,
                                   uint64_t count) {
    return getEach(solver, obstacles, motions, count, &Bodies::motion);
}

gf_status gf_obstacles_get_loads(gf_solver* solver, const gf_obstacle* obstacles, gf_load* loads,
                                 uint64_t count) {
    return getEach(solver, obstacles, loads, count, &Bodies::load);
}
