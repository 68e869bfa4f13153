#include "backends/ordering.hpp"

namespace gf {

void Ordering::accumulate(uint32_t* counts, int64_t size) {
#if GF_WITH_CUDA
    if (backend_.isCuda()) return accumulateOnCuda(counts, size);
#endif
    uint32_t sum = 0;
    for (int64_t index = 0; index < size; ++index) counts[index] = std::exchange(sum, sum + counts[index]);
}

} // namespace gf
