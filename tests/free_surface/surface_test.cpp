#include "tanks.hpp"

namespace gpufluid::testing {
namespace {

Vec3 vectorAt(const std::vector<float>& values, size_t index) {
    return {values[3 * index], values[3 * index + 1], values[3 * index + 2]};
}

/// Positive if the triangles face outward.
double enclosedVolume(const Surface& surface) {
    double volume = 0;
    for (size_t first = 0; first < surface.indices.size(); first += 3) {
        const Vec3 a = vectorAt(surface.positions, surface.indices[first]);
        const Vec3 b = vectorAt(surface.positions, surface.indices[first + 1]);
        const Vec3 c = vectorAt(surface.positions, surface.indices[first + 2]);
        volume +=
            (a.x * (b.y * c.z - b.z * c.y) + a.y * (b.z * c.x - b.x * c.z) + a.z * (b.x * c.y - b.y * c.x)) /
            6;
    }
    return volume;
}

TEST(SurfaceMesh, OfADropIsASphere) {
    const Vec3 centre{-0.01, 2.12, 3.13};
    Solver solver(Lattice({.size = {0.24, 0.25, 0.26}, .cellSize = 0.01, .origin = {-0.13, 2, 3}}),
                  {.method = Method::freeSurface, .backend = Backend::cpu});
    Liquid(solver).add(Shape::sphere(0.1).at(centre));
    const Surface surface = Liquid(solver).surface();
    const size_t vertices = surface.positions.size() / 3;
    EXPECT_EQ(surface.indices.size() / 3, 2 * vertices - 4); // Euler's formula
    EXPECT_NEAR(enclosedVolume(surface) / (4e-3 * pi / 3), 1, 0.02);
    for (size_t vertex = 0; vertex < vertices; ++vertex) {
        const Vec3 arm = vectorAt(surface.positions, vertex) - centre;
        ASSERT_NEAR(arm.length(), 0.1, 0.002);
        ASSERT_LT((vectorAt(surface.normals, vertex) - 10 * arm).length(), 0.2);
    }
}

TEST(SurfaceMesh, OfASplashIsClosed) {
    Solver solver(tank({24, 16, 10}, 1e-3), liquidOptions());
    Liquid liquid(solver);
    liquid.add(between({0, 0, 0}, {10, 14, 7}));
    solver.step(250);
    const Surface surface = liquid.surface();
    std::vector<std::pair<uint32_t, uint32_t>> edges, reversed;
    for (size_t corner = 0; corner < surface.indices.size(); ++corner) {
        const uint32_t next = surface.indices[corner % 3 == 2 ? corner - 2 : corner + 1];
        edges.emplace_back(surface.indices[corner], next);
        reversed.emplace_back(next, surface.indices[corner]);
    }
    std::ranges::sort(edges);
    std::ranges::sort(reversed);
    EXPECT_TRUE(edges == reversed);
    EXPECT_NEAR(enclosedVolume(surface) / liquid.info().volume, 1, 0.15);
}

} // namespace
} // namespace gpufluid::testing
