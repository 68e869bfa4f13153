#include "backends/cuda/launch.cuh"
#include "backends/spaces/sparse.hpp"
#include "kernels/free_surface/census.hpp"
#include "kernels/free_surface/convert.hpp"
#include "kernels/free_surface/curvature.hpp"
#include "kernels/free_surface/exchange.hpp"
#include "kernels/free_surface/hydrostatics.hpp"
#include "kernels/free_surface/state.hpp"
#include "kernels/free_surface/taps.hpp"
#include "kernels/surface/lines.hpp"
#include "kernels/surface/surface_nets.hpp"
#include "lattice/stores.hpp"

namespace gf {

#define GF_KERNELS_OF_STORE(...)                                                                             \
    GF_CUDA_KERNEL(EachCell<Exchange<__VA_ARGS__>, Tally>);                                                  \
    GF_CUDA_KERNEL(EachCell<CollideLiquid<__VA_ARGS__>, Tally>);                                             \
    GF_CUDA_KERNEL(EachCell<HoldLiquid<__VA_ARGS__>, Tally>);                                                \
    GF_CUDA_KERNEL(EachCell<Convert<__VA_ARGS__>, Tally>);                                                   \
    GF_CUDA_KERNEL(ReadMoments<__VA_ARGS__>);                                                                \
    GF_CUDA_KERNEL(EachCell<TakeCensus<__VA_ARGS__>, Census>);                                               \
    GF_CUDA_KERNEL(MeetLevel<__VA_ARGS__>);                                                                  \
    GF_CUDA_KERNEL(KeepFill<__VA_ARGS__>);                                                                   \
    GF_CUDA_KERNEL(RunMeter<__VA_ARGS__>);                                                                   \
    GF_CUDA_KERNEL(RewriteLiquid<__VA_ARGS__>);                                                              \
    GF_CUDA_KERNEL(LayLiquid<__VA_ARGS__>);                                                                  \
    GF_CUDA_KERNEL(ReadLiquidFlow<__VA_ARGS__>);                                                             \
    GF_CUDA_KERNEL(WriteLiquidFlow<__VA_ARGS__>);                                                            \
    GF_CUDA_KERNEL(StressLiquid<__VA_ARGS__>);                                                               \
    GF_CUDA_KERNEL(SampleLiquidFlow<__VA_ARGS__>)
GF_FOR_EACH_STORE_BUT_D3Q15(GF_KERNELS_OF_STORE);

GF_CUDA_KERNEL(Balance);
GF_CUDA_KERNEL(RaiseBytes);
GF_CUDA_KERNEL(AddMasses);
GF_CUDA_KERNEL(PinThinWalls);
GF_CUDA_KERNEL(EachCell<StampSolids, Tally>);
GF_CUDA_KERNEL(EachCell<FindCapillaryPressure, Tally>);
GF_CUDA_KERNEL(MeasureInflow);
GF_CUDA_KERNEL(FollowLevels);
GF_CUDA_KERNEL(CountSourceCells);
GF_CUDA_KERNEL(WeighSourceCells);
GF_CUDA_KERNEL(WantRegion);
GF_CUDA_KERNEL(SweepColumns);
GF_CUDA_KERNEL(ExportFill);
GF_CUDA_KERNEL(ImportFill);
GF_CUDA_KERNEL(SumAlongLines<SmoothFill>);
GF_CUDA_KERNEL(SumLiquidRows);
GF_CUDA_KERNEL(CountSurface<FillField>);
GF_CUDA_KERNEL(WriteSurface<FillField>);

} // namespace gf
