#include "methods/lbm/wall_pressure.hpp"

#include "solver/solver.hpp"

#include <algorithm>

namespace gf {
namespace {

/// In cells. It takes in three layers beyond the wall's own, which is as few as a quadratic can do with.
constexpr double fitRadius = 4.5;
constexpr int windowWidth = 10;

/// The pressure of a cell whose links the wall cuts is only of first order. So such cells count next to
/// nothing, unless a gap is too narrow for any others.
constexpr double weightAtWall = 1e-3;

/// The cells around a point, and which of them hold fluid.
struct Window {
    Double3 point; ///< In lattice coordinates.
    CellBox box;
    std::vector<float> fractions, pressures;

    [[nodiscard]] Double3 offsetOf(Int3 cell) const { return centreOf(cell).as<double>() - point; }
    [[nodiscard]] size_t indexOf(Int3 cell) const {
        return static_cast<size_t>(linearIndex(cell - box.first, box.size));
    }
    [[nodiscard]] bool isFluid(Int3 cell) const {
        return box.contains(cell) && fractions[indexOf(cell)] < 0.5F;
    }

    [[nodiscard]] bool isAtWall(Int3 cell) const {
        for (int index = 0; index < 27; ++index)
            if (const Int3 beside = cell + cellOfIndex(index, Int3::all(3)) - Int3::all(1);
                box.contains(beside) && !isFluid(beside))
                return true;
        return false;
    }
};

/// So many cells along each axis, centred on a point, less those beyond closed faces.
CellBox cellsAround(const Grid& grid, Double3 point, int width) {
    CellBox box{{}, Int3::all(1)};
    for (int axis = 0; axis < grid.dimensions; ++axis) {
        int first = static_cast<int>(std::floor(point[axis] - 0.5)) + 1 - width / 2, end = first + width;
        if (!grid.isPeriodic(axis)) first = max(first, 0), end = min(end, grid.size[axis]);
        box.first.set(axis, first);
        box.size.set(axis, end - first);
    }
    return box;
}

/// The fluid cells within the fit's radius that can be reached from those beside the point. That leaves out
/// the far side of a thin body. It is empty unless the point lies between fluid and solid cells.
std::vector<Int3> fluidAround(const Grid& grid, const Window& window) {
    const CellBox corners = cellsAround(grid, window.point, 2);
    std::vector<Int3> cells;
    for (int64_t index = 0; index < product(corners.size); ++index)
        if (const Int3 cell = corners.first + cellOfIndex(index, corners.size); window.isFluid(cell))
            cells.push_back(cell);
    if (std::ssize(cells) == product(corners.size)) return {};
    std::vector<bool> isListed(window.fractions.size());
    for (const Int3 cell : cells) isListed[window.indexOf(cell)] = true;
    for (size_t next = 0; next < cells.size(); ++next) {
        for (int side = 0; side < 2 * grid.dimensions; ++side) {
            const Int3 cell = cells[next] + Int3::along(side / 2, side % 2 == 0 ? -1 : 1);
            if (!window.isFluid(cell) || isListed[window.indexOf(cell)] ||
                length(window.offsetOf(cell)) >= fitRadius)
                continue;
            isListed[window.indexOf(cell)] = true;
            cells.push_back(cell);
        }
    }
    return cells;
}

/// The value at the point of the quadratic that fits some cells best.
double fitQuadratic(const Window& window, std::span<const Int3> cells) {
    constexpr size_t terms = 10; // the constant comes last, so that elimination ends on it
    std::array<std::array<double, terms + 1>, terms> normal{};
    for (const Int3 cell : cells) {
        const Double3 d = window.offsetOf(cell);
        const double weight =
            (window.isAtWall(cell) ? weightAtWall : 1) * square(1 - dot(d, d) / square(fitRadius));
        const std::array<double, terms + 1> row{d.x * d.x,
                                                d.y * d.y,
                                                d.z * d.z,
                                                d.x * d.y,
                                                d.x * d.z,
                                                d.y * d.z,
                                                d.x,
                                                d.y,
                                                d.z,
                                                1,
                                                window.pressures[window.indexOf(cell)]};
        for (size_t i = 0; i < terms; ++i)
            for (size_t j = 0; j <= terms; ++j) normal[i][j] += weight * row[i] * row[j];
    }
    // A term that the cells do not determine, as in 2D or in a narrow gap, is held at 0. Curvature goes
    // first.
    const double ridge = 1e-5 * normal[terms - 1][terms - 1];
    for (size_t i = 0; i + 1 < terms; ++i) normal[i][i] += i < 6 ? ridge : 1e-3 * ridge;
    for (size_t pivot = 0; pivot + 1 < terms; ++pivot)
        for (size_t i = pivot + 1; i < terms; ++i) {
            const double factor = normal[i][pivot] / normal[pivot][pivot];
            for (size_t j = pivot; j <= terms; ++j) normal[i][j] -= factor * normal[pivot][j];
        }
    return normal[terms - 1][terms] / normal[terms - 1][terms - 1];
}

using Sampler = decltype(FieldAccess::sample);

/// Replaces a plain sample, if the point is at a wall.
void refit(Solver& solver, const Sampler& samplePlainly, const gf_vec3& point, float& pressure) {
    const Domain& domain = solver.domain();
    const Grid& grid = domain.grid;
    Window window;
    window.point = clamp(grid.wrapped(domain.toCells(finite(point, "a sample point"))), Double3{},
                         grid.size.as<double>());
    window.box = cellsAround(grid, window.point, windowWidth);
    std::vector<gf_vec3> centres;
    for (int64_t index = 0; index < product(window.box.size); ++index)
        centres.push_back(toC(
            domain.toMetres(centreOf(window.box.first + cellOfIndex(index, window.box.size)).as<double>())));
    window.fractions.resize(centres.size());
    solver.fields().sample(GF_FIELD_SOLID_FRACTION, centres, window.fractions.data());
    const std::vector<Int3> cells = fluidAround(grid, window);
    if (cells.empty()) return;
    window.pressures.resize(centres.size());
    samplePlainly(centres, window.pressures.data());
    pressure = static_cast<float>(fitQuadratic(window, cells));
}

} // namespace

void fitPressureAtWalls(Solver& solver) {
    Sampler& sample = solver.fields()[GF_FIELD_PRESSURE].sample;
    sample = [&solver, samplePlainly = sample](std::span<const gf_vec3> points, float* pressures) {
        samplePlainly(points, pressures);
        if (std::ranges::none_of(solver.bodies().all(),
                                 [](const Body& body) { return body.collider.isCurved; }))
            return;
        std::vector<float> fractions(points.size());
        solver.fields().sample(GF_FIELD_SOLID_FRACTION, points, fractions.data());
        for (size_t i = 0; i < points.size(); ++i)
            if (fractions[i] > 0 && fractions[i] < wholeCell)
                refit(solver, samplePlainly, points[i], pressures[i]);
    };
}

} // namespace gf
