#include "solver/audit/audit.hpp"

#include "solver/audit/blockage.hpp"
#include "solver/method.hpp"
#include "solver/state/archive.hpp"

namespace gf {

void transferFields(Archive& archive, Finding& finding) {
    archive(finding.kind, finding.topic, finding.obstacle, finding.time, finding.message);
    archive.check(isBetween(finding.kind, 0, GF_FINDING_DELIVERY), "the kind of a finding");
}

void Audit::expectWrite(gf_field field) {
    expectChange();
    const bool holdsMass = field == GF_FIELD_PRESSURE || field == GF_FIELD_FILL || field == GF_FIELD_DEPTH ||
                           field == GF_FIELD_BED;
    if (holdsMass || solver_.hasDiverged()) balance_.expectEdit();
}

void Audit::afterAdvance() {
    // A check costs about as much as ten steps. It comes early, and then ever more seldom.
    constexpr uint64_t shortestWait = 256, longestWait = 16'384;
    const gf_solver_info info = solver_.info();
    loads_.record(info.time);
    if (info.steps < nextStep_) return;
    nextStep_ = info.steps + clamp(2 * info.steps, shortestWait, longestWait);
    if (solver_.team().any(solver_.setup().hooks.log != nullptr)) check(false);
}

void Audit::checkFinally() {
    solver_.requireSound();
    check(true);
    loads_.check();
}

void Audit::check(bool isFinal) {
    isFinal_ = isFinal;
    survey_.reset();
    balance_.check();
    solver_.method().audit();
    if (solver_.capabilities().hasFreeSurface) return;
    checkBlockage(solver_);
    if (mayHaveNarrowGaps(solver_)) checkGaps(solver_, survey());
}

const FlowSurvey& Audit::survey() {
    if (!survey_) survey_ = surveyFlow(solver_);
    return *survey_;
}

void Audit::transfer(Archive& archive) {
    balance_.transfer(archive);
    loads_.transfer(archive);
    nextStep_ = archive.version() >= 2 ? archive.exchange(nextStep_) : 1;
    // Going back to a snapshot unsays nothing, so that a game which rolls back is not told twice.
    if (archive.isSnapshot() || archive.version() < 2) return;
    Findings& findings = solver_.findings();
    std::vector<Finding> stored = archive.exchange(std::vector(findings.all().begin(), findings.all().end()));
    if (!archive.isLoading()) return;
    for (Finding& finding : stored) finding.obstacle = solver_.bodies().canonical(finding.obstacle);
    findings.replace(std::move(stored));
}

} // namespace gf
