#include "screen.hpp"

#include "io/canvas.hpp"

namespace pinball {
namespace {

using namespace gpufluid;

constexpr float tableAspect = 14.0F / 19;

ImU32 packed(Vec3 color, int opacity = 255) {
    const io::Color bytes = io::Color::of(color);
    return IM_COL32(bytes.red, bytes.green, bytes.blue, opacity);
}

/// Makes all pixels transparent but those that show one of the pieces.
Image cutOut(Image image, std::span<const Piece> pieces) {
    std::vector<gf_obstacle> kept;
    for (const Piece& piece : pieces)
        for (const Obstacle& obstacle : piece.obstacles) kept.push_back(obstacle.id());
    for (size_t pixel = 0; pixel < image.obstacles.size(); ++pixel)
        if (const gf_obstacle id = image.obstacles[pixel]; id == 0 || std::ranges::count(kept, id) == 0)
            image.color[4 * pixel + 3] = 0;
    return image;
}

/// A picture cut into `count` by `count`, in shares of it.
std::vector<window::Area> tilesOf(int count) {
    const float side = 1 / static_cast<float>(count);
    std::vector<window::Area> tiles;
    for (int row = 0; row < count; ++row)
        for (int column = 0; column < count; ++column)
            tiles.push_back({{side * column, side * row}, {side, side}});
    return tiles;
}

bool isEmpty(const Image& image, const window::Area& tile) {
    const ImVec2 first = tile.corner, last = tile.corners()[2];
    const int columnEnd = std::min(1 + static_cast<int>(last.x * image.width), image.width);
    const int rowEnd = std::min(1 + static_cast<int>(last.y * image.height), image.height);
    for (auto y = static_cast<int>(first.y * image.height); y < rowEnd; ++y)
        for (auto x = static_cast<int>(first.x * image.width); x < columnEnd; ++x)
            if (image.color[4 * (x + static_cast<size_t>(image.width) * y) + 3] != 0) return false;
    return true;
}

/// A pixel for each cell, with the foot of the table first.
Image inkOf(const Solver& water) {
    const std::vector<float> colors = water.read(Field::color), densities = water.read(Field::density);
    const gf_lattice_info lattice = water.latticeInfo();
    Image image{lattice.cells[0], lattice.cells[1], std::vector<uint8_t>(4 * densities.size(), 255)};
    for (size_t cell = 0; cell < densities.size(); ++cell) {
        for (size_t channel = 0; channel < 3; ++channel) {
            const float share = colors[3 * cell + channel] / std::max(densities[cell], 1e-3F);
            image.color[4 * cell + channel] = static_cast<uint8_t>(255 * std::clamp(share, 0.0F, 1.0F));
        }
    }
    return image;
}

} // namespace

window::Area Screen::area() const {
    const ImVec2 whole = window_.area().size;
    const float height = std::min(whole.y, whole.x / tableAspect), width = tableAspect * height;
    return {{std::round((whole.x - width) / 2), std::round((whole.y - height) / 2)},
            {std::round(width), std::round(height)}};
}

ImVec2 Screen::pointAt(Vec3 shares) const {
    const auto [corner, size] = area();
    return {corner.x + static_cast<float>(shares.x) * size.x,
            corner.y + static_cast<float>(shares.y) * size.y};
}

window::Corners Screen::placed(window::Corners shares) const {
    for (ImVec2& corner : shares) corner = pointAt({corner.x, corner.y});
    return shares;
}

void Screen::show(View& view, const std::string& hint) {
    const Lens lens = view.lens(tableAspect);
    const Size full = window_.pixelsIn(area());
    showWater(view.water(), lens);
    for (const Sphere& bubble : view.bubbles()) showSphere(bubble, lens, true);
    showFurniture(view, lens, full);
    showPieces(view, lens, full);
    for (const Sphere& lamp : view.lamps()) showSphere(lamp, lens, false);
    for (const Caption& caption : view.captions(lens)) write(caption);
    write({{0.5, 0.978}, 0.02, hint, {0.7, 0.8, 0.9}});
}

void Screen::showWater(const Solver& water, const Lens& lens) {
    water_.upload(inkOf(water));
    // Perspective bends the picture, and small enough tiles follow it.
    for (const window::Area& tile : tilesOf(10)) {
        window::Corners corners = tile.corners();
        for (ImVec2& corner : corners)
            corner = pointAt(lens.project({(corner.x - 0.5) * tableSize.x, corner.y * tableSize.y}));
        water_.show(corners, tile);
    }
}

void Screen::showFurniture(View& view, const Lens& lens, Size full) {
    // While the window is being resized, the old picture is stretched.
    if (std::exchange(size_, full) != full) sinceResize_ = {};
    if (furnitureSize_ != full && (furnitureSize_ == Size{} || sinceResize_.seconds() > 0.5)) {
        const std::vector<Piece> furniture = view.furniture();
        const Style style = View::style(Layers::smoke, full.pixels() < 1e6 ? 2 : 1);
        const Image image =
            cutOut(view.showing(furniture).draw(full.width, full.height, lens.camera, style), furniture);
        furniture_.upload(image);
        // Without a graphics card, even transparent pixels take their time.
        furnitureTiles_ = tilesOf(24);
        std::erase_if(furnitureTiles_, [&](const window::Area& tile) { return isEmpty(image, tile); });
        furnitureSize_ = full;
        cutouts_.clear();
    }
    for (const window::Area& tile : furnitureTiles_) furniture_.show(placed(tile.corners()), tile);
}

void Screen::showPieces(View& view, const Lens& lens, Size full) {
    const std::vector<Piece> pieces = view.pieces();
    cutouts_.resize(pieces.size());
    for (size_t index = 0; index < pieces.size(); ++index) {
        const Piece& piece = pieces[index];
        auto& [texture, corners, color] = cutouts_[index];
        if (piece.moves || color != piece.bounds.color) {
            // A long lens at the same place, aimed at the piece. Only the ball passes behind other things.
            const Sphere frame{piece.bounds.position, 1.1 * piece.bounds.radius};
            const double distance = (frame.position - lens.camera.position).length();
            const Camera close{lens.camera.position, frame.position, lens.camera.up,
                               2 * std::atan(frame.radius / distance)};
            const int side = std::min(1 + static_cast<int>(2 * lens.radiusOf(frame) * full.height), 160);
            // The water hides the lower half of a piece. Those that move look the same without it, and cost
            // less.
            const Style style = piece.moves ? View::style({}, 1) : View::style(Layers::smoke, 2);
            const bool isBall = &piece == &pieces.back();
            Renderer& renderer = view.showing(isBall ? view.everything() : std::vector{piece});
            texture.upload(cutOut(renderer.draw(side, side, close, style), {&piece, 1}));
            corners = window::wholePicture.corners();
            for (ImVec2& corner : corners) {
                const Vec3 place = lens.project(close.position + close.ray(1, corner.x, corner.y).direction);
                corner = {static_cast<float>(place.x), static_cast<float>(place.y)};
            }
            color = piece.bounds.color;
        }
        texture.show(placed(corners));
    }
}

/// At a few pixels across, a disc with a highlight passes for a sphere.
void Screen::showSphere(const Sphere& sphere, const Lens& lens, bool isClear) const {
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const ImVec2 centre = pointAt(lens.project(sphere.position));
    const float radius = static_cast<float>(lens.radiusOf(sphere)) * area().size.y;
    list.AddCircleFilled(centre, radius,
                         packed(isClear ? sphere.color : 0.85 * sphere.color, isClear ? 110 : 255));
    if (radius > 2)
        list.AddCircleFilled({centre.x - radius / 3, centre.y - radius / 3}, radius / 3,
                             packed({1, 1, 1}, 170));
}

void Screen::write(const Caption& caption) const {
    const ImVec2 size = area().size, middle = pointAt(caption.place);
    const float height = static_cast<float>(caption.height) * size.y;
    const ImFont* font = height > 20 ? window_.headingFont() : ImGui::GetFont();
    const ImVec2 extent = font->CalcTextSizeA(height, FLT_MAX, size.x, caption.text.c_str());
    // A line that has to wrap grows upwards.
    ImGui::GetBackgroundDrawList()->AddText(font, height,
                                            {middle.x - extent.x / 2, middle.y + height / 2 - extent.y},
                                            packed(caption.color), caption.text.c_str(), nullptr, size.x);
}

} // namespace pinball
