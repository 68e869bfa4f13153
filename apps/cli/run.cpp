// gpufluid run
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/recording.hpp"
#include "cli/run_folder.hpp"
#include "cli/stop_request.hpp"
#include "cli/summary.hpp"
#include "io/files.hpp"
#include "script/scene_notes.hpp"

#include <fmt/core.h>

namespace gpufluid::cli {
namespace {

/// A simulation with its output.
class Run {
public:
    /// `description` is the scene's, and `earlier` the notes of the checkpoint that it has come from.
    Run(Simulation& simulation, const RunFolder& folder, Console& console, Notes description,
        const Notes& earlier)
        : simulation_(simulation), folder_(folder), console_(console), description_(std::move(description)),
          recording_(simulation.scene(), folder.path(), earlier),
          meter_(earlier, "mean_loads", simulation.obstacles().size()) {}

    /// Returns false if it was asked to stop. Advances end where they would without checkpoints or signals,
    /// so neither changes a result.
    bool advance() {
        const std::optional<double> interval = simulation_.scene().output.checkpointInterval;
        const auto nextSave = [&] { return interval ? nextOutput(simulation_, *interval) : Clock::never; };
        const StopRequest stop;
        console_.introduce(simulation_);
        if (!folder_.resumes()) recording_.visit(simulation_);
        for (int64_t due = nextSave(); simulation_.step() < simulation_.lastStep();) {
            if (const bool stops = holdsOnAny(team(), stop.wasMade()); stops || simulation_.step() >= due) {
                save();
                if (stops) {
                    recording_.writer().drain();
                    return false;
                }
                due = nextSave();
            }
            // The loads that are printed leave out the start: they are means over about the last quarter.
            if (4 * meter_.firstStep() < 3 * simulation_.lastStep()) meter_ = LoadMeter(simulation_);
            simulation_.advanceTowards(recording_.nextDue(simulation_));
            recording_.visit(simulation_);
            console_.showProgress(simulation_);
        }
        if (interval || folder_.resumes() || holdsOnAny(team(), stop.wasMade())) save();
        return true;
    }

    void conclude(bool hasDiverged) {
        if (!hasDiverged) simulation_.solver().check();
        recording_.writer().drain();
        waitForAll(team());
        if (isLead(team())) recording_.conclude(simulation_);
        writeSummary(folder_.summary(), simulation_, hasDiverged);
        waitForAll(team());
        if (hasDiverged) return;
        console_.conclude(simulation_, meter_.mean(simulation_),
                          simulation_.clock().timeAt(meter_.firstStep()), folder_.path());
    }

private:
    [[nodiscard]] const gf_team* team() const { return simulation_.scene().solver.team; }

    void save() {
        Notes notes = description_;
        recording_.note(notes);
        meter_.note(notes, "mean_loads");
        simulation_.stage(folder_.checkpoint(), std::move(notes));
        if (isLead(team()))
            recording_.writer().post([path = io::utf8(folder_.checkpoint())] { commitFile(path); });
    }

    Simulation& simulation_;
    const RunFolder& folder_;
    Console& console_;
    Notes description_;
    Recording recording_;
    LoadMeter meter_;
};

/// Empty unless the run resumes.
Notes earlierNotes(const RunRequest& request, const RunFolder& folder, const Notes& description) {
    if (!folder.resumes()) {
        if (request.resume)
            fmt::print("{} has no checkpoint, so the run starts from the beginning.\n",
                       io::utf8(folder.path()));
        return {};
    }
    const std::string path = io::utf8(folder.checkpoint());
    Notes earlier(checkpointNote(path), path);
    script::requireSameScene(earlier, description);
    return earlier;
}

} // namespace

void run(const RunRequest& request, const Ranks& ranks) {
    Console console;
    io::Scene scene = io::readScene(request.scene, request.overrides);

    scene.solver.backend = request.backend;
    scene.solver.threads = request.threads;
    shareAmong(ranks, scene);
    scene.solver.log = [&](LogLevel level, std::string_view message) {
        if (isLead(ranks.team())) console.log(level, message);
    };
    for (const std::string& warning : scene.warnings) scene.solver.log(LogLevel::warning, warning);

    const RunFolder folder(request);
    const Notes description = script::describe(scene), earlier = earlierNotes(request, folder, description);
    if (folder.resumes()) scene.solver.defaultsVersion = Simulation::defaultsVersionOf(earlier);
    Simulation simulation(scene);
    io::checkOutputCounts(scene, simulation.clock().timeStep);
    if (folder.resumes()) simulation.resume(folder.checkpoint(), earlier);
    // All must have looked at the folder before it changes.
    waitForAll(ranks.team());
    if (isLead(ranks.team())) folder.claim();
    waitForAll(ranks.team());
    Run run(simulation, folder, console, description, earlier);
    try {
        if (run.advance()) return run.conclude(false);
    } catch (const Error& error) {
        const std::string message =
            fmt::format("{}\nThe output so far is in {}", error.what(), io::utf8(folder.path()));
        if (error.status() != GF_ERROR_DIVERGED) throw std::runtime_error(message);
        run.conclude(true);
        throw Error(GF_ERROR_DIVERGED, message.c_str());
    }
    throw std::runtime_error(fmt::format("stopped at t = {:.6g} s, and saved as {}; add --resume to go on",
                                         simulation.time(), io::utf8(folder.checkpoint())));
}

} // namespace gpufluid::cli
