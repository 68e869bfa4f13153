#include "backends/cuda/launch.cuh"
#include "backends/spaces/packs.hpp"
#include "kernels/staggered/drift.hpp"
#include "kernels/staggered/hash.hpp"
#include "kernels/staggered/open_faces.hpp"
#include "kernels/staggered/sources.hpp"
#include "staggered/packed_kernels.hpp"

namespace gf {

#define GF_ONE_LANE_KERNEL(...) GF_CUDA_KERNEL(OneLane<__VA_ARGS__, float>)
GF_FOR_EACH_ROW_KERNEL(GF_ONE_LANE_KERNEL);
GF_FOR_EACH_PACK_KERNEL(GF_ONE_LANE_KERNEL);

GF_CUDA_KERNEL(staggered::ChooseSubsteps);
GF_CUDA_KERNEL(staggered::ContinueOutflow);
GF_CUDA_KERNEL(staggered::CoverInflow);
GF_CUDA_KERNEL(staggered::Decide);
GF_CUDA_KERNEL(staggered::DoseBlob);
GF_CUDA_KERNEL(staggered::DoseRegion);
GF_CUDA_KERNEL(staggered::FindFluidInRegion);
GF_CUDA_KERNEL(staggered::FitVolumes);
GF_CUDA_KERNEL(staggered::HashArray);
GF_CUDA_KERNEL(staggered::StepUpperOutflow);
GF_CUDA_KERNEL(staggered::TallyAdvection);

} // namespace gf
