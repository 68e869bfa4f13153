// Dikes on other cells than the file's.
#include "io/raster_crests.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace gpufluid::io::crests_test {
namespace {

constexpr int side = 60;

Raster rasterOf(const std::function<double(double, double)>& height) {
    Raster raster{side, side};
    for (int row = 0; row < side; ++row)
        for (int column = 0; column < side; ++column)
            raster.values.push_back(static_cast<float>(height(column + 0.5, row + 0.5)));
    return raster;
}

Resampling gridOf(double cell, double offset = 0) {
    const auto count = static_cast<int>((side - offset) / cell);
    return {count, count, {offset, offset}, {cell, cell}};
}

/// How many cells of the last column water at a level reaches from the first, also through corners.
int cellsReached(const Raster& raster, const Resampling& grid, float level) {
    std::vector<bool> isClosed;
    for (int row = 0; row < grid.rows; ++row)
        for (int column = 0; column < grid.columns; ++column)
            isClosed.push_back(raster.at(grid.centreOf(column, row).x, grid.centreOf(column, row).y) > level);
    for (const Crests::Cell& cell : findCrests(raster, grid, 0.5).kept)
        isClosed[cell.row * grid.columns + cell.column] = cell.height > level;
    int reached = 0;
    for (std::vector<std::pair<int, int>> open{{0, grid.rows / 2}}; !open.empty();) {
        const auto [column, row] = open.back();
        open.pop_back();
        if (std::min(column, row) < 0 || column >= grid.columns || row >= grid.rows ||
            isClosed[row * grid.columns + column])
            continue;
        isClosed[row * grid.columns + column] = true;
        reached += column == grid.columns - 1 ? 1 : 0;
        for (int next = 0; next < 9; ++next) open.emplace_back(column + next % 3 - 1, row + next / 3 - 1);
    }
    return reached;
}

TEST(Crests, AreKeptAtAnySizeOffsetAndDirection) {
    for (const double lean : {0.0, 0.3, -0.6}) {
        const Raster dike = rasterOf([&](double x, double y) {
            return 0.02 * std::sin(7 * x * y) +
                   std::clamp(4.5 - 2 * std::abs(x - 31.3 + lean * (y - 30)), 0.0, 3.0);
        });
        for (const double cell : {1.0, 2.0, 3.7, 5.0, 11.0})
            for (const double offset : {0.0, 0.4})
                EXPECT_EQ(cellsReached(dike, gridOf(cell, offset), 2.9F), 0)
                    << lean << ' ' << cell << ' ' << offset;
    }
}

TEST(Crests, LeaveSlopesValleysAndBouldersAlone) {
    const Raster plane = rasterOf([](double x, double y) { return 100 + 0.3 * x - 0.1 * y; });
    const Raster valley =
        rasterOf([](double x, double y) { return 0.2 * std::abs(y - 17 - 0.4 * x) - 0.01 * x; });
    const Raster boulder =
        rasterOf([](double x, double y) { return std::hypot(x - 30, y - 32.5) < 2 ? 3 : 0; });
    for (const Raster& raster : {plane, valley, boulder})
        for (const double cell : {2.5, 5.0})
            EXPECT_TRUE(findCrests(raster, gridOf(cell), 0.5).kept.empty()) << cell;
    EXPECT_TRUE(findCrests(plane, gridOf(0.7), 0.5).kept.empty());
}

TEST(Crests, LeaveABreachOpen) {
    const Raster dike =
        rasterOf([](double x, double y) { return std::abs(x - 30) < 1 && std::abs(y - 32) > 1 ? 3 : 0; });
    EXPECT_EQ(findCrests(dike, gridOf(5), 0.5).kept.size(), 11U);
    EXPECT_GT(cellsReached(dike, gridOf(5), 0.1F), 0);
}

TEST(Crests, AreRaisedAwayFromTheRiverThatTheyHold) {
    const Raster levees =
        rasterOf([](double x, double) { return std::abs(std::abs(x - 32.5) - 2) < 0.5 ? 3 : 0; });
    const Crests crests = findCrests(levees, gridOf(5), 0.5);
    EXPECT_TRUE(crests.lost.empty());
    EXPECT_EQ(std::ranges::count(crests.kept, 6, &Crests::Cell::column), 0);
}

TEST(Crests, AreLostBetweenTwoChannelsOfOneCellEach) {
    const Raster canals =
        rasterOf([](double x, double) { return std::abs(x - 30) < 1 || std::abs(x - 30) > 4 ? 3 : 0; });
    EXPECT_FALSE(findCrests(canals, gridOf(5), 0.5).lost.empty());
}

} // namespace
} // namespace gpufluid::io::crests_test
