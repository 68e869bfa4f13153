// gpufluid run
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/recorder.hpp"
#include "io/tables.hpp"

#include <fmt/core.h>

namespace gpufluid::cli {
namespace {

namespace fs = std::filesystem;

/// The recorders that a scene asks for, and when each is next due.
class Recording {
public:
    Recording(const io::Scene& scene, const fs::path& folder) {
        const io::Output& output = scene.output;
        entries_.push_back({recordTables(folder)});
        if (scene.liquid) entries_.push_back({recordLiquid(folder)});
        if (output.geotiff) entries_.push_back({recordMaps(folder)});
        if (output.pngInterval) entries_.push_back({recordPictures(folder, *output.pngInterval)});
        if (output.vtkInterval) entries_.push_back({recordVtk(folder, *output.vtkInterval)});
        if (output.vdbInterval) entries_.push_back({recordVdb(folder, *output.vdbInterval)});
    }

    /// Runs the simulation up to `target`, recording what falls due, at `target` too.
    void runUntil(int64_t target, Simulation& simulation, Console& console) {
        for (int64_t due = visit(simulation); simulation.step() < target; due = visit(simulation)) {
            simulation.advanceTowards(std::min(due, target));
            console.showProgress(simulation);
        }
    }

    void conclude(const Simulation& simulation) {
        for (const Entry& entry : entries_) entry.recorder->conclude(simulation, entry.frames);
    }

private:
    struct Entry {
        std::unique_ptr<Recorder> recorder;
        int64_t due = 0;
        size_t frames = 0;
    };

    int64_t visit(const Simulation& simulation) {
        int64_t next = Clock::never;
        for (auto& [recorder, due, frames] : entries_) {
            if (due == simulation.step()) due = recorder->visit(simulation, frames++);
            if (simulation.step() == simulation.lastStep()) due = Clock::never;
            next = std::min(next, due);
        }
        return next;
    }

    std::vector<Entry> entries_;
};

void writeSummary(const fs::path& folder, const Simulation& simulation, bool diverged) {
    const gf_solver_info info = simulation.solver().info();
    io::JsonMember hash{"state_hash", {}};
    if (!diverged) hash.value = fmt::format("{:016x}", simulation.solver().stateHash());
    io::replaceFile(
        folder / "summary.json",
        io::formatJson({{"status", std::string(diverged ? "diverged" : "done")},
                        {"method", simulation.scene().methodName},
                        {"backend", std::string(backendNames.at(static_cast<size_t>(info.backend)))},
                        {"threads", static_cast<uint64_t>(info.threads)},
                        {"cells", info.cells},
                        {"particles", info.particles},
                        {"steps", info.steps},
                        {"time", info.time},
                        {"time_step", info.time_step},
                        {"max_speed", info.max_speed},
                        {"mach", info.mach},
                        {"relaxation_time", info.relaxation_time},
                        {"step_seconds", simulation.stepSeconds()},
                        {"bytes_per_cell", static_cast<double>(info.bytes) / static_cast<double>(info.cells)},
                        hash}));
}

fs::path makeFolder(const RunRequest& request) {
    fs::path folder = request.output.empty() ? "out" / request.scene.stem() : request.output;
    std::error_code error;
    create_directories(folder, error);
    if (error)
        throw std::runtime_error("cannot make the folder " + io::utf8(folder) + ": " + error.message() +
                                 "; name another with --out");
    // An earlier run's summary would pass for this one's, should this one be cut short.
    remove(folder / "summary.json", error);
    return folder;
}

} // namespace

void run(const RunRequest& request) {
    if (request.resume)
        throw io::InputError(
            "--resume",
            "this version writes no checkpoints, so there is none to resume from; run the scene without it");
    Console console;
    io::Scene scene = io::readScene(request.scene, request.overrides);
    for (const std::string& warning : scene.warnings) console.log(LogLevel::warning, warning);
    scene.solver.backend = request.backend;
    scene.solver.threads = request.threads;
    scene.solver.log = [&console](LogLevel level, std::string_view message) { console.log(level, message); };

    Simulation simulation(scene);
    const fs::path folder = makeFolder(request);
    Recording recording(scene, folder);
    console.introduce(simulation);
    try {
        // The loads that are printed leave out the start: they are means over the last quarter.
        recording.runUntil(scene.obstacles.empty() ? 0 : 3 * simulation.lastStep() / 4, simulation, console);
        const LoadMeter meter(simulation);
        const double since = simulation.time();
        recording.runUntil(simulation.lastStep(), simulation, console);
        recording.conclude(simulation);
        writeSummary(folder, simulation, false);
        console.conclude(simulation, meter.mean(simulation), since, folder);
    } catch (const Error& error) {
        const std::string message =
            fmt::format("{}\nThe output so far is in {}", error.what(), io::utf8(folder));
        if (error.status() != GF_ERROR_DIVERGED) throw std::runtime_error(message);
        recording.conclude(simulation);
        writeSummary(folder, simulation, true);
        throw Error(GF_ERROR_DIVERGED, message.c_str());
    }
}

} // namespace gpufluid::cli
