#include "solver/solver.hpp"

#include "solver/liquid_level.hpp"
#include "solver/method.hpp"
#include "solver/settings.hpp"
#include "solver/state/archive.hpp"
#include "solver/tracer_coupler.hpp"

namespace gf {

namespace {

/// Gravity in a depth-averaged method keeps its z unless it is given one. In the others it lies in the
/// domain.
Double3 checkedGravity(Double3 gravity, const Domain& domain, const Capabilities& can, double usualZ) {
    if (can.isDepthAveraged) return {gravity.x, gravity.y, gravity.z == 0 ? usualZ : gravity.z};
    require(gravity == domain.inPlane(gravity), "gravity has a z component, but the domain is 2D");
    return gravity;
}

/// A liquid's surface sets the level of its pressure.
Domain asSimulated(Domain domain, int32_t defaultsVersion) {
    if (!domain.hasFreeSurface && defaultsVersion >= 2) domain.separateReferencePressure();
    return domain;
}

} // namespace

std::unique_ptr<Solver> Solver::create(const Domain& domain, SolverSetup setup) {
    if (oneOf(setup.def.defaults_version, GF_DEFAULTS_VERSION, "defaults_version") == 0)
        setup.def.defaults_version = GF_DEFAULTS_VERSION;
    constexpr double standardGravity = 9.81;
    const gf_solver_def& def = setup.def;
    const auto lastMethod = static_cast<int32_t>(methodTable().size()) - 1;
    const MethodEntry& entry = methodTable()[static_cast<size_t>(oneOf(def.method, lastMethod, "method"))];
    const Capabilities& can = entry.capabilities;
    oneOf(def.precision, GF_PRECISION_FP16, "precision");
    checkSettings(def);
    entry.settings.forEach(setup, [](const auto& own) { checkSettings(own); });
    const Double3 force = finite(def.body_force, "body_force");
    require(force == domain.inPlane(force), "body_force has a z component, but the domain is 2D");

    Domain share = domain;
    share.hasFreeSurface = can.hasFreeSurface;
    share.gravity = checkedGravity(domain.gravity, domain, can, -standardGravity);
    require(can.isDepthAveraged || domain.facesOf(GF_BOUNDARY_DISCHARGE) == 0,
            "only shallow water has faces of the type discharge");
    require(can.hasFreeSurface || domain.facesOf(GF_BOUNDARY_LEVEL) == 0,
            "only a liquid with a surface has faces of the type level");

    const Team team(setup.team);
    if (!can.runsOnRanks) team.requireAlone(gf::format("the method {}", entry.name).c_str());
    if (def.backend == GF_BACKEND_REFERENCE) team.requireAlone("the reference back end");
    share.grid = team.cut(domain.grid, team.rank());

    std::unique_ptr<Solver> solver;
    team.together([&] {
        const std::shared_ptr<Backend> backend =
            Backend::create(def.backend, def.device, def.threads, setup.hooks, team);
        const Backend::Scope scope(*backend);
        const Domain simulated = asSimulated(share, def.defaults_version);
        solver = std::make_unique<Solver>(backend, share, simulated, setup,
                                          entry.plan(*backend, simulated, setup));
    });
    const bool isOnDevice = solver->backend().traits().isOnDevice;
    if (team.any(isOnDevice) && team.any(!isOnDevice))
        throw Error(GF_ERROR_NO_DEVICE,
                    "some ranks have a CUDA device and others none; name one back end for all");

    solver->log().info("back end: " + solver->backend().describe());
    const Double3 size = domain.inPlane(domain.size());
    if (length(size - domain.requestedSize) > 1e-3 * domain.cellSize)
        solver->log().warn(gf::format("the size is not a whole number of cells, and became {} m",
                                      describePoint(size, domain.grid.dimensions)));
    return solver;
}

Solver::Solver(std::shared_ptr<Backend> backend, const Domain& given, const Domain& domain,
               const SolverSetup& setup, const MethodPlan& plan)
    : backend_(std::move(backend)), given_(given),
      domain_(domain), units_{domain.cellSize, plan.unitOfTime, setup.def.density,
                              plan.bodies.haveHeights ? 3 : domain.grid.dimensions},
      log_(setup.hooks), findings_(log_, [this] { return time(); }), setup_(setup),
      viscosity_(setup.def.viscosity), bodies_(*backend_, domain_, units_, findings_, plan.bodies),
      fields_(*this), audit_(*this) {
    method_ = plan.create(*this);
    if (capabilities().hasFreeSurface && !capabilities().isDepthAveraged) exposeLiquidLevel(*this);
    backend_->finish();
}

Solver::~Solver() = default;

void Solver::advance(double seconds) {
    nonNegative(seconds, "seconds");
    audit_.beforeAdvance();
    clock_->advance(seconds);
    audit_.afterAdvance();
}

void Solver::step(int64_t steps) {
    require(steps >= 0 && double(steps) < 1e15, "the number of steps must be from 0 to 1e15, not {}", steps);
    audit_.beforeAdvance();
    clock_->step(steps);
    audit_.afterAdvance();
}

double Solver::time() const {
    gf_solver_info info{};
    if (clock_) clock_->describe(info);
    return info.time;
}

gf_solver_info Solver::info() const {
    gf_solver_info info{};
    info.method = setup_.def.method;
    info.backend = backend_->kind();
    info.precision = capabilities().hasPopulations ? setup_.def.precision : GF_PRECISION_FP32;
    info.collision = GF_COLLISION_NONE;
    info.threads = backend_->threads();
    info.cells = static_cast<uint64_t>(domain_.grid.cellCount());
    info.bytes = backend_->bytesHeld();
    info.device = device();
    info.density = units_.density;
    info.viscosity = viscosity_;
    info.gravity = toC(domain_.gravity);
    info.defaults_version = setup_.def.defaults_version;
    for (const auto& coupler : couplers_) info.particles += coupler->count();
    clock_->describe(info);
    method_->describe(info);
    return info;
}

uint64_t Solver::stateHash() {
    const uint64_t flow = method_->hash(); // first, as it may synchronize
    return scramble(flow + bodies_.hash());
}

void Solver::setGravity(Double3 gravity) {
    require(length(gravity) < 1e15, "gravity is absurdly strong");
    gravity = checkedGravity(gravity, domain_, capabilities(), domain_.gravity.z);
    method_->setGravity(gravity);
    domain_.gravity = gravity;
    audit_.expectChange();
}

void Solver::setViscosity(double viscosity) {
    require(nonNegative(viscosity, "viscosity") < 1e15, "the viscosity is absurdly high");
    method_->setViscosity(viscosity);
    viscosity_ = viscosity;
    audit_.expectChange();
}

void Solver::synchronize() {
    bodies_.takeAppeared(
        [&](const BodyFrame& frame, int body, CellBox reach) { method_->imprint(frame, body, reach); });
    method_->synchronize();
}

void Solver::transfer(Archive& archive) {
    if (archive.isLoading()) {
        isTorn_ = true;
    } else {
        requireWhole();
        if (hasDiverged())
            throw Error(GF_ERROR_DIVERGED, "the state is not worth keeping, because " + divergence_);
        synchronize();
        method_->prepareToSave(archive);
    }
    // Setting these may change more, which the rest then overwrites.
    if (const Double3 gravity = archive.exchange(domain_.gravity); !(gravity == domain_.gravity))
        setGravity(gravity);
    if (const double viscosity = archive.exchange(viscosity_); viscosity != viscosity_)
        setViscosity(viscosity);
    bodies_.transfer(archive);
    forgetDivergence();
    clock_->transfer(archive);
    method_->transfer(archive);
    for (const auto& coupler : couplers_) coupler->transfer(archive);
    audit_.transfer(archive);
    backend_->finish();
    isTorn_ = false;
}

void Solver::adoptDefaults(int32_t version, double unitOfTime) {
    if (version == setup_.def.defaults_version && method_) return;
    setup_.def.defaults_version = version;
    const Domain domain = asSimulated(given_, version);
    // No version has changed the rules of a liquid, whose couplers hold on to the method.
    if (domain.hasFreeSurface) return;
    if (method_ && unitOfTime == units_.time && domain.referencePressure == domain_.referencePressure) return;

    isTorn_ = true;
    if (method_ && method_->emitterIds() != nullptr) emitterIds_ = *method_->emitterIds();
    method_.reset(); // first, as there may not be room for two
    clock_.reset();
    fields_.reset();
    domain_ = domain;
    viscosity_ = setup_.def.viscosity;
    const MethodPlan plan = entry().plan(*backend_, domain_, setup_);
    units_.time = plan.unitOfTime;
    method_ = plan.create(*this);
    if (emitterIds_) *method_->emitterIds() = *emitterIds_;
}

void Solver::requireWhole() const {
    require(!isTorn_, "the solver holds only part of a state, because loading or restoring failed; try that "
                      "again, or destroy it");
}

void Solver::diverge(std::string message) {
    divergence_ = std::move(message);
    throw Error(GF_ERROR_DIVERGED, divergence_);
}

void Solver::requireSound() const {
    if (hasDiverged()) throw Error(GF_ERROR_DIVERGED, divergence_);
}

std::shared_ptr<Coupler> Solver::addCoupler(const gf_coupler_def& def,
                                            const std::shared_ptr<Solver>& partner) {
    const std::shared_ptr<Coupler> coupler =
        oneOf(def.coupling, GF_COUPLING_EXTERNAL, "coupling") == GF_COUPLING_TRACERS
            ? std::make_unique<TracerCoupler>(*this, def)
            : method_->createCoupler(def);
    try {
        if (partner) coupler->join(partner);
        return couplers_.emplace_back(coupler);
    } catch (...) {
        coupler->release();
        throw;
    }
}

void Solver::removeCoupler(const std::shared_ptr<Coupler>& coupler) {
    std::erase(couplers_, coupler);
    coupler->release();
}

void Solver::requireRoom(double bytes, const std::string& what) const {
    const double available = min(backend_->bytesAvailable(), 1e13);
    if (bytes > available)
        throw Error(GF_ERROR_OUT_OF_MEMORY, gf::format("{} needs {}, but {} are free", what,
                                                       describeBytes(bytes), describeBytes(available)));
}

} // namespace gf
