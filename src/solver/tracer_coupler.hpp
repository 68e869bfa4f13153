// Particles that follow the flow of any method.
#pragma once

#include "kernels/particles/tracers.hpp"
#include "solver/solver.hpp"

namespace gf {

class TracerCoupler final : public Coupler {
public:
    TracerCoupler(Solver& solver, const gf_coupler_def& def);

    void seed(const gf_shape_def& region, uint64_t count, Double3 color) override;
    void add(std::span<const gf_vec3> points, Double3 color) override;
    void read(gf_attribute attribute, const ArrayArgument& values) override;
    [[nodiscard]] std::vector<Double3> positions() const override;
    [[nodiscard]] uint64_t count() const override { return tracers_.size(); }
    void transfer(Archive& archive) override;
    void readFlow() override;
    void beforeSteps(TimeStep steps) override;
    void afterSteps(TimeStep steps) override;

private:
    void append(const TracerSource& source, std::vector<Tracer> added);
    void requireRoom(uint64_t count) const;
    [[nodiscard]] Tracers view(const BodyFrame& bodies) const;
    void run(TracerStage stage, TimeStep steps, size_t first = 0);
    void sampleFlow();

    Solver& solver_;
    uint64_t seed_;
    std::vector<TracerSource> hostSources_;
    Buffer<TracerSource> sources_;
    Buffer<Tracer> tracers_;
    Buffer<Float3> probes_;
    Buffer<Flow> flows_;
};

} // namespace gf
