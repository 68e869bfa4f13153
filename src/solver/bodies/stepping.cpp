// What an advance does to bodies.
#include "backends/launch.hpp"
#include "kernels/bodies/cell_coupling.hpp"
#include "solver/bodies/bodies.hpp"

#include <algorithm>

namespace gf {

namespace {

template <class Part>
std::vector<Part> gather(std::span<const Body> bodies, Part Body::*part) {
    std::vector<Part> parts;
    for (const Body& body : bodies) parts.push_back(body.*part);
    return parts;
}

} // namespace

void Bodies::uploadStates() { states_.assign(gather(bodies_, &Body::state)); }

void Bodies::upload() {
    if (!statesChanged_ && !shapesChanged_) return;
    frameIsCurrent_ = false;
    ++edits_;
    const int count = static_cast<int>(bodies_.size());
    if (shapesChanged_) {
        ++shapeEdits_;
        colliders_.assign(gather(bodies_, &Body::collider));
        properties_.assign(gather(bodies_, &Body::properties));
        // A GPU wants a warp's stripes side by side, and a CPU wants each thread's far from the others'.
        constexpr int components = Impulses::components;
        const int warp = backend_.traits().warpWidth;
        const int stripes = warp > 1 ? warp : backend_.threads();
        const int perStripe = count == 0 ? 0 : count * components + 16;
        impulses_.resize(static_cast<size_t>(stripes) * static_cast<size_t>(perStripe));
        impulses_.fillBytes(0);
        frame_.impulses = warp > 1 ? Impulses{impulses_.data(), stripes, 1, stripes, stripes * components}
                                   : Impulses{impulses_.data(), stripes, perStripe, 1, components};
    }
    if (!isAdvancing_) uploadStates();
    statesChanged_ = shapesChanged_ = false;
}

BodyFrame Bodies::frames(int count, int stepsAhead) {
    upload();
    if (stepsAhead == 0 && frameIsCurrent_) return frame_;
    const Grid& grid = domain_.grid;
    const int bodies = static_cast<int>(bodies_.size());
    const int words = divideUp(bodies, 32);
    const auto frames = static_cast<size_t>(bodies == 0 ? 0 : count);
    frameIsCurrent_ = false;
    placements_.resize(frames * bodies_.size());
    sets_.resize(frames * static_cast<size_t>(BodyIndex::setCount(grid) * words));
    rows_.resize(frames * static_cast<size_t>(grid.size.y) * static_cast<size_t>(grid.size.z));
    frame_ = {grid,
              bodies,
              stepsAhead > 0,
              colliders_.data(),
              placements_.data(),
              {sets_.data(), rows_.data(), words},
              frame_.impulses};
    if (bodies > 0) {
        launch(backend_, {bodies, count, 1},
               PlaceBodies{frame_, properties_.data(), states_.data(), stepsAhead});
        launch(backend_, {words, BodyIndex::setCount(grid), count}, IndexBodies{frame_});
        launch(backend_, {grid.size.y, grid.size.z, count}, MarkRows{frame_});
    }
    frameIsCurrent_ = stepsAhead == 0;
    return frame_;
}

BodyFrame Bodies::current() {
    return rules_.haveHeights ? BodyFrame{cells_, 0, false, {}, {}, {}, {}} : frames(1, 0);
}

BodyArrays Bodies::arrays() {
    upload();
    return {domain_.grid,      static_cast<int>(bodies_.size()),
            colliders_.data(), properties_.data(),
            states_.data(),    frame_.impulses};
}

BodyFrame Bodies::place(int steps) { return anyMoves_ ? frames(steps, 1) : current(); }

void Bodies::markAllAppeared() {
    for (Body& body : bodies_) body.hasAppeared = true;
}

void Bodies::takeAppeared(const std::function<void(const BodyFrame&, int, CellBox)>& visit) {
    for (Body& body : bodies_) {
        if (!body.hasAppeared) continue;
        body.state.carried = momenta(body.properties, body.state);
        // The cells' fractions do not add up to quite the body's volume. A free body makes up the difference.
        if (rules_.coversCells && body.properties.isFree() && surfaceSpeed(body.properties, body.state) > 0)
            body.state.carried.force =
                fromFixedPoint(survey(body, false).volume) / Survey::volumeScale * body.state.velocity;
        body.state.withheld = body.state.lastImpulse = body.state.lastMean = {};
        placedSinceSurvey_ = true;
        statesChanged_ = true;
    }
    for (size_t index = 0; index < bodies_.size(); ++index) {
        Body& body = bodies_[index];
        if (body.hasAppeared)
            visit(current(), static_cast<int>(index),
                  placementOf(domain_.grid, body.collider, body.properties, body.state).reach);
        body.hasAppeared = false;
    }
}

void Bodies::reportSpeed(const Body& body, double speed) {
    if (speed <= rules_.speedLimit || !body.properties.isEnabled) return;
    findings_.report(
        {GF_FINDING_SPEED, "body", body.id},
        "{} is too fast for the time step: its surface reaches {:.3g} m/s, and the fluid is given "
        "at most {:.3g} m/s. {}",
        body.label, speed * units_.velocity(), rules_.speedLimit * units_.velocity(),
        rules_.haveHeights ? "Move it more slowly, or place it" : "Raise max_speed to its speed");
}

void Bodies::beginAdvance(int64_t steps, double stepLength, std::optional<FrameTiming> frame) {
    const double duration = double(steps) * stepLength;
    const FrameTiming timing = frame.value_or(FrameTiming{duration, 0});
    stepsPlanned_ = steps;
    isAdvancing_ = anyMoves_ = anyFree_ = false;
    stepsTaken_ = 0;
    for (Body& body : bodies_) {
        statesChanged_ |= body.beginAdvance(duration, timing, domain_.grid);
        double speed = surfaceSpeed(body.properties, body.state);
        if (body.mesh && (body.mesh->isDeforming() || body.collider.shape.triangles.velocities != nullptr)) {
            speed += body.mesh->beginDeforming(steps, frame ? timing.length / double(steps) : stepLength);
            body.mesh->describe(body.collider, body.properties);
            shapesChanged_ = placedSinceSurvey_ = true;
        }
        reportSpeed(body, speed);
        anyMoves_ |= body.moves();
        anyFree_ |= body.moves() && body.properties.isFree();
    }
    uploadStates(); // always, to clear their loads
    isAdvancing_ = true;
    upload();
}

int64_t Bodies::deform(int64_t done) {
    int64_t steps = INT64_MAX;
    for (Body& body : bodies_) {
        if (!body.mesh) continue;
        if (body.mesh->isDue(done)) {
            shapesChanged_ = true;
            try {
                body.mesh->deform(done);
            } catch (...) {
                body.mesh->describe(body.collider, body.properties); // its voxels may have moved
                throw;
            }
            body.mesh->describe(body.collider, body.properties);
        }
        if (body.mesh->isDeforming()) steps = min(steps, body.mesh->servesUntil() - done);
    }
    return steps;
}

int Bodies::prepare(int64_t done) {
    return static_cast<int>(min<int64_t>(deform(done), anyFree_ ? 1 : longestBatch));
}

void Bodies::poolImpulses() {
    if (backend_.team().isAlone() || bodies_.empty()) return;
    // Ranks may have different numbers of stripes, so those are added up first.
    std::vector<int64_t> held = impulses_.download();
    Impulses impulses = frame_.impulses;
    impulses.sums = held.data();
    std::vector<uint64_t> sums(bodies_.size() * Impulses::components);
    const auto at = [&](size_t index, int stripe) -> int64_t& {
        return impulses.at(static_cast<int>(index / Impulses::components),
                           static_cast<int>(index % Impulses::components), stripe);
    };
    for (size_t index = 0; index < sums.size(); ++index)
        for (int stripe = 0; stripe < impulses.stripes; ++stripe)
            sums[index] += static_cast<uint64_t>(std::exchange(at(index, stripe), 0));
    backend_.team().add(std::span(sums));
    for (size_t index = 0; index < sums.size(); ++index) at(index, 0) = static_cast<int64_t>(sums[index]);
    impulses_.assign(held);
}

void Bodies::move(int steps) {
    poolImpulses();
    const Double3 gravity = domain_.gravity / units_.acceleration();
    integrate(CellCoupling{{}, gravity, domain_.hydrostaticGravity() / units_.acceleration(), steps});
    stepsTaken_ += steps;
}

void Bodies::fetch() {
    hostStates_.resize(bodies_.size());
    states_.fetch(hostStates_.data());

    // The part of a body outside the domain has no buoyancy and carries no fluid, so bodies that reach
    // outside are measured again.
    surveyed_.clear();
    for (size_t index = 0; index < bodies_.size() && rules_.coversCells && (anyMoves_ || placedSinceSurvey_);
         ++index) {
        const Body& body = bodies_[index];
        if (body.collider.shape.kind != ShapeKind::alignedVoxels && body.properties.isEnabled &&
            (body.moves() || placedSinceSurvey_) && !body.isWhollyWithin(domain_.grid, double(stepsTaken_)))
            surveyed_.push_back(index);
    }
    surveys_.resize(surveyed_.size());
    surveys_.fillBytes(0);
    for (size_t i = 0; i < surveyed_.size(); ++i) {
        const Body& body = bodies_[surveyed_[i]];
        const BodyState state = coast(body.collider, body.properties, body.state, double(stepsTaken_));
        const Int3 reach = placementOf(domain_.grid, body.collider, body.properties, state).reach.size;
        launch(backend_, int64_t{reach.y} * reach.z,
               SurveyBody{current(), static_cast<int>(surveyed_[i]), surveys_.data() + i, false},
               Work::heavy);
    }
    hostSurveys_.resize(surveyed_.size());
    surveys_.fetch(hostSurveys_.data());
}

void Bodies::endAdvance(double elapsed) {
    const Double3 gravity = domain_.hydrostaticGravity() / units_.acceleration();
    for (size_t index = 0, next = 0; index < bodies_.size(); ++index) {
        Body& body = bodies_[index];
        body.state = hostStates_[index];
        const bool wasSurveyed = next < surveyed_.size() && surveyed_[next] == index;
        body.setCovered(coveredPart(body, wasSurveyed ? &hostSurveys_[next++] : nullptr));
        const double displacement = body.properties.isEnabled ? body.properties.displacement : 0;
        if (elapsed > 0)
            body.load =
                (1 / elapsed) * body.state.load -
                displacement * Wrench{body.covered.volume * gravity, cross(body.covered.moment, gravity)};
        reportSpeed(body, body.state.excessSpeed);
        statesChanged_ |= body.arrive(stepsTaken_ == stepsPlanned_);
    }
    isAdvancing_ = placedSinceSurvey_ = false;
}

} // namespace gf
