#include "lattice/boundaries.hpp"

#include "core/inflows.hpp"
#include "kernels/math/pack.hpp"
#include "lattice/stores.hpp"
#include "solver/state/archive.hpp"

namespace gf {
namespace {

/// The outflow's pressure relaxes at this many times c / L, which damps the domain's lowest acoustic mode
/// critically (Rudy and Strikwerda 1980).
constexpr double outflowRelaxation = 0.278;

constexpr unsigned faceSets = 1U << faceCount;

Double3 velocityOf(const gf_face_def& face) { return {face.velocity.x, face.velocity.y, face.velocity.z}; }

unsigned openFacesOf(const Domain& domain) {
    return domain.facesOf(GF_BOUNDARY_INFLOW) | domain.facesOf(GF_BOUNDARY_OUTFLOW);
}

/// The faces across the domain from some others.
unsigned opposing(unsigned faces) { return (faces & 0b010101U) << 1U | (faces & 0b101010U) >> 1U; }

/// The rule for a link that leaves through the faces in `crossed`; none if an outflow fills it.
template <class Set>
std::optional<LinkRule> ruleFor(const Domain& domain, const Units& units, int link, unsigned crossed,
                                WallEdges edges) {
    const Int3 c = Set::velocity(link);
    const auto push = [&](const gf_face_def& face) {
        return -6 * Set::template weight<double>(link) * dot(c.as<double>(), velocityOf(face)) /
               units.velocity();
    };
    double slip = 1;
    double wallPush = 0;
    Int3 mirror = -c;
    for (int index = 0; index < faceCount; ++index) {
        const gf_face_def& face = domain.faces[static_cast<size_t>(index)];
        if ((crossed >> index & 1U) == 0 || face.type == GF_BOUNDARY_OUTFLOW) continue;
        // An inflow owns its edges, so that all of its flux comes in.
        if (face.type == GF_BOUNDARY_INFLOW)
            return LinkRule{int8_t(link), int8_t(link), int8_t(index), 0, float(push(face))};
        mirror.set(index / 2, c[index / 2]);
        if (face.type == GF_BOUNDARY_SLIP) continue;
        slip = min(slip, face.slip);
        // An edge may rest only if the opposite one does, which then takes the mass that this one gives.
        const unsigned others = crossed & ~(1U << index);
        const bool rests = edges == WallEdges::resting && others != 0 &&
                           ((others | opposing(others)) & openFacesOf(domain)) == 0;
        if (!rests) wallPush += (1 - face.slip) * push(face);
    }
    if ((crossed & domain.facesOf(GF_BOUNDARY_OUTFLOW)) != 0) {
        if (slip >= 0.5) return std::nullopt;
        slip = 0;
    }
    return LinkRule{int8_t(link), int8_t(Set::directionOf(mirror)), -1, float(slip), float(wallPush)};
}

/// Appends the rules of a cell that touches some faces.
template <class Set>
RuleRange addRules(std::vector<LinkRule>& rules, const Domain& domain, const Units& units, unsigned touched,
                   WallEdges edges) {
    RuleRange range{static_cast<uint16_t>(rules.size()), 0, 0, 0, 0};
    for (int link = 1; link < Set::count && (touched & ~domain.grid.closedFaces) == 0; ++link) {
        const unsigned crossed = touched & facesToward(Set::velocity(link));
        if (crossed == 0) continue;
        const auto rule = ruleFor<Set>(domain, units, link, crossed, edges);
        if (rule) rules.push_back(*rule);
        if ((crossed & domain.facesOf(GF_BOUNDARY_INFLOW)) != 0)
            range.inflowLinks |= 1U << link;
        else if ((crossed & domain.facesOf(GF_BOUNDARY_OUTFLOW)) != 0)
            range.outflowLinks |= 1U << link;
        else if (rule)
            range.wallPush += rule->push;
    }
    range.end = static_cast<uint16_t>(rules.size());
    return range;
}

} // namespace

Boundaries::Boundaries(Backend& backend, const Domain& domain, const Units& units)
    : backend_(backend), ranges_(backend), rules_(backend), histories_(backend), meters_(backend),
      leaving_(backend) {
    std::vector<RuleRange> ranges;
    std::vector<LinkRule> rules;
    withVelocitySet(domain.velocitySet, [&]<class Set>(Set) {
        for (const WallEdges edges : {WallEdges::sliding, WallEdges::resting})
            for (unsigned touched = 0; touched < faceSets; ++touched)
                ranges.push_back(addRules<Set>(rules, domain, units, touched, edges));
    });
    ranges_.assign(ranges);
    rules_.assign(rules);
    faces_.ranges = ranges_.data();
    faces_.rules = rules_.data();

    outflows_.faces = domain.facesOf(GF_BOUNDARY_OUTFLOW);
    faces_.inflows = domain.facesOf(GF_BOUNDARY_INFLOW);
    faces_.open = openFacesOf(domain);
    int64_t faceCells = 0, openCells = 0;
    for (unsigned index = 0; index < faceCount; ++index) {
        const gf_face_def& face = domain.faces[index];
        const int length = domain.grid.size[static_cast<int>(index / 2)];
        // The reference takes no shortcut, so that it checks this one.
        const bool isStill = face.type == GF_BOUNDARY_WALL && face.slip == 0 && velocityOf(face) == Double3{};
        if (isStill && !backend.traits().isReference) faces_.stillWalls |= 1U << index;
        if (face.profile == GF_PROFILE_PARABOLIC) faces_.parabolic |= 1U << index;
        faces_.friction[index] = face.type == GF_BOUNDARY_WALL ? float(1 - face.slip) : 0.0F;
        faces_.velocity[index] = (velocityOf(face) / units.velocity()).as<float>();
        rampSteps_[index] = face.ramp_time / units.time;
        faces_.firstMeter[index] = openCells;
        if ((faces_.open >> index & 1U) != 0) openCells += domain.grid.cellCount() / length;
        if ((outflows_.faces >> index & 1U) == 0) continue;
        outflows_.face[index] = {faceCells, float(3 * face.pressure / units.pressure()),
                                 float(outflowRelaxation / std::numbers::sqrt3 / length)};
        faceCells += domain.grid.cellCount() / length;
    }
    histories_.resize(2 * static_cast<size_t>(faceCells));
    outflows_.history = histories_.data();
    outflows_.nextHistory = histories_.data() + faceCells;
    faces_.firstMeter[faceCount] = openCells;
    meters_ = zeroed<int64_t>(
        backend, domain.hasFreeSurface || openCells == 0 ? 0 : static_cast<size_t>(openCells) + 1);
    // A pack may be loaded from the last cell on.
    leaving_ = zeroed<float>(backend, meters_.size() == 0 ? 0 : meters_.size() + widestPack);
    faces_.meters = meters_.data();
    faces_.leaving = leaving_.data();
}

Boundaries::Gains Boundaries::gains() const {
    const std::vector<int64_t> meters = meters_.download();
    // In two halves, which cannot overflow, and whose sums do not depend on how ranks share the cells.
    std::array<int64_t, 2 * Gains{}.size()> halves{};
    for (size_t face = 0; face <= faceCount; ++face) {
        const int64_t end = face < faceCount ? faces_.firstMeter[face + 1] : std::ssize(meters);
        for (auto cell = static_cast<size_t>(faces_.firstMeter[face]); std::cmp_less(cell, end); ++cell) {
            halves[2 * face] += meters[cell] >> 32;
            halves[2 * face + 1] += meters[cell] & UINT32_MAX;
        }
    }
    backend_.team().add(std::span<int64_t>(halves));
    Gains gains = storedGains_;
    for (size_t face = 0; face <= faceCount; ++face)
        gains[face] += double(halves[2 * face]) + fromFixedPoint(halves[2 * face + 1]);
    return gains;
}

void Boundaries::transferMeters(Archive& archive) {
    if (archive.isSnapshot()) {
        archive.array(backend_, meters_.data(), meters_.size());
        for (double& gain : storedGains_) archive(gain);
        return;
    }
    Gains stored = archive.isLoading() ? Gains{} : gains();
    if (archive.version() >= 2)
        for (double& gain : stored) archive(gain);
    if (!archive.isLoading()) return;
    storedGains_ = stored;
    meters_.fillBytes(0);
}

Faces Boundaries::faces(int64_t step, WallEdges edges) const {
    Faces faces = faces_;
    if (edges == WallEdges::resting) faces.ranges += faceSets;
    for (size_t face = 0; face < faceCount; ++face) faces.ramps[face] = inflowRamp(step, rampSteps_[face]);
    return faces;
}

} // namespace gf
