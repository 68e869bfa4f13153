// The state on the staggered grid: its flow and the scalars.
#include "solver/settings.hpp"
#include "solver/state/archive.hpp"
#include "staggered/scalars.hpp"

#include <cstring>

namespace gf::staggered {
namespace {

/// With their ghosts, which hold the last faces.
void transferArrays(Archive& archive, Backend& backend, const Layout& layout, const Arrays& arrays) {
    const Int3 ghosts = Layout::ghosts * layout.everyAxis();
    for (int array = 0; array < arrays.count(); ++array)
        archive.cells(backend, arrays[array] + layout.at(-ghosts), layout.grid.size + 2 * ghosts, layout.row,
                      layout.plane);
}

template <size_t Count>
void transferAmounts(Archive& archive, std::array<float, Count>& amounts) {
    for (float& amount : amounts) archive(amount);
}

} // namespace

void StaggeredFlow::transfer(Archive& archive) {
    archive(step_);
    transferArrays(archive, backend_, layout(), velocity_);
    transferArrays(archive, backend_, layout(), pressure_);
    // That of moving bodies is where the last step met them, which is not quite where they are.
    const bool isCovered = archive.exchange(cover_.solid != nullptr);
    if (archive.isLoading()) cover_ = isCovered ? makeCover() : Cover{};
    if (isCovered) transferArrays(archive, backend_, layout(), covers_);
    if (!archive.isLoading()) return;
    projector_.setSolids(cover_);
    edits_ = 0;
}

void Scalars::transfer(Archive& archive) {
    Backend& backend = solver_.backend();
    gf_scalars_def def = def_;
    transferSettings(archive, def);
    if (std::memcmp(&def, &def_, sizeof def) != 0) configure(def);
    for (Amounts& amounts : faceAmounts_) transferAmounts(archive, amounts);
    archive(heatedWalls_);
    for (Channel& channel : channels_) {
        if (archive.exchange(channel.now.count() > 0))
            use(channel);
        else
            retire(channel);
        transferArrays(archive, backend, layout_, channel.now);
        channel.meter.transfer(archive);
    }
    remapper_.transfer(archive);
    emitters_.transfer(
        archive,
        [&] {
            return Emitter{PlacedShape(solver_), {}, false};
        },
        [&](Emitter& emitter) {
            emitter.place.transfer(archive);
            archive(emitter.holds, emitter.isEnabled);
            transferAmounts(archive, emitter.amounts);
        });
}

} // namespace gf::staggered
