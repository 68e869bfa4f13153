// The fields that follow from a method's velocity and pressure, computed slab by slab.
#include "solver/method.hpp"

#include <optional>

namespace gf {

namespace {

/// Ends the message for a value that is beyond Method::flowLimits.
const char* limitAndRemedy(const Solver& solver) {
    return solver.capabilities().isDepthAveraged ? "shallow water can have"
                                                 : "this time step allows; raise max_speed";
}

} // namespace

void Fields::registerFlowFields() {
    for (gf_field field = 0; field <= GF_FIELD_SOLID_FRACTION; ++field)
        access_[field] = {
            [this, field](const ArrayArgument& values) { readFlowField(recipeFor(field), values); },
            [this, field](const ArrayArgument& values) { writeFlowField(recipeFor(field), values); },
            [this, field](std::span<const gf_vec3> points, float* values) {
                sampleFlowField(recipeFor(field), points, values);
            }};
}

FlowBox Fields::flowIn(CellBox box, const std::function<void(const FlowBox&)>& read) {
    flow_.resize(static_cast<size_t>(product(box.size)));
    const FlowBox flow{flow_.data(), box};
    read ? read(flow) : solver_.method().readFlow(flow);
    return flow;
}

void Fields::exchangeFlow() {
    const Grid& grid = domain_.grid;
    if (!grid.isCut()) return;
    const int64_t area = product(grid.planes(0, 1).size);
    flowAtCuts_.resize(4 * static_cast<size_t>(area));
    for (const Side side : bothSides) {
        Flow* const own = flowAtCuts_.data() + (2 + side) * area;
        solver_.method().readFlow({own, grid.planes(side == below ? grid.slab.first : grid.slab.end - 1, 1)});
        halo_.send(side, own, area);
        halo_.receive(side, flowAtCuts_.data() + side * area, area);
    }
    halo_.exchange();
}

FlowBox Fields::flowAround(CellBox slab) {
    const Grid& grid = domain_.grid;
    const int first = slab.first[grid.cutAxis()] - 1, count = slab.size[grid.cutAxis()] + 2;
    const int64_t area = product(grid.planes(0, 1).size);
    flow_.resize(static_cast<size_t>(count * area));
    const int fromBelow = halo_.hasNeighbour(below) && first < grid.slab.first ? 1 : 0;
    const int fromAbove = halo_.hasNeighbour(above) && first + count > grid.slab.end ? 1 : 0;
    solver_.method().readFlow(
        {flow_.data() + fromBelow * area, grid.planes(first + fromBelow, count - fromBelow - fromAbove)});
    const size_t bytes = static_cast<size_t>(area) * sizeof(Flow);
    if (fromBelow != 0) backend_.copy(flow_.data(), flowAtCuts_.data(), bytes);
    if (fromAbove != 0) backend_.copy(flow_.data() + (count - 1) * area, flowAtCuts_.data() + area, bytes);
    return {flow_.data(), grid.planes(first, count)};
}

void Fields::sampleFlow(const Float3* points, int64_t count, Flow* flows) {
    solver_.method().sampleFlow(points, count, flows);
    addAcrossRanks(backend_, reinterpret_cast<float*>(flows),
                   static_cast<size_t>(count) * sizeof(Flow) / sizeof(float));
}

FieldRecipe Fields::recipeFor(gf_field field) const {
    const Units& si = solver_.units();
    const std::array scales{si.velocity(), si.pressure(), 1 / si.time, 1 / square(si.time), 1.0};
    return {static_cast<Field>(field), domain_.grid, static_cast<float>(scales[static_cast<size_t>(field)]),
            (domain_.hydrostaticGravity() / si.acceleration()).as<float>(),
            field == GF_FIELD_PRESSURE ? float(domain_.referencePressure) : 0};
}

void Fields::readFlowField(const FieldRecipe& recipe, const ArrayArgument& values) {
    const Grid& grid = domain_.grid;
    CallerArray array = arrayOfCells(values, recipe.components(), grid.ownCount());
    solver_.synchronize();
    if (recipe.needsGradient()) exchangeFlow();
    readSlabs(array, [&](CellBox box, Strided output) {
        const FlowBox flow = recipe.field == Field::solidFraction ? FlowBox{}
                             : recipe.needsGradient()             ? flowAround(box)
                                                                  : flowIn(box);
        launch(backend_, box.size, ExportField{recipe, flow, solver_.bodies().current(), box, output});
    });
}

void Fields::sampleFlowField(const FieldRecipe& recipe, std::span<const gf_vec3> points, float* values) {
    CallerArray array(backend_, staging_, {values, points.size(), 0, GF_MEMORY_HOST}, recipe.components(),
                      points.size(), "point");
    const Grid& grid = domain_.grid;
    const int stencil = recipe.needsGradient() ? Stencil::size : 1;
    std::vector<Float3> probes;
    for (const gf_vec3& given : points) {
        const Float3 point = nearestInside(given);
        probes.push_back(point);
        for (int i = 1; i < stencil; ++i)
            probes.push_back(grid.withinCentres(point) + Stencil::stepOf(i).as<float>());
    }
    solver_.synchronize();
    const auto count = static_cast<int64_t>(points.size());
    points_.assign(probes);
    flow_.resize(probes.size());
    sampleFlow(points_.data(), count * stencil, flow_.data());
    launch(backend_, count,
           ExportSamples{recipe, solver_.bodies().current(), points_.data(), flow_.data(), stencil,
                         array.output(0, count)});
    array.deliver(0, count);
    if (recipe.field == Field::solidFraction) solver_.team().add(std::span(values, points.size()));
}

gf_totals Fields::flowTotals(double compressibility, const std::function<void(const FlowBox&)>& read) {
    solver_.synchronize();
    const Grid& grid = domain_.grid;
    FlowSums total{};
    for (const CellBox& box : slabs()) {
        sums_.resize(static_cast<size_t>(box.size.y) * static_cast<size_t>(box.size.z));
        launch(backend_, {1, box.size.y, box.size.z},
               SumRows{flowIn(box, read), solver_.bodies().current(), sums_.data()}, Work::heavy);
        for (const FlowSums& row : sums_.download()) {
            total.pressure += row.pressure;
            total.energy += row.energy;
            total.momentum += row.momentum;
            total.squaredSpeed = max(row.squaredSpeed, total.squaredSpeed);
        }
    }
    std::array sums{total.pressure, total.energy, total.momentum.x, total.momentum.y, total.momentum.z};
    solver_.team().add(std::span<double>(sums));
    total = {sums[0], sums[1], {sums[2], sums[3], sums[4]}, solver_.team().greatest(total.squaredSpeed)};
    return solver_.units().totals(double(grid.cellCount()) + compressibility * total.pressure, total.energy,
                                  total.squaredSpeed, total.momentum);
}

void Fields::requireValid(CallerArray& values, const FieldRecipe& recipe) {
    const Grid& grid = domain_.grid;
    const float deepest = dot(abs(recipe.hydrostatic), grid.size.as<float>());
    const float centre = recipe.field == Field::solidFraction ? 0.5F
                         : recipe.field == Field::pressure    ? recipe.scale * deepest / 2
                                                              : 0;
    const float radius = recipe.field == Field::solidFraction ? 0.5F
                         : recipe.field == Field::pressure
                             ? centre + recipe.scale * solver_.method().flowLimits().pressure
                             : recipe.scale * solver_.method().flowLimits().speed;

    for (const CellBox& box : slabs()) {
        const int64_t count = product(box.size);
        const Strided input = values.input(grid.ownIndex(box.first), count);
        const uint64_t bad = findFirst(count, [&](uint64_t* first) {
            return FindBadElement{input, recipe.components(), centre + recipe.offset, radius, first};
        });
        if (bad == nothingFound) continue;
        const Int3 cell = box.first + cellOfIndex(static_cast<int64_t>(bad), box.size);
        const std::string rule =
            recipe.field == Field::solidFraction
                ? "outside 0 to 1"
                : gf::format("beyond the {:.3g} {} that {}", centre + recipe.offset + radius,
                             recipe.field == Field::pressure ? "Pa" : "m/s", limitAndRemedy(solver_));
        require(false, "the value of cell ({}, {}, {}) is NaN, or {}", cell.x, cell.y, cell.z, rule);
    }
}

CallerArray Fields::arrayOfFractions(const ArrayArgument& values) {
    CallerArray array = arrayOfCells(values, 1, domain_.grid.ownCount());
    solver_.team().together([&] { requireValid(array, recipeFor(GF_FIELD_SOLID_FRACTION)); });
    return array;
}

void Fields::writeFlowField(const FieldRecipe& recipe, const ArrayArgument& values) {
    require(!recipe.needsGradient(),
            "vorticity and the Q-criterion follow from the velocity, and cannot be written");
    const Grid& grid = domain_.grid;
    CallerArray array = arrayOfCells(values, recipe.components(), grid.ownCount());
    if (recipe.field == Field::solidFraction) solver_.team().requireAlone("a solid mask");
    solver_.team().together([&] { requireValid(array, recipe); });
    if (recipe.field == Field::solidFraction)
        importMask(array);
    else
        importField(recipe, solver_.hasDiverged(),
                    [&](CellBox box) { return array.input(grid.ownIndex(box.first), product(box.size)); });
    backend_.finish();
}

void Fields::fillVelocity(Double3 velocity) {
    const FieldRecipe recipe = recipeFor(GF_FIELD_VELOCITY);
    require(length(velocity) <= recipe.scale * solver_.method().flowLimits().speed,
            "{:.3g} m/s is beyond the {:.3g} m/s that {}", length(velocity),
            recipe.scale * solver_.method().flowLimits().speed, limitAndRemedy(solver_));
    solver_.audit().expectWrite(GF_FIELD_VELOCITY);
    const Float3 value = velocity.as<float>();
    points_.assign({&value, 1});
    importField(recipe, true, [&](CellBox) {
        return Strided{reinterpret_cast<std::byte*>(points_.data()), 0};
    });
}

FieldChange Fields::findChange(const FieldRecipe& recipe, const std::function<Strided(CellBox)>& input) {
    found_.resize(1);
    found_.fillBytes(0xFF);
    for (const CellBox& box : slabs())
        launch(backend_, box.size,
               FindChange{{recipe, flowIn(box), input(box)}, solver_.bodies().current(), found_.data()});
    return FieldChange(solver_.team().least(found_.download()[0]));
}

void Fields::addStress(StressHolder& holder, float sign) {
    const Grid& grid = domain_.grid;
    const std::vector<CellBox> all = slabs();
    const auto area = static_cast<size_t>(product(grid.planes(0, 1).size));
    const auto copyPlane = [&](Flow* to, const Flow* from) { backend_.copy(to, from, area * sizeof(Flow)); };
    // A stress changes the velocity by its rounding. So that the result does not depend on where slabs and
    // ranks meet, each slab sees the planes beside it as they were before.
    keptPlanes_.resize(2 * area);
    Flow *const previous = keptPlanes_.data(), *const first = previous + area;
    exchangeFlow();
    for (size_t index = 0; index < all.size(); ++index) {
        const FlowBox around = flowAround(all[index]);
        Flow* const last = around.values + area * static_cast<size_t>(all[index].size[grid.cutAxis()]);
        if (index == 0) copyPlane(first, around.values + area);
        if (index > 0) copyPlane(around.values, previous);
        if (index + 1 == all.size() && grid.wraps(grid.cutAxis())) copyPlane(last + area, first);
        copyPlane(previous, last);
        holder.addStress(around, all[index], sign);
    }
}

void Fields::importField(const FieldRecipe& recipe, bool startsAfresh,
                         const std::function<Strided(CellBox)>& input) {
    const FieldChange change = startsAfresh ? FieldChange::underBodies : findChange(recipe, input);
    if (change == FieldChange::none) return;
    Method& method = solver_.method();
    // Before its first step a flow has no stress, and starts from equilibrium.
    StressHolder* const holder = startsAfresh || solver_.time() == 0 ? nullptr : method.parts().stress;
    const bool isVelocity = recipe.field == Field::velocity;
    // The stress goes with the velocity, so that of the old one is taken out, and that of the new one put in.
    if (holder != nullptr && isVelocity) addStress(*holder, -1);
    for (const CellBox& box : slabs()) {
        const FlowBox flow = flowIn(box);
        launch(backend_, box.size, ImportField{{recipe, flow, input(box)}, solver_.hasDiverged()});
        if (holder != nullptr)
            holder->changeFlow(flow);
        else
            method.writeFlow(flow);
    }
    if (holder != nullptr && isVelocity) addStress(*holder, 1);
    if (isVelocity && change == FieldChange::underBodies) solver_.bodies().markAllAppeared();
    solver_.forgetDivergence();
    method.restart(recipe.field);
}

void Fields::importMask(CallerArray& values) {
    const Grid& grid = domain_.grid;
    Voxels mask = solver_.bodies().emptyMask();
    const Int3 border = (mask.grid().size - grid.size) / 2;
    for (const CellBox& box : slabs())
        launch(backend_, box.size,
               ImportMask{values.input(grid.ownIndex(box.first), product(box.size)), box, border,
                          mask.grid().size, mask.bytes().data()});
    solver_.bodies().setMask(std::move(mask));
}

} // namespace gf
