// What a step of shallow water may cost, from ptxsim's counters.
#include "ponds.hpp"

#include <ptxsim.h>

namespace gpufluid::testing {

Backend backendUnderTest() { return Backend::cuda; }

GF_FOR_EACH_SCHEME(SheetBudget);

TEST_P(SheetBudget, OfAFrame) {
    Solver solver(pond({32, 16}), sheetOptions(GetParam(), 0, Backend::cuda));
    ShallowWater(solver).fill(1);
    Liquid(solver).add(Shape::sphere(2).at({16, 8, -0.8}));
    solver.advance(0.05);
    const uint64_t before = solver.info().steps;
    ptxsim::takeCounters();
    solver.advance(0.3);
    const ptxsim::Counters counters = ptxsim::takeCounters();
    const uint64_t steps = solver.info().steps - before;
    ASSERT_GE(steps, 8U);

    EXPECT_EQ(counters.synchronizations, 1U);
    EXPECT_LE(counters.transferBytes, 128U);
    EXPECT_EQ(counters.allocations, 0U);
    EXPECT_EQ(counters.floatAtomics, 0U);
    EXPECT_EQ(counters.localBytes, 0U);
    EXPECT_LE(counters.launches, 5 * (steps + 4));       // at most four steps are idle
    EXPECT_LE(counters.doubleInstructions, 100 * steps); // the clock's
    const double updates = double(steps * solver.info().cells);
    RecordProperty("bytes", std::to_string(double(counters.globalBytes) / updates));
    RecordProperty("instructions", std::to_string(double(counters.instructions) / updates));
}

} // namespace gpufluid::testing
