// What callers do to a shallow-water grid.
#include "methods/shallow_water/method.hpp"
#include "solver/placed_shape.hpp"

#include <limits>

namespace gf {
namespace {

constexpr float deepestWater = 2e4F; // m

} // namespace

float ShallowWaterMethod::deepestAllowed() const {
    if (!isLattice_ || givenStep_ == 0) return deepestWater;
    return square(float(0.5 / (givenStep_ * shallow_.stepsPerSpeed))) / shallow_.gravity;
}

FlowLimits ShallowWaterMethod::flowLimits() const { return {fastestWater / shallow_.cellSize, 0}; }

Float3 ShallowWaterMethod::checkedVelocity(Double3 velocity) const {
    require(length(velocity) <= fastestWater, "{:.3g} m/s is beyond the {} m/s that water may have",
            length(velocity), fastestWater);
    return domain().inPlane(velocity).as<float>();
}

void ShallowWaterMethod::adoptCells(CellBox own, const float* newBed, const float* oldBed) {
    launch(backend(), own.size, AdoptCells{shallow_, maps_, own.first, newBed, oldBed, burial_.data()});
}

void ShallowWaterMethod::writeBed(CellBox box, const ArrayArgument& heights) {
    countRain();
    const CellBox own = domain().grid.own(box);
    float* const oldBed = bodies().all().empty() ? nullptr : derivedArrays();
    if (oldBed != nullptr)
        backend().copy(oldBed, bed_,
                       sizeof(float) * static_cast<size_t>(shallow_.rowStride * everywhere().size.y));
    fields().writeView(viewOfArray(shallow_, bed_), own, heights, "height", -1e6F,
                       std::numeric_limits<float>::infinity());
    adoptCells(own, bed_, oldBed);
    isGroundNew_ = true;
    boundaries_.adoptBed(shallow_, bed_, box);
}

void ShallowWaterMethod::editBed(CellBox box, const float* heights, gf_memory memory) {
    const Int3 size = domain().grid.size;
    require(min(box.first, Int3{}) == Int3{} && min(box.size.x, box.size.y) > 0 &&
                min(box.size, size - box.first) == box.size,
            "{}x{} cells from cell ({}, {}) do not lie within the {}x{} of the domain", box.size.x,
            box.size.y, box.first.x, box.first.y, size.x, size.y);
    require(heights != nullptr, "the array is null");
    const CellBox own = domain().grid.own(box);
    const int64_t count = product(own.size);
    writeBed(box, {heights + (count > 0 ? linearIndex(own.first - box.first, box.size) : 0),
                   static_cast<uint64_t>(count), 0, memory});
}

void ShallowWaterMethod::registerWrites() {
    fields().restrictWrites("");
    fields()[GF_FIELD_BED].write = [this](const ArrayArgument& values) {
        writeBed({{}, domain().grid.size}, values);
    };
    fields()[GF_FIELD_DEPTH].write = [this](const ArrayArgument& values) {
        const char* name = deepestAllowed() < deepestWater
                               ? "depth, which time_step bounds in the lattice scheme,"
                               : "depth";
        float* const depths = derivedArrays();
        fields().writeView(viewOfArray(shallow_, depths), everywhere(), values, name, 0, deepestAllowed());
        launch(backend(), everywhere(), WriteDepth{waterEdit(), depths});
        restart(Field::pressure);
    };
    fields()[GF_FIELD_ROUGHNESS].write = [this](const ArrayArgument& values) {
        fields().writeView(roughnessView(), everywhere(), values, "roughness", 0, 1);
        forcing_.roughness = roughness_.first();
        isGroundNew_ = true;
    };
}

void ShallowWaterMethod::writeFlow(const FlowBox& flow) {
    launch(backend(), flow.box.size, WriteShallowFlow{waterEdit(), flow});
}

void ShallowWaterMethod::restart(Field /*written*/) {
    clock_.forgetDemands();
    adoptCells(everywhere());
    boundaries_.adoptWater(shallow_, forcing_);
}

std::vector<ShallowWaterMethod::Footprint> ShallowWaterMethod::footprintOf(const gf_shape_def& shape,
                                                                           bool isWhole) {
    const Domain& space = bodies().space();
    const PlacedShape place(solver(), shape, {.meetsTriangles = true});
    const Body& body = place.body();
    const Placement& placement = place.placement();
    const CellBox box = placement.reach;
    Float3 centre = placement.anchor.as<float>() + placement.shift + Float3::all(0.5F);
    // Along a periodic axis the box starts within the domain, and the centre belongs in it.
    for (int axis = 0; axis < 2; ++axis)
        if (space.grid.isPeriodic(axis) && centre[axis] < float(box.first[axis]))
            centre += Float3::along(axis, float(space.grid.size[axis]));
    const Canopy canopy{body.collider.shape, placement.toBody, centre,
                        float(length(body.properties.bounds.size()))};
    std::vector<Footprint> parts;
    for (const CellBox& part : isWhole ? std::vector{box} : ownParts(shallow_.grid, box)) {
        parts.push_back({part, Buffer<float>(backend(), static_cast<size_t>(product(part.size)))});
        launch(backend(), part.size, FindTops{canopy, part, parts.back().tops.data()});
    }
    backend().finish();
    return parts;
}

uint64_t ShallowWaterMethod::raise(std::span<const Footprint> parts, double level, Double3 velocity) {
    const Float3 checked = checkedVelocity(velocity);
    const auto raiseIn = [&](const Footprint& part, Raised* found) {
        launch(backend(), part.box.size,
               RaiseWater{waterEdit(), part.box, bed_, Height::of(level), part.tops.data(), checked, found});
    };
    auto found = zeroed<Raised>(backend(), 1);
    for (const Footprint& part : parts) raiseIn(part, found.data());
    const Raised raised = found.download()[0];
    const float deepest = team().greatest(floatOfBits(raised.deepest));
    require(deepest <= deepestWater, "the water would be {:.3g} m deep; is its level right?", deepest);
    require(deepest <= deepestAllowed(),
            "the water would be {:.3g} m deep, but the lattice scheme carries at most {:.3g} m at time_step "
            "= {:.3g} s; use {:.3g} s or less, or leave it to the solver",
            deepest, deepestAllowed(), givenStep_, 0.7 * givenStep_ * sqrt(deepestAllowed() / deepest));
    for (const Footprint& part : parts) {
        raiseIn(part, nullptr);
        adoptCells(part.box);
    }
    boundaries_.adoptWater(shallow_, forcing_);
    backend().finish();
    return team().sum(raised.cells);
}

void ShallowWaterMethod::add(const gf_shape_def& shape, Double3 velocity) {
    if (raise(footprintOf(shape, false), shape.position.z, velocity) == 0)
        log().warn(gf::format("the liquid at {} fills no cell: it is outside the domain or smaller than a "
                              "cell, or its top is under the ground or the water",
                              describePoint(finite(shape.position, "position"), 3)));
}

void ShallowWaterMethod::fill(double level) {
    require(abs(finite(level, "level")) < wallHeight, "the level {} m is out of range", level);
    const Footprint all{everywhere(), Buffer<float>(backend())};
    if (raise({&all, 1}, level, {}) == 0)
        log().warn(gf::format("the level {} m fills no cell: it is under the ground or the water everywhere",
                              level));
}

void ShallowWaterMethod::setGravity(Double3 gravity) {
    takeGravity(gravity);
    try {
        adoptCells(everywhere());
    } catch (...) {
        takeGravity(domain().gravity);
        throw;
    }
}

/// Needs no communication between ranks, so the constructor may call it.
void ShallowWaterMethod::takeGravity(Double3 gravity) {
    require(gravity.z < -length(domain().inPlane(gravity)),
            "in shallow water z is up, so gravity must point mostly along -z, not {}",
            describePoint(gravity, 3));
    shallow_.gravity = float(-gravity.z);
    forcing_.acceleration = domain().inPlane(gravity + bodyForce_).as<float>();
    forcing_.isDriven = length(forcing_.acceleration) + forcing_.windGrip > 0;
}

void ShallowWaterMethod::setWind(Double3 velocity) {
    constexpr double airDensity = 1.225, dragCoefficient = 1.3e-3;
    forcing_.wind = checkedVelocity(velocity);
    forcing_.windGrip = float(dragCoefficient * airDensity / units().density) * length(forcing_.wind);
    forcing_.isDriven = length(forcing_.acceleration) + forcing_.windGrip > 0;
}

void ShallowWaterMethod::countRain() {
    if (forcing_.rain > 0 && clock_.time() > rainCountedUntil_)
        rained_ += double{forcing_.rain} * (clock_.time() - rainCountedUntil_) * double(sums().openCells);
    rainCountedUntil_ = clock_.time();
}

void ShallowWaterMethod::setRain(double rate) {
    require(nonNegative(rate, "rain") <= 1, "rain is in m/s, and {} is too much; 100 mm an hour is 2.8e-5",
            rate);
    countRain();
    // Dry tiles have been stepped for the rain alone, and their two layers must come to agree.
    if (forcing_.rain > 0 && rate == 0) adoptCells(everywhere());
    forcing_.rain = float(rate);
}

void ShallowWaterMethod::setSeries(gf_face face, std::span<const double> times,
                                   std::span<const double> values) {
    boundaries_.setSeries(shallow_, face, times, values);
}

} // namespace gf
