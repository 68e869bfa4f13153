// Wording of errors and log lines, and the checks that nearly every argument needs.
#pragma once

#include "core/error.hpp"
#include "kernels/math/vector.hpp"

#include <gpufluid/hooks.h>

// Only messages.cpp compiles the rest of fmt, so nothing here may refer to it.
#define FMT_ASSERT(condition, message) ((void)0)
#include <fmt/core.h>

namespace gf {

std::string formatArguments(fmt::string_view pattern, fmt::format_args arguments);

template <class... Arguments>
std::string format(fmt::format_string<const Arguments&...> pattern, const Arguments&... arguments) {
    return formatArguments(pattern, fmt::make_format_args(arguments...));
}

/// Refuses an argument unless the condition holds.
template <class... Arguments>
void require(bool condition, fmt::format_string<const Arguments&...> pattern, const Arguments&... arguments) {
    if (!condition) throw Error(GF_ERROR_INVALID_ARGUMENT, gf::format(pattern, arguments...));
}

// Each returns its value, or refuses it by name.
double finite(double value, const char* name);
double positive(double value, const char* name);
double nonNegative(double value, const char* name);
double share(double value, const char* name); ///< From 0 to 1.
int32_t oneOf(int32_t value, int32_t last, const char* name);
Double3 finite(gf_vec3 value, const char* name);
Quaternion rotation(gf_quat value, const char* name);

inline gf_vec3 toC(Double3 v) { return {v.x, v.y, v.z}; }
inline gf_quat toC(const Quaternion& q) { return {q.v.x, q.v.y, q.v.z, q.w}; }

/// Such as "661 GB".
std::string describeBytes(double bytes);

/// Such as "(0.1, 2, 0.35)", with as many components as there are dimensions.
std::string describePoint(Double3 point, int dimensions);

class Log {
public:
    explicit Log(const gf_hooks& hooks) : write_(hooks.log), user_(hooks.log_user) {}
    void info(const std::string& message) const { send(GF_LOG_INFO, message); }
    void warn(const std::string& message) const { send(GF_LOG_WARNING, message); }

private:
    void send(gf_log_level level, const std::string& message) const {
        if (write_ != nullptr) write_(user_, level, message.c_str());
    }

    gf_log_fn write_;
    void* user_;
};

} // namespace gf
