// The reasons why a solver's results cannot be right. See gpufluid/findings.h.
#pragma once

#include "core/messages.hpp"

#include <gpufluid/findings.h>

#include <functional>
#include <span>
#include <vector>

namespace gf {

/// A cause is reported once for each obstacle that it concerns.
struct Cause {
    gf_finding_kind kind;
    std::string_view topic; ///< Tells the causes of one kind apart. Checkpoints hold it.
    gf_obstacle obstacle = 0;
};

struct Finding {
    gf_finding_kind kind = GF_FINDING_DRIFT;
    std::string topic;
    gf_obstacle obstacle = 0;
    double time = 0;
    std::string message;
};

class Findings {
public:
    /// now() gives the solver's time.
    Findings(const Log& log, std::function<double()> now) : log_(log), now_(std::move(now)) {}

    /// Does nothing, and allocates nothing, if the cause has been reported before. The message names the
    /// cause and the remedy.
    template <class... Arguments>
    void report(const Cause& cause, fmt::format_string<const Arguments&...> pattern,
                const Arguments&... arguments) {
        if (!has(cause)) add(cause, gf::format(pattern, arguments...));
    }

    [[nodiscard]] const Log& log() const { return log_; }
    [[nodiscard]] bool has(const Cause& cause) const;
    [[nodiscard]] std::span<const Finding> all() const { return all_; }

    /// Takes over those of a stored run, and tells the log of any that are new to it.
    void replace(std::vector<Finding> stored);

private:
    void add(const Cause& cause, std::string message);

    const Log& log_;
    std::function<double()> now_;
    std::vector<Finding> all_;
};

/// As in summary.json. Refuses an unknown kind.
const char* nameOfFindingKind(gf_finding_kind kind);

} // namespace gf
