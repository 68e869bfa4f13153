// Solver: a method running on a Lattice. See gpufluid/solver.h and gpufluid/field.h.
#pragma once

#include <gpufluid/cpp/findings.hpp>
#include <gpufluid/cpp/lattice.hpp>
#include <gpufluid/cpp/settings.hpp>

#include <span>
#include <vector>

namespace gpufluid {

enum class Field : gf_field {
    velocity,
    pressure,
    vorticity,
    qCriterion,
    solidFraction,
    fill,
    depth,
    bed,
    level,
    normal,
    foam,
    maxDepth,
    arrivalTime,
    roughness,
    density,
    color,
    temperature
};

/// A field in the back end's own memory.
struct BorrowedField {
    const float* values;
    Memory memory;
};

/// The floats in one element of a field.
inline size_t components(Field field) {
    int32_t count = 0;
    detail::check(gf_field_get_components(static_cast<gf_field>(field), &count));
    return static_cast<size_t>(count);
}

namespace detail {

class SolverView;

} // namespace detail

class Solver {
public:
    explicit Solver(const Lattice& lattice, const SolverOptions& options = {}) {
        const auto log = std::make_shared<Log>(options.log);
        gf_hooks hooks = options.hooks;
        hooks.struct_size = sizeof hooks;
        if (*log) {
            hooks.log_user = log.get();
            hooks.log = [](void* user, gf_log_level level, const char* message) {
                (*static_cast<Log*>(user))(static_cast<LogLevel>(level), message);
            };
        }
        const auto lbm = detail::toDef(gf_lbm_def_init, options.lbm);
        const auto freeSurface = detail::toDef(gf_free_surface_def_init, options.freeSurface);
        const auto shallowWater = detail::toDef(gf_shallow_water_def_init, options.shallowWater);
        const auto sph = detail::toDef(gf_sph_def_init, options.sph);
        const auto smoke = detail::toDef(gf_smoke_def_init, options.smoke);

        auto def = detail::toDef(gf_solver_def_init, options);
        def.method = static_cast<gf_method>(options.method);
        def.backend = static_cast<gf_backend>(options.backend);
        def.precision = static_cast<gf_precision>(options.precision);

        def.body_force = detail::toC(options.bodyForce);
        def.device = options.device;
        def.threads = options.threads;
        def.hooks = &hooks;
        def.lbm = &lbm;
        def.free_surface = &freeSurface;
        def.shallow_water = &shallowWater;
        def.sph = &sph;
        def.smoke = &smoke;
        def.team = options.team;
        def.defaults_version = options.defaultsVersion;

        gf_solver* created = nullptr;
        detail::check(gf_solver_create(lattice.handle(), &def, &created));
        handle_.reset(created, [log](gf_solver* solver) { gf_solver_destroy(solver); });
    }

    Solver(Solver&&) = default;
    Solver& operator=(Solver&&) = default;

    void advance(double seconds) { detail::check(gf_solver_advance(handle(), seconds)); }
    void step(int64_t steps = 1) { detail::check(gf_solver_step(handle(), steps)); }

    void setGravity(Vec3 gravity) {
        const gf_vec3 value = detail::toC(gravity);
        detail::check(gf_solver_set_gravity(handle(), &value));
    }
    void setViscosity(double viscosity) { detail::check(gf_solver_set_viscosity(handle(), viscosity)); }

    [[nodiscard]] gf_solver_info info() const {
        return detail::query<gf_solver_info>(gf_solver_get_info, handle());
    }
    [[nodiscard]] gf_lattice_info latticeInfo() const {
        return detail::query<gf_lattice_info>(gf_solver_get_lattice_info, handle());
    }
    [[nodiscard]] gf_share_info share() const {
        return detail::query<gf_share_info>(gf_solver_get_share, handle());
    }
    [[nodiscard]] gf_totals totals() const {
        return detail::query<gf_totals>(gf_solver_get_totals, handle());
    }
    [[nodiscard]] double time() const { return info().time; }

    /// Makes every check now, for results that are about to be used. See gpufluid/findings.h.
    void check() { detail::check(gf_solver_check(handle())); }

    /// Those so far.
    [[nodiscard]] std::vector<Finding> findings() const {
        uint64_t count = 0;
        detail::check(gf_solver_get_finding_count(handle(), &count));
        std::vector<Finding> all;
        for (uint64_t index = 0; index < count; ++index) {
            const auto found = detail::query<gf_finding>(gf_solver_get_finding, handle(), index);
            all.push_back({static_cast<FindingKind>(found.kind), found.obstacle, found.time, found.message});
        }
        return all;
    }

    [[nodiscard]] gf_balance balance() const {
        return detail::query<gf_balance>(gf_solver_get_balance, handle());
    }

    [[nodiscard]] uint64_t stateHash() const {
        uint64_t hash = 0;
        detail::check(gf_solver_get_state_hash(handle(), &hash));
        return hash;
    }

    void read(Field field, std::span<float> values, Memory memory = Memory::host) const {
        detail::check(gf_solver_read_field(handle(), static_cast<gf_field>(field), values.data(),
                                           values.size() / components(field), 0,
                                           static_cast<gf_memory>(memory)));
    }

    [[nodiscard]] std::vector<float> read(Field field) const {
        const gf_share_info own = share();
        std::vector<float> values(components(field) * own.cells[0] * own.cells[1] * own.cells[2]);
        read(field, values);
        return values;
    }

    [[nodiscard]] BorrowedField borrow(Field field) const {
        const float* values = nullptr;
        gf_memory memory = GF_MEMORY_HOST;
        detail::check(gf_solver_borrow_field(handle(), static_cast<gf_field>(field), &values, &memory));
        return {values, static_cast<Memory>(memory)};
    }

    void write(Field field, std::span<const float> values, Memory memory = Memory::host) {
        detail::check(gf_solver_write_field(handle(), static_cast<gf_field>(field), values.data(),
                                            values.size() / components(field), 0,
                                            static_cast<gf_memory>(memory)));
    }

    void fillVelocity(Vec3 velocity) {
        const gf_vec3 value = detail::toC(velocity);
        detail::check(gf_solver_fill_velocity(handle(), &value));
    }

    [[nodiscard]] std::vector<float> sample(Field field, std::span<const Vec3> points) const {
        std::vector<gf_vec3> converted;
        for (const Vec3& point : points) converted.push_back(detail::toC(point));
        std::vector<float> values(points.size() * components(field));
        detail::check(gf_solver_sample(handle(), static_cast<gf_field>(field), converted.data(),
                                       converted.size(), values.data()));
        return values;
    }

    [[nodiscard]] Vec3 velocityAt(Vec3 point) const {
        const auto values = sample(Field::velocity, {&point, 1});
        return {values[0], values[1], values[2]};
    }
    [[nodiscard]] double pressureAt(Vec3 point) const { return sample(Field::pressure, {&point, 1})[0]; }

    [[nodiscard]] gf_solver* handle() const { return handle_.get(); }

private:
    friend class detail::SolverView;
    std::shared_ptr<gf_solver> handle_;
};

namespace detail {

/// A copyable view of a solver. Once the solver is gone, every call throws.
class SolverView {
public:
    explicit SolverView(const Solver& solver) : solver_(solver.handle_) {}

protected:
    [[nodiscard]] gf_solver* solver() const {
        const auto solver = solver_.lock();
        if (!solver) throw Error(GF_ERROR_INVALID_ARGUMENT, "the solver has been destroyed");
        return solver.get();
    }

private:
    std::weak_ptr<gf_solver> solver_;
};

} // namespace detail

} // namespace gpufluid
