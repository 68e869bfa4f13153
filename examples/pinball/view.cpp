#include "view.hpp"

#include "window/records.hpp"

#include <fmt/core.h>

#include <numbers>

namespace pinball {
namespace {

using namespace gpufluid;

constexpr Vec3 white{1, 1, 1}, steel{0.92, 0.94, 0.98}, unlit{0.16, 0.2, 0.3};

Vec3 blend(Vec3 from, Vec3 to, double share) { return from + std::clamp(share, 0.0, 1.0) * (to - from); }

} // namespace

Vec3 Lens::project(Vec3 point) const {
    const Vec3 middle = camera.ray(aspect, 0.5, 0.5).direction;
    const Vec3 sight = (1 / io::dot(point - camera.position, middle)) * (point - camera.position);
    const auto shareTowards = [&](double x, double y) {
        const Vec3 half = camera.ray(aspect, x, y).direction - middle;
        return 0.5 + 0.5 * io::dot(sight, half) / io::dot(half, half);
    };
    return {shareTowards(1, 0.5), shareTowards(0.5, 1)};
}

double Lens::radiusOf(const Sphere& sphere) const {
    return sphere.radius / (sphere.position - camera.position).length() /
           (2 * std::tan(camera.fieldOfView / 2));
}

Lens View::lens(double aspect) const {
    constexpr Orbit player{.elevation = 1.1, .zoom = 0.95, .shift = {0, -0.02}};
    constexpr Orbit bystander{
        .azimuth = 1.0, .elevation = 0.85, .zoom = 1.22, .shift = {0.02, -0.02}}; // fills a wide picture
    return {renderer_.camera(aspect > 1 ? bystander : player, aspect), aspect};
}

Style View::style(Layers layers, int samples) {
    return {.layers = layers | Layers::obstacles,
            .samples = samples,
            .sun = {-0.5, -0.2, 0.8},
            .smokeExtinction = 1000};
}

std::vector<Piece> View::furniture() const {
    const Machine::Parts& parts = game_.machine().parts();
    return {{parts.rim, {.color = {0.09, 0.17, 0.33}}}, {parts.slopes, {.color = {0.1, 0.36, 0.5}}}};
}

std::vector<Piece> View::pieces() const {
    const Machine::Parts& parts = game_.machine().parts();
    std::vector<Piece> pieces;
    for (size_t ring = 0; ring < ringPlaces.size(); ++ring)
        pieces.push_back({{&parts.rings[ring], 1},
                          {ringPlaces[ring], ringRadius + ringThickness / 2,
                           game_.isRingLit(ring) ? gold : Vec3{0.6, 0.7, 0.8}}});
    for (size_t bumper = 0; bumper < bumperPlaces.size(); ++bumper) {
        const bool flashes = game_.secondsSinceBump(bumper) < 0.15;
        pieces.push_back({{&parts.bumpers[bumper], 1},
                          {bumperPlaces[bumper], bumperRadius, flashes ? white : bumperColors[bumper]}});
    }
    pieces.push_back({parts.rotor, {rotorPlace, (rotorLength + rotorThickness) / 2, gold}, true});
    pieces.push_back({parts.ball, {game_.machine().ballPosition(), ballRadius, steel}, true});
    return pieces;
}

std::vector<Piece> View::everything() const {
    std::vector<Piece> all = pieces();
    std::ranges::copy(furniture(), std::back_inserter(all));
    return all;
}

std::vector<Sphere> View::lamps() const {
    constexpr Vec3 onRim{0, 0, rimHeight}, onSlope{0, 0, slopeHeight};
    std::vector<Sphere> lamps;
    if (const auto pin = game_.machine().pin()) lamps.push_back({*pin, Machine::pinRadius, gold});
    for (int spare = 0; spare < game_.lives() - 1; ++spare)
        lamps.push_back({onSlope + Vec3{0.172 + 0.028 * spare, 0.035}, 0.011, steel});

    for (const Nozzle& nozzle : nozzles) // its grille
        for (int bar = -2; bar <= 2; ++bar)
            lamps.push_back(
                {nozzle.mouth + 0.2 * bar * Nozzle::width * nozzle.downhill - 0.003 * nozzle.outward, 0.003,
                 0.7 * steel});

    // What is left in each pump.
    constexpr int gaugeLamps = 5;
    for (size_t side = 0; side < nozzles.size(); ++side) {
        const Nozzle& nozzle = nozzles[side];
        const Vec3 first = onSlope + nozzle.mouth - 0.036 * nozzle.downhill - 0.022 * nozzle.outward;
        for (int lamp = 0; lamp < gaugeLamps; ++lamp)
            lamps.push_back({first - 0.018 * lamp * nozzle.downhill, 0.0065,
                             blend(unlit, nozzle.ink, gaugeLamps * game_.pump(side).charge - lamp)});
    }

    // Light runs along the arch, the faster the higher the multiplier.
    constexpr int archLamps = 25;
    for (int lamp = 0; lamp < archLamps; ++lamp) {
        const double angle = std::numbers::pi * lamp / (archLamps - 1);
        const double glow = 0.9 + std::sin(lamp + 5 * game_.multiplier() * game_.time());
        lamps.push_back({onRim + archCentre + (archRadius + 0.0135) * Vec3{std::cos(angle), std::sin(angle)},
                         0.005, blend(unlit, gold, glow)});
    }
    return lamps;
}

std::vector<Sphere> View::bubbles() const {
    std::vector<Sphere> spheres;
    for (const auto& [position, radius, secondsLeft] : game_.bubbles().all())
        spheres.push_back({position, radius * std::min(1.0, 4 * secondsLeft), {0.7, 0.9, 1}});
    return spheres;
}

std::vector<Caption> View::captions(const Lens& lens) const {
    const std::string factor = game_.multiplier() > 1 ? fmt::format("  ×{}", game_.multiplier()) : "";
    std::vector<Caption> captions{
        {lens.aspect > 1 ? Vec3{0.12, 0.1} : Vec3{0.5, 0.04}, 0.06, std::to_string(game_.score()) + factor}};
    for (const auto& [time, place, what, points] : game_.happenings()) {
        const double age = game_.time() - time;
        if (age > 0.8 || points == 0) continue;
        if (what == Happening::allRings)
            captions.push_back({{0.5, 0.6}, 0.06, fmt::format("All rings! +{}", points), gold});
        else
            captions.push_back(
                {lens.project(place) - Vec3{0, 0.04 + 0.05 * age}, 0.033, fmt::format("+{}", points)});
    }
    if (game_.isOver()) captions.push_back({{0.5, 0.6}, 0.08, "Game over"});
    return captions;
}

Renderer& View::showing(std::span<const Piece> shown, std::span<const Sphere> spheres) {
    for (const Piece& piece : everything())
        for (const Obstacle& obstacle : piece.obstacles) renderer_.hide(obstacle);
    for (const Piece& piece : shown)
        for (const Obstacle& obstacle : piece.obstacles) renderer_.paint(obstacle, piece.bounds.color);
    renderer_.setSpheres(spheres);
    return renderer_;
}

std::filesystem::path View::save(Size size, const std::filesystem::path& folder) {
    std::vector<Sphere> spheres = bubbles();
    std::ranges::copy(lamps(), std::back_inserter(spheres));
    const Lens whole = lens(size.aspect());
    io::Canvas canvas(showing(everything(), spheres)
                          .draw(size.width, size.height, whole.camera,
                                style(Layers::backdrop | Layers::smoke | Layers::shadows, 2)));
    for (const auto& [place, height, text, color] : captions(whole))
        canvas.text({place.x * size.width, place.y * size.height}, text,
                    {io::Color::of(color), height * size.height, io::Align::centre});
    return window::saveNewPicture(canvas, folder, "pinball");
}

} // namespace pinball
