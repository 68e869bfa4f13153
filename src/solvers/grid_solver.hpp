// A method with a velocity and a pressure in each cell, and a fixed time step. Fields, samples, totals,
// tracers and the order of an advance follow from the few things that such a method must provide.
#pragma once

#include "kernels/fields/kernels.hpp"
#include "kernels/lattice/watchdog.hpp"
#include "solvers/solver.hpp"

namespace gf {

class GridSolver : public Solver {
public:
    void advance(double seconds) override;
    void step(int64_t steps) override;
    [[nodiscard]] gf_solver_info info() const override;
    [[nodiscard]] gf_totals totals() override;

    void readField(gf_field field, const ArrayArgument& values) override;
    void writeField(gf_field field, const ArrayArgument& values) override;
    void fillVelocity(Double3 velocity) override;
    void sample(gf_field field, std::span<const gf_vec3> points, float* values) override;

    /// Interpolates the flow at points in lattice coordinates. Both arrays are the back end's.
    virtual void sampleFlow(const Float3* points, int64_t count, Flow* flows) = 0;

    /// Brings the flow in line with bodies that have appeared. Call it before looking at the flow.
    virtual void settle();

protected:
    GridSolver(std::shared_ptr<Backend> backend, const Domain& domain, const SolverSetup& setup,
               double timeStep);

    virtual void readFlow(const FlowBox& flow) = 0;
    virtual void writeFlow(const FlowBox& flow) = 0;

    /// Called once the whole flow has been written.
    virtual void restart() = 0;

    /// Gives the fluid under a body the body's velocity.
    virtual void imprint(const BodyFrame& bodies, int body, CellBox reach) = 0;

    /// Takes a batch of steps, starting from stepCount(). `bodies` has a frame for each.
    virtual void takeSteps(int steps, const BodyFrame& bodies, Watchdog watchdog) = 0;

    /// Called before the one wait of an advance, to queue fetches, and after it.
    virtual void fetchResults() {}
    virtual void checkResults() {}

    /// What to try when the flow has diverged.
    [[nodiscard]] virtual std::string remedy() const = 0;

    /// How much the density rises with the pressure, in lattice units.
    [[nodiscard]] virtual double compressibility() const = 0;

    [[nodiscard]] std::unique_ptr<Coupler> createCoupler(const gf_coupler_def& def) override;
    [[nodiscard]] int64_t stepCount() const { return steps_; }

    /// The domain in slabs across its last axis, each a small part of it, so that fields need little memory.
    [[nodiscard]] std::vector<CellBox> slabs() const;

    [[nodiscard]] FieldRecipe recipeFor(gf_field field) const;

    /// A sample point in lattice coordinates, brought into the domain.
    [[nodiscard]] Float3 nearestInside(const gf_vec3& point) const;

    /// Reads the flow into memory that lasts until the next call.
    [[nodiscard]] FlowBox flowIn(CellBox box);

    /// Refuses an array with a value that the field cannot have.
    void requireValid(CallerArray& values, const FieldRecipe& recipe);

private:
    void run(int64_t steps);

    void importField(const FieldRecipe& recipe, const std::function<Strided(CellBox)>& input);
    void importMask(CallerArray& values);

    int64_t steps_ = 0;
    double stepsOwed_ = 0; ///< What advance() has been asked for beyond whole steps.
    std::string divergence_;
    Buffer<uint64_t> record_;
    Buffer<Flow> flow_;
    Buffer<Float3> points_;
    Buffer<FlowSums> sums_;
};

} // namespace gf
