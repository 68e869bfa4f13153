// The options of solvers and couplers, with their defaults. The C headers say what each means.
#pragma once

#include <gpufluid/cpp/common.hpp>

#include <functional>
#include <numbers>
#include <string_view>

namespace gpufluid {

class Solver;

enum class Coupling : gf_coupling { tracers, spray, external };
enum class Method : gf_method { lbm, freeSurface, shallowWater, sph, smoke };
enum class Backend : gf_backend { automatic, cuda, cpu, reference };
enum class Precision : gf_precision { fp32, fp16 };
enum class Collision : gf_collision { automatic, bgk, trt, regularized, none };
enum class SolidWeight : gf_solid_weight { automatic, viscous, fraction };
enum class Scheme : gf_scheme { finiteVolume, lattice };
enum class PressureSolver : gf_pressure_solver { dfsph, weaklyCompressible };
enum class Smoothing : gf_smoothing { cubic, classic };
enum class Advection : gf_advection { macCormack, semiLagrangian, conservative };
enum class LogLevel : gf_log_level { info, warning };

/// Must not throw.
using Log = std::function<void(LogLevel, std::string_view)>;

struct LbmOptions {
    Collision collision = Collision::automatic;
    double smagorinsky = -1;
    SolidWeight solidWeight = SolidWeight::automatic;
    int blockingDepth = 0;
};

struct FreeSurfaceOptions {
    double surfaceTension = 0;
    double contactAngle = std::numbers::pi / 2;
    double depth = 0;
};

struct ShallowWaterOptions {
    Scheme scheme = Scheme::finiteVolume;
    double manning = 0;
    double smagorinsky = 0.3;
    bool floodMaps = false;
    double arrivalDepth = 0.01;
};

struct SphOptions {
    PressureSolver pressureSolver = PressureSolver::dfsph;
    Smoothing smoothing = Smoothing::cubic;
    uint64_t capacity = 0;
    double densityTolerance = 5e-4;
    int maxIterations = 40;
    double xsph = 0.1;
};

struct SmokeOptions {
    Advection advection = Advection::conservative;
    double vorticityConfinement = 0;
    double tolerance = 1e-4;
    int maxCycles = 12;
};

struct SolverOptions {
    Method method = Method::lbm;
    Backend backend = Backend::automatic;
    Precision precision = Precision::fp32;
    double density = 1000;
    double viscosity = 1e-6;
    double maxSpeed = 0;
    double timeStep = 0;
    Vec3 bodyForce{};
    LbmOptions lbm{};
    int device = 0;
    int threads = 0;
    Log log{};        ///< If set, it replaces the log in `hooks`.
    gf_hooks hooks{}; ///< Its struct_size is filled in for you.
    FreeSurfaceOptions freeSurface{};
    ShallowWaterOptions shallowWater{};
    SphOptions sph{};
    SmokeOptions smoke{};
    const gf_team* team = nullptr;
    int defaultsVersion = 0;
};

struct ScalarOptions {
    double diffusivity = 0;
    double thermalDiffusivity = -1;
    double dissipation = 0;
    double cooling = 0;
    double weight = 0;
    double expansion = 1.0 / 293; ///< That of an ideal gas at room temperature.
};

struct CouplerOptions {
    Coupling coupling = Coupling::tracers;
    double lifetime = 0;
    uint64_t seed = 0;
    uint64_t capacity = 1 << 18;
    double dropVolume = 0;
    double steepness = 0.3;
    double rise = 0.1;
    double curvature = 0.02;
    double share = 0.1;
    double foamLifetime = 2;
    const Solver* partner = nullptr;
};

} // namespace gpufluid
