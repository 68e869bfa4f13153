// A tap or a drain of a free surface.
#pragma once

#include "methods/free_surface/passes.hpp"
#include "solver/placed_shape.hpp"
#include "solver/sources.hpp"

namespace gf {

class Tap final : public Source {
public:
    /// `rate` is in m³/s, or 0 for none.
    Tap(Solver& solver, bool isDrain, double rate);

    void aim(const gf_shape_def& shape, Double3 velocity) override;
    [[nodiscard]] double moved() const override;
    void transfer(Archive& archive) override;

    /// Whether it moves a given volume, instead of keeping its shape full or empty.
    [[nodiscard]] bool isMetered() const { return rate_ > 0 || (!isDrain && length(velocity_) > 0); }

    /// Warns if it has no cell to act on. A tap that is metered says so once it runs.
    void warnIfIdle(const Cells& cells);

    /// Takes a step. See RunMeter for `isSealed`, and `restingDensity` is the most that weight alone can
    /// cause.
    void run(const LiquidPasses& passes, const Cells& cells, bool isSealed, float restingDensity);

    /// Call the first before the back end's finish(), and the second after it.
    void fetch() { mass_.fetch(&fetchedMass_); }
    void checkDelivery(gf_source id) const;

private:
    /// Spreads the flow over the cells, for a shape and a velocity.
    void layOut(const PlacedShape& place, Float3 velocity);
    [[nodiscard]] double volumeOf(double cells) const { return solver_.units().volume() * cells; }

    Solver& solver_;
    PlacedShape place_;
    Float3 velocity_{};
    double rate_;
    double asked_ = 0;     ///< m³, by its steps so far.
    Buffer<int64_t> mass_; ///< That it has moved in this rank's cells.
    int64_t fetchedMass_ = 0;

    Buffer<TapCell> sourceCells_;
    Buffer<int64_t> totalWeight_;
    Meter meter_{};
    double room_ = 0; ///< The sum of its weights, without obstacles.
};

/// In cells per step. Refuses a velocity in m/s that liquid cannot have.
Float3 checkedVelocity(const Solver& solver, Double3 velocity);

/// Ranks hold sums in parts, and a checkpoint holds them whole. After transfer(), the first rank has them.
void transferSums(Archive& archive, Backend& backend, int64_t* sums, size_t count,
                  const std::function<void()>& transfer);

} // namespace gf
