// Hoses, sinks, and the faces that are made of them. Each keeps count of the particles that it owes.
#pragma once

#include "kernels/bodies/region.hpp"
#include "kernels/grid/levels.hpp"
#include "kernels/sph/sources.hpp"

namespace gf {

/// Where a hose lets particles out.
struct Site {
    Float3 position;
    float length; ///< Of the hose from there on.
};

/// Sites a spacing apart, across a hose. They let out one particle after another, row by row, so that a jet
/// is nearly a cubic lattice and yet has its volume to the particle.
struct Nozzle {
    Matrix<float> axes; ///< Its rows are the directions of the columns, the rows and the hose.
    Float3 centre;
    int columns, rows;
    const int32_t* numbers; ///< Of the site in each column and row, or -1.
    const Site* sites;
    uint32_t count;

    /// The site whose line a point is on, or null.
    [[nodiscard]] GF_KERNEL const Site* siteOf(const Particles& particles, Float3 point) const {
        const Float3 at =
            axes * particles.offset(centre, point) + 0.5F * Float3{float(columns), float(rows), 0};
        if (!(at.x >= 0 && at.x < float(columns) && at.y >= 0 && at.y < float(rows))) return nullptr;
        const int32_t number = numbers[int(at.x) + int64_t{columns} * int(at.y)];
        return number < 0 ? nullptr : sites + number;
    }
};

/// What changes of a source.
struct HoseState {
    uint64_t given, taken; ///< Particles.
    double asked;          ///< That it should have given.
    float owed;            ///< Negative for particles to be taken.
    float chance;          ///< That it takes a particle within its reach in the next step.
    float flow;            ///< Of a level: the particles a second that come in.
    uint32_t nextSite;

    // Of the step that is under way. Areas and volumes are in fixed point.
    struct Survey {
        uint32_t withinReach, taken, openSites;
        int64_t openArea;
        int64_t excess; ///< The liquid in the band at a face, less the room under its level.
    } survey;
    struct Batch {
        uint32_t count, firstSite, firstSlot, firstId;
        float age, interval; ///< Of the first, and from one to the next.
        float time;
    } batch;
    float owedBefore;
};

/// The liquid at a face is measured in a band along it. Its weights add up to 1, and leave out the first
/// layer, where particles come and go.
struct Band {
    static constexpr int width = 5;

    static GF_KERNEL float weightAt(float distance) { return 0.25F * max(2 - abs(distance - 3), 0.0F); }
};

struct SphSource {
    enum class Kind : int32_t {
        hose,   ///< It holds the liquid in it at its velocity.
        spring, ///< It does not.
        sink,
        inflow,
        intake, ///< An inflow that points outward.
        level
    };

    Kind kind;
    Zone zone; ///< Of a sink.
    Nozzle nozzle;
    Birth birth;
    int face;
    float rate;      ///< Particles a second. A sink without one takes all.
    uint64_t supply; ///< It stops once it has given so many.
    HoseState* state;

    [[nodiscard]] GF_KERNEL bool isFace() const { return kind >= Kind::inflow; }
    [[nodiscard]] GF_KERNEL bool takesAll() const { return kind == Kind::sink && rate == 0; }

    /// The most by which its open sites make up for those that bodies block.
    [[nodiscard]] GF_KERNEL float greatestGain() const { return isFace() ? 2 : 1.25F; }

    [[nodiscard]] GF_KERNEL Float3 velocity() const {
        return kind == Kind::level ? (state->flow / float(nozzle.count)) * nozzle.axes.z : birth.velocity;
    }

    /// The velocity that it wants a particle to have. That in a hose has the hose's. The back of a hose is
    /// closed, or under water it would be a pump as well.
    [[nodiscard]] GF_KERNEL Float3 steered(const Particles& particles, Float3 point, Float3 own) const {
        if ((kind != Kind::hose && kind != Kind::inflow) || state->given >= supply) return own;
        const Site* site = nozzle.siteOf(particles, point);
        if (site == nullptr) return own;
        const Float3 ahead = nozzle.axes.z;
        const float along = dot(particles.offset(site->position, point), ahead);
        if (along < -1.5F || along >= max(site->length, 1.0F)) return own;
        return along < -0.5F ? own - max(dot(own, ahead), 0.0F) * ahead : birth.velocity;
    }

    /// Notes a particle, and returns whether it has taken it.
    [[nodiscard]] GF_KERNEL bool meets(const Particles& particles, int64_t index, Float3 point) const {
        if (kind == Kind::sink) return reaches(particles, point) && takes(particles, index);
        if (kind != Kind::intake && kind != Kind::level) return false;
        const float distance = distanceFromFace(particles.grid, face, point);
        if (distance >= Band::width) return false;
        addAtomically(state->survey.excess, toFixedPoint(Band::weightAt(distance)));
        return distance < 1 && takes(particles, index);
    }

private:
    /// A sink with a rate reaches at least the particles around its centre.
    [[nodiscard]] GF_KERNEL bool reaches(const Particles& particles, Float3 point) const {
        return zone.contains(particles, point) ||
               (rate > 0 && length(particles.offset(zone.centre, point)) < 1);
    }

    [[nodiscard]] GF_KERNEL bool takes(const Particles& particles, int64_t index) const {
        if (!takesAll()) {
            addAtomically(state->survey.withinReach, 1U);
            const auto step = static_cast<uint64_t>(particles.clock->steps);
            if (randomFractions(step << 32U | particles.tags[index].id).x >= state->chance) return false;
            addAtomically(state->survey.taken, 1U);
        }
        addAtomically(state->taken, uint64_t{1});
        return true;
    }
};

/// Moves a site on along its hose until it is clear of bodies. Returns whether it has come clear.
GF_SHARED bool findOpening(const Vacancy& vacancy, const Nozzle& nozzle, Site& site) {
    constexpr float stride = 0.5F;
    while (vacancy.isBlocked(site.position)) {
        if (site.length < stride + 0.01F) return false;
        site = {vacancy.particles.grid.wrapped(site.position + stride * nozzle.axes.z), site.length - stride};
    }
    return true;
}

/// Finds how much of a hose bodies leave open. One thread per site.
struct SurveySites {
    Vacancy vacancy;
    SphSource hose;

    GF_KERNEL void operator()(int64_t number) const {
        if (vacancy.particles.clock->isIdle()) return;
        Site site = hose.nozzle.sites[number];
        const bool isOpen = findOpening(vacancy, hose.nozzle, site);
        if (isOpen) addAtomically(hose.state->survey.openSites, 1U);
        const float share =
            hose.kind == SphSource::Kind::inflow
                ? openShareOfFace(vacancy.around.bodies, site.position.as<int>(), hose.face, !isOpen)
                : 1;
        addAtomically(hose.state->survey.openArea, toFixedPoint(share));
    }
};

/// Takes the room under a level off the liquid in its band. One thread per cell of the band.
struct SurveyBand {
    BodyFrame bodies;
    const StepClock* clock;
    Levels levels;
    int face;
    HoseState* state;

    GF_KERNEL void operator()(Int3 cell) const {
        const float under = clamp(levels.depthAt(face, centreOf(cell)) - *levels.rise + 0.5F, 0.0F, 1.0F);
        if (under == 0 || clock->isIdle()) return;
        const float weight = Band::weightAt(distanceFromFace(bodies.grid, face, centreOf(cell)));
        addAtomically(state->survey.excess,
                      -toFixedPoint(weight * under * (1 - tightFractionAt(bodies, cell))));
    }
};

/// Settles a step's account of a source: which particles it lets out now, and how many it takes next. One
/// thread.
struct AdvanceSource {
    Particles particles;
    SphSource source;
    Levels levels;
    bool hasBodies; ///< Then SurveySites has run.
    float fastest;  ///< The scale of the flow.
    uint32_t capacity;

    GF_KERNEL void operator()(int64_t /*index*/) const {
        HoseState& state = *source.state;
        state.batch.count = 0;
        if (particles.clock->isIdle()) return;
        const HoseState::Survey survey = state.survey;
        state.survey = {};
        state.owedBefore = state.owed;
        state.owed += float(survey.taken);

        const float measured = float(survey.excess) / fixedPointScale;
        const float flow = source.kind == SphSource::Kind::level    ? driveLevel(measured)
                           : source.kind == SphSource::Kind::intake ? -source.rate * measured
                           : source.kind == SphSource::Kind::sink   ? -source.rate
                                                                    : source.rate;
        if (flow > 0)
            give(flow, survey);
        else
            state.owed += flow * particles.clock->step;
        // What a sink cannot get is forgotten, but for the gaps between a few particles or steps.
        const auto withinReach = float(survey.withinReach - survey.taken);
        state.owed = max(state.owed, -withinReach - 4 * (1 + abs(flow) * particles.clock->step));
        state.chance = state.owed <= -1 ? -state.owed / max(withinReach, 1.0F) : 0;
    }

private:
    /// The face is a wall, through which flows a slug of liquid that the difference of the levels drives.
    /// `excess` is that difference times the face's width.
    [[nodiscard]] GF_KERNEL float driveLevel(float excess) const {
        // Nearer than this share of the depth it has the level, or it would stir the liquid for ever.
        constexpr float tolerance = 0.01F;
        const Float3 size = particles.grid.size.as<float>();
        const float height = abs(dot(levels.down, size)),
                    area = size.x * size.y * size.z / size[source.face / 2];
        const float width = area / height, depth = max(levels.heights[source.face], 1.0F);
        float& flow = source.state->flow;
        const float entranceLoss = square(max(flow, 0.0F) / (width * depth)) / (2 * levels.gravity);
        const float over = excess / width, slack = tolerance * depth;
        const float head = *levels.rise - entranceLoss - (over - clamp(over, -slack, slack));
        const float slug = max(float{Band::width} + 1, 0.5F * depth);
        flow += particles.clock->step * levels.gravity * width * depth * head / slug;
        flow = clamp(flow, -fastest * area, float(source.nozzle.count) * sqrt(levels.gravity * depth));
        return flow;
    }

    GF_KERNEL void give(float flow, const HoseState::Survey& survey) const {
        HoseState& state = *source.state;
        SphLedger& ledger = *particles.ledger;
        const uint32_t sites = source.nozzle.count;
        if (state.given >= source.supply || sites == 0) return;
        const float open = hasBodies ? float(survey.openArea) / fixedPointScale : float(sites);
        const float gain =
            hasBodies ? min(open / float(max(survey.openSites, 1U)), source.greatestGain()) : 1;
        state.owed = min(state.owed + gain * flow * particles.clock->step, float(sites) + 1);

        const auto whole = static_cast<uint32_t>(clamp(state.owed, 0.0F, float(sites)));
        const auto due = static_cast<uint32_t>(min<uint64_t>(whole, source.supply - state.given));
        const uint32_t count = min(due, capacity - ledger.count);
        const float interval = 1 / max(gain * flow, 1e-20F);
        state.batch = {count,
                       state.nextSite,
                       ledger.count,
                       ledger.nextId,
                       min((state.owed - 1) * interval, particles.clock->step),
                       interval,
                       float(particles.clock->time)};
        state.owed -= float(whole);
        state.nextSite = (state.nextSite + count) % sites;
        state.asked += double(flow * particles.clock->step * open / float(sites) - float(whole - count));
        ledger.count += count;
        ledger.nextId += count;
        if (count < due) ++ledger.refused;
    }
};

/// One thread per site.
struct EmitParticles {
    /// Liquid that is denser than this at a site has found no way out.
    static constexpr float densest = 1.5F;

    Vacancy vacancy;
    Smoothing smoothing;
    SphSource hose;

    GF_KERNEL void operator()(int64_t index) const {
        const Particles& particles = vacancy.particles;
        const HoseState::Batch& batch = hose.state->batch;
        const auto number = static_cast<uint32_t>(index);
        if (number >= batch.count) return;
        Site site = hose.nozzle.sites[(batch.firstSite + number) % hose.nozzle.count];
        const bool isOpen = findOpening(vacancy, hose.nozzle, site);
        const Birth birth{hose.velocity(), hose.birth.color, hose.birth.value};
        const Float3 start = site.position + nudgeOf(batch.firstId + number);
        Float3 point = particles.grid.wrapped(start + max(batch.age - float(number) * batch.interval, 0.0F) *
                                                          birth.velocity);
        if (vacancy.isBlocked(point)) point = start;

        float density = 0;
        forEachNear(particles, vacancy.bins, point, [&](uint32_t /*other*/, float squaredDistance) {
            density += smoothing.at(squaredDistance).value;
        });
        birth.give(particles, batch.firstSlot + number, batch.firstId + number, point, batch.time);
        if (isOpen && density < densest && !hasTwin(point, batch.firstSlot))
            addAtomically(hose.state->given, uint64_t{1});
        else
            particles.positions[batch.firstSlot + number].w = Particles::gone;
    }

private:
    /// Whether another hose has let out a particle at the same place in this step.
    [[nodiscard]] GF_KERNEL bool hasTwin(Float3 point, uint32_t end) const {
        constexpr float samePlace = 0.25F;
        for (uint32_t slot = vacancy.bins.starts[vacancy.bins.count()]; slot < end; ++slot) {
            const Quad other = vacancy.particles.positions[slot];
            if (other.w != Particles::gone && length(vacancy.particles.offset(point, other.xyz)) < samePlace)
                return true;
        }
        return false;
    }
};

/// After the sort, tells the levels how much liquid the step has gained. What their faces owe counts as
/// moved, so that single particles do not shake them. One thread.
struct FollowSphLevels {
    Particles particles;
    Levels levels;
    const SphSource* sources;
    int sourceCount;

    GF_KERNEL void operator()(int64_t /*index*/) const {
        if (particles.clock->isIdle()) return;
        auto gained = float(int64_t{particles.ledger->count} - particles.ledger->countBefore);
        for (int number = 0; number < sourceCount; ++number)
            if (sources[number].kind == SphSource::Kind::level)
                gained += sources[number].state->owed - sources[number].state->owedBefore;
        levels.follow(gained, particles.clock->step, 0.5F * Band::width);
    }
};

} // namespace gf
