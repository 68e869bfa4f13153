// ShallowWater: the terrain and weather of a Solver of that method. See gpufluid/shallow_water.h.
#pragma once

#include <gpufluid/cpp/liquid.hpp>

namespace gpufluid {

/// A copyable view, like the Liquid that it extends.
class ShallowWater : public Liquid {
public:
    using Liquid::Liquid;

    /// The heights are rows of `columns` cells, the first of which is cell (x, y).
    void editBed(int x, int y, int columns, std::span<const float> heights, Memory memory = Memory::host) {
        if (columns <= 0 || heights.size() % static_cast<size_t>(columns) != 0)
            throw Error(GF_ERROR_INVALID_ARGUMENT, "the heights must be whole rows");
        detail::check(gf_shallow_water_edit_bed(
            solver(), x, y, columns, static_cast<int32_t>(heights.size() / static_cast<size_t>(columns)),
            heights.data(), static_cast<gf_memory>(memory)));
    }

    void fill(double level) { detail::check(gf_shallow_water_fill(solver(), level)); }
    void setRain(double rate) { detail::check(gf_shallow_water_set_rain(solver(), rate)); }

    void setWind(Vec3 velocity) {
        const gf_vec3 value = detail::toC(velocity);
        detail::check(gf_shallow_water_set_wind(solver(), &value));
    }

    void setSeries(Face face, std::span<const double> times, std::span<const double> values) {
        if (times.size() != values.size()) throw Error(GF_ERROR_INVALID_ARGUMENT, "give one value per time");
        detail::check(gf_shallow_water_set_series(solver(), static_cast<gf_face>(face), times.data(),
                                                  values.data(), times.size()));
    }
};

} // namespace gpufluid
