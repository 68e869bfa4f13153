#include "solver/audit/load_history.hpp"

#include "solver/scales.hpp"
#include "solver/state/archive.hpp"

#include <algorithm>
#include <numeric>

namespace gf {
namespace {

constexpr size_t mostTimes = 64;

/// The second half of a history is judged by its means over so many equal parts.
constexpr size_t parts = 5;

/// How much a straight line through some means rises from the first to the last; 0 if their scatter about it
/// could account for that.
double trendOf(const std::array<double, parts>& means) {
    constexpr double significance = 5; // standard errors: chance passes this in 1.5% of steady runs
    constexpr double middle = (parts - 1) / 2.0;
    const double mean = std::accumulate(means.begin(), means.end(), 0.0) / parts;
    double covariance = 0, spread = 0, variance = 0;
    for (size_t part = 0; part < parts; ++part) {
        covariance += (double(part) - middle) * (means[part] - mean);
        spread += square(double(part) - middle);
        variance += square(means[part] - mean);
    }
    const double slope = covariance / spread;
    const double scatter = max(variance - slope * covariance, 0.0) / (parts - 2);
    return square(slope) * spread > square(significance) * scatter ? slope * (parts - 1) : 0;
}

double fastestInflow(const Domain& domain) {
    double speed = 0;
    for (const gf_face_def& face : domain.faces)
        if (face.type == GF_BOUNDARY_INFLOW) speed = max(speed, speedOfFace(face));
    return speed;
}

} // namespace

bool LoadHistory::isDrivenSteadily() const {
    const std::span<const Body> bodies = solver_.bodies().all();
    return isDriven(solver_) && !solver_.capabilities().hasFreeSurface && !bodies.empty() &&
           std::ranges::none_of(bodies, &Body::moves);
}

void LoadHistory::dropEveryOther() {
    const size_t count = solver_.bodies().all().size();
    for (size_t kept = 1; kept < mostTimes / 2; ++kept) {
        // The first and the last stay.
        const size_t from = 2 * kept + 1;
        times_[kept] = times_[from];
        std::copy_n(&impulses_[from * count], count, &impulses_[kept * count]);
    }
    times_.resize(mostTimes / 2);
    impulses_.resize(times_.size() * count);
}

void LoadHistory::record(double time) {
    const double start = std::exchange(lastTime_, time);
    if (time == start) return;
    const std::span<const Body> bodies = solver_.bodies().all();
    if (std::exchange(editsSeen_, solver_.bodies().edits()) != editsSeen_) forget();
    if (!isDrivenSteadily()) return forget();
    const size_t count = bodies.size();
    if (times_.empty()) {
        times_.reserve(mostTimes);
        impulses_.reserve(mostTimes * count);
        times_.push_back(start);
        impulses_.assign(count, {});
    }
    // The last entry runs on until it is as far from the one before as the others are on average.
    const size_t last = times_.size() - 1;
    if (last < 2 || times_[last] - times_[last - 1] >= (times_[last - 1] - times_[0]) / double(last)) {
        if (times_.size() == mostTimes) dropEveryOther();
        times_.push_back(time);
        for (size_t body = 0; body < count; ++body) impulses_.push_back(impulses_[impulses_.size() - count]);
    }
    times_.back() = time;
    for (size_t body = 0; body < count; ++body)
        impulses_[impulses_.size() - count + body] += bodies[body].state.load.force;
}

Double3 LoadHistory::impulseAt(size_t body, double time) const {
    const size_t count = impulses_.size() / times_.size();
    const auto after =
        static_cast<size_t>(std::upper_bound(times_.begin() + 1, times_.end() - 1, time) - times_.begin());
    const double share = (time - times_[after - 1]) / (times_[after] - times_[after - 1]);
    return (1 - share) * impulses_[(after - 1) * count + body] + share * impulses_[after * count + body];
}

void LoadHistory::check() const {
    constexpr double tolerance = 0.05;
    constexpr double lengthsToSettle = 4; // of a body, which a stream must pass before its wake has formed
    const std::span<const Body> bodies = solver_.bodies().all();
    if (times_.size() < 2 || editsSeen_ != solver_.bodies().edits() ||
        impulses_.size() != times_.size() * bodies.size())
        return;
    const double end = times_.back(), part = (end - times_[0]) / (2 * parts);
    const auto meanForce = [&](size_t body, double partsBack, double length) {
        const double until = end - partsBack * part;
        return (impulseAt(body, until) - impulseAt(body, until - length * part)) / (length * part);
    };
    const Domain& domain = solver_.domain();
    // What stands on an inflow is the ground or a duct, whose load is mostly on the sides that the domain
    // hides.
    const auto isOfInterest = [&](const Body& body) {
        return !body.collider.isJet &&
               (body.id == 0 || (body.facesMet(domain.grid) & domain.facesOf(GF_BOUNDARY_INFLOW)) == 0);
    };
    double greatest = 0;
    for (size_t body = 0; body < bodies.size(); ++body)
        if (isOfInterest(bodies[body])) greatest = max(greatest, length(meanForce(body, 0, parts)));
    const bool hasDetail =
        times_.end() - std::ranges::lower_bound(times_, end - parts * part) >= int64_t{parts};

    for (size_t index = 0; index < bodies.size(); ++index) {
        const Body& body = bodies[index];
        const Double3 force = meanForce(index, 0, parts);
        // A load that is small beside the others says little, however it changes.
        if (!isOfInterest(body) || length(force) <= 0.1 * greatest) continue;
        const Cause cause{GF_FINDING_UNSETTLED, "load", body.id};
        std::array<double, parts> means{};
        for (size_t i = 0; i < parts; ++i)
            means[i] = dot(meanForce(index, double(parts - 1 - i), 1), force) / dot(force, force);
        if (const double trend = hasDetail ? trendOf(means) : 0; abs(trend) > tolerance)
            solver_.findings().report(
                cause,
                "the load on {} has not settled: it {} by {:.0f}% from {:.4g} to {:.4g} s; "
                "run for longer",
                body.label, trend > 0 ? "rose" : "fell", 100 * abs(trend), end - parts * part, end);

        // A young wake may ring too much to show a trend. Viscosity may have settled the flow sooner.
        const double size = domain.cellSize * body.width(domain.grid.dimensions);
        const double passed = fastestInflow(domain) * end / size;
        if (passed > 0 && passed < lengthsToSettle / 2 && 4 * solver_.info().viscosity * end < square(size) &&
            body.id != 0)
            solver_.findings().report(
                cause,
                "the load on {} has not settled: the stream has passed only {:.2g} times "
                "its size; run for {:.2g} s or more",
                body.label, passed, end * lengthsToSettle / passed);
    }
}

void LoadHistory::transfer(Archive& archive) {
    if (archive.isLoading() || editsSeen_ != solver_.bodies().edits()) forget();
    if (times_.empty()) impulses_.clear();
    editsSeen_ = solver_.bodies().edits();
    lastTime_ = solver_.time();
    if (archive.version() < 2) return;
    archive(times_, impulses_);
    archive.check(times_.size() != 1 && times_.size() <= mostTimes &&
                      impulses_.size() == times_.size() * solver_.bodies().all().size() &&
                      std::ranges::adjacent_find(times_, std::greater_equal{}) == times_.end(),
                  "the history of the loads");
}

} // namespace gf
