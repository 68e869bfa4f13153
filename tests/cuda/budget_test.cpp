// What a step may cost, from ptxsim's counters.
#include "support/helpers.hpp"

#include <ptxsim.h>

namespace gpufluid::testing {
namespace {

ptxsim::Counters countSteps(Solver& solver, int steps) {
    ptxsim::takeCounters();
    solver.step(steps);
    return ptxsim::takeCounters();
}

void expectSteady(const ptxsim::Counters& counters) {
    EXPECT_EQ(counters.allocations, 0U);
    EXPECT_EQ(counters.floatAtomics, 0U);
    EXPECT_EQ(counters.synchronizations, 1U);
}

class Budget : public ::testing::TestWithParam<std::tuple<Precision, bool>> {};
INSTANTIATE_TEST_SUITE_P(Lbm, Budget,
                         ::testing::Combine(::testing::Values(Precision::fp32, Precision::fp16),
                                            ::testing::Bool()));

TEST_P(Budget, OfAPlainBox) {
    const auto [precision, isPeriodic] = GetParam();
    SolverOptions options = latticeUnits(0.05, Backend::cuda);
    options.precision = precision;
    options.lbm.collision = isPeriodic ? Collision::bgk : Collision::regularized;
    Solver solver(isPeriodic ? periodicBox({64, 64, 64}) : closedBox({64, 64, 64}), options);
    solver.step(1);
    const ptxsim::Counters counters = countSteps(solver, 2);
    const double updates = 2.0 * 64 * 64 * 64;
    const double limit = precision == Precision::fp32 ? 155 : 79;
    EXPECT_LE(double(counters.globalBytes) / updates, limit);
    EXPECT_LE(double(counters.sectorBytes) / updates, 1.2 * limit);
    EXPECT_EQ(counters.localBytes, 0U);
    EXPECT_EQ(counters.doubleInstructions, 0U);
    EXPECT_EQ(counters.launches, 2U);
    EXPECT_LE(counters.transferBytes, 8U);
    expectSteady(counters);
    RecordProperty("bytes", std::to_string(double(counters.globalBytes) / updates));
    RecordProperty("sector_bytes", std::to_string(double(counters.sectorBytes) / updates));
    RecordProperty("instructions", std::to_string(double(counters.instructions) / updates));
}

TEST(Budgets, AWindTunnelStepsInTwoLaunchesWithoutLocalMemory) {
    Solver solver(tunnel({64, 24, 24}, 0.05), latticeUnits(1e-5, Backend::cuda));
    const Obstacle body(solver, Shape::mesh(sphereTriangles(5, 8).mesh()).at({20, 12, 12}));
    solver.step(1);
    const ptxsim::Counters few = countSteps(solver, 1);
    const ptxsim::Counters more = countSteps(solver, 3);
    EXPECT_EQ(more.launches - few.launches, 2 * 2U);
    EXPECT_EQ(more.doubleInstructions, few.doubleInstructions); // those of the body, once per advance
    EXPECT_EQ(more.localBytes, few.localBytes);
    expectSteady(more);
}

TEST(Budgets, ASmallGridIsReplayedAsAGraph) {
    for (const Method method : {Method::lbm, Method::smoke}) {
        SolverOptions options = latticeUnits(0.05, Backend::cuda);
        options.method = method;
        options.smoke.maxCycles = 2;
        Solver framed(tunnel({12, 6}, 0.05), options), stepped(tunnel({12, 6}, 0.05), options);
        for (int frame = 0; frame < 3; ++frame) framed.step(4);
        const ptxsim::Counters frame = countSteps(framed, 4);
        EXPECT_GE(frame.replayed, frame.launches);
        for (const int steps : {1, 2, 3, 10}) stepped.step(steps);
        EXPECT_EQ(framed.stateHash(), stepped.stateHash());
    }
    Solver solver(periodicBox({8, 4}), latticeUnits(0.05, Backend::cuda));
    EXPECT_GT(countSteps(solver, 1000).replayed, 800U);
}

TEST(Budgets, OnlyPosesAndForcesCrossTheBusForRigidBodies) {
    Solver solver(closedBox({24, 12, 12}), latticeUnits(0.05, Backend::cuda));
    Obstacle led(solver, Shape::mesh(sphereTriangles(3).mesh()).at({6, 6, 6}), {.wall = Wall::curved});
    const Obstacle free(solver, Shape::mesh(sphereTriangles(3).mesh()).at({17, 6, 6}), {.density = 2});
    ParticleCoupler tracers(solver);
    tracers.seed(Shape::sphere(2).at({12, 6, 6}), 500);
    led.moveTo({6.1, 6, 6});
    solver.step(3);
    ptxsim::takeCounters();
    led.moveTo({6.2, 6, 6});
    solver.step(3);
    EXPECT_LT(led.force().x, 0);
    const ptxsim::Counters counters = ptxsim::takeCounters();
    EXPECT_LT(counters.transferBytes, 2 * 1024U); // a mesh's vertices alone are 14 kB
    expectSteady(counters);
}

TEST(Budgets, DeviceMemoryIsCheckedFirstAndGivenBack) {
    const size_t before = ptxsim::allocatedBytes();
    ptxsim::setMemoryLimit(before + 1'000'000);
    EXPECT_THAT(refusal(
                    [] {
                        Solver(closedBox({64, 64, 64}), latticeUnits(0.05, Backend::cuda));
                    },
                    GF_ERROR_OUT_OF_MEMORY),
                HasSubstr("cell_size = 2.9 would fit"));
    Solver(Lattice({.size = {64, 64, 64}, .cellSize = 2.9}), latticeUnits(0.05, Backend::cuda)).step(1);
    ptxsim::setMemoryLimit(size_t{4} << 30U);
    EXPECT_EQ(ptxsim::allocatedBytes(), before);
}

} // namespace
} // namespace gpufluid::testing
