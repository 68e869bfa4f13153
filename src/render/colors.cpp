#include "render/colors.hpp"

#include "core/messages.hpp"

#include <algorithm>

namespace gf::render {
namespace {

constexpr Int3 rising[] = {{8, 10, 28},   {32, 26, 92},   {88, 34, 134},  {156, 48, 130},
                           {218, 80, 96}, {248, 138, 66}, {254, 204, 96}, {255, 250, 208}};
constexpr Int3 diverging[] = {{206, 244, 255}, {84, 186, 244}, {36, 112, 200}, {26, 54, 112},  {12, 14, 24},
                              {108, 36, 40},   {200, 72, 40},  {248, 152, 56}, {255, 238, 176}};

} // namespace

Palette paletteFor(double low, double high) {
    require(finite(low, "low") < finite(high, "high"), "a range of colours must rise, not run from {} to {}",
            low, high);
    Palette palette{{}, 0, float(low), float(high)};
    for (const Int3 stop : low == -high ? std::span<const Int3>(diverging) : std::span<const Int3>(rising))
        palette.stops[palette.count++] = stop.as<float>() / 255;
    return palette;
}

double quantile(std::vector<float> values, double share) {
    std::erase_if(values, [](float value) { return !std::isfinite(value); });
    if (values.empty()) return 0;
    const auto place = values.begin() + std::lround(share * double(values.size() - 1));
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

std::pair<double, double> fitRange(std::span<const float> values) {
    constexpr double outliers = 0.002;
    const double low = quantile({values.begin(), values.end()}, outliers);
    const double high = quantile({values.begin(), values.end()}, 1 - outliers);
    const double reach = max(-low, high);
    if (reach == 0) return {0, 1};
    const double decade = std::pow(10.0, floor(std::log10(reach)));
    const double grain = decade / (reach < 2 * decade ? 5 : reach < 5 * decade ? 2 : 1);
    const double end = std::ceil(reach / grain) * grain;
    return {low < 0 ? -end : 0, high > 0 ? end : 0};
}

Sky daylight() {
    return {.up = {},
            .sun = {},
            .sunlight = {0.86F, 0.8F, 0.68F},
            .lightAbove = {0.33F, 0.39F, 0.5F},
            .lightBelow = {0.17F, 0.17F, 0.19F},
            .zenith = {0.2F, 0.4F, 0.85F},
            .horizon = {0.11F, 0.17F, 0.29F},
            .haze = {0.016F, 0.027F, 0.055F},
            .floorColor = {0.055F, 0.078F, 0.125F},
            .tileColor = {0.74F, 0.74F, 0.72F}};
}

Sky darkRoom() {
    return {.up = {},
            .sun = {},
            .sunlight = {0.95F, 0.9F, 0.82F},
            .lightAbove = {0.34F, 0.39F, 0.5F},
            .lightBelow = {0.16F, 0.15F, 0.17F},
            .zenith = {0.004F, 0.005F, 0.01F},
            .horizon = {0.014F, 0.019F, 0.034F},
            .haze = {0.004F, 0.005F, 0.01F},
            .floorColor = {0.016F, 0.02F, 0.03F},
            .tileColor = {0.036F, 0.042F, 0.058F}};
}

} // namespace gf::render
