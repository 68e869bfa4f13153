// A simulation: a method, and what every method shares.
#pragma once

#include "core/findings.hpp"
#include "solver/bodies/bodies.hpp"
#include "solver/clock.hpp"
#include "solver/coupler.hpp"
#include "solver/fields.hpp"
#include "solver/method_table.hpp"

namespace gf {

class Solver {
public:
    static std::unique_ptr<Solver> create(const Domain& domain, const SolverSetup& setup);

    /// For create(), which checks the arguments.
    Solver(std::shared_ptr<Backend> backend, const Domain& domain, const SolverSetup& setup,
           const MethodPlan& plan);
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;
    ~Solver();

    void advance(double seconds) { clock_->advance(nonNegative(seconds, "seconds")); }
    void step(int64_t steps);

    void setGravity(Double3 gravity);
    void setViscosity(double viscosity);

    [[nodiscard]] gf_solver_info info() const;
    [[nodiscard]] uint64_t stateHash();

    /// Brings the flow in line with bodies that have appeared. Call it before looking at the flow.
    void synchronize();

    /// Saves or loads all of its state. See state/archive.hpp.
    void transfer(Archive& archive);

    /// Refuses a solver that a failed load has left with part of another state.
    void requireWhole() const;

    /// Throws, and makes every later advance do so until the flow is written or loaded.
    [[noreturn]] void diverge(std::string message);
    void requireSound() const;
    [[nodiscard]] bool hasDiverged() const { return !divergence_.empty(); }
    void forgetDivergence() { divergence_.clear(); }

    [[nodiscard]] std::shared_ptr<Coupler> addCoupler(const gf_coupler_def& def,
                                                      const std::shared_ptr<Solver>& partner);
    void removeCoupler(const std::shared_ptr<Coupler>& coupler);
    [[nodiscard]] std::span<const std::shared_ptr<Coupler>> couplers() const { return couplers_; }

    /// Refuses something that needs more memory than the back end has.
    void requireRoom(double bytes, const std::string& what) const;

    /// Each method's constructor calls this once.
    template <class Kind, class Steps>
    Kind& useClock(Steps& stepper) {
        auto clock = std::make_unique<Kind>(*this, stepper);
        Kind& made = *clock;
        clock_ = std::move(clock);
        return made;
    }

    [[nodiscard]] Method& method() const { return *method_; }
    [[nodiscard]] const MethodEntry& entry() const {
        return methodTable()[static_cast<size_t>(setup_.def.method)];
    }
    [[nodiscard]] const Capabilities& capabilities() const { return entry().capabilities; }
    [[nodiscard]] Backend& backend() const { return *backend_; }
    [[nodiscard]] const Team& team() const { return backend_->team(); }
    [[nodiscard]] int device() const { return setup_.def.device; }

    /// As it was created. The pointers in the definition are stale.
    [[nodiscard]] const SolverSetup& setup() const { return setup_; }
    [[nodiscard]] Double3 firstGravity() const { return firstGravity_; }

    [[nodiscard]] const Domain& domain() const { return domain_; }
    [[nodiscard]] const Units& units() const { return units_; }
    [[nodiscard]] const Log& log() const { return log_; }
    [[nodiscard]] Findings& findings() { return findings_; }
    [[nodiscard]] Bodies& bodies() { return bodies_; }
    [[nodiscard]] Fields& fields() { return fields_; }

private:
    std::shared_ptr<Backend> backend_;
    Domain domain_;
    Units units_;
    Log log_;
    Findings findings_;
    SolverSetup setup_;
    Double3 firstGravity_;
    double viscosity_;
    bool isTorn_ = false;
    std::string divergence_;

    Bodies bodies_;
    Fields fields_;
    std::unique_ptr<Clock> clock_;
    std::unique_ptr<Method> method_;
    std::vector<std::shared_ptr<Coupler>> couplers_;
};

} // namespace gf
