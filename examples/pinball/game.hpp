// The rules: pumps, points and lives.
#pragma once

#include "bubbles.hpp"
#include "machine.hpp"

#include <string_view>

namespace pinball {

inline constexpr std::array<Vec3, 3> bumperColors{{{1, 0.42, 0.05}, {0.35, 0.95, 0.2}, {0.65, 0.3, 1}}};
inline constexpr Vec3 gold{1, 0.75, 0.12};

/// Something that happened to the ball.
struct Happening {
    static constexpr std::string_view allRings = "all rings";

    double time;
    Vec3 place;
    std::string_view what;
    int points = 0;
};

/// A jet runs while its button is down and its pump has water left. The pump refills when it is let go.
struct Pump {
    double charge = 1;
    bool isRunning = false;

    void tick(bool isPressed);
};

class Game {
public:
    static constexpr int firstLives = 3;

    explicit Game(const Hardware& hardware);

    void tick(const Buttons& buttons);

    [[nodiscard]] double time() const { return static_cast<double>(ticks_) * Machine::tickSeconds; }
    [[nodiscard]] int64_t ticks() const { return ticks_; }
    [[nodiscard]] int64_t score() const { return score_; }
    [[nodiscard]] int lives() const { return lives_; }
    [[nodiscard]] bool isOver() const { return lives_ == 0; }
    [[nodiscard]] int multiplier() const { return multiplier_; }

    /// The highest y that a ball has reached.
    [[nodiscard]] double highest() const { return highest_; }

    [[nodiscard]] const Machine& machine() const { return machine_; }
    [[nodiscard]] const Bubbles& bubbles() const { return bubbles_; }
    [[nodiscard]] const Pump& pump(size_t side) const { return pumps_.at(side); }
    [[nodiscard]] bool isRingLit(size_t ring) const { return litRings_.at(ring); }
    [[nodiscard]] double secondsSinceBump(size_t bumper) const { return time() - bumpTimes_.at(bumper); }
    [[nodiscard]] const std::vector<Happening>& happenings() const { return happenings_; }

private:
    void award(std::string_view what, int points);
    void celebrate(Vec3 place, Vec3 color);
    void scoreContacts(const Contacts& contacts);
    void scoreRings(Vec3 from, Vec3 to);
    void loseBall();

    Machine machine_;
    Bubbles bubbles_;
    std::array<Pump, 2> pumps_{};
    int64_t ticks_ = 0;
    int64_t score_ = 0;
    int lives_ = firstLives;
    int multiplier_ = 1;
    size_t serves_ = 0;
    double highest_ = 0;
    std::array<bool, ringPlaces.size()> litRings_{};
    std::array<double, ringPlaces.size()> ringTimes_{-1, -1, -1};
    std::array<double, bumperPlaces.size()> bumpTimes_{-1, -1, -1};
    double rotorTime_ = -1;
    std::vector<Happening> happenings_;
};

} // namespace pinball
