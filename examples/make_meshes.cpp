// Writes the meshes of the example scenes as STL files, in metres: make_meshes FOLDER
#include "io/files.hpp"
#include "io/stl.hpp"

#include <iostream>
#include <numbers>

namespace {

using gpufluid::Quat;
using gpufluid::Vec3;
using namespace gpufluid::io;
using std::numbers::pi;

/// Calls shape(share) for `count` + 1 shares from 0 to 1.
template <class Shape>
auto sweep(int count, Shape shape) {
    std::vector<decltype(shape(0.0))> samples;
    for (int index = 0; index <= count; ++index) samples.push_back(shape(static_cast<double>(index) / count));
    return samples;
}

TriangleMesh placed(const TriangleMesh& mesh, Vec3 position, Quat turn = {}) {
    return mesh.transformed([&](Vec3 point) { return position + rotate(turn, point); });
}

/// The half thickness of a NACA four-digit section (Jacobs, Ward and Pinkerton 1933) of unit chord and
/// thickness, with its last coefficient changed to close the trailing edge.
double nacaHalfThickness(double x) {
    return 5 * (0.2969 * std::sqrt(x) + x * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
}

/// A wing section about its quarter chord: x runs aft and y up. `incidence` raises its nose, in radians.
std::vector<Vec3> section(Vec3 centre, double chord, double thickness, double camber, double incidence) {
    std::vector<Vec3> ring = sweep(40, [&](double share) {
        const double x = (1 + std::cos(2 * pi * share)) / 2;
        const double y =
            4 * camber * x * (1 - x) + (share < 0.5 ? thickness : -thickness) * nacaHalfThickness(x);
        return centre + rotate(Quat::about({0, 0, -1}, incidence), chord * Vec3{x - 0.25, y});
    });
    ring.pop_back();
    return ring;
}

/// A swept and tapered wing along z with rounded tips: both halves, or only the one at positive z.
TriangleMesh wing(double halfSpan, double chord, double sweepBack, double rise, double camber,
                  bool bothHalves) {
    return loft(sweep(64, [&](double share) {
        const double along = std::sin(pi / 2 * (bothHalves ? 2 * share - 1 : share));
        const double out = std::abs(along);
        const double taper = (1 - 0.45 * out) * std::sqrt(1 - 0.9 * std::pow(out, 12));
        const Vec3 centre{sweepBack * (0.7 * out + 0.3 * std::pow(out, 6)), rise * out * out,
                          halfSpan * along};
        return section(centre, chord * taper, 0.17, camber, 0);
    }));
}

/// 2 m in span. As in many aircraft files, x runs aft, y up and z along the span.
TriangleMesh glider() {
    constexpr double length = 1.25;
    const TriangleMesh fuselage = revolve(sweep(80, [](double share) {
        const double x = (1 - std::cos(pi * share)) / 2;
        const double pod = 0.068 * std::exp(-std::pow((x - 0.2) / 0.27, 2));
        const double ends = std::sqrt(1 - std::pow(1 - x, 10)) * std::sqrt(1 - std::pow(x, 40));
        return ProfilePoint{(0.026 + pod) * ends, length * x};
    }));
    TriangleMesh mesh = placed(fuselage, {}, Quat::about({0, 1, 0}, pi / 2));
    mesh.append(placed(wing(1, 0.34, 0.16, 0.09, 0.04, true), {0.4, 0.03, 0}));
    mesh.append(placed(wing(0.215, 0.22, 0.09, 0, 0, false), {1.05, 0, 0}, Quat::about({1, 0, 0}, -pi / 2)));
    mesh.append(placed(wing(0.32, 0.19, 0.06, 0, 0, true), {1.11, 0.21, 0}));
    return mesh;
}

/// Hollow, 0.3 m tall, standing along z.
TriangleMesh vase() {
    constexpr double height = 0.3, wall = 0.012;
    const auto radius = [](double share) {
        return 0.036 + 0.055 * std::exp(-std::pow((share - 0.36) / 0.26, 2)) + 0.026 * std::pow(share, 10);
    };
    auto profile = sweep(48, [&](double share) { return ProfilePoint{radius(share), height * share}; });
    const auto inside = sweep(48, [&](double share) {
        const double level = 1 - share * (1 - wall / height);
        return ProfilePoint{radius(level) - wall, height * level};
    });
    profile.insert(profile.end(), inside.begin(), inside.end());
    return revolve(profile, 64);
}

/// 0.3 m across. Turning right-handedly about z, it blows along z. With an even number of blades its axis
/// passes through the centre of its bounding box, which is what a scene turns it about.
TriangleMesh fan() {
    constexpr int blades = 6;
    constexpr double hub = 0.032, tip = 0.15, pitch = 0.6;
    const TriangleMesh blade = loft(sweep(24, [](double share) {
        const double radius = std::lerp(hub / 2, tip, std::sin(pi / 2 * share));
        const double chord = (0.045 + 0.4 * radius) * std::sqrt(1 - 0.8 * std::pow(radius / tip, 8));
        return section({0, 0, radius}, chord, 0.018 / chord, 0.04, std::atan(pitch / (2 * pi * radius)));
    }));
    TriangleMesh mesh = revolve(sweep(24, [](double share) {
        return ProfilePoint{hub * std::sqrt(1 - std::pow(2 * share - 1, 4)), 0.05 * (2 * share - 1) + 0.01};
    }));
    const Quat liftUpstream = Quat::about({1, 0, 0}, -pi / 2);
    for (int index = 0; index < blades; ++index)
        mesh.append(placed(blade, {}, Quat::about({0, 0, 1}, 2 * pi * index / blades) * liftUpstream));
    return mesh;
}

/// A bell about 0.1 m across with its top towards z, at a share of its stroke: it closes in the first
/// third, and opens in the rest.
TriangleMesh jellyfish(double phase) {
    constexpr int rings = 16;
    constexpr double arc = 0.07, closingShare = 1.0 / 3;
    const double stroke = phase < closingShare ? phase / closingShare : (1 - phase) / (1 - closingShare);
    const double curl = 1.45 + 0.85 * (1 - std::cos(pi * stroke)) / 2; // radians from the top to the rim

    // It thickens as its area shrinks, so that its volume stays about the same.
    const double halfThickness = 0.002 * curl * curl / (1 - std::cos(curl));

    const auto surface = [&](double share, double side) {
        const double angle = curl * share, radius = arc / curl;
        const double offset = side * halfThickness * std::sqrt(1 - 0.75 * share * share);
        return ProfilePoint{(radius + offset) * std::sin(angle),
                            (radius + offset) * std::cos(angle) - radius};
    };
    auto profile = sweep(rings, [&](double share) { return surface(share, -1); });
    const auto outside = sweep(rings, [&](double share) { return surface(1 - share, 1); });
    profile.insert(profile.end(), outside.begin(), outside.end());
    return revolve(profile, 32);
}

/// 0.1 m tall, standing along z, with walls 7 mm thick.
TriangleMesh cup() { return revolve({{0.034, 0}, {0.05, 0.1}, {0.043, 0.1}, {0.028, 0.008}}); }

/// A broad hull 0.4 m long with its bow towards x, and a cabin.
TriangleMesh boat() {
    TriangleMesh mesh = loft(sweep(24, [](double share) {
        const double fullness = 1 - 0.97 * std::pow(share, 4);
        return sweep(16, [&](double around) {
            const double angle = pi * around;
            return Vec3{0.4 * share, -0.1 * fullness * std::cos(angle),
                        -0.08 * std::sqrt(fullness * std::sin(angle))};
        });
    }));
    gf_shape_def cabin{};
    cabin.kind = GF_SHAPE_BOX;
    cabin.size = {0.1, 0.08, 0.04};
    mesh.append(placed(tessellate(cabin), {0.13, 0, 0.015}));
    return mesh;
}

/// 1.2 m across and 0.3 m wide, on an axle along y: a drum with ten paddles that lean back into buckets.
TriangleMesh wheel() {
    const Quat ontoAxle = Quat::about({1, 0, 0}, pi / 2);
    TriangleMesh mesh = placed(revolve({{0.36, -0.15}, {0.36, 0.15}}), {}, ontoAxle);
    mesh.append(placed(revolve({{0.6, -0.16}, {0.6, -0.15}}), {}, ontoAxle));
    gf_shape_def paddle{};
    paddle.kind = GF_SHAPE_BOX;
    paddle.size = {0.32, 0.3, 0.015};
    for (int number = 0; number < 10; ++number)
        mesh.append(placed(placed(tessellate(paddle), {0.46, 0, 0}, Quat::about({0, 1, 0}, -0.7)), {},
                           Quat::about({0, 1, 0}, pi * number / 5)));
    return mesh;
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 2) throw std::invalid_argument("usage: make_meshes FOLDER");
        const std::filesystem::path folder = argv[1];
        create_directories(folder);
        const auto save = [&](const std::string& name, const TriangleMesh& mesh) {
            replaceFile(folder / (name + ".stl"), formatStl(mesh));
        };
        constexpr int frames = 24;
        for (int frame = 0; frame < frames; ++frame)
            save("jellyfish_" + std::to_string(frame), jellyfish(static_cast<double>(frame) / frames));
        save("vase", vase());
        save("fan", fan());
        save("cup", cup());
        save("boat", boat());
        save("wheel", wheel());
        save("glider", glider());
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
