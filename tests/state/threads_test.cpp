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

std::vector<double> live(Kind kind, int threads) {
    World world(kind, machineWith(threads));
    const Snapshot snapshot(world.furnish().solver);
    const std::vector<std::byte> checkpoint = save(world.play(0, 1).solver);
    snapshot.restore();
    load(world.solver, checkpoint);
    return world.play(1, 3).look();
}

/// Large enough for its steps to be shared among jobs, with a mesh that other threads use too.
std::vector<double> liveLarge(Method method, const Mesh& mesh, int threads) {
    const bool isSheet = method == Method::shallowWater;
    const Vec3 size = isSheet ? Vec3{128, 72} : method == Method::sph ? Vec3{24, 16, 16} : Vec3{32, 24, 24};
    Solver solver(Lattice({.size = size, .cellSize = 1, .gravity = {0, 0, -1}}),
                  {.method = method,
                   .backend = Backend::cpu,
                   .viscosity = 0.1,
                   .lbm = {.blockingDepth = 2},
                   .threads = threads,
                   .hooks = machineWith(threads).hooks});
    (void)Obstacle(solver, Shape::mesh(mesh, 6).at({12, 8, 4}), {.velocity = {0.1}});
    if (method != Method::lbm && method != Method::smoke) Liquid(solver).add(Shape::box({32, 200, 16}));
    solver.step(2);
    const uint64_t hash = solver.stateHash();
    return {double(hash >> 32U), double(hash & UINT32_MAX)};
}

} // namespace

int main() {
    const Mesh mesh(std::array{0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 1.F},
                    std::array{0U, 2U, 1U, 0U, 1U, 3U, 0U, 3U, 2U, 1U, 2U, 3U});
    std::vector<std::function<std::vector<double>(int)>> lives;
    for (const Kind kind : std::span(allKinds).first(5))
        lives.emplace_back([=](int threads) { return live(kind, threads); });
    for (int method = 0; method <= GF_METHOD_SMOKE; ++method)
        lives.emplace_back([&, method](int threads) { return liveLarge(Method(method), mesh, threads); });

    std::vector<std::future<std::vector<double>>> alone, shared;
    for (const auto& life : lives) {
        alone.push_back(std::async(std::launch::async, life, 1));
        shared.push_back(std::async(std::launch::async, life, 2));
    }
    int faults = 0;
    for (size_t index = 0; index < lives.size(); ++index)
        if (alone[index].get() != shared[index].get()) faults += std::printf("solver %zu differs\n", index);
    return faults == 0 ? 0 : 1;
}
