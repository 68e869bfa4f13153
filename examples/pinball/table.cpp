#include "table.hpp"

#include <numbers>

namespace pinball {
namespace {

using gpufluid::io::loft;
using std::numbers::pi;

constexpr double bevel = 0.004;
constexpr double outside = tableSize.x / 2 + 0.012; ///< The rim hides the edge of the water.

Vec3 lifted(Vec3 point, double height) { return {point.x, point.y, height}; }
Vec3 towards(Vec3 from, Vec3 to, double distance) {
    return from + (distance / (to - from).length()) * (to - from);
}

/// A cut through the rim, from its edge in the water to its edge outside.
std::vector<Vec3> rimSection(Vec3 inner, Vec3 outer) {
    return {lifted(inner, -rimHeight),
            lifted(outer, -rimHeight),
            lifted(outer, rimHeight - bevel),
            lifted(towards(outer, inner, bevel), rimHeight),
            lifted(towards(inner, outer, bevel), rimHeight),
            lifted(inner, rimHeight - bevel)};
}

/// A convex outline, raised to a height.
TriangleMesh block(std::vector<Vec3> outline, double height = slopeHeight) {
    if (gpufluid::io::cross(outline[1] - outline[0], outline[2] - outline[1]).z < 0)
        std::ranges::reverse(outline);
    Vec3 middle;
    for (const Vec3& corner : outline) middle = middle + (1.0 / static_cast<double>(outline.size())) * corner;
    std::vector<std::vector<Vec3>> levels(3);
    for (const Vec3& corner : outline) {
        levels[0].push_back(lifted(corner, -height));
        levels[1].push_back(lifted(corner, height - bevel));
        levels[2].push_back(lifted(towards(corner, middle, 1.5 * bevel), height));
    }
    return loft(levels);
}

/// The slope above a nozzle, and the lip below it. The duct between them leads to the foot of the table.
TriangleMesh slope(const Nozzle& nozzle) {
    const auto along = [&](double distance) { return nozzle.mouth + distance * nozzle.downhill; };
    const auto foot = [](Vec3 point, Vec3 direction) {
        return point - (point.y + 0.01) / direction.y * direction;
    };
    const Vec3 top = along(-0.15), upper = along(-Nozzle::width / 2), lower = along(Nozzle::width / 2);
    const Vec3 tip = along(0.068);
    TriangleMesh mesh = block({top, upper, foot(upper, nozzle.aim), foot(top, {0, 1})});
    mesh.append(block({lower, tip, foot(tip, {0, 1}), foot(lower, nozzle.aim)}));
    return mesh;
}

} // namespace

TriangleMesh rimMesh() {
    constexpr int segments = 48;
    std::vector<std::vector<Vec3>> sections{rimSection({archRadius, 0}, {outside, 0})};
    for (int segment = 0; segment <= segments; ++segment) {
        const Vec3 ray{std::cos(pi * segment / segments), std::sin(pi * segment / segments)};
        const double toCorner = outside / std::max(std::abs(ray.x), ray.y);
        sections.push_back(rimSection(archCentre + archRadius * ray, archCentre + toCorner * ray));
    }
    sections.push_back(rimSection({-archRadius, 0}, {-outside, 0}));
    TriangleMesh mesh = loft(sections);
    mesh.append(
        block({{-outside, -0.024}, {outside, -0.024}, {outside, 0.002}, {-outside, 0.002}}, rimHeight));
    return mesh;
}

TriangleMesh slopesMesh() {
    TriangleMesh mesh =
        block({{-0.06, -0.01}, {0.06, -0.01}, {0.06, 0.015}, {-0.06, 0.015}}, slopeHeight - bevel);
    for (const Nozzle& nozzle : nozzles) mesh.append(slope(nozzle));
    return mesh;
}

TriangleMesh ringMesh(Vec3 place) {
    constexpr double tubeRadius = ringThickness / 2;
    constexpr int sides = 12;
    std::vector<gpufluid::io::ProfilePoint> profile;
    for (int side = 0; side <= sides; ++side) {
        const double angle = 2 * pi * (side % sides) / sides;
        profile.push_back({ringRadius + tubeRadius * std::sin(angle), -tubeRadius * std::cos(angle)});
    }
    TriangleMesh torus = gpufluid::io::revolve(profile, 32);
    torus.indices.resize(6 * sides * 32); // without the caps, which would shut it
    return torus.transformed([&](Vec3 point) { return place + Vec3{point.x, -point.z, point.y}; });
}

} // namespace pinball
