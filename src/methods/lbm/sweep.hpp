// Steps a block: cell by cell on a device and the reference, and by rows of SIMD lanes on the CPU.
#pragma once

#include "backends/cpu/blocking.hpp"
#include "kernels/lattice/reflection.hpp"
#include "kernels/lbm/step.hpp"
#include "lattice/block.hpp"

#include <optional>

namespace gf {

class Sweep {
public:
    /// See BlockedSweep for the depth.
    Sweep(Block& block, int blockingDepth);

    /// Takes one step per context.
    void step(std::span<const StepContext> contexts);

    /// Applies curved walls for the next step.
    void reflect(const WallLinks& walls, const StepContext& context);

    /// For the cells of a box, after they have collided or been changed.
    void serveOutflows(const Faces& faces, const Outflows& outflows, CellBox box, Emission emission,
                       int stepsAhead = 0);

private:
    void stepRows(std::span<const StepContext> contexts);
    void stepCells(const StepContext& context, CellBox box);

    Block& block_;
    std::optional<BlockedSweep> blocking_; ///< On the vectorised back end.
    Buffer<WallLeak> leaks_;
};

} // namespace gf
