#include "script/simulation.hpp"

#include "script/scripted_liquid.hpp"

#include <fmt/core.h>

#include <chrono>

namespace gpufluid::script {
namespace {

bool drivenByForces(const io::Scene& scene) {
    bool driven = scene.solver.bodyForce != Vec3{} || scene.liquid.has_value();
    for (int axis = 0; axis < 3; ++axis)
        driven |= scene.domain.periodic.at(axis) && scene.domain.gravity[axis] != 0;
    // A pressure that all outflows share drives nothing, but the first defaults took it to.
    const auto outflow = std::ranges::find(scene.faces, Boundary::outflow, &FaceOptions::type);
    for (const FaceOptions& face : scene.faces)
        driven |= face.type == Boundary::outflow &&
                  face.pressure != (scene.solver.defaultsVersion == 1 ? 0 : outflow->pressure);
    return driven;
}

Solver createSolver(const io::Scene& scene) {
    SolverOptions options = scene.solver;
    const bool estimate = options.maxSpeed == 0 && options.timeStep == 0 && !scene.terrain;
    try {
        if (const double stirred = estimate ? io::stirredSpeed(scene) : 0; stirred > 0) {
            // Only the library knows what the forces come to.
            SolverOptions trial = options;
            trial.log = {};
            options.maxSpeed =
                std::max(stirred, drivenByForces(scene) ? Solver(*scene.lattice, trial).info().max_speed : 0);
        }
        return Solver(*scene.lattice, options);
    } catch (const Error& error) {
        if (error.status() == GF_ERROR_NO_DEVICE) throw;
        return io::blame(error.status() == GF_ERROR_OUT_OF_MEMORY ? scene.gridPlace : scene.solverPlace,
                         []() -> Solver { throw; });
    }
}

/// A second or so of work, which is how long a request to stop may have to wait.
int64_t longestStretch(const gf_solver_info& info) {
    const bool slow = info.backend == GF_BACKEND_REFERENCE;
    const io::MethodTraits& traits = io::traitsOf(info.method);
    const uint64_t work = traits.workPerCell * info.cells + traits.workPerParticle * info.particles;
    const uint64_t updates = slow ? 5'000'000 : 300'000'000;
    const int64_t fewest = slow ? 1 : traits.fewestSteps;
    return std::max(fewest, static_cast<int64_t>(updates / std::max<uint64_t>(work, 5000)));
}

std::string nameOfObstacle(size_t index) { return "obstacle." + std::to_string(index); }

} // namespace

Simulation::Simulation(const io::Scene& scene)
    : scene_(scene), solver_(createSolver(scene)), clock_(Clock::of(solver_.info())),
      lastStep_(scene.duration > 0 ? clock_.stepAfter(0, scene.duration) : 0),
      loadSums_(scene.obstacles.size()) {
    if (lastStep_ == Clock::never)
        throw io::InputError(scene.solverPlace,
                             fmt::format("{} s would take {:.3g} steps of {:.3g} s; shorten solver.duration",
                                         scene.duration, scene.duration / solver_.info().time_step,
                                         solver_.info().time_step));
    io::blame(scene.solverPlace, [&] {
        if (scene.initialVelocity != Vec3{}) solver_.fillVelocity(scene.initialVelocity);
        for (const auto& prepare : scene.preparations) prepare(solver_, scene);
    });
    for (const io::SceneObstacle& script : scene.obstacles)
        handles_.push_back(obstacles_.emplace_back(solver_, script, clock_).obstacle());
    if (scene.liquid) scriptLiquid(solver_, scene, events_);
    events_.update(solver_, 0);
    if (scene.spray)
        io::blame(scene.spray->place, [&] { couplers_.emplace_back(solver_, scene.spray->options); });
    for (const io::SceneTracers& script : scene.tracers) {
        const bool isWater = script.options.coupling != Coupling::tracers;
        if (!isWater) io::blame(script.place, [&] { couplers_.emplace_back(solver_, script.options); });
        tracers_.emplace_back(isWater ? couplers_.front() : couplers_.back(), script, clock_);
    }
}

int64_t Simulation::lengthOf(int64_t solverSteps) const {
    return clock_.stepAfter(0, static_cast<double>(solverSteps) * solver_.info().time_step);
}

void Simulation::advanceTowards(int64_t target) {
    for (const ScriptedObstacle& obstacle : obstacles_) target = std::min(target, obstacle.nextChange(step_));
    for (const TracerSource& source : tracers_) target = std::min(target, source.nextChange(step_));
    target = std::min(target, events_.nextChange());
    // Equal stretches leave no short and slow one at the end.
    const int64_t stretches = (target - step_ - 1) / lengthOf(longestStretch(solver_.info())) + 1;
    const int64_t steps = (target - step_) / stretches;

    for (ScriptedObstacle& obstacle : obstacles_) obstacle.deformTowards(step_ + steps);
    takeSteps(steps);
    const std::vector<Load> loads = Obstacle::loads(handles_);
    for (size_t index = 0; index < loads.size(); ++index) {
        Load& sum = loadSums_[index];
        sum = {sum.force + static_cast<double>(steps) * loads[index].force,
               sum.torque + static_cast<double>(steps) * loads[index].torque};
    }
    for (ScriptedObstacle& obstacle : obstacles_) obstacle.update(step_);
    events_.update(solver_, step_);
    for (TracerSource& source : tracers_) source.update(step_);
}

void Simulation::takeSteps(int64_t steps) {
    const auto start = std::chrono::steady_clock::now();
    const auto stopWatch = [&] {
        stepSeconds_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    try {
        if (solver_.info().adaptive != 0)
            solver_.advance(clock_.timeAt(step_ + steps) - solver_.time());
        else
            solver_.step(steps);
    } catch (const Error&) {
        stopWatch();
        throw;
    }
    stopWatch();
    step_ += steps;
}

void Simulation::stage(const std::filesystem::path& path, Notes notes) const {
    notes.setNumber("defaults_version", solver_.info().defaults_version);
    notes.setNumber("step", static_cast<double>(step_));
    notes.setNumber("step_seconds", stepSeconds_);
    notes.setLoads("load_sums", loadSums_);
    for (size_t index = 0; index < obstacles_.size(); ++index)
        obstacles_[index].note(notes, nameOfObstacle(index));
    stageFile(solver_, io::utf8(path), notes.text());
}

int Simulation::defaultsVersionOf(const Notes& notes) {
    return static_cast<int>(std::clamp<int64_t>(notes.count("defaults_version"), 1, INT32_MAX));
}

void Simulation::resume(const std::filesystem::path& path, const Notes& notes) {
    step_ = notes.count("step");
    stepSeconds_ = notes.number("step_seconds");
    loadSums_ = notes.loads("load_sums", obstacles_.size());
    for (size_t index = 0; index < obstacles_.size(); ++index)
        obstacles_[index].resume(notes, nameOfObstacle(index));
    for (TracerSource& source : tracers_) source.skipTo(step_);
    // What the past events have made gets the ids that later ones need. Loading replaces all else that they
    // do.
    events_.update(solver_, step_);
    loadFile(solver_, io::utf8(path));
}

std::vector<float> Simulation::readTracers(Attribute attribute) const {
    std::vector<float> all;
    for (const ParticleCoupler& coupler : couplers_) {
        const std::vector<float> values = coupler.read(attribute);
        all.insert(all.end(), values.begin(), values.end());
    }
    return all;
}

std::vector<Load> LoadMeter::mean(const Simulation& simulation) const {
    const double weight = 1 / static_cast<double>(std::max<int64_t>(1, simulation.step() - firstStep_));
    std::vector<Load> means = simulation.loadSums();
    for (size_t index = 0; index < means.size(); ++index)
        means[index] = {weight * (means[index].force - firstSums_[index].force),
                        weight * (means[index].torque - firstSums_[index].torque)};
    return means;
}

} // namespace gpufluid::script
