// What callers see of a shallow-water grid.
#include "methods/shallow_water/method.hpp"

namespace gf {

void ShallowWaterMethod::readFlow(const FlowBox& flow) {
    launch(backend(), flow.box.size, ReadShallowFlow{shallow_, flow});
}

void ShallowWaterMethod::exchangeHaloForFields() {
    if (!shallow_.grid.isCut()) return;
    halo_.list(shallow_, shallow_.layerAfter(clockOf(backend(), shallow_).steps).first, Layer::v + 1, 1);
    halo_.list(shallow_, shallow_.floor, 1, 1);
    halo_.start();
    halo_.finish();
}

void ShallowWaterMethod::sampleFlow(const Float3* points, int64_t count, Flow* flows) {
    if (count > 0) exchangeHaloForFields();
    launch(backend(), count, SampleShallowFlow{shallow_, points, flows});
}

FieldView ShallowWaterMethod::depthView() const {
    return viewOfArray(shallow_, shallow_.layerAfter(clock_.steps())[Layer::depth]);
}

FieldView ShallowWaterMethod::roughnessView() {
    const FieldView view = viewOfArray(shallow_, roughness_.make(shallow_));
    if (forcing_.roughness == nullptr) fields().fillView(view, forcing_.manning);
    return view;
}

FieldView ShallowWaterMethod::derivedView(ShallowField field, int components) {
    const FieldView view = viewOfArray(shallow_, derivedArrays(), components);
    if (field == ShallowField::level || field == ShallowField::normal) exchangeHaloForFields();
    launch(backend(), everywhere(), DeriveShallowField{shallow_, field, view});
    return view;
}

void ShallowWaterMethod::registerFields() {
    fields().expose(GF_FIELD_SOLID_FRACTION, [this] { return derivedView(ShallowField::walls); });
    fields().expose(GF_FIELD_LEVEL, [this] { return derivedView(ShallowField::level); });
    fields().expose(GF_FIELD_NORMAL, [this] { return derivedView(ShallowField::normal, 3); });
    fields().expose(GF_FIELD_DEPTH, [this] { return depthView(); });
    fields().expose(GF_FIELD_BED, [this] { return viewOfArray(shallow_, bed_); });
    fields().expose(GF_FIELD_ROUGHNESS, [this] { return roughnessView(); });
    fields().expose(GF_FIELD_FOAM, [this] {
        return foam_.layers != nullptr ? viewOfArray(shallow_, foam_.after(shallow_, clock_.steps()))
                                       : derivedView(ShallowField::none);
    });
    for (const gf_field field : {GF_FIELD_MAX_DEPTH, GF_FIELD_ARRIVAL_TIME})
        fields().expose(field, [this, field] {
            require(maps_.deepest != nullptr, "the field {} is kept only with flood_maps",
                    nameOfField(field));
            return viewOfArray(shallow_, field == GF_FIELD_MAX_DEPTH ? maps_.deepest : maps_.arrival);
        });

    // The flow has the pressure on the bed, and a point may be above that.
    auto& sample = fields()[GF_FIELD_PRESSURE].sample;
    sample = [this, onBed = sample](std::span<const gf_vec3> points, float* values) {
        onBed(points, values);
        std::vector<float> beds(points.size());
        fields().sample(GF_FIELD_BED, points, beds.data());
        for (size_t index = 0; index < points.size(); ++index)
            values[index] = float(max(values[index] - units().density * shallow_.gravity *
                                                          max(points[index].z - beds[index], 0.0),
                                      0.0));
    };
}

ShallowSums ShallowWaterMethod::sums() {
    const Buffer<ShallowSums> rowSums(backend(), static_cast<size_t>(shallow_.grid.size.y));
    launch(backend(), ShallowFaces::ownCells(shallow_.grid, GF_FACE_X_MIN),
           SumShallowRows{shallow_, rowSums.data()}, Work::heavy);
    ShallowSums total{};
    const auto cellOfRow = [](int y, const ShallowSums&) { return Int3{0, y, 0}; };
    for (const ShallowSums& row : pooled(team(), shallow_.grid, rowSums, cellOfRow))
        total = {total.depth + row.depth,       total.energy + row.energy,
                 total.momentum + row.momentum, max(total.squaredSpeed, row.squaredSpeed),
                 total.wetCells + row.wetCells, total.openCells + row.openCells,
                 total.hash + row.hash,         total.limitedDepth + row.limitedDepth};
    for (const Drop& drop : spray_ != nullptr ? spray_->drops() : std::vector<Drop>{}) {
        total.depth += drop.depth;
        total.energy += 0.5F * drop.depth * dot(drop.velocity, drop.velocity);
        total.momentum += (drop.depth * drop.velocity).as<double>();
        total.hash = scramble(total.hash + bitsOfFloat(drop.anchor.x + drop.anchor.y + drop.anchor.z));
    }
    return total;
}

gf_totals ShallowWaterMethod::totals() {
    const ShallowSums total = sums();
    const double mass = units().density * volumeOf(1);
    return {sizeof(gf_totals),         0, mass * total.depth, mass * total.energy, sqrt(total.squaredSpeed),
            toC(mass * total.momentum)};
}

uint64_t ShallowWaterMethod::hash() { return sums().hash; }

gf_liquid_info ShallowWaterMethod::account() {
    countRain();
    const ShallowSums total = sums();
    const ShallowBoundaries::Account faces = boundaries_.account();
    gf_liquid_info info{};
    info.volume = volumeOf(total.depth);

    info.drained = volumeOf(fromFixedPoint(team().sum(burial_.download()[0].depth)));
    info.inflow = volumeOf(faces.entered);
    info.outflow = volumeOf(faces.left + escaped_ + (spray_ != nullptr ? spray_->escaped() : 0));
    info.rained = volumeOf(rained_);
    info.liquid_cells = total.wetCells;

    for (const Drop& drop : spray_ != nullptr ? spray_->drops() : std::vector<Drop>{})
        info.in_transit += volumeOf(drop.depth);
    return info;
}

void ShallowWaterMethod::extractSurface() {
    const int rows = shallow_.grid.size.y;
    const ShallowMesh mesh{shallow_, surface.startRows(static_cast<size_t>(rows))};
    launch(backend(), rows, CountShallowMesh{mesh}, Work::heavy);
    launch(backend(), rows, WriteShallowMesh{mesh, domain().origin.as<float>(), surface.makeRoom()},
           Work::heavy);
}

} // namespace gf
