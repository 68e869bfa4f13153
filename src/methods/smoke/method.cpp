#include "methods/smoke/method.hpp"

#include "kernels/smoke/confinement.hpp"
#include "kernels/smoke/loads.hpp"
#include "solver/scales.hpp"
#include "solver/settings.hpp"
#include "solver/state/archive.hpp"

namespace gf::staggered {
namespace {

/// Per step. Confinement is explicit, and any more would feed on itself faster than advection can damp it.
constexpr double strongestConfinement = 0.25;

/// The share of max_speed at which fluid must pass through a solid to be worth a warning.
constexpr double notableSeepage = 0.02;

} // namespace

SmokeMethod::SmokeMethod(Solver& solver, SmokeTimeStep step)
    : Method(solver, {.carrier = this}), clock_(solver.useClock<FixedClock, FixedStepper>(*this)),
      step_(step), viscosity_(min(solver.setup().def.viscosity / units().viscosity(), mostDiffusion)),
      force_((drivingForce(domain(), solver.setup().def) / units().acceleration()).as<float>()),
      flow_(backend(), domain(), units()), scalars_(solver),
      carried_(backend(), flow_.layout(), domain().grid.dimensions), eddies_(backend(), flow_.layout(), 0),
      seepage_(zeroed<uint32_t>(backend(), 1)) {
    configure(solver.setup().smoke);
    if (solver.setup().def.precision != GF_PRECISION_FP32)
        log().warn("precision is ignored: the smoke method holds its fields in FP32");
    if (viscosity_ == mostDiffusion)
        log().warn(gf::format(
            "the viscosity is lowered to the {:.3g} m²/s that this time step allows; lower time_step",
            mostDiffusion * units().viscosity()));
}

void SmokeMethod::configure(const gf_smoke_def& def) {
    checkSettings(def);
    if (def.vorticity_confinement > 0 && eddies_.count() == 0) eddies_ = Arrays(backend(), flow_.layout(), 4);
    def_ = def;
    // In the order of gf_advection.
    constexpr std::array transports{Transport::macCormack, Transport::semiLagrangian, Transport::remap};
    scalars_.setTransport(transports.at(static_cast<size_t>(def.advection)));
}

void SmokeMethod::setGravity(Double3 gravity) {
    force_ = (drivingForceUnder(solver(), gravity, fastestSmoke) / units().acceleration()).as<float>();
}

void SmokeMethod::setViscosity(double viscosity) {
    requireViscosity(viscosity, max(mostDiffusion * units().viscosity(), solver().setup().def.viscosity));
    viscosity_ = min(viscosity / units().viscosity(), mostDiffusion);
    scalars_.setViscosity(viscosity);
}

void SmokeMethod::describe(gf_solver_info& info) const { info.max_speed = step_.maxSpeed; }

gf_smoke_info SmokeMethod::smokeInfo() {
    solver().synchronize();
    const Progress progress = flow_.measure();
    const auto perSecond = [&](double squares) {
        return sqrt(squares / double(domain().grid.cellCount())) / units().time;
    };
    return {sizeof(gf_smoke_info), progress.cycles, perSecond(progress.unaided),
            perSecond(progress.residual)};
}

uint64_t SmokeMethod::hash() {
    solver().synchronize();
    auto sum = zeroed<uint64_t>(backend(), 1);
    for (int axis = 0; axis < domain().grid.dimensions; ++axis)
        addHash(backend(), flow_.layout(), flow_.velocity()[axis], axis, sum.data());
    addHash(backend(), flow_.layout(), flow_.pressure(), 3, sum.data());
    scalars_.hash(sum.data());
    return sum.download()[0];
}

void SmokeMethod::synchronize() {
    if (!isJolted_) return;
    const BodyFrame frame = bodies().current();
    flow_.meet(clock_.steps(), frame, bodies().edits());
    flow_.drive(flow_.velocity(), {.usesPressure = false}, effort());
    isJolted_ = false;
}

void SmokeMethod::imprint(const BodyFrame& /*frame*/, int body, CellBox /*reach*/) {
    isJolted_ = true;
    const Body& appeared = bodies().all()[static_cast<size_t>(body)];
    if (appeared.collider.isCurved && !std::exchange(wasCurvedWallReported_, true))
        log().warn(gf::format(
            "the curved wall of {} is ignored: the smoke method meets obstacles by the cells that they "
            "cover, so parts thinner than a cell leak",
            appeared.label));
}

void SmokeMethod::findConfinement() {
    const Layout& layout = flow_.layout();
    const auto strength = float(min(def_.vorticity_confinement * units().time, strongestConfinement));
    launch(backend(), Packs{layout.grid.size},
           FindVorticity{layout, flow_.velocity(), eddies_.components(), eddies_[3]});
    fillGhosts(backend(), layout, eddies_[3]);
    launch(backend(), Packs{layout.grid.size},
           ConfineVorticity{layout, eddies_.components(), eddies_[3], strength});
    for (int axis = 0; axis < layout.grid.dimensions; ++axis) wrapGhosts(backend(), layout, eddies_[axis]);
}

void SmokeMethod::takeStep(const BodyFrame& frame, Watchdog watchdog) {
    // Conservative transport needs a velocity that is free of divergence and suits the bodies where they now
    // are, so it comes last. Splats and moves have spoilt the velocity that the step begins with.
    if (!scalars_.conserves()) scalars_.step(flow_, frame);
    const Transport transport =
        def_.advection == GF_ADVECTION_SEMI_LAGRANGIAN ? Transport::semiLagrangian : Transport::macCormack;
    for (int axis = 0; axis < carried_.count(); ++axis)
        flow_.carry(transport, axis, flow_.velocity()[axis], carried_[axis], flow_.rulesFor(axis));
    wakes_.leave(flow_.layout(), frame, carried_.components());

    const bool confines = def_.vorticity_confinement > 0;
    if (confines) findConfinement();
    flow_.drive(carried_.components(),
                {.forces = {force_, scalars_.buoyancy(), confines ? eddies_.components() : Components{}},
                 .viscosity = viscosity_,
                 .alarm = {seepage_.data(), float(notableSeepage * step_.maxSpeed / units().velocity())},
                 .watchdog = watchdog},
                effort());
    meterFaces(frame);
    if (scalars_.conserves()) scalars_.step(flow_, frame);

    if (frame.count == 0) return;
    for (int axis = 0; axis < carried_.count(); ++axis) wrapGhosts(backend(), flow_.layout(), carried_[axis]);
    launch(backend(), Packs{domain().grid.size},
           PushBodies{flow_.apertures(), flow_.cover(), frame, carried_.components(), flow_.velocity(),
                      flow_.pressure(), float(viscosity_)},
           Work::heavy);
}

void SmokeMethod::takeSteps(int64_t first, int steps, const BodyFrame& frames, Watchdog watchdog) {
    isSound_ = false;
    for (int step = 0; step < steps; ++step, ++watchdog.step) {
        flow_.meet(first + step, frames.after(step), bodies().edits());
        takeStep(frames.after(step), watchdog);
    }
}

void SmokeMethod::fetchResults() {
    seepage_.fetch(&seeps_);
    wakes_.fetchResults();
    scalars_.remapper().fetchResults();
}

void SmokeMethod::checkResults() {
    isSound_ = true;
    if (seeps_ != 0)
        findings().report(
            {GF_FINDING_DELIVERY, "seepage"},
            "fluid is being forced through an obstacle, so the pressure and the loads mean little: an "
            "inflow or a moving obstacle presses on a region that is sealed off. Leave it a way out");
    wakes_.checkResults();
    scalars_.remapper().checkResults();
}

std::string SmokeMethod::remedy() const {
    return "no time step is too long for this method, so look for a force, a source or a free body that is "
           "far too strong or light";
}

void SmokeMethod::push(const Blob& blob, Float3 impulse) {
    solver().synchronize();
    launch(backend(), blob.reach.size, PushBlob{flow_.layout(), flow_.velocity(), blob, impulse});
    flow_.refreshGhosts();
}

void SmokeMethod::transfer(Archive& archive) {
    gf_smoke_def def = def_;
    transferSettings(archive, def);
    configure(def);
    flow_.transfer(archive);
    scalars_.transfer(archive);
    if (archive.version() >= 2)
        archive.array(backend(), metered_.data(), metered_.size());
    else
        metered_.fillBytes(0);
    isJolted_ = false;
    isSound_ = true;
}

} // namespace gf::staggered

namespace gf {

MethodPlan planSmoke(const Backend& backend, const Domain& domain, const SolverSetup& setup) {
    using namespace staggered;
    constexpr double ownBytesPerCell = 3 * sizeof(float);
    requireRoomFor(domain, StaggeredFlow::bytesPerCell(backend) + ownBytesPerCell, backend.bytesAvailable());
    const SmokeTimeStep step = SmokeTimeStep::from(domain, setup.def);

    // The pressure answers a body's acceleration a step late, with that of its added mass. The body needs
    // more inertia than that, or it would be thrown back harder than it came.
    constexpr double leastInertia = 4;
    return {step.timeStep, {.speedLimit = fastestSmoke, .leastInertia = leastInertia}, [=](Solver& solver) {
                return std::make_unique<SmokeMethod>(solver, step);
            }};
}

} // namespace gf
