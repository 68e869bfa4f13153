// The fields of a free surface, and what writing them does to the liquid.
#include "methods/free_surface/method.hpp"

namespace gf {

void FreeSurfaceMethod::registerFields() {
    fields()[GF_FIELD_FILL] = {[this](const ArrayArgument& values) { readFill(values); },
                               [this](const ArrayArgument& values) { writeFill(values); },
                               [this](std::span<const gf_vec3> points, float* values) {
                                   solver().synchronize();
                                   fields().sumAlongLines(SmoothFill{state_.cells}, points, {}, 1, values);
                               }};
    for (const gf_field field : {GF_FIELD_VELOCITY, GF_FIELD_PRESSURE, GF_FIELD_SOLID_FRACTION})
        fields()[field].write = [this, field, write = fields()[field].write](const ArrayArgument& values) {
            solver().synchronize();
            if (field == GF_FIELD_SOLID_FRACTION) return write(values);
            writeFlowField({field == GF_FIELD_VELOCITY, field == GF_FIELD_PRESSURE}, [&] { write(values); });
        };
}

void FreeSurfaceMethod::writeFlowField(WrittenFlow field, const std::function<void()>& write) {
    const bool hasDiverged = solver().hasDiverged();
    const int64_t before = hasDiverged ? 0 : census().mass;
    const Writing writing{field, scratch<WrittenVelocity>(field.velocity)};
    writing_ = &writing;
    const auto end = [](const Writing** current) { *current = nullptr; };
    const std::unique_ptr<const Writing*, decltype(end)> ending(&writing_, end);
    write();
    if (field.velocity) {
        halo_.refresh(writing.velocities.data());
        passes_.addStress(writing.velocities.data());
        backend().finish();
    }
    written_ = {written_.velocity || field.velocity, written_.pressure || field.pressure};
    // A cell's pressure is its density, but the liquid is meant to be incompressible.
    if (!hasDiverged) editReserve([&, after = census().mass](int64_t held) { return held + before - after; });
}

void FreeSurfaceMethod::writeFlow(const FlowBox& flow) {
    // One velocity for all cells starts the flow afresh.
    if (writing_ == nullptr) return passes_.writeFlow(flow, {}, {}, false, nullptr);
    passes_.writeFlow(flow, writing_->field, written_, !solver().hasDiverged(), writing_->velocities.data());
}

void FreeSurfaceMethod::readFill(const ArrayArgument& values) {
    CallerArray array = fields().arrayOfCells(values, 1, domain().grid.ownCount());
    solver().synchronize();
    fields().readSlabs(array, [&](CellBox box, Strided output) {
        launch(backend(), product(box.size),
               ExportFill{state_.cells, state_.cells.indexOf(box.first), output});
    });
}

int64_t FreeSurfaceMethod::importFill(CallerArray& array, const Buffer<float>& fills) {
    const auto snapped = zeroed<int64_t>(backend(), 1);
    for (const CellBox& box : fields().slabs())
        launch(backend(), product(box.size),
               ImportFill{state_.cells, state_.cells.indexOf(box.first),
                          array.input(domain().grid.ownIndex(box.first), product(box.size)), fills.data(),
                          snapped.data()});
    return team().sum(snapped.download()[0]);
}

void FreeSurfaceMethod::writeFill(const ArrayArgument& values) {
    solver().synchronize();
    CallerArray array = fields().arrayOfFractions(values);
    const Buffer<float> fills = presentFills();
    hasLiquid_ = true;
    if (solver().hasDiverged()) {
        (void)importFill(array, fills);
        lay(fills, {}, true);
        return editReserve([](int64_t) { return 0; });
    }

    const Census before = census();
    const Buffer<float> formerPressures = hydrostaticPressures(fills);
    const int64_t snapped = importFill(array, fills);
    adopt(fills, [&](WantedFill wanted) { passes_.rewrite(wanted, formerPressures.data(), written_); });
    if (before.fill == 0) return;

    // The fill does not show all mass: not the compression, nor the reserve. That part stays, or as much of
    // it as of the liquid, and the reserve takes what the cells do not.
    const Census after = census();
    const int64_t fill = after.fill + snapped;
    const double lost = max(1 - double(fill) / double(before.fill), 0.0);
    editReserve([&](int64_t held) {
        const int64_t hidden = held + before.mass - before.fill;
        return fill + hidden - std::llround(lost * double(hidden)) - after.mass;
    });
}

void FreeSurfaceMethod::editReserve(const std::function<int64_t(int64_t)>& change) {
    Ledger ledger = ledger_.download()[0];
    const int64_t held = team().sum(ledger.total.reserve), wanted = change(held);
    if (team().isLead()) ledger.total.reserve += wanted - held;
    if (wanted == 0) ledger.last.share = 0;
    ledger_.assign({&ledger, 1});
}

Census FreeSurfaceMethod::census() {
    census_.fillBytes(0);
    passes_.takeCensus(census_.data());
    addAcrossRanks(backend(), &census_.data()->mass, Census::count);
    Census total{};
    backend().download(&total, census_.data(), sizeof total);
    return total;
}

} // namespace gf
