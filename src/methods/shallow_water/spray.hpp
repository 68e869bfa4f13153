// The drops that a shallow-water grid's breaking waves throw.
#pragma once

#include "backends/ordering.hpp"
#include "kernels/shallow_water/spray.hpp"
#include "solver/solver.hpp"

namespace gf {

class ShallowWaterMethod;

class SprayCoupler final : public Coupler {
public:
    SprayCoupler(ShallowWaterMethod& water, const gf_coupler_def& def);

    void seed(const gf_shape_def& region, uint64_t count, Double3 color) override;
    void add(std::span<const gf_vec3> points, Double3 color) override;
    void read(gf_attribute attribute, const ArrayArgument& values) override;
    [[nodiscard]] std::vector<Double3> positions() const override;
    [[nodiscard]] uint64_t count() const override { return hostLedger_.count; }
    [[nodiscard]] uint64_t take(std::span<gf_particle> particles) override;
    void land(std::span<const gf_particle> particles) override;
    void join(const std::shared_ptr<Solver>& partner) override;
    [[nodiscard]] std::shared_ptr<Solver> partner() const override { return partner_.lock(); }
    void release() override;
    void transfer(Archive& archive) override;

    [[nodiscard]] bool hasPartner() const { return !partner_.expired(); }
    void advancePartner(double seconds) override;

    /// After a step of the shallow-water grid, whose deposits are yet to be applied.
    void step();
    void fetchResults() override { ledger_.fetch(&hostLedger_); }
    void checkResults() override;

    [[nodiscard]] std::vector<Drop> drops() const;

    /// In depths of one cell.
    [[nodiscard]] double escaped() const { return fromFixedPoint(hostLedger_.escaped); }

private:
    void setDropVolume(double volume);
    [[nodiscard]] Pool pool() const;
    [[nodiscard]] Drop dropFrom(const gf_particle& particle, size_t number) const;
    void append(std::span<const gf_particle> particles);
    void replace(std::span<const Drop> drops);
    void deposit(std::span<const Drop> drops);

    ShallowWaterMethod& water_;
    Breaking breaking_;
    bool flies_; ///< While it has no partner.
    std::weak_ptr<Solver> partner_;
    uint64_t seeded_ = 0;
    Buffer<Drop> drops_, nextDrops_;
    Buffer<uint32_t> offsets_;
    Buffer<SprayLedger> ledger_;
    SprayLedger hostLedger_{};
    Ordering ordering_;
};

} // namespace gf
