// The taps and drains of shallow water.
#include "geometry/mesh.hpp"
#include "geometry/topology.hpp"
#include "methods/shallow_water/method.hpp"

#include <numbers>

namespace gf {
namespace {

/// A speed times the area of a shape as seen along it, in m³/s. The shape has been checked. Parts of a mesh
/// that lie behind one another each count.
double flowThrough(const gf_shape_def& shape, Double3 velocity) {
    const Double3 own = rotation(shape.orientation, "orientation").inverse().rotate(velocity);
    const double disc = std::numbers::pi * square(shape.radius);
    const double side = 2 * shape.radius * shape.length * std::hypot(own.x, own.y);
    if (shape.kind == GF_SHAPE_SPHERE) return disc * length(own);
    if (shape.kind == GF_SHAPE_CYLINDER) return disc * abs(own.z) + side;
    if (shape.kind == GF_SHAPE_CAPSULE) return disc * length(own) + side;
    if (const gf_vec3 size = shape.size; shape.kind == GF_SHAPE_BOX)
        return dot(abs(own), Double3{size.y * size.z, size.x * size.z, size.x * size.y});
    double frontAndBack = 0;
    for (const Triangle triangle : shape.mesh->mesh->triangles())
        frontAndBack += abs(dot(own, vectorArea(triangle, shape.mesh->mesh->vertices())));
    return square(shape.scale) * frontAndBack / 2;
}

} // namespace

std::vector<SourceCell> ShallowWaterMethod::cellsUnder(const gf_shape_def& shape) {
    gf_shape_def solid = shape; // only its outline counts, so it may be flat
    if (solid.size.z == 0) solid.size.z = domain().cellSize;
    if (solid.length == 0) solid.length = domain().cellSize;
    const Footprint footprint = std::move(footprintOf(solid, true).front());

    const Grid& grid = domain().grid;
    std::vector<float> walls(footprint.tops.size());
    std::vector<gf_vec3> centres;
    for (int64_t index = 0; index < product(footprint.box.size); ++index)
        centres.push_back(toC(domain().toMetres(
            centreOf(grid.inside(footprint.box.first + cellOfIndex(index, footprint.box.size)))
                .as<double>())));
    fields().sample(GF_FIELD_SOLID_FRACTION, centres, walls.data());
    const std::vector<float> tops = footprint.tops.download();
    std::vector<SourceCell> cells, nearest;
    double least = 1e300;
    for (size_t index = 0; index < tops.size(); ++index) {
        if (walls[index] > 0.5F) continue;
        const SourceCell cell{
            grid.inside(footprint.box.first + cellOfIndex(static_cast<int64_t>(index), footprint.box.size)),
            {}};
        if (tops[index] != Canopy::nothing) cells.push_back(cell);
        if (const double away =
                std::hypot(centres[index].x - shape.position.x, centres[index].y - shape.position.y);
            away < least) {
            least = away;
            nearest = {cell};
        }
    }
    return cells.empty() ? nearest : cells;
}

void ShallowWaterMethod::Tap::aim(const gf_shape_def& shape, Double3 velocity) {
    const std::vector<SourceCell> cells = method_.cellsUnder(shape);
    const double rate = rate_ > 0 || isDrain ? rate_ : flowThrough(shape, velocity);
    const double rise =
        isDrain && rate == 0 ? 1e30 : rate / method_.volumeOf(double(max<size_t>(cells.size(), 1)));
    require(isDrain || rise < fastestWater, "{} m³/s would raise the water by {:.3g} m/s; make the tap wider",
            rate, rise);
    const Float3 checked = method_.checkedVelocity(velocity);
    if (cells.empty())
        method_.findings().report({GF_FINDING_DELIVERY, noun()},
                                  "the {} at {} acts on no cell: it lies outside the domain, or in a wall. "
                                  "Move it onto open ground",
                                  noun(), describePoint(finite(shape.position, "position"), 2));
    const double before = moved();
    cells_.assign(cells);
    rise_ = float(isDrain ? -min(rise, 1e30) : rise);
    velocity_ = checked;
    movedBefore_ = before;
}

std::vector<SourceCell> ShallowWaterMethod::Tap::pooledCells() const {
    return pooled(method_.team(), method_.shallow_.grid, cells_,
                  [](int, const SourceCell& own) { return own.cell; });
}

double ShallowWaterMethod::Tap::moved() const {
    double sum = movedBefore_;
    for (const SourceCell& cell : pooledCells()) sum += cell.moved.value();
    return sum;
}

void ShallowWaterMethod::Tap::audit() const {
    if (isDrain) return;
    std::vector<gf_vec3> centres;
    for (const SourceCell& own : cells_.download())
        centres.push_back(toC(method_.domain().toMetres(centreOf(own.cell).as<double>())));
    std::vector<float> walls(centres.size());
    method_.fields().sample(GF_FIELD_SOLID_FRACTION, centres, walls.data());
    constexpr double tolerance = 0.05;
    const double buried = std::accumulate(walls.begin(), walls.end(), 0.0);
    if (buried > tolerance * double(walls.size()))
        method_.findings().report(
            {GF_FINDING_DELIVERY, "buried tap"},
            "walls now cover {:.0f}% of the tap at {}, which gives so much less. Aim it again",
            100 * buried / double(walls.size()), describePoint(finite(centres[0], "position"), 2));
}

void ShallowWaterMethod::Tap::step() const {
    launch(method_.backend(), static_cast<int64_t>(cells_.size()),
           RunShallowSource{method_.shallow_, cells_.data(), rise_, velocity_});
}

std::unique_ptr<Source> ShallowWaterMethod::makeSource(const gf_source_def& def, const gf_shape_def& shape,
                                                       bool isDrain) {
    const Double3 velocity = finite(def.velocity, "velocity");
    require(nonNegative(def.rate, "rate") > 0 || isDrain || length(velocity) > 0,
            "a tap in shallow water needs a rate, in m³/s, or a velocity");
    auto tap = std::make_unique<Tap>(*this, isDrain, def.rate);
    tap->aim(shape, velocity);
    return tap;
}

} // namespace gf
