// ParticleCoupler: particles joined to a Solver. See gpufluid/coupler.h.
#pragma once

#include <gpufluid/cpp/shape.hpp>
#include <gpufluid/cpp/solver.hpp>

namespace gpufluid {

enum class Attribute : gf_attribute { position, velocity, color, age, volume, density, pressure, value };

/// The floats in an attribute of one particle.
inline size_t components(Attribute attribute) {
    int32_t count = 0;
    detail::check(gf_attribute_get_components(static_cast<gf_attribute>(attribute), &count));
    return static_cast<size_t>(count);
}

struct Particle {
    Vec3 position{};
    Vec3 velocity{};
    double volume = 0;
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
                                      values.size() / components(attribute), 0,
                                      static_cast<gf_memory>(memory)));
    }

    [[nodiscard]] std::vector<float> read(Attribute attribute) const {
        std::vector<float> values(count() * components(attribute));
        read(attribute, values);
        return values;
    }

    /// In double precision.
    [[nodiscard]] std::vector<Vec3> positions() const {
        std::vector<gf_vec3> read(count());
        detail::check(gf_coupler_read_positions(handle(), read.data(), read.size()));
        std::vector<Vec3> points;
        for (const gf_vec3& point : read) points.push_back(detail::fromC(point));
        return points;
    }

    /// Removes all drops, for the caller's own particle system.
    [[nodiscard]] std::vector<Particle> take() {
        std::vector<gf_particle> taken(count());
        uint64_t found = 0;
        detail::check(gf_coupler_take(handle(), taken.data(), taken.size(), &found));
        std::vector<Particle> particles;
        for (const gf_particle& particle : taken)
            particles.push_back(
                {detail::fromC(particle.position), detail::fromC(particle.velocity), particle.volume});
        return particles;
    }

    void land(std::span<const Particle> particles) {
        std::vector<gf_particle> converted;
        for (const Particle& particle : particles)
            converted.push_back(
                {detail::toC(particle.position), detail::toC(particle.velocity), particle.volume});
        detail::check(gf_coupler_land(handle(), converted.data(), converted.size()));
    }

    [[nodiscard]] gf_coupler* handle() const { return handle_.get(); }

private:
    using Handle = std::unique_ptr<gf_coupler, void (*)(gf_coupler*)>;

    static Handle create(Solver& solver, const CouplerOptions& options) {
        auto def = detail::toDef(gf_coupler_def_init, options);
        def.coupling = static_cast<gf_coupling>(options.coupling);
        def.lifetime = options.lifetime;
        def.seed = options.seed;

        def.partner = options.partner != nullptr ? options.partner->handle() : nullptr;
        return detail::own(gf_coupler_destroy, gf_coupler_create, solver.handle(), &def);
    }

    Handle handle_;
};

} // namespace gpufluid
