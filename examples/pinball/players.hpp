// Who presses the buttons when nobody is at the keys.
#pragma once

#include "game.hpp"

#include <filesystem>
#include <functional>

namespace pinball {

/// Is asked before each tick.
using Player = std::function<Buttons(const Game&)>;

/// Fires a jet as the ball comes over it.
Player autopilot();

/// Follows a file whose lines are "left START END" or "right START END", in seconds. Throws InputError.
Player readScript(const std::filesystem::path& file);

} // namespace pinball
