// Small solvers of every method that use all that has state, and a script that changes it.
#pragma once

#include <gpufluid/gpufluid.hpp>

#include <deque>
#include <ostream>

namespace gpufluid::testing {

/// The checkpoints in fixtures/ are of the first five, whose definitions must therefore stay as they are.
enum class Kind { tunnel, tank, pond, jar, plume, duct, basin, surf, room };

inline constexpr std::array allKinds{Kind::tunnel, Kind::tank,  Kind::pond, Kind::jar, Kind::plume,
                                     Kind::duct,   Kind::basin, Kind::surf, Kind::room};

/// One of each method, for tests that take long.
inline constexpr std::array quickKinds{Kind::tunnel, Kind::tank, Kind::surf, Kind::jar, Kind::plume};

const char* nameOf(Kind kind);
inline std::ostream& operator<<(std::ostream& stream, Kind kind) { return stream << nameOf(kind); }

/// All that the definition of a solver leaves open.
struct Machine {
    Backend backend = Backend::cpu;
    int threads = 1;
    Precision precision = Precision::fp32;
    gf_hooks hooks{};
};

class World {
public:
    static constexpr int acts = 5;

    /// It has its couplers, but is empty.
    explicit World(Kind kind, const Machine& machine = {});

    /// Adds fluid, obstacles, sources and particles.
    World& furnish();

    /// Takes the ids of another's things, having loaded its state.
    void adopt(const World& other);

    /// Each act advances, and then changes something.
    World& play(int firstAct, int endAct);

    /// All that can be seen of it.
    [[nodiscard]] std::vector<double> look() const;

    Solver solver;
    std::optional<Solver> partner;
    std::deque<ParticleCoupler> couplers;
    std::vector<Obstacle> obstacles; ///< A free ball, a led paddle, a mesh that deforms, and one that goes.
    std::vector<Source> sources;
    std::vector<Emitter> emitters;

private:
    /// A point by its shares of the domain.
    [[nodiscard]] Vec3 at(double x, double y, double z) const;
    [[nodiscard]] bool isLiquid() const;

    /// A sheet takes long to divide anything but a sphere into proxies, so it gets one instead.
    [[nodiscard]] Shape cheap(const Shape& shape) const;
    void addObstacles();
    void addLiquid();
    void addWeather();
    void addScalars();
    void change(int act);

    Kind kind_;
    Method method_;
};

} // namespace gpufluid::testing
