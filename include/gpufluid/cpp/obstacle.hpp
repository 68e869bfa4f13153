// Obstacle: a body in a Solver. See gpufluid/obstacle.h.
#pragma once

#include <gpufluid/cpp/shape.hpp>
#include <gpufluid/cpp/solver.hpp>

#include <string>

namespace gpufluid {

enum class Wall : gf_wall { partial, curved };
enum class Role : gf_role { solid, jet };
enum class Move : gf_move { place, arrive };

struct ObstacleOptions {
    std::string name{};
    Wall wall = Wall::partial;
    Vec3 velocity{};
    Vec3 angularVelocity{};
    double density = 0;
    double porosity = 0;
    Role role = Role::solid;
    bool enabled = true;
};

struct Motion {
    Vec3 position{};
    Quat orientation{};
    Vec3 velocity{};
    Vec3 angularVelocity{};
};

struct Load {
    Vec3 force{};
    Vec3 torque{};
};

/// A copyable name for a body, which stays in its solver until remove(). Once the body or the solver is
/// gone, every call throws.
class Obstacle : detail::SolverView {
public:
    Obstacle(Solver& solver, const Shape& shape, const ObstacleOptions& options = {}) : SolverView(solver) {
        auto def = detail::defaults(gf_obstacle_def_init);
        def.shape = &shape.def();
        def.name = options.name.c_str();
        def.wall = static_cast<gf_wall>(options.wall);
        def.velocity = detail::toC(options.velocity);
        def.angular_velocity = detail::toC(options.angularVelocity);
        def.density = options.density;
        def.porosity = options.porosity;
        def.role = static_cast<gf_role>(options.role);
        def.enabled = options.enabled ? 1 : 0;
        detail::check(gf_obstacle_create(solver.handle(), &def, &id_));
    }

    /// Names one that the solver has already, as after loading a checkpoint.
    Obstacle(Solver& solver, gf_obstacle id) : SolverView(solver), id_(id) {}

    void remove() { detail::check(gf_obstacle_destroy(solver(), id_)); }
    void setEnabled(bool enabled) { detail::check(gf_obstacle_set_enabled(solver(), id_, enabled ? 1 : 0)); }
    void setPorosity(double porosity) { detail::check(gf_obstacle_set_porosity(solver(), id_, porosity)); }

    /// Is at the pose now, and goes on from it with the velocities.
    void place(const Motion& motion) { setMotions({this, 1}, {&motion, 1}, Move::place); }

    /// Travels to the pose over the next advance.
    void moveTo(Vec3 position, Quat orientation = {}) {
        const Motion motion{position, orientation};
        setMotions({this, 1}, {&motion, 1}, Move::arrive);
    }

    /// Deforms to these vertices over the next advance.
    void setVertices(std::span<const float> vertices) {
        detail::check(gf_obstacle_set_vertices(solver(), id_, vertices.data(), vertices.size() / 3, 0));
    }

    [[nodiscard]] Motion motion() const { return motions({this, 1})[0]; }
    [[nodiscard]] Load load() const { return loads({this, 1})[0]; }
    [[nodiscard]] Vec3 force() const { return load().force; }
    [[nodiscard]] Vec3 torque() const { return load().torque; }
    [[nodiscard]] gf_obstacle_info info() const {
        return detail::query<gf_obstacle_info>(gf_obstacle_get_info, solver(), id_);
    }
    [[nodiscard]] gf_obstacle id() const { return id_; }

    /// Moves many obstacles of one solver in one call.
    static void setMotions(std::span<const Obstacle> obstacles, std::span<const Motion> motions, Move move) {
        if (obstacles.size() != motions.size())
            throw Error(GF_ERROR_INVALID_ARGUMENT, "give one motion per obstacle");
        if (obstacles.empty()) return;
        std::vector<gf_motion> converted;
        for (const Motion& motion : motions)
            converted.push_back({detail::toC(motion.position), detail::toC(motion.orientation),
                                 detail::toC(motion.velocity), detail::toC(motion.angularVelocity)});
        detail::check(gf_obstacles_set_motions(obstacles[0].solver(), ids(obstacles).data(), converted.data(),
                                               converted.size(), static_cast<gf_move>(move)));
    }

    static std::vector<Motion> motions(std::span<const Obstacle> obstacles) {
        std::vector<Motion> result;
        for (const gf_motion& motion : fetch(gf_obstacles_get_motions, obstacles))
            result.push_back({detail::fromC(motion.position), detail::fromC(motion.orientation),
                              detail::fromC(motion.velocity), detail::fromC(motion.angular_velocity)});
        return result;
    }

    static std::vector<Load> loads(std::span<const Obstacle> obstacles) {
        std::vector<Load> result;
        for (const gf_load& load : fetch(gf_obstacles_get_loads, obstacles))
            result.push_back({detail::fromC(load.force), detail::fromC(load.torque)});
        return result;
    }

private:
    static std::vector<gf_obstacle> ids(std::span<const Obstacle> obstacles) {
        std::vector<gf_obstacle> result;
        for (const Obstacle& obstacle : obstacles) {
            if (obstacle.solver() != obstacles[0].solver())
                throw Error(GF_ERROR_INVALID_ARGUMENT, "the obstacles belong to different solvers");
            result.push_back(obstacle.id_);
        }
        return result;
    }

    template <class Value>
    static std::vector<Value> fetch(gf_status (*get)(gf_solver*, const gf_obstacle*, Value*, uint64_t),
                                    std::span<const Obstacle> obstacles) {
        std::vector<Value> values(obstacles.size());
        if (!values.empty())
            detail::check(get(obstacles[0].solver(), ids(obstacles).data(), values.data(), values.size()));
        return values;
    }

    gf_obstacle id_ = 0;
};

} // namespace gpufluid
