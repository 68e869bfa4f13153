// What a step of smoke or scalars may cost, from ptxsim's counters.
#include "rooms.hpp"

#include <ptxsim.h>

namespace gpufluid::testing {

Backend backendUnderTest() { return Backend::cuda; }

namespace {

/// Splats and steps, and returns the counters of that.
ptxsim::Counters countSteadyStep(Solver& solver) {
    const auto step = [&] {
        Scalars(solver).splat({.position = {32, 16, 8}, .radius = 6, .velocity = {0.1}, .temperature = 1});
        solver.step();
    };
    step();
    ptxsim::takeCounters();
    step();
    const ptxsim::Counters counters = ptxsim::takeCounters();
    EXPECT_EQ(counters.doubleInstructions, 0U);
    EXPECT_EQ(counters.floatAtomics, 0U);
    EXPECT_EQ(counters.allocations, 0U);
    EXPECT_EQ(counters.synchronizations, 1U);
    EXPECT_EQ(counters.localBytes, 0U);
    EXPECT_LE(counters.transferBytes, 64U);
    return counters;
}

Lattice budgetRoom() { return Lattice({.size = {64, 24, 16}, .cellSize = 1, .gravity = {0, 0, -1e-3}}); }

TEST(SmokeBudget, OfAStep) {
    Solver solver(budgetRoom(), unitsOf(Method::smoke, 0.01, Backend::cuda));
    const ptxsim::Counters counters = countSteadyStep(solver);
    EXPECT_LE(counters.launches, 800U);
    EXPECT_LE(Smoke(solver).info().cycles, 5); // so the device stopped by itself
    RecordProperty("launches", std::to_string(counters.launches));
    RecordProperty("bytes", std::to_string(counters.globalBytes / solver.info().cells));
}

TEST(LatticeScalarsBudget, OfAStep) {
    Solver solver(budgetRoom(), latticeUnits(0.05, Backend::cuda));
    const ptxsim::Counters counters = countSteadyStep(solver);
    EXPECT_LE(counters.launches, 100U);
    RecordProperty("launches", std::to_string(counters.launches));
}

} // namespace
} // namespace gpufluid::testing
