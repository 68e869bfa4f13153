#include <validation/conformance/laws.hpp>
#include <validation/tools.hpp>

namespace gpufluid::validation::conformance {
namespace {

bool always(const Variant& /*variant*/) { return true; }
bool ifItFills(const Variant& variant) { return variant.fillsDomain(); }
bool ifLiquid(const Variant& variant) { return variant.isLiquid(); }
bool ifShallow(const Variant& variant) { return variant.isShallow(); }
bool unlessShallow(const Variant& variant) { return !variant.isShallow(); }
bool ifDeepLiquid(const Variant& variant) { return variant.isDeepLiquid(); }
bool ifSmoke(const Variant& variant) { return variant.method == Method::smoke; }
bool ifLbm(const Variant& variant) { return variant.method == Method::lbm && variant.wall == Wall::partial; }
bool ifCurvedLbm(const Variant& variant) {
    return variant.method == Method::lbm && variant.wall == Wall::curved;
}

constexpr double mostImbalance = 1e-5;

constexpr Law all[] = {
    {"frames", "Even, uneven and tiny frames give one flow", "energy", 0.03, always, energyOverFrames},
    {"move-to", "move_to gives the load of the same steady motion", "scatter ratio", 2, always,
     scatterOfLedLoad},
    {"mass", "A closed domain keeps its mass, with fixed and moving walls", "drift", 1e-5, always,
     driftOfMass},
    {"scalars", "A closed domain keeps its smoke, dye and heat", "drift", 0.01, ifItFills, driftOfScalars},
    {"inflow", "An inflow gives its speed times its open area", "error", 0.02, always, errorOfInflow},
    {"tap", "A tap gives its area times its speed", "error", 0.05, ifLiquid, errorOfTap},
    {"rate", "A tap gives the rate that it is given", "error", 0.05, ifLiquid, errorOfRate},
    {"open-face", "An open face feeds no flood, and drains no lake", "change", 0.03, ifShallow,
     gainThroughOpenFace},
    {"normal-depth", "A river leaves at its normal depth", "error", 0.03, ifShallow, errorOfNormalDepth},
    {"level", "A liquid's outflow holds a level", "error", 0.03, ifDeepLiquid, errorOfHeldLevel},
    {"back-pressure", "A pressure that all outlets share changes nothing else", "change", 1e-6, ifItFills,
     effectOfCommonPressure},
    {"far-tracers", "Tracers 20 km out move as those at the origin", "error", 0.01, always,
     errorOfFarTracers},
    {"incompressible", "The default step keeps the density in a long viscous channel", "mean excess", 0.01,
     ifLbm, compressionInLongChannel},
    {"solid-velocity", "A solid cell has the solid's velocity", "error", 1e-5, unlessShallow,
     errorOfSolidVelocity},
    {"sampled-level", "The level is known over a step and within a wader", "error in cells", 0.5,
     ifDeepLiquid, errorOfSampledLevel},
    {"write-back", "Writing back what was read changes nothing", "energy", 0.02, always,
     energyAfterWritingBack},
    {"cracks", "A mesh with cracks of a tenth of a cell keeps its volume", "change", 0.03, always,
     volumeLostToCracks},
    {"pivot", "A mesh turns about its pivot", "wobble in cells", 0.1, unlessShallow, wobbleAboutPivot},
    {"wake", "A body that crosses the domain in one frame leaves a wake", "share unstirred", 0, ifSmoke,
     lengthWithoutWake},
    {"cube-order", "A lid-driven cube converges at second order", "order", 1.7, ifLbm, orderOfDrivenCube,
     Criterion::atLeast},
    {"pressure-order", "So does the pressure on a curved wall", "order", 1.7, ifCurvedLbm,
     orderOfWallPressure, Criterion::atLeast}};

/// One row for each variant's quantity, and one each for the imbalance and false alarms of all.
Outcome tryInDepth(const Machine& machine, const Law& law) {
    constexpr int seeds = 4;
    Outcome whole{{}, {"seed", law.quantity, {}}};
    std::vector<Measurement> shared;
    for (const Variant& variant : variants) {
        if (!law.appliesTo(variant)) continue;
        const Outcome one = tryLaw(machine, law, variant, seeds, true);
        whole.measurements.push_back(one.measurements[0]);
        whole.plot.series.push_back(one.plot.series[0]);
        whole.note += one.note;
        if (shared.empty()) shared.assign(one.measurements.begin() + 1, one.measurements.end());
        for (size_t index = 0; index < shared.size(); ++index)
            shared[index].measured = worst(shared[index].measured, one.measurements[index + 1].measured);
    }
    whole.measurements.insert(whole.measurements.end(), shared.begin(), shared.end());
    return whole;
}

} // namespace

std::span<const Law> laws() { return all; }

Outcome tryLaw(const Machine& machine, const Law& law, const Variant& variant, int seeds, bool isDeep) {
    Series series{.label = variant.name, .markers = true};
    const double sign = law.criterion == Criterion::atLeast ? -1 : 1;
    double departure = -HUGE_VAL, imbalance = 0, alarms = 0;
    std::string note;
    for (int seed = 1; seed <= seeds; ++seed) {
        // Each law and variant gets scenes of its own, so that even one seed each covers all ways up.
        uint64_t key = seed;
        for (const char letter : std::string(law.name) + variant.name) key = 31 * key + uint64_t(letter);
        Trial trial(machine, variant, key, isDeep);
        const double measured = law.measure(trial);
        series.points.push_back({double(seed), measured});
        departure = worst(departure, sign * measured);
        imbalance = worst(imbalance, trial.imbalance);
        alarms += double(trial.falseAlarms.size());
        for (const Finding& finding : trial.falseAlarms)
            note +=
                std::string(variant.name) + ", seed " + std::to_string(seed) + ": " + finding.message + ". ";
    }
    return {{{std::string(variant.name) + ": " + law.quantity, sign * departure, law.limit, law.criterion},
             {"imbalance of mass", imbalance, mostImbalance, Criterion::atMost},
             {"false alarms", alarms, 0, Criterion::atMost}},
            {"seed", law.quantity, {series}},
            note};
}

void addConformanceCases(std::vector<Case>& cases) {
    for (const Law& law : laws())
        cases.push_back({std::string("law-") + law.name, law.statement, "conformance",
                         [&law](const Machine& machine) { return tryInDepth(machine, law); }});
}

} // namespace gpufluid::validation::conformance
