#include "backends/cuda/launch.cuh"
#include "kernels/fields/kernels.hpp"
#include "kernels/fields/survey.hpp"
#include "kernels/fields/view.hpp"
#include "kernels/particles/tracers.hpp"

namespace gf {

GF_CUDA_KERNEL(ExportField);
GF_CUDA_KERNEL(ExportSamples);
GF_CUDA_KERNEL(FindBadElement);
GF_CUDA_KERNEL(FindChange);
GF_CUDA_KERNEL(ImportField);
GF_CUDA_KERNEL(ImportMask);
GF_CUDA_KERNEL(SumRows);
GF_CUDA_KERNEL(SurveyFlowRows);
GF_CUDA_KERNEL(ExportView);
GF_CUDA_KERNEL(ImportView);
GF_CUDA_KERNEL(SampleView);
GF_CUDA_KERNEL(FindOutOfRange);
GF_CUDA_KERNEL(BeginStep);
GF_CUDA_KERNEL(MoveTracers);
GF_CUDA_KERNEL(ExportTracers);

} // namespace gf
