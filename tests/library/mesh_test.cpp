#include "support/helpers.hpp"

namespace gpufluid::testing {
namespace {

double coveredVolume(const Shape& shape, Quat orientation = {}, bool moves = false) {
    Solver solver(closedBox({32, 32, 32}), latticeUnits());
    Obstacle obstacle(solver, shape.at({16.2, 15.7, 16.4}, moves ? Quat{} : orientation));
    if (moves) obstacle.place({{15.9, 16.3, 16.1}, orientation});
    return obstacle.info().covered_volume;
}

double coveredVolume(const Triangles& triangles) { return coveredVolume(Shape::mesh(triangles.mesh())); }

TEST(Voxels, EveryShapeCoversItsVolumeAtAnyRotation) {
    const Mesh plate = boxTriangles({18.3, 12.1, 2.7}).mesh();
    const std::vector<std::pair<Shape, double>> shapes{
        {Shape::sphere(6), 4 * pi / 3 * 216},
        {Shape::box({22, 17, 0.4}), 22 * 17 * 0.4},
        {Shape::cylinder(5, 13), pi * 25 * 13},
        {Shape::capsule(4, 10), pi * 16 * 10 + 4 * pi / 3 * 64},
        {Shape::mesh(plate), 18.3 * 12.1 * 2.7}};
    for (const auto& [shape, volume] : shapes)
        for (const Quat orientation : {Quat{}, Quat::about({1, 2, 3}, 0.9), Quat::about({3, -1, 0.5}, 2.2)})
            for (const bool moves : {false, true})
                EXPECT_NEAR(coveredVolume(shape, orientation, moves) / volume, 1, 0.01) << volume;
}

TEST(Voxels, WindingDuplicatesAndDegeneratesChangeNothing) {
    const Triangles clean = sphereTriangles(10);
    const double volume = clean.mesh().info().volume;
    EXPECT_NEAR(coveredVolume(clean) / volume, 1, 1e-3);
    for (const Triangles& messy :
         {Triangles(clean).flip(), Triangles(clean).flip(3), Triangles(clean).append(clean),
          Triangles(clean).append(Triangles(clean).flip())}) {
        EXPECT_NEAR(messy.mesh().info().volume, volume, 1e-3);
        EXPECT_EQ(messy.mesh().info().closed, 1);
        EXPECT_NEAR(coveredVolume(messy) / volume, 1, 1e-3);
    }
}

TEST(Voxels, HolesAreClosed) {
    Triangles box = boxTriangles({10, 12, 14});
    box.indices.resize(box.indices.size() - 6);
    box.indices.erase(box.indices.begin(), box.indices.begin() + 3);
    EXPECT_EQ(box.mesh().info().closed, 0);
    Triangles lidless = boxTriangles({10, 12, 14});
    lidless.indices.resize(30);
    EXPECT_EQ(lidless.mesh().info().open_edges, 4U);
    EXPECT_NEAR(coveredVolume(lidless), 1680, 8);
    EXPECT_NEAR(coveredVolume(lidless.flip(2)), 1680, 8);
}

/// Each triangle gets corners of its own, which are off by up to `error` along each axis.
Triangles soupOf(const Triangles& whole, float error) {
    Triangles soup;
    for (const uint32_t vertex : whole.indices) {
        soup.indices.push_back(static_cast<uint32_t>(soup.indices.size()));
        for (size_t axis = 0; axis < 3; ++axis)
            soup.vertices.push_back(whole.vertices[3 * size_t{vertex} + axis] +
                                    error * float(std::sin(std::pow(double(soup.vertices.size()), 2))));
    }
    return soup;
}

TEST(Voxels, CracksOfATenthOfACellLoseNoVolume) {
    const Triangles ball = sphereTriangles(10, 16);
    const double volume = coveredVolume(ball);
    for (const float error : {1e-5F, 0.01F, 0.1F}) {
        EXPECT_NEAR(coveredVolume(soupOf(ball, error)) / volume, 1, 0.003) << error;
        const Shape mixed = Shape::mesh(soupOf(ball, error).flip(2).mesh());
        EXPECT_NEAR(coveredVolume(mixed, Quat::about({1, 2, 3}, 1), true) / volume, 1, 0.003) << error;
    }
    // The cell counts, not the mesh's own unit.
    EXPECT_NEAR(coveredVolume(Shape::mesh(soupOf(sphereTriangles(1e4, 16), 50).mesh(), 1e-3)) / volume, 1,
                0.003);
}

TEST(Voxels, CracksAreClosedAtTJunctions) {
    // Every other triangle is halved, at an edge that its neighbour keeps whole.
    Triangles box = boxTriangles({10, 12, 14});
    for (size_t first = 0; first < 36; first += 6) {
        const uint32_t a = box.indices[first], b = box.indices[first + 1], c = box.indices[first + 2];
        const auto middle = static_cast<uint32_t>(box.vertices.size() / 3);
        for (size_t axis = 0; axis < 3; ++axis)
            box.vertices.push_back(0.3F * box.vertices[3 * size_t{a} + axis] +
                                   0.7F * box.vertices[3 * size_t{b} + axis]);
        box.indices[first + 1] = middle;
        box.indices.insert(box.indices.end(), {middle, b, c});
    }
    EXPECT_NEAR(coveredVolume(soupOf(box, 0.03F).flip(2)), 1680, 12);
}

TEST(Voxels, ClosingCracksKeepsFineShellsAndCloseParts) {
    const Triangles fine = sphereTriangles(1.5, 48);
    EXPECT_NEAR(coveredVolume(soupOf(fine, 1e-4F)) / coveredVolume(fine), 1, 1e-3);
    const Triangles shell = sphereTriangles(10).append(sphereTriangles(9.85).flip());
    EXPECT_NEAR(coveredVolume(soupOf(shell, 1e-3F)) / coveredVolume(shell), 1, 1e-3);
}

TEST(Voxels, OverlapsUniteAndCavitiesStay) {
    const Triangles large = boxTriangles({12, 12, 12});
    EXPECT_NEAR(coveredVolume(Triangles(large).append(boxTriangles({8, 8, 8}, {6, 0, 0}))), 1728 + 256, 8);
    EXPECT_NEAR(coveredVolume(Triangles(large).append(boxTriangles({8, 8, 8}, {6, 0, 0}).flip())), 1728 + 256,
                8);
    EXPECT_NEAR(coveredVolume(Triangles(large).append(boxTriangles({12, 12, 12}, {12, 0, 0}))), 2 * 1728, 12);
    EXPECT_NEAR(coveredVolume(Triangles(large).append(boxTriangles({6, 6, 6}))), 1728, 8);
    EXPECT_NEAR(coveredVolume(Triangles(large).append(boxTriangles({6, 6, 6}).flip())), 1728 - 216, 8);
    EXPECT_NEAR(coveredVolume(Triangles(large).append(boxTriangles({6, 6, 6}).flip()).flip()), 1728 - 216, 8);
}

TEST(Voxels, AMeshIsCutByWallsWrapsAroundAndHasASectionIn2D) {
    const Shape cube = Shape::mesh(boxTriangles({1, 1, 1}).mesh(), 6);
    Solver half(Lattice({.size = {16, 16, 16}, .cellSize = 1, .periodic = {true}}), latticeUnits());
    const gf_obstacle_info info = Obstacle(half, cube.at({0.3, 16, 8})).info();
    EXPECT_NEAR(info.covered_volume, 108, 0.5);
    EXPECT_NEAR(info.volume, 216, 0.5);
    Solver flat(closedBox({32, 32}), latticeUnits());
    Obstacle disc(flat, Shape::mesh(sphereTriangles(10).mesh()).at({16, 16}));
    EXPECT_NEAR(disc.info().covered_volume / (100 * pi), 1, 0.005);
    disc.place({{15.3, 16.4}, Quat::about({0, 0, 1}, 1)});
    EXPECT_NEAR(disc.info().covered_volume / (100 * pi), 1, 0.005);
}

TEST(Voxels, TooSmallMisplacedAndThinShapesAreReported) {
    const auto warningsFor = [](const Shape& shape, Wall wall = Wall::partial) {
        std::string warnings;
        SolverOptions options = latticeUnits();
        options.log = warningsInto(warnings);
        Solver solver(closedBox({20, 20, 20}), options);
        const Obstacle obstacle(solver, shape, {.name = "wing", .wall = wall});
        return warnings;
    };
    const Mesh cube = boxTriangles({1, 1, 1}).mesh();
    const Shape finned =
        Shape::mesh(boxTriangles({6, 6, 6}).append(boxTriangles({16, 5, 0.4})).mesh()).at({10, 10, 10});
    EXPECT_THAT(warningsFor(Shape::mesh(cube, 1e-3).at({9, 9, 9})),
                HasSubstr("\"wing\" leaves no solid cell"));
    EXPECT_THAT(warningsFor(Shape::mesh(cube, 5).at({90, 9, 9})), HasSubstr("outside the domain"));
    EXPECT_THAT(warningsFor(finned), HasSubstr("thinner than a cell"));
    EXPECT_EQ(warningsFor(finned, Wall::curved), "");
    EXPECT_EQ(warningsFor(Shape::mesh(cube, 7).at({10, 10, 10}, Quat::about({1, 1, 2}, 0.5))), "");
    EXPECT_EQ(warningsFor(Shape::sphere(3).at({10, 10, 10})), "");
}

TEST(Meshes, PoresAreToldFromInvertedPartsCloseToEitherSideOfAWall) {
    Triangles porous = sphereTriangles(10, 48);
    double volume = porous.mesh().info().volume;
    for (int index = 0; index < 150; ++index) {
        const double radius = std::array{4.0, 9.8, 10.2}[index % 3], z = index / 75.0 - 1;
        const double across = std::sqrt(1 - z * z);
        const Vec3 direction{across * std::cos(2.4 * index), across * std::sin(2.4 * index), z};
        porous.append(boxTriangles({0.1, 0.1, 0.1}, radius * direction).flip());
        volume += radius < 10 ? -1e-3 : 1e-3;
    }
    EXPECT_NEAR(porous.mesh().info().volume, volume, 1e-4);
}

TEST(Meshes, BadOnesAreRefused) {
    Triangles box = boxTriangles({1, 1, 1});
    box.indices[4] = 8;
    EXPECT_THAT(refusal([&] { (void)box.mesh(); }), HasSubstr("triangle 1 uses vertex 8"));
    box.vertices[7] = NAN;
    EXPECT_THAT(refusal([&] { (void)box.mesh(); }), HasSubstr("vertex 2"));
    EXPECT_THAT(refusal([] { (void)boxTriangles({0, 0, 0}).mesh(); }), HasSubstr("collapsed"));
    EXPECT_THAT(refusal([] { (void)Triangles{}.mesh(); }), HasSubstr("no triangles"));
    EXPECT_THAT(refusal([] {
                    coveredVolume(Shape::mesh(boxTriangles({1, 1, 1}).mesh(), 1e9));
                }),
                HasSubstr("scale"));
}

} // namespace
} // namespace gpufluid::testing
