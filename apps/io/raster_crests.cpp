#include "io/raster_crests.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <queue>
#include <tuple>

namespace gpufluid::io {
namespace {

/// A cell of either grid.
struct Site {
    int x, y;

    friend Site operator+(Site a, Site b) { return {a.x + b.x, a.y + b.y}; }
    friend Site operator-(Site a, Site b) { return {a.x - b.x, a.y - b.y}; }
    friend bool operator==(Site a, Site b) = default;
};

constexpr std::array<Site, 4> sides{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

/// The sites from one to another, both included.
struct Window {
    Site first, last;

    [[nodiscard]] bool contains(Site site) const {
        return site.x >= first.x && site.x <= last.x && site.y >= first.y && site.y <= last.y;
    }
    [[nodiscard]] size_t indexOf(Site site) const {
        return static_cast<size_t>(site.y - first.y) * (last.x - first.x + 1) + (site.x - first.x);
    }
    [[nodiscard]] size_t size() const { return indexOf(last) + 1; }
    [[nodiscard]] Window with(Site site) const {
        return {{std::min(first.x, site.x), std::min(first.y, site.y)},
                {std::max(last.x, site.x), std::max(last.y, site.y)}};
    }
    [[nodiscard]] static Window around(Site site, int reach) {
        return {site - Site{reach, reach}, site + Site{reach, reach}};
    }
};

/// The highest point of the lowest way between two sites.
struct Pass {
    float height;
    Site site;
};

class Terrain {
public:
    explicit Terrain(const Raster& raster)
        : raster_(raster), all_{{}, {raster.columns - 1, raster.rows - 1}} {}

    [[nodiscard]] float at(Site site) const {
        return all_.contains(site) ? raster_.values[all_.indexOf(site)] : HUGE_VALF;
    }

    /// The site whose centre is the last before a point, or the nearest in the raster.
    [[nodiscard]] Site before(double x, double y) const {
        return {static_cast<int>(std::clamp(std::floor(x - 0.5), 0.0, double(all_.last.x))),
                static_cast<int>(std::clamp(std::floor(y - 0.5), 0.0, double(all_.last.y)))};
    }

    /// The lowest of the sites between which a point is interpolated. Water there runs down to it.
    [[nodiscard]] Site footOf(Vec3 point) const {
        constexpr double rounding = 1e-6;
        const Site first = before(point.x + rounding, point.y + rounding),
                   last = before(point.x + 1 - rounding, point.y + 1 - rounding);
        return std::min({first, Site{last.x, first.y}, Site{first.x, last.y}, last},
                        [&](Site a, Site b) { return at(a) < at(b); });
    }

    /// Floods a window from one site until it reaches another. Ground below `level` counts as that high.
    [[nodiscard]] Pass passBetween(Site from, Site to, Window window, float level) const {
        using Shore =
            std::tuple<float, int, int, int>; // its height, its distance from the goal, and its site
        std::priority_queue<Shore, std::vector<Shore>, std::greater<>> shores;
        std::vector<bool> isSeen(window.size());
        Pass pass{level, from};
        const auto visit = [&](Site site) {
            if (!window.contains(site) || isSeen[window.indexOf(site)]) return;
            isSeen[window.indexOf(site)] = true;
            shores.emplace(std::max(at(site), pass.height), std::abs(site.x - to.x) + std::abs(site.y - to.y),
                           site.x, site.y);
        };
        for (visit(from); !shores.empty();) {
            const auto [height, distance, x, y] = shores.top();
            shores.pop();
            if (height > pass.height) pass = {height, {x, y}};
            if (distance == 0 || std::isinf(height)) break;
            for (const Site side : sides) visit(Site{x, y} + side);
        }
        return pass;
    }

    /// The median of how far a height is from the mean of those on either side.
    [[nodiscard]] double roughness() const {
        constexpr int linesAcross = 100; // enough for a median
        std::vector<float> bumps;
        for (Site site{}; site.y <= all_.last.y; site.y += 1 + all_.last.y / linesAcross)
            for (site.x = 0; site.x <= all_.last.x; site.x += 1 + all_.last.x / linesAcross)
                for (const Site side : {sides[0], sides[1]})
                    if (const float bump = at(site) - 0.5F * (at(site - side) + at(site + side));
                        std::isfinite(bump))
                        bumps.push_back(std::abs(bump));
        if (bumps.empty()) return 0;
        const auto median = bumps.begin() + std::ssize(bumps) / 2;
        std::ranges::nth_element(bumps, median);
        return *median;
    }

private:
    const Raster& raster_;
    Window all_;
};

/// Between two cells that share a side or a corner, where the pass is above both.
struct Crossing {
    Site from, to;
    Pass pass;
};

class CrestFinder {
public:
    CrestFinder(const Raster& raster, const Resampling& grid, double sureHeight)
        : terrain_(raster), grid_(grid), all_{{}, {grid.columns - 1, grid.rows - 1}},
          leastHeight_(static_cast<float>(std::min(aboveNoise * terrain_.roughness(), sureHeight))),
          isNearRidge_(all_.size()) {
        for (int row = 0; row < grid.rows; ++row)
            for (int column = 0; column < grid.columns; ++column)
                heights_.push_back(raster.at(grid.centreOf(column, row).x, grid.centreOf(column, row).y));
        interpolated_ = heights_;
        sills_.assign(2 * all_.size(), -HUGE_VALF);
    }

    [[nodiscard]] Crests find() {
        // The lattice scheme also lets water through corners. Most of those are closed once the sides are.
        for (const Site way : {Site{1, 0}, Site{0, 1}, Site{1, 1}, Site{-1, 1}})
            for (Site cell{}; cell.y < grid_.rows; ++cell.y)
                for (cell.x = 0; cell.x < grid_.columns; ++cell.x) survey(cell, cell + way);
        Crests crests;
        for (const Crossing& crossing : crossings_)
            if (isNearRidge_[all_.indexOf(crossing.from)]) close(crossing, crests);
        return crests;
    }

private:
    static constexpr double aboveNoise = 8; ///< A crest is so many times as high as the median bump.
    static constexpr int ridgeReach = 2;  ///< Cells to either side. Anything shorter is a boulder or a bend.
    static constexpr int detourReach = 3; ///< Cells within which water must find a way around a raised one.

    [[nodiscard]] float heightOf(Site cell) const {
        return all_.contains(cell) ? heights_[all_.indexOf(cell)] : HUGE_VALF;
    }
    [[nodiscard]] Site footOf(Site cell) const { return terrain_.footOf(grid_.centreOf(cell.x, cell.y)); }

    /// The terrain is taken to go on beyond the grid, so that a river there is no dead end.
    [[nodiscard]] size_t nearestTo(Site cell) const {
        return all_.indexOf({std::clamp(cell.x, 0, all_.last.x), std::clamp(cell.y, 0, all_.last.y)});
    }

    [[nodiscard]] bool isRaised(Site cell) const {
        return heights_[nearestTo(cell)] > interpolated_[nearestTo(cell)];
    }

    /// Of two cells that share a side.
    [[nodiscard]] size_t sideBetween(Site a, Site b) const {
        return 2 * std::min(nearestTo(a), nearestTo(b)) + (a.y == b.y ? 0 : 1);
    }

    /// The level at which water passes between two such cells, both in the raster and over these heights.
    [[nodiscard]] float levelBetween(Site a, Site b, const std::vector<float>& heights) const {
        const float higher = std::max(heights[nearestTo(a)], heights[nearestTo(b)]);
        return nearestTo(a) == nearestTo(b) ? higher : std::max(higher, sills_[sideBetween(a, b)]);
    }

    /// Within the two cells and a margin, which is counted in the larger of the two grids' cells.
    [[nodiscard]] Pass passBetween(Site from, Site to, int margin, float level) const {
        const Window cells = Window{from, from}.with(to);
        const Vec3 reach{0.5 * grid_.cellSize.x + margin * std::max(grid_.cellSize.x, 1.0),
                         0.5 * grid_.cellSize.y + margin * std::max(grid_.cellSize.y, 1.0)};
        const Vec3 low = grid_.centreOf(cells.first.x, cells.first.y) - reach,
                   high = grid_.centreOf(cells.last.x, cells.last.y) + reach;
        const Site start = footOf(from), goal = footOf(to);
        const Window window = Window{start, start}
                                  .with(goal)
                                  .with(terrain_.before(low.x + 1, low.y + 1))
                                  .with(terrain_.before(high.x, high.y));
        return terrain_.passBetween(start, goal, window, level);
    }

    void survey(Site from, Site to) {
        const float higher = std::max(heightOf(from), heightOf(to));
        if (std::isinf(higher)) return;
        const Pass pass = passBetween(from, to, 0, higher);
        if (std::isinf(pass.height) || !(pass.height - higher > 0x1p-20F * std::abs(higher))) return;
        if (from.x == to.x || from.y == to.y) sills_[sideBetween(from, to)] = pass.height;

        // A centre may lie on the flank of the crest, and then the ground is that of the cell behind it.
        const auto groundAt = [&](Site cell, Site other) {
            return std::min(terrain_.at(footOf(cell)), heightOf(cell + (cell - other)));
        };
        if (pass.height - std::max(groundAt(from, to), groundAt(to, from)) <= leastHeight_) return;
        crossings_.push_back({from, to, pass});

        // The ends of a ridge, and the edges of a gap in it, can be got around, but are near a part that
        // cannot.
        if (const float halfWay = 0.5F * (higher + pass.height);
            passBetween(from, to, ridgeReach, halfWay).height > halfWay) {
            const Window near = Window::around(from, ridgeReach);
            for (Site cell = near.first; cell.y <= near.last.y; ++cell.y)
                for (cell.x = near.first.x; cell.x <= near.last.x; ++cell.x)
                    if (all_.contains(cell)) isNearRidge_[all_.indexOf(cell)] = true;
        }
    }

    /// What raising a cell does to the water beside the crest, from best to worst.
    enum class Harm : uint8_t { none, cutsOffPocket, damsChannel };

    /// The cells that water at a level reaches from one without passing another, up to just beyond a detour.
    [[nodiscard]] std::vector<Site> floodFrom(Site start, Site blocked, float level,
                                              const std::vector<float>& heights) const {
        std::vector<Site> reached{start};
        for (size_t next = 0; next < reached.size(); ++next) {
            const Site own = reached[next];
            if (!Window::around(blocked, detourReach).contains(own)) continue;
            for (const Site side : sides)
                if (const Site cell = own + side; cell != blocked &&
                                                  levelBetween(own, cell, heights) <= level &&
                                                  std::ranges::count(reached, cell) == 0)
                    reached.push_back(cell);
        }
        return reached;
    }

    /// What is cut off if water at a level must get from one cell to another without passing a third. Cells
    /// that have been raised still count as ends, or a channel would be filled one dead end after another.
    [[nodiscard]] Harm harmOfDetour(Site from, Site to, Site blocked, float level) const {
        const std::vector<float>& heights = isRaised(from) || isRaised(to) ? interpolated_ : heights_;
        if (std::ranges::count(floodFrom(from, blocked, level, heights), to) > 0) return Harm::none;
        const auto goesOn = [&](Site start) {
            return std::ranges::any_of(floodFrom(start, blocked, level, interpolated_), [&](Site cell) {
                return !Window::around(blocked, detourReach).contains(cell);
            });
        };
        return goesOn(from) && goesOn(to) ? Harm::damsChannel : Harm::cutsOffPocket;
    }

    [[nodiscard]] Harm harmOfRaising(Site cell, float height) const {
        constexpr float slack = 0.25F; // of the rise, by which the way around may be higher
        if (isRaised(cell)) return Harm::none;
        Harm harm = Harm::none;
        for (size_t first = 0; first < sides.size(); ++first) {
            for (size_t second = 0; second < first; ++second) {
                const Site from = cell + sides.at(first), to = cell + sides.at(second);
                const float level =
                    std::max(levelBetween(from, cell, interpolated_), levelBetween(cell, to, interpolated_));
                if (level < 0.5F * (heightOf(cell) + height))
                    harm = std::max(harm, harmOfDetour(from, to, cell, level + slack * (height - level)));
            }
        }
        return harm;
    }

    void close(const Crossing& crossing, Crests& crests) {
        const float height = crossing.pass.height;
        const float missed = height - std::max(heightOf(crossing.from), heightOf(crossing.to));
        if (missed <= 0) return;
        // Of two that do no harm, it takes one that is part of the crest already, or else the nearer to the
        // pass.
        const auto rank = [&](Site cell) {
            const Vec3 away =
                grid_.centreOf(cell.x, cell.y) - Vec3{crossing.pass.site.x + 0.5, crossing.pass.site.y + 0.5};
            return std::tuple(harmOfRaising(cell, height), !isRaised(cell), away.length());
        };
        const auto fromRank = rank(crossing.from), toRank = rank(crossing.to);
        const Site cell = fromRank <= toRank ? crossing.from : crossing.to;
        if (std::get<Harm>(std::min(fromRank, toRank)) == Harm::damsChannel) {
            if (missed > leastHeight_) crests.lost.push_back({cell.x, cell.y, height, missed});
            return;
        }
        crests.kept.push_back({cell.x, cell.y, height, missed});
        heights_[all_.indexOf(cell)] = height;
    }

    Terrain terrain_;
    Resampling grid_;
    Window all_;
    float leastHeight_;
    std::vector<float> interpolated_, heights_; ///< Before any cell is raised, and now.
    std::vector<float>
        sills_; ///< The passes to the east and the north of each cell, where they are above both.
    std::vector<bool> isNearRidge_;
    std::vector<Crossing> crossings_;
};

} // namespace

Crests findCrests(const Raster& raster, const Resampling& grid, double sureHeight) {
    // On the raster's own cells, the heights are the raster's.
    const auto drift = [&](int axis, int count) {
        return std::abs(grid.corner[axis] - std::round(grid.corner[axis])) +
               count * std::abs(grid.cellSize[axis] - 1);
    };
    if (drift(0, grid.columns) + drift(1, grid.rows) < 1e-3) return {};
    return CrestFinder(raster, grid, sureHeight).find();
}

} // namespace gpufluid::io
