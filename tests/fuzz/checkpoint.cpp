// The loader of checkpoints, on inputs whose checksums are made to fit.
#include "state/allocator.hpp"
#include "state/forgery.hpp"
#include "target.hpp"

void gpufluid::io::fuzz(std::string_view bytes) {
    using namespace testing;
    constexpr size_t methodOffset = 12;
    if (bytes.size() <= methodOffset) return;
    static FailingAllocator allocator;
    // The fixtures, which are the seeds, are of the first kinds of world, in the order of their methods.
    static std::array<std::optional<World>, GF_METHOD_SMOKE + 1> worlds;
    const size_t method = static_cast<uint8_t>(bytes[methodOffset]) % worlds.size();
    if (!worlds[method]) worlds[method].emplace(allKinds[method], allocator.machine());
    gf_solver* solver = worlds[method]->solver.handle();

    const auto given = std::as_bytes(std::span(bytes));
    std::vector<std::byte> forged(given.begin(), given.end());
    reseal(forged);
    const gf_status status = gf_solver_load(solver, forged.data(), forged.size());
    insist(status == GF_OK || status == GF_ERROR_FORMAT || status == GF_ERROR_OUT_OF_MEMORY,
           "a checkpoint is loaded or refused");
    if (status == GF_OK)
        insist(gf_solver_step(solver, 1) != GF_ERROR_INTERNAL, "what was loaded can be stepped");
}
