// The state that instructions act on: a warp's registers, and what its block and launch share.
#pragma once

#include "memory.h"
#include "program.h"
#include "ptxsim.h"

#include <vector_types.h>

#include <bit>
#include <type_traits>

namespace ptxsim {

constexpr unsigned warpLanes = 32;
constexpr LaneMask allLanes = UINT32_MAX;
using Lanes = std::array<uint64_t, warpLanes>;

struct Launch {
    const Kernel* kernel = nullptr;
    dim3 grid;
    dim3 block;
    size_t dynamicSharedBytes = 0;
    std::vector<std::byte> parameters;
};

enum class RaceScope { unchecked, betweenBlocks, betweenThreads };

struct Block {
    Memory& memory;
    Counters& counters;
    std::vector<std::byte> parameters;
    std::vector<std::byte> shared;
    std::vector<std::byte> dynamicShared;
    RaceScope raceScope;
    uint32_t launchNumber;
    uint64_t index = 0;
    uint64_t threads = 0;
};

struct Warp {
    Block* block = nullptr;
    uint64_t firstThread = 0; // within the block
    LaneMask alive = 0;
    std::vector<Lanes> registers;
    std::vector<std::byte> local;
    Allocation* recent = nullptr;

    template <class T>
    [[nodiscard]] T get(Register source, unsigned lane) const {
        const uint64_t bits = registers[source][lane];
        if constexpr (std::is_same_v<T, float>)
            return std::bit_cast<float>(static_cast<uint32_t>(bits));
        else if constexpr (std::is_same_v<T, double>)
            return std::bit_cast<double>(bits);
        else
            return static_cast<T>(bits);
    }

    // Signed values are sign-extended, as a load into a wider register requires.
    template <class T>
    void set(Register destination, unsigned lane, T value) {
        uint64_t& bits = registers[destination][lane];
        if constexpr (std::is_same_v<T, float>)
            bits = std::bit_cast<uint32_t>(value);
        else if constexpr (std::is_same_v<T, double>)
            bits = std::bit_cast<uint64_t>(value);
        else
            bits = static_cast<uint64_t>(value);
    }
};

template <class Visit>
void forLanes(LaneMask mask, Visit visit) {
    if (mask == allLanes) {
        for (unsigned lane = 0; lane < warpLanes; ++lane) visit(lane);
    } else {
        for (; mask != 0; mask &= mask - 1) visit(static_cast<unsigned>(std::countr_zero(mask)));
    }
}

// Calls `pick` with a value of the C++ type for a PTX type; null where there is none.
template <class Pick>
Handler withInteger(std::string_view type, Pick pick) {
    if (type == "s8") return pick(int8_t{});
    if (type == "s16") return pick(int16_t{});
    if (type == "s32") return pick(int32_t{});
    if (type == "s64") return pick(int64_t{});
    if (type == "u8" || type == "b8") return pick(uint8_t{});
    if (type == "u16" || type == "b16") return pick(uint16_t{});
    if (type == "u32" || type == "b32") return pick(uint32_t{});
    if (type == "u64" || type == "b64") return pick(uint64_t{});
    return nullptr;
}

template <class Pick>
Handler withFloat(std::string_view type, Pick pick) {
    return type == "f32" ? pick(float{}) : type == "f64" ? pick(double{}) : nullptr;
}

template <class Pick>
Handler withNumber(std::string_view type, Pick pick) {
    return type.starts_with('f') ? withFloat(type, pick) : withInteger(type, pick);
}

// Runs the launch's blocks one after another, in index order.
void execute(const Launch& launch, Memory& memory, Counters& counters, bool checkRaces);

} // namespace ptxsim
