// A shape of the caller's as kernels see it: where liquid is added, or a tap or drain.
#pragma once

#include "kernels/free_surface/sources.hpp"
#include "solvers/bodies/body.hpp"

namespace gf {

/// Holds the memory behind a Region. It is a body that the liquid does not feel.
class HeldRegion {
public:
    HeldRegion(Backend& backend, const Domain& domain, const Units& units, const gf_shape_def& shape)
        : body_(backend, domain, units, {}, enabled(), shape, 0), look_(backend), placement_(backend) {
        const Placement placement = placementOf(domain.grid, body_.look, body_.build, body_.state);
        look_.assign({&body_.look, 1});
        placement_.assign({&placement, 1});
        region_ = {{domain.grid, 1, false, look_.data(), placement_.data(), {}, {}}, placement.reach};
    }

    [[nodiscard]] const Region& region() const { return region_; }

private:
    static gf_obstacle_def enabled() {
        gf_obstacle_def def{};
        def.enabled = 1;
        return def;
    }

    Body body_;
    Buffer<BodyLook> look_;
    Buffer<Placement> placement_;
    Region region_{};
};

} // namespace gf
