// Particles that are joined to a solver, which owns them.
#pragma once

#include "core/error.hpp"
#include "kernels/grid/step_clock.hpp"
#include "solver/caller_array.hpp"

#include <gpufluid/coupler.h>

namespace gf {

class Archive;
class Solver;

class Coupler {
public:
    explicit Coupler(const gf_coupler_def& def) : def(def) {}
    virtual ~Coupler() = default;

    const gf_coupler_def def; ///< Its pointer to a partner may be stale.

    virtual void seed(const gf_shape_def& region, uint64_t count, Double3 color) = 0;
    virtual void add(std::span<const gf_vec3> points, Double3 color) = 0;
    virtual void read(gf_attribute attribute, const ArrayArgument& values) = 0;
    [[nodiscard]] virtual std::vector<Double3> positions() const = 0; ///< In metres.
    [[nodiscard]] virtual uint64_t count() const = 0;
    virtual void transfer(Archive& archive) = 0;

    // For particles that carry water.
    [[nodiscard]] virtual uint64_t take(std::span<gf_particle> /*particles*/) { refuseWater(); }
    virtual void land(std::span<const gf_particle> /*particles*/) { refuseWater(); }

    /// Has another solver's particles stand in for its own. The two solvers then advance in turns.
    virtual void join(const std::shared_ptr<Solver>& /*partner*/) { refuseWater(); }
    [[nodiscard]] virtual std::shared_ptr<Solver> partner() const { return nullptr; }
    virtual void advancePartner(double /*seconds*/) {}

    /// Called before it is removed from a solver that lives on.
    virtual void release() {}

    // Around each batch of steps, in this order. During readFlow the fields are still those of the last step.
    virtual void readFlow() {}
    virtual void beforeSteps(TimeStep /*steps*/) {}
    virtual void afterSteps(TimeStep /*steps*/) {}

    // As in a Stepper.
    virtual void fetchResults() {}
    virtual void checkResults() {}

private:
    [[noreturn]] static void refuseWater() {
        throw Error(GF_ERROR_UNSUPPORTED, "these particles carry no water");
    }
};

} // namespace gf
