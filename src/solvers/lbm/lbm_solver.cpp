#include "solvers/lbm/lbm_solver.hpp"

#include "solvers/fixed_step_solver.hpp"
#include "solvers/lbm/boundaries.hpp"
#include "solvers/lbm/curved_walls.hpp"
#include "solvers/lbm/settings.hpp"

namespace gf {
namespace {

std::unique_ptr<LbmEngine> createEngine(Backend& backend, const EngineSetup& setup) {
#if GF_WITH_CUDA
    if (backend.isCuda()) return createCudaEngine(backend, setup);
#endif
    return backend.kind() == GF_BACKEND_REFERENCE ? createReferenceEngine(backend, setup)
                                                  : createCpuEngine(backend, setup);
}

class LbmSolver final : public FixedStepSolver {
public:
    LbmSolver(std::shared_ptr<Backend> owned, const Domain& domain, const SolverSetup& setup,
              const LbmSettings& settings)
        : FixedStepSolver(std::move(owned), domain, setup, settings.timeStep), settings_(settings),
          boundaries_(backend(), domain, units()), curvedWalls_(backend(), domain),
          engine_(createEngine(backend(),
                               {domain.grid, domain.velocitySet, setup.def.precision,
                                settings.collisionKind == GF_COLLISION_REGULARIZED ? Collision::regularized
                                                                                   : Collision::twoRate,
                                settings.collision.force, setup.lbm.blocking_depth})) {
        writeFlow({nullptr, {{}, domain.grid.size}});
        restart();
        backend().finish();
        warnOfTrappedInflow();
    }

    [[nodiscard]] gf_solver_info info() const override {
        gf_solver_info info = FixedStepSolver::info();
        settings_.describe(info, units());
        return info;
    }

    [[nodiscard]] uint64_t stateHash() override {
        settle();
        Buffer<uint64_t> sum(backend(), 1);
        sum.fillBytes(0);
        engine_->addHash(sum.data());
        return scramble(sum.download()[0] + bodies().hash());
    }

    void sampleFlow(const Float3* points, int64_t count, Flow* flows) override {
        engine_->sampleFlow(points, count, flows);
    }

private:
    void readFlow(const FlowBox& flow) override { engine_->readFlow(flow); }
    void writeFlow(const FlowBox& flow) override { engine_->writeFlow(flow); }
    void imprint(const BodyFrame& frame, int body, CellBox reach) override {
        engine_->imprint(frame, body, reach);
    }
    void fetchResults() override { curvedWalls_.fetch(); }
    void checkResults() override { curvedWalls_.check(); }
    [[nodiscard]] double compressibility() const override { return 3; }

    void restart() override {
        // As if the step before the next had just ended.
        engine_->restartOutflows(boundaries_.outflows(stepCount()).next());
    }

    void takeSteps(int steps, const BodyFrame& frames, Watchdog watchdog) override {
        const bool hasCurvedWalls = curvedWalls_.prepare(bodies());
        contexts_.clear();
        for (int step = 0; step < steps; ++step, ++watchdog.step)
            contexts_.push_back({settings_.collision, boundaries_.faces(stepCount() + step),
                                 boundaries_.outflows(stepCount() + step), frames.after(step),
                                 settings_.solidWeight, watchdog});
        if (!hasCurvedWalls) return engine_->step(contexts_);
        for (const StepContext& context : contexts_) {
            engine_->reflect(curvedWalls_.links(context.bodies), frames.impulses);
            engine_->step({&context, 1});
        }
    }

    [[nodiscard]] std::string remedy() const override {
        const bool isStabilised =
            settings_.collisionKind == GF_COLLISION_REGULARIZED && settings_.smagorinsky > 0;
        return gf::format("raise max_speed (now {:.3g} m/s) if the flow gets faster than that, {}or use a "
                          "smaller cell_size",
                          settings_.maxSpeed,
                          isStabilised ? "" : "set collision = \"regularized\" with smagorinsky = 0.16, ");
    }

    void warnOfTrappedInflow() const {
        double flux = 0;
        double turnover = 0;
        for (int face = 0; face < faceCount; ++face) {
            const gf_face_def& def = domain().faces[static_cast<size_t>(face)];
            if (def.type != GF_BOUNDARY_INFLOW) continue;
            const double rate = finite(def.velocity, "velocity")[face / 2] / domain().size()[face / 2];
            flux += face % 2 == 0 ? rate : -rate;
            turnover += abs(rate);
        }
        if (abs(flux) > 1e-6 * turnover && domain().facesOf(GF_BOUNDARY_OUTFLOW) == 0)
            log().warn("the domain has an inflow but no outflow, so its pressure will grow without bound; "
                       "make a face an outflow");
    }

    LbmSettings settings_;
    Boundaries boundaries_;
    CurvedWalls curvedWalls_;
    std::unique_ptr<LbmEngine> engine_;
    std::vector<StepContext> contexts_;
};

} // namespace

std::unique_ptr<Solver> createLbmSolver(std::shared_ptr<Backend> backend, const Domain& domain,
                                        const SolverSetup& setup) {
    requireRoom(*backend, domain, setup.def.precision, 0);
    return std::make_unique<LbmSolver>(std::move(backend), domain, setup, LbmSettings::from(domain, setup));
}

} // namespace gf
