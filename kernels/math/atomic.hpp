// Integer atomics. Their results do not depend on the order of threads, as those of floats would.
#pragma once

#include "kernels/math/scalar.hpp"

#include <atomic>

namespace gf {

/// Returns the value before the addition.
template <class T>
GF_KERNEL T addAtomically(T& target, T value) {
#ifdef __CUDA_ARCH__
    using Word = std::conditional_t<sizeof(T) == 8, unsigned long long, unsigned>;
    return static_cast<T>(atomicAdd(reinterpret_cast<Word*>(&target), static_cast<Word>(value)));
#else
    return std::atomic_ref(target).fetch_add(value, std::memory_order_relaxed);
#endif
}

GF_KERNEL uint32_t exchangeAtomically(uint32_t& target, uint32_t value) {
#ifdef __CUDA_ARCH__
    return atomicExch(&target, value);
#else
    return std::atomic_ref(target).exchange(value, std::memory_order_relaxed);
#endif
}

GF_KERNEL void lowerAtomically(uint64_t& target, uint64_t value) {
#ifdef __CUDA_ARCH__
    atomicMin(reinterpret_cast<unsigned long long*>(&target), value);
#else
    const std::atomic_ref shared(target);
    uint64_t seen = shared.load(std::memory_order_relaxed);
    while (value < seen && !shared.compare_exchange_weak(seen, value, std::memory_order_relaxed)) {
    }
#endif
}

GF_KERNEL void raiseAtomically(uint32_t& target, uint32_t value) {
#ifdef __CUDA_ARCH__
    atomicMax(&target, value);
#else
    const std::atomic_ref shared(target);
    uint32_t seen = shared.load(std::memory_order_relaxed);
    while (value > seen && !shared.compare_exchange_weak(seen, value, std::memory_order_relaxed)) {
    }
#endif
}

/// Sums are kept in units of 2^-32, which leaves a range of 2^31.
constexpr float fixedPointScale = 0x1p32F;

GF_KERNEL int64_t toFixedPoint(float value) {
    // The clamp only matters once a flow has diverged.
    const float scaled = clamp(value, -0x1p20F, 0x1p20F) * fixedPointScale;
    return static_cast<int64_t>(scaled + (scaled < 0 ? -0.5F : 0.5F));
}

GF_KERNEL double fromFixedPoint(int64_t value) { return static_cast<double>(value) / fixedPointScale; }

} // namespace gf
