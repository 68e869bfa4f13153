#define FMT_HEADER_ONLY
#include "core/messages.hpp"

namespace gf {

std::string formatArguments(fmt::string_view pattern, fmt::format_args arguments) {
    return fmt::vformat(pattern, arguments);
}

double finite(double value, const char* name) {
    require(std::isfinite(value), "{} must be a finite number, not {}", name, value);
    return value;
}

double positive(double value, const char* name) {
    require(finite(value, name) > 0, "{} must be above 0, not {}", name, value);
    return value;
}

double nonNegative(double value, const char* name) {
    require(finite(value, name) >= 0, "{} must not be negative, but is {}", name, value);
    return value;
}

double share(double value, const char* name) {
    require(value >= 0 && value <= 1, "{} must be from 0 to 1, not {}", name, value);
    return value;
}

int32_t oneOf(int32_t value, int32_t last, const char* name) {
    require(value >= 0 && value <= last, "{} is {}, but this version knows only 0 to {}", name, value, last);
    return value;
}

Double3 finite(gf_vec3 value, const char* name) {
    return {finite(value.x, name), finite(value.y, name), finite(value.z, name)};
}

Quaternion rotation(gf_quat value, const char* name) {
    const Quaternion q{finite({value.x, value.y, value.z}, name), finite(value.w, name)};
    require(std::isnormal(dot(q.v, q.v) + q.w * q.w), "{} is no rotation; the identity is (0, 0, 0, 1)",
            name);
    return q.normalized();
}

std::string describeBytes(double bytes) {
    const char* unit = "bytes";
    for (const char* larger : {"kB", "MB", "GB", "TB", "PB"}) {
        if (bytes < 999.5) break;
        bytes /= 1000;
        unit = larger;
    }
    return gf::format("{:.3g} {}", bytes, unit);
}

std::string describePoint(Double3 point, int dimensions) {
    return dimensions == 2 ? gf::format("({:.4g}, {:.4g})", point.x, point.y)
                           : gf::format("({:.4g}, {:.4g}, {:.4g})", point.x, point.y, point.z);
}

} // namespace gf
