// ParticleCoupler: particles joined to a Solver. See gpufluid/coupler.h.
#pragma once

#include <gpufluid/cpp/shape.hpp>
#include <gpufluid/cpp/solver.hpp>

namespace gpufluid {

enum class Coupling : gf_coupling { tracers };
enum class Attribute : gf_attribute { position, velocity, color, age };

struct CouplerOptions {
    Coupling coupling = Coupling::tracers;
    double lifetime = 0;
    uint64_t seed = 0;
};

class ParticleCoupler {
public:
    explicit ParticleCoupler(Solver& solver, const CouplerOptions& options = {})
        : handle_(create(solver, options)) {}

    void seed(const Shape& region, uint64_t count, Vec3 color = {1, 1, 1}) {
        const gf_vec3 rgb = detail::toC(color);
        detail::check(gf_coupler_seed(handle(), &region.def(), count, &rgb));
    }

    void add(std::span<const Vec3> points, Vec3 color = {1, 1, 1}) {
        std::vector<gf_vec3> converted;
        for (const Vec3& point : points) converted.push_back(detail::toC(point));
        const gf_vec3 rgb = detail::toC(color);
        detail::check(gf_coupler_add(handle(), converted.data(), converted.size(), &rgb));
    }

    [[nodiscard]] uint64_t count() const {
        uint64_t count = 0;
        detail::check(gf_coupler_get_count(handle(), &count));
        return count;
    }

    void read(Attribute attribute, std::span<float> values, Memory memory = Memory::host) const {
        detail::check(gf_coupler_read(handle(), static_cast<gf_attribute>(attribute), values.data(),
                                      values.size() / width(attribute), 0, static_cast<gf_memory>(memory)));
    }

    [[nodiscard]] std::vector<float> read(Attribute attribute) const {
        std::vector<float> values(count() * width(attribute));
        read(attribute, values);
        return values;
    }

    [[nodiscard]] gf_coupler* handle() const { return handle_.get(); }

private:
    using Handle = std::unique_ptr<gf_coupler, void (*)(gf_coupler*)>;

    static size_t width(Attribute attribute) { return attribute == Attribute::age ? 1 : 3; }

    static Handle create(Solver& solver, const CouplerOptions& options) {
        auto def = detail::defaults(gf_coupler_def_init);
        def.coupling = static_cast<gf_coupling>(options.coupling);
        def.lifetime = options.lifetime;
        def.seed = options.seed;
        return detail::own(gf_coupler_destroy, gf_coupler_create, solver.handle(), &def);
    }

    Handle handle_;
};

} // namespace gpufluid
