// A run says why it cannot be right, once; and it says nothing where it is right.
#include "support/helpers.hpp"

namespace gpufluid::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

std::vector<FindingKind> kindsFound(Solver& solver) {
    solver.check();
    std::vector<FindingKind> kinds;
    for (const Finding& finding : solver.findings()) kinds.push_back(finding.kind);
    return kinds;
}

Lattice stream(Vec3 size, Boundary sides, double speed = 0.04, Profile profile = Profile::uniform) {
    Lattice lattice = closedBox(size);
    lattice.setFace(Face::xMin, {Boundary::inflow, {speed}, profile, 200})
        .setFace(Face::xMax, {Boundary::outflow});
    lattice.setFace(Face::yMin, {sides}).setFace(Face::yMax, {sides});
    return lattice;
}

TEST(Findings, NoneInAWideTunnelThatHasSettled) {
    for (const Method method : {Method::lbm, Method::smoke}) {
        std::string warnings;
        Solver solver(stream({80, 72}, Boundary::slip),
                      {.method = method, .viscosity = 0.02, .threads = 1, .log = warningsInto(warnings)});
        const Obstacle post(solver, Shape::cylinder(3).at({25, 36.2}));
        for (int frame = 0; frame < 20; ++frame) solver.advance(250);
        EXPECT_THAT(kindsFound(solver), IsEmpty());
        EXPECT_EQ(warnings, "");
    }
}

TEST(Findings, BlockageIsSaidOnceAndNamesTheBody) {
    std::string warnings;
    SolverOptions options = latticeUnits();
    options.log = warningsInto(warnings);
    Solver solver(stream({60, 40}, Boundary::slip, 0.02), options);
    const Obstacle post(solver, Shape::cylinder(5).at({20, 20}), {.name = "post"});
    for (int frame = 0; frame < 20; ++frame) solver.step(300);
    EXPECT_THAT(warnings, HasSubstr("\"post\" blocks 25% of the stream"));
    ASSERT_THAT(kindsFound(solver), ElementsAre(FindingKind::blockage));
    EXPECT_EQ(warnings, solver.findings()[0].message + '\n');
    EXPECT_EQ(solver.findings()[0].obstacle, post.id());
}

TEST(Findings, AChannelAndItsGroundAreNoBlockage) {
    Solver channel(stream({60, 20}, Boundary::wall, 0.04, Profile::parabolic), latticeUnits());
    const Obstacle post(channel, Shape::cylinder(4).at({20, 10}));
    EXPECT_THAT(kindsFound(channel), IsEmpty());

    Solver street(stream({60, 80}, Boundary::slip), latticeUnits());
    const Obstacle ground(street, Shape::box({200, 60}).at({30, 0}));
    Obstacle house(street, Shape::box({4, 4}).at({20, 32}));
    EXPECT_THAT(kindsFound(street), IsEmpty());
    house = Obstacle(street, Shape::box({4, 7}).at({40, 33.5}));
    ASSERT_THAT(kindsFound(street), ElementsAre(FindingKind::blockage));
    EXPECT_THAT(street.findings()[0].message, HasSubstr("blocks 14%")); // of the 50 cells over the ground
}

TEST(Findings, AGapCountsIfTheFlowMustPassIt) {
    for (const double gap : {2.0, 4.0}) {
        Solver solver(stream({40, 20}, Boundary::wall, 0.001), latticeUnits(0.02));
        for (const double side : {-1.0, 1.0})
            Obstacle(solver, Shape::box({4, 12}).at({20, 10 + side * (6 + gap / 2)}));
        solver.step(4000);
        if (gap > 3) {
            EXPECT_THAT(kindsFound(solver), IsEmpty());
            continue;
        }
        ASSERT_THAT(kindsFound(solver), ElementsAre(FindingKind::resolution));
        EXPECT_THAT(solver.findings()[0].message,
                    HasSubstr("% of the flow passes through gaps under 3 cells"));
    }
    Solver solver(stream({40, 40}, Boundary::wall, 0.01), latticeUnits());
    const Obstacle resting(solver, Shape::cylinder(4).at({20, 4.5}));
    solver.step(4000);
    EXPECT_THAT(kindsFound(solver), IsEmpty());
}

TEST(Findings, ABodyOfTwoCellsIsTooSmallButAThinPlateIsNot) {
    Solver solver(closedBox({20, 20, 20}), latticeUnits());
    const Obstacle plate(solver, Shape::box({10, 10, 0.5}).at({10, 10, 5.25}), {.wall = Wall::curved});
    EXPECT_THAT(kindsFound(solver), IsEmpty());
    const Obstacle rod(solver, Shape::cylinder(1, 10).at({10, 10, 14}), {.wall = Wall::curved});
    ASSERT_THAT(kindsFound(solver), ElementsAre(FindingKind::resolution));
    EXPECT_THAT(solver.findings()[0].message, HasSubstr("only 2 cells across"));
}

TEST(Findings, ALoadThatStillGrowsHasNotSettled) {
    for (const int steps : {100, 3000}) {
        SolverOptions options = latticeUnits();
        options.bodyForce = {1e-6};
        Solver solver(periodicBox({32, 32}), options);
        const Obstacle post(solver, Shape::cylinder(4).at({16, 16}));
        for (int frame = 0; frame < 12; ++frame) solver.step(steps);
        EXPECT_EQ(kindsFound(solver),
                  steps == 100 ? std::vector{FindingKind::unsettled} : std::vector<FindingKind>{});
    }
    Solver young(stream({80, 100}, Boundary::slip, 0.005), latticeUnits(0.005));
    const Obstacle post(young, Shape::cylinder(4).at({20, 50}));
    young.step(300);
    ASSERT_THAT(kindsFound(young), ElementsAre(FindingKind::unsettled));
    EXPECT_THAT(young.findings()[0].message, HasSubstr("the stream has passed only"));
}

TEST(Findings, CompressionNamesAStepThatCuresIt) {
    const auto withStep = [](double timeStep) {
        Solver solver(stream({60, 24}, Boundary::slip, 0.01),
                      {.viscosity = 0.15, .timeStep = timeStep, .threads = 1});
        // The solver cannot foresee this duct.
        for (const double y : {0.0, 24.0})
            Obstacle(solver, Shape::box({200, 18}).at({30, y}), {.wall = Wall::curved});
        solver.advance(6000);
        solver.check();
        return solver.findings();
    };
    const std::vector<Finding> findings = withStep(1);
    ASSERT_EQ(findings.size(), 1U);
    EXPECT_EQ(findings[0].kind, FindingKind::compression);
    // 3 * 12 * viscosity * speed * length / width² is 9%.
    EXPECT_THAT(findings[0].message, HasSubstr("by about 9%"));
    const std::string key = "time_step = ";
    EXPECT_THAT(withStep(std::stod(findings[0].message.substr(findings[0].message.find(key) + key.size()))),
                IsEmpty());
}

TEST(Findings, TheDefaultStepSuitsALidOverALongViscousCavity) {
    Lattice cavity({.size = {48, 8}, .cellSize = 1});
    cavity.setFace(Face::yMax, {.velocity = {1, 0}});
    Solver solver(cavity, {.density = 1, .viscosity = 1, .threads = 1});
    solver.advance(100);
    solver.check();
    EXPECT_THAT(solver.findings(), IsEmpty());
    // The pressure falls by 6 * viscosity * speed / depth² in each metre.
    const std::vector<float> ends = solver.sample(Field::pressure, std::array{Vec3{12, 4}, Vec3{36, 4}});
    EXPECT_NEAR((ends[1] - ends[0]) / (24 * 6.0 / 64), 1, 0.03);
}

TEST(Findings, AChannelTooLongToAffordIsSaidAtOnce) {
    Solver solver(stream({40'000, 4}, Boundary::wall, 0.1), {.viscosity = 0.15, .threads = 1});
    ASSERT_EQ(solver.findings().size(), 1U);
    EXPECT_THAT(solver.findings()[0].message, HasSubstr("times as many steps"));
    EXPECT_DOUBLE_EQ(solver.info().time_step, 1.0 / 32);
}

TEST(Findings, Fp16ThatLosesMassIsADrift) {
    SolverOptions options = latticeUnits(0.01);
    options.precision = Precision::fp16;
    Lattice lattice = closedBox({8, 8});
    Solver solver(lattice.setFace(Face::yMax, {.velocity = {0.2}}), options);
    const double mass = solver.totals().mass;
    solver.step(200'000);
    EXPECT_NEAR(solver.balance().error, solver.totals().mass - mass, 1e-6);
    EXPECT_THAT(kindsFound(solver), ElementsAre(FindingKind::drift));
}

TEST(Balance, CountsFacesAndWhatIsWritten) {
    for (const Face inflow : {Face::xMin, Face::yMax, Face::zMin}) {
        const int axis = int(inflow) / 2;
        Vec3 velocity;
        velocity[axis] = int(inflow) % 2 == 0 ? 0.02 : -0.02;
        Lattice lattice = closedBox({19, 9, 7});
        lattice.setFace(inflow, {Boundary::inflow, velocity})
            .setFace(Face(int(inflow) ^ 1), {Boundary::outflow});
        lattice.setFace(Face(2 * ((axis + 1) % 3)), {Boundary::slip});
        Solver solver(lattice, latticeUnits());
        solver.step(300);
        std::vector<float> pressures = solver.read(Field::pressure);
        pressures[600] += 0.01F;
        solver.write(Field::pressure, pressures);
        solver.step(200);
        const gf_balance balance = solver.balance();
        const double cells = 19 * 9 * 7, area = cells / lattice.info().cells[axis];
        EXPECT_NEAR(balance.inflow, 500 * 0.02 * area, 1e-3);
        EXPECT_NEAR(balance.placed, cells + 3 * 0.01, 1e-5);
        EXPECT_NEAR(balance.error, 0, 2e-4);
    }
}

TEST(Findings, GoWithACheckpointAndChangeNoResult) {
    const auto make = [](Log log = {}) {
        SolverOptions options = latticeUnits();
        options.log = std::move(log);
        Solver solver(stream({30, 16}, Boundary::slip), options);
        Obstacle(solver, Shape::cylinder(3).at({10, 8}));
        return solver;
    };
    std::string warnings;
    Solver watched = make(warningsInto(warnings)), silent = make(), resumed = make();
    for (Solver* solver : {&watched, &silent})
        for (int frame = 0; frame < 10; ++frame) solver->step(100);
    EXPECT_EQ(watched.stateHash(), silent.stateHash());
    load(resumed, save(watched));
    ASSERT_FALSE(watched.findings().empty());
    ASSERT_EQ(resumed.findings().size(), watched.findings().size());
    EXPECT_EQ(resumed.findings()[0].message, watched.findings()[0].message);
    EXPECT_EQ(resumed.balance().outflow, watched.balance().outflow);

    gf_finding none{.struct_size = sizeof none, .kind = 0, .obstacle = 0, .time = 0, .message = {}};
    EXPECT_EQ(gf_solver_get_finding(silent.handle(), 0, &none), GF_ERROR_INVALID_ARGUMENT);
    EXPECT_THAT(gf_last_error(), HasSubstr("there is no finding 0"));
}

} // namespace
} // namespace gpufluid::testing
