#include "backends/cuda/launch.cuh"
#include "kernels/lattice/reflection.hpp"
#include "kernels/lbm/scalar_exchange.hpp"
#include "kernels/lbm/state.hpp"
#include "kernels/lbm/step.hpp"
#include "lattice/stores.hpp"

namespace gf {

/// At most 96 registers, or 128 for D3Q27.
template <class Store, class Model>
constexpr int blocksPerMultiprocessor<StepCell<Store, Model>> = Store::Set::count <= 19 ? 5 : 4;

#define GF_KERNELS_OF_STORE(...)                                                                             \
    GF_CUDA_KERNEL(StepCell<__VA_ARGS__, TwoRate>);                                                          \
    GF_CUDA_KERNEL(StepCell<__VA_ARGS__, Regularized>);                                                      \
    GF_CUDA_KERNEL(ServeOutflows<__VA_ARGS__>);                                                              \
    GF_CUDA_KERNEL(ReflectLinks<__VA_ARGS__>);                                                               \
    GF_CUDA_KERNEL(DeliverLinks<__VA_ARGS__>);                                                               \
    GF_CUDA_KERNEL(ReadFlow<__VA_ARGS__>);                                                                   \
    GF_CUDA_KERNEL(WriteFlow<__VA_ARGS__>);                                                                  \
    GF_CUDA_KERNEL(ChangeFlow<__VA_ARGS__>);                                                                 \
    GF_CUDA_KERNEL(AddStress<__VA_ARGS__>);                                                                  \
    GF_CUDA_KERNEL(SampleFlow<__VA_ARGS__>);                                                                 \
    GF_CUDA_KERNEL(Imprint<__VA_ARGS__>);                                                                    \
    GF_CUDA_KERNEL(HashRows<__VA_ARGS__>);                                                                   \
    GF_CUDA_KERNEL(staggered::ExchangeCell<__VA_ARGS__>)
GF_FOR_EACH_STORE(GF_KERNELS_OF_STORE);

GF_CUDA_KERNEL(ShowSolids);
GF_CUDA_KERNEL(staggered::CentreInTime);

} // namespace gf
