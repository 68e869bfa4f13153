#include "players.hpp"

#include "io/files.hpp"
#include "io/text.hpp"

#include <sstream>

namespace pinball {
namespace {

namespace io = gpufluid::io;

struct Press {
    size_t side;
    double start, end;
};

std::optional<Press> parsePress(std::string_view line) {
    std::istringstream words{std::string(line)};
    std::string side, start, end, rest;
    words >> side >> start >> end >> rest;
    const auto from = io::parseNumber(start), to = io::parseNumber(end);
    if ((side != "left" && side != "right") || !from || !to || !(*from < *to) || !rest.empty()) return {};
    return Press{side == "left" ? 0U : 1U, *from, *to};
}

} // namespace

Player autopilot() {
    return [releaseTimes = std::array<double, 2>{}](const Game& game) mutable {
        constexpr double foresight = 0.1, pressSeconds = 0.45;
        const Vec3 ball = game.machine().ballPosition() + foresight * game.machine().ballVelocity();
        Buttons buttons{};
        for (size_t side = 0; side < nozzles.size(); ++side) {
            const Vec3 offset = ball - nozzles[side].mouth;
            const bool isInReach = offset.length() < 0.11 && io::dot(offset, nozzles[side].aim) > 0 &&
                                   std::abs(io::cross(offset, nozzles[side].aim).z) < 0.03;
            if (isInReach && game.time() > releaseTimes[side] && game.pump(side).charge > 0.5)
                releaseTimes[side] = game.time() + pressSeconds;
            buttons[side] = game.time() < releaseTimes[side];
        }
        return buttons;
    };
}

Player readScript(const std::filesystem::path& file) {
    const std::string text = io::decodeText(io::readBytes(file));
    std::vector<Press> presses;
    std::string_view rest = text;
    for (int number = 1; !rest.empty(); ++number) {
        std::string_view line = io::takeUntil(rest, "\n");
        line = io::trim(io::takeUntil(line, "#"));
        if (line.empty()) continue;
        const std::optional<Press> press = parsePress(line);
        if (!press)
            throw io::InputError(
                io::utf8(file) + ":" + std::to_string(number),
                "a line must be left or right, the second at which the button goes down, and a "
                "later one at which it comes up, as in \"left 0.5 0.9\"");
        presses.push_back(*press);
    }
    return [presses](const Game& game) {
        Buttons buttons{};
        for (const auto& [side, start, end] : presses)
            buttons.at(side) |= start <= game.time() && game.time() < end;
        return buttons;
    };
}

} // namespace pinball
