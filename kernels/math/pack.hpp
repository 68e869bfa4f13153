// How a kernel that is a template on `Real` reaches arrays of floats.
//
// A pack is as many neighbouring elements as a Real has lanes. This is the pack of one, for CUDA and the
// reference; backends/cpu/pack.hpp has that of SIMD lanes.
#pragma once

#include "kernels/math/vector.hpp"

namespace gf {

/// Arrays are padded to a multiple of this, so that packs need no masks.
constexpr int widestPack = 16;

GF_KERNEL constexpr int64_t paddedToPacks(int64_t count) {
    return divideUp<int64_t>(count, widestPack) * widestPack;
}

/// Four floats that are always read together, in one load.
struct alignas(16) Quad {
    Float3 xyz;
    float w;
};

template <class Real>
struct Quads {
    Vector<Real> xyz;
    Real w;
};

template <class Real>
struct Pack {
    static constexpr int width = 1;

    static GF_KERNEL Real load(const float* first) { return Real(*first); }
    static GF_KERNEL void store(float* first, Real values) { *first = float(values); }

    static GF_KERNEL Quads<Real> load(const Quad* first) {
        const Quad quad = *first;
        return {quad.xyz.as<Real>(), Real(quad.w)};
    }
    static GF_KERNEL void store(Quad* first, const Quads<Real>& values) {
        *first = {values.xyz.template as<float>(), float(values.w)};
    }
    static GF_KERNEL Quads<Real> gather(const Quad* array, const uint32_t* indices) {
        return load(array + *indices);
    }

    /// The values as they will be stored.
    static GF_KERNEL Real rounded(Real values) { return Real(float(values)); }

    static GF_KERNEL float largest(Real values) { return float(values); }

    /// Of positive values, to about the precision of a float.
    static GF_KERNEL Real inverseSqrt(Real values) {
#ifdef __CUDA_ARCH__
        return rsqrtf(values);
#else
        return Real(1) / sqrt(values);
#endif
    }

    /// Within 4% of the values to the power of -1/3, from their bits.
    static GF_KERNEL Real roughInverseCubeRoot(Real values) {
        return Real(floatOfBits(inverseCubeRootBias - bitsOfFloat(float(values)) / 3));
    }
    static constexpr uint32_t inverseCubeRootBias = 0x54A2FA8C;
};

/// Of positive values, by Newton's method.
template <class Real>
GF_KERNEL Real inverseCubeRoot(Real value) {
    Real root = Pack<Real>::roughInverseCubeRoot(value);
    GF_UNROLL
    for (int round = 0; round < 3; ++round)
        root = root * (Real(4.0 / 3) - Real(1.0 / 3) * value * root * (root * root));
    return root;
}

} // namespace gf
