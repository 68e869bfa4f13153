// A simulation: a method, and what every method shares.
#pragma once

#include "core/findings.hpp"
#include "solver/audit/audit.hpp"
#include "solver/bodies/bodies.hpp"
#include "solver/clock.hpp"
#include "solver/coupler.hpp"
#include "solver/fields.hpp"
#include "solver/method_table.hpp"

namespace gf {

class Solver {
public:
    static std::unique_ptr<Solver> create(const Domain& domain, SolverSetup setup);

    /// For create(), which checks the arguments. `domain` is `given` as the method has it.
    Solver(std::shared_ptr<Backend> backend, const Domain& given, const Domain& domain,
           const SolverSetup& setup, const MethodPlan& plan);
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;
    ~Solver();

    void advance(double seconds);
    void step(int64_t steps);

    void setGravity(Double3 gravity);
    void setViscosity(double viscosity);

    [[nodiscard]] double time() const;
    [[nodiscard]] gf_solver_info info() const;
    [[nodiscard]] uint64_t stateHash();

    /// Brings the flow in line with bodies that have appeared. Call it before looking at the flow.
    void synchronize();

    /// Saves or loads all of its state. See state/archive.hpp.
    void transfer(Archive& archive);

    /// Call it before loading the state of a solver that was created alike, but perhaps by the defaults of
    /// another version. If those chose otherwise, it makes the method anew.
    void adoptDefaults(int32_t version, double unitOfTime);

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
    [[nodiscard]] const Domain& givenDomain() const { return given_; }
    [[nodiscard]] Double3 firstGravity() const { return given_.gravity; }

    [[nodiscard]] const Domain& domain() const { return domain_; }
    [[nodiscard]] const Units& units() const { return units_; }
    [[nodiscard]] const Log& log() const { return log_; }
    [[nodiscard]] Findings& findings() { return findings_; }
    [[nodiscard]] Bodies& bodies() { return bodies_; }
    [[nodiscard]] Fields& fields() { return fields_; }
    [[nodiscard]] Audit& audit() { return audit_; }

private:
    std::shared_ptr<Backend> backend_;
    const Domain given_;
    Domain domain_;
    Units units_;
    Log log_;
    Findings findings_;
    SolverSetup setup_;
    double viscosity_;
    bool isTorn_ = false;
    std::string divergence_;
    std::optional<Ids> emitterIds_; ///< Of a method that is being replaced.

    Bodies bodies_;
    Fields fields_;
    Audit audit_;
    std::unique_ptr<Clock> clock_;
    std::unique_ptr<Method> method_;
    std::vector<std::shared_ptr<Coupler>> couplers_;
};

} // namespace gf
