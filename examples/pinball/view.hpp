// How the game looks: its camera, colours, lamps and words.
#pragma once

#include "game.hpp"
#include "window/options.hpp"

namespace pinball {

using gpufluid::window::Size;

/// A centred line of text. Its place and height are shares of the picture, from the top left.
struct Caption {
    Vec3 place;
    double height;
    std::string text;
    Vec3 color{1, 1, 1};
};

/// Obstacles that look like one thing, within a sphere.
struct Piece {
    std::span<const gpufluid::Obstacle> obstacles;
    gpufluid::Sphere bounds; ///< With its colour.
    bool moves = false;
};

/// A camera, and the shape of its picture.
struct Lens {
    gpufluid::Camera camera;
    double aspect;

    /// Where a point shows, in shares of the picture.
    [[nodiscard]] Vec3 project(Vec3 point) const;

    /// The share of the picture's height that a sphere's radius takes.
    [[nodiscard]] double radiusOf(const gpufluid::Sphere& sphere) const;
};

class View {
public:
    /// Keeps the reference.
    explicit View(const Game& game) : game_(game), renderer_(game.machine().water()) {}

    [[nodiscard]] const gpufluid::Solver& water() const { return game_.machine().water(); }
    [[nodiscard]] Lens lens(double aspect) const;
    [[nodiscard]] static gpufluid::Style style(gpufluid::Layers layers, int samples);

    /// The rim and the slopes.
    [[nodiscard]] std::vector<Piece> furniture() const;

    /// All other obstacles. The ball is last.
    [[nodiscard]] std::vector<Piece> pieces() const;
    [[nodiscard]] std::vector<Piece> everything() const;
    [[nodiscard]] std::vector<gpufluid::Sphere> lamps() const;
    [[nodiscard]] std::vector<gpufluid::Sphere> bubbles() const;

    /// The score, and the points that have just been won.
    [[nodiscard]] std::vector<Caption> captions(const Lens& lens) const;

    /// A renderer that is set to show these pieces and spheres, and no others.
    gpufluid::Renderer& showing(std::span<const Piece> shown, std::span<const gpufluid::Sphere> spheres = {});

    /// Traces all of it with shadows, and saves it under a name that `folder` does not have yet.
    std::filesystem::path save(Size size, const std::filesystem::path& folder);

private:
    const Game& game_;
    gpufluid::Renderer renderer_;
};

} // namespace pinball
