// Underwater pinball: a steel ball, two jets of water in place of flippers, and ink that shows the currents.
#include "play.hpp"
#include "window/command_line.hpp"

namespace {

using namespace gpufluid;

cli::ExitCode play(int argc, char** argv) {
    CLI::App app("Underwater pinball. The arrow keys, or A and D, fire the jets.", "gpufluid-pinball");
    window::Options options{.size = {560, 760}, .output = "out/pinball"};
    std::filesystem::path script;
    bool hasAutopilot = false, isHeadless = false;
    double seconds = 60, pictureInterval = 0;
    CLI::Option* scripted =
        cli::addPath(app, "--script", script, "Fire the jets by a file of lines like \"left 0.5 0.9\"");
    app.add_flag("--autopilot", hasAutopilot, "Let the machine play")->excludes(scripted);
    CLI::Option* headless = app.add_flag("--headless", isHeadless, "Open no window, and print what happens");
    app.add_option("--seconds", seconds, "The longest that a headless game lasts; default: 60")
        ->needs(headless);
    const CLI::Option* pictures =
        app.add_option("--picture-interval", pictureInterval, "Seconds between its pictures; default: none")
            ->needs(headless);
    window::addOptions(app, options, "out/pinball");
    headless->excludes("--frames");
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? cli::done : cli::badInput;
    }
    if (!(seconds > 0 && std::isfinite(seconds))) throw io::InputError("--seconds", "give a time above 0");
    if (*pictures && !(pictureInterval > 0 && pictureInterval <= seconds))
        throw io::InputError("--picture-interval", "give a time above 0, and no longer than --seconds");

    pinball::Player player;
    if (hasAutopilot) player = pinball::autopilot();
    if (*scripted) player = pinball::readScript(script);
    if (isHeadless)
        pinball::playHeadless(options, player, seconds, pictureInterval);
    else
        pinball::playInWindow(options, player);
    return cli::done;
}

} // namespace

int main(int argc, char** argv) { return cli::guard(play, argc, argv); }
