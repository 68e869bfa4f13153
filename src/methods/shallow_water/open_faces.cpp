// What an open face learns from the terrain and the water that lead up to it. See
// kernels/shallow_water/open_face.hpp.
#include "backends/launch.hpp"
#include "methods/shallow_water/boundaries.hpp"

#include <algorithm>

namespace gf {
namespace {

// In cells from the face: the stretches of terrain whose slope may be taken to go on beyond it.
constexpr int shortestApproach = 16, longestApproach = 128;

// Cells along a face share a slope in groups. A group follows the lowest ground within so many groups to
// either side, which is the bed of a river even where that bends or leaves at an angle.
constexpr int cellsPerGroup = 8, groupsAside = 4;

/// The rise per cell of a straight line through some heights, by least squares, and its standard error.
struct LineFit {
    double rise = 0, error = 0;

    /// Leaves out walls.
    static LineFit through(std::span<const float> heights) {
        double count = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0, datum = 0;
        for (size_t index = 0; index < heights.size(); ++index) {
            if (heights[index] >= wallHeight) continue;
            if (count++ == 0) datum = heights[index];
            const double place = double(index), height = heights[index] - datum;
            x += place;
            y += height;
            xx += place * place;
            xy += place * height;
            yy += height * height;
        }
        if (count < 2) return {};
        const double spread = xx - x * x / count, rise = (xy - x * y / count) / spread;
        const double scatter = max(yy - y * y / count - rise * rise * spread, 0.0) / max(count - 2, 1.0);
        return {rise, std::sqrt(scatter / spread)};
    }
};

/// How far a profile from a face inward rises per cell, over the shortest stretch that is smooth enough to
/// tell. It is 0 where the profile falls, or where its roughness hides any slope.
double riseOf(std::span<const float> profile) {
    constexpr double exact = 0.01, significant = 0.5; // standard errors, as shares of the rise
    for (size_t length = shortestApproach;; length *= 2) {
        const LineFit fit = LineFit::through(profile.first(min(length, profile.size())));
        if (fit.error <= exact * abs(fit.rise) || length >= profile.size())
            return fit.error < significant * fit.rise ? fit.rise : 0;
    }
}

} // namespace

CellBox ShallowBoundaries::approachTo(int face) const {
    return ShallowFaces::cellsAt(grid_, face, min(grid_.size[face / 2], longestApproach));
}

void ShallowBoundaries::measureSlopes(const ShallowGrid& shallow, int face, float* bed) {
    const CellBox box = approachTo(face);
    const std::vector<float> heights = valuesIn(shallow, box, bed);
    const int axis = face / 2, lines = box.size[axis], groups = divideUp(box.size[1 - axis], cellsPerGroup);
    const std::vector<float> walls(static_cast<size_t>(lines), wallHeight);
    std::vector lowest(static_cast<size_t>(groups), walls);
    for (Int3 cell{}; cell.y < box.size.y; ++cell.y) {
        for (cell.x = 0; cell.x < box.size.x; ++cell.x) {
            float& low = lowest[static_cast<size_t>(cell[1 - axis] / cellsPerGroup)]
                               [static_cast<size_t>(face % 2 == 0 ? cell[axis] : lines - 1 - cell[axis])];
            low = min(low, heights[static_cast<size_t>(linearIndex(cell, box.size))]);
        }
    }
    Side& side = sides_[static_cast<size_t>(face)];
    std::vector<BoundaryCell> cells = side.cells.download();
    for (int group = 0; group < groups; ++group) {
        std::vector<float> profile = walls;
        for (int other = max(group - groupsAside, 0); other < min(group + groupsAside + 1, groups); ++other)
            std::ranges::transform(profile, lowest[static_cast<size_t>(other)], profile.begin(),
                                   [](float a, float b) { return min(a, b); });
        const auto slope = float(riseOf(profile) / shallow.cellSize);
        for (int along = group * cellsPerGroup; along < min((group + 1) * cellsPerGroup, box.size[1 - axis]);
             ++along)
            cells[static_cast<size_t>(along)].outside.slope = slope;
    }
    side.cells.assign(cells);
}

/// Decides what the new water at a face is: a river, a lake, or a heap that is about to run away.
void ShallowBoundaries::surveyLakes(const ShallowGrid& shallow, const Forcing& forcing, int face,
                                    std::span<BoundaryCell> cells) {
    // Of a lake's volume, through all its open faces together. That is the trough of a wave a tenth as high
    // as the water is deep, and a third as long as the lake.
    constexpr double loanShare = 0.02;
    constexpr double heapShare =
        0.25; // water that lacks this share of its volume to be a lake or a river is a heap
    const auto openFaces = std::ranges::count(faces_.sides, BoundaryType::open, &ShallowFace::type);

    Buffer<float> floors(backend_), depths(backend_);
    floors.assign(alongFace(shallow, face, shallow.floor));
    depths.assign(depthsAlong(shallow, face));
    Buffer<RowSurvey> sums(backend_, cells.size());
    const float tilt = ShallowFaces::tiltAt(face, shallow, forcing);
    launch(backend_, std::ssize(cells),
           SurveyRows{shallow, face, tilt, floors.data(), depths.data(), sums.data()}, Work::heavy);
    addAcrossRanks(backend_, reinterpret_cast<int64_t*>(sums.data()),
                   sums.size() * sizeof(RowSurvey) / sizeof(int64_t));
    const std::vector<RowSurvey> rows = sums.download();

    for (size_t along = 0; along < cells.size(); ++along) {
        if (cells[along].isNew == 0) continue;
        const RowSurvey& row = rows[along];
        Outside& outside = cells[along].outside;
        // The surface of a river follows its bed.
        const bool isRiver = outside.slope + tilt > 0 && row.depthChanges < row.levelChanges / 2;
        if (isRiver || outside.depth < shallow.dryDepth) outside.depth = outside.speed = 0;
        outside.volume = float(fromFixedPoint(row.volume));
        const bool isHeap = fromFixedPoint(row.missing) > heapShare * outside.volume;
        outside.loan = isHeap ? 0 : float(loanShare * outside.volume / double(openFaces));
        outside.current = isHeap ? 0 : outside.depth * max(-outside.speed, 0.0F);
        if (outside.surplus.sum > 0) outside.surplus = {};
    }
}

void ShallowBoundaries::upgradeFromVersion1(const ShallowGrid& shallow, const Forcing& forcing, float* bed) {
    for (int face = 0; face < shallowFaceCount; ++face) {
        if (faces_.sides[face].type != BoundaryType::open) continue;
        measureSlopes(shallow, face, bed);
        Side& side = sides_[static_cast<size_t>(face)];
        std::vector<BoundaryCell> cells = side.cells.download();
        for (BoundaryCell& cell : cells) cell.isNew = 1;
        side.cells.assign(cells);
    }
    adoptWater(shallow, forcing);
}

} // namespace gf
