// Why the results of a free surface cannot be right.
#include "methods/free_surface/method.hpp"

namespace gf {
namespace {

constexpr Cause compression{GF_FINDING_COMPRESSION, "density"};
constexpr Cause fullness{GF_FINDING_DELIVERY, "full tank"};

} // namespace

void FreeSurfaceMethod::fetchResults() {
    block_.curvedWalls().fetch();
    backend().fetch(&lastStep_, &state_.ledger->last, sizeof lastStep_);
    sources.forEach<Tap>([](gf_source /*id*/, Tap& tap) {
        if (tap.isMetered()) tap.fetch();
    });
}

void FreeSurfaceMethod::checkResults() {
    team().together([this] { block_.curvedWalls().check(); });
    hasLiquid_ |= lastStep_.surfaceCells > 0;
    if (!hasLiquid_ && !passages().in && !std::exchange(warnedOfEmptiness_, true))
        log().warn("there is no liquid; add some, or a tap or an inflow");
    checkRoom();
    // A full tank explains what else goes wrong in it.
    if (findings().has(fullness) && lastStep_.surfaceCells == 0) return;
    checkSpeeds();
    sources.forEach<Tap>([](gf_source id, const Tap& tap) {
        if (tap.isMetered()) tap.checkDelivery(id);
    });
}

void FreeSurfaceMethod::checkRoom() {
    if (!hasLiquid_ || lastStep_.surfaceCells > 0) return;
    const Passages ways = passages();
    if (ways.in && !ways.out)
        findings().report(
            fullness,
            "the tank is full at t = {:.4g} s: a tap adds no more, and an inflow only raises the "
            "pressure. Add a drain, or make a face an outflow",
            clock_.time());
    if (ways.out && !ways.in)
        findings().report(
            fullness,
            "the tank is full and closed at t = {:.4g} s, so nothing can take the place of liquid "
            "that leaves. Leave some gas in it, or add a tap or an inflow",
            clock_.time());
}

void FreeSurfaceMethod::checkSpeeds() {
    constexpr Cause speed{GF_FINDING_SPEED, "liquid"};
    if (lastStep_.slowing <= StepSummary::harmlessSlowing || findings().has(speed)) return;
    bool fallsFreely = false;
    for (int axis = 0; axis < 3; ++axis)
        fallsFreely |= domain().grid.isPeriodic(axis) && block_.force()[axis] != 0;
    findings().report(
        speed,
        "by t = {:.4g} s, more than spray had to be slowed to the {:.3g} m/s that the time step "
        "allows{}; {}",
        clock_.time(), liquidSpeedLimit * units().velocity(),
        fallsFreely ? ". Along a periodic axis, only friction limits the speed that gravity gives" : "",
        shorterStep(2));
}

std::string FreeSurfaceMethod::shorterStep(double factor) const {
    constexpr double cellsPerStep = 0.1; // of max_speed
    const double step = units().time / factor;
    return gf::format("use {}, which takes {:.2g} times the steps",
                      solver().setup().def.time_step > 0
                          ? gf::format("time_step = {:.2g}", step)
                          : gf::format("max_speed = {:.2g}", factor * cellsPerStep * units().velocity()),
                      factor);
}

void FreeSurfaceMethod::audit() {
    auditDensity();
    auditInflows();
}

void FreeSurfaceMethod::auditDensity() {
    // Fewer cells than this are those of a splash or a jet.
    constexpr double leastShare = 0.05;
    constexpr double aim = 0.01;
    if (findings().has(compression)) return;
    const Census now = census();
    if (double(now.compressedCells) <= leastShare * double(now.liquidCells)) return compressedSince_.reset();
    if (!compressedSince_ || *compressedSince_ > clock_.steps()) compressedSince_ = clock_.steps();

    // An impact compresses the liquid too, but only until its sound has crossed the domain.
    const double echoSteps = 2 * std::numbers::sqrt3 * length(domain().grid.size.as<double>());
    const Passages ways = passages();
    const bool isPumped = lastStep_.surfaceCells == 0 && (ways.in || ways.out);
    const bool isDeep = restingDensity() > Census::bearableExcess;
    if (!isPumped && !isDeep && double(clock_.steps() - *compressedSince_) < echoSteps) return;

    const double excess = massQuantum * double(now.compression) / double(now.compressedCells);
    const bool hasNoRoom = isPumped && ways.in != ways.out;
    findings().report(compression, "the density of {:.0f}% of the liquid is off by about {:.0f}%, because {}",
                      100 * double(now.compressedCells) / double(now.liquidCells), 100 * excess,
                      hasNoRoom
                          ? "it is pumped in a tank that is full and closed. No time step helps; open a "
                            "face, or add a drain"
                          : gf::format("its pressure is too high for the time step. For 1%, {}",
                                       shorterStep(sqrt(excess / aim))));
}

void FreeSurfaceMethod::auditInflows() {
    if (bodies().all().empty() || (state_.open.feeding | settings_.drawingFaces) == 0) return;
    std::array<InflowArea, faceCount> areas{};
    backend().download(areas.data(), inflowAreas_.data(), sizeof areas);
    for (unsigned left = state_.open.feeding | settings_.drawingFaces; left != 0; left &= left - 1) {
        const int face = lowestSetBit(left);
        const InflowArea& area = areas.at(static_cast<size_t>(face));
        if (float(area.open) > InflowArea::greatestGain * float(area.ofCells))
            findings().report(
                {GF_FINDING_DELIVERY, faceName(face)},
                "obstacles leave only gaps under a cell wide on the inflow {}, so it passes less "
                "than its speed times its open area; use a smaller cell_size",
                faceName(face));
    }
}

std::string FreeSurfaceMethod::remedy() const {
    return gf::format("raise max_speed (now {:.3g} m/s) or smagorinsky (now {:.2g}), and see that an inflow "
                      "has room to fill",
                      block_.settings().maxSpeed, block_.settings().smagorinsky);
}

} // namespace gf
