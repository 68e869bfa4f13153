#include "lattice/curved_walls.hpp"

#include "backends/launch.hpp"
#include "lattice/stores.hpp"

namespace gf {

CurvedWalls::CurvedWalls(Backend& backend, const Domain& domain)
    : backend_(backend), grid_(domain.grid),
      inflows_(domain.hasFreeSurface ? 0 : domain.facesOf(GF_BOUNDARY_INFLOW)),
      directions_(
          withVelocitySet(domain.velocitySet, [](auto set) { return Directions::of<decltype(set)>(); })),
      links_(backend), counts_(backend) {}

bool CurvedWalls::prepare(const Bodies& bodies) {
    if (editsSeen_ == bodies.edits()) return threads_ > 0;
    const Double3 size = grid_.size.as<double>();
    const double domainSurface = grid_.dimensions == 2
                                     ? 2 * (size.x + size.y)
                                     : 2 * (size.x * size.y + size.y * size.z + size.z * size.x);
    double fixed = 0;
    double moving = 0;
    double largest = 0;

    for (const Body& body : bodies.all()) {
        if (!body.collider.isCurved || !body.properties.isEnabled) continue;
        // A convex shape has no more surface within the domain than the domain has.
        const double own =
            body.mesh ? body.surface(grid_.dimensions) : min(body.surface(grid_.dimensions), domainSurface);
        const Double3 extent = min(body.properties.bounds.size() + Double3::all(3), size);
        (body.moves() ? moving : fixed) +=
            (body.collider.isSheet ? 2 : 1) * own + 4 * (extent.x + extent.y + extent.z);
        largest = max(largest, extent.x * extent.y * extent.z);
    }
    anyFixed_ = fixed > 0;
    anyMoving_ = moving > 0;
    const double surface = fixed + moving + min(fixed, 2 * moving); // cells near both kinds are listed twice
    // On average, a unit of surface cuts fewer than 0.4 links per direction; this leaves a margin.
    links_.resize(static_cast<size_t>(min(0.5 * surface, 2 * double(grid_.cellCount())) * directions_.count));
    counts_.resize(largest > 0 ? 2 : 0);
    threads_ = static_cast<int>(min(largest, backend_.traits().isOnDevice ? 65536.0 : 61.0));
    editsSeen_ = bodies.edits();
    isStale_ = true;
    return threads_ > 0;
}

WallLinks CurvedWalls::listOf(uint32_t* count) const {
    const auto capacity = static_cast<uint32_t>(min<size_t>(links_.size(), UINT32_MAX));
    return {links_.data(), count, capacity};
}

WallLinks CurvedWalls::links(const BodyFrame& frame) {
    const auto find = [&](bool amongMoving, const WallLinks& list) {
        launch(backend_, {threads_, frame.count, 1},
               FindWallLinks{{frame, amongMoving}, directions_, list, threads_, inflows_}, Work::heavy);
    };
    // The host can see how many links there are, and need not visit the rest.
    const auto trimmed = [&](WallLinks list) {
        if (!backend_.traits().isAsynchronous) list.capacity = min(list.capacity, *list.count);
        return list;
    };
    const WallLinks fixed = listOf(counts_.data());
    if (isStale_) {
        counts_.fillBytes(0);
        if (anyFixed_) find(false, fixed);
        isStale_ = false;
    }
    if (!anyMoving_) return trimmed(fixed);
    if (anyFixed_) launch(backend_, trimmed(fixed).capacity, SuspendLinks{frame, fixed});
    const WallLinks all = listOf(counts_.data() + 1);
    backend_.copy(all.count, fixed.count, sizeof(uint32_t));
    find(true, all);
    return trimmed(all);
}

void CurvedWalls::fetch() {
    hostCounts_ = {};
    if (!isStale_) counts_.fetch(hostCounts_.data());
}

void CurvedWalls::check() const {
    if (const uint32_t count = max(hostCounts_[0], hostCounts_[1]); count > links_.size())
        throw Error(GF_ERROR_INTERNAL,
                    gf::format("curved walls cut {} links, but there was room for {}; use partial walls",
                               count, links_.size()));
}

} // namespace gf
