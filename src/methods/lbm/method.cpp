// The single-phase lattice Boltzmann method.
#include "solver/method.hpp"
#include "core/inflows.hpp"
#include "methods/lbm/compression.hpp"
#include "methods/lbm/cpu_rows.hpp"
#include "methods/lbm/lattice_scalars.hpp"
#include "methods/lbm/sweep.hpp"
#include "methods/lbm/wall_pressure.hpp"
#include "solver/fixed_clock.hpp"
#include "solver/scales.hpp"

#include <algorithm>

namespace gf {
namespace {

class LbmMethod final : public Method, FixedStepper, staggered::ScalarCarrier, StressHolder {
public:
    LbmMethod(Solver& solver, const LbmSettings& settings)
        : Method(solver, {.carrier = this, .stress = this}),
          clock_(solver.useClock<FixedClock, FixedStepper>(*this)),
          block_(backend(), domain(), solver.setup(), settings),
          sweep_(block_, solver.setup().lbm.blocking_depth), carried_(solver, block_), unchanged_(backend()) {
        writeFlow({nullptr, domain().grid.own()});
        restart(Field::velocity);
        fitPressureAtWalls(solver);
        if (trappedInflow(domain()))
            findings().report({GF_FINDING_DELIVERY, "trapped inflow"},
                              "the domain has an inflow but no outflow, so its pressure will grow without "
                              "bound; make a face an outflow");
        foreseeCompression(solver);
    }

    void describe(gf_solver_info& info) const override { block_.settings().describe(info, units()); }

    /// The density rises by three times the pressure. What is conserved includes the momentum that solid
    /// cells hold to act as walls.
    [[nodiscard]] gf_totals totals() override {
        return fields().flowTotals(3, [this](const FlowBox& flow) { readPopulations(flow); });
    }

    [[nodiscard]] FaceFlows faceFlows() override {
        FaceFlows flows;
        for (const double gain : block_.boundaries().gains())
            (gain > 0 ? flows.inflow : flows.outflow) += units().mass() * abs(gain);
        return flows;
    }

    void audit() override {
        if (!trappedInflow(domain())) measureCompression(solver());
    }

    [[nodiscard]] uint64_t hash() override {
        solver().synchronize();
        auto sum = zeroed<uint64_t>(backend(), 1);
        const CellBox own = block_.grid().own();
        block_.withStore([&]<class Store>(const Store& store) {
            launch(backend(), CellBox{own.first, {1, own.size.y, own.size.z}},
                   HashRows<Store>{store, sum.data()}, Work::heavy);
        });
        scalars().hash(sum.data());
        return team().sum(sum.download()[0]);
    }

    void sampleFlow(const Float3* points, int64_t count, Flow* flows) override {
        block_.withStore([&]<class Store>(const Store& store) {
            launch(backend(), count, SampleFlow<Store>{store, block_.force(), solidCells(), points, flows},
                   count > 256 ? Work::heavy : Work::light);
        });
        carried_.centreInTime(points, {}, count, flows);
    }

    [[nodiscard]] staggered::Scalars& scalars() override { return carried_.scalars(); }
    [[nodiscard]] Ids* emitterIds() override { return &scalars().emitterIds(); }
    [[nodiscard]] float strongestPush() const override { return wallSpeedLimit; }
    void push(const staggered::Blob& blob, Float3 impulse) override {
        team().requireAlone("a splat");
        carried_.push(blob, impulse);
    }

private:
    void setGravity(Double3 gravity) override {
        constexpr double strongest = 0.1; // in a step, it would bring fluid from rest to max_speed
        block_.setAcceleration(drivingForceUnder(solver(), gravity, strongest));
    }

    void setViscosity(double viscosity) override {
        block_.setViscosity(viscosity);
        scalars().setViscosity(viscosity);
    }

    void transfer(Archive& archive) override {
        block_.transferWithOutflows(archive, clock_.steps());
        carried_.transfer(archive);
        isHaloStale_ = true;
    }

    template <class Store>
    void readFlowOf(const Store& store, const FlowBox& flow) {
        const Grid& grid = store.grid;
        if constexpr (!isHostOnly<Store>) {
            static const auto read = GF_PICK_ISA(readRow<Store>);
            if (backend().traits().isVectorised && flow.box.first.x == 0 && flow.box.size.x == grid.size.x)
                return shareRows(backend(), flow.box.size, [&](int64_t row, int64_t end) {
                    for (; row < end; ++row) {
                        const Int3 start = flow.box.first + cellOfIndex(row * grid.size.x, flow.box.size);
                        read(store, block_.force(), grid.inside(start), &flow.at(start));
                    }
                });
        }
        launch(backend(), flow.box.size, ReadFlow<Store>{store, block_.force(), flow});
    }

    void readPopulations(const FlowBox& flow) {
        block_.withStore([&]<class Store>(const Store& store) { readFlowOf(store, flow); });
        carried_.centreInTime(nullptr, flow.box, product(flow.box.size), flow.values);
    }

    void readFlow(const FlowBox& flow) override {
        readPopulations(flow);
        if (!bodies().all().empty()) launch(backend(), flow.box.size, ShowSolids{solidCells(), flow});
    }

    [[nodiscard]] SolidCells solidCells() const {
        return {bodies().current(), block_.settings().solidWeight};
    }

    void changeFlow(const FlowBox& flow) override {
        unchanged_.resize(static_cast<size_t>(product(flow.box.size)));
        const FlowBox from{unchanged_.data(), flow.box};
        readFlow(from);
        block_.withStore([&]<class Store>(const Store& store) {
            launch(backend(), flow.box.size, ChangeFlow<Store>{store, from, flow});
        });
    }

    void addStress(const FlowBox& around, CellBox box, float sign) override {
        const float perStrain = sign * float(1 - block_.settings().relaxationTime) / 3;
        block_.withStore([&]<class Store>(const Store& store) {
            launch(backend(), box.size, AddStress<Store>{store, around, box, perStrain});
        });
    }

    void writeFlow(const FlowBox& flow) override {
        block_.withStore([&]<class Store>(const Store& store) {
            launch(backend(), flow.box.size, WriteFlow<Store>{store, block_.force(), flow});
        });
    }

    void imprint(const BodyFrame& frame, int body, CellBox reach) override {
        block_.withStore([&]<class Store>(const Store& store) {
            launch(backend(), reach.size, Imprint<Store>{store, frame, body, reach.first});
        });
        isHaloStale_ = true;
    }

    void fetchResults() override { block_.curvedWalls().fetch(); }
    void checkResults() override { block_.curvedWalls().check(); }

    /// As if the step before the next had just ended.
    void serveOutflows(Emission emission) {
        const Boundaries& boundaries = block_.boundaries();
        sweep_.serveOutflows(boundaries.faces(clock_.steps()), boundaries.outflows(clock_.steps()).next(),
                             block_.grid().own(), emission);
    }

    void restart(Field /*written*/) override {
        serveOutflows(Emission::restart);
        carried_.restart();
        isHaloStale_ = true;
    }

    /// Whether a body touches a sliding wall, or might as it moves. See WallEdges.
    [[nodiscard]] bool mayMeetSlidingWall() const {
        unsigned sliding = 0;
        for (unsigned walls = domain().facesOf(GF_BOUNDARY_WALL); walls != 0; walls &= walls - 1)
            if (speedOfFace(domain().faces[static_cast<size_t>(lowestSetBit(walls))]) > 0)
                sliding |= 1U << lowestSetBit(walls);
        return sliding != 0 && std::ranges::any_of(bodies().all(), [&](const Body& body) {
                   return body.moves() || body.isKinematic() || (body.facesMet(domain().grid) & sliding) != 0;
               });
    }

    void takeSteps(int64_t first, int steps, const BodyFrame& frames, Watchdog watchdog) override {
        if (std::exchange(isHaloStale_, false)) {
            serveOutflows(Emission::none);
            block_.startExchange(block_.boundaries().outflows(first).next());
            block_.finishExchange();
        }
        const bool hasCurvedWalls = block_.curvedWalls().prepare(bodies());
        const WallEdges edges = mayMeetSlidingWall() ? WallEdges::sliding : WallEdges::resting;
        contexts_.clear();
        for (int step = 0; step < steps; ++step, ++watchdog.step)
            contexts_.push_back({block_.settings().collision, block_.boundaries().faces(first + step, edges),
                                 block_.boundaries().outflows(first + step), frames.after(step),
                                 block_.settings().solidWeight, watchdog});
        // Without an outflow, what a solid displaced would have nowhere to go.
        if (domain().facesOf(GF_BOUNDARY_OUTFLOW) != 0 && frames.moves)
            for (StepContext& context : contexts_)
                context.faces.passable = domain().grid.closedFaces & ~context.faces.open;
        const bool hasScalars = scalars().areInUse();
        if (!hasCurvedWalls && !hasScalars) return sweep_.step(contexts_);
        if (hasScalars) carried_.prepare();
        int64_t step = first;
        for (const StepContext& context : contexts_) {
            if (hasCurvedWalls) sweep_.reflect(block_.curvedWalls().links(context.bodies), context);
            sweep_.step({&context, 1});
            if (hasScalars) carried_.step(step++, context.bodies);
        }
    }

    [[nodiscard]] std::string remedy() const override {
        const bool isStabilised =
            block_.settings().collisionKind == GF_COLLISION_REGULARIZED && block_.settings().smagorinsky > 0;
        return gf::format("raise max_speed (now {:.3g} m/s) if the flow gets faster than that, {}or use a "
                          "smaller cell_size",
                          block_.settings().maxSpeed,
                          isStabilised ? "" : "set collision = \"regularized\" with smagorinsky = 0.16, ");
    }

    FixedClock& clock_;
    Block block_;
    Sweep sweep_;
    staggered::LatticeScalars carried_;
    std::vector<StepContext> contexts_;
    Buffer<Flow> unchanged_;  ///< A slab of the flow, while it is being written.
    bool isHaloStale_ = true; ///< Something other than a step has changed the populations.
};

} // namespace

MethodPlan planLbm(const Backend& backend, const Domain& domain, const SolverSetup& setup) {
    Block::requireRoom(backend, domain, setup.def.precision, 0);
    const LbmSettings settings = incompressibleSettings(domain, setup);
    return {
        settings.timeStep, {}, [=](Solver& solver) { return std::make_unique<LbmMethod>(solver, settings); }};
}

} // namespace gf
