// Writes the terrains and time series of the shallow-water examples.
#include "io/files.hpp"

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <iostream>
#include <numbers>

namespace {

using Relief = std::function<double(double x, double y)>;

/// An ESRI ASCII grid.
std::string grid(double width, double height, double cell, const Relief& relief) {
    const auto columns = std::lround(width / cell), rows = std::lround(height / cell);
    std::string text =
        fmt::format("ncols {}\nnrows {}\nxllcorner 0\nyllcorner 0\ncellsize {}\n", columns, rows, cell);
    for (auto row = rows; row-- > 0;)
        for (long column = 0; column < columns; ++column)
            text += fmt::format("{:.4f}{}", relief((double(column) + 0.5) * cell, (double(row) + 0.5) * cell),
                                column + 1 < columns ? ' ' : '\n');
    return text;
}

std::string series(const char* header, double duration, const std::function<double(double)>& value) {
    std::string text = fmt::format("{}\n", header);
    for (int row = 0; row <= 600; ++row)
        text += fmt::format("{:g},{:.4f}\n", duration * row / 600, value(duration * row / 600));
    return text;
}

/// Waves in many directions, each shorter and lower than the last. They are within about ±1.
double bumps(double x, double y) {
    double sum = 0;
    for (int wave = 0; wave < 14; ++wave) {
        const double angle = 2.4 * wave, number = std::pow(1.17, wave);
        sum += 0.3 / number * std::sin(number * (x * std::cos(angle) + y * std::sin(angle)) + wave * wave);
    }
    return sum;
}

double beach(double x, double y) {
    const double shore = x - 2.5 * std::sin(y / 5);
    return 0.055 * std::max(shore - 8, 0.0) - 1.8 + 0.4 * std::exp(-std::pow((shore - 25) / 3, 2)) +
           0.05 * bumps(x / 2, y / 2);
}

double valley(double x, double y) {
    const double aside = y - 800 - 220 * std::sin(x / 330) - 60 * std::sin(x / 130);
    const double slopes = 130 * (1 - std::exp(-std::pow(aside / 620, 4)));
    return 420 - 0.004 * x - 2.5 * std::exp(-std::pow(aside / 35, 2)) + slopes +
           (1 + 0.3 * slopes) * bumps(x / 170, y / 170);
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 2) throw std::invalid_argument("usage: make_terrains FOLDER");
        const std::filesystem::path folder = argv[1];
        create_directories(folder);
        const auto save = [&](const char* name, const std::string& text) {
            gpufluid::io::replaceFile(folder / name, text);
        };
        save("rough.asc", grid(36, 20, 0.1, [](double x, double y) {
                 return 0.7 * bumps(0.8 * x, 0.8 * y) * std::min(x / 12, 1.0);
             }));
        save("beach.asc", grid(52, 28, 0.25, beach));
        save("swell.csv", series("time,level", 60, [](double time) {
                 return 0.25 * std::sin(2 * std::numbers::pi * time / 5);
             }));
        save("hydrograph.csv", series("time,discharge", 7200, [](double time) {
                 return 20 + 700 * std::pow(time / 1200, 3) * std::exp(3 - time / 400);
             }));
        save("valley.asc", grid(3000, 1600, 10, valley));
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
