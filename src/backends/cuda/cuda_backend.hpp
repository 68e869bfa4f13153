// What code that launches CUDA kernels needs of the back end.
#pragma once

#include "backends/backend.hpp"

#include <cuda_runtime_api.h>

#include <array>
#include <span>

namespace gf {

struct KernelCall {
    static constexpr int mostArguments = 3;

    const void* function;
    dim3 blocks, threads;
    std::array<std::span<const std::byte>, mostArguments> arguments;
};

/// It reaches the stream by the time that anything waits, or the library returns.
void enqueue(Backend& backend, const KernelCall& call);

/// For work of another library's. All that was queued before is on it.
cudaStream_t streamOf(Backend& backend);

/// Throws for anything but success.
void checkCuda(cudaError_t error, const char* action);

} // namespace gf
