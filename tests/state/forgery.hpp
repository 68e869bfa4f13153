// Checkpoints that pass their checksums, whatever they hold.
#pragma once

#define XXH_INLINE_ALL
#define XXH_NO_XXH3
#include <xxhash.h>

#include <cstddef>
#include <cstring>
#include <span>

namespace gpufluid::testing {

/// Offsets, from docs/checkpoints.md.
constexpr size_t versionOffset = 8, noteSizeOffset = 36, noteOffset = 44;

/// Makes both checksums fit the other bytes.
inline void reseal(std::span<std::byte> bytes) {
    const auto seal = [&](size_t offset) {
        const uint64_t checksum = XXH64(bytes.data(), offset, 0);
        std::memcpy(&bytes[offset], &checksum, sizeof checksum);
    };
    uint64_t noteSize = 0;
    if (bytes.size() < noteOffset + 16) return;
    std::memcpy(&noteSize, &bytes[noteSizeOffset], sizeof noteSize);
    if (noteSize <= bytes.size() - noteOffset - 16) seal(noteOffset + noteSize);
    seal(bytes.size() - 8);
}

} // namespace gpufluid::testing
