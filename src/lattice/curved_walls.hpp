// Keeps the list of links that curved walls cut.
#pragma once

#include "kernels/lattice/curved_walls.hpp"
#include "solver/bodies/bodies.hpp"

namespace gf {

class CurvedWalls {
public:
    CurvedWalls(Backend& backend, const Domain& domain);

    /// Makes room for the bodies' links, and says whether any body has curved walls.
    bool prepare(const Bodies& bodies);

    /// The links for one step. Those of fixed walls are kept until a body is changed.
    [[nodiscard]] WallLinks links(const BodyFrame& frame);

    [[nodiscard]] const Directions& directions() const { return directions_; }

    void fetch();
    void check() const;

private:
    [[nodiscard]] WallLinks listOf(uint32_t* count) const;

    Backend& backend_;
    Grid grid_;
    unsigned inflows_; ///< See FindWallLinks.
    Directions directions_;
    Buffer<WallLink> links_;
    Buffer<uint32_t> counts_; ///< Of the fixed walls' links, which come first, and of all.
    std::array<uint32_t, 2> hostCounts_{};
    uint64_t editsSeen_ = 0;
    int threads_ = 0;
    bool anyFixed_ = false;
    bool anyMoving_ = false;
    bool isStale_ = true;
};

} // namespace gf
