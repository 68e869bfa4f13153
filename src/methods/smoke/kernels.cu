#include "backends/cuda/launch.cuh"
#include "backends/spaces/packs.hpp"
#include "kernels/smoke/confinement.hpp"
#include "kernels/smoke/flow.hpp"
#include "kernels/smoke/loads.hpp"
#include "kernels/smoke/wake.hpp"
#include "kernels/staggered/open_faces.hpp"
#include "kernels/staggered/sources.hpp"

namespace gf {

GF_CUDA_KERNEL(OneLane<staggered::ConfineVorticity, float>);
GF_CUDA_KERNEL(OneLane<staggered::FindVorticity, float>);
GF_CUDA_KERNEL(OneLane<staggered::PushBodies, float>);
GF_CUDA_KERNEL(staggered::LeaveWake);
GF_CUDA_KERNEL(staggered::MeterFace);
GF_CUDA_KERNEL(staggered::PushBlob);
GF_CUDA_KERNEL(staggered::ReadCentres);
GF_CUDA_KERNEL(staggered::RewriteFaces);
GF_CUDA_KERNEL(staggered::SampleCentres);
GF_CUDA_KERNEL(staggered::WriteCentres);

} // namespace gf
