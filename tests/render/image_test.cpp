// What pictures show, through the API.
#include "sets.hpp"

namespace gpufluid::testing {
namespace {

double linearLight(uint8_t level) {
    return level <= 10 ? level / 255.0 / 12.92 : std::pow((level / 255.0 + 0.055) / 1.055, 2.4);
}

size_t pixelAt(const Image& image, double x, double y) {
    return size_t(x * image.width) + image.width * size_t(y * image.height);
}
double greenAt(const Image& image, double x, double y) {
    return linearLight(image.color[4 * pixelAt(image, x, y) + 1]);
}

TEST(Image, ShowsASunkenBallWhereSnellPutsIt) {
    Solver solver = pool(Backend::cpu, 1.0 / 32);
    const Vec3 ball{0.7, 0.5, 0.1};
    const Obstacle sunken(solver, Shape::sphere(0.03).at(ball));
    Renderer renderer(solver);
    for (const auto& [degrees, index] : {std::pair(30.0, 1.333), {60.0, 1.333}, {60.0, 1.8}}) {
        const double angle = degrees * pi / 180;
        const Vec3 target{0.5, 0.5, 0.5};
        const Camera camera{
            target + 3 * Vec3{-std::sin(angle), 0, std::cos(angle)}, target, {0, 0, 1}, 0, 0.8};
        const Image image = renderer.draw(1, 800, camera, {.refractiveIndex = index});
        double sum = 0, count = 0;
        for (int row = 0; row < image.height; ++row) {
            if (image.obstacles[row] != sunken.id()) continue;
            const Ray ray = camera.ray(1.0 / 800, 0.5, (row + 0.5) / 800);
            const Vec3 entry = ray.origin + image.depth[row] * ray.direction;
            // It is also seen through the near side, and mirrored in the far one.
            if (entry.x < 0.01 || entry.x > ball.x) continue;
            ASSERT_NEAR(entry.z, 0.5, 1e-3);
            sum += entry.x;
            ++count;
        }
        ASSERT_GT(count, 20);
        EXPECT_NEAR(std::atan2(ball.x - sum / count, 0.5 - ball.z), std::asin(std::sin(angle) / index), 2e-3)
            << degrees;
    }
}

TEST(Image, OfBlackLiquidIsFresnelsShareOfTheSky) {
    const Solver solver = pool();
    Renderer renderer(solver);
    const auto mirrored = [&](double index) {
        return greenAt(
            renderer.draw(3, 3, overhead(),
                          {.liquidColor = {}, .liquidDepth = 0.01, .turbidity = 0, .refractiveIndex = index}),
            0.5, 0.5);
    };
    const Camera upwards{{0.5, 0.5, 3}, {0.5, 0.5, 4}, {0, 1, 0}, 0, 1};
    EXPECT_EQ(mirrored(1), 0);
    EXPECT_NEAR(mirrored(1.5) / mirrored(3), 0.04 / 0.25, 0.008);
    // The sky that surfaces mirror also holds the glare around the sun.
    EXPECT_GT(mirrored(3) / 0.25, 0.98 * greenAt(renderer.draw(3, 3, upwards), 0.5, 0.5));
}

TEST(Image, OfTheFloorIsDimmedAsBeerSays) {
    const Solver solver = pool();
    Renderer renderer(solver);
    const auto floor = [&](double green) {
        return greenAt(renderer.draw(3, 3, overhead(),
                                     {.layers = Layers::ground | Layers::liquid,
                                      .liquidColor = {1, green, 1},
                                      .liquidDepth = 0.25,
                                      .turbidity = 0,
                                      .refractiveIndex = 1}),
                       0.5, 0.5);
    };
    EXPECT_NEAR(floor(0.8) / floor(1), std::pow(linearLight(204), 2), 0.01);
}

TEST(Image, HasDepthsIdsAndAlphaToCompositeWith) {
    Solver solver(closedBox({8, 8, 8}), latticeUnits());
    const Obstacle ball(solver, Shape::sphere(1).at({2, 2, 3})),
        box(solver, Shape::box({2, 2, 2}).at({6, 2, 4}));
    const Obstacle drum(solver, Shape::cylinder(1, 3).at({2, 6, 4}));
    Obstacle mesh(solver, Shape::mesh(boxTriangles({2, 2, 4}).mesh()).at({6, 6, 4}));
    Renderer renderer(solver);
    renderer.paint(box, {1, 0, 0});
    const Camera camera{{4, 4, 20}, {4, 4, 0}, {0, 1, 0}, 0, 8};
    const auto draw = [&] { return renderer.draw(42, 42, camera, {.layers = Layers::obstacles}); };
    const Image image = draw();
    for (const auto& [obstacle, x, y, top] : {std::tuple(ball, 0.25, 0.75, 4.0),
                                              {box, 0.75, 0.75, 5.0},
                                              {drum, 0.25, 0.25, 5.5},
                                              {mesh, 0.75, 0.25, 6.0}}) {
        EXPECT_EQ(image.obstacles[pixelAt(image, x, y)], obstacle.id());
        EXPECT_NEAR(image.depth[pixelAt(image, x, y)], 20 - top, 5e-3);
        EXPECT_EQ(image.color[4 * pixelAt(image, x, y) + 3], 255);
    }
    EXPECT_GT(image.color[4 * pixelAt(image, 0.75, 0.75)],
              2 * image.color[4 * pixelAt(image, 0.75, 0.75) + 1]);
    const size_t gap = pixelAt(image, 0.5, 0.5);
    EXPECT_EQ(image.depth[gap], HUGE_VALF);
    EXPECT_EQ(image.obstacles[gap], 0U);
    EXPECT_EQ(image.color[4 * gap + 3], 0);

    renderer.hide(ball);
    mesh.setVertices(boxTriangles({2, 2, 5}).vertices);
    solver.step(20);
    const Sphere bubble{{4, 4, 12}, 0.5};
    renderer.setSpheres({&bubble, 1});
    const Image later = draw();
    EXPECT_EQ(later.obstacles[pixelAt(image, 0.25, 0.75)], 0U);
    EXPECT_NEAR(later.depth[pixelAt(image, 0.75, 0.25)], 13.5, 5e-3);
    EXPECT_NEAR(later.depth[gap], 7.5, 0.03);
}

TEST(Image, CoversAsMuchOfAnEdgesPixelAsTheShapeDoes) {
    Solver solver(closedBox({8, 8, 8}), latticeUnits());
    const Obstacle box(solver, Shape::box({4.5, 4, 2}).at({4, 4, 4}));
    const Camera camera{{4, 4, 20}, {4, 4, 0}, {0, 1, 0}, 0, 8};
    const Image image = Renderer(solver).draw(8, 8, camera, {.layers = Layers::obstacles, .samples = 4});
    std::vector<int> alphas;
    for (size_t x = 0; x < 8; ++x) alphas.push_back(image.color[4 * (8 * 4 + x) + 3]);
    EXPECT_THAT(alphas, ::testing::ElementsAre(0, 64, 255, 255, 255, 255, 64, 0));
    for (const size_t edge : {8 * 4 + 1, 8 * 4 + 6}) {
        EXPECT_EQ(image.obstacles[edge], box.id());
        EXPECT_NEAR(image.depth[edge], 15, 5e-3);
    }
}

TEST(Image, OfSmokeIsAsOpaqueAsItIsThickAndShadowsItself) {
    Solver solver(closedBox({16, 16, 16}), {.method = Method::smoke, .backend = Backend::cpu});
    solver.write(Field::density, std::vector<float>(16 * 16 * 16, 0.5F));
    Renderer renderer(solver);
    const Camera side{{8, -20, 8}, {8, 0, 8}, {0, 0, 1}, 0, 16};
    const Image thin = renderer.draw(8, 8, side, {.layers = Layers::smoke, .smokeExtinction = 0.1});
    EXPECT_NEAR(thin.color[4 * pixelAt(thin, 0.5, 0.5) + 3] / 255.0, 1 - std::exp(-0.8), 0.015);
    EXPECT_EQ(greenAt(thin, 0.5, 0.1), greenAt(thin, 0.5, 0.9));
    const Image dense = renderer.draw(
        8, 8, side, {.layers = Layers::smoke | Layers::shadows, .sun = {0, 0, 1}, .smokeExtinction = 1});
    EXPECT_GT(greenAt(dense, 0.5, 0.1), 2 * greenAt(dense, 0.5, 0.9));
}

TEST(Image, OfASliceHasTheColoursOfItsLegend) {
    Solver solver(periodicBox({16, 16}), latticeUnits());
    solver.fillVelocity({0.03, -0.04});
    Renderer renderer(solver);
    const Image image = renderer.draw(9, 9, {.component = Component::y, .low = -0.1, .high = 0.1});
    gf_vec3 color{};
    ASSERT_EQ(gf_colors_get(-0.1, 0.1, -0.04, &color), GF_OK);
    for (int channel = 0; channel < 3; ++channel)
        EXPECT_NEAR(image.color[4 * pixelAt(image, 0.5, 0.5) + channel], 255 * detail::fromC(color)[channel],
                    1);
    (void)renderer.draw(9, 9);
    EXPECT_NEAR(renderer.style().high, 0.05, 0.0101);
}

TEST(Image, OfFlatWaterIsTheSameWithCaustics) {
    Solver solver(Lattice({.size = {4, 4}, .cellSize = 0.125}),
                  {.method = Method::shallowWater, .backend = Backend::cpu});
    ShallowWater(solver).fill(0.8);
    Renderer renderer(solver);
    const Layers all = renderer.layers(), calm = without(all, Layers::ripples);
    const auto draw = [&](Layers layers) { return renderer.draw(64, 48, {.layers = layers}); };
    EXPECT_EQ(differing(draw(calm), draw(without(calm, Layers::caustics)), 1), 0);
    EXPECT_GT(differing(draw(all), draw(without(all, Layers::caustics)), 1), 0.03);
}

class EachPicture : public ::testing::TestWithParam<Set> {};

TEST_P(EachPicture, IsTheSameWithoutSkippingAndLeavesTheSolverAlone) {
    Solver solver = GetParam().make(Backend::cpu);
    const uint64_t hash = solver.stateHash();
    Renderer renderer(solver);
    Style style = styleOf(GetParam(), renderer);
    const Image quick = renderer.draw(160, 120, style);
    style.skipsEmptySpace = false;
    const Image plain = renderer.draw(160, 120, style);
    EXPECT_EQ(differing(quick, plain), 0);
    EXPECT_EQ(quick.depth, plain.depth);
    EXPECT_EQ(differing(quick, renderer.draw(160, 120, renderer.style())), 0);
    EXPECT_EQ(solver.stateHash(), hash);
}

TEST_P(EachPicture, CanBeTakenFromAnywhere) {
    const Solver solver = GetParam().make(Backend::cpu);
    Renderer renderer(solver);
    const Vec3 middle = 0.4 * detail::fromC(solver.latticeInfo().size);
    for (const Camera& camera :
         {Camera{middle, middle + Vec3{1, 0, 0}}, Camera{{1e30, 0, 0}, middle},
          Camera{{0, 0, -50}, middle, {0, 1, 0}, 3}, Camera{{0, -1e7, 0}, {}, {0, 0, 1}, 0, 1e-30}}) {
        Style style = styleOf(GetParam(), renderer);
        style.sun = {1, 0, 0};
        for (const float depth : renderer.draw(12, 12, camera, style).depth) ASSERT_GE(depth, 0);
    }
}

INSTANTIATE_TEST_SUITE_P(All, EachPicture, ::testing::ValuesIn(sets), ::testing::PrintToStringParamName());

TEST(Orbit, KeepsTheWholeDomainInSightWithGravityDownwards) {
    Solver solver(Lattice({.size = {6, 2, 3}, .cellSize = 0.5, .origin = {10, 20, 30}, .gravity = {0, -1}}),
                  latticeUnits());
    const Obstacle whole(solver, Shape::box({6, 2, 3}).at({13, 21, 31.5}));
    Renderer renderer(solver);
    for (const Orbit& orbit :
         {renderer.orbit(), Orbit{2, 1.2}, Orbit{-1, -0.3, 1, 1.4}, Orbit{0.5, 0.2, 1, 0}}) {
        const Camera camera = renderer.camera(orbit, 1.5);
        EXPECT_GT(camera.up.y, 0);
        const Image image = renderer.draw(90, 60, camera, {.layers = Layers::obstacles});
        int nearestToEdge = 60;
        for (int y = 0; y < 60; ++y)
            for (int x = 0; x < 90; ++x)
                if (image.obstacles[x + 90 * y] != 0)
                    nearestToEdge = std::min({nearestToEdge, x, y, 89 - x, 59 - y});
        EXPECT_GE(nearestToEdge, 1);
        EXPECT_LE(nearestToEdge, 5);
    }
}

TEST(Renderer, RefusesWhatItCannotDraw) {
    std::optional<Solver> solver = pool();
    Renderer renderer(*solver);
    const auto withStyle = [&](const Style& style) {
        return refusal([&] { (void)renderer.draw(4, 4, style); });
    };
    const auto withCamera = [&](const Camera& camera) {
        return refusal([&] { (void)renderer.draw(4, 4, camera); });
    };
    for (const int width : {0, -1, GF_IMAGE_MAX_SIZE + 1})
        EXPECT_THAT(refusal([&] { (void)renderer.draw(width, 4); }), HasSubstr("from 1 to 8192 pixels"));
    EXPECT_THAT(withStyle({.samples = 5}), HasSubstr("samples"));
    EXPECT_THAT(withStyle({.low = 1, .high = 0}), HasSubstr("low"));
    EXPECT_THAT(withStyle({.liquidColor = {2, 0, 0}}), HasSubstr("liquid_color"));
    EXPECT_THAT(withStyle({.layers = Layers::slice, .field = Field::foam}), HasSubstr("foam"));
    EXPECT_THAT(withCamera({{1, 1, 1}, {1, 1, 1}}), HasSubstr("apart"));
    EXPECT_THAT(withCamera({{0, 0, 5}, {}}), HasSubstr("across"));
    EXPECT_THAT(withCamera({{5, 0, 0}, {}, {0, 0, 1}, 0}), HasSubstr("orthographic"));
    EXPECT_THAT(withCamera({{NAN, 0, 0}, {}}), HasSubstr("finite"));
    solver.reset();
    EXPECT_THAT(withStyle({}), HasSubstr("destroyed"));
}

} // namespace
} // namespace gpufluid::testing
