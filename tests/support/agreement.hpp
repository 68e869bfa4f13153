// What an executable with tests of agreement defines.
#pragma once

#include "support/helpers.hpp"

#include <algorithm>

namespace gpufluid::testing {

Backend backendUnderTest();

inline void skipWithoutBackend() {
    if (backendUnderTest() == Backend::cuda && capabilities().cuda_devices == 0)
        GTEST_SKIP() << "no CUDA device answers";
}

} // namespace gpufluid::testing
