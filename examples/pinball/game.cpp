#include "game.hpp"

#include <algorithm>
#include <utility>

namespace pinball {
namespace {

constexpr int rotorPoints = 50, bumperPoints = 100, ringPoints = 250, allRingsPoints = 1000;

/// Says whether a target, last hit at `last`, counts again. A ball that lingers on one scores only once.
bool countsAgain(double& last, double now) { return now - std::exchange(last, now) > 0.3; }

} // namespace

void Pump::tick(bool isPressed) {
    constexpr double secondsToEmpty = 0.7, secondsToFill = 1.2;
    isRunning = isPressed && charge > 0;
    const double rate = isPressed ? -1 / secondsToEmpty : 1 / secondsToFill;
    charge = std::clamp(charge + rate * Machine::tickSeconds, 0.0, 1.0);
}

Game::Game(const Hardware& hardware) : machine_(hardware) { machine_.serve(0); }

void Game::tick(const Buttons& buttons) {
    for (size_t side = 0; side < pumps_.size(); ++side) {
        pumps_[side].tick(buttons[side] && !isOver());
        if (pumps_[side].isRunning) bubbles_.release(nozzles[side].mouth, Nozzle::width / 3, 2);
    }
    const Vec3 before = machine_.ballPosition();
    const Contacts contacts = machine_.tick({pumps_[0].isRunning, pumps_[1].isRunning});
    bubbles_.tick(machine_.water(), Machine::tickSeconds);
    ++ticks_;
    if (isOver()) return;

    const Vec3 ball = machine_.ballPosition();
    highest_ = std::max(highest_, ball.y);
    scoreContacts(contacts);
    scoreRings(before, ball);
    if (ball.y < drainHeight) loseBall();
}

void Game::award(std::string_view what, int points) {
    const int earned = multiplier_ * points;
    score_ += earned;
    happenings_.push_back({time(), machine_.ballPosition(), what, earned});
}

void Game::celebrate(Vec3 place, Vec3 color) {
    gpufluid::Scalars(machine_.water())
        .splat({.position = place, .radius = 0.06, .density = 2, .color = color});
    bubbles_.release(place, 0.04, 12);
}

void Game::scoreContacts(const Contacts& contacts) {
    if (contacts.rotor && countsAgain(rotorTime_, time())) award("rotor", rotorPoints);
    if (contacts.bumper && countsAgain(bumpTimes_.at(*contacts.bumper), time())) {
        award("bumper", bumperPoints);
        celebrate(bumperPlaces.at(*contacts.bumper), bumperColors.at(*contacts.bumper));
    }
}

void Game::scoreRings(Vec3 from, Vec3 to) {
    for (size_t ring = 0; ring < ringPlaces.size(); ++ring) {
        const Vec3 place = ringPlaces[ring];
        const bool passes = (from.y < place.y) != (to.y < place.y) && std::abs(to.x - place.x) < ringRadius;
        if (!passes || !countsAgain(ringTimes_[ring], time())) continue;
        award("ring", ringPoints);
        celebrate(place, gold);
        litRings_[ring] = true;
    }
    if (std::ranges::count(litRings_, false) > 0) return;
    award(Happening::allRings, allRingsPoints);
    litRings_ = {};
    ++multiplier_;
    lives_ = std::min(lives_ + 1, firstLives);
}

void Game::loseBall() {
    award("drain", 0);
    multiplier_ = 1;
    if (--lives_ > 0) machine_.serve(++serves_ % nozzles.size());
}

} // namespace pinball
