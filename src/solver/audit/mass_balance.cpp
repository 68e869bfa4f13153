#include "solver/audit/mass_balance.hpp"

#include "solver/liquid.hpp"
#include "solver/method.hpp"
#include "solver/state/archive.hpp"

namespace gf {

namespace {

/// A sum over cells differs in its last bits with the number of ranks. What is kept of it must not.
double roundedBeside(double value, const gf_balance& balance) {
    const double scale = max(balance.mass, balance.inflow + balance.added);
    if (!std::isnormal(scale)) return std::isfinite(value) ? value : 0;
    const double unit = std::ldexp(1.0, std::ilogb(1.1 * scale) - 36);
    return unit * std::round(value / unit) + 0.0; // not -0
}

} // namespace

gf_balance MassBalance::now() {
    Method& method = solver_.method();
    gf_balance balance{};
    if (Liquid* const liquid = method.parts().liquid) {
        gf_liquid_info volumes = liquid->account();
        liquid->sources.addTo(volumes);
        const double density = solver_.units().density;
        balance.mass = density * volumes.volume;
        balance.inflow = density * volumes.inflow;
        balance.outflow = density * volumes.outflow;
        balance.added = density * (volumes.tapped + volumes.rained);
        balance.removed = density * volumes.drained;
    } else {
        const FaceFlows flows = method.faceFlows();
        balance.mass = method.totals().mass;
        balance.inflow = flows.inflow;
        balance.outflow = flows.outflow;
    }
    const double unexplained =
        balance.mass - (balance.inflow - balance.outflow + balance.added - balance.removed);
    balance.placed = isEdited_ ? unexplained - error_ : placed_;
    balance.error = isEdited_ ? error_ : unexplained - placed_;
    return balance;
}

void MassBalance::expectEdit() {
    if (isEdited_) return;
    if (!solver_.hasDiverged()) {
        const gf_balance balance = now();
        error_ = roundedBeside(balance.error, balance);
    }
    isEdited_ = true;
}

void MassBalance::closeEdits() {
    if (!isEdited_ || solver_.hasDiverged()) return;
    const gf_balance balance = now();
    placed_ = roundedBeside(balance.placed, balance);
    isEdited_ = false;
}

void MassBalance::check() {
    // Of all the mass that has been in the domain. In lbm that shifts the pressure by a 15th of the dynamic
    // one.
    constexpr double tolerance = 1e-3;
    const gf_balance balance = now();
    const double handled = max(balance.mass, balance.placed + balance.inflow + balance.added);
    if (!(abs(balance.error) > tolerance * handled)) return;
    solver_.findings().report(
        {GF_FINDING_DRIFT, "mass"}, "{:.3g} kg have {}, which is {:.2g}% of the mass; {}", abs(balance.error),
        balance.error > 0 ? "appeared from nowhere" : "vanished", 100 * abs(balance.error) / handled,
        solver_.info().precision == GF_PRECISION_FP16
            ? "FP16 rounds it away, so use precision = \"fp32\""
            : "try a shorter time_step or a smaller cell_size, and please report the scene");
}

void MassBalance::transfer(Archive& archive) {
    if (archive.version() >= 2) return archive(isEdited_, placed_, error_);
    isEdited_ = true;
    error_ = 0;
}

} // namespace gf
