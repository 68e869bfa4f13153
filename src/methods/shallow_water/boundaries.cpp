#include "methods/shallow_water/boundaries.hpp"

#include "backends/launch.hpp"
#include "core/messages.hpp"

#include <algorithm>

namespace gf {
namespace {

/// By gf_boundary.
constexpr std::array boundaryTypes{BoundaryType::wall, BoundaryType::wall,  BoundaryType::inflow,
                                   BoundaryType::open, BoundaryType::level, BoundaryType::discharge};

/// A face's constant, which rises smoothly from 0 over its ramp unless it is a level.
std::vector<Knot> constantSeries(const gf_face_def& def) {
    const double value = def.type == GF_BOUNDARY_LEVEL       ? def.level
                         : def.type == GF_BOUNDARY_DISCHARGE ? def.discharge
                                                             : 1;
    if (def.type == GF_BOUNDARY_LEVEL || def.ramp_time == 0) return {{0, value}};
    constexpr int pieces = 16;
    std::vector<Knot> knots;
    for (int knot = 0; knot <= pieces; ++knot) {
        const double share = double(knot) / pieces;
        knots.push_back({share * def.ramp_time, share * share * (3 - 2 * share) * value});
    }
    return knots;
}

} // namespace

ShallowBoundaries::ShallowBoundaries(Backend& backend, const Domain& domain)
    : backend_(backend), grid_(domain.grid), values_(zeroed<Height>(backend, shallowFaceCount)) {
    faces_.values = values_.data();
    for (int face = 0; face < shallowFaceCount; ++face) {
        const gf_face_def& def = domain.faces[static_cast<size_t>(face)];
        ShallowFace& side = faces_.sides[face];
        side.type = domain.grid.isPeriodic(face / 2) ? BoundaryType::periodic
                                                     : boundaryTypes[static_cast<size_t>(def.type)];
        side.velocity = finite(def.velocity, "velocity").as<float>();
        const int cells = side.isPassable() ? domain.grid.size[1 - face / 2] : 0;
        sides_.push_back({Buffer<Knot>(backend), Buffer<BoundaryCell>(backend, static_cast<size_t>(cells))});
        sides_.back().cells.fillBytes(0);
        side.cells = sides_.back().cells.data();
        if (side.isPassable() && side.type != BoundaryType::open) assign(face, constantSeries(def));
    }
}

void ShallowBoundaries::assign(int face, std::span<const Knot> knots) {
    Side& side = sides_[static_cast<size_t>(face)];
    side.series.assign(knots);
    side.peak = 0;
    for (const Knot& knot : knots) side.peak = max(side.peak, abs(knot.value));
    faces_.sides[face].series = side.series.data();
    faces_.sides[face].knotCount = static_cast<int>(knots.size());
}

void ShallowBoundaries::setSeries(const ShallowGrid& shallow, gf_face face, std::span<const double> times,
                                  std::span<const double> values) {
    const BoundaryType type = faces_.sides[oneOf(face, GF_FACE_Y_MAX, "face")].type;
    require(type == BoundaryType::level || type == BoundaryType::discharge,
            "{} takes no series: its type is neither level nor discharge", faceName(face));
    require(!times.empty() && times.size() <= INT32_MAX / 2,
            "a series needs from 1 to a billion points, not {}", times.size());
    std::vector<Knot> knots;
    for (size_t index = 0; index < times.size(); ++index) {
        require(std::isfinite(times[index]) && abs(values[index]) < wallHeight,
                "point {} of the series is NaN, or too large", index);
        if (index > 0)
            require(times[index] > times[index - 1],
                    "the series is out of order: point {} is at {} s, but the one before it at {} s", index,
                    times[index], times[index - 1]);
        knots.push_back({times[index], values[index]});
    }
    assign(face, knots);
    if (type == BoundaryType::discharge) shareDischarge(shallow, face);
}

void ShallowBoundaries::start(const ShallowGrid& shallow) {
    for (int face = 0; face < shallowFaceCount; ++face) {
        const std::vector<float> zeros(sides_[static_cast<size_t>(face)].cells.size());
        if (faces_.sides[face].type == BoundaryType::discharge) shareDischarge(shallow, face, zeros, zeros);
    }
}

void ShallowBoundaries::adoptBed(const ShallowGrid& shallow, float* bed, CellBox box) {
    const auto meets = [&](CellBox other) {
        const Int3 overlap =
            min(box.first + box.size, other.first + other.size) - max(box.first, other.first);
        return min(overlap.x, overlap.y) > 0;
    };
    for (int face = 0; face < shallowFaceCount; ++face) {
        const BoundaryType type = faces_.sides[face].type;
        if (type == BoundaryType::discharge && meets(ShallowFaces::cellsAt(grid_, face)))
            shareDischarge(shallow, face);
        if (type == BoundaryType::open && meets(approachTo(face))) measureSlopes(shallow, face, bed);
    }
}

void ShallowBoundaries::adoptWater(const ShallowGrid& shallow, const Forcing& forcing) {
    for (int face = 0; face < shallowFaceCount; ++face) {
        const BoundaryType type = faces_.sides[face].type;
        if (type != BoundaryType::open && type != BoundaryType::discharge) continue;
        Side& side = sides_[static_cast<size_t>(face)];
        std::vector<BoundaryCell> cells = pooledAlong(face, side.cells);
        if (std::ranges::none_of(cells, &BoundaryCell::isNew)) continue;
        if (type == BoundaryType::open) surveyLakes(shallow, forcing, face, cells);
        for (BoundaryCell& cell : cells) cell.isNew = 0;
        side.cells.assign(cells);
        if (type == BoundaryType::discharge) shareDischarge(shallow, face);
    }
}

std::vector<float> ShallowBoundaries::valuesIn(const ShallowGrid& shallow, CellBox box, float* array) const {
    auto values = zeroed<float>(backend_, static_cast<size_t>(product(box.size)));
    if (const CellBox own = grid_.own(box); product(own.size) > 0) {
        float* const first = values.data() + linearIndex(own.first - box.first, box.size);
        launch(backend_, own.size,
               ExportView{
                   viewOfArray(shallow, array), own, {reinterpret_cast<std::byte*>(first), sizeof(float)}});
    }
    addAcrossRanks(backend_, values.data(), values.size()); // exact, as all ranks but one have 0
    return values.download();
}

void ShallowBoundaries::shareDischarge(const ShallowGrid& shallow, int face) {
    const std::vector<float> beds = alongFace(shallow, face, shallow.floor);
    shareDischarge(shallow, face, beds, depthsAlong(shallow, face));
}

/// A discharge enters where it would run: over the low parts of the face, up to the level at which critical
/// flow carries its peak, or to that of the water if it is higher.
void ShallowBoundaries::shareDischarge(const ShallowGrid& shallow, int face, std::span<const float> beds,
                                       std::span<const float> depths) {
    Side& side = sides_[static_cast<size_t>(face)];
    const auto lowest = static_cast<size_t>(std::ranges::min_element(beds) - beds.begin());
    const auto carried = [&](float bed, double depth) {
        return bed >= wallHeight ? 0
                                 : shallow.cellSize * sqrt(double{shallow.gravity}) *
                                       std::pow(max(depth - (bed - beds[lowest]), 0.0), 1.5);
    };
    const auto total = [&](double depth) {
        double sum = 0;
        for (const float bed : beds) sum += carried(bed, depth);
        return sum;
    };
    double depth = max(depths[lowest], shallow.dryDepth);
    while (total(depth) > 0 && total(depth) < side.peak) depth *= 1.1;

    std::vector<BoundaryCell> cells = side.cells.download();
    const double sum = max(total(depth), 1e-300);
    for (size_t index = 0; index < cells.size(); ++index)
        cells[index].share = float(carried(beds[index], depth) / sum);
    side.cells.assign(cells);
}

void ShallowBoundaries::beforeStep(const ShallowGrid& shallow, const Forcing& forcing) {
    if (passable() == 0) return;
    launch(backend_, shallowFaceCount, ReadSeries{faces_, shallow.clock});
    launch(backend_, RouseAtFaces::count(grid_), RouseAtFaces{shallow, forcing, faces_});
}

void ShallowBoundaries::fillGhosts(const ShallowGrid& shallow, const Forcing& forcing, const Foam& foam) {
    launch(backend_, FillGhosts::count(grid_), FillGhosts{shallow, forcing, faces_, foam});
}

void ShallowBoundaries::audit(Findings& findings, const ShallowGrid& shallow) const {
    constexpr double tolerance = 0.02;
    if (clockOf(backend_, shallow).steps == 0) return;
    for (int face = 0; face < shallowFaceCount; ++face) {
        const ShallowFace& side = faces_.sides[face];
        if (side.type != BoundaryType::inflow && side.type != BoundaryType::discharge) continue;
        double moved = 0, missed = 0, shares = 0;
        for (const BoundaryCell& cell : pooledAlong(face, sides_[static_cast<size_t>(face)].cells)) {
            moved += cell.entered.value() + cell.left.value();
            missed += cell.missed.value();
            shares += cell.share;
        }
        const std::string name = faceName(face);
        const Cause cause{GF_FINDING_DELIVERY, name};
        if (side.type == BoundaryType::discharge && shares == 0 && sides_[static_cast<size_t>(face)].peak > 0)
            findings.report(cause,
                            "the discharge of {} cannot pass, because every cell along the face is a wall. "
                            "Move it to another face, or use a tap",
                            name);
        if (side.type == BoundaryType::inflow && moved == 0 && side.velocity[face / 2] != 0)
            findings.report(cause,
                            "the inflow of {} has given nothing: it gives its speed times its wet area, and "
                            "the face is dry. Start with water at it, or make it a discharge",
                            name);
        if (missed > tolerance * (moved + missed))
            findings.report(cause,
                            "{} has taken only {:.0f}% of what it was asked to, because too little water "
                            "reaches it. Ask for less, or make it open",
                            name, 100 * moved / (moved + missed));
    }
}

unsigned ShallowBoundaries::passable() const {
    unsigned bits = 0;
    for (unsigned face = 0; face < shallowFaceCount; ++face)
        bits |= faces_.sides[face].isPassable() ? 1U << face : 0U;
    return bits;
}

ShallowBoundaries::Account ShallowBoundaries::account() const {
    Account sum{};
    for (int face = 0; face < shallowFaceCount; ++face)
        for (const BoundaryCell& cell : pooledAlong(face, sides_[static_cast<size_t>(face)].cells))
            sum = {sum.entered + cell.entered.value(), sum.left + cell.left.value()};
    return sum;
}

} // namespace gf
