// Snapshots and checkpoints as callers meet them: ids, files, and what is refused.
#include "state/comparing.hpp"
#include "state/forgery.hpp"

#include <sstream>

#ifdef __unix__
#include <csignal>
#include <sys/resource.h>
#endif

namespace gpufluid::testing {

void expectContinuation(Kind kind, const Machine& machine, int stop, const std::vector<double>& expected);

GF_FOR_EACH_WORLD(Checkpoints, allKinds);

TEST_P(Checkpoints, GoOnBitForBitOnTheReference) {
    const Machine machine{Backend::reference};
    expectContinuation(GetParam(), machine, 1,
                       World(GetParam(), machine).furnish().play(0, World::acts).look());
}

TEST_P(Checkpoints, LoadOverALaterStateWhoseOwnIdsStayValid) {
    const Folder folder;
    World first(GetParam()), second(GetParam());
    saveFile(first.furnish().play(0, 1).solver, folder / "state");
    loadFile(second.furnish().play(0, World::acts).solver, folder / "state");
    EXPECT_TRUE(areIdentical(second.play(1, World::acts).look(), first.play(1, World::acts).look()));
}

TEST_P(Checkpoints, WithValidChecksumsAndNonsenseInsideGiveAStatus) {
    World world(GetParam());
    const Bytes whole = save(world.furnish().play(0, 2).solver);
    std::mt19937 random(1);
    int refused = 0;
    for (int trial = 0; trial < (GetParam() == Kind::pond ? 24 : 60); ++trial) {
        Bytes forged = whole;
        // Most of a checkpoint is arrays of floats. What has structure comes before and after them.
        const size_t offset = trial % 3 == 0   ? random() % whole.size()
                              : trial % 3 == 1 ? random() % 7000
                                               : whole.size() - 1 - random() % 3000;
        forged[offset] ^= std::byte(1U << random() % 8);
        reseal(forged);
        const gf_status status = gf_solver_load(world.solver.handle(), forged.data(), forged.size());
        EXPECT_THAT(status, ::testing::AnyOf(GF_OK, GF_ERROR_FORMAT)) << offset << ": " << gf_last_error();
        refused += status != GF_OK ? 1 : 0;
        EXPECT_NE(gf_solver_step(world.solver.handle(), 1), GF_ERROR_INTERNAL) << offset;
    }
    EXPECT_GT(refused, 1);
    load(world.solver, whole);
    EXPECT_TRUE(areIdentical(world.play(2, 4).look(), World(GetParam()).furnish().play(0, 4).look()));
}

TEST(Checkpoint, ThatIsDamagedCutShortOrNewerChangesNothing) {
    World world(Kind::tank);
    const Bytes whole = save(world.furnish().solver);
    const std::vector<double> before = world.play(0, 1).look();
    const auto refuse = [&](const Bytes& bytes) {
        return refusal([&] { load(world.solver, bytes); }, GF_ERROR_FORMAT);
    };
    for (size_t offset = 0; offset < whole.size(); offset += offset < 100 ? 1 : 97) {
        Bytes damaged = whole;
        damaged[offset] ^= std::byte{0x10};
        EXPECT_THAT(refuse(damaged), HasSubstr("cannot be loaded")) << offset;
        damaged.assign(whole.begin(), whole.begin() + ptrdiff_t(offset));
        EXPECT_THAT(refuse(damaged), HasSubstr(offset < 8 ? "not a checkpoint" : "damaged or cut short"));
    }
    Bytes newer = whole;
    newer[versionOffset] = std::byte{3};
    reseal(newer);
    EXPECT_THAT(refuse(newer), HasSubstr("version 3 of the format"));
    EXPECT_TRUE(areIdentical(world.look(), before));
}

TEST(Checkpoint, OfAnotherSolverIsRefusedWithTheDifference) {
    Solver solver(closedBox({8, 8}), latticeUnits());
    stir(solver);
    const uint64_t hash = solver.stateHash();
    const auto refuse = [&](const Solver& other) {
        return refusal([&] { load(solver, save(other)); }, GF_ERROR_FORMAT);
    };
    EXPECT_THAT(refuse(Solver(closedBox({8, 9}), latticeUnits())), HasSubstr("cells.y was 9, but is 8"));
    EXPECT_THAT(refuse(Solver(closedBox({8, 8}), latticeUnits(0.1))), HasSubstr("viscosity was 0.1"));
    EXPECT_THAT(refuse(Solver(tunnel({8, 8}, 0.01), latticeUnits())), HasSubstr("x_min.type"));
    EXPECT_THAT(refuse(World(Kind::plume).solver), HasSubstr("method was 4, but is 0"));
    Solver coupled(closedBox({8, 8}), latticeUnits());
    const ParticleCoupler tracers(coupled);
    EXPECT_THAT(refuse(coupled), HasSubstr("the number of couplers was 1, but is 0"));
    EXPECT_EQ(solver.stateHash(), hash);
}

TEST(Checkpoint, TellsItsTimeAndNote) {
    const Folder folder;
    const std::string path = folder / "état 1", note("a\0b", 3);
    World world(Kind::pond);
    saveFile(world.furnish().play(0, 1).solver, path, note);
    const gf_checkpoint_info info = checkpointInfo(path);
    EXPECT_EQ(std::tuple(info.version, info.method, info.backend),
              std::tuple(2U, GF_METHOD_SHALLOW_WATER, GF_BACKEND_CPU));
    EXPECT_EQ(std::pair(info.steps, info.time), std::pair(world.solver.info().steps, world.solver.time()));
    EXPECT_EQ(checkpointNote(path), note);
    EXPECT_EQ(folder.fileCount(), 1);
}

TEST(Checkpoint, ThatIsStagedTakesTheLastOnesPlaceOnlyWhenCommitted) {
    const Folder folder;
    World world(Kind::tunnel);
    saveFile(world.furnish().solver, folder / "state", "first");
    stageFile(world.solver, folder / "state", "second");
    EXPECT_EQ(checkpointNote(folder / "state"), "first");
    commitFile(folder / "state");
    EXPECT_EQ(checkpointNote(folder / "state"), "second");
    EXPECT_THAT(refusal([&] { commitFile(folder / "state"); }, GF_ERROR_FILE), HasSubstr("state"));
    EXPECT_EQ(checkpointNote(folder / "state"), "second");
}

TEST(Checkpoint, ThatCannotBeWrittenOrReadIsReportedAndTheLastSurvives) {
    const Folder folder;
    World world(Kind::tunnel);
    saveFile(world.furnish().solver, folder / "state", "first");
    const auto saveAs = [&](const std::string& name) {
        return refusal([&] { saveFile(world.solver, folder / name, "second"); }, GF_ERROR_FILE);
    };
    EXPECT_THAT(saveAs("absent/state"), HasSubstr("absent/state could not be written"));
    EXPECT_THAT(saveAs("state/state"), HasSubstr("could not be written"));
    for (const char* name : {"absent", "."})
        EXPECT_THAT(refusal([&] { loadFile(world.solver, folder / name); }, GF_ERROR_FILE),
                    HasSubstr("could not be read"));
    EXPECT_EQ(gf_solver_save(
                  world.solver.handle(), [](void*, const void*, uint64_t) { return 0; }, nullptr),
              GF_ERROR_FILE);
#ifdef __unix__
    // To the writer, a limit on the size of files is a disk that fills.
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    for (const rlim_t room :
         {rlim_t{0}, rlim_t{5000}, rlim_t{std::filesystem::file_size(folder / "state")}}) {
        const rlimit limit{room, usual.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
        const std::string message = saveAs("state");
        setrlimit(RLIMIT_FSIZE, &usual);
        EXPECT_THAT(message, HasSubstr("could not be written"));
    }
    std::signal(SIGXFSZ, handler);
#endif
    EXPECT_EQ(folder.fileCount(), 1);
    EXPECT_EQ(checkpointNote(folder / "state"), "first");
    loadFile(world.solver, folder / "state");
}

TEST(Snapshot, RevivesADivergedSolverWhichCannotBeKept) {
    SolverOptions options = latticeUnits(1e-6);
    options.lbm = {Collision::bgk, 0};
    Solver solver(closedBox({16, 16}), options);
    Snapshot snapshot(solver);
    const uint64_t hash = solver.stateHash();
    solver.fillVelocity({0.45, 0.1});
    EXPECT_THAT(refusal([&] { solver.step(5000); }, GF_ERROR_DIVERGED), HasSubstr("diverged"));
    EXPECT_THAT(refusal([&] { snapshot.take(); }, GF_ERROR_DIVERGED), HasSubstr("not worth keeping"));
    EXPECT_THAT(refusal([&] { (void)save(solver); }, GF_ERROR_DIVERGED), HasSubstr("not worth keeping"));
    snapshot.restore();
    solver.step(3);
    EXPECT_EQ(solver.stateHash(), hash);
}

TEST(Snapshot, ReusesNoIdNeedsItsCouplersAndMayOutliveItsSolver) {
    std::optional<Solver> solver(std::in_place, closedBox({12, 12}), latticeUnits());
    const Snapshot snapshot(*solver);
    const Obstacle undone(*solver, Shape::sphere(2).at({6, 6}));
    snapshot.restore();
    EXPECT_NE(Obstacle(*solver, Shape::sphere(2).at({6, 6})).id(), undone.id());
    EXPECT_THAT(refusal([&] { (void)undone.motion(); }), HasSubstr("destroyed"));
    const ParticleCoupler tracers(*solver);
    EXPECT_THAT(refusal([&] { snapshot.restore(); }), HasSubstr("the number of couplers was 0, but is 1"));
    solver.reset();
    EXPECT_THAT(refusal([&] { snapshot.restore(); }), HasSubstr("solver has been destroyed"));
}

/// A fixture's note has the time, the mass and the energy that it was saved with.
std::string fixtureOf(Kind kind, uint32_t version = 1) {
    return GPUFLUID_FIXTURES "/version_" + std::to_string(version) + '_' + nameOf(kind) + ".gfstate";
}

TEST(Checkpoint, OfEveryVersionLoadsForEachMethod) {
    for (const uint32_t version : {1U, 2U}) {
        for (const Kind kind : std::span(allKinds).first(5)) {
            World world(kind);
            const std::string path = fixtureOf(kind, version);
            loadFile(world.solver, path);
            double time = 0, mass = 0, energy = 0;
            std::istringstream(checkpointNote(path)) >> time >> mass >> energy;
            EXPECT_EQ(checkpointInfo(path).version, version);
            EXPECT_NEAR(world.solver.time() / time, 1, 1e-9) << path;
            EXPECT_NEAR(world.solver.totals().mass / mass, 1, 1e-6) << path;
            EXPECT_NEAR(world.solver.totals().kinetic_energy / energy, 1, 1e-5) << path;
            world.solver.step(2);
            EXPECT_NEAR(world.solver.totals().mass / mass, 1, 0.05) << path;
        }
    }
}

TEST(Checkpoint, OfVersionOneHasItsObstaclesWhereTheyWere) {
    // Where version 0.1 had the first obstacle of each world.
    const std::array<Vec3, 5> positions{{{0.300000001, 0.330013147, 0},
                                         {0.330056379, 0.384872987, 0},
                                         {0.540000007, 0.450000003, 0.163826839},
                                         {0.179999129, 0.15, 0.217748677},
                                         {0.300008137, 0.330007778, 0}}};
    for (size_t index = 0; index < positions.size(); ++index) {
        World loaded(allKinds[index]);
        loadFile(loaded.furnish().solver, fixtureOf(allKinds[index]));
        EXPECT_LT((loaded.obstacles[0].motion().position - positions.at(index)).length(), 1e-5) << index;
    }
}

/// The first defaults gave this channel a longer step, and simulated its outflow's pressure as it was given.
TEST(Checkpoint, OfVersionOneKeepsItsTimeStep) {
    Lattice lattice({.size = {24, 5}, .cellSize = 1});
    lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.05}});
    lattice.setFace(Face::xMax, {.type = Boundary::outflow, .pressure = 0.002});
    const SolverOptions options{.backend = Backend::cpu, .density = 1, .viscosity = 0.1, .threads = 1};
    Solver solver(lattice, options), later(lattice, options);
    const ParticleCoupler tracers(solver, {.lifetime = 100}), laterTracers(later, {.lifetime = 100});
    Emitter emitter(solver, Shape::box({2, 2}).at({4, 2}), {.density = 0.01});
    const double newStep = solver.info().time_step, oldStep = std::sqrt(2.5);
    ASSERT_LT(newStep, oldStep / 5);
    Snapshot snapshot(solver);

    loadFile(solver, GPUFLUID_FIXTURES "/version_1_channel.gfstate");
    EXPECT_EQ(solver.info().defaults_version, 1);
    EXPECT_NEAR(solver.info().time_step, oldStep, 1e-12);
    emitter.setEnabled(true);
    solver.advance(90);
    // As version 0.1 went on.
    EXPECT_EQ(solver.info().steps, 95U);
    EXPECT_NEAR(solver.totals().kinetic_energy, 0.1058639, 1e-6);
    EXPECT_NEAR(solver.pressureAt({12, 2.5}), 0.0305678, 1e-6);
    EXPECT_NEAR(tracers.read(Attribute::age)[0], 39.5285, 1e-3);
    EXPECT_NEAR(solver.balance().error, 0, 2e-5);

    load(later, save(solver));
    EXPECT_EQ(later.stateHash(), solver.stateHash());
    EXPECT_EQ(later.info().time_step, solver.info().time_step);
    snapshot.restore();
    EXPECT_EQ(solver.info().time_step, newStep);
    EXPECT_NEAR(solver.pressureAt({12, 2.5}), 0.002, 1e-9);
}

/// For the next version of the format, under new names.
TEST(Checkpoint, DISABLED_WritesTheFixtures) {
    for (const Kind kind : std::span(allKinds).first(5)) {
        World world(kind);
        const gf_totals totals = world.furnish().play(0, 1).solver.totals();
        std::ostringstream note;
        note.precision(12);
        note << world.solver.time() << ' ' << totals.mass << ' ' << totals.kinetic_energy;
        ASSERT_FALSE(std::filesystem::exists(fixtureOf(kind, 2)));
        saveFile(world.solver, fixtureOf(kind, 2), note.str());
    }
}

} // namespace gpufluid::testing
