// A scene brought to life on a solver.
#pragma once

#include "script/scripted_events.hpp"
#include "script/scripted_obstacle.hpp"
#include "script/tracer_source.hpp"

#include <deque>

namespace gpufluid::script {

class Simulation {
public:
    /// Keeps a reference to the scene. Whatever the library refuses is an InputError with its place.
    explicit Simulation(const io::Scene& scene);

    /// Takes one stretch of steps towards `target`: less than all if the scene changes on the way, or if
    /// it is too long to go without news. Where it ends depends on the scene and the back end alone.
    void advanceTowards(int64_t target);

    /// Writes a checkpoint, with the caller's notes. It does not change how the run goes on.
    /// commitFile() must follow.
    void stage(const std::filesystem::path& path, Notes notes) const;

    /// What the solver of a scene must be given, if it is to resume a checkpoint with these notes.
    [[nodiscard]] static int defaultsVersionOf(const Notes& notes);

    /// Goes on from a checkpoint of the same scene, with its notes. It must not have advanced yet.
    void resume(const std::filesystem::path& path, const Notes& notes);

    [[nodiscard]] const io::Scene& scene() const { return scene_; }
    [[nodiscard]] const Solver& solver() const { return solver_; }
    [[nodiscard]] Solver& solver() { return solver_; }
    [[nodiscard]] Clock clock() const { return clock_; }
    [[nodiscard]] int64_t step() const { return step_; }
    [[nodiscard]] int64_t lastStep() const { return lastStep_; }
    [[nodiscard]] double time() const { return clock_.timeAt(step_); }

    /// Wall time in stepping alone.
    [[nodiscard]] double stepSeconds() const { return stepSeconds_; }

    [[nodiscard]] const std::vector<ScriptedObstacle>& obstacles() const { return obstacles_; }
    [[nodiscard]] std::vector<Motion> motions() const { return Obstacle::motions(handles_); }

    /// Each obstacle's loads, summed over all steps so far.
    [[nodiscard]] const std::vector<Load>& loadSums() const { return loadSums_; }

    /// How many of the clock's steps so many of the solver's take now.
    [[nodiscard]] int64_t lengthOf(int64_t solverSteps) const;

    /// An attribute of all tracers and drops.
    [[nodiscard]] std::vector<float> readTracers(Attribute attribute) const;

private:
    void takeSteps(int64_t steps);

    const io::Scene& scene_;
    Solver solver_;
    Clock clock_;
    int64_t step_ = 0;
    int64_t lastStep_;
    double stepSeconds_ = 0;
    std::vector<ScriptedObstacle> obstacles_;
    std::vector<Obstacle> handles_;
    std::vector<Load> loadSums_;
    std::deque<ParticleCoupler> couplers_; ///< The spray's comes first.
    std::vector<TracerSource> tracers_;
    ScriptedEvents events_{scene_, clock_};
};

/// The mean loads on all obstacles since the step at which it was made.
class LoadMeter {
public:
    explicit LoadMeter(const Simulation& simulation)
        : firstStep_(simulation.step()), firstSums_(simulation.loadSums()) {}

    /// As it was noted under a name; from empty notes, since the start.
    LoadMeter(const Notes& notes, const std::string& name, size_t obstacles)
        : firstStep_(notes.count(name + ".step")), firstSums_(notes.loads(name + ".sums", obstacles)) {}

    void note(Notes& notes, const std::string& name) const {
        notes.setNumber(name + ".step", static_cast<double>(firstStep_));
        notes.setLoads(name + ".sums", firstSums_);
    }

    [[nodiscard]] int64_t firstStep() const { return firstStep_; }

    /// Zero until a step has been taken.
    [[nodiscard]] std::vector<Load> mean(const Simulation& simulation) const;

private:
    int64_t firstStep_;
    std::vector<Load> firstSums_;
};

} // namespace gpufluid::script
