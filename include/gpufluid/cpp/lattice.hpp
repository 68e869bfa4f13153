// Lattice: the domain. See gpufluid/lattice.h.
#pragma once

#include <gpufluid/cpp/common.hpp>

#include <array>

namespace gpufluid {

enum class VelocitySet : gf_velocity_set { automatic, d2q9, d3q15, d3q19, d3q27 };
enum class Face : gf_face { xMin, xMax, yMin, yMax, zMin, zMax };
enum class Boundary : gf_boundary { wall, slip, inflow, outflow, level, discharge };
enum class Profile : gf_profile { uniform, parabolic };

struct LatticeOptions {
    Vec3 size{}; ///< Two components make the domain 2D.
    double cellSize = 0;
    Vec3 origin{};
    Vec3 gravity{};
    std::array<bool, 3> periodic{};
    VelocitySet velocitySet = VelocitySet::automatic;
};

struct FaceOptions {
    Boundary type = Boundary::wall;
    Vec3 velocity{};
    Profile profile = Profile::uniform;
    double rampTime = 0;
    double slip = 0;
    double pressure = 0;
    double level = 0;
    double discharge = 0;
};

class Lattice {
public:
    explicit Lattice(const LatticeOptions& options) : handle_(create(options)) {}

    Lattice& setFace(Face face, const FaceOptions& options) {
        auto def = detail::defaults(gf_face_def_init);
        def.type = static_cast<gf_boundary>(options.type);
        def.velocity = detail::toC(options.velocity);
        def.profile = static_cast<gf_profile>(options.profile);
        def.ramp_time = options.rampTime;
        def.slip = options.slip;
        def.pressure = options.pressure;
        def.level = options.level;
        def.discharge = options.discharge;
        detail::check(gf_lattice_set_face(handle(), static_cast<gf_face>(face), &def));
        return *this;
    }

    [[nodiscard]] gf_lattice_info info() const {
        return detail::query<gf_lattice_info>(gf_lattice_get_info, handle());
    }
    [[nodiscard]] gf_lattice* handle() const { return handle_.get(); }

private:
    using Handle = std::unique_ptr<gf_lattice, void (*)(gf_lattice*)>;

    static Handle create(const LatticeOptions& options) {
        auto def = detail::defaults(gf_lattice_def_init);
        def.size = detail::toC(options.size);
        def.cell_size = options.cellSize;
        def.origin = detail::toC(options.origin);
        def.gravity = detail::toC(options.gravity);
        def.velocity_set = static_cast<gf_velocity_set>(options.velocitySet);
        for (unsigned axis = 0; axis < 3; ++axis) def.periodic |= options.periodic[axis] ? 1U << axis : 0U;
        return detail::own(gf_lattice_destroy, gf_lattice_create, &def);
    }

    Handle handle_;
};

} // namespace gpufluid
