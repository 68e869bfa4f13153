// A running account of a solver's mass.
#pragma once

#include <gpufluid/findings.h>

namespace gf {

class Archive;
class Solver;

/// Methods count what crosses their faces and sources. What the caller places is found as the difference from
/// before the first edit to after the last, so that a run of edits costs two sums over the cells.
class MassBalance {
public:
    explicit MassBalance(Solver& solver) : solver_(solver) {}

    void expectEdit();
    void closeEdits();

    [[nodiscard]] gf_balance now();

    /// Reports a drift.
    void check();

    void transfer(Archive& archive);

private:
    Solver& solver_;
    bool isEdited_ = true; ///< Since the last advance. Then the error is known, and else what was placed.
    double placed_ = 0, error_ = 0;
};

} // namespace gf
