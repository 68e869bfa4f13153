// The sources of Scalars: emitters and splats.
#include "staggered/scalars.hpp"

#include <algorithm>

namespace gf::staggered {

Dose Scalars::doseOf(const Amounts& amounts, const BodyFrame& bodies, bool replaces) const {
    Dose dose{layout_, bodies, {}, {}, replaces, countsOpenParts()};
    std::ranges::copy(amounts, dose.amounts);
    for (const Channel& channel : channels_) {
        const float* own = dose.amounts + channel.firstAmount;
        if (std::all_of(own, own + channel.components, [](float amount) { return amount == 0; })) continue;
        for (int part = 0; part < channel.components; ++part)
            dose.arrays[channel.firstAmount + part] = channel.now[part];
    }
    return dose;
}

void Scalars::emit(const Emitter& emitter, const BodyFrame& bodies) {
    const Region& region = emitter.place.region();
    launch(solver_.backend(), region.reach.size,
           DoseRegion{doseOf(emitter.amounts, bodies, emitter.holds), region});
}

gf_emitter Scalars::createEmitter(const gf_emitter_def& def, const gf_shape_def& shape) {
    Backend& backend = solver_.backend();
    const bool holds = oneOf(def.emission, GF_EMISSION_HOLD, "emission") == GF_EMISSION_HOLD;
    Emitter emitter{PlacedShape(solver_, shape), admit(def.density, def.color, def.temperature), holds};
    if (!holds)
        for (float& amount : emitter.amounts) amount = float(amount * solver_.units().time);

    const Region& region = emitter.place.region();
    auto reachesFluid = zeroed<uint32_t>(backend, 1);
    launch(backend, region.reach.size,
           FindFluidInRegion{solver_.bodies().current(), region, reachesFluid.data()});
    if (reachesFluid.download()[0] == 0)
        emitter.place.warnOfNoEffect("emitter", "reaches no fluid",
                                     "it lies within obstacles, or is far smaller than a cell");
    if (holds) {
        emit(emitter, solver_.bodies().current());
        refreshGhosts();
    }
    return emitters_.add(std::move(emitter));
}

Blob Scalars::splat(const gf_splat_def& def) {
    constexpr double farAway = 1e9; // cells
    const Domain& domain = solver_.domain();
    const Grid& grid = domain.grid;
    const Double3 centre = clamp(grid.wrapped(domain.toCells(finite(def.position, "position"))),
                                 Double3::all(-2 * farAway), Double3::all(2 * farAway));
    const double radius = clamp(nonNegative(def.radius, "radius") / domain.cellSize, 1.0, farAway);
    Blob blob{grid, centre.as<float>(), float(radius), {}};
    for (int axis = 0; axis < 3; ++axis) {
        const double cells = grid.size[axis];
        double first = floor(centre[axis] - radius), end = floor(centre[axis] + radius) + 1;
        if (!grid.isPeriodic(axis) || end - first >= cells) {
            first = grid.isPeriodic(axis) ? 0 : clamp(first, 0.0, cells);
            end = grid.isPeriodic(axis) ? cells : clamp(end, 0.0, cells);
        }
        blob.reach.first.set(axis, static_cast<int>(first));
        blob.reach.size.set(axis, static_cast<int>(end - first));
    }
    const Amounts amounts = admit(def.density, def.color, def.temperature);
    if (amounts == Amounts{}) return blob;
    launch(solver_.backend(), blob.reach.size,
           DoseBlob{doseOf(amounts, solver_.bodies().current(), false), blob});
    refreshGhosts();
    return blob;
}

} // namespace gf::staggered
