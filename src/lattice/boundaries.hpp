// What the faces of a domain do in a lattice Boltzmann solver.
#pragma once

#include "backends/buffer.hpp"
#include "core/domain.hpp"
#include "kernels/lattice/faces.hpp"
#include "kernels/lattice/outflow.hpp"

#include <optional>

namespace gf {

class Archive;

/// What a link does that passes through an edge where a sliding wall meets another wall.
///
/// A sliding wall moves a sixth of a cell's worth of fluid along by its pushes alone. If its edges slide too,
/// no cell gains mass, but that fluid never turns round, which is an error of first order. Resting edges turn
/// it round: one is a source, and the opposite one a sink. So no body may stand between them.
enum class WallEdges { sliding, resting };

class Boundaries {
public:
    Boundaries(Backend& backend, const Domain& domain, const Units& units);

    /// For the step with this number.
    [[nodiscard]] Faces faces(int64_t step, WallEdges edges = WallEdges::sliding) const;
    [[nodiscard]] Outflows outflows(int64_t step) const {
        return step % 2 == 0 ? outflows_ : outflows_.next();
    }

    /// The mass in cells' worth that each open face has given, less what it has taken, on all ranks; and last
    /// that of all walls. A free surface keeps an account of its own instead.
    using Gains = std::array<double, faceCount + 1>;
    [[nodiscard]] Gains gains() const;
    void transferMeters(Archive& archive);

private:
    Backend& backend_;
    Buffer<RuleRange> ranges_;
    Buffer<LinkRule> rules_;
    Buffer<Moments<float>> histories_;
    Buffer<int64_t> meters_;
    Buffer<float> leaving_;
    Gains storedGains_{}; ///< From before the checkpoint that was loaded.
    Faces faces_{};
    Outflows outflows_{};
    std::array<double, faceCount> rampSteps_{};
};

} // namespace gf
