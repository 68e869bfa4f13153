#include "solver/liquid_level.hpp"

#include "solver/solver.hpp"

namespace gf {
namespace {

/// The cells of a vertical line through the domain, from the floor up.
class Column {
public:
    /// `point` is in lattice coordinates.
    Column(Solver& solver, Double3 point) : domain_(solver.domain()) {
        axis_ = Plumb::along(domain_.gravity.as<float>(), domain_.grid.dimensions).axis;
        count_ = domain_.grid.size[axis_];
        start_ = min(static_cast<int>(flipped(point[axis_])), count_ - 1);
        std::vector<gf_vec3> centres;
        for (int cell = 0; cell < count_; ++cell) {
            point.set(axis_, flipped(cell + 0.5));
            centres.push_back(toC(domain_.toMetres(point)));
        }
        fills_.resize(centres.size());
        solids_.resize(centres.size());
        solver.fields().sample(GF_FIELD_FILL, centres, fills_.data());
        solver.fields().sample(GF_FIELD_SOLID_FRACTION, centres, solids_.data());
    }

    [[nodiscard]] int axis() const { return axis_; }

    /// In m, of the liquid that the point is in or over; NaN if there is none. It is empty where a body hides
    /// it.
    [[nodiscard]] std::optional<double> level() const {
        int cell = start_;
        if (isSolid(cell)) {
            while (cell < count_ && isSolid(cell)) ++cell;
            if (cell == count_ || !isWet(cell)) return std::nullopt;
        }
        while (cell >= 0 && !isWet(cell) && !isSolid(cell)) --cell;
        if (cell < 0 || !isWet(cell)) return NAN;
        while (cell < count_ && isWet(cell) && !isSolid(cell)) ++cell;
        if (cell < count_ && isSolid(cell)) return std::nullopt;
        // The surface is blurred over the last wet cell and the first dry one.
        const double height = cell - 1 + fillOf(cell - 1) + (cell < count_ ? fillOf(cell) : 0);
        return domain_.origin[axis_] + domain_.cellSize * flipped(height);
    }

private:
    /// Between a coordinate and a height over the floor, both in cells.
    [[nodiscard]] double flipped(double value) const {
        return domain_.gravity[axis_] > 0 ? count_ - value : value;
    }

    [[nodiscard]] double fillOf(int cell) const { return min(fills_[static_cast<size_t>(cell)], 1.0F); }
    [[nodiscard]] bool isWet(int cell) const { return fillOf(cell) >= 0.5; }

    /// Any part of a body counts, as it makes the fill unsure.
    [[nodiscard]] bool isSolid(int cell) const { return solids_[static_cast<size_t>(cell)] > 0.05F; }

    const Domain& domain_;
    int axis_, count_, start_;
    std::vector<float> fills_, solids_;
};

double levelAt(Solver& solver, const gf_vec3& given) {
    const Grid& grid = solver.domain().grid;
    const auto isInside = [&](Double3 point) {
        return clamp(point, Double3{}, grid.size.as<double>()) == point;
    };
    const Double3 point = grid.wrapped(solver.domain().toCells(finite(given, "a sample point")));
    if (!isInside(point)) return NAN;
    const Column own(solver, point);
    if (const std::optional<double> level = own.level()) return *level;
    // Within or under a body, the nearest line beside it answers.
    for (int distance = 1; distance < max(grid.size.x, max(grid.size.y, grid.size.z)); ++distance) {
        for (int side = 0; side < 2 * grid.dimensions; ++side) {
            const Double3 beside =
                grid.wrapped(point + Double3::along(side / 2, side % 2 == 0 ? -distance : distance));
            if (side / 2 == own.axis() || !isInside(beside)) continue;
            if (const std::optional<double> level = Column(solver, beside).level()) return *level;
        }
    }
    return NAN;
}

} // namespace

void exposeLiquidLevel(Solver& solver) {
    solver.fields()[GF_FIELD_LEVEL].sample = [&solver](std::span<const gf_vec3> points, float* levels) {
        require(levels != nullptr || points.empty(), "the array of values is null");
        for (size_t index = 0; index < points.size(); ++index)
            levels[index] = float(levelAt(solver, points[index]));
    };
}

} // namespace gf
