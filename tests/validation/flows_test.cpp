// The validation cases on coarse grids. A tolerance grows from its value at full resolution as the error
// of the scheme does: with the cell size for partial cells, and with its square otherwise.
#include <validation/flows.hpp>
#include <validation/liquids.hpp>
#include <validation/particles.hpp>
#include <validation/shallows.hpp>

#include <gtest/gtest.h>

namespace gpufluid::validation {
namespace {

const Machine machine{Backend::cpu, 1};

void expectPasses(const Outcome& outcome, double widening = 1) {
    ASSERT_FALSE(outcome.measurements.empty());
    for (Measurement measurement : outcome.measurements) {
        measurement.tolerance *= widening;
        EXPECT_TRUE(measurement.passes())
            << measurement.quantity << " is " << measurement.measured << ", against " << measurement.expected
            << " with a tolerance of " << measurement.tolerance;
    }
}

double widening(Wall wall, double coarsening) {
    return wall == Wall::curved ? coarsening * coarsening : coarsening;
}

// Exact at any resolution, or a statement about the order itself.
TEST(Flow, Poiseuille) { expectPasses(poiseuille(machine, 12)); }
TEST(Flow, Couette) { expectPasses(couette(machine, 12)); }
TEST(Flow, TaylorGreenIsSecondOrder) { expectPasses(taylorGreenOrder(machine, 16)); }
TEST(Flow, ClosedBoxKeepsItsMass) { expectPasses(closedBoxMass(machine, 8)); }

// At Re 100 half the cells a side are still enough for the full tolerance.
TEST(LongFlow, CavityAtRe100) { expectPasses(cavity(machine, CavityFlow::re100, 64)); }
TEST(LongFlow, CavityAtRe1000) { expectPasses(cavity(machine, CavityFlow::re1000, 64), 4); }

// Until the vortices break down, a coarse grid holds all of their scales.
TEST(LongFlow, TaylorGreenBeforeTransition) { expectPasses(taylorGreenTransition(machine, 64, 4)); }

TEST(LongFlow, SettlingSphereE1) {
    expectPasses(settlingSphere(machine, Oil::e1, 6), widening(Wall::partial, 15.0 / 6));
}
TEST(LongFlow, SettlingSphereE4) {
    expectPasses(settlingSphere(machine, Oil::e4, 6), widening(Wall::partial, 15.0 / 6));
}
TEST(LongFlow, WindTunnelStaysBounded) { expectPasses(turbulentTunnel(machine, 20, 3000)); }

class LongFlowAtWall : public testing::TestWithParam<Wall> {};

TEST_P(LongFlowAtWall, TaylorCouette) {
    expectPasses(taylorCouette(machine, GetParam(), 16), widening(GetParam(), 2));
}
TEST_P(LongFlowAtWall, SteadyCylinder) {
    expectPasses(steadyCylinder(machine, GetParam(), 10), widening(GetParam(), 4));
}
TEST_P(LongFlowAtWall, SheddingCylinder) {
    expectPasses(sheddingCylinder(machine, GetParam(), 10), widening(GetParam(), 4));
}
TEST_P(LongFlowAtWall, SphereArray) {
    expectPasses(sphereArray(machine, GetParam(), 12), widening(GetParam(), 2));
}
TEST_P(LongFlowAtWall, TowedSphere) {
    expectPasses(towedSphere(machine, GetParam(), 6), widening(GetParam(), 16.0 / 6));
}
TEST_P(LongFlowAtWall, ThrownSphereKeepsMomentum) { expectPasses(thrownSphere(machine, GetParam(), 12)); }
TEST_P(LongFlowAtWall, WheelStaysBounded) { expectPasses(wheelOnHub(machine, GetParam(), 24, 400)); }

INSTANTIATE_TEST_SUITE_P(Each, LongFlowAtWall, testing::Values(Wall::partial, Wall::curved),
                         [](const auto& test) { return test.param == Wall::curved ? "Curved" : "Partial"; });

TEST(LiquidFlow, StillPoolStaysStill) { expectPasses(stillPool(machine, 3, 8)); }
TEST(LiquidLongFlow, DamBreakStaysSymmetricIn3d) { expectPasses(symmetricDamBreak(machine, 3, 32)); }
TEST(LiquidFlow, DamBreakStaysSymmetric) { expectPasses(symmetricDamBreak(machine, 2, 32)); }
TEST(LiquidFlow, SloshingPeriod) { expectPasses(sloshing(machine, 48)); }
TEST(LiquidFlow, LaplacePressure) { expectPasses(laplacePressure(machine, 2, 16)); }
TEST(LiquidLongFlow, LaplacePressureIn3d) { expectPasses(laplacePressure(machine, 3, 8)); }
TEST(LiquidLongFlow, CollapsingColumn) { expectPasses(collapsingColumn(machine, 50)); }
TEST(LiquidLongFlow, WettingDrop) { expectPasses(sessileDrop(machine, 60, 10)); }
TEST(LiquidLongFlow, BeadingDrop) { expectPasses(sessileDrop(machine, 120, 10)); }
TEST(LiquidLongFlow, BoxFloatsAtHalfItsHeight) { expectPasses(floatingBox(machine, 2, 8)); }
TEST(LiquidLongFlow, KeepsItsMass) { expectPasses(violentMass(machine, 2, Precision::fp32, 32, 20'000)); }
TEST(LiquidLongFlow, KeepsItsMassInFp16) {
    expectPasses(violentMass(machine, 2, Precision::fp16, 32, 20'000));
}

class ShallowFlow : public testing::TestWithParam<Scheme> {};

TEST_P(ShallowFlow, MountainLakeStaysAtRest) { expectPasses(lakeAtRest(machine, GetParam(), 2000, 500)); }
TEST_P(ShallowFlow, Stoker) { expectPasses(shallowDamBreak(machine, GetParam(), 0.001, 400)); }
TEST_P(ShallowFlow, LongFlowOverBump) {
    expectPasses(flowOverBump(machine, GetParam(), BumpFlow::subcritical, 200));
}
TEST_P(ShallowFlow, LongFlowKeepsItsVolume) { expectPasses(rockedBasin(machine, GetParam(), 32, 5000)); }
TEST_P(ShallowFlow, LongFlowFloatsASphere) { expectPasses(floatingSphere(machine, GetParam(), 700)); }

INSTANTIATE_TEST_SUITE_P(Each, ShallowFlow, testing::Values(Scheme::finiteVolume, Scheme::lattice),
                         [](const auto& test) {
                             return test.param == Scheme::lattice ? "Lattice" : "FiniteVolume";
                         });

TEST(FastFlow, Ritter) { expectPasses(shallowDamBreak(machine, Scheme::finiteVolume, 0, 400)); }
TEST(FastLongFlow, HydraulicJump) {
    expectPasses(flowOverBump(machine, Scheme::finiteVolume, BumpFlow::withJump, 200));
}
TEST(FastLongFlow, PlanarBowl) {
    expectPasses(thackersBowl(machine, Scheme::finiteVolume, BowlFlow::planar, 100));
}
TEST(FastLongFlow, CurvedBowl) {
    expectPasses(thackersBowl(machine, Scheme::finiteVolume, BowlFlow::curved, 100));
}

class ParticleLongFlow : public testing::TestWithParam<PressureSolver> {};

TEST_P(ParticleLongFlow, ColumnComesToRest) { expectPasses(restingColumn(machine, {GetParam()}, 14)); }
TEST_P(ParticleLongFlow, DamBreak) { expectPasses(particleDamBreak(machine, {GetParam()}, 14)); }
TEST_P(ParticleLongFlow, KeepsItsMomentum) { expectPasses(collidingDrops(machine, {GetParam()})); }
TEST_P(ParticleLongFlow, FloatsABox) { expectPasses(boxOnParticles(machine, {GetParam()}, 4)); }
TEST_P(ParticleLongFlow, Honey) { expectPasses(honeyChannel(machine, {GetParam()}, 10)); }
TEST_P(ParticleLongFlow, DropOscillates) { expectPasses(oscillatingDrop(machine, {GetParam()}, 10)); }
TEST_P(ParticleLongFlow, StaysInAShakenCup) { expectPasses(shakenCup(machine, {GetParam()}, 1)); }

INSTANTIATE_TEST_SUITE_P(Each, ParticleLongFlow,
                         testing::Values(PressureSolver::dfsph, PressureSolver::weaklyCompressible),
                         [](const auto& test) {
                             return test.param == PressureSolver::dfsph ? "Dfsph" : "WeaklyCompressible";
                         });

} // namespace
} // namespace gpufluid::validation
