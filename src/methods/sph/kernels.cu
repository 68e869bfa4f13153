#include "backends/cuda/launch.cuh"
#include "backends/spaces/packs.hpp"
#include "kernels/sph/fields.hpp"
#include "kernels/sph/move.hpp"
#include "kernels/sph/tension.hpp"
#include "kernels/surface/lines.hpp"
#include "kernels/surface/surface_nets.hpp"

namespace gf {

GF_CUDA_KERNEL(FindBins);
GF_CUDA_KERNEL(Rearrange);
GF_CUDA_KERNEL(ListNeighbours);
GF_CUDA_KERNEL(BeginKick);
GF_CUDA_KERNEL(FeelWalls);
GF_CUDA_KERNEL(OneLane<FindDensity, float>);
GF_CUDA_KERNEL(OneLane<FindExposure, float>);
GF_CUDA_KERNEL(OneLane<PullSurface, float>);
GF_CUDA_KERNEL(OneLane<Accelerate, float>);
GF_CUDA_KERNEL(OneLane<ProposePressure, float>);
GF_CUDA_KERNEL(OneLane<ApplyPressure, float>);
GF_CUDA_KERNEL(JudgeSolve);
GF_CUDA_KERNEL(PressOnBodies);
GF_CUDA_KERNEL(MoveBodies<ParticleCoupling>);
GF_CUDA_KERNEL(MoveParticles);
GF_CUDA_KERNEL(HoldImpacts);
GF_CUDA_KERNEL(SurveySites);
GF_CUDA_KERNEL(SurveyBand);
GF_CUDA_KERNEL(AdvanceSource);
GF_CUDA_KERNEL(EmitParticles);
GF_CUDA_KERNEL(FollowSphLevels);
GF_CUDA_KERNEL(FillZone);
GF_CUDA_KERNEL(AddParticles);
GF_CUDA_KERNEL(MakeRoomForBody);
GF_CUDA_KERNEL(FillNearField);
GF_CUDA_KERNEL(ReadSphFlow);
GF_CUDA_KERNEL(SampleSphFlow);
GF_CUDA_KERNEL(WriteSphFlow);
GF_CUDA_KERNEL(FindSphFill);
GF_CUDA_KERNEL(SumAlongLines<Smoothed>);
GF_CUDA_KERNEL(CountSurface<StoredFill>);
GF_CUDA_KERNEL(WriteSurface<StoredFill>);
GF_CUDA_KERNEL(ExportParticles);
GF_CUDA_KERNEL(ExportIndices);
GF_CUDA_KERNEL(SumParticles);

} // namespace gf
