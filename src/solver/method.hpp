// What a Solver asks of a method.
//
// A method's constructor also gives the solver a clock (clock.hpp), and registers its own fields
// (fields.hpp).
#pragma once

#include "solver/solver.hpp"

namespace gf {

class Liquid;
class ParticleLiquid;
namespace staggered {
class ScalarCarrier;
}

/// A method whose cells hold a viscous stress beside their velocity and pressure. Writing a field would lose
/// it, if that went through Method::writeFlow.
class StressHolder {
public:
    /// Like writeFlow, but keeps what else the cells hold.
    virtual void changeFlow(const FlowBox& flow) = 0;

    /// Adds the stress of a flow to the cells of a box, or with a sign of -1 takes it out. The flow has a
    /// plane more on either side.
    virtual void addStress(const FlowBox& around, CellBox box, float sign) = 0;

protected:
    ~StressHolder() = default;
};

/// The interfaces that only some methods have. The others are null.
struct MethodParts {
    Liquid* liquid = nullptr;
    ParticleLiquid* particles = nullptr;
    staggered::ScalarCarrier* carrier = nullptr;
    StressHolder* stress = nullptr;
};

/// The largest values that may be written into the flow, in the method's own units.
struct FlowLimits {
    float speed, pressure;
};

/// In kg, since the solver was created.
struct FaceFlows {
    double inflow = 0, outflow = 0;
};

class Method {
public:
    Method(const Method&) = delete;
    Method& operator=(const Method&) = delete;
    virtual ~Method() = default;

    [[nodiscard]] const MethodParts& parts() const { return parts_; }

    /// Fills in the entries that depend on the method.
    virtual void describe(gf_solver_info& info) const = 0;

    /// These follow a new value in SI, or refuse it. The domain has the old gravity until they return.
    virtual void setGravity(Double3 gravity) = 0;
    virtual void setViscosity(double viscosity) = 0;

    /// The velocity and pressure of this rank's cells.
    virtual void readFlow(const FlowBox& flow) = 0;
    virtual void writeFlow(const FlowBox& flow) = 0;
    [[nodiscard]] virtual FlowLimits flowLimits() const { return {0.5F, 0.3F}; }

    /// Called once a field of the flow has been written in every cell.
    virtual void restart(Field /*written*/) {}

    /// This rank's terms of the flow at some points. See Grid::interpolate.
    virtual void sampleFlow(const Float3* points, int64_t count, Flow* flows) = 0;

    /// Brings the flow in line with what has changed since the last step: first with each body that has
    /// appeared, and then with the rest.
    virtual void imprint(const BodyFrame& /*bodies*/, int /*body*/, CellBox /*reach*/) {}
    virtual void synchronize() {}

    [[nodiscard]] virtual gf_totals totals() = 0;

    /// Of all ranks. A Liquid has these in its own account instead.
    [[nodiscard]] virtual FaceFlows faceFlows() { return {}; }

    /// Reports to findings() what takes a pass over the flow to find. It is called between advances, on all
    /// ranks, a few times in a run. It may wait for the back end, but must not change the state.
    virtual void audit() {}

    /// Of all ranks' state but the bodies.
    [[nodiscard]] virtual uint64_t hash() = 0;

    /// Called before any of the solver's state is saved, and then for the method's part of it.
    virtual void prepareToSave(const Archive& /*archive*/) {}
    virtual void transfer(Archive& archive) = 0;

    /// Those of its emitters, which pass to a method that replaces it. See Solver::adoptDefaults.
    [[nodiscard]] virtual Ids* emitterIds() { return nullptr; }

    /// For couplings other than tracers.
    [[nodiscard]] virtual std::unique_ptr<Coupler> createCoupler(const gf_coupler_def& /*def*/) {
        throw Error(GF_ERROR_UNSUPPORTED, "this method couples only to tracers");
    }

    [[nodiscard]] Solver& solver() const { return solver_; }
    [[nodiscard]] Backend& backend() const { return solver_.backend(); }
    [[nodiscard]] const Team& team() const { return solver_.team(); }
    [[nodiscard]] const Domain& domain() const { return solver_.domain(); }
    [[nodiscard]] const Units& units() const { return solver_.units(); }
    [[nodiscard]] const Log& log() const { return solver_.log(); }
    [[nodiscard]] Findings& findings() const { return solver_.findings(); }
    [[nodiscard]] Bodies& bodies() const { return solver_.bodies(); }
    [[nodiscard]] Fields& fields() const { return solver_.fields(); }

protected:
    explicit Method(Solver& solver, MethodParts parts) : solver_(solver), parts_(parts) {}

private:
    Solver& solver_;
    MethodParts parts_;
};

} // namespace gf
