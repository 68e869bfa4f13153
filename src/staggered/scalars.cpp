#include "staggered/scalars.hpp"

#include "solver/settings.hpp"

#include <algorithm>

namespace gf::staggered {
namespace {

constexpr double prandtlOfAir = 0.71;
constexpr int heatAmount = Dose::count - 1;

/// The share of a scalar that an advection must make or lose to be worth a finding.
constexpr double notableDrift = 0.03;

} // namespace

Scalars::Scalars(Solver& solver)
    : solver_(solver), layout_(Layout::of(solver.domain().grid)), viscosity_(solver.setup().def.viscosity),
      zeros_(solver.backend()) {
    int firstAmount = 0;
    for (gf_field field = GF_FIELD_DENSITY; field <= GF_FIELD_TEMPERATURE;
         firstAmount += componentsOf(field++)) {
        channels_.push_back({firstAmount,
                             componentsOf(field),
                             {solver.backend(), layout_, 0},
                             {solver.backend(), layout_, 0},
                             DriftMeter(solver.backend())});
        solver.fields().expose(field, [this, field] { return view(field); });
        solver.fields()[field].write = [this, field](const ArrayArgument& values) { write(field, values); };
    }
    configure(defaultSettings<gf_scalars_def>());
}

void Scalars::configure(const gf_scalars_def& def) {
    checkSettings(def);
    const Units& si = solver_.units();
    const double diffusivity = def.diffusivity / si.viscosity();
    const bool followsViscosity = def.thermal_diffusivity == -1;
    const double conduction =
        (followsViscosity ? viscosity_ / prandtlOfAir : def.thermal_diffusivity) / si.viscosity();
    const auto kept = float(std::exp(-def.dissipation * si.time));
    const auto keptHeat = float(std::exp(-def.cooling * si.time));

    if (max(diffusivity, followsViscosity ? 0 : conduction) > mostDiffusion)
        solver_.log().warn(
            gf::format("this time step allows a diffusivity of {:.3g} m²/s, which is used in place "
                       "of any higher one; lower time_step",
                       mostDiffusion * si.viscosity()));
    def_ = def;
    for (Channel& channel : channels_) {
        const bool isHeat = channel.firstAmount == heatAmount;
        channel.diffusivity = isHeat ? conduction : diffusivity;
        channel.kept = isHeat ? keptHeat : kept;
    }
}

void Scalars::setViscosity(double viscosity) {
    viscosity_ = viscosity;
    if (def_.thermal_diffusivity == -1)
        channels_.back().diffusivity = viscosity / prandtlOfAir / solver_.units().viscosity();
}

void Scalars::retire(Channel& channel) {
    for (Arrays* arrays : {&channel.now, &channel.next}) *arrays = Arrays(solver_.backend(), layout_, 0);
}

void Scalars::use(Channel& channel) {
    solver_.team().requireAlone("dye and heat");
    if (channel.now.count() > 0) return;
    Backend& backend = solver_.backend();
    const auto held = double(backend.bytesHeld());
    const double bytesPerCell = 2.0 * sizeof(float) * channel.components;
    requireRoomFor(solver_.domain(), held / double(layout_.floatCount()) + bytesPerCell,
                   held + backend.bytesAvailable());
    Arrays next(backend, layout_, channel.components); // so that a failure leaves the channel with neither
    channel.now = Arrays(backend, layout_, channel.components);
    channel.next = std::move(next);
}

bool Scalars::areInUse() const {
    return std::ranges::any_of(channels_, [](const Channel& channel) { return channel.now.count() > 0; });
}

Scalars::Amounts Scalars::admit(double density, gf_vec3 color, double temperature) {
    const Double3 tint = finite(color, "color");
    require(min(tint, Double3{}) == Double3{}, "color must not be negative");
    const Double3 colored = finite(density, "density") * tint;
    require(max(length(colored), max(abs(density), abs(finite(temperature, "temperature")))) <= largestAmount,
            "density, color and temperature must be within ±{:g}", largestAmount);
    if (density != 0) use(channelOf(GF_FIELD_DENSITY));
    if (colored != Double3{}) use(channelOf(GF_FIELD_COLOR));
    if (temperature != 0) use(channelOf(GF_FIELD_TEMPERATURE));
    return {float(density), float(colored.x), float(colored.y), float(colored.z), float(temperature)};
}

void Scalars::setFace(gf_face face, const gf_scalar_face_def& def) {
    const Domain& domain = solver_.domain();
    const char* name = faceName(oneOf(face, GF_FACE_Z_MAX, "face"));
    require(face / 2 < domain.grid.dimensions, "a 2D domain has no face {}", name);
    require(!domain.grid.isPeriodic(face / 2), "{} cannot be set, because its axis is periodic", name);
    const gf_boundary type = domain.faces[static_cast<size_t>(face)].type;
    require(
        type != GF_BOUNDARY_OUTFLOW,
        "{} is an outflow, which takes what reaches it; only walls and inflows have a temperature or density",
        name);
    const bool isWall = type != GF_BOUNDARY_INFLOW;
    require(!isWall || def.density == 0, "{} is a wall, which brings no density; use an emitter or an inflow",
            name);
    require(!isWall || def.insulated == 0 || def.temperature == 0,
            "{} has a temperature, but is insulated; set insulated to 0", name);
    faceAmounts_[static_cast<size_t>(face)] = admit(def.density, def.color, def.temperature);
    heatedWalls_ = (heatedWalls_ & ~(1U << face)) | (isWall && def.insulated == 0 ? 1U << face : 0U);
    refreshGhosts();
}

FieldView Scalars::view(gf_field field) {
    const Channel& channel = channelOf(field);
    if (channel.now.count() > 0)
        return {channel.now[0], layout_.grid.own(), layout_.row,
                layout_.plane,  channel.components, channel.now.stride()};
    zeros_.resize(static_cast<size_t>(layout_.grid.size.x));
    zeros_.fillBytes(0);
    return {zeros_.data(), layout_.grid.own(), 0, 0, channel.components, 0};
}

void Scalars::write(gf_field field, const ArrayArgument& values) {
    Channel& channel = channelOf(field);
    const bool wasInUse = channel.now.count() > 0;
    use(channel);
    try {
        solver_.fields().writeView(view(field), {{}, layout_.grid.size}, values, nameOfField(field),
                                   -float(largestAmount), float(largestAmount));
    } catch (const Error&) {
        if (!wasInUse) retire(channel);
        throw;
    }
    refreshGhosts();
}

Buoyancy Scalars::buoyancy() const {
    const Double3 gravity = solver_.domain().gravity / solver_.units().acceleration();
    if (gravity == Double3{}) return {};
    return {def_.weight != 0 ? channels_.front().now[0] : nullptr,
            def_.expansion != 0 ? channels_.back().now[0] : nullptr, float(def_.weight),
            float(def_.expansion), gravity.as<float>()};
}

GhostRules Scalars::rulesFor(int amount, bool isForDiffusion) const {
    GhostRules rules;
    for (size_t face = 0; face < rules.size(); ++face) {
        const gf_boundary type = solver_.domain().faces[face].type;
        const float value = faceAmounts_[face][static_cast<size_t>(amount)];
        const bool isHeated = amount == heatAmount && (heatedWalls_ >> face & 1U) != 0;
        if (isForDiffusion && (type == GF_BOUNDARY_INFLOW || isHeated))
            rules[face] = GhostRule::midway(value);
        else if (!isForDiffusion && (type == GF_BOUNDARY_INFLOW || type == GF_BOUNDARY_OUTFLOW))
            rules[face] = GhostRule::exactly(value);
    }
    return rules;
}

void Scalars::refreshGhosts() {
    for (const Channel& channel : channels_)
        for (int part = 0; part < channel.now.count(); ++part)
            fillGhosts(solver_.backend(), layout_, channel.now[part], onCells,
                       rulesFor(channel.firstAmount + part, false), Layout::ghosts);
}

void Scalars::remap(StaggeredFlow& flow, const BodyFrame& bodies) {
    std::array<Remapper::Scalar, Dose::count> scalars{};
    size_t count = 0;
    for (const Channel& channel : channels_) {
        for (int part = 0; part < channel.now.count(); ++part) {
            Remapper::Scalar& scalar =
                scalars[count++] = {channel.now[part], channel.next[part], {}, channel.kept};
            std::ranges::transform(rulesFor(channel.firstAmount + part, false), scalar.beyond.begin(),
                                   &GhostRule::offset);
        }
    }
    remapper_.carry(flow, bodies, {scalars.data(), count});
}

void Scalars::advect(StaggeredFlow& flow) {
    remapper_.forgetVolumes();
    for (Channel& channel : channels_) {
        for (int part = 0; part < channel.now.count(); ++part)
            flow.carry(transport_, onCells, channel.now[part], channel.next[part], {}, channel.kept);
        if (!conserves() && channel.now.count() == 1)
            channel.meter.observe(flow, channel.now[0], channel.next[0], channel.kept);
    }
}

bool Scalars::countsOpenParts() const {
    if (transport_ != Transport::fluxes) return conserves();
    return remapper_.hasVolumes() || std::ranges::any_of(solver_.bodies().all(), [](const Body& body) {
               return body.moves() || body.isKinematic();
           });
}

void Scalars::step(StaggeredFlow& flow, const BodyFrame& bodies) {
    if (!areInUse()) return;
    const bool hasCutCells = countsOpenParts() && flow.cover().solid != nullptr;
    if (transport_ == Transport::remap || hasCutCells)
        remap(flow, bodies);
    else
        advect(flow);

    float* volumes = hasCutCells ? remapper_.volumes() : nullptr;
    for (Channel& channel : channels_) {
        if (channel.diffusivity < leastDiffusion || channel.now.count() == 0) {
            std::swap(channel.now, channel.next);
            continue;
        }
        if (hasCutCells) fillGhosts(solver_.backend(), layout_, volumes);
        for (int part = 0; part < channel.now.count(); ++part)
            flow.diffuse(onCells, channel.next[part], channel.now[part],
                         rulesFor(channel.firstAmount + part, true), channel.diffusivity, volumes);
    }
    for (const auto& [id, emitter] : emitters_)
        if (emitter.isEnabled) emit(emitter, bodies);
    refreshGhosts();
}

void Scalars::audit() {
    for (const auto& [field, name] : {std::pair(GF_FIELD_DENSITY, "smoke"), {GF_FIELD_TEMPERATURE, "heat"}})
        if (const double drift = channelOf(field).meter.drift(); abs(drift) > notableDrift)
            solver_.findings().report({GF_FINDING_DRIFT, name},
                                      "the advection has {} about {:.0f}% of the {}, because it does not "
                                      "conserve what it carries; set "
                                      "advection to \"conservative\"",
                                      drift > 0 ? "made" : "lost", 100 * min(abs(drift), 1.0), name);
}

void Scalars::hash(uint64_t* sum) const {
    for (const Channel& channel : channels_)
        for (int part = 0; part < channel.now.count(); ++part)
            addHash(solver_.backend(), layout_, channel.now[part], -1 - channel.firstAmount - part, sum);
}

} // namespace gf::staggered
