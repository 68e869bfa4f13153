// Every method, scheme and kind of wall on which a law can be tried.
#pragma once

#include <gpufluid/gpufluid.hpp>

#include <array>

namespace gpufluid::validation::conformance {

struct Variant {
    const char* name;
    Method method;
    Wall wall = Wall::partial;
    Scheme scheme = Scheme::finiteVolume;
    PressureSolver pressureSolver = PressureSolver::dfsph;

    [[nodiscard]] bool fillsDomain() const { return method == Method::lbm || method == Method::smoke; }
    [[nodiscard]] bool isLiquid() const { return !fillsDomain(); }
    [[nodiscard]] bool isShallow() const { return method == Method::shallowWater; }
    [[nodiscard]] bool isDeepLiquid() const { return isLiquid() && !isShallow(); }
    [[nodiscard]] bool hasPopulations() const {
        return method == Method::lbm || method == Method::freeSurface;
    }
};

inline constexpr std::array variants{
    Variant{"lbm-partial", Method::lbm},
    Variant{"lbm-curved", Method::lbm, Wall::curved},
    Variant{"surface-partial", Method::freeSurface},
    Variant{"surface-curved", Method::freeSurface, Wall::curved},
    Variant{"shallow-volumes", Method::shallowWater},
    Variant{.name = "shallow-lattice", .method = Method::shallowWater, .scheme = Scheme::lattice},
    Variant{"dfsph", Method::sph},
    Variant{.name = "wcsph", .method = Method::sph, .pressureSolver = PressureSolver::weaklyCompressible},
    Variant{"smoke", Method::smoke}};

} // namespace gpufluid::validation::conformance
