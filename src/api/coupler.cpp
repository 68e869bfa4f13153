#include "api/entry.hpp"

#include <algorithm>

using namespace gf;

/// The solver owns the particles, so that all memory goes back to the hooks when it is destroyed.
struct gf_coupler {
    std::weak_ptr<Solver> solver;
    std::weak_ptr<Coupler> coupler;
};

namespace {

template <class Action>
gf_status withCoupler(const gf_coupler* handle, const Action& action) {
    return guarded([&] {
        const std::shared_ptr<Solver> solver = given(handle, "the coupler").solver.lock();
        require(solver != nullptr, "the coupler's solver has been destroyed");
        solver->requireWhole();
        const Backend::Scope scope(solver->backend());
        action(*handle->coupler.lock());
    });
}

Double3 colorOrWhite(const gf_vec3* color) {
    return color != nullptr ? finite(*color, "color") : Double3::all(1);
}

} // namespace

gf_status gf_coupler_def_init(gf_coupler_def* def, uint32_t struct_size) {
    return initialise(def, struct_size);
}

gf_status gf_coupler_create(gf_solver* solver, const gf_coupler_def* def, gf_coupler** coupler) {
    return withSolver(solver, [&](Solver& self) {
        given(coupler, "the place for the coupler") = nullptr;
        const gf_coupler_def whole = completed(def, "the coupler's definition");
        auto handle = std::make_unique<gf_coupler>();
        handle->solver = solver->solver;
        handle->coupler = self.addCoupler(whole, whole.partner != nullptr ? whole.partner->solver : nullptr);
        *coupler = handle.release();
    });
}

void gf_coupler_destroy(gf_coupler* coupler) {
    if (coupler == nullptr) return;
    if (const auto solver = coupler->solver.lock()) {
        guarded([&] {
            const Backend::Scope scope(solver->backend());
            solver->removeCoupler(coupler->coupler.lock());
        });
    }
    delete coupler;
}

gf_status gf_coupler_seed(gf_coupler* coupler, const gf_shape_def* region, uint64_t count,
                          const gf_vec3* color) {
    return withCoupler(coupler, [&](Coupler& self) {
        self.seed(completed(region, "the region"), count, colorOrWhite(color));
    });
}

gf_status gf_coupler_add(gf_coupler* coupler, const gf_vec3* points, uint64_t count, const gf_vec3* color) {
    return withCoupler(coupler,
                       [&](Coupler& self) { self.add(given(points, count, "points"), colorOrWhite(color)); });
}

gf_status gf_coupler_get_count(const gf_coupler* coupler, uint64_t* count) {
    return withCoupler(coupler, [&](Coupler& self) { given(count, "count") = self.count(); });
}

gf_status gf_coupler_read(gf_coupler* coupler, gf_attribute attribute, float* values, uint64_t count,
                          uint64_t stride, gf_memory memory) {
    return withCoupler(coupler, [&](Coupler& self) {
        self.read(attribute, {values, count, stride, memory});
    });
}

gf_status gf_coupler_read_positions(gf_coupler* coupler, gf_vec3* positions, uint64_t count) {
    return withCoupler(coupler, [&](Coupler& self) {
        require(count == self.count(), "the array has {} elements, but needs one per particle, which is {}",
                count, self.count());
        const std::span<gf_vec3> output = given(positions, count, "positions");
        std::ranges::transform(self.positions(), output.begin(), [](Double3 point) { return toC(point); });
    });
}

gf_status gf_coupler_take(gf_coupler* coupler, gf_particle* particles, uint64_t capacity, uint64_t* count) {
    return withCoupler(coupler, [&](Coupler& self) {
        given(count, "count") = 0;
        *count = self.take(given(particles, capacity, "particles"));
    });
}

gf_status gf_coupler_land(gf_coupler* coupler, const gf_particle* particles, uint64_t count) {
    return withCoupler(coupler, [&](Coupler& self) { self.land(given(particles, count, "particles")); });
}
