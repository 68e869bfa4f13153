#include "api/entry.hpp"
#include "methods/shallow_water/method.hpp"

using namespace gf;

namespace {

template <class Action>
gf_status withShallowWater(gf_solver* handle, const Action& action) noexcept {
    return withMethod<ShallowWaterMethod>(handle, "this call needs the method shallow_water", action);
}

} // namespace

gf_status gf_shallow_water_def_init(gf_shallow_water_def* def, uint32_t struct_size) {
    return initialise(def, struct_size);
}

gf_status gf_shallow_water_edit_bed(gf_solver* solver, int32_t x, int32_t y, int32_t columns, int32_t rows,
                                    const float* heights, gf_memory memory) {
    return withShallowWater(solver, [&](ShallowWaterMethod& shallow) {
        shallow.editBed({{x, y, 0}, {columns, rows, 1}}, heights, memory);
    });
}

gf_status gf_shallow_water_fill(gf_solver* solver, double level) {
    return withShallowWater(solver, [&](ShallowWaterMethod& shallow) {
        shallow.solver().audit().expectLiquid();
        shallow.fill(level);
    });
}

gf_status gf_shallow_water_set_rain(gf_solver* solver, double rate) {
    return withShallowWater(solver, [&](ShallowWaterMethod& shallow) { shallow.setRain(rate); });
}

gf_status gf_shallow_water_set_wind(gf_solver* solver, const gf_vec3* velocity) {
    return withShallowWater(solver, [&](ShallowWaterMethod& shallow) {
        shallow.setWind(finite(given(velocity, "velocity"), "the wind"));
    });
}

gf_status gf_shallow_water_set_series(gf_solver* solver, gf_face face, const double* times,
                                      const double* values, uint64_t count) {
    return withShallowWater(solver, [&](ShallowWaterMethod& shallow) {
        shallow.setSeries(face, given(times, count, "times"), given(values, count, "values"));
    });
}
