// Stable fluids (Stam 1999) on a staggered grid (Fedkiw, Stam and Jensen 2001).
#pragma once

#include "kernels/smoke/flow.hpp"
#include "methods/smoke/time_step.hpp"
#include "methods/smoke/wakes.hpp"
#include "solver/fixed_clock.hpp"
#include "solver/method.hpp"
#include "staggered/scalars.hpp"

namespace gf::staggered {

class SmokeMethod final : public Method, FixedStepper, ScalarCarrier {
public:
    static constexpr gf_method id = GF_METHOD_SMOKE;

    SmokeMethod(Solver& solver, SmokeTimeStep step);

    void configure(const gf_smoke_def& def);
    [[nodiscard]] gf_smoke_info smokeInfo();

    void describe(gf_solver_info& info) const override;
    [[nodiscard]] gf_totals totals() override { return fields().flowTotals(0); }
    [[nodiscard]] FaceFlows faceFlows() override;
    void audit() override { scalars_.audit(); }
    [[nodiscard]] uint64_t hash() override;
    void sampleFlow(const Float3* points, int64_t count, Flow* flows) override;
    void synchronize() override;

    [[nodiscard]] Scalars& scalars() override { return scalars_; }
    [[nodiscard]] Ids* emitterIds() override { return &scalars_.emitterIds(); }
    [[nodiscard]] float strongestPush() const override { return fastestSmoke; }
    void push(const Blob& blob, Float3 impulse) override;

private:
    void setGravity(Double3 gravity) override;
    void setViscosity(double viscosity) override;
    void transfer(Archive& archive) override;

    void takeSteps(int64_t first, int steps, const BodyFrame& frames, Watchdog watchdog) override;
    void takeStep(const BodyFrame& frame, Watchdog watchdog);
    void findConfinement();
    void meterFaces(const BodyFrame& bodies);
    [[nodiscard]] int longestTracerMove() const override { return 1; }
    void fetchResults() override;
    void checkResults() override;
    [[nodiscard]] std::string remedy() const override;

    [[nodiscard]] CentredFlow centredFlow();
    void readFlow(const FlowBox& flow) override;
    void writeFlow(const FlowBox& flow) override;
    void restart(Field written) override;
    void rewriteVelocity();

    /// Whether there is a flow with detail that a written velocity should keep.
    [[nodiscard]] bool hasFlow() const { return isSound_ && !(isJolted_ && clock_.steps() == 0); }

    void imprint(const BodyFrame& frame, int body, CellBox reach) override;
    [[nodiscard]] FlowLimits flowLimits() const override { return {fastestSmoke, square(fastestSmoke)}; }
    [[nodiscard]] Effort effort() const { return {float(def_.tolerance), def_.max_cycles}; }

    FixedClock& clock_;
    SmokeTimeStep step_;
    gf_smoke_def def_{};
    double viscosity_; ///< In cells and steps, like the force.
    Float3 force_;
    StaggeredFlow flow_;
    Scalars scalars_;
    Wakes wakes_{solver()};
    Arrays carried_; ///< The velocity after advection, or on cells while it is being written.
    Arrays eddies_;  ///< For confinement: the vorticity and then the force, and the vorticity's magnitude.

    bool isJolted_ = true; ///< The velocity has changed at a stroke, and is yet to be projected.
    bool isSound_ = true;  ///< The last advance did not diverge.
    Buffer<uint32_t> seepage_;
    uint32_t seeps_ = 0;
    bool wasCurvedWallReported_ = false;
    Buffer<int64_t> metered_ = zeroed<int64_t>(backend(), 2 * size_t{faceCount}); ///< See MeterFace.

    // While the velocity is being written.
    Buffer<Flow> unwritten_{backend()};                            ///< A slab, as it was.
    Buffer<uint32_t> hasChanged_ = zeroed<uint32_t>(backend(), 1); ///< In any cell.
};

} // namespace gf::staggered
