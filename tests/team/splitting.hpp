// Holds a solver that is split among ranks against the same one alone.
#pragma once

#include "threads.hpp"

namespace gpufluid::testing {

struct Split {
    Lattice lattice;
    SolverOptions options;
    std::function<void(Solver&)> prepare; ///< Must write only its own cells: see tabulate().
    int steps = 12;
    std::vector<Field> fields{Field::velocity, Field::pressure, Field::vorticity};
};

/// Solvers of one process give out different ids, so even the checkpoints of twins differ in the prefixes of
/// those, and in the checksum. Returns a third one's with zeros there.
inline std::vector<std::byte> withoutIds(std::vector<std::byte> checkpoint,
                                         const std::array<std::vector<std::byte>, 2>& twins) {
    if (checkpoint.size() != twins[0].size()) return checkpoint;
    checkpoint.resize(checkpoint.size() - sizeof(uint64_t));
    for (size_t index = 0; index < checkpoint.size(); ++index) {
        if (twins[0][index] == twins[1][index]) continue;
        std::memset(&checkpoint[index], 0, sizeof(uint32_t));
        index += sizeof(uint32_t) - 1;
    }
    return checkpoint;
}

/// On 2, 3 and 4 ranks, or on 3 where that is slow: the same state, fields, samples and totals; and the same
/// checkpoint, which carries on alike.
inline void expectSplitAgrees(Split split) {
    const bool isSlow = backendUnderTest() == Backend::cuda;
    split.options.backend = backendUnderTest();
    split.options.threads = std::max(split.options.threads, 1);
    const auto make = [&](const gf_team* team) {
        SolverOptions options = split.options;
        options.team = team;
        Solver solver(split.lattice, options);
        split.prepare(solver);
        return solver;
    };
    const gf_lattice_info lattice = split.lattice.info();
    std::vector<Vec3> points;
    for (int i = 0; i <= 40; ++i)
        points.push_back(
            detail::fromC(lattice.origin) +
            Vec3{0.4 * lattice.size.x,
                 (0.1 + 0.8 * (lattice.dimensions == 2 ? 1.25 * i / 40 - 0.125 : 0.5)) * lattice.size.y,
                 i / 40.0 * lattice.size.z});

    Solver alone = make(nullptr);
    alone.step(split.steps);
    const uint64_t hash = alone.stateHash();
    const gf_totals totals = alone.totals();
    const auto checkpoint = save(alone);
    std::array twins{save(make(nullptr)), save(make(nullptr))};
    if (twins[0].size() != checkpoint.size()) {
        Solver twin = make(nullptr);
        twin.step(split.steps);
        twins = {checkpoint, save(twin)};
    }
    std::map<Field, std::vector<float>> fields, samples;
    for (const Field field : split.fields) {
        fields[field] = alone.read(field);
        samples[field] = alone.sample(field, points);
    }
    alone.step(3);
    const uint64_t laterHash = alone.stateHash();

    for (const int ranks : isSlow ? std::vector{3} : std::vector{2, 3, 4}) {
        ThreadTeam::run(ranks, [&](const gf_team& team) {
            SCOPED_TRACE(::testing::Message() << "rank " << team.rank << " of " << ranks);
            Solver solver = make(&team);
            solver.step(split.steps);
            EXPECT_EQ(solver.stateHash(), hash);
            const gf_totals sums = solver.totals();
            EXPECT_NEAR(sums.mass, totals.mass, 1e-12 * totals.mass);
            EXPECT_NEAR(sums.kinetic_energy, totals.kinetic_energy, 1e-12 * totals.kinetic_energy);
            EXPECT_EQ(sums.max_speed, totals.max_speed);
            const gf_share_info share = solver.share();
            for (const Field field : split.fields) {
                const std::vector<float> own = solver.read(field);
                const size_t first = components(field) * lattice.cells[0] *
                                     (share.first[1] + lattice.cells[1] * share.first[2]);
                EXPECT_TRUE(std::equal(own.begin(), own.end(), fields.at(field).begin() + first))
                    << "field " << int(field);
                EXPECT_FALSE(relativeL2(solver.sample(field, points), samples.at(field)) > 1e-4)
                    << "field " << int(field);
            }
            const auto saved = save(solver);
            EXPECT_TRUE(team.rank == 0 ? withoutIds(saved, twins) == withoutIds(checkpoint, twins)
                                       : saved.empty());

            Snapshot snapshot(solver);
            solver.step(3);
            EXPECT_EQ(solver.stateHash(), laterHash);
            snapshot.restore();
            solver.step(3);
            EXPECT_EQ(solver.stateHash(), laterHash);
            Solver resumed = make(&team);
            load(resumed, checkpoint);
            resumed.step(3);
            EXPECT_EQ(resumed.stateHash(), laterHash);
        });
    }
}

class SplitAgrees : public ::testing::Test {
    void SetUp() override { skipWithoutBackend(); }
};

} // namespace gpufluid::testing
