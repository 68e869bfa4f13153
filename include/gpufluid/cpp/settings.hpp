// Describes each setting once. This is not part of the API.
//
// A line below joins a setting's field in the C definition to its member in the options, whose initial value
// is its default. The C defaults, the conversion from C++, the library's checks, the keys of scene files and
// the entries of checkpoints all follow from it.
#pragma once

#include <gpufluid/cpp/options.hpp>

#include <array>
#include <limits>
#include <optional>

namespace gpufluid::detail {

/// The values that a setting may have. Its default is always allowed too, as it may stand for "automatic".
struct Allowed {
    double low = -std::numeric_limits<double>::max(), high = std::numeric_limits<double>::max();
    bool excludesLow = false;
    std::array<const char*, 8> names{}; ///< Of the values of an enumeration, from 0 on.

    template <class... Names>
    static constexpr Allowed oneOf(Names... names) {
        return {0, sizeof...(names) - 1, false, {names...}};
    }
};

inline constexpr Allowed anyNumber{}, notNegative{.low = 0}, aboveZero{.low = 0, .excludesLow = true},
    fraction{0, 1};

struct Setting {
    const char* name; ///< In C, in scene files and in checkpoints.
    const char* unit;
    Allowed allowed;

    /// Whether a checkpoint loads only into a solver with the same value.
    bool mustMatch = true;

    /// For a setting that is newer than the first release: the value that gives the behaviour from before it.
    /// That stands in for it in a checkpoint that lacks it.
    std::optional<double> before{};
};

/// forEach(def, options, visit) calls visit(setting, field, member) for each setting of a definition.
template <class Def>
struct Settings;

template <>
struct Settings<gf_solver_def> {
    using Options = SolverOptions;

    static void forEach(auto& def, auto& options, const auto& visit) {
        visit(Setting{"density", "kg/m³", aboveZero}, def.density, options.density);
        visit(Setting{"viscosity", "m²/s", notNegative}, def.viscosity, options.viscosity);
        visit(Setting{"max_speed", "m/s", notNegative}, def.max_speed, options.maxSpeed);
        visit(Setting{"time_step", "s", notNegative}, def.time_step, options.timeStep);
    }
};

template <>
struct Settings<gf_lbm_def> {
    using Options = LbmOptions;

    static void forEach(auto& def, auto& options, const auto& visit) {
        visit(Setting{"collision", "", Allowed::oneOf("auto", "bgk", "trt", "regularized")}, def.collision,
              options.collision);
        visit(Setting{"smagorinsky", "", fraction}, def.smagorinsky, options.smagorinsky);
        visit(Setting{"solid_weight", "", Allowed::oneOf("auto", "viscous", "fraction")}, def.solid_weight,
              options.solidWeight);
        visit(Setting{"blocking_depth", "steps", {0, INT32_MAX}, false}, def.blocking_depth,
              options.blockingDepth);
    }
};

template <>
struct Settings<gf_free_surface_def> {
    using Options = FreeSurfaceOptions;

    static void forEach(auto& def, auto& options, const auto& visit) {
        visit(Setting{"surface_tension", "N/m", notNegative}, def.surface_tension, options.surfaceTension);
        visit(Setting{"contact_angle", "radians", {0, std::numbers::pi}}, def.contact_angle,
              options.contactAngle);
        visit(Setting{"depth", "m", notNegative}, def.depth, options.depth);
    }
};

template <>
struct Settings<gf_shallow_water_def> {
    using Options = ShallowWaterOptions;

    static void forEach(auto& def, auto& options, const auto& visit) {
        visit(Setting{"scheme", "", Allowed::oneOf("finite_volume", "lattice")}, def.scheme, options.scheme);
        visit(Setting{"manning", "s/m^(1/3)", fraction}, def.manning, options.manning);
        visit(Setting{"smagorinsky", "", fraction}, def.smagorinsky, options.smagorinsky);
        visit(Setting{"arrival_depth", "m", notNegative}, def.arrival_depth, options.arrivalDepth);
        visit(Setting{"flood_maps", "", anyNumber}, def.flood_maps, options.floodMaps);
    }
};

template <>
struct Settings<gf_sph_def> {
    using Options = SphOptions;

    static void forEach(auto& def, auto& options, const auto& visit) {
        visit(Setting{"pressure_solver", "", Allowed::oneOf("dfsph", "weakly_compressible")},
              def.pressure_solver, options.pressureSolver);
        visit(Setting{"smoothing", "", Allowed::oneOf("cubic", "classic")}, def.smoothing, options.smoothing);
        visit(Setting{"xsph", "", fraction}, def.xsph, options.xsph);
        visit(Setting{"max_iterations", "", {1, 10'000}}, def.max_iterations, options.maxIterations);
        visit(Setting{"capacity", "particles", {1, 1 << 30}}, def.capacity, options.capacity);
        visit(Setting{"density_tolerance", "", {0, 1, true}}, def.density_tolerance,
              options.densityTolerance);
    }
};

/// These can be changed during a run, and so are saved as state. So are those of the scalars.
template <>
struct Settings<gf_smoke_def> {
    using Options = SmokeOptions;

    static void forEach(auto& def, auto& options, const auto& visit) {
        visit(Setting{"advection", "", Allowed::oneOf("maccormack", "semi_lagrangian", "conservative")},
              def.advection, options.advection);
        visit(Setting{"vorticity_confinement", "1/s", notNegative}, def.vorticity_confinement,
              options.vorticityConfinement);
        visit(Setting{"tolerance", "", fraction}, def.tolerance, options.tolerance);
        visit(Setting{"max_cycles", "", {1, 1000}}, def.max_cycles, options.maxCycles);
    }
};

template <>
struct Settings<gf_scalars_def> {
    using Options = ScalarOptions;

    static void forEach(auto& def, auto& options, const auto& visit) {
        visit(Setting{"diffusivity", "m²/s", notNegative}, def.diffusivity, options.diffusivity);
        visit(Setting{"thermal_diffusivity", "m²/s", notNegative}, def.thermal_diffusivity,
              options.thermalDiffusivity);
        visit(Setting{"dissipation", "1/s", notNegative}, def.dissipation, options.dissipation);
        visit(Setting{"cooling", "1/s", notNegative}, def.cooling, options.cooling);
        visit(Setting{"weight", "", {-1e15, 1e15}}, def.weight, options.weight);
        visit(Setting{"expansion", "1/K", {-1e15, 1e15}}, def.expansion, options.expansion);
    }
};

/// Those of spray.
template <>
struct Settings<gf_coupler_def> {
    using Options = CouplerOptions;

    static void forEach(auto& def, auto& options, const auto& visit) {
        visit(Setting{"capacity", "drops", {1, INT32_MAX}}, def.capacity, options.capacity);
        visit(Setting{"drop_volume", "m³", aboveZero}, def.drop_volume, options.dropVolume);
        visit(Setting{"steepness", "", notNegative}, def.steepness, options.steepness);
        visit(Setting{"rise", "", notNegative}, def.rise, options.rise);
        visit(Setting{"curvature", "", anyNumber}, def.curvature, options.curvature);
        visit(Setting{"share", "", fraction}, def.share, options.share);
        visit(Setting{"foam_lifetime", "s", aboveZero}, def.foam_lifetime, options.foamLifetime);
    }
};

/// `def` with the settings of `options`.
template <class Def>
Def withOptions(Def def, const typename Settings<Def>::Options& options) {
    Settings<Def>::forEach(def, options, []<class Field>(const Setting&, Field& field, auto member) {
        field = static_cast<Field>(member);
    });
    return def;
}

template <class Def>
Def toDef(gf_status (*init)(Def*, uint32_t), const typename Settings<Def>::Options& options) {
    return withOptions(defaults(init), options);
}

} // namespace gpufluid::detail
