// The creation of a free surface, and the order of its passes.
#include "kernels/free_surface/curvature.hpp"
#include "methods/free_surface/method.hpp"

#include <algorithm>

namespace gf {

MethodPlan planFreeSurface(const Backend& backend, const Domain& domain, const SolverSetup& setup) {
    // Types, notes and masses; the Laplace pressure; and four floats while a field is being written.
    Block::requireRoom(backend, domain, setup.def.precision, 11 + 4 + 16);
    const FreeSurfaceSettings settings = FreeSurfaceSettings::from(domain, setup);
    return {settings.lbm.timeStep, {}, [=](Solver& solver) {
                return std::make_unique<FreeSurfaceMethod>(solver, settings);
            }};
}

FreeSurfaceMethod::FreeSurfaceMethod(Solver& solver, const FreeSurfaceSettings& settings)
    : Method(solver, {.liquid = this}), Liquid(solver.backend(), 1),
      clock_(solver.useClock<FixedClock, FixedStepper>(*this)), settings_(settings),
      bodyForce_(finite(solver.setup().def.body_force, "body_force")),
      block_(backend(), domain(), solver.setup(), settings.lbm),
      ghostPlanes_(settings.tension > 0 ? FindCapillaryPressure::reach : 1),
      layout_(CellLayout::of(domain().grid, ghostPlanes_)),
      types_(zeroed<uint8_t>(backend(), heldCount() + Cells::overread)),
      nextTypes_(zeroed<uint8_t>(backend(), types_.size())),
      notes_(zeroed<uint8_t>(backend(), types_.size())),
      masses_(zeroed<InterfaceMass>(backend(), heldCount())),
      nextMasses_(zeroed<InterfaceMass>(backend(), heldCount())),
      capillaryPressures_(backend(), settings.tension > 0 ? heldCount() : 0),
      ledger_(zeroed<Ledger>(backend(), 1)), inflowAreas_(zeroed<InflowArea>(backend(), faceCount)),
      levelFaces_(backend(), domain(), units(), domain().gravity + bodyForce_),
      state_{{domain().grid, layout_, types_.data(), nextTypes_.data(), notes_.data(), masses_.data(),
              nextMasses_.data()},
             ledger_.data(),
             settings.open,
             capillaryPressures_.data(),
             inflowAreas_.data()},
      passes_(block_, state_), halo_(backend(), state_.cells), rowSums_(backend()), census_(backend(), 1) {
    static_assert(FindCapillaryPressure::reach <= Team::leastPlanes);
    registerFields();
    block_.clear();
    const Buffer<float> none = zeroed<float>(backend(), heldCount());
    passes_.lay({none.data(), none.data()}, {}, true);
    backend().copy(nextTypes_.data(), types_.data(), types_.size());
    backend().finish();
    if (const gf_collision asked = solver.setup().lbm.collision;
        asked != GF_COLLISION_AUTO && asked != GF_COLLISION_REGULARIZED)
        log().warn("a free surface always uses the regularized collision");
}

void FreeSurfaceMethod::describe(gf_solver_info& info) const { block_.settings().describe(info, units()); }

void FreeSurfaceMethod::synchronize() {
    const BodyFrame frame = bodies().current();
    if (editsStamped_ == bodies().edits()) return;
    stamp(frame);
    // Before the first step a body takes the liquid's place, whichever of the two came first.
    if (clock_.steps() == 0) ledger_.fillBytes(0);
}

void FreeSurfaceMethod::stamp(const BodyFrame& frame) {
    if (block_.curvedWalls().prepare(bodies())) {
        const WallLinks walls = block_.curvedWalls().links(frame);
        launch(backend(), walls.capacity,
               PinThinWalls{state_.cells, frame, block_.curvedWalls().directions(), walls});
    }
    halo_.refresh(state_.cells.types, state_.cells.masses);
    halo_.clearPlans();
    launch(backend(), state_.sparse(domain().grid.own()),
           StampSolids{state_.cells, frame, block_.curvedWalls().directions(), state_.open.feeding});
    halo_.convert(passes_);
    measureInflows(frame);
    editsStamped_ = bodies().edits();
}

void FreeSurfaceMethod::takeSteps(int64_t first, int steps, const BodyFrame& frames, Watchdog watchdog) {
    const bool holdsLiquid =
        std::ranges::any_of(bodies().all(), [](const Body& body) { return !isTight(body.collider); });
    for (int step = 0; step < steps; ++step, ++watchdog.step) {
        const BodyFrame frame = frames.after(step);
        if (frames.moves || editsStamped_ != bodies().edits()) stamp(frame);
        runSources(first + step);
        passes_.meetLevels(levelFaces_.levels());
        moveLiquid(block_.boundaries().faces(first + step), frame, watchdog);
        if (holdsLiquid) passes_.hold(frame);
        halo_.convert(passes_);
        balance();
        if (const Levels& levels = levelFaces_.levels(); levels.faces != 0)
            launch(backend(), 1, FollowLevels{levels, state_.ledger});
    }
    written_ = {};
}

void FreeSurfaceMethod::runSources(int64_t step) {
    std::optional<Passages> ways;
    sources.forEach<Tap>([&](gf_source /*id*/, Tap& tap) {
        if (!tap.isOpen) return;
        if (!ways) {
            ways = passages();
            // A jet looks for solids behind its cells.
            if (!bodies().all().empty()) halo_.refresh(state_.cells.types);
        }
        // No surface has been counted before the first step.
        const bool isSealed = step > 0 && !(tap.isDrain ? ways->in : ways->out);
        tap.run(passes_, state_.cells, isSealed, restingDensity());
    });
}

void FreeSurfaceMethod::moveLiquid(const Faces& faces, const BodyFrame& frame, Watchdog watchdog) {
    const auto exchange = [&](CellBox planes) {
        if (settings_.tension > 0)
            launch(backend(), state_.sparse(planes),
                   FindCapillaryPressure{state_.cells, settings_.tension, settings_.wallSlope,
                                         state_.capillaryPressures});
        passes_.exchange(planes, faces, levelFaces_.levels(), frame);
    };
    halo_.clearPlans();
    halo_.startStep(block_, ghostPlanes_);
    exchange(halo_.interior(ghostPlanes_));
    passes_.collide(halo_.interior(ghostPlanes_ + 1), watchdog);
    halo_.finishStep();
    for (const CellBox& border : halo_.borders(ghostPlanes_)) exchange(border);
    for (const CellBox& border : halo_.borders(ghostPlanes_ + 1)) passes_.collide(border, watchdog);
    block_.stream();
    std::swap(state_.cells.masses, state_.cells.nextMasses);
}

Ledger FreeSurfaceMethod::pooled(Ledger ledger) const {
    auto sums = std::bit_cast<std::array<int64_t, Tally::count>>(ledger.total);
    team().add(std::span<int64_t>(sums));
    ledger.total = std::bit_cast<Tally>(sums);
    return ledger;
}

void FreeSurfaceMethod::balance() {
    if (team().isAlone()) return launch(backend(), 1, Balance{state_.ledger});
    const Ledger own = ledger_.download()[0];
    Ledger ledger = pooled(own);
    Balance{&ledger}(0);
    ledger.total = own.total;
    ledger.total.endStep();
    ledger_.assign({&ledger, 1});
}

} // namespace gf
