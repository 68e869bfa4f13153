#include "backends/cpu/instruction_set.hpp"

#include <algorithm>
#include <cstdlib>
#include <string_view>

#ifdef __linux__
#include <unistd.h>
#endif

namespace gf {

InstructionSet bestInstructionSet() {
    InstructionSet best = InstructionSet::baseline;
#if GF_WITH_AVX
    // Asking the compiler's runtime keeps Highway to its headers, so users have no library of it to link.
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2")) {
        const bool hasAvx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
        best = hasAvx512 ? InstructionSet::avx512 : InstructionSet::avx2;
    }
#endif
    const char* variable = std::getenv("GPUFLUID_ISA");
    const std::string_view limit = variable != nullptr ? variable : "";
    if (limit == "baseline") return InstructionSet::baseline;
    return limit == "avx2" ? std::min(best, InstructionSet::avx2) : best;
}

const char* nameOf(InstructionSet set) {
    return set == InstructionSet::avx512 ? "AVX-512" : set == InstructionSet::avx2 ? "AVX2" : "baseline";
}

CacheSizes cacheSizes([[maybe_unused]] int threads) {
    CacheSizes sizes{size_t{1} << 20U, size_t{4} << 20U};
#ifdef _SC_LEVEL2_CACHE_SIZE
    if (const long bytes = sysconf(_SC_LEVEL2_CACHE_SIZE); bytes > 0) sizes.own = static_cast<size_t>(bytes);
    if (const long bytes = sysconf(_SC_LEVEL3_CACHE_SIZE); bytes > 0)
        sizes.shared = static_cast<size_t>(bytes / threads);
#endif
    return sizes;
}

} // namespace gf
