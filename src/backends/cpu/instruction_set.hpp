// Chooses at run time among the builds of a vectorised source file.
//
// gpufluid_add_vector_sources (cmake/Kernels.cmake) compiles such a file once per instruction set, with
// GF_ISA naming a namespace. All that the file defines must be in that namespace or be inlined, or the linker
// could hand AVX code to the baseline; a test checks it.
#pragma once

#include <cstddef>

namespace gf {

enum class InstructionSet { baseline, avx2, avx512 };

/// The best that the processor has. The environment variable GPUFLUID_ISA (baseline, avx2) lowers it.
InstructionSet bestInstructionSet();

const char* nameOf(InstructionSet set);

/// The bytes of cache that a core has to itself, and its share of the next level.
struct CacheSizes {
    size_t own, shared;
};
CacheSizes cacheSizes(int threads);

} // namespace gf

/// Declares something in the namespace of each instruction set.
#define GF_DECLARE_PER_ISA(...)                                                                              \
    namespace baseline {                                                                                     \
    __VA_ARGS__;                                                                                             \
    }                                                                                                        \
    namespace avx2 {                                                                                         \
    __VA_ARGS__;                                                                                             \
    }                                                                                                        \
    namespace avx512 {                                                                                       \
    __VA_ARGS__;                                                                                             \
    }

/// The address of the best build of a function that was declared so.
#if GF_WITH_AVX
#define GF_PICK_ISA(...)                                                                                     \
    (bestInstructionSet() == InstructionSet::avx512 ? &avx512::__VA_ARGS__                                   \
     : bestInstructionSet() == InstructionSet::avx2 ? &avx2::__VA_ARGS__                                     \
                                                    : &baseline::__VA_ARGS__)
#else
#define GF_PICK_ISA(...) (&baseline::__VA_ARGS__)
#endif
