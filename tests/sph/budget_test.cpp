// What a step of SPH may cost, from ptxsim's counters.
#include "jars.hpp"

#include <ptxsim.h>

namespace gpufluid::testing {

Backend backendUnderTest() { return Backend::cuda; }

GF_FOR_EACH_PRESSURE_SOLVER(ParticlesBudget);

TEST_P(ParticlesBudget, OfAFrame) {
    Solver solver(jar({0.3, 0.16, 0.2}), sphOptions(GetParam(), Backend::cuda));
    Liquid(solver).add(block({}, {0.16, 0.16, 0.16}));
    solver.step(2);
    ptxsim::takeCounters();
    solver.advance(3 * solver.info().time_step);
    const ptxsim::Counters counters = ptxsim::takeCounters();
    EXPECT_EQ(counters.synchronizations, 1U);
    EXPECT_LE(counters.transferBytes, 512U);
    EXPECT_EQ(counters.allocations, 0U);
    EXPECT_EQ(counters.floatAtomics, 0U);
    EXPECT_LE(counters.doubleInstructions, 300U); // the clock's

    const gf_solver_info info = solver.info();
    const double bytes =
        double(info.bytes - Particles(solver).sphInfo().cache_bytes) / double(info.particles);
    EXPECT_LE(bytes, GetParam() == PressureSolver::dfsph ? 160 : 140);
    RecordProperty("bytes", std::to_string(bytes));
}

} // namespace gpufluid::testing
