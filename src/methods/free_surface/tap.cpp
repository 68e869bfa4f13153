#include "methods/free_surface/tap.hpp"

#include "solver/aperture.hpp"
#include "solver/state/archive.hpp"

namespace gf {
namespace {

/// In cells. However thin its shape, a jet has a layer of cells to arise in, and another to take its
/// velocity.
constexpr float shortestJet = 2;

/// Keeps a shape that starts on the border of two cells from being rounded into the one before.
constexpr float nudge = 1e-3F;

/// The cells around some bounds, which count from a centre. They may go round a periodic axis more than once.
CellBox cellsAround(const Grid& grid, Double3 centre, const Bounds<float>& bounds) {
    Int3 first = floor(centre + bounds.low.as<double>()).as<int>() - Int3::all(1);
    Int3 end = floor(centre + bounds.high.as<double>()).as<int>() + Int3::all(2);
    for (int axis = 0; axis < 3; ++axis) {
        if (grid.isPeriodic(axis) && axis < grid.dimensions) continue;
        first.set(axis, max(first[axis], 0));
        end.set(axis, min(end[axis], grid.size[axis]));
    }
    return {first, max(end - first, Int3{})};
}

} // namespace

Float3 checkedVelocity(const Solver& solver, Double3 velocity) {
    require(velocity == solver.domain().inPlane(velocity),
            "the velocity has a z component, but the domain is 2D");
    const double limit = liquidSpeedLimit * solver.units().velocity();
    require(length(velocity) < limit,
            "{:.3g} m/s is beyond the {:.3g} m/s that this time step allows; raise max_speed",
            length(velocity), limit);
    return (velocity / solver.units().velocity()).as<float>();
}

void transferSums(Archive& archive, Backend& backend, int64_t* sums, size_t count,
                  const std::function<void()>& transfer) {
    if (archive.isSnapshot()) return transfer();
    if (!archive.isLoading()) addAcrossRanks(backend, sums, count);
    transfer();
    if (!backend.team().isLead()) backend.fill(sums, 0, count * sizeof(int64_t));
}

Tap::Tap(Solver& solver, bool isDrain, double rate)
    : Source(isDrain), solver_(solver), place_(solver), rate_(checkedRate(rate)),
      mass_(zeroed<int64_t>(solver.backend(), 1)), sourceCells_(solver.backend()),
      totalWeight_(solver.backend(), 1) {}

void Tap::aim(const gf_shape_def& shape, Double3 velocity) {
    const Float3 checked = checkedVelocity(solver_, velocity);
    PlacedShape place(solver_, shape);
    layOut(place, checked);
    place_ = std::move(place);
    velocity_ = checked;
}

void Tap::layOut(const PlacedShape& place, Float3 velocity) {
    const Grid& grid = solver_.domain().grid;
    const float speed = isDrain ? 0 : length(velocity), shortest = speed > 0 ? shortestJet : 0;
    if (speed == 0 && rate_ == 0) return;
    const Float3 direction = speed > 0 ? velocity / speed : Float3::along(0);
    const Aperture aperture(place, direction);

    CellBox around{};
    if (Bounds<float> bounds = aperture.bounds(); aperture.area() > 0) {
        for (const Float3 corner : {bounds.low, bounds.high}) bounds.include(corner + shortest * direction);
        around = cellsAround(grid, place.centre(), bounds);
    }
    const CellBox reach{grid.wrapped(around.first.as<double>()).as<int>(), min(around.size, grid.size)};
    std::vector<TapCell> shares(static_cast<size_t>(product(reach.size)));
    double room = 0;
    for (int64_t index = 0; index < product(around.size); ++index) {
        const Int3 offset = cellOfIndex(index, around.size);
        const Int3 folded{offset.x % grid.size.x, offset.y % grid.size.y, offset.z % grid.size.z};
        TapCell& share = shares[static_cast<size_t>(linearIndex(folded, reach.size))];
        const Double3 point = (around.first + offset).as<double>() + Double3::all(0.5) - place.centre();
        aperture.forEachRayAround(point.as<float>(), [&](float part, Span chord) {
            const float enter = chord.enter + nudge;
            if (enter >= 0.5F || (enter < -0.5F && max(chord.leave, enter + shortest) <= 0)) return;
            (enter < -0.5F ? share.passing : share.entering) += part;
            if (speed == 0 || enter >= -0.5F) room += part;
        });
    }
    // A slanted jet much narrower than a cell can pass between all their centres.
    if (room == 0 && !shares.empty()) {
        room = aperture.area();
        shares[static_cast<size_t>(linearIndex(reach.size / 2, reach.size))].entering = float(room);
    }
    sourceCells_.assign(shares);

    const double rate = rate_ > 0 ? rate_ * solver_.units().time / volumeOf(1) : aperture.area() * speed;
    // A rate that the opening cannot pass at the given speed makes the jet faster.
    const auto needed = float(min(rate / max(aperture.area(), 1e-9), double{liquidSpeedLimit}));
    meter_ = {{place.region().frame, reach},
              sourceCells_.data(),
              totalWeight_.data(),
              float(min(rate, 1e12) * (isDrain ? -1 : 1)),
              direction,
              speed > 0 ? max(speed, needed) : 0};
    room_ = room;
}

void Tap::warnIfIdle(const Cells& cells) {
    if (!isDrain && isMetered() && room_ > 0) return;
    const Region& region = place_.region();
    region.forEachOwnPart([&](CellBox offsets) {
        launch(solver_.backend(), offsets, CountSourceCells{cells, region, mass_.data()});
    });
    // A drain with a rate needs no cell's centre, and one under two cells across may hold none.
    const bool mayMissCentres =
        isMetered() && room_ > 0 && place_.body().properties.massProperties.volume < 2 * 2 * 2;
    if (moved() == 0 && !mayMissCentres)
        place_.warnOfNoEffect(noun(), "acts on no cell",
                              "it is smaller than a cell, or lies within obstacles");
    mass_.fillBytes(0);
}

void Tap::run(const LiquidPasses& passes, const Cells& cells, bool isSealed, float restingDensity) {
    if (!isMetered()) return passes.keepFill(place_.region(), isDrain, mass_.data());
    Backend& backend = solver_.backend();
    totalWeight_.fillBytes(0);
    meter_.region.forEachOwnPart([&](CellBox offsets) {
        launch(backend, offsets, WeighSourceCells{cells, meter_});
    });
    addAcrossRanks(backend, totalWeight_.data(), 1);
    // It must overcome the weight of the liquid, and the water hammer of its own start, reflected once.
    const float hammer = 2 * std::numbers::sqrt3_v<float> * meter_.speed;
    passes.runMeter(meter_, restingDensity + hammer + 2 * Census::bearableExcess, isSealed, mass_.data());
    asked_ += volumeOf(abs(meter_.rate));
}

double Tap::moved() const { return volumeOf(massQuantum * double(solver_.team().sum(mass_.download()[0]))); }

void Tap::checkDelivery(gf_source id) const {
    const double given = volumeOf(massQuantum * double(solver_.team().sum(fetchedMass_)));
    const bool isTooSmall = room_ > 0 && abs(meter_.rate) > liquidSpeedLimit * room_;
    // A drain that gets less than its rate has done all that it was asked to.
    if (isDrain && !isTooSmall) return;
    reportShortfall(id, place_, asked_, given,
                    isTooSmall
                        ? "its rate needs a flow that is too fast for the time step; make it larger, or "
                          "raise max_speed"
                        : "obstacles cover it, or its liquid has no way out; move it, or give the liquid "
                          "an outlet");
}

void Tap::transfer(Archive& archive) {
    const std::tuple before{isDrain, velocity_, rate_};
    const bool hasMoved = place_.transfer(archive);
    archive(isDrain, isOpen, velocity_);
    archive.check(length(velocity_) <= 1.001F * liquidSpeedLimit &&
                      (solver_.domain().grid.dimensions == 3 || velocity_.z == 0),
                  "the velocity of a tap");
    transferSums(archive, solver_.backend(), mass_.data(), 1,
                 [&] { archive.array(solver_.backend(), mass_.data(), 1); });
    if (archive.version() >= 2) {
        archive(rate_, asked_);
        archive.check(rate_ >= 0, "the rate of a tap or drain");
    } else {
        rate_ = 0;
        asked_ = moved();
    }
    if (hasMoved || before != std::tuple{isDrain, velocity_, rate_}) layOut(place_, velocity_);
}

} // namespace gf
