// Why a result cannot be right. See gpufluid/findings.h.
#pragma once

#include <gpufluid/cpp/common.hpp>

#include <string>

namespace gpufluid {

enum class FindingKind : gf_finding_kind {
    drift,
    compression,
    resolution,
    blockage,
    unsettled,
    speed,
    delivery
};

/// As in summary.json.
inline const char* nameOf(FindingKind kind) {
    const char* name = nullptr;
    detail::check(gf_finding_kind_get_name(static_cast<gf_finding_kind>(kind), &name));
    return name;
}

struct Finding {
    FindingKind kind;
    gf_obstacle obstacle;
    double time;
    std::string message;
};

} // namespace gpufluid
