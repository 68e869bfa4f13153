// The validation cases of smoke and scalars, some on coarser grids. Each limit is about twice the error that
// the case has at this size; docs/validation.md gives the rules.
#include "support/limits.hpp"

#include <validation/flows.hpp>
#include <validation/smoke.hpp>

namespace gpufluid::validation {
namespace {

const Machine oneThread{Backend::cpu, 1};

TEST(Published, Projection) {
    for (const bool hasObstacles : {false, true}) {
        const Outcome outcome = projectionCycles(oneThread, 64, hasObstacles);
        // The finest grid may take no more cycles than the coarsest.
        const double coarsest = outcome.measurements.back().expected;
        expectWithin(outcome,
                     {{"divergence", 1.2e4}, {"cycles", std::min(coarsest, hasObstacles ? 4.0 : 3.0)}});
    }
}

TEST(Published, Cavity) {
    expectWithin(cavityBy(oneThread, Method::smoke, CavityFlow::re100, 64),
                 {{"in u", 0.006}, {"in v", 0.009}});
}
TEST(Published, AddedMass) { expectWithin(addedMass(oneThread, 80), {{"added mass", 0.1}}); }
TEST(Published, Dye) {
    expectWithin(dyeInClosedBox(oneThread, 32, 10'000), {{"change", 6e-6}, {"density", 1.0002}});
}

TEST(Published, LongSteps) {
    expectWithin(longSteps(oneThread, Advection::macCormack, 2, 64), {{"speed", 5.8}, {"density", 1 + 1e-6}});
    expectWithin(longSteps(oneThread, Advection::macCormack, 3, 16), {{"speed", 11}, {"density", 1 + 1e-6}});
    expectWithin(longSteps(oneThread, Advection::conservative, 2, 64), {{"speed", 5.8}, {"density", 1.004}});
    expectWithin(longSteps(oneThread, Advection::conservative, 3, 16),
                 {{"speed", 11}, {"density", 1 + 1e-6}});
}

TEST(Published, HeatedCavity) {
    const auto cavityAt = [](Method method, Rayleigh rayleigh) {
        return heatedCavity(oneThread, method, rayleigh, 32);
    };
    expectWithin(cavityAt(Method::lbm, Rayleigh::e3), {{"Nusselt", 0.001}, {"upward speed", 0.1}});
    expectWithin(cavityAt(Method::lbm, Rayleigh::e4), {{"Nusselt", 0.008}, {"upward speed", 0.2}});
    expectWithin(cavityAt(Method::smoke, Rayleigh::e3), {{"Nusselt", 0.006}, {"upward speed", 0.1}});
    expectWithin(cavityAt(Method::smoke, Rayleigh::e4), {{"Nusselt", 0.016}, {"upward speed", 0.2}});
}

} // namespace
} // namespace gpufluid::validation
