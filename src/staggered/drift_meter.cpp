#include "staggered/drift_meter.hpp"

#include "solver/state/archive.hpp"

namespace gf::staggered {

void transferFields(Archive& archive, Tally& tally) { archive.unchecked(tally.made, tally.gone, tally.held); }

void DriftMeter::observe(const StaggeredFlow& flow, const float* from, float* to, float kept) {
    // Seldom enough to cost little, and prime, so as not to fall in with the rhythm of a caller's frames.
    constexpr int stepsPerLook = 7;
    const Int3 rows{1, flow.layout().grid.size.y, flow.layout().grid.size.z};
    if (const auto count = static_cast<size_t>(product(rows)); tallies_.size() != count)
        tallies_ = zeroed<Tally>(backend_, count);
    if (flow.step() % stepsPerLook != stepsPerLook / 2) return;
    launch(backend_, rows,
           TallyAdvection{
               {flow.apertures(), flow.velocity(), onCells, from, to, kept}, stepsPerLook, tallies_.data()},
           Work::heavy);
}

double DriftMeter::drift() const {
    double made = 0, all = 0;
    for (const Tally& row : tallies_.download()) {
        made += row.made;
        all += row.held + row.gone;
    }
    all -= min(made, 0.0);
    return all > 0 ? made / all : 0;
}

void DriftMeter::transfer(Archive& archive) {
    if (archive.version() >= 2)
        archive.list(backend_, tallies_);
    else
        tallies_.resize(0);
}

} // namespace gf::staggered
