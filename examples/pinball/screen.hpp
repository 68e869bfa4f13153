// The game in a window. Two cores cannot trace all of it in a frame, so it is put together from layers: the
// ink straight from the solver's cells, the furniture traced once, and each piece traced in a small picture
// of its own whenever it changes.
#pragma once

#include "view.hpp"
#include "window/window.hpp"

#include <deque>

namespace pinball {

class Screen {
public:
    /// Keeps the reference.
    explicit Screen(const gpufluid::window::Window& window) : window_(window) {}

    void show(View& view, const std::string& hint);

    /// The part of the window that has the table's shape.
    [[nodiscard]] gpufluid::window::Area area() const;

private:
    struct Cutout {
        gpufluid::window::Texture texture;
        gpufluid::window::Corners corners; ///< In shares of the area.
        std::optional<Vec3> color;         ///< That the piece had. None if it must be traced again.
    };

    void showWater(const gpufluid::Solver& water, const Lens& lens);
    void showFurniture(View& view, const Lens& lens, Size full);
    void showPieces(View& view, const Lens& lens, Size full);
    void showSphere(const gpufluid::Sphere& sphere, const Lens& lens, bool isClear) const;
    void write(const Caption& caption) const;
    [[nodiscard]] ImVec2 pointAt(Vec3 shares) const;
    [[nodiscard]] gpufluid::window::Corners placed(gpufluid::window::Corners shares) const;

    const gpufluid::window::Window& window_;
    gpufluid::window::Texture water_, furniture_;
    std::vector<gpufluid::window::Area> furnitureTiles_;
    std::deque<Cutout> cutouts_;
    Size size_, furnitureSize_;
    gpufluid::window::Stopwatch sinceResize_;
};

} // namespace pinball
