// The smoothing kernels, for a support radius of 2.
#pragma once

#include "kernels/sph/particles.hpp"

#include <numbers>

namespace gf {

template <class Real>
struct Weights {
    Real value;
    Real gradient;    ///< Its gradient at the offset x from a neighbour is this times x.
    Real perDistance; ///< Kept finite.
    Real gap;         ///< From the distance to the support radius.
};

struct Smoothing {
    bool isClassic; ///< Poly6 and spiky (Müller, Charypar and Gross 2003), in place of the cubic spline.
    float scale;    ///< Makes the values sum to 1 over a cubic lattice.

    template <class Real>
    [[nodiscard]] GF_KERNEL Weights<Real> at(Real squaredDistance) const {
        constexpr double pi = std::numbers::pi;
        const Real perDistance = Pack<Real>::inverseSqrt(max(squaredDistance, Real(1e-12)));
        const Real distance = squaredDistance * perDistance, zero(0);
        const Real gap = max(Real(2) - distance, zero), finite = min(perDistance, Real(5));
        if (isClassic) {
            const Real room = max(Real(4) - squaredDistance, zero);
            return {Real(float(315 / (64 * 512 * pi)) * scale) * room * room * room,
                    Real(-45 / (64 * pi)) * gap * gap * perDistance, finite, gap};
        }
        const Real inner = max(Real(1) - distance, zero);
        // Within 2/3 the slope keeps its steepest value, or close particles would pair up (Thomas and
        // Couchman 1992).
        const Real slope =
            select(distance < Real(2.0 / 3), Real(4.0 / 3), gap * gap - Real(4) * inner * inner);
        return {Real(float(0.25 / pi) * scale) * (gap * gap * gap - Real(4) * inner * inner * inner),
                Real(float(-0.75 / pi) * scale) * slope * perDistance, finite, gap};
    }
};

/// What a flat wall does to a particle: it mirrors the lattice that the particle is taken to be part of. At
/// half a spacing the mirror image completes that lattice, so liquid at rest is in balance with the wall.
struct WallEffect {
    float density;
    float slope; ///< How fast that falls with the distance.

    friend GF_KERNEL WallEffect operator+(WallEffect a, WallEffect b) {
        return {a.density + b.density, a.slope + b.slope};
    }
    friend GF_KERNEL WallEffect operator*(float s, WallEffect a) { return {s * a.density, s * a.slope}; }
};

struct WallTable {
    static constexpr float reach = supportRadius / 2;
    static constexpr int perSpacing = 32;
    static constexpr int size = static_cast<int>(reach * perSpacing) + 2;

    const WallEffect* entries;

    /// Sums a smoothing over the lattice behind a wall, or over all of it for a distance of -1.
    static WallEffect behindWall(const Smoothing& smoothing, float distance) {
        WallEffect sum{};
        for (int site = 0; site < 125; ++site) {
            const Float3 way = cellOfIndex(site, Int3::all(5)).as<float>() + Float3{-2, -2, 2 * distance};
            const Weights<float> weights = smoothing.at(dot(way, way));
            sum = sum + WallEffect{weights.value, -2 * weights.gradient * way.z};
        }
        return sum;
    }

    [[nodiscard]] GF_KERNEL WallEffect at(float distance) const {
        const float place = clamp(distance, 0.0F, float{reach}) * perSpacing;
        const auto entry = static_cast<int>(place);
        return (1 - (place - float(entry))) * entries[entry] + (place - float(entry)) * entries[entry + 1];
    }
};

} // namespace gf
