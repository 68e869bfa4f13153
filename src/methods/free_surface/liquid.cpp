// What callers see of a free surface's liquid, and do to it.
#include "kernels/free_surface/hydrostatics.hpp"
#include "methods/free_surface/method.hpp"

namespace gf {

Buffer<float> FreeSurfaceMethod::hydrostaticPressures(const Buffer<float>& wanted) {
    const Grid& grid = domain().grid;
    const int axis = plumb().axis;
    Buffer<float> pressures = scratch();
    if (grid.isPeriodic(axis)) return pressures;
    SweepColumns kernel{state_.cells,         wanted.data(),        grid.own(), axis,
                        block_.force()[axis], state_.open.outflows, true,       nullptr,
                        pressures.data()};
    Buffer<float> carried(backend(), static_cast<size_t>(product(kernel.columns())));
    kernel.carried = carried.data();
    const auto sweep = [&] { launch(backend(), kernel.columns(), kernel, Work::heavy); };
    for (const bool isRising : {true, false}) {
        kernel.isRising = isRising;
        carried.fillBytes(0);
        if (axis == grid.cutAxis())
            halo_.relay(kernel.goesAlongAxis() ? below : above, carried.data(), sweep);
        else
            sweep();
    }
    backend().finish();
    return pressures;
}

Buffer<float> FreeSurfaceMethod::presentFills() {
    Buffer<float> fills = scratch();
    const int64_t first = state_.cells.indexOf(domain().grid.own().first);
    launch(
        backend(), domain().grid.ownCount(),
        ExportFill{state_.cells, first, {reinterpret_cast<std::byte*>(fills.data() + first), sizeof(float)}});
    return fills;
}

void FreeSurfaceMethod::adopt(const Buffer<float>& fills, const std::function<void(WantedFill)>& change) {
    const Buffer<float> pressures = hydrostaticPressures(fills);
    halo_.refresh(fills.data(), nextTypes_.data());
    change({fills.data(), pressures.data()});
    backend().copy(nextTypes_.data(), types_.data(), types_.size());
    backend().finish();
}

void FreeSurfaceMethod::lay(const Buffer<float>& fills, Float3 velocity, bool replacesAll) {
    adopt(fills, [&](WantedFill wanted) { passes_.lay(wanted, velocity, replacesAll); });
}

void FreeSurfaceMethod::add(const gf_shape_def& shape, Double3 velocity) {
    const Float3 start = checkedVelocity(solver(), velocity);
    const PlacedShape place(solver(), shape);
    solver().synchronize();
    const Buffer<float> wanted = presentFills();
    auto raised = zeroed<uint64_t>(backend(), 1);
    place.region().forEachOwnPart([&](CellBox offsets) {
        launch(backend(), offsets, WantRegion{state_.cells, place.region(), wanted.data(), raised.data()});
    });
    if (team().sum(raised.download()[0]) == 0)
        return place.warnOfNoEffect("liquid", "fills no cell",
                                    "it is smaller than a cell, or lies within obstacles or liquid");
    lay(wanted, start, false);
    hasLiquid_ = true;
}

void FreeSurfaceMethod::setGravity(Double3 gravity) {
    settings_.requireBearable(gravity + bodyForce_, domain().cellSize);
    levelFaces_.setAcceleration(gravity + bodyForce_);
    block_.setAcceleration(gravity + bodyForce_);
}

void FreeSurfaceMethod::setViscosity(double viscosity) { block_.setViscosity(viscosity); }

void FreeSurfaceMethod::sampleDepth(std::span<const gf_vec3> points, float* depths) {
    solver().synchronize();
    fields().sumAlongLines(SmoothFill{state_.cells}, points, plumb(), units().length * length(plumb().step),
                           depths);
}

void FreeSurfaceMethod::extractSurface() {
    solver().synchronize();
    surface.extract(domain(), FillField{state_.cells});
}

LiquidSums FreeSurfaceMethod::sums() {
    solver().synchronize();
    const int64_t reserve = ledger_.download()[0].total.reserve;
    LiquidSums total{};
    total.mass = double{massQuantum} * double(reserve);
    total.hash = static_cast<uint64_t>(reserve);
    for (const CellBox& box : fields().slabs()) {
        rowSums_.resize(static_cast<size_t>(box.size.y) * static_cast<size_t>(box.size.z));
        launch(backend(), {1, box.size.y, box.size.z},
               SumLiquidRows{state_.cells, fields().flowIn(box), rowSums_.data()}, Work::heavy);
        for (const LiquidSums& row : rowSums_.download())
            total = {total.mass + row.mass,
                     total.energy + row.energy,
                     total.momentum + row.momentum,
                     max(row.squaredSpeed, total.squaredSpeed),
                     total.liquidCells + row.liquidCells,
                     total.surfaceCells + row.surfaceCells,
                     total.hash + row.hash};
    }
    std::array reals{total.mass, total.energy, total.momentum.x, total.momentum.y, total.momentum.z};
    std::array counts{total.liquidCells, total.surfaceCells, total.hash};
    team().add(std::span<double>(reals));
    team().add(std::span<uint64_t>(counts));
    return {
        reals[0],  reals[1], {reals[2], reals[3], reals[4]}, team().greatest(total.squaredSpeed), counts[0],
        counts[1], counts[2]};
}

gf_totals FreeSurfaceMethod::totals() {
    const LiquidSums total = sums();
    return units().totals(total.mass, total.energy, total.squaredSpeed, total.momentum);
}

uint64_t FreeSurfaceMethod::hash() { return sums().hash; }

gf_liquid_info FreeSurfaceMethod::account() {
    const LiquidSums total = sums();
    const Tally tally = pooled(ledger_.download()[0]).total;
    gf_liquid_info info{};
    info.volume = units().volume() * total.mass;
    info.in_transit = volumeOf(tally.reserve);
    info.inflow = volumeOf(tally.inflow);
    info.outflow = volumeOf(tally.outflow);
    info.liquid_cells = total.liquidCells;
    info.interface_cells = total.surfaceCells;
    info.limited_speeds = static_cast<uint64_t>(tally.limitedSpeeds);
    return info;
}

std::unique_ptr<Source> FreeSurfaceMethod::makeSource(const gf_source_def& def, const gf_shape_def& shape,
                                                      bool isDrain) {
    auto tap = std::make_unique<Tap>(solver(), isDrain, def.rate);
    tap->aim(shape, finite(def.velocity, "velocity"));
    solver().synchronize();
    tap->warnIfIdle(state_.cells);
    return tap;
}

} // namespace gf
