// The two ways to run a game.
#pragma once

#include "players.hpp"
#include "window/options.hpp"

namespace pinball {

/// In real time. Without a player, the keys work the jets.
void playInWindow(const gpufluid::window::Options& options, const Player& player);

/// As fast as it goes, until it is over or has lasted `seconds`. Prints what happens to the ball, and saves a
/// picture every `pictureInterval` seconds unless that is 0.
void playHeadless(const gpufluid::window::Options& options, const Player& player, double seconds,
                  double pictureInterval);

} // namespace pinball
