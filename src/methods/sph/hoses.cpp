// The hoses and sinks of SPH, and the faces that are made of them.
#include "methods/sph/method.hpp"
#include "solver/aperture.hpp"

#include <algorithm>
#include <numeric>

namespace gf {
namespace {

using Kind = SphSource::Kind;

/// A square of a spacing across an aperture.
struct Candidate {
    float cover;
    Site site;
};

Candidate candidateAt(const Aperture& aperture, Float3 arm) {
    float cover = 0, middle = 0, end = 0;
    aperture.forEachRayAround(arm, [&](float part, Span chord) {
        cover += part;
        middle += part * 0.5F * (chord.enter + chord.leave);
        end += part * chord.leave;
    });
    if (cover == 0) return {};
    return {cover, {arm + (middle / cover) * aperture.axes().z, (end - middle) / cover}};
}

/// Half a spacing from closed faces, where the liquid's first layer lies.
Float3 clearOfFaces(const Grid& grid, Float3 point) { return grid.withinCentres(grid.wrapped(point)); }

} // namespace

SphMethod::Hose::Hose(SphMethod& method, Kind kind, const Birth& birth, double rate)
    : Source(kind == Kind::sink), place(method.solver(), sphRegionRules), method_(method),
      rate_(checkedRate(rate)), state_(method.backend()), numbers_(method.backend()),
      sites_(method.backend()) {
    // Half a particle in hand rounds what a hose has given to the nearest.
    fetched_.owed = kind == Kind::hose || kind == Kind::inflow ? 0.5F : 0;
    state_.assign({&fetched_, 1});
    flow = {kind, {}, {}, birth, 0, 0, UINT64_MAX, state_.data()};
}

double SphMethod::Hose::layOutSites(const PlacedShape& shape, Float3 direction) {
    const Aperture aperture(shape, direction);
    const Float3 size = aperture.outline().size();
    const auto sitesAlong = [&](float extent) {
        return aperture.area() > 0 ? max(std::ceil(extent - 0.1F), 1.0F) : 0;
    };
    require(sitesAlong(size.x) * sitesAlong(size.y) < 1e8F,
            "the hose is wider than any layer of particles can be");
    const Int3 count = Float3{sitesAlong(size.x), sitesAlong(size.y), 1}.as<int>();
    const Matrix<float> toWorld = aperture.axes().transposed();
    const Float3 middle{aperture.outline().centre().x, aperture.outline().centre().y, 0};

    std::vector<Candidate> candidates;
    for (int64_t index = 0; index < product(count); ++index)
        candidates.push_back(candidateAt(
            aperture, toWorld * (middle + centreOf(cellOfIndex(index, count)) - 0.5F * count.as<float>())));

    // As many sites as its area, so that its layers are about a spacing apart: those that it covers most.
    std::vector<size_t> chosen(candidates.size());
    std::iota(chosen.begin(), chosen.end(), 0);
    std::erase_if(chosen, [&](size_t index) { return candidates[index].cover == 0; });
    std::ranges::stable_sort(chosen, {},
                             [&](size_t index) { return -std::round(256 * candidates[index].cover); });
    chosen.resize(min(chosen.size(), static_cast<size_t>(max(std::ceil(aperture.area() - 0.6), 1.0))));
    std::ranges::sort(chosen);

    const Float3 centre = shape.centre().as<float>();
    std::vector<int32_t> numbers(candidates.size(), -1);
    std::vector<Site> sites;
    for (const size_t index : chosen) {
        numbers[index] = static_cast<int32_t>(sites.size());
        const Site& site = candidates[index].site;
        sites.push_back({clearOfFaces(method_.domain().grid, centre + site.position), site.length});
    }
    // Both are made before either is replaced, so that a failure changes nothing.
    Buffer<int32_t> newNumbers(method_.backend());
    newNumbers.assign(numbers);
    sites_.assign(sites);
    numbers_ = std::move(newNumbers);
    flow.nozzle = {aperture.axes(), centre + toWorld * middle,          count.x, count.y, numbers_.data(),
                   sites_.data(),   static_cast<uint32_t>(sites.size())};
    return aperture.area();
}

void SphMethod::Hose::layOut(const PlacedShape& shape, Float3 velocity, bool isSpring) {
    const auto rate = float(min(rate_ / method_.units().volume(), 1e18));
    if (isDrain) {
        flow = {Kind::sink, zoneOf(shape), {}, {}, 0, rate, flow.supply, flow.state};
        return;
    }
    const Float3 direction = velocity / length(velocity);
    const auto area = float(layOutSites(shape, direction));
    flow.kind = isSpring ? Kind::spring : Kind::hose;
    flow.rate = rate > 0 ? rate : area * length(velocity);
    // A rate that the opening cannot pass at the given speed makes the jet faster. None is narrower than a
    // particle.
    const float needed = min(rate / max(area, 1.0F), float(fastestParticle / method_.domain().cellSize));
    flow.birth.velocity = max(isSpring ? 0 : length(velocity), needed) * direction;
    aimed_ = velocity;
}

void SphMethod::Hose::aim(const gf_shape_def& shape, Double3 velocity) {
    Float3 start = method_.birthOf(velocity, {}, 0).velocity;
    const bool isSpring = length(start) == 0 && rate_ > 0;
    // A hose without a velocity lets its liquid fall.
    const Float3 pull = method_.acceleration_;
    if (length(start) == 0) start = sqrt(2 / max(length(pull), 1e-20F)) * pull;
    if (length(start) == 0 && isSpring) start = Float3::along(2);
    require(isDrain || length(start) > 0, "without gravity, a hose needs a velocity or a rate");
    PlacedShape aimedPlace(method_.solver(), shape, sphRegionRules);
    layOut(aimedPlace, start, isSpring);
    place = std::move(aimedPlace);
    if (!isDrain) method_.expect(length(flow.birth.velocity));
}

void SphMethod::Hose::cover(int face, const CellBox& cells, Double3 velocity) {
    const Domain& domain = method_.domain();
    const Double3 size = cells.size.as<double>();
    const Float3 inward = -outwardNormal(face);
    flow.face = face;
    flow.birth.velocity = method_.birthOf(velocity, {}, 0).velocity;
    flow.rate = abs(dot(flow.birth.velocity, inward));
    if (flow.kind == Kind::intake || product(cells.size) == 0) return;
    gf_shape_def slab{};
    slab.kind = GF_SHAPE_BOX;
    slab.position = toC(domain.toMetres(cells.first.as<double>() + 0.5 * size));
    slab.orientation.w = 1;
    slab.size = toC(domain.cellSize * size);
    place = PlacedShape(method_.solver(), slab, sphRegionRules);
    flow.rate *= float(layOutSites(place, inward));
    if (flow.kind == Kind::inflow) method_.expect(length(flow.birth.velocity));
}

void SphMethod::Hose::refill(double volume) {
    require(!isDrain, "a drain cannot be refilled");
    flow.supply = static_cast<uint64_t>(moved()) +
                  static_cast<uint64_t>(min(std::round(volume / method_.units().volume()), 1e18));
}

void SphMethod::Hose::checkDelivery(gf_source id) const {
    const auto given = double(fetched_.given);
    // Sites that are blocked may all have had their turn in a row.
    if (flow.kind == Kind::level || fetched_.asked < given + flow.nozzle.count + 2) return;
    if (flow.kind != Kind::inflow)
        return reportShortfall(id, place, fetched_.asked, given,
                               "obstacles or another hose cover it, or its liquid has no way out; move it, "
                               "or give the liquid an outlet");
    constexpr double leastShare = 0.98;
    if (given < leastShare * fetched_.asked)
        method_.findings().report(
            {GF_FINDING_DELIVERY, faceName(flow.face)},
            "the inflow {} has given only {:.0f}% of its speed times its open area: its "
            "liquid has no way out, or obstacles leave only gaps that are too narrow for "
            "particles. Give it an outlet, or use a smaller cell_size",
            faceName(flow.face), floor(100 * given / fetched_.asked));
}

void SphMethod::addFaces() {
    const Grid& grid = domain().grid;
    const auto add = [&](Kind kind, int face, const CellBox& cells, Double3 velocity) {
        faces_.push_back(std::make_unique<Hose>(*this, kind, birthOf({}, Double3::all(1), 0), 0));
        faces_.back()->cover(face, cells, velocity);
    };
    for (int face = 0; face < faceCount; ++face) {
        const gf_face_def& side = domain().faces[static_cast<size_t>(face)];
        const Double3 velocity = finite(side.velocity, "velocity");
        if (side.type == GF_BOUNDARY_LEVEL) add(Kind::level, face, cellsUnderLevel(face), {});
        if (side.type != GF_BOUNDARY_INFLOW || velocity[face / 2] == 0) continue;
        const bool pointsOut = dot(velocity, outwardNormal(face).as<double>()) > 0;
        add(pointsOut ? Kind::intake : Kind::inflow, face, cellsAtFace(grid, face), velocity);
        if (side.profile != GF_PROFILE_UNIFORM || side.ramp_time > 0)
            log().warn(gf::format("sph ignores the profile and the ramp_time of {}", faceName(face)));
    }
}

CellBox SphMethod::cellsUnderLevel(int face) const {
    const int axis = Plumb::along(acceleration_, 3).axis, cells = domain().grid.size[axis];
    const double height =
        LevelFaces::heightOf(domain(), face, domain().gravity + bodyForce_) / domain().cellSize;
    require(height <= cells + 0.5, "the level of {} is over the top of the domain, where sph cannot hold it",
            faceName(face));
    const int rows = height > 0 ? static_cast<int>(clamp(std::round(height), 1.0, double(cells))) : 0;
    CellBox under = cellsAtFace(domain().grid, face);
    under.size.set(axis, rows);
    under.first.set(axis, acceleration_[axis] < 0 ? 0 : cells - rows);
    return under;
}

void SphMethod::runSources() {
    const Levels& levels = levelFaces_.levels();
    const bool hasBodies = !bodies().all().empty();
    for (const SphSource& source : openSources_) {
        if (source.takesAll()) continue;
        if (hasBodies) launch(backend(), source.nozzle.count, SurveySites{vacancy(), source});
        if (source.kind == Kind::level)
            launch(
                backend(), cellsAtFace(domain().grid, source.face, Band::width),
                SurveyBand{bodyWalls_.now().bodies, clock_.onBackend(), levels, source.face, source.state});
        launch(backend(), 1,
               AdvanceSource{store_.particles(), source, levels, hasBodies, maxSpeed_,
                             static_cast<uint32_t>(capacity_)});
        launch(backend(), source.nozzle.count, EmitParticles{vacancy(), smoothing_, source});
    }
}

std::unique_ptr<Source> SphMethod::makeSource(const gf_source_def& def, const gf_shape_def& shape,
                                              bool isDrain) {
    auto hose = std::make_unique<Hose>(*this, isDrain ? Kind::sink : Kind::hose,
                                       birthOf({}, finite(def.color, "color"), def.value), def.rate);
    hose->aim(shape, finite(def.velocity, "velocity"));
    if (product(hose->place.placement().reach.size) == 0 || (!isDrain && hose->flow.nozzle.count == 0))
        hose->place.warnOfNoEffect(hose->noun(), "acts on no cell", "it lies outside the domain");
    return hose;
}

} // namespace gf
