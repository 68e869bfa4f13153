// The creation of a liquid of particles, and the order of a step.
#include "backends/spaces/packs.hpp"
#include "methods/sph/method.hpp"

namespace gf {
namespace {

constexpr float soundPerMaxSpeed = 10;
constexpr uint64_t mostParticles = 1U << 30U;

/// XSPH is a viscosity of this times its rate: half the variance of the kernel along an axis.
constexpr float viscosityPerBlending = 0.15F;

/// The share of the particles that must be slowed in one step for it to be more than spray.
constexpr float notableSlowing = 0.01F;

BodyRules sphBodyRules(const Domain& domain) {
    constexpr double fastest = 300; // m/s
    return {.speedLimit = fastest / domain.cellSize,
            .coversCells = false,
            .meetsTriangles = true,
            .margin = longestSweep};
}

} // namespace

MethodPlan planSph(const Backend& backend, const Domain& domain, const SolverSetup& /*setup*/) {
    require(domain.grid.dimensions == 3, "sph needs a 3D domain; give the size three numbers");
    for (int axis = 0; axis < 3; ++axis)
        require(!domain.grid.isPeriodic(axis) || domain.grid.size[axis] >= 4,
                "sph needs at least 4 cells along a periodic axis, but {} has {}", "xyz"[axis],
                domain.grid.size[axis]);

    // The bins take a byte per cell, and their numbers must fit 32 bits.
    const Double3 cells = domain.requestedSize / domain.cellSize;
    domain.requireFits((cells.x + 1) * (cells.y + 2) * (cells.z + 2), min(backend.bytesAvailable(), 8e9));
    return {1, sphBodyRules(domain), [](Solver& solver) { return std::make_unique<SphMethod>(solver); }};
}

SphMethod::SphMethod(Solver& solver)
    : Method(solver, {.liquid = this, .particles = this}), Liquid(solver.backend(), solver.units().volume()),
      clock_(solver.useClock<AdaptiveClock, AdaptiveStepper>(*this)), def_(solver.setup().sph),
      solvesPressure_(def_.pressure_solver == GF_PRESSURE_SOLVER_DFSPH),
      capacity_(def_.capacity > 0 ? def_.capacity
                                  : min(static_cast<uint64_t>(domain().grid.cellCount()), mostParticles)),
      givenStep_(solver.setup().def.time_step), depth_(solver.setup().freeSurface.depth),
      bodyForce_(finite(solver.setup().def.body_force, "body_force")),
      viscosity_(float(solver.setup().def.viscosity / units().viscosity())),
      store_(backend(), domain().grid, clock_.onBackend(), solvesPressure_), bodyWalls_(backend(), bodies()),
      levelFaces_(backend(), domain(), units(), domain().gravity + bodyForce_) {
    smoothing_ = {def_.smoothing == GF_SMOOTHING_CLASSIC, 1};
    require(!smoothing_.isClassic || !solvesPressure_,
            "the classic kernels need the weakly compressible solver: the spiky kernel is not the gradient "
            "of poly6");
    smoothing_.scale = 1 / WallTable::behindWall(smoothing_, -1).density;
    std::vector<WallEffect> effects;
    for (int entry = 0; entry < WallTable::size; ++entry)
        effects.push_back(WallTable::behindWall(smoothing_, float(entry) / WallTable::perSpacing));
    wallEffects_.assign(effects);

    const double tension = solver.setup().freeSurface.surface_tension / (units().pressure() * units().length);
    tension_ = Tension::of(float(tension), float(std::cos(solver.setup().freeSurface.contact_angle)),
                           WallTable::behindWall(smoothing_, 0.5F));

    // With no speed or force given, assume that the flow crosses the domain in a second.
    double speed = solver.setup().def.max_speed / domain().cellSize;
    if (speed == 0) {
        const Double3 acceleration = domain().gravity + bodyForce_;
        for (const gf_face_def& face : domain().faces)
            speed = max(speed, length(finite(face.velocity, "velocity")) / domain().cellSize);
        if (speed == 0 && length(acceleration) + tension == 0)
            speed = domain().heightAlong({}) / domain().cellSize;
        speed =
            std::hypot(speed, sqrt(2 * length(acceleration) * depthAlong(acceleration)) / domain().cellSize);
    }
    // It must be stiff enough for the suction of surface tension too.
    maxSpeed_ = max(float(speed), sqrt(tension_.suction));
    setGravity(domain().gravity);
    addFaces();
    registerFields();
}

double SphMethod::depthAlong(Double3 acceleration) const {
    return depth_ > 0 ? max(depth_, double{levelFaces_.levels().highest} * domain().cellSize)
                      : domain().heightAlong(acceleration);
}

void SphMethod::setGravity(Double3 gravity) {
    const Double3 acceleration = gravity + bodyForce_;
    levelFaces_.setAcceleration(acceleration);
    acceleration_ = (acceleration / domain().cellSize).as<float>();
    // Even with a low max_speed, the liquid must be stiff enough to carry its own weight.
    maxSpeed_ =
        max(maxSpeed_, float(sqrt(length(acceleration) * depthAlong(acceleration)) / domain().cellSize));
}

void SphMethod::expect(float speed) {
    // A stiffer liquid would spring up from its compression, so once it runs, it changes only for a much
    // faster flow.
    maxSpeed_ = max(maxSpeed_, clock_.steps() == 0 ? speed : speed / 2);
    clock_.demand(speed / sphCourantNumber);
}

float SphMethod::speedLimit() const { return 0.5F * soundPerMaxSpeed * maxSpeed_; }

void SphMethod::describe(gf_solver_info& info) const {
    info.particles += hostLedger_.count;
    info.max_speed = maxSpeed_ * domain().cellSize;
    info.mach = solvesPressure_ ? 0 : 1 / soundPerMaxSpeed;
}

StepRange SphMethod::stepRange() const {
    const float viscosity = viscosity_ + viscosityPerBlending * float(def_.xsph) * maxSpeed_;
    const float crossing = solvesPressure_ ? 0.6F / maxSpeed_ : 0.7F / (soundPerMaxSpeed * maxSpeed_);
    float longest = min(crossing, 0.12F / viscosity);
    forEachOpenSource([&](const SphSource& flow) {
        longest = min(longest, sphCourantNumber / length(flow.birth.velocity));
    });
    if (givenStep_ > 0) longest = min(longest, float(givenStep_));
    return {1e-4F * longest, longest};
}

int64_t SphMethod::slots() const {
    return backend().traits().isAsynchronous ? mostSlots_ : store_.particles().ledger->count;
}

void SphMethod::beginAdvance() {
    if (sourceEditsSeen_ != sources.edits()) {
        openSources_.clear();
        forEachOpenSource([&](const SphSource& flow) { openSources_.push_back(flow); });
        deviceSources_.assign(openSources_);
        sourceEditsSeen_ = sources.edits();
    }
    refusedBefore_ = hostLedger_.refused;
    isFull_ = false;
}

void SphMethod::prepareSteps(int steps, double seconds) {
    for (const Body& body : bodies().all())
        if (body.moves() && !body.properties.isFree())
            expect(float(surfaceSpeed(body.properties, body.state)));
    double more = 0;
    for (const SphSource& flow : openSources_) {
        const Levels& levels = levelFaces_.levels();
        const double sites = flow.nozzle.count;
        const double rate =
            flow.kind == SphSource::Kind::level ? sites * sqrt(levels.gravity * levels.highest) : flow.rate;
        more += min(sites * steps, std::ceil(flow.greatestGain() * rate * seconds) + sites + 2);
    }
    mostSlots_ = static_cast<int64_t>(min(hostLedger_.count + more, double(capacity_)));
    reserve(static_cast<uint64_t>(mostSlots_) - hostLedger_.count);
}

void SphMethod::takeStep() {
    const int64_t count = slots();
    const Int3 extent{static_cast<int>(count), 1, 1};
    const float blending = float(def_.xsph) * maxSpeed_;
    const WallTable table{wallEffects_.data()};
    const auto pairs = [&] {
        return Pairs{store_.particles(), store_.neighbours(), smoothing_, store_.walls(),
                     store_.approaches()};
    };
    launch(backend(), 1, BeginKick{store_.ledger().data(), clock_.onBackend(), !solvesPressure_});
    store_.listNeighbours(count);
    const Quad* unkicked = solvesPressure_ ? store_.copyVelocities(count) : nullptr;
    launch(backend(), count,
           FeelWalls{store_.particles(), bodyWalls_.now(), table, store_.walls(), store_.approaches(),
                     viscosity_ + viscosityPerBlending * blending, tension_.adhesion});

    // Tolerated excess density decays slowly, so the liquid expands at a fraction of the flow's speed.
    const float recovery = 0.25F * maxSpeed_ / float(domain().heightAlong({}) / domain().cellSize);
    launch(backend(), Packs{extent},
           FindDensity{pairs(), store_.spare(), store_.iterates(), square(soundPerMaxSpeed * maxSpeed_),
                       solvesPressure_ ? 0.03F : 0.06F, recovery},
           Work::heavy);
    store_.adoptPositions();
    if (tension_.stiffness > 0) {
        launch(backend(), Packs{extent}, FindExposure{pairs(), store_.spare(), tension_}, Work::heavy);
        launch(backend(), Packs{extent}, PullSurface{pairs(), store_.spare(), tension_}, Work::heavy);
    }
    launch(backend(), Packs{extent}, Accelerate{pairs(), store_.spare(), acceleration_, viscosity_, blending},
           Work::heavy);
    store_.adoptVelocities();
    if (solvesPressure_) {
        solvePressure(pairs(), Constraint::divergence, extent);
        solvePressure(pairs(), Constraint::density, extent);
    }
    if (!bodies().all().empty()) {
        launch(backend(), count, PressOnBodies{store_.particles(), bodyWalls_.now(), table, store_.walls()});
        bodies().integrate(ParticleCoupling{{},
                                            clock_.onBackend(),
                                            store_.ledger().data(),
                                            domain().gravity / domain().cellSize,
                                            solvesPressure_});
    }
    moveOn(unkicked);
}

void SphMethod::solvePressure(const Pairs& pairs, Constraint constraint, Int3 extent) {
    // The divergence solve refines the pressure that the next step starts from. It takes its few iterations
    // even within the tolerance: they save the density solve many more.
    const bool isDensity = constraint == Constraint::density;
    const int most = isDensity ? def_.max_iterations : min(def_.max_iterations, 4);
    JudgeSolve judge{.ledger = pairs.particles.ledger,
                     .clock = clock_.onBackend(),
                     .tolerance = float(def_.density_tolerance),
                     .iteration = -1,
                     .least = isDensity ? 1 : most,
                     .most = isDensity ? most : 0};
    launch(backend(), 1, judge);
    for (judge.iteration = 0; judge.iteration < most; ++judge.iteration) {
        const float momentum = float(judge.iteration) / float(judge.iteration + 3);
        launch(backend(), Packs{extent},
               ProposePressure{pairs, store_.iterates(), store_.spare(), constraint, momentum}, Work::heavy);
        launch(backend(), 1, judge);
        if (!backend().traits().isAsynchronous && pairs.particles.ledger->hasConverged) break;
        launch(backend(), Packs{extent}, ApplyPressure{pairs, store_.spare(), constraint}, Work::heavy);
    }
}

void SphMethod::moveOn(const Quad* unkicked) {
    const auto sources = static_cast<int>(openSources_.size());
    const Surroundings around = bodyWalls_.now();
    launch(backend(), slots(),
           MoveParticles{store_.particles(), unkicked, around, bodyWalls_.remembered(), deviceSources_.data(),
                         sources, domain().facesOf(GF_BOUNDARY_OUTFLOW), acceleration_, speedLimit(),
                         maxSpeed_});
    launch(backend(), std::ssize(bodies().all()), HoldImpacts{bodies().arrays()});
    bodyWalls_.rememberPoses();
    runSources();
    store_.sort(slots());
    if (const Levels& levels = levelFaces_.levels(); levels.faces != 0)
        launch(backend(), 1, FollowSphLevels{store_.particles(), levels, deviceSources_.data(), sources});
}

void SphMethod::fetchResults() {
    store_.ledger().fetch(&hostLedger_);
    for (const auto& face : faces_) face->fetch();
    sources.forEach<Hose>([](gf_source /*id*/, Hose& hose) {
        if (!hose.isDrain) hose.fetch();
    });
}

void SphMethod::checkResults() {
    for (const auto& face : faces_) face->checkDelivery(0);
    sources.forEach<Hose>([](gf_source id, const Hose& hose) {
        if (!hose.isDrain) hose.checkDelivery(id);
    });
    isFull_ = hostLedger_.refused > refusedBefore_;
    if (hostLedger_.refused > 0)
        findings().report({GF_FINDING_DELIVERY, "capacity"},
                          "by t = {:.4g} s the capacity of {} particles was full, and hoses were held back; "
                          "raise capacity, or add a sink",
                          clock_.time(), capacity_);

    const auto isNotable = [&](Slowed slowed) {
        slowed.endStep(hostLedger_.count);
        return slowed.mostShare > notableSlowing;
    };
    const double limit = speedLimit() * domain().cellSize;
    // What was thrown goes on at the limit, where gravity then seems to drive it.
    if (isNotable(hostLedger_.thrown))
        findings().report(
            {GF_FINDING_SPEED, "squeezed"},
            "by t = {:.4g} s, pressure threw part of the liquid so hard that it had to be slowed "
            "to {:.3g} m/s: something squeezes it. Leave it a wider way out, or slow the "
            "obstacle or inflow that presses on it",
            clock_.time(), limit);
    else if (isNotable(hostLedger_.driven))
        findings().report(
            {GF_FINDING_SPEED, "max_speed"},
            "by t = {:.4g} s, gravity or the body force drove the liquid so fast that it had to "
            "be slowed to {:.3g} m/s; raise max_speed (now {:.3g} m/s)",
            clock_.time(), limit, maxSpeed_ * domain().cellSize);
}

} // namespace gf
