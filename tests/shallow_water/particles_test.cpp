// Tracers and drops far from the origin and from the domain's corner.
#include "ponds.hpp"

namespace gpufluid::testing {
namespace {

TEST(FarParticlesAgree, WithThoseAtTheCorner) {
    constexpr double duration = 0.3;
    constexpr Vec3 origin{5e5, 6e6};
    Solver solver(Lattice({.size = {20000, 1}, .cellSize = 1, .origin = origin, .periodic = {true, false}}),
                  sheetOptions(Scheme::finiteVolume, 0, backendUnderTest()));
    ShallowWater(solver).fill(1);
    solver.fillVelocity({0.02, 0});
    ParticleCoupler tracers(solver);
    const std::array starts{origin + Vec3{10.0001, 0.5}, origin + Vec3{18000.0001, 0.5},
                            origin + Vec3{19999.999, 0.5}};
    tracers.add(starts);
    solver.advance(duration);
    const std::vector<Vec3> ends = tracers.positions();
    for (size_t index = 0; index < starts.size(); ++index)
        EXPECT_LT((ends[index] + Vec3{index == 2 ? 20000.0 : 0, 0} - starts[index] - Vec3{0.02 * duration, 0})
                      .length(),
                  1e-6);
    EXPECT_THAT(refusal([&] { detail::check(gf_coupler_read_positions(tracers.handle(), nullptr, 2)); }),
                HasSubstr("one per particle"));
}

TEST(FarDrops, FlyStraightInShortFrames) {
    Solver solver(Lattice({.size = {16, 1}, .cellSize = 0.25}), sheetOptions());
    Solver far(Lattice({.size = {5000, 1}, .cellSize = 0.25}), sheetOptions());
    const auto flight = [](Solver& water, double wall) {
        setField(water, Field::bed, [&](Vec3 at) { return at.x < wall ? HUGE_VAL : 0; });
        Liquid(water).add(Shape::box({4, 1, 3}).at({wall + 2, 0.5, 0}));
        Liquid(water).add(Shape::box({8, 1, 0.4}).at({wall + 4, 0.5, 0}));
        const ParticleCoupler spray(water, {.coupling = Coupling::spray, .capacity = 1000});
        water.advance(0.2);
        const Vec3 start = spray.positions().back();
        const std::vector<float> velocities = spray.read(Attribute::velocity);
        const size_t last = spray.count() - 1;
        for (int frame = 0; frame < 100; ++frame) water.advance(1e-6);
        return (spray.positions()[last].x - start.x) / (1e-4 * velocities[3 * last]);
    };
    EXPECT_NEAR(flight(solver, 1), 1, 0.01);
    EXPECT_NEAR(flight(far, 4985), 1, 0.01);
}

} // namespace
} // namespace gpufluid::testing
