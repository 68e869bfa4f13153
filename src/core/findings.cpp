#include "core/findings.hpp"

#include <algorithm>
#include <array>

namespace gf {

bool Findings::has(const Cause& cause) const {
    constexpr int mostObstacles = 16; // a thousand pebbles need not bring a thousand warnings
    int alike = 0;
    return std::ranges::any_of(all_, [&](const Finding& known) {
        return known.kind == cause.kind && known.topic == cause.topic &&
               (known.obstacle == cause.obstacle || ++alike == mostObstacles);
    });
}

void Findings::add(const Cause& cause, std::string message) {
    all_.push_back({cause.kind, std::string(cause.topic), cause.obstacle, now_(), std::move(message)});
    log_.warn(all_.back().message);
}

void Findings::replace(std::vector<Finding> stored) {
    for (const Finding& finding : stored)
        if (!has({finding.kind, finding.topic, finding.obstacle})) log_.warn(finding.message);
    all_ = std::move(stored);
}

const char* nameOfFindingKind(gf_finding_kind kind) {
    constexpr std::array names{"drift",     "compression", "resolution", "blockage",
                               "unsettled", "speed",       "delivery"};
    return names.at(static_cast<size_t>(oneOf(kind, GF_FINDING_DELIVERY, "the finding's kind")));
}

} // namespace gf
