/* Where a solver computes, and how it stores its state. */
#ifndef GPUFLUID_BACKEND_H
#define GPUFLUID_BACKEND_H

#include <gpufluid/common.h>

/** What computes. */
typedef int32_t gf_backend;
enum {
    GF_BACKEND_AUTO = 0,     /**< CUDA if a device answers, else the CPU. */
    GF_BACKEND_CUDA = 1,     /**< An NVIDIA GPU. */
    GF_BACKEND_CPU = 2,      /**< SIMD vectors, on OpenMP or the caller's job system. */
    GF_BACKEND_REFERENCE = 3 /**< Scalar, serial and in FP64 arithmetic: for checking. */
};

/** How populations are stored. Arithmetic is FP32 either way, and methods without populations ignore it. */
typedef int32_t gf_precision;
enum {
    GF_PRECISION_FP32 = 0, /**< Four bytes each. */
    GF_PRECISION_FP16 = 1  /**< Two bytes each. */
};

#endif
