// The one exception of the library. The C entry points turn it into a status and a message.
#pragma once

#include <gpufluid/common.h>

#include <stdexcept>
#include <string>

namespace gf {

class Error : public std::runtime_error {
public:
    Error(gf_status status, const std::string& message) : std::runtime_error(message), status_(status) {}
    [[nodiscard]] gf_status status() const { return status_; }

private:
    gf_status status_;
};

} // namespace gf
