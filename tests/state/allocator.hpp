// An allocator hook that keeps an account, and fails at one call or beyond a limit.
#pragma once

#include "state/worlds.hpp"

#include <cstring>
#include <new>

namespace gpufluid::testing {

struct FailingAllocator {
    int64_t failAt = -1, calls = 0, bytes = 0;
    static constexpr int64_t mostBytes = 32 << 20;

    [[nodiscard]] Machine machine() {
        Machine lent;
        lent.hooks.allocator_user = this;
        lent.hooks.allocate = [](void* user, uint64_t size, uint64_t, gf_memory) -> void* {
            auto& self = *static_cast<FailingAllocator*>(user);
            if (self.calls++ == self.failAt || size > uint64_t(mostBytes - self.bytes)) return nullptr;
            self.bytes += int64_t(size);
            // Memory that is read before it is written then shows as NaN.
            return std::memset(::operator new(size, alignment), 0xFF, size);
        };
        lent.hooks.release = [](void* user, void* pointer, uint64_t size, gf_memory) {
            static_cast<FailingAllocator*>(user)->bytes -= int64_t(size);
            ::operator delete(pointer, alignment);
        };
        return lent;
    }

    static constexpr std::align_val_t alignment{256};
};

} // namespace gpufluid::testing
