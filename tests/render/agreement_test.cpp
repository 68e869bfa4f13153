// Pictures from the back end under test against those from the reference.
#include "sets.hpp"

namespace gpufluid::testing {
namespace {

class PicturesAgree : public ::testing::TestWithParam<Set> {
    void SetUp() override { skipWithoutBackend(); }
};

TEST_P(PicturesAgree, InColourAndDepth) {
    const auto draw = [&](Backend backend) {
        Solver solver = GetParam().make(backend);
        ParticleCoupler tracers(solver);
        tracers.seed(Shape::sphere(3 * solver.latticeInfo().cell_size)
                         .at(0.5 * detail::fromC(solver.latticeInfo().size)),
                     30, {1, 0, 0});
        Renderer renderer(solver);
        return renderer.draw(48, 32, styleOf(GetParam(), renderer));
    };
    const Image found = draw(backendUnderTest()), wanted = draw(Backend::reference);
    // Rounding may put a ray on the other side of an edge.
    EXPECT_LT(differing(found, wanted, 2), 0.005);
    size_t hits = 0, disagreements = 0;
    for (size_t pixel = 0; pixel < wanted.depth.size(); ++pixel) {
        hits += std::isfinite(wanted.depth[pixel]) ? 1 : 0;
        disagreements += found.depth[pixel] != wanted.depth[pixel] &&
                                 !(std::abs(found.depth[pixel] / wanted.depth[pixel] - 1) < 1e-3)
                             ? 1
                             : 0;
    }
    EXPECT_GT(hits, wanted.depth.size() / 4);
    EXPECT_LE(disagreements, 3U);
}

TEST(SmoothPicturesAgree, WithTheReference) {
    skipWithoutBackend();
    if (IsSkipped()) return;
    const auto draw = [&](Backend backend) {
        const Solver solver = poolWithBodies(backend);
        return Renderer(solver).draw(48, 32, {.samples = 2});
    };
    EXPECT_LT(differing(draw(backendUnderTest()), draw(Backend::reference), 2), 0.005);
}

INSTANTIATE_TEST_SUITE_P(Each, PicturesAgree, ::testing::ValuesIn(sets), ::testing::PrintToStringParamName());

} // namespace
} // namespace gpufluid::testing
