// The physics of the game: gpufluid moves the water, Bullet moves the ball, and BulletCoupling joins them.
#pragma once

#include "table.hpp"

#include <gpufluid/gpufluid.hpp>

namespace pinball {

/// Whether the left and the right jet are asked for.
using Buttons = std::array<bool, 2>;

struct Hardware {
    gpufluid::Backend backend = gpufluid::Backend::automatic;
    int threads = 0;
    gf_hooks hooks{};
};

/// What the ball touched in a tick.
struct Contacts {
    std::optional<size_t> bumper;
    bool rotor = false;
};

class Machine {
public:
    static constexpr double tickSeconds = 1.0 / 120;

    struct Parts {
        std::vector<gpufluid::Obstacle> rim, slopes, rings, bumpers, rotor, ball;
    };

    explicit Machine(const Hardware& hardware);
    ~Machine();

    /// Sets the ball on a nozzle, against a pin that keeps it there until a jet has lifted it off.
    void serve(size_t side);

    Contacts tick(const Buttons& jets);

    [[nodiscard]] gpufluid::Solver& water() { return water_; }
    [[nodiscard]] const gpufluid::Solver& water() const { return water_; }
    [[nodiscard]] const Parts& parts() const { return parts_; }
    [[nodiscard]] Vec3 ballPosition() const;
    [[nodiscard]] Vec3 ballVelocity() const;

    /// Where the pin is, while it holds the ball.
    [[nodiscard]] std::optional<Vec3> pin() const { return pin_; }
    static constexpr double pinRadius = 0.006;

private:
    struct Bodies;

    void addTable();
    void addBumpers();
    void addJets();
    void addBall();
    void meetContacts();

    gpufluid::Solver water_;
    std::unique_ptr<Bodies> bodies_;
    gpufluid::Emitter tint_;
    Parts parts_;
    std::vector<gpufluid::Obstacle> jets_;
    std::optional<Vec3> pin_;
    Contacts contacts_;
};

} // namespace pinball
