// Every law of the conformance suite, on every variant that it applies to, in one quick scene each.
#include "support/limits.hpp"

#include <validation/conformance/laws.hpp>

#include <algorithm>
#include <map>

namespace gpufluid::validation::conformance {
namespace {

struct Pairing {
    const Law* law;
    const Variant* variant;

    friend std::ostream& operator<<(std::ostream& out, const Pairing& pairing) {
        return out << pairing.law->name << " on " << pairing.variant->name;
    }
};

std::vector<Pairing> pairings() {
    std::vector<Pairing> all;
    for (const Law& law : laws())
        for (const Variant& variant : variants)
            if (law.appliesTo(variant)) all.push_back({&law, &variant});
    return all;
}

/// Where the worst variant does far better than the law asks: about twice its error.
double limitOf(const Law& law) {
    const std::map<std::string_view, double> tighter{
        {"mass", 3e-7},        {"scalars", 1e-3},        {"tap", 2e-3},           {"rate", 2e-6},
        {"open-face", 0.024},  {"normal-depth", 3e-3},   {"level", 0.011},        {"back-pressure", 1e-7},
        {"far-tracers", 0.01}, {"solid-velocity", 2e-7}, {"sampled-level", 0.35}, {"write-back", 1e-7},
        {"cracks", 3e-3},      {"pivot", 0.046},         {"cube-order", 1.9},     {"pressure-order", 1.9}};
    const auto found = tighter.find(law.name);
    return found != tighter.end() ? found->second : law.limit;
}

class LongFlowLaw : public testing::TestWithParam<Pairing> {};

TEST_P(LongFlowLaw, Holds) {
    const auto [law, variant] = GetParam();
    const Outcome outcome = tryLaw({Backend::cpu, 1}, *law, *variant, 1, false);
    expectWithin(outcome, {{law->quantity, limitOf(*law)}, {"imbalance", 1e-5}, {"false alarms", 0}});
    EXPECT_EQ(outcome.note, "");
}

INSTANTIATE_TEST_SUITE_P(Conformance, LongFlowLaw, testing::ValuesIn(pairings()), [](const auto& test) {
    std::string name = std::string(test.param.law->name) + "_on_" + test.param.variant->name;
    std::ranges::replace(name, '-', '_');
    return name;
});

} // namespace
} // namespace gpufluid::validation::conformance
