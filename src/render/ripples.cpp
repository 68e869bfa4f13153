#include "render/ripples.hpp"

#include <kissfft/kissfft.hh>

#include <numbers>

namespace gf::render {

std::vector<std::complex<float>> RippleSpectrum::slopesAt(double time) const {
    using Complex = std::complex<float>;
    constexpr int size = Ripples::size;
    constexpr double turn = 2 * std::numbers::pi;
    const auto indexOf = [](int x, int y) {
        return static_cast<size_t>(linearIndex({wrap(x, size), wrap(y, size), 0}, {size, size, 1}));
    };

    std::vector<Complex> waves(size_t{size} * size);
    const double spacing = turn / (size * texelSize);
    constexpr auto reach = int(size / shortestWave);
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            const Double3 vector = spacing * Double3{double(x), double(y), 0};
            const double number = length(vector), cosine = dot(unit(vector), unit(wind));
            const double texels = turn / (number * texelSize);
            if (cosine <= 0 || texels > longestWave || texels < shortestWave) continue;
            const double density = saturation / square(square(number)) *
                                   std::exp(-square(gravity / (number * dot(wind, wind)))) * 2 *
                                   square(cosine) / std::numbers::pi;
            const double phase =
                turn * 0x1p-64 * double(scramble(indexOf(x, y))) - sqrt(gravity * number) * time;
            // A real wave is half at its wave vector and half at the opposite one. Both slopes are real, so
            // they share one transform.
            const std::complex<double> half = std::polar(spacing * sqrt(density / 2), phase);
            const std::complex<double> slope(-vector.y, vector.x);
            waves[indexOf(x, y)] = Complex(slope * half);
            waves[indexOf(-x, -y)] = Complex(-slope * std::conj(half));
        }
    }

    // Each pass reads columns and writes rows.
    const kissfft<float> inverse(size, true);
    std::vector<Complex> turned(waves.size());
    for (int pass = 0; pass < 2; ++pass) {
        for (size_t line = 0; line < size; ++line)
            inverse.transform(&waves[line], &turned[line * size], 0, 1, size);
        waves.swap(turned);
    }
    return waves;
}

} // namespace gf::render
