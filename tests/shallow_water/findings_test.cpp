// Where shallow water cannot be right, it says why.
#include "ponds.hpp"

namespace gpufluid::testing {
namespace {

/// Of the one finding that there must be.
std::string soleFinding(Solver& solver, FindingKind kind) {
    solver.check();
    const std::vector<Finding> findings = solver.findings();
    EXPECT_EQ(findings.size(), 1U);
    return !findings.empty() && findings[0].kind == kind ? findings[0].message : "";
}

TEST(ShallowFindings, TheLatticeCannotRunDownAChute) {
    for (const Scheme scheme : {Scheme::finiteVolume, Scheme::lattice}) {
        Lattice chute = pond({20, 1});
        chute.setFace(Face::xMin, {.type = Boundary::discharge, .discharge = 0.2})
            .setFace(Face::xMax, {Boundary::outflow});
        Solver solver(chute, sheetOptions(scheme, 0.01));
        setField(solver, Field::bed, [](Vec3 at) { return -0.05 * at.x; });
        solver.advance(40);
        solver.check();
        if (scheme == Scheme::lattice)
            EXPECT_THAT(soleFinding(solver, FindingKind::speed), HasSubstr("finite_volume"));
        else
            EXPECT_TRUE(solver.findings().empty());
    }
}

TEST(ShallowFindings, TheLatticeIsBrakedByNearBanks) {
    for (const double width : {7.0, 30.0}) {
        Lattice valley = pond({300, 10 * (width + 4)}, 10);
        valley.setFace(Face::xMin, {.type = Boundary::discharge, .rampTime = 500, .discharge = 10 * width});
        Solver solver(valley.setFace(Face::xMax, {Boundary::outflow}), sheetOptions(Scheme::lattice, 0.03));
        setField(solver, Field::bed,
                 [&](Vec3 at) { return (at.y > 20 && at.y < 10 * (width + 2) ? 0 : 5) - 5e-4 * at.x; });
        solver.advance(6000);
        solver.check();
        if (width < 20) {
            EXPECT_THAT(soleFinding(solver, FindingKind::resolution), HasSubstr("beside a bank"));
        } else {
            EXPECT_TRUE(solver.findings().empty());
            EXPECT_NEAR(Liquid(solver).depthAt({150, 170}) / std::pow(0.03 / std::sqrt(5e-4), 0.6), 1, 0.03);
        }
    }
}

TEST(ShallowFindings, ADryInflowGivesNothing) {
    Lattice lattice = pond({4, 2});
    Solver solver(lattice.setFace(Face::yMin, {Boundary::inflow, {0, 1}}), sheetOptions());
    solver.advance(1);
    EXPECT_THAT(soleFinding(solver, FindingKind::delivery), HasSubstr("y_min has given nothing"));
}

TEST(ShallowFindings, AWalledFaceTakesNoDischarge) {
    Lattice lattice = pond({4, 2});
    Solver solver(lattice.setFace(Face::xMin, {.type = Boundary::discharge, .discharge = 1}), sheetOptions());
    setField(solver, Field::bed, [](Vec3 at) { return at.x < 0.5 ? HUGE_VAL : 0; });
    solver.advance(1);
    EXPECT_THAT(soleFinding(solver, FindingKind::delivery), HasSubstr("every cell along the face is a wall"));
}

TEST(ShallowFindings, AWithdrawalCanRunDry) {
    Lattice lattice = pond({4, 2});
    Solver solver(lattice.setFace(Face::xMax, {.type = Boundary::discharge, .discharge = -0.1}),
                  sheetOptions());
    ShallowWater(solver).fill(0.05);
    solver.advance(20);
    EXPECT_THAT(soleFinding(solver, FindingKind::delivery), HasSubstr("too little water reaches it"));
}

TEST(ShallowFindings, ATapThatIsWalledInSaysSo) {
    Solver solver(pond({4, 2}), sheetOptions());
    Source::spring(solver, Shape::sphere(0.3).at({1, 1, 0}), 0.01);
    setField(solver, Field::bed, [](Vec3 at) { return at.x < 2 ? HUGE_VAL : 0; });
    solver.advance(1);
    EXPECT_THAT(soleFinding(solver, FindingKind::delivery), HasSubstr("tap"));
}

} // namespace
} // namespace gpufluid::testing
