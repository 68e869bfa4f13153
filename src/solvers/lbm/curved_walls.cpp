#include "solvers/lbm/curved_walls.hpp"

#include "backends/launch.hpp"

namespace gf {

CurvedWalls::CurvedWalls(Backend& backend, const Domain& domain)
    : backend_(backend), grid_(domain.grid),
      directions_(
          withVelocitySet(domain.velocitySet, [](auto set) { return Directions::of<decltype(set)>(); })),
      links_(backend), count_(backend) {}

bool CurvedWalls::prepare(const Bodies& bodies) {
    if (editsSeen_ == bodies.edits()) return threads_ > 0;
    const Double3 size = grid_.size.as<double>();
    const double domainSurface = grid_.dimensions == 2
                                     ? 2 * (size.x + size.y)
                                     : 2 * (size.x * size.y + size.y * size.z + size.z * size.x);
    double surface = 0;
    double largest = 0;
    moves_ = false;
    for (const Body& body : bodies.all()) {
        if (!body.look.isCurved || !body.build.isEnabled) continue;
        // A convex shape has no more surface within the domain than the domain has.
        const double own =
            body.mesh ? body.surface(grid_.dimensions) : min(body.surface(grid_.dimensions), domainSurface);
        const Double3 extent = min(body.build.bounds.size() + Double3::all(3), size);
        surface += (body.look.isSheet ? 2 : 1) * own + 4 * (extent.x + extent.y + extent.z);
        largest = max(largest, extent.x * extent.y * extent.z);
        moves_ |= body.moves();
    }
    // On average, a unit of surface cuts fewer than 0.4 links per direction; this leaves a margin.
    links_.resize(static_cast<size_t>(min(0.5 * surface, double(grid_.cellCount())) * directions_.count));
    count_.resize(largest > 0 ? 1 : 0);
    threads_ = static_cast<int>(min(largest, backend_.isCuda() ? 65536.0 : 61.0));
    editsSeen_ = bodies.edits();
    isStale_ = true;
    return threads_ > 0;
}

WallLinks CurvedWalls::links(const BodyFrame& frame) {
    WallLinks walls{links_.data(), count_.data(),
                    static_cast<uint32_t>(min<size_t>(links_.size(), UINT32_MAX))};
    if (moves_ || isStale_) {
        count_.fillBytes(0);
        launch(backend_, {threads_, frame.count, 1}, FindWallLinks{frame, directions_, walls, threads_},
               Work::heavy);
        isStale_ = false;
    }
    if (!backend_.isCuda()) walls.capacity = min(walls.capacity, *walls.count);
    return walls;
}

void CurvedWalls::fetch() {
    hostCount_ = 0;
    if (!isStale_) count_.fetch(&hostCount_);
}

void CurvedWalls::check() const {
    if (hostCount_ > links_.size())
        throw Error(GF_ERROR_INTERNAL,
                    gf::format("curved walls cut {} links, but there was room for {}; use partial walls",
                               hostCount_, links_.size()));
}

} // namespace gf
