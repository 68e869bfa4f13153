// The fluxes of both shallow-water schemes across one side of a cell. Units are metres and seconds.
#include "kernels/shallow_water/finite_volume.hpp"
#include "kernels/shallow_water/lattice.hpp"

#include <gtest/gtest.h>

#include <array>
#include <vector>

namespace gf::shallow_water_test {
namespace {

constexpr float gravity = 9.81F;
constexpr float courant = 0.05F; ///< The step over the cell size, in s/m.
constexpr float unlimited = 1e30F;

/// The water on one side: u runs across the side, and v along it.
struct Side {
    float bed, depth, u = 0, v = 0;

    [[nodiscard]] Side mirrored() const { return {bed, depth, -u, v}; }
    [[nodiscard]] double celerity() const { return std::sqrt(double{gravity} * depth); }
    [[nodiscard]] double discharge() const { return double{depth} * u; }
    [[nodiscard]] double pressure() const { return 0.5 * gravity * depth * depth; }
    [[nodiscard]] double momentumFlux() const { return discharge() * u + pressure(); }
};

/// A grid of two columns and three rows, with the low side's water in one column and the high's in the other.
class Columns {
public:
    static constexpr int lowCell = 2, highCell = 3; ///< In the middle row.

    Columns(Side low, Side high) {
        grid_.rowStride = 2;
        grid_.arrayStride = cells;
        grid_.cellSize = 1;
        grid_.gravity = gravity;
        grid_.dryDepth = 1e-6F;
        grid_.components = ShallowLattice::components;
        grid_.layers = layers_.data();
        grid_.floor = floor_.data();
        grid_.clock = &clock_;
        for (int cell = 0; cell < cells; ++cell) {
            const Side side = cell % 2 == 0 ? low : high;
            floor_[cell] = side.bed;
            grid_.replace(cell, {side.depth, side.u, side.v});
        }
        clock_.steps = 1; // a step reads what the one before it left
        clock_.step = courant;
    }
    Columns(const Columns&) = delete;
    Columns& operator=(const Columns&) = delete;

    [[nodiscard]] ShallowStep step() const { return {grid_, {}, {}}; }

private:
    static constexpr int cells = 6;

    std::array<float, size_t{2} * ShallowLattice::components * cells> layers_{};
    std::array<float, cells> floor_{};
    StepClock clock_{};
    ShallowGrid grid_{};
};

Flux<float> hllFlux(Side low, Side high, float allowance = unlimited) {
    const auto edge = [&](Side side) { return Edge<float>{side.depth, 0, side.u, side.v, allowance}; };
    return FiniteVolume::flux(Columns(low, high).step(), Columns::highCell, 1, edge(low), edge(high));
}

/// The discharge into a cell along its three links toward `Sign` x, in m²/s.
template <int Sign>
float latticeInflow(Side low, Side high) {
    const Columns columns(low, high);
    const ShallowStep step = columns.step();
    const int cell = Sign > 0 ? Columns::lowCell : Columns::highCell;
    float gain = 0;
    D2Q9::forEach([&]<class D>(D) {
        if constexpr (D::x == Sign)
            gain += ShallowLattice::gainAlong<D>(step, ShallowLattice::cellAt<float>(step, cell), cell);
    });
    return gain / courant;
}

float latticeDischarge(Side low, Side high) { return latticeInflow<-1>(low, high); }

/// On a level bed: at rest, and slower and faster than its waves in each direction.
constexpr std::array<Side, 5> levelFlows{
    {{0, 1}, {0, 0.7F, 0.9F, -0.4F}, {0, 1.3F, -1.1F, 0.6F}, {0, 0.2F, 3, 0.5F}, {0, 0.3F, -2.5F, -1}}};

/// Those, and dry ground, steps and a bank above all of them.
std::vector<Side> allSides() {
    std::vector<Side> sides(levelFlows.begin(), levelFlows.end());
    sides.insert(sides.end(), {{0, 0}, {0.5F, 0}, {3, 0}, {0.4F, 0.5F, 0.8F, 0.2F}, {-0.6F, 0.1F, -0.5F, 1}});
    return sides;
}

TEST(HllFlux, OfUniformFlowIsThePhysicalFlux) {
    for (const Side side : levelFlows) {
        const Flux<float> flux = hllFlux(side, side);
        EXPECT_NEAR(flux.mass, side.discharge(), 3e-7);
        EXPECT_NEAR(flux.pushOnLow, side.discharge() * side.u, 1e-6);
        EXPECT_EQ(flux.pushOnHigh, flux.pushOnLow);
        EXPECT_NEAR(flux.tangent, side.discharge() * side.v, 3e-7);
    }
}

// F = (fastest F_low - slowest F_high + slowest fastest (U_high - U_low)) / (fastest - slowest), which is the
// upstream side's flux when all waves run one way (Harten, Lax and van Leer 1983).
TEST(HllFlux, FollowsItsFormulaAndConservesMomentumOnALevelBed) {
    for (const Side low : levelFlows)
        for (const Side high : levelFlows) {
            const double slowest = std::min({low.u - low.celerity(), high.u - high.celerity(), 0.0});
            const double fastest = std::max({low.u + low.celerity(), high.u + high.celerity(), 0.0});
            const auto hll = [&](double lowFlux, double highFlux, double jump) {
                return (fastest * lowFlux - slowest * highFlux + slowest * fastest * jump) /
                       (fastest - slowest);
            };
            const double mass = hll(low.discharge(), high.discharge(), double{high.depth} - low.depth);
            const double momentum =
                hll(low.momentumFlux(), high.momentumFlux(), high.discharge() - low.discharge());
            const Flux<float> flux = hllFlux(low, high);
            EXPECT_NEAR(flux.mass, mass, 4e-7);
            EXPECT_NEAR(flux.pushOnLow + low.pressure(), momentum, 2e-6);
            EXPECT_NEAR(flux.pushOnHigh + high.pressure(), momentum, 2e-6);
            EXPECT_NEAR(flux.tangent, mass * (mass > 0 ? low.v : high.v), 3e-7);
        }
}

TEST(HllFlux, IsTheSameInAMirror) {
    for (const Side low : allSides())
        for (const Side high : allSides()) {
            const Flux<float> flux = hllFlux(low, high), image = hllFlux(high.mirrored(), low.mirrored());
            EXPECT_NEAR(flux.mass, -image.mass, 5e-7);
            EXPECT_NEAR(flux.pushOnLow, image.pushOnHigh, 2e-6);
            EXPECT_NEAR(flux.tangent, -image.tangent, 3e-7);
        }
}

TEST(HllFlux, TakesNoMoreThanACellAllows) {
    const Side deep{0, 1, 0, 0.5F}, shallow{0, 0.1F, 0, -2};
    constexpr float allowance = 0.25F;
    ASSERT_GT(hllFlux(deep, shallow).mass, allowance);
    EXPECT_EQ(hllFlux(deep, shallow, allowance).mass, allowance);
    EXPECT_EQ(hllFlux(deep, shallow, allowance).tangent, allowance * deep.v);
    EXPECT_EQ(hllFlux(shallow, deep, allowance).mass, -allowance);
}

// Only the water above the higher bed flows. From rest its waves run at ±c, so the flux is c h / 2.
TEST(HllFlux, WetsADryBed) {
    for (const float ledge : {-2.0F, 0.0F, 0.75F}) {
        const Side above{0, 1 - std::max(ledge, 0.0F)};
        const Flux<float> flux = hllFlux({0, 1}, {ledge, 0});
        EXPECT_NEAR(flux.mass, above.celerity() * above.depth / 2, 3e-7) << ledge;
        EXPECT_NEAR(flux.pushOnHigh, above.pressure() / 2, 5e-7) << ledge;
    }
}

TEST(HllFlux, StopsAtAHighBank) {
    const Side stream{0, 0.5F, 2, 1};
    const Flux<float> flux = hllFlux(stream, {3, 0});
    EXPECT_EQ(flux.mass, 0);
    EXPECT_EQ(flux.pushOnLow, stream.discharge() * stream.u);
    EXPECT_EQ(flux.pushOnHigh, 0);
}

TEST(SlopeLimiter, IsCentralWhereSmoothAndMakesNoNewExtreme) {
    for (const float sign : {1.0F, -1.0F}) {
        EXPECT_EQ(FiniteVolume::limited(sign, 1.5F * sign), 1.25F * sign);
        EXPECT_EQ(FiniteVolume::limited(sign, -3 * sign), 0);
        EXPECT_EQ(FiniteVolume::limited(sign, 0.0F), 0);
        // Half of the slope reaches the cell's edge, which must stay short of the neighbour's value.
        for (const float slope :
             {FiniteVolume::limited(sign, 50 * sign), FiniteVolume::limited(50 * sign, sign)}) {
            EXPECT_GT(sign * slope, 1);
            EXPECT_LT(sign * slope, 2);
        }
    }
}

TEST(LatticeFlux, OfUniformFlowIsItsDischarge) {
    for (const Side side : levelFlows) EXPECT_NEAR(latticeDischarge(side, side), side.discharge(), 3e-7);
}

// In half a step, the difference of pressure speeds the water up to this discharge.
TEST(LatticeFlux, FromRestFollowsThePressure) {
    const Side deep{0, 1}, shallow{0, 0.6F};
    EXPECT_NEAR(latticeDischarge(deep, shallow), courant / 2 * (deep.pressure() - shallow.pressure()), 2e-8);
}

TEST(LatticeFlux, GivesOneCellWhatTheOtherLosesAndIsTheSameInAMirror) {
    for (const Side low : allSides())
        for (const Side high : allSides()) {
            const float discharge = latticeDischarge(low, high);
            EXPECT_NEAR(latticeInflow<1>(low, high), -discharge, 3e-7);
            EXPECT_NEAR(latticeDischarge(high.mirrored(), low.mirrored()), -discharge, 3e-7);
        }
}

TEST(BothFluxes, LeaveAStillLakeExactlyStill) {
    for (const float altitude : {0.0F, 2000.0F})
        for (const float lowBed : {-1.7F, 0.1F, 0.9F})
            for (const float highBed : {-0.3F, 0.1F, 0.29F, 5.0F}) {
                const auto lake = [&](float bed) {
                    return Side{altitude + bed, std::max((altitude + 0.3F) - (altitude + bed), 0.0F)};
                };
                SCOPED_TRACE(testing::Message() << altitude << " + " << lowBed << ", " << highBed);
                const Flux<float> flux = hllFlux(lake(lowBed), lake(highBed));
                EXPECT_EQ(flux.mass, 0);
                EXPECT_EQ(flux.pushOnLow, 0);
                EXPECT_EQ(flux.pushOnHigh, 0);
                EXPECT_EQ(latticeDischarge(lake(lowBed), lake(highBed)), 0);
            }
}

TEST(BothFluxes, TakeNothingFromADryCell) {
    for (const Side other : allSides())
        for (const float bed : {-1.0F, 0.0F, 0.5F, 3.0F}) {
            EXPECT_LE(hllFlux({bed, 0}, other).mass, 0);
            EXPECT_LE(latticeDischarge({bed, 0}, other), 0);
        }
}

} // namespace
} // namespace gf::shallow_water_test
