#include "backends/cuda/launch.cuh"
#include "kernels/bodies/cell_coupling.hpp"
#include "kernels/bodies/survey.hpp"

namespace gf {

GF_CUDA_KERNEL(FindCrossings);
GF_CUDA_KERNEL(FillRows);
GF_CUDA_KERNEL(SpreadVelocity);
GF_CUDA_KERNEL(PlaceBodies);
GF_CUDA_KERNEL(IndexBodies);
GF_CUDA_KERNEL(MarkRows);
GF_CUDA_KERNEL(MoveBodies<CellCoupling>);
GF_CUDA_KERNEL(SurveyBody);
GF_CUDA_KERNEL(SurveySilhouette);

} // namespace gf
