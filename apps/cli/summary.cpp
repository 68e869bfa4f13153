#include "cli/summary.hpp"

#include "cli/commands.hpp"
#include "cli/ranks.hpp"
#include "io/tables.hpp"

#include <fmt/core.h>

namespace gpufluid::cli {
namespace {

io::JsonObject describe(const gf_balance& balance) {
    return {{"mass", balance.mass},       {"placed", balance.placed}, {"inflow", balance.inflow},
            {"outflow", balance.outflow}, {"added", balance.added},   {"removed", balance.removed},
            {"error", balance.error}};
}

std::vector<io::JsonObject> describeFindings(const script::Simulation& simulation) {
    std::vector<io::JsonObject> findings;
    for (const Finding& finding : simulation.solver().findings()) {
        io::JsonMember obstacle{"obstacle", {}};
        for (size_t index = 0; index < simulation.obstacles().size(); ++index)
            if (simulation.obstacles()[index].obstacle().id() == finding.obstacle)
                obstacle.value = simulation.scene().obstacles[index].options.name;
        findings.push_back({{"kind", std::string(nameOf(finding.kind))},
                            {"time", finding.time},
                            obstacle,
                            {"message", finding.message}});
    }
    return findings;
}

} // namespace

void writeSummary(const std::filesystem::path& path, const script::Simulation& simulation, bool diverged) {
    const gf_team* team = simulation.scene().solver.team;
    const gf_solver_info info = simulation.solver().info();
    io::JsonMember hash{"state_hash", {}}, balance{"balance", {}};
    if (!diverged) {
        hash.value = fmt::format("{:016x}", simulation.solver().stateHash());
        balance.value = describe(simulation.solver().balance());
    }
    uint64_t bytes = info.bytes;
    addAcross(team, {&bytes, 1});
    if (!isLead(team)) return;
    io::replaceFile(
        path,
        io::formatJson({{"status", std::string(diverged ? "diverged" : "done")},
                        {"method", simulation.scene().methodName},
                        {"backend", std::string(backendNames.at(static_cast<size_t>(info.backend)))},
                        {"threads", static_cast<uint64_t>(info.threads)},
                        {"ranks", static_cast<uint64_t>(simulation.solver().share().ranks)},
                        {"cells", info.cells},
                        {"particles", info.particles},
                        {"steps", info.steps},
                        {"time", info.time},
                        {"time_step", info.time_step},
                        {"max_speed", info.max_speed},
                        {"mach", info.mach},
                        {"relaxation_time", info.relaxation_time},
                        {"step_seconds", simulation.stepSeconds()},
                        {"bytes_per_cell", static_cast<double>(bytes) / static_cast<double>(info.cells)},
                        hash,
                        balance,
                        {"findings", describeFindings(simulation)},
                        {"warnings", simulation.scene().warnings}}));
}

} // namespace gpufluid::cli
