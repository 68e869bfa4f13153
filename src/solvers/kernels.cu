#include "backends/cuda/launch.cuh"
#include "kernels/fields/kernels.hpp"
#include "kernels/particles/tracers.hpp"

namespace gf {

GF_CUDA_KERNEL(ExportField);
GF_CUDA_KERNEL(ExportSamples);
GF_CUDA_KERNEL(FindBadElement);
GF_CUDA_KERNEL(ImportField);
GF_CUDA_KERNEL(ImportMask);
GF_CUDA_KERNEL(SumRows);
GF_CUDA_KERNEL(MoveTracers);
GF_CUDA_KERNEL(ExportTracers);

} // namespace gf
