// The reader of time series.
#include "io/time_series.hpp"
#include "target.hpp"

#include <algorithm>

void gpufluid::io::fuzz(std::string_view bytes) {
    const size_t columns = bytes.ends_with('3') ? 3 : 1;
    const auto [times, values] = parseTimeSeries(bytes, columns, "series", "level");
    insist(!times.empty() && std::ranges::adjacent_find(times, std::greater_equal()) == times.end(),
           "times rise");
    for (const std::vector<double>& column : values)
        insist(column.size() == times.size(), "every time has its values");
}
