// Independent solvers on several threads, each with a job system. The preset "threads" runs this under
// ThreadSanitizer, which cannot see into OpenMP.
#include "state/worlds.hpp"

#include <cstdio>
#include <future>
#include <thread>

using namespace gpufluid;
using namespace gpufluid::testing;

namespace {

/// Two threads, which take every other job.
void runJobs(void* /*user*/, int32_t count, gf_job_fn job, void* context) {
    const auto runFrom = [=](int32_t first) {
        for (int32_t index = first; index < count; index += 2) job(context, index);
    };
    const std::jthread other(runFrom, 1);
    runFrom(0);
}

Machine machineWith(int threads) {
    Machine machine{Backend::cpu, threads};
    machine.hooks.run_jobs = runJobs;
    return machine;
}

uint64_t live(Kind kind) {
    World world(kind, machineWith(1));
    const Snapshot snapshot(world.furnish().solver);
    const std::vector<std::byte> checkpoint = save(world.solver);
    world.solver.step();
    snapshot.restore();
    load(world.solver, checkpoint);
    world.solver.step();
    return world.solver.stateHash();
}

/// Just large enough for its steps to be shared among jobs, with a mesh that other threads use too.
bool keepsItsMass(Method method, const Mesh& mesh) {
    const bool isSheet = method == Method::shallowWater;
    const std::array<Vec3, 5> sizes{{{24, 16, 16}, {32, 24, 22}, {128, 66}, {12, 8, 8}, {24, 16, 16}}};
    Solver solver(Lattice({.size = sizes[size_t(method)], .cellSize = 1, .gravity = {0, 0, -1}}),
                  {.method = method,
                   .backend = Backend::cpu,
                   .viscosity = 0.1,
                   .lbm = {.blockingDepth = 2},
                   .threads = 2,
                   .hooks = machineWith(2).hooks,
                   .smoke = {.maxCycles = 2}});
    (void)Obstacle(solver, (isSheet ? Shape::sphere(2) : Shape::mesh(mesh, 4)).at({6, 4, 4}),
                   {.velocity = {0.1}});
    if (method != Method::lbm && method != Method::smoke) Liquid(solver).add(Shape::box({20, 200, 10}));
    const double mass = solver.totals().mass;
    solver.step(2);
    return std::abs(solver.totals().mass / mass - 1) < 1e-4;
}

} // namespace

int main() {
    const Mesh mesh(std::array{0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 1.F},
                    std::array{0U, 2U, 1U, 0U, 1U, 3U, 0U, 3U, 2U, 1U, 2U, 3U});
    std::vector<std::future<bool>> results;
    for (const Kind kind : quickKinds)
        results.push_back(std::async(std::launch::async, [kind] {
            auto twin = std::async(std::launch::async, live, kind);
            return live(kind) == twin.get();
        }));
    for (int method = 0; method <= GF_METHOD_SMOKE; ++method)
        results.push_back(std::async(std::launch::async, keepsItsMass, Method(method), mesh));
    int faults = 0;
    for (size_t index = 0; index < results.size(); ++index)
        if (!results[index].get()) faults += std::printf("solver %zu went wrong\n", index);
    return faults == 0 ? 0 : 1;
}
