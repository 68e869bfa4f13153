#include "play.hpp"

#include "screen.hpp"
#include "window/job_pool.hpp"
#include "window/records.hpp"

#include <fmt/core.h>

namespace pinball {
namespace {

using namespace gpufluid;

constexpr std::array<std::array<int, 3>, 2> jetKeys{
    {{GLFW_KEY_LEFT, GLFW_KEY_A, GLFW_KEY_LEFT_SHIFT}, {GLFW_KEY_RIGHT, GLFW_KEY_D, GLFW_KEY_RIGHT_SHIFT}}};

void printState(const Game& game, int64_t frame, bool isPaused) {
    window::printStatus({{"frame", static_cast<uint64_t>(frame)},
                         {"time", game.time()},
                         {"paused", isPaused},
                         {"score", static_cast<uint64_t>(game.score())},
                         {"lives", static_cast<uint64_t>(game.lives())},
                         {"ball", window::listOf(game.machine().ballPosition())},
                         {"highest", game.highest()},
                         {"charges", std::vector{game.pump(0).charge, game.pump(1).charge}}});
}

/// A game in a window, and those that follow it.
class Cabinet {
public:
    Cabinet(const window::Options& options, Player player)
        : options_(options), firstPlayer_(std::move(player)),
          window_("Underwater pinball", options, "--headless plays without one") {
        restart();
    }

    void run() {
        while (window_.beginFrame(isPaused_)) {
            for (const window::Event& event : window_.events())
                if (event.kind == window::Event::Kind::key) press(event.code);
            if (!isPaused_) catchUp();
            screen_.show(*view_, hint());
            window_.endFrame();
            if (options_.printsStatus) printState(*game_, window_.frames(), isPaused_);
        }
        fmt::print("{}; {:.1f} s played; best score {}\n", window_.summary(), game_->time(), best_);
    }

private:
    void restart() {
        game_.emplace(Hardware{options_.backend, options_.threads, jobs_.hooks()});
        view_.emplace(*game_);
        player_ = firstPlayer_;
        tappedUntil_ = {};
        isPaused_ = false;
    }

    void press(int key) {
        // A tap may begin and end within one frame.
        constexpr double shortestBurst = 0.15;
        for (size_t side = 0; side < jetKeys.size(); ++side)
            if (std::ranges::count(jetKeys[side], key) > 0)
                tappedUntil_[side] = game_->time() + shortestBurst;
        notice_.clear();
        if (key == GLFW_KEY_SPACE) isPaused_ = !isPaused_;
        if (key == GLFW_KEY_R) restart();
        if (key == GLFW_KEY_S) saveScreenshot();
        if (key == GLFW_KEY_ESCAPE) window_.close();
    }

    void saveScreenshot() {
        try {
            notice_ = "saved " + io::utf8(view_->save(window_.pixelsIn(screen_.area()), options_.output));
        } catch (const std::runtime_error& error) {
            notice_ = error.what();
        }
        std::fprintf(stderr, "%s\n", notice_.c_str());
    }

    [[nodiscard]] Buttons buttons() {
        if (player_) return player_(*game_);
        Buttons buttons{};
        for (size_t side = 0; side < jetKeys.size(); ++side)
            buttons[side] =
                game_->time() < tappedUntil_[side] ||
                std::ranges::any_of(jetKeys[side], [this](int key) { return window_.isDown(key); });
        return buttons;
    }

    /// Where frames are too slow, the game slows down too, and the ball does not leap.
    void catchUp() {
        constexpr double longestFrame = 0.07;
        for (owedSeconds_ += std::min(window_.frameSeconds(), longestFrame); owedSeconds_ > 0;
             owedSeconds_ -= Machine::tickSeconds)
            game_->tick(buttons());
        best_ = std::max(best_, game_->score());
    }

    [[nodiscard]] std::string hint() const {
        if (!notice_.empty()) return notice_;
        if (isPaused_) return "Paused.   Space: go on   S: screenshot   R: new game   Esc: quit";
        if (game_->isOver()) return fmt::format("Best score {}.   R: new game   Esc: quit", best_);
        if (const auto pin = game_->machine().pin())
            return pin->x < 0 ? "Hold Left or A to launch the ball" : "Hold Right or D to launch the ball";
        return fmt::format("Left, Right: jets   Space: pause   {:.0f} frames/s", window_.frameRate());
    }

    window::Options options_;
    Player firstPlayer_, player_;
    window::Window window_;
    Screen screen_{window_};
    window::JobPool jobs_{options_.threads};
    std::optional<Game> game_;
    std::optional<View> view_;
    std::array<double, 2> tappedUntil_{};
    double owedSeconds_ = 0;
    bool isPaused_ = false;
    int64_t best_ = 0;
    std::string notice_;
};

} // namespace

void playInWindow(const window::Options& options, const Player& player) { Cabinet(options, player).run(); }

void playHeadless(const window::Options& options, const Player& player, double seconds,
                  double pictureInterval) {
    window::JobPool jobs(options.threads);
    Game game({options.backend, options.threads, jobs.hooks()});
    View view(game);
    const auto isDue = [&](double time) { return game.time() > time - Machine::tickSeconds / 2; };
    for (size_t told = 0, pictures = 0; !game.isOver() && !isDue(seconds);) {
        game.tick(player ? player(game) : Buttons{});
        if (options.printsStatus) printState(game, game.ticks(), false);
        for (const Happening& happening :
             std::span(game.happenings()).subspan(std::exchange(told, game.happenings().size())))
            fmt::print("{:6.2f} s  {:<9} {:>5}\n", happening.time, happening.what, happening.points);
        if (pictureInterval > 0 && isDue(static_cast<double>(pictures + 1) * pictureInterval)) {
            fmt::print("{:6.2f} s  saved {}\n", game.time(),
                       io::utf8(view.save(options.size, options.output)));
            ++pictures;
        }
    }
    fmt::print("score {} after {:.2f} s, with {} of {} lives left\n", game.score(), game.time(), game.lives(),
               Game::firstLives);
}

} // namespace pinball
