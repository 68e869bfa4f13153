// What shallow water checks of its own results.
#include "kernels/shallow_water/lattice.hpp"
#include "methods/shallow_water/method.hpp"

namespace gf {
namespace {

constexpr Cause brakingBanks{GF_FINDING_RESOLUTION, "banks"};

/// The lattice scheme holds water still at a bank, which with its eddy viscosity brakes a narrow channel.
void checkBanks(Solver& solver) {
    constexpr double tolerance = 0.06; // that of a channel about 20 cells wide
    const Int3 size = solver.domain().grid.own().size;
    const auto cells = static_cast<size_t>(product(size));
    std::vector<float> depths(cells);
    std::vector<Float3> velocities(cells);
    solver.fields().read(GF_FIELD_DEPTH, {depths.data(), cells, 0, GF_MEMORY_HOST});
    solver.fields().read(GF_FIELD_VELOCITY, {&velocities[0].x, cells, 0, GF_MEMORY_HOST});
    std::array<double, 2> flows{}; // in all, and along banks
    for (size_t index = 0; index < cells; ++index) {
        const Int3 cell = cellOfIndex(static_cast<int64_t>(index), size);
        const Float3 discharge = depths[index] * abs(velocities[index]);
        flows[0] += discharge.x + discharge.y;
        for (int side = 0; side < 4; ++side) {
            const Int3 beside = cell + Int3::along(side / 2, side % 2 == 0 ? -1 : 1);
            if (CellBox{{}, size}.contains(beside) &&
                depths[static_cast<size_t>(linearIndex(beside, size))] < 0.01F * depths[index])
                flows[1] += discharge[1 - side / 2];
        }
    }
    solver.team().add(std::span<double>(flows));
    if (flows[1] > tolerance * flows[0])
        solver.findings().report(
            brakingBanks,
            "{:.0f}% of the flow runs in cells beside a bank, where the lattice scheme brakes "
            "it, so the channel is too deep. Use the scheme finite_volume, or 20 cells or "
            "more across the channel",
            100 * flows[1] / flows[0]);
}

} // namespace

void ShallowWaterMethod::audit() {
    boundaries_.audit(findings(), shallow_);
    sources.forEachOpen<Tap>([](const Tap& tap) { tap.audit(); });
    if (!isLattice_) return;
    constexpr double thinEdges =
        0.1; // of the volume: the films at a shore or a front are always at the limit
    if (const ShallowSums total = sums(); total.limitedDepth > thinEdges * total.depth)
        findings().report(
            {GF_FINDING_SPEED, "froude"},
            "{:.0f}% of the water would flow faster than its waves, but the lattice scheme holds it "
            "at a Froude number of {}, so it is too slow and too deep. Use the scheme finite_volume",
            100 * total.limitedDepth / total.depth, ShallowLattice::highestFroudeNumber);

    const bool hasRiver =
        (domain().facesOf(GF_BOUNDARY_INFLOW) | domain().facesOf(GF_BOUNDARY_DISCHARGE)) != 0;
    if (hasRiver && !findings().has(brakingBanks)) checkBanks(solver());
}

} // namespace gf
