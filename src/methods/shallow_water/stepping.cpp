// The creation of a shallow-water grid, and the order of a step.
#include "backends/spaces/packs.hpp"
#include "backends/spaces/tiles.hpp"
#include "kernels/shallow_water/finite_volume.hpp"
#include "kernels/shallow_water/lattice.hpp"
#include "methods/shallow_water/cpu_tiles.hpp"
#include "methods/shallow_water/method.hpp"
#include "solver/settings.hpp"

namespace gf {
namespace {

int componentsOfLayer(const gf_shallow_water_def& def) {
    return def.scheme == GF_SCHEME_LATTICE ? ShallowLattice::components : FiniteVolume::components;
}

} // namespace

MethodPlan planShallowWater(const Backend& backend, const Domain& domain, const SolverSetup& setup) {
    require(domain.grid.dimensions == 2, "shallow water needs a 2D domain; give the size without its z");
    const int arrays =
        2 * componentsOfLayer(setup.shallowWater) + 3 + (setup.shallowWater.flood_maps != 0 ? 2 : 0);
    const Double3 cells = domain.requestedSize / domain.cellSize;
    domain.requireFits(sizeof(float) * arrays * (cells.x + 3 * widestPack) * (cells.y + 5),
                       backend.bytesAvailable());
    return {1, Floaters::rulesFor(domain),
            [](Solver& solver) { return std::make_unique<ShallowWaterMethod>(solver); }};
}

ShallowWaterMethod::ShallowWaterMethod(Solver& solver)
    : Method(solver, {.liquid = this}), Liquid(solver.backend(), square(solver.domain().cellSize)),
      clock_(solver.useClock<AdaptiveClock, AdaptiveStepper>(*this)),
      isLattice_(solver.setup().shallowWater.scheme == GF_SCHEME_LATTICE),
      givenStep_(solver.setup().def.time_step),
      bodyForce_(finite(solver.setup().def.body_force, "body_force")), halo_(backend(), domain().grid),
      boundaries_(backend(), domain()), floaters_(backend(), bodies()), burial_(zeroed<Burial>(backend(), 1)),
      timing_(zeroed<Timing>(backend(), 1)) {
    const gf_shallow_water_def& def = solver.setup().shallowWater;
    forcing_.manning = float(def.manning);
    forcing_.smagorinsky = float(def.smagorinsky);
    forcing_.mirrors = domain().facesOf(GF_BOUNDARY_WALL) | domain().facesOf(GF_BOUNDARY_SLIP);
    forcing_.viscosity = float(solver.setup().def.viscosity);
    maps_.arrivalDepth = float(def.arrival_depth);

    shallow_.grid = domain().grid;
    shallow_.cellSize = float(domain().cellSize);
    shallow_.dryDepth = 1e-6F * min(shallow_.cellSize, 1.0F);
    const float courantNumber = !isLattice_      ? FiniteVolume::courantNumber
                                : givenStep_ > 0 ? ShallowLattice::highestCourantNumber
                                                 : ShallowLattice::courantNumber;
    shallow_.stepsPerSpeed = 1 / (courantNumber * shallow_.cellSize);
    shallow_.components = componentsOfLayer(def);
    ShallowArrays<float>::layOut(shallow_);
    shallow_.layers = layers_.make(shallow_, 2 * shallow_.components);
    shallow_.floor = ground_.make(shallow_, 3);
    shallow_.residue = shallow_.floor + shallow_.arrayStride;
    bed_ = shallow_.residue + shallow_.arrayStride;
    plans_.resize(static_cast<size_t>(product(shallow_.ownTiles().size)));
    tiles_.resize(plans_.size() + 2 * static_cast<size_t>(ShallowHaloExchange::tileMargin(shallow_)));
    tiles_.fillBytes(0);
    shallow_.tiles = tiles_.data() + ShallowHaloExchange::tileMargin(shallow_);
    shallow_.plans = plans_.data();
    shallow_.clock = clock_.onBackend();
    shallow_.timing = timing_.data();
    if (def.flood_maps != 0) {
        maps_.deepest = floodMaps_.make(shallow_, 2);
        maps_.arrival = maps_.deepest + shallow_.arrayStride;
        fields().fillView(viewOfArray(shallow_, maps_.arrival), -1);
    }
    takeGravity(domain().gravity);
    adoptCells(everywhere());
    boundaries_.start(shallow_);
    registerFields();
    registerWrites();
}

void ShallowWaterMethod::describe(gf_solver_info& info) const {
    if (!isLattice_) return;
    info.collision = GF_COLLISION_REGULARIZED;
    info.smagorinsky = forcing_.smagorinsky;
}

StepRange ShallowWaterMethod::stepRange() const {
    // In that time, water on dry ground cannot fall by more than a cell.
    const double natural =
        min(sqrt(domain().cellSize / shallow_.gravity), floaters_.longestStep(shallow_.gravity));
    if (isLattice_ && givenStep_ > 0) return {float(givenStep_), float(givenStep_)};
    const double longest = givenStep_ > 0 ? min(givenStep_, natural) : natural;
    constexpr double absurdSpeed = 1e5; // m/s
    return {float(min(domain().cellSize / absurdSpeed, longest)), float(longest)};
}

void ShallowWaterMethod::prepareSteps(int /*steps*/, double /*seconds*/) {
    if (bodies().all().empty()) return;
    deposits_.make(shallow_);
    floaters_.prepare(clock_.time());
}

void ShallowWaterMethod::beforeStep() {
    boundaries_.beforeStep(shallow_, forcing_);
    halo_.mergeTiles(shallow_);
}

template <class Scheme>
void ShallowWaterMethod::flowInRows(int first, int count) {
    const Tiles tiles{shallow_.grid.planes(first, count), Tile::width, Tile::height};
#if GF_WITH_CUDA
    if (backend().traits().isOnDevice)
        return runOnDevice(backend(), tiles, StepShallowWater<Scheme, float>{shallow_, forcing_, maps_});
#endif
    if (backend().traits().isReference)
        return runOnHost(backend(), tiles, StepShallowWater<Scheme, double>{shallow_, forcing_, maps_},
                         Work::light);
    static const auto stepRow = GF_PICK_ISA(stepTileRow<Scheme>);
    const ShallowStep step(shallow_, forcing_, maps_);
    forEachTileRow(backend(), tiles, [&](int firstRow, int endRow) { stepRow(step, firstRow, endRow); });
}

template <class Scheme>
void ShallowWaterMethod::flow() {
    if (shallow_.grid.isCut()) {
        constexpr int reach = Scheme::reach;
        const auto [first, end] = shallow_.grid.slab;
        halo_.list(shallow_, shallow_.layerAfter(clockOf(backend(), shallow_).steps - 1).first,
                   Scheme::components, reach);
        // Bodies raise the floor, and beyond an open face it falls once there is no lake.
        if (isGroundNew_ || deposits_.first() != nullptr || domain().facesOf(GF_BOUNDARY_OUTFLOW) != 0)
            halo_.list(shallow_, shallow_.floor, 1, reach);
        if (isGroundNew_ && forcing_.roughness != nullptr) halo_.list(shallow_, forcing_.roughness, 1, 1);
        isGroundNew_ = false;
        halo_.start();
        flowInRows<Scheme>(first + reach, end - first - 2 * reach);
        halo_.finish();
        flowInRows<Scheme>(first, reach);
        flowInRows<Scheme>(end - reach, reach);
    } else {
        flowInRows<Scheme>(0, shallow_.grid.size.y);
    }
    for (int face = 0; face < shallowFaceCount; ++face)
        if (boundaries_.faces().sides[face].isPassable())
            launch(backend(), ShallowFaces::ownCells(shallow_.grid, face),
                   AccountForFace<Scheme>{shallow_, forcing_, boundaries_.faces(), face}, Work::heavy);
}

void ShallowWaterMethod::takeStep() {
    launch(backend(), shallow_.ownTiles(), PlanTiles{shallow_, forcing_.rain > 0});
    // Only a device's clock is out of the host's sight.
    if (isLattice_ && (backend().traits().isOnDevice || shallow_.clock->step < shallow_.wholeStep()))
        launch(backend(), Packs{everywhere().size}, RewindLattice{shallow_});
    boundaries_.fillGhosts(shallow_, forcing_, foam_);
    if (isLattice_)
        flow<ShallowLattice>();
    else
        flow<FiniteVolume>();
    if (foam_.layers != nullptr) launch(backend(), Packs{shallow_.grid.size}, CarryFoam{shallow_, foam_});
    if (spray_ != nullptr) spray_->step();
    if (!bodies().all().empty()) floaters_.step({shallow_, bed_}, deposits(), domain().gravity);
    if (deposits_.first() != nullptr) applyDeposits(false);
    sources.forEachOpen<Tap>([](const Tap& tap) { tap.step(); });
}

void ShallowWaterMethod::applyDeposits(bool isBetweenSteps) {
    launch(backend(), Tiles{everywhere(), Tile::width, Tile::height},
           ApplyDeposits{shallow_, deposits_.first(), bed_, foam_, isBetweenSteps});
}

std::string ShallowWaterMethod::remedy() const {
    if (isLattice_ && givenStep_ > 0)
        return gf::format("the water became too deep or fast for the lattice scheme at time_step = {:.3g} s. "
                          "Shorten it, or leave it to the solver",
                          givenStep_);
    return isLattice_ ? "raise smagorinsky, or use the scheme finite_volume"
                      : "look for an absurd level, discharge or rate";
}

std::unique_ptr<Coupler> ShallowWaterMethod::createCoupler(const gf_coupler_def& def) {
    team().requireAlone("spray");
    require(spray_ == nullptr, "the solver has a coupler for its spray already");
    checkSettings(def);
    auto spray = std::make_unique<SprayCoupler>(*this, def);
    deposits_.make(shallow_);
    foam_ = {foamLayers_.make(shallow_, 2), float(def.foam_lifetime)};
    spray_ = spray.get();
    return spray;
}

void ShallowWaterMethod::forgetSpray() { escaped_ += std::exchange(spray_, nullptr)->escaped(); }

} // namespace gf
