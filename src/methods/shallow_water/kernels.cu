#include "backends/cuda/launch.cuh"
#include "backends/spaces/packs.hpp"
#include "backends/spaces/tiles.hpp"
#include "kernels/shallow_water/absorb.hpp"
#include "kernels/shallow_water/edits.hpp"
#include "kernels/shallow_water/faces.hpp"
#include "kernels/shallow_water/fields.hpp"
#include "kernels/shallow_water/finite_volume.hpp"
#include "kernels/shallow_water/floaters.hpp"
#include "kernels/shallow_water/lattice.hpp"
#include "kernels/shallow_water/patch.hpp"
#include "kernels/shallow_water/spray.hpp"

namespace gf {

GF_CUDA_KERNEL(PlanTiles);
GF_CUDA_KERNEL(MergeTiles);
GF_CUDA_KERNEL(EachCellOfTiles<StepShallowWater<FiniteVolume, float>>);
GF_CUDA_KERNEL(EachCellOfTiles<StepShallowWater<ShallowLattice, float>>);
GF_CUDA_KERNEL(OneLane<RewindLattice, float>);
GF_CUDA_KERNEL(ReadSeries);
GF_CUDA_KERNEL(RouseAtFaces);
GF_CUDA_KERNEL(FillGhosts);
GF_CUDA_KERNEL(AccountForFace<FiniteVolume>);
GF_CUDA_KERNEL(AccountForFace<ShallowLattice>);
GF_CUDA_KERNEL(SurveyRows);
GF_CUDA_KERNEL(AdoptCells);
GF_CUDA_KERNEL(FindTops);
GF_CUDA_KERNEL(RaiseWater);
GF_CUDA_KERNEL(WriteShallowFlow);
GF_CUDA_KERNEL(WriteDepth);
GF_CUDA_KERNEL(ForgetPast);
GF_CUDA_KERNEL(RunShallowSource);
GF_CUDA_KERNEL(EachCellOfTiles<ApplyDeposits>);
GF_CUDA_KERNEL(OneLane<CarryFoam, float>);
GF_CUDA_KERNEL(CountSpray);
GF_CUDA_KERNEL(WriteSpray);
GF_CUDA_KERNEL(CloseSpray);
GF_CUDA_KERNEL(LandDrops);
GF_CUDA_KERNEL(AbsorbParticles);
GF_CUDA_KERNEL(ExportDrops);
GF_CUDA_KERNEL(MakeProxies);
GF_CUDA_KERNEL(WeighProxies);
GF_CUDA_KERNEL(FillPatch);
GF_CUDA_KERNEL(PushProxies);
GF_CUDA_KERNEL(MoveBodies<FloaterCoupling>);
GF_CUDA_KERNEL(ReadShallowFlow);
GF_CUDA_KERNEL(SampleShallowFlow);
GF_CUDA_KERNEL(DeriveShallowField);
GF_CUDA_KERNEL(SumShallowRows);
GF_CUDA_KERNEL(CountShallowMesh);
GF_CUDA_KERNEL(WriteShallowMesh);

} // namespace gf
