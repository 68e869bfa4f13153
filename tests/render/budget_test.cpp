// What a picture may cost, from ptxsim's counters.
#include "sets.hpp"

#include <ptxsim.h>

namespace gpufluid::testing {

Backend backendUnderTest() { return Backend::cuda; }

TEST(PictureBudget, KeepsFieldsAndMemoryOnTheDevice) {
    const Solver solver = poolWithBodies(Backend::cuda);
    Renderer renderer(solver);
    (void)renderer.draw(16, 16);
    ptxsim::takeCounters();
    (void)renderer.draw(16, 16);
    const ptxsim::Counters counters = ptxsim::takeCounters();
    EXPECT_EQ(counters.allocations, 0U);
    EXPECT_EQ(counters.floatAtomics, 0U);
    EXPECT_EQ(counters.doubleInstructions, 0U);
    EXPECT_LE(counters.transferBytes, 16U * 16 * 16 + 1024); // the image and the obstacles' poses
}

} // namespace gpufluid::testing
