// Going on from a stored state, on the back end under test and across back ends.
#include "state/comparing.hpp"

namespace gpufluid::testing {

/// Simulating a device is slow.
std::vector<Kind> kindsUnderTest() {
    if (backendUnderTest() == Backend::cpu) return {allKinds.begin(), allKinds.end()};
    return {quickKinds.begin(), quickKinds.end()};
}

GF_FOR_EACH_WORLD(StateAgrees, kindsUnderTest());

/// Stops after some acts, goes on, and then goes on again in three ways.
void expectContinuation(Kind kind, const Machine& machine, int stop, const std::vector<double>& expected) {
    SCOPED_TRACE(::testing::Message() << "after " << stop << " acts");
    World world(kind, machine);
    world.furnish().play(0, stop);
    const Snapshot snapshot(world.solver);
    const Bytes bytes = save(world.solver);
    const std::vector<double> then = world.look();
    EXPECT_TRUE(areIdentical(world.play(stop, World::acts).look(), expected)) << "having only saved";

    snapshot.restore();
    EXPECT_TRUE(areIdentical(world.look(), then)) << "on restoring";
    EXPECT_TRUE(areIdentical(world.play(stop, World::acts).look(), expected)) << "from the snapshot";

    World empty(kind, {machine.backend, 3, machine.precision});
    load(empty.solver, bytes);
    empty.adopt(world);
    EXPECT_TRUE(areIdentical(empty.look(), then)) << "on loading";
    EXPECT_TRUE(areIdentical(empty.play(stop, World::acts).look(), expected)) << "from the checkpoint";
}

TEST_P(StateAgrees, BitForBitWithNeverStopping) {
    const Machine machine{backendUnderTest()};
    const std::vector<double> expected = World(GetParam(), machine).furnish().play(0, World::acts).look();
    for (int stop = 0; stop < World::acts; ++stop)
        if (machine.backend == Backend::cpu || stop == 2)
            expectContinuation(GetParam(), machine, stop, expected);
}

TEST_P(StateAgrees, AfterLoadingOnAnotherBackEnd) {
    const Machine tested{backendUnderTest()}, reference{Backend::reference};
    for (const auto& [from, to] : {std::pair{tested, reference}, {reference, tested}}) {
        World saving(GetParam(), from), loading(GetParam(), to);
        load(loading.solver, save(saving.furnish().play(0, 2).solver));
        loading.adopt(saving);
        EXPECT_EQ(loading.solver.time(), saving.solver.time());
        EXPECT_LT(relativeL2(loading.solver.read(Field::velocity), saving.solver.read(Field::velocity)),
                  1e-5);
        for (World* world : {&saving, &loading}) world->play(2, 3);
        EXPECT_LT(relativeL2(loading.solver.read(Field::velocity), saving.solver.read(Field::velocity)),
                  1e-3);
        EXPECT_NEAR(loading.solver.totals().mass / saving.solver.totals().mass, 1, 1e-6);
    }
}

TEST(HalfPrecisionAgrees, BitForBitWithNeverStoppingAndLoadsInFullPrecision) {
    skipWithoutBackend();
    if (IsSkipped()) return;
    const Machine half{backendUnderTest(), 1, Precision::fp16};
    for (const Kind kind : {Kind::tunnel, Kind::tank}) {
        World world(kind, half), full(kind);
        expectContinuation(kind, half, 1, world.furnish().play(0, World::acts).look());
        load(full.solver, save(world.solver));
        EXPECT_LT(relativeL2(full.solver.read(Field::velocity), world.solver.read(Field::velocity)), 1e-5);
    }
}

} // namespace gpufluid::testing
