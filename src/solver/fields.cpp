#include "solver/fields.hpp"

#include "solver/solver.hpp"

namespace gf {

namespace {

struct KnownField {
    const char* name;
    int components;
};

/// By gf_field.
constexpr KnownField knownFields[] = {
    {"velocity", 3}, {"pressure", 1},    {"vorticity", 3},    {"q_criterion", 1}, {"solid_fraction", 1},
    {"fill", 1},     {"depth", 1},       {"bed", 1},          {"level", 1},       {"normal", 3},
    {"foam", 1},     {"max_depth", 1},   {"arrival_time", 1}, {"roughness", 1},   {"density", 1},
    {"color", 3},    {"temperature", 1},
};

const KnownField& knownField(gf_field field) {
    return knownFields[oneOf(field, static_cast<int32_t>(std::size(knownFields)) - 1, "field")];
}

} // namespace

int componentsOf(gf_field field) { return knownField(field).components; }

const char* nameOfField(gf_field field) { return knownField(field).name; }

Fields::Fields(Solver& solver)
    : solver_(solver), backend_(solver.backend()), domain_(solver.domain()), staging_(backend_),
      found_(backend_), flow_(backend_), flowAtCuts_(backend_), keptPlanes_(backend_),
      halo_(backend_, domain_.grid), points_(backend_), sums_(backend_) {
    registerFlowFields();
}

void Fields::reset() {
    access_.clear();
    writeAdvice_ = "";
    registerFlowFields();
}

const FieldAccess& Fields::readable(gf_field field) {
    const char* name = nameOfField(field);
    require(access_[field].read != nullptr, "this method has no field {}", name);
    return access_[field];
}

void Fields::read(gf_field field, const ArrayArgument& values) { readable(field).read(values); }

void Fields::sample(gf_field field, std::span<const gf_vec3> points, float* values) {
    const char* name = nameOfField(field);
    require(access_[field].sample != nullptr, "this method has no field {}", name);
    access_[field].sample(points, values);
}

void Fields::write(gf_field field, const ArrayArgument& values) {
    require(readable(field).write != nullptr, "the field {} of {} cannot be written{}", nameOfField(field),
            solver_.entry().name, writeAdvice_);
    solver_.audit().expectWrite(field);
    access_[field].write(values);
}

const float* Fields::borrow(gf_field field) {
    const auto cells = static_cast<size_t>(domain_.grid.ownCount());
    const size_t floats = cells * static_cast<size_t>(componentsOf(field));
    Buffer<float>& loan = loans_.try_emplace(field, backend_).first->second;
    loan.resize(floats);
    read(field, {loan.data(), cells, 0, backend_.memory()});
    return loan.data();
}

void Fields::expose(gf_field field, const std::function<FieldView()>& view) {
    access_[field].read = [this, view](const ArrayArgument& values) {
        const FieldView now = view();
        CallerArray array = arrayOfCells(values, now.components, domain_.grid.ownCount());
        readSlabs(array, [&](CellBox box, Strided output) {
            launch(backend_, box.size, ExportView{now, box, output});
        });
    };
    access_[field].sample = [this, view](std::span<const gf_vec3> points, float* values) {
        const FieldView now = view();
        sampleAt(points, now.components, values, [&](const Float3* places, Strided output) {
            launch(backend_, std::ssize(points), SampleView{now, domain_.grid, places, output});
        });
    };
}

void Fields::restrictWrites(const char* advice) {
    writeAdvice_ = advice;
    for (auto& [field, access] : access_)
        if (field != GF_FIELD_VELOCITY) access.write = nullptr;
}

void Fields::readSlabs(CallerArray& array, const std::function<void(CellBox, Strided)>& fill) {
    for (const CellBox& box : slabs()) {
        const int64_t first = domain_.grid.ownIndex(box.first);
        fill(box, array.output(first, product(box.size)));
        array.deliver(first, product(box.size));
    }
    backend_.finish();
}

void Fields::readList(const ArrayArgument& values, int components, uint64_t count, const char* each,
                      const std::function<void(Strided)>& fill) {
    CallerArray array(backend_, staging_, values, components, count, each);
    fill(array.output(0, static_cast<int64_t>(count)));
    array.deliver(0, static_cast<int64_t>(count));
    backend_.finish();
}

void Fields::sampleAt(std::span<const gf_vec3> points, int components, float* values,
                      const std::function<void(const Float3*, Strided)>& fill) {
    CallerArray array(backend_, staging_, {values, points.size(), 0, GF_MEMORY_HOST}, components,
                      points.size(), "point");
    std::vector<Float3> places;
    for (const gf_vec3& point : points) places.push_back(nearestInside(point));
    points_.assign(places);
    fill(points_.data(), array.output(0, std::ssize(points)));
    array.deliver(0, std::ssize(points));
    solver_.team().add(std::span(values, points.size() * static_cast<size_t>(components)));
}

std::vector<CellBox> Fields::slabs() const {
    const Grid& grid = domain_.grid;
    const int start = grid.own().first[grid.cutAxis()], count = grid.own().size[grid.cutAxis()];
    const int thickness = divideUp(count, 32);
    std::vector<CellBox> boxes;
    for (int done = 0; done < count; done += thickness)
        boxes.push_back(grid.planes(start + done, min(thickness, count - done)));
    return boxes;
}

CallerArray Fields::arrayOfCells(const ArrayArgument& values, int components, int64_t count) {
    std::optional<CallerArray> array;
    solver_.team().together(
        [&] { array.emplace(backend_, staging_, values, components, static_cast<uint64_t>(count), "cell"); });
    return *array;
}

Float3 Fields::nearestInside(const gf_vec3& point) const {
    const Grid& grid = domain_.grid;
    const Double3 cells = grid.wrapped(domain_.toCells(finite(point, "a sample point")));
    return clamp(cells, Double3{}, grid.size.as<double>()).as<float>();
}

void Fields::fillView(const FieldView& view, float value) {
    const Float3 element = Float3::all(value);
    points_.assign({&element, 1});
    const CellBox all = domain_.grid.own();
    launch(backend_, all.size, ImportView{view, all, {reinterpret_cast<std::byte*>(points_.data()), 0}});
}

void Fields::writeView(const FieldView& view, CellBox box, const ArrayArgument& values, const char* name,
                       float lowest, float highest) {
    const int64_t count = product(box.size);
    CallerArray array = arrayOfCells(values, view.components, count);
    const Strided input = array.input(0, count);
    const uint64_t bad = findFirst(count, [&](uint64_t* first) {
        return FindOutOfRange{input, view.components, lowest, highest, first};
    });
    solver_.team().together([&] {
        if (bad == nothingFound) return;
        const Int3 cell = box.first + cellOfIndex(static_cast<int64_t>(bad), box.size);
        require(false, "the {} of cell {} is NaN, or outside {:g} to {:g}", name,
                describePoint(cell.as<double>(), domain_.grid.dimensions), lowest, highest);
    });
    launch(backend_, box.size, ImportView{view, box, input});
    backend_.finish();
}

} // namespace gf
