#include "solver/sources.hpp"

#include "solver/placed_shape.hpp"
#include "solver/state/archive.hpp"

namespace gf {

double Source::checkedRate(double rate) {
    require(nonNegative(rate, "rate") < 1e15, "the rate is absurdly large");
    return rate;
}

void Source::reportShortfall(gf_source id, const PlacedShape& place, double asked, double given,
                             const char* cause) const {
    constexpr double leastShare = 0.95;
    if (given >= leastShare * asked) return;
    const std::string topic = std::to_string(id & UINT32_MAX); // too short to allocate
    if (place.findings().has({GF_FINDING_DELIVERY, topic})) return;
    place.findings().report({GF_FINDING_DELIVERY, topic}, "{} has {} only {:.0f}% of what it should: {}",
                            place.describe(noun()), isDrain ? "taken" : "given", floor(100 * given / asked),
                            place.blame(cause));
}

gf_source Sources::add(std::unique_ptr<Source> source) {
    ++edits_;
    return all_.add(std::move(source));
}

void Sources::destroy(gf_source id) {
    const Source& source = edit(id);
    (source.isDrain ? taken : given) += source.moved();
    all_.erase(id);
}

Source& Sources::edit(gf_source id) {
    ++edits_;
    return *all_.at(id);
}

void Sources::addTo(gf_liquid_info& info) const {
    info.tapped += unit_ * given;
    info.drained += unit_ * taken;
    for (const auto& [id, source] : all_)
        (source->isDrain ? info.drained : info.tapped) += unit_ * source->moved();
}

void Sources::transfer(Archive& archive, const std::function<std::unique_ptr<Source>()>& makeBlank) {
    if (archive.isLoading()) ++edits_;
    all_.transfer(archive, makeBlank,
                  [&](const std::unique_ptr<Source>& source) { source->transfer(archive); });
}

} // namespace gf
