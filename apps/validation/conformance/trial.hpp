// One try of a law: a variant, in a domain that a seed has laid out.
//
// A law describes its scene in cells, along three axes of its own: along, across and up. The trial picks the
// cell size, a far origin, and which way in the world each of those points. It may also drop the axis across,
// for a method that runs in 2D.
#pragma once

#include <validation/case.hpp>
#include <validation/conformance/variant.hpp>

#include <random>

namespace gpufluid::validation::conformance {

enum Axis : int { along, across, up };

/// A face of the domain, by the law's axes.
enum class Side { upstream, downstream, left, right, floor, ceiling };

inline constexpr double gravity = 9.81;

class Trial {
public:
    Trial(const Machine& machine, const Variant& variant, uint64_t seed, bool isDeep);

    const Variant& variant;
    const bool isDeep; ///< Otherwise it is quick, for the tests.

    [[nodiscard]] double random(double low, double high);

    /// Sets the size of the domain: so many cells, and up to a sixth more. It returns those.
    Vec3 layOut(Vec3 cells);

    /// Call these before layOut().
    void requireFlat() { isFlat_ = !variant.isShallow() && variant.method != Method::sph; }
    void requireSolid() { isFlat_ = false; }
    void setCellSize(double metres) { cell_ = metres; }

    [[nodiscard]] bool isFlat() const { return isFlat_; }
    [[nodiscard]] double cell() const { return cell_; } ///< m.

    /// In m³, or in 2D m².
    [[nodiscard]] double cellVolume() const { return std::pow(cell_, isFlat_ ? 2 : 3); }

    // From the law's axes to the world's, and back.
    [[nodiscard]] Vec3 vector(Vec3 components) const;
    [[nodiscard]] Vec3 point(Vec3 cells) const;
    [[nodiscard]] Face face(Side side) const;
    [[nodiscard]] Vec3 ownVector(Vec3 world) const;

    [[nodiscard]] Shape box(Vec3 low, Vec3 high) const;
    [[nodiscard]] Shape ball(Vec3 centre, double radius) const;

    /// The coordinate, in m, of a height in cells.
    [[nodiscard]] double level(double cells) const;

    /// With gravity if the variant is a liquid, or if `isHeavy`.
    [[nodiscard]] Lattice lattice(bool isHeavy = false) const;
    [[nodiscard]] LatticeOptions latticeOptions(bool isHeavy = false) const;

    /// Gives both sides across a type, if the domain has them.
    void setSides(Lattice& lattice, Boundary type) const;

    [[nodiscard]] Solver solver(const Lattice& lattice, SolverOptions options = {}) const;

    /// With the variant's wall.
    Obstacle obstacle(Solver& solver, const Shape& shape, ObstacleOptions options = {}) const;

    /// Calls visit(centre, index) for each cell, with its centre in the law's coordinates.
    void forEachCell(const Solver& solver, const std::function<void(Vec3, size_t)>& visit) const;

    /// Adds a solver's account of itself to those below. Call it at the end of a scene that is right.
    void audit(Solver& solver);

    double imbalance = 0;             ///< The greatest error of a balance of mass, as a share of the mass.
    std::vector<Finding> falseAlarms; ///< Findings, but for those of a scene that is merely small or short.

private:
    const Machine& machine_;
    std::mt19937_64 random_;
    bool isFlat_ = false;
    double cell_ = 0;
    std::array<int, 3> worldAxis_{0, 1, 2};
    Vec3 sign_{1, 1, 1};
    Vec3 cells_{}, origin_{}, rounding_{};
};

} // namespace gpufluid::validation::conformance
