// Keeps the list of links that curved walls cut.
#pragma once

#include "solvers/bodies/bodies.hpp"
#include "solvers/lbm/engine.hpp"

namespace gf {

class CurvedWalls {
public:
    CurvedWalls(Backend& backend, const Domain& domain);

    /// Makes room for the bodies' links, and says whether any body has curved walls.
    bool prepare(const Bodies& bodies);

    /// The links for one step. They are found again only if a curved wall has changed or is moving.
    [[nodiscard]] WallLinks links(const BodyFrame& frame);

    void fetch();
    void check() const;

private:
    Backend& backend_;
    Grid grid_;
    Directions directions_;
    Buffer<WallLink> links_;
    Buffer<uint32_t> count_;
    uint32_t hostCount_ = 0;
    uint64_t editsSeen_ = 0;
    int threads_ = 0;
    bool moves_ = false;
    bool isStale_ = true;
};

} // namespace gf
