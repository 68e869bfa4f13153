// Errors, vectors and queries about the library.
#pragma once

#include <gpufluid/gpufluid.h>

#include <cmath>
#include <memory>
#include <stdexcept>

namespace gpufluid {

/// Thrown for every status but GF_OK.
class Error : public std::runtime_error {
public:
    Error(gf_status status, const char* message) : std::runtime_error(message), status_(status) {}
    [[nodiscard]] gf_status status() const { return status_; }

private:
    gf_status status_;
};

enum class Memory : gf_memory { host = GF_MEMORY_HOST, device = GF_MEMORY_DEVICE };

/// Omitted components are zero, so {x, y} serves in 2D.
struct Vec3 {
    double x = 0, y = 0, z = 0;

    double& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }
    double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
    friend bool operator==(const Vec3&, const Vec3&) = default;
    friend Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Vec3 operator*(double factor, Vec3 a) { return {factor * a.x, factor * a.y, factor * a.z}; }
    [[nodiscard]] double length() const { return std::hypot(x, y, z); }
};

struct Quat {
    double x = 0, y = 0, z = 0, w = 1;

    /// A right-handed turn by `radians` about `axis`.
    static Quat about(Vec3 axis, double radians) {
        const Vec3 part = (std::sin(radians / 2) / axis.length()) * axis;
        return {part.x, part.y, part.z, std::cos(radians / 2)};
    }

    /// The turn `b`, then the turn `a`.
    friend Quat operator*(Quat a, Quat b) {
        return {a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y, a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
                a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w, a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z};
    }
};

namespace detail {

inline void check(gf_status status) {
    if (status != GF_OK) throw Error(status, gf_last_error());
}

inline gf_vec3 toC(Vec3 v) { return {v.x, v.y, v.z}; }
inline gf_quat toC(Quat q) { return {q.x, q.y, q.z, q.w}; }
inline Vec3 fromC(gf_vec3 v) { return {v.x, v.y, v.z}; }
inline Quat fromC(gf_quat q) { return {q.x, q.y, q.z, q.w}; }

/// A C definition with its defaults.
template <class Def>
Def defaults(gf_status (*init)(Def*, uint32_t)) {
    Def def;
    check(init(&def, sizeof def));
    return def;
}

/// Calls get(arguments..., &result) for a struct that carries its size.
template <class Result, class Get, class... Arguments>
Result query(Get get, Arguments... arguments) {
    Result result{};
    result.struct_size = sizeof result;
    check(get(arguments..., &result));
    return result;
}

/// Calls create(arguments..., &handle) and takes ownership.
template <class Handle, class Create, class... Arguments>
std::unique_ptr<Handle, void (*)(Handle*)> own(void (*destroy)(Handle*), Create create,
                                               Arguments... arguments) {
    Handle* handle = nullptr;
    check(create(arguments..., &handle));
    return {handle, destroy};
}

} // namespace detail

inline gf_capabilities capabilities() { return detail::query<gf_capabilities>(gf_get_capabilities); }
inline gf_device_info deviceInfo(int device) {
    return detail::query<gf_device_info>(gf_get_device_info, device);
}

} // namespace gpufluid
