// The validation cases of smoke and scalars, some on coarser grids, at their own tolerances.
#include <validation/flows.hpp>
#include <validation/smoke.hpp>

#include <gtest/gtest.h>

namespace gpufluid::validation {
namespace {

const Machine oneThread{Backend::cpu, 1};

void expectAllPass(const Outcome& outcome) {
    for (const Measurement& found : outcome.measurements)
        EXPECT_TRUE(found.passes()) << found.quantity << ": " << found.measured << " for " << found.expected;
    EXPECT_FALSE(outcome.measurements.empty());
}

TEST(Published, Projection) {
    for (const bool hasObstacles : {false, true})
        expectAllPass(projectionCycles(oneThread, 64, hasObstacles));
}

TEST(Published, Cavity) { expectAllPass(cavityBy(oneThread, Method::smoke, CavityFlow::re100, 64)); }
TEST(Published, AddedMass) { expectAllPass(addedMass(oneThread, 80)); }
TEST(Published, Dye) { expectAllPass(dyeInClosedBox(oneThread, 32, 10'000)); }

TEST(Published, LongSteps) {
    expectAllPass(longSteps(oneThread, 2, 64));
    expectAllPass(longSteps(oneThread, 3, 16));
}

TEST(Published, HeatedCavity) {
    for (const Method method : {Method::lbm, Method::smoke})
        for (const Rayleigh rayleigh : {Rayleigh::e3, Rayleigh::e4})
            expectAllPass(heatedCavity(oneThread, method, rayleigh, 32));
}

} // namespace
} // namespace gpufluid::validation
