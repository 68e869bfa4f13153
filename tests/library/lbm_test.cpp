#include "support/agreement.hpp"

namespace gpufluid::testing {

namespace {

/// D2Q9 with BGK in a box whose lid slides, as a textbook has it. It shares no code with the library.
std::vector<float> textbookCavity(int size, double tau, double lid, int steps) {
    const std::array cx{0, 1, 0, -1, 0, 1, -1, -1, 1};
    const std::array cy{0, 0, 1, 0, -1, 1, 1, -1, -1};
    const std::array back{0, 3, 4, 1, 2, 7, 8, 5, 6};
    const std::array w{4.0 / 9, 1.0 / 9, 1.0 / 9, 1.0 / 9, 1.0 / 9, 1.0 / 36, 1.0 / 36, 1.0 / 36, 1.0 / 36};
    std::vector<std::array<double, 9>> f(size_t(size) * size, w);
    std::vector<float> velocity(3 * f.size());
    for (int step = 0; step < steps; ++step) {
        const auto sent = f;
        for (size_t cell = 0; cell < f.size(); ++cell) {
            double density = 0;
            double ux = 0;
            double uy = 0;
            for (int i = 0; i < 9; ++i) {
                const int x = int(cell) % size - cx[i];
                const int y = int(cell) / size - cy[i];
                const bool isWall = x < 0 || y < 0 || x == size || y == size;
                f[cell][i] = isWall ? sent[cell][back[i]] +
                                          (y == size && x >= 0 && x < size ? 6 * w[i] * cx[i] * lid : 0)
                                    : sent[x + size * y][i];
                density += f[cell][i];
                ux += cx[i] * f[cell][i];
                uy += cy[i] * f[cell][i];
            }
            for (int i = 0; i < 9; ++i) {
                const double cu = cx[i] * ux + cy[i] * uy;
                f[cell][i] +=
                    (w[i] * (density + 3 * cu + 4.5 * cu * cu - 1.5 * (ux * ux + uy * uy)) - f[cell][i]) /
                    tau;
            }
            velocity[3 * cell] = float(ux);
            velocity[3 * cell + 1] = float(uy);
        }
    }
    return velocity;
}

TEST(Lbm, MatchesATextbookSolver) {
    SolverOptions options = latticeUnits(0.05, Backend::reference);
    options.lbm.collision = Collision::bgk;
    Solver solver(closedBox({20, 20}).setFace(Face::yMax, {.velocity = {0.1}}), options);
    solver.step(200);
    EXPECT_LT(relativeL2(solver.read(Field::velocity), textbookCavity(20, 0.65, 0.1, 200)), 1e-6);
}

TEST(Lbm, EverySetAndCollisionDampsACarriedShearWaveAtTheViscosity) {
    const double wavenumber = 2 * pi / 64;
    for (const VelocitySet set :
         {VelocitySet::d2q9, VelocitySet::d3q15, VelocitySet::d3q19, VelocitySet::d3q27}) {
        for (const Collision collision : {Collision::bgk, Collision::trt, Collision::regularized}) {
            SolverOptions options = latticeUnits(0.05);
            options.lbm.collision = collision;
            Solver solver(Lattice({.size = {64, 1, set == VelocitySet::d2q9 ? 0.0 : 1.0},
                                   .cellSize = 1,
                                   .periodic = {true, true, true},
                                   .velocitySet = set}),
                          options);
            const auto wave = [&](double time) {
                return tabulate(solver, Field::velocity, [&](Vec3 p) {
                    return Vec3{0.02, 0.05 * std::sin(wavenumber * (p.x - 0.02 * time)) *
                                          std::exp(-0.05 * wavenumber * wavenumber * time)};
                });
            };
            solver.write(Field::velocity, wave(0));
            solver.step(1000);
            EXPECT_LT(relativeL2(solver.read(Field::velocity), wave(1000)), 2e-3)
                << int(set) << ' ' << int(collision);
        }
    }
}

TEST(Lbm, SmagorinskyAddsItsEddyViscosityToAChannel) {
    // With the stress g y, the shear s solves (viscosity + C² s) s = g y.
    constexpr double viscosity = 0.01;
    constexpr double force = 2e-5;
    constexpr double constant = 0.9;
    double expected = 0;
    for (int i = 0; i < 1000; ++i)
        expected +=
            0.0095 *
            (std::sqrt(viscosity * viscosity + 4 * constant * constant * force * (0.5 + 0.0095 * (i + 0.5))) -
             viscosity) /
            (2 * constant * constant);
    for (const Collision collision : {Collision::trt, Collision::regularized}) {
        SolverOptions options = latticeUnits(viscosity);
        options.bodyForce = {force};
        options.lbm = {.collision = collision, .smagorinsky = constant};
        Solver solver(Lattice({.size = {1, 20}, .cellSize = 1, .periodic = {true}}), options);
        solver.step(30000);
        EXPECT_NEAR(solver.velocityAt({0, 9.5}).x / expected, 1, 0.01);
    }
}

TEST(Lbm, IsBitIdenticalForAnyThreadsAndBlocking) {
    for (const Vec3 size : {Vec3{37, 45, 26}, {150, 90}}) {
        for (const bool isOpen : {false, true}) {
            const auto hashWith = [&](int threads, int depth) {
                SolverOptions options = latticeUnits();
                options.threads = threads;
                options.lbm.blockingDepth = depth;
                Lattice lattice = isOpen ? closedBox(size) : periodicBox(size);
                if (isOpen) {
                    lattice.setFace(Face::xMin,
                                    {.type = Boundary::inflow, .velocity = {0.05}, .rampTime = 9});
                    lattice.setFace(Face::xMax, {.type = Boundary::outflow})
                        .setFace(Face::yMin, {.slip = 0.6})
                        .setFace(Face::yMax, {.type = Boundary::outflow});
                }
                Solver solver(lattice, options);
                stir(solver);
                const Obstacle body(solver, Shape::box({9, 7, 8}).at({17, 42, 12}),
                                    {.velocity = {0.02, 0.05}, .angularVelocity = {0, 0, 0.01}});
                solver.step(23);
                return std::pair{solver.stateHash(), body.torque().z};
            };
            const auto plain = hashWith(1, 1);
            for (const auto& [threads, depth] : {std::pair{1, 13}, {2, 0}, {2, 6}, {3, 4}, {7, 2}})
                EXPECT_EQ(hashWith(threads, depth), plain);
        }
    }
}

TEST(Lbm, WallsOfEveryKindKeepTheMass) {
    Lattice lattice({.size = {11, 9, 7}, .cellSize = 1, .velocitySet = VelocitySet::d3q27});
    lattice.setFace(Face::xMin, {.type = Boundary::slip})
        .setFace(Face::yMin, {.type = Boundary::slip})
        .setFace(Face::xMax, {.slip = 0.4});
    lattice.setFace(Face::zMax, {.velocity = {0.05, 0.03}});
    Solver solver(lattice, latticeUnits());
    stir(solver);
    const double mass = solver.totals().mass;
    const Obstacle paddle(solver, Shape::box({5, 2, 3}).at({5, 4, 3}), {.angularVelocity = {0, 0, 0.01}});
    solver.step(3000);
    EXPECT_NEAR(solver.totals().mass / mass, 1, 1e-7);
}

TEST(Lbm, ABlendedWallSlipsByNaviersLaw) {
    // A share s of reflection gives the slip length (tau - 1/2) s / (1 - s).
    Lattice lattice({.size = {1, 10}, .cellSize = 1, .periodic = {true}});
    Solver solver(lattice.setFace(Face::yMin, {.slip = 0.8}).setFace(Face::yMax, {.velocity = {0.05}}),
                  latticeUnits(0.1));
    solver.step(5000);
    EXPECT_NEAR(solver.velocityAt({0, 2.5}).x / 0.05, (2.5 + 1.2) / (10 + 1.2), 1e-4);
}

TEST(Lbm, AUniformStreamPassesSlipWallsAndOutflowsUnchanged) {
    Lattice lattice = closedBox({12, 6, 5});
    lattice.setFace(Face::xMax, {.type = Boundary::inflow, .velocity = {-0.08}})
        .setFace(Face::xMin, {.type = Boundary::outflow});
    lattice.setFace(Face::yMin, {.type = Boundary::slip}).setFace(Face::yMax, {.type = Boundary::outflow});
    lattice.setFace(Face::zMin, {.velocity = {-0.08}}).setFace(Face::zMax, {.type = Boundary::slip});
    Solver solver(lattice, latticeUnits());
    solver.fillVelocity({-0.08});
    solver.step(300);
    EXPECT_LT(relativeL2(solver.read(Field::velocity),
                         tabulate(solver, Field::velocity, [](Vec3) { return Vec3{-0.08}; })),
              1e-5);
}

TEST(Lbm, AParabolicInflowKeepsItsProfileUpToTheOutflowsPressure) {
    Lattice lattice = closedBox({48, 16});
    lattice.setFace(
        Face::xMin,
        {.type = Boundary::inflow, .velocity = {0.03}, .profile = Profile::parabolic, .rampTime = 200});
    Solver solver(lattice.setFace(Face::xMax, {.type = Boundary::outflow, .pressure = 1e-3}),
                  latticeUnits(0.05));
    solver.step(100);
    EXPECT_NEAR(solver.velocityAt({0.5, 8}).x, 0.015, 1e-3);
    solver.step(6000);
    const auto parabola = [](Vec3 p) { return Vec3{0.03 * 4 * p.y * (16 - p.y) / 256}; };
    EXPECT_LT(relativeL2(solver.read(Field::velocity), tabulate(solver, Field::velocity, parabola)), 3e-3);
    const double drop = 8 * 0.05 * 0.03 / 256 * 24;
    EXPECT_NEAR(solver.pressureAt({24, 8}) - 1e-3, drop, 0.02 * drop);
}

TEST(Lbm, SoundLeavesThroughAnOutflow) {
    Solver solver(tunnel({200, 1}, 0.05), latticeUnits(0.01));
    solver.fillVelocity({0.05});
    solver.write(Field::pressure, tabulate(solver, Field::pressure, [](Vec3 p) {
                     return Vec3{1e-4 * std::exp(-std::pow((p.x - 100) / 10, 2))};
                 }));
    solver.step(650); // long enough for the half that went upstream to come back and leave too
    for (const float pressure : solver.read(Field::pressure)) ASSERT_LT(std::abs(pressure), 0.04e-4);
}

TEST(Lbm, AVortexLeavesAsIfTheDomainWentOn) {
    const auto stream = [](double length) {
        Solver solver(tunnel({length, 64}, 0.08), latticeUnits(0.002));
        const auto bell = [](Vec3 p) {
            return std::exp(-(std::pow(p.x - 70, 2) + std::pow(p.y - 32, 2)) / 72);
        };
        solver.write(Field::velocity, tabulate(solver, Field::velocity, [&](Vec3 p) {
                         return Vec3{0.08} + 0.011 * bell(p) * Vec3{32 - p.y, p.x - 70};
                     }));
        solver.write(Field::pressure, tabulate(solver, Field::pressure, [&](Vec3 p) {
                         return Vec3{-0.5 * std::pow(0.066 * bell(p), 2)};
                     }));
        return solver;
    };
    Solver cut = stream(112);
    Solver whole = stream(240);
    for (int frame = 0; frame < 12; ++frame) {
        cut.step(100);
        whole.step(100);
        for (const Vec3 point : {Vec3{50, 32}, {95, 26}, {100, 38}})
            EXPECT_LT((cut.velocityAt(point) - whole.velocityAt(point)).length(), 0.03 * 0.08);
    }
}

TEST(Lbm, TheRegularisedCollisionIsCalmInTheCornerOfALid) {
    SolverOptions options = latticeUnits(0.003);
    options.lbm.collision = Collision::regularized;
    Solver solver(closedBox({32, 32}).setFace(Face::yMax, {.velocity = {0.1}}), options);
    solver.step(4000);
    EXPECT_LT(solver.totals().max_speed, 0.1);
}

TEST(Lbm, ADivergenceNamesStepPlaceAndRemedyAndCanBeRecoveredFrom) {
    SolverOptions options = latticeUnits(1e-7);
    options.lbm.collision = Collision::bgk;
    Solver solver(closedBox({24, 24}).setFace(Face::yMax, {.velocity = {0.25}}), options);
    const std::string message = refusal([&] { solver.step(100000); }, GF_ERROR_DIVERGED);
    EXPECT_THAT(message, ::testing::ContainsRegex("step [0-9]+ .* near \\(.*\\) m; .*regularized"));
    EXPECT_LT(solver.info().steps, 5000U);
    EXPECT_EQ(refusal([&] { solver.step(); }, GF_ERROR_DIVERGED), message);
    solver.fillVelocity({});
    solver.step(3);
    EXPECT_LT(solver.totals().max_speed, 0.3);
}

TEST(Lbm, TheDefaultsFollowTheReynoldsNumber) {
    Lattice lattice({.size = {1, 1}, .cellSize = 0.05});
    lattice.setFace(Face::yMax, {.velocity = {2}});
    const gf_solver_info water = Solver(lattice, {.backend = Backend::cpu}).info();
    EXPECT_DOUBLE_EQ(water.time_step, 0.0025);
    EXPECT_NEAR(water.mach, 0.1732, 1e-4);
    EXPECT_EQ(water.collision, GF_COLLISION_REGULARIZED);
    EXPECT_GT(water.smagorinsky, 0);
    const gf_solver_info syrup = Solver(lattice, {.backend = Backend::cpu, .viscosity = 1}).info();
    EXPECT_DOUBLE_EQ(syrup.relaxation_time, 1);
    EXPECT_EQ(syrup.collision, GF_COLLISION_TRT);
    EXPECT_EQ(syrup.smagorinsky, 0);
}

TEST(Lbm, AdvanceCarriesPartsOfAStepOver) {
    Solver solver(periodicBox({4, 4}), latticeUnits());
    for (int frame = 0; frame < 100; ++frame) solver.advance(0.37);
    EXPECT_EQ(solver.info().steps, 37U);
}

} // namespace
} // namespace gpufluid::testing
