// What makes a function a libFuzzer target. Bad input may be refused, and do nothing else.
#pragma once

#include "io/files.hpp"

#include <cstdint>
#include <string_view>

namespace gpufluid::io {

/// Each target defines this. What it throws, other than an InputError, is a finding.
void fuzz(std::string_view bytes);

inline void insist(bool holds, const char* promise) {
    if (!holds) throw std::logic_error(promise);
}

} // namespace gpufluid::io

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    try {
        gpufluid::io::fuzz({reinterpret_cast<const char*>(data), size});
    } catch (const gpufluid::io::InputError& error) {
        gpufluid::io::insist(*error.what() != 0, "a refusal has a message");
    }
    return 0;
}
