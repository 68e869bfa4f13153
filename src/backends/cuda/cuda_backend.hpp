// What code that launches CUDA kernels needs of the back end.
#pragma once

#include "backends/backend.hpp"

#include <cuda_runtime_api.h>

namespace gf {

cudaStream_t streamOf(Backend& backend);

/// Throws for anything but success.
void checkCuda(cudaError_t error, const char* action);

} // namespace gf
