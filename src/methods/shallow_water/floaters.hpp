// The bodies of a shallow-water grid, as proxies.
#pragma once

#include "methods/shallow_water/patches.hpp"
#include "solver/bodies/bodies.hpp"

#include <map>

namespace gf {

class Floaters {
public:
    Floaters(Backend& backend, Bodies& bodies);

    static BodyRules rulesFor(const Domain& domain);

    /// Remakes the proxies if a shape has changed. `time` is when bodies that are new have appeared.
    void prepare(double time);

    /// In s. A longer step would let a free body fall through its own waterline.
    [[nodiscard]] double longestStep(double gravity) const;

    void step(const Waterway& way, const Deposits& deposits, Double3 gravity);

    /// `time` is the present.
    void transfer(Archive& archive, double time);

private:
    void stepOnPatches(PushProxies push, FloaterCoupling coupling);

    Backend& backend_;
    Bodies& bodies_;
    uint64_t shapesSeen_ = 0;
    std::map<gf_obstacle, float> births_;
    Buffer<Proxy> proxies_;
    Buffer<Floater> floaters_;
    Buffer<Placement> placements_;
    Patches patches_;
};

} // namespace gf
