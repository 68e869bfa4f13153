#include "io/color_scale.hpp"

#include <algorithm>
#include <cmath>

namespace gpufluid::io {
namespace {

constexpr Color rising[] = {{8, 10, 28},   {32, 26, 92},   {88, 34, 134},  {156, 48, 130},
                            {218, 80, 96}, {248, 138, 66}, {254, 204, 96}, {255, 250, 208}};
constexpr Color diverging[] = {{206, 244, 255}, {84, 186, 244}, {36, 112, 200}, {26, 54, 112},  {12, 14, 24},
                               {108, 36, 40},   {200, 72, 40},  {248, 152, 56}, {255, 238, 176}};

Color interpolate(std::span<const Color> stops, double share) {
    const double place = (share > 0 ? std::min(share, 1.0) : 0) * static_cast<double>(stops.size() - 1);
    const size_t stop = std::min(static_cast<size_t>(place), stops.size() - 2);
    return mix(stops[stop], stops[stop + 1], place - static_cast<double>(stop));
}

double quantile(std::vector<float>& values, double share) {
    const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

} // namespace

ColorScale ColorScale::fitting(std::vector<float> values) {
    std::erase_if(values, [](float value) { return !std::isfinite(value); });
    if (values.empty()) return {};
    constexpr double outliers = 0.002;
    double low = quantile(values, outliers);
    double high = quantile(values, 1 - outliers);
    const double reach = std::max(-low, high);
    if (reach == 0) return {};

    if (low < 0 && high > 0) {
        low = -reach;
        high = reach;
    } else {
        low = std::min(low, 0.0);
        high = std::max(high, 0.0);
    }
    const double grain = roundUpNicely(reach / 10);
    return {std::floor(low / grain) * grain, std::ceil(high / grain) * grain};
}

Color ColorScale::operator()(double value) const {
    const double share = (value - low) / (high - low);
    return low == -high ? interpolate(diverging, share) : interpolate(rising, share);
}

} // namespace gpufluid::io
