#include "solvers/fixed_step_solver.hpp"

#include "solvers/tracer_coupler.hpp"

#include <algorithm>

namespace gf {

FixedStepSolver::FixedStepSolver(std::shared_ptr<Backend> backend, const Domain& domain,
                                 const SolverSetup& setup, double timeStep, const BodyRules& rules)
    : GridSolver(std::move(backend), domain, setup, timeStep, rules), record_(this->backend(), 1) {}

gf_solver_info FixedStepSolver::info() const {
    gf_solver_info info = commonInfo();
    info.steps = static_cast<uint64_t>(steps_);
    info.time = double(steps_) * units().time;
    return info;
}

void FixedStepSolver::advance(double seconds) {
    const double wanted = stepsOwed_ + nonNegative(seconds, "seconds") / units().time;
    require(wanted < 1e15, "{} s are {:.3g} steps, which is more than can be taken", seconds, wanted);
    const double steps = std::floor(wanted + 0.5);
    run(static_cast<int64_t>(steps));
    stepsOwed_ = wanted - steps;
}

void FixedStepSolver::step(int64_t steps) {
    requireStepCount(steps);
    run(steps);
}

int FixedStepSolver::longestTracerMove() const { return TracerCoupler::longestMove; }

void FixedStepSolver::run(int64_t steps) {
    requireSound();
    if (steps == 0) return;

    record_.fillBytes(0xFF);
    settle();
    bodies().beginAdvance(steps);

    const int64_t start = steps_;
    const bool hasParticles =
        std::ranges::any_of(couplers(), [](const auto& coupler) { return coupler->count() > 0; });
    uint64_t record = Watchdog::allClear;
    const auto collect = [&] {
        record_.fetch(&record);
        bodies().fetch();
        fetchResults();
        backend().finish();
        bodies().endAdvance(double(steps_ - start));
    };
    try {
        for (int64_t done = 0; done < steps && record == Watchdog::allClear; done = steps_ - start) {
            int64_t limit = bodies().prepare(done);
            if (hasParticles) limit = min<int64_t>(limit, longestTracerMove());
            const auto batch = static_cast<int>(min(limit, steps - done));
            for (const auto& coupler : couplers()) coupler->beforeSteps({float(batch)});
            takeSteps(batch, bodies().place(batch), {record_.data(), done});
            steps_ += batch;
            bodies().move(batch);
            for (const auto& coupler : couplers()) coupler->afterSteps({float(batch)});
            if (!backend().isCuda()) record_.fetch(&record); // free on the host, so stop early
        }
    } catch (const Error& error) {
        // The steps that were taken stand, so the host must learn where they left the bodies.
        if (error.status() != GF_ERROR_DEVICE) collect();
        throw;
    }
    collect();

    if (record != Watchdog::allClear) {
        const int64_t step = start + static_cast<int64_t>(record >> Watchdog::cellBits) + 1;
        const Int3 cell = cellOfIndex(
            static_cast<int64_t>(record & ((uint64_t{1} << Watchdog::cellBits) - 1)), domain().grid.size);
        diverge(gf::format(
            "the flow diverged in step {} (t = {:.6g} s) near {} m; {}", step, double(step) * units().time,
            describePoint(domain().toMetres(centreOf(cell).as<double>()), domain().grid.dimensions),
            remedy()));
    }
    checkResults();
}

} // namespace gf
