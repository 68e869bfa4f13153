#include "solver/state/definition.hpp"

#include "solver/settings.hpp"
#include "solver/solver.hpp"
#include "solver/state/archive.hpp"

#include <algorithm>
#include <map>

namespace gf {
namespace {

constexpr const char *unitOfTimeName = "the unit of time", *defaultsVersionName = "defaults_version";

/// Adds settings whose names start alike.
class Section {
public:
    Section(Definition& definition, std::string prefix)
        : definition_(definition), prefix_(std::move(prefix)) {}

    Section& operator()(const char* name, double value) {
        definition_.push_back({prefix_ + name, value});
        return *this;
    }

    Section& operator()(const char* name, gf_vec3 value) {
        Section(definition_, prefix_ + name)(".x", value.x)(".y", value.y)(".z", value.z);
        return *this;
    }

    template <HasSettings Def>
    void operator()(const Def& def) {
        forEachSetting(def, [&](const Setting& setting, double value, double /*usual*/) {
            if (setting.mustMatch) definition_.push_back({prefix_ + setting.name, value, setting.before});
        });
    }

private:
    Definition& definition_;
    std::string prefix_;
};

void addLattice(Definition& definition, const Solver& solver) {
    const Domain& domain = solver.givenDomain();
    Section lattice(definition, "");
    lattice("dimensions", domain.grid.dimensions)("cell_size", domain.cellSize);
    lattice("cells", toC(domain.grid.size.as<double>()))("origin", toC(domain.origin));
    lattice("gravity", toC(solver.firstGravity()));
    for (int index = 0; index < 2 * domain.grid.dimensions; ++index) {
        const gf_face_def& def = domain.faces[static_cast<size_t>(index)];
        Section face(definition, gf::format("{}.", faceName(index)));
        face("periodic", domain.grid.isPeriodic(index / 2))("type", def.type)("velocity", def.velocity);
        face("slip", def.slip)("pressure", def.pressure)("ramp_time", def.ramp_time)("profile", def.profile);
        face("level", def.level)("discharge", def.discharge);
    }
}

void addMethod(Definition& definition, const Solver& solver) {
    Section add(definition, "");
    add(solver.setup().def);
    add("body_force", solver.setup().def.body_force);
    if (solver.capabilities().hasPopulations) add("velocity_set", solver.domain().velocitySet);
    solver.entry().settings.forEach(solver.setup(), [&](const auto& def) { add(def); });
    add(unitOfTimeName, solver.units().time);
    definition.push_back({defaultsVersionName, double(solver.setup().def.defaults_version), 1});
}

/// Derived values may be rounded differently on another machine.
bool agree(double a, double b) {
    return a == b || abs(a - b) <= 1e-12 * abs(b) || (std::isnan(a) && std::isnan(b));
}

} // namespace

Definition couplersOf(const Solver& solver) {
    Definition definition{{"the number of couplers", double(solver.couplers().size())}};
    for (int number = 1; const auto& coupler : solver.couplers()) {
        const gf_coupler_def& def = coupler->def;
        const std::string prefix = gf::format("coupler[{}].", number++);
        Section add(definition, prefix);
        add("coupling", def.coupling)("seed", double(def.seed & UINT32_MAX));
        add("seed (upper half)", double(def.seed >> 32U));
        if (def.coupling == GF_COUPLING_TRACERS) {
            add("lifetime", def.lifetime);
            continue;
        }
        add(def);
        const std::shared_ptr<Solver> partner = coupler->partner();
        add("partner", partner != nullptr);
        for (const NamedValue& setting : partner ? definitionOf(*partner) : Definition{})
            definition.push_back({prefix + "partner." + setting.name, setting.value, setting.before});
    }
    return definition;
}

Definition definitionOf(const Solver& solver) {
    Definition definition{{"method", double(solver.setup().def.method)}};
    addLattice(definition, solver);
    addMethod(definition, solver);
    for (NamedValue& setting : couplersOf(solver)) definition.push_back(std::move(setting));
    return definition;
}

std::string firstDifference(const Definition& stored, const Definition& present) {
    std::map<std::string_view, double> unmatched;
    for (const NamedValue& setting : stored) unmatched.emplace(setting.name, setting.value);
    // Which settings there are follows from earlier ones, so a difference of value is found first.
    for (const auto& [name, value, before] : present) {
        const auto found = unmatched.extract(name);
        if (!found && !before) return gf::format("it lacks the setting {}", name);
        const double was = found ? found.mapped() : before.value_or(0);
        if (!agree(was, value)) return gf::format("{} was {}, but is {}", name, was, value);
    }
    return unmatched.empty() ? "" : "it has a setting that this gpufluid does not know; use a newer one";
}

void conformTo(Solver& solver, const Definition& stored) {
    const auto valueOf = [&](std::string_view name, double otherwise) {
        const auto found = std::ranges::find(stored, name, &NamedValue::name);
        return found != stored.end() ? found->value : otherwise;
    };
    const double version = valueOf(defaultsVersionName, 1), unitOfTime = valueOf(unitOfTimeName, 0);
    require(version == std::floor(version) && isBetween(version, 1, GF_DEFAULTS_VERSION),
            "it has defaults that this gpufluid does not know; use a newer one");
    // First all that the version does not change, so that a solver which refuses stays as it was.
    Definition expected = definitionOf(solver);
    for (NamedValue& setting : expected) {
        if (setting.name.ends_with(defaultsVersionName)) setting.value = valueOf(setting.name, 1);
        if (setting.name == unitOfTimeName && version != solver.setup().def.defaults_version)
            setting.value = unitOfTime;
    }
    const std::string difference = firstDifference(stored, expected);
    require(difference.empty(), "it is of a solver with another definition: {}", difference);
    solver.adoptDefaults(static_cast<int32_t>(version), unitOfTime);
    require(agree(unitOfTime, solver.units().time), "its time step was {} s, but is {} s", unitOfTime,
            solver.units().time);
}

void transferFields(Archive& archive, NamedValue& setting) {
    archive(setting.name);
    archive.unchecked(setting.value);
}

} // namespace gf
