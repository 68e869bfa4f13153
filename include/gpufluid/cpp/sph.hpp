// Particles: the liquid of an SPH Solver. See gpufluid/sph.h.
#pragma once

#include <gpufluid/cpp/liquid.hpp>
#include <gpufluid/cpp/particle_coupler.hpp>

namespace gpufluid {

struct ParticleOptions {
    Vec3 velocity{};
    Vec3 color{1, 1, 1};
    double value = 0;
};

/// A copyable view, like the Liquid that it extends.
class Particles : public Liquid {
public:
    using Liquid::Liquid;

    void emit(const Shape& shape, const ParticleOptions& options = {}) {
        gf_particles_def def = defOf(options);
        def.shape = &shape.def();
        detail::check(gf_sph_emit(solver(), &def));
    }

    /// Velocities and values may be empty.
    void emit(std::span<const float> positions, std::span<const float> velocities = {},
              std::span<const float> values = {}, const ParticleOptions& options = {}) {
        if (positions.size() % 3 != 0 || (!velocities.empty() && velocities.size() != positions.size()) ||
            (!values.empty() && 3 * values.size() != positions.size()))
            throw Error(GF_ERROR_INVALID_ARGUMENT,
                        "give three floats per position and per velocity, and one per value");
        gf_particles_def def = defOf(options);
        def.positions = positions.data();
        def.velocities = velocities.empty() ? nullptr : velocities.data();
        def.values = values.empty() ? nullptr : values.data();
        def.count = positions.size() / 3;
        detail::check(gf_sph_emit(solver(), &def));
    }

    [[nodiscard]] gf_sph_info sphInfo() const {
        return detail::query<gf_sph_info>(gf_sph_get_info, solver());
    }
    [[nodiscard]] uint64_t count() const {
        uint64_t count = 0;
        detail::check(gf_sph_get_count(solver(), &count));
        return count;
    }

    void read(Attribute attribute, std::span<float> values, Memory memory = Memory::host) const {
        detail::check(gf_sph_read(solver(), static_cast<gf_attribute>(attribute), values.data(),
                                  values.size() / components(attribute), 0, static_cast<gf_memory>(memory)));
    }

    [[nodiscard]] std::vector<float> read(Attribute attribute) const {
        std::vector<float> values(count() * components(attribute));
        read(attribute, values);
        return values;
    }

    [[nodiscard]] std::vector<uint32_t> ids() const {
        std::vector<uint32_t> ids(count());
        detail::check(gf_sph_read_ids(solver(), ids.data(), ids.size(), GF_MEMORY_HOST));
        return ids;
    }

    /// GF_SPH_MAX_NEIGHBOURS indices per particle.
    [[nodiscard]] std::vector<uint32_t> neighbours() const {
        std::vector<uint32_t> indices(count() * GF_SPH_MAX_NEIGHBOURS);
        detail::check(gf_sph_read_neighbours(solver(), indices.data(), count(), GF_MEMORY_HOST));
        return indices;
    }

private:
    static gf_particles_def defOf(const ParticleOptions& options) {
        auto def = detail::defaults(gf_particles_def_init);
        def.velocity = detail::toC(options.velocity);
        def.color = detail::toC(options.color);
        def.value = options.value;
        return def;
    }
};

} // namespace gpufluid
