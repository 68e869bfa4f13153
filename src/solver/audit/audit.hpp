// Checks whether a solver's results can be right, and reports to its Findings. See gpufluid/findings.h.
#pragma once

#include "solver/audit/flow_survey.hpp"
#include "solver/audit/load_history.hpp"
#include "solver/audit/mass_balance.hpp"

#include <gpufluid/field.h>

#include <optional>

namespace gf {

class Audit {
public:
    explicit Audit(Solver& solver) : solver_(solver), balance_(solver), loads_(solver) {}

    /// Call one of these before the caller changes the flow by any other means than a source.
    void expectWrite(gf_field field);
    void expectLiquid() { balance_.expectEdit(); }

    /// Call it when what drives the flow changes.
    void expectChange() { loads_.forget(); }

    void beforeAdvance() { balance_.closeEdits(); }

    /// Makes the checks if they are due, and a log listens.
    void afterAdvance();

    /// Makes all checks, for results that are about to be used.
    void checkFinally();

    [[nodiscard]] gf_balance balance() { return balance_.now(); }

    // For Method::audit().
    [[nodiscard]] bool isFinal() const { return isFinal_; }
    [[nodiscard]] const FlowSurvey& survey();

    void transfer(Archive& archive);

private:
    void check(bool isFinal);

    Solver& solver_;
    MassBalance balance_;
    LoadHistory loads_;
    uint64_t nextStep_ = 1; ///< From which the checks are due.
    bool isFinal_ = false;
    std::optional<FlowSurvey> survey_; ///< Of the check that is under way.
};

} // namespace gf
