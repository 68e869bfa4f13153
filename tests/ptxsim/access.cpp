// Loads, stores and atomics: bounds, alignment, traffic counts and the race check.
#include "fault.h"
#include "warp.h"

#include <algorithm>
#include <cstring>
#include <span>

namespace ptxsim {
namespace {

constexpr uint64_t sectorBytes = 32;

// One memory instruction of one warp.
class Request {
public:
    Request(Warp& warp, const Instruction& instruction, Register base, size_t bytes)
        : warp_(warp), block_(*warp.block), instruction_(instruction), base_(base), bytes_(bytes) {}
    Request(const Request&) = delete;
    Request& operator=(const Request&) = delete;
    ~Request() { block_.counters.sectorBytes += sectorBytes * sectorCount_; }

    std::byte* locate(unsigned lane) {
        lane_ = lane;
        address_ = warp_.get<uint64_t>(base_, lane) + instruction_.offset;
        if (instruction_.hasShortAddress) address_ &= UINT32_MAX;
        if ((address_ & (bytes_ - 1)) != 0) fail(cudaErrorMisalignedAddress, "misaligned access");
        isGlobal_ = address_ >= parameterWindow + windowBytes || address_ < sharedWindow;
        return isGlobal_ ? inGlobalMemory() : inWindow();
    }

    // Each is about element `at` (in bytes) of what `locate` found last.
    void noteRead(size_t at) {
        if (watched() && !history(at).read(agent()))
            fail(cudaErrorLaunchFailure, "data race: reads what another thread writes");
    }
    void noteWrite(size_t at, bool changesValue) {
        if (watched() && !history(at).write(agent(), changesValue))
            fail(cudaErrorLaunchFailure, "data race: writes what another thread uses");
    }

private:
    [[noreturn]] void fail(cudaError_t code, const std::string& what) const {
        throw Fault(code, what + " (thread " + std::to_string(warp_.firstThread + lane_) + ")");
    }
    [[nodiscard]] bool watched() const { return isGlobal_ && block_.raceScope != RaceScope::unchecked; }
    AccessHistory& history(size_t at) { return warp_.recent->historyAt(address_ + at, block_.launchNumber); }
    [[nodiscard]] uint32_t agent() const {
        const uint64_t thread = block_.index * block_.threads + warp_.firstThread + lane_;
        return static_cast<uint32_t>(1 +
                                     (block_.raceScope == RaceScope::betweenBlocks ? block_.index : thread));
    }

    std::byte* inGlobalMemory() {
        Allocation*& allocation = warp_.recent;
        if (allocation == nullptr || !allocation->holds(address_, bytes_))
            allocation = block_.memory.find(address_);
        if (allocation == nullptr || !allocation->holds(address_, bytes_))
            fail(cudaErrorIllegalAddress, "access outside device memory");
        if (allocation->kind != Allocation::Kind::variable) countTraffic();
        return allocation->data + (address_ - allocation->address);
    }

    void countTraffic() {
        block_.counters.globalBytes += bytes_;
        const uint64_t sector = address_ / sectorBytes;
        const std::span seen(sectors_.data(), sectorCount_);
        if (std::find(seen.rbegin(), seen.rend(), sector) == seen.rend()) sectors_[sectorCount_++] = sector;
    }

    std::byte* inWindow() {
        const uint64_t offset = address_ % windowBytes;
        const uint64_t window = address_ - offset;
        std::span<std::byte> space = window == sharedWindow          ? block_.shared
                                     : window == dynamicSharedWindow ? block_.dynamicShared
                                                                     : block_.parameters;
        if (window == localWindow) {
            const size_t each = warp_.local.size() / warpLanes;
            space = std::span(warp_.local).subspan(lane_ * each, each);
            block_.counters.localBytes += bytes_;
        }
        if (offset + bytes_ > space.size())
            fail(cudaErrorIllegalAddress, "access outside shared, local or parameter memory");
        return &space[offset];
    }

    Warp& warp_;
    Block& block_;
    const Instruction& instruction_;
    Register base_;
    size_t bytes_;
    unsigned lane_ = 0;
    uint64_t address_ = 0;
    bool isGlobal_ = false;
    std::array<uint64_t, warpLanes> sectors_{};
    size_t sectorCount_ = 0;
};

template <class T>
T readAs(const std::byte* bytes) {
    T value;
    std::memcpy(&value, bytes, sizeof value);
    return value;
}

template <class T>
void load(Warp& warp, const Instruction& in, LaneMask mask) {
    const size_t count = in.operands.size() - 1;
    Request request(warp, in, in.operands.back(), count * sizeof(T));
    forLanes(mask, [&](unsigned lane) {
        const std::byte* source = request.locate(lane);
        for (size_t i = 0; i < count; ++i) {
            request.noteRead(i * sizeof(T));
            warp.set(in.operands[i], lane, readAs<T>(source + i * sizeof(T)));
        }
    });
}

template <class T>
void store(Warp& warp, const Instruction& in, LaneMask mask) {
    const size_t count = in.operands.size() - 1;
    Request request(warp, in, in.operands.front(), count * sizeof(T));
    forLanes(mask, [&](unsigned lane) {
        std::byte* target = request.locate(lane);
        for (size_t i = 0; i < count; ++i, target += sizeof(T)) {
            const T value = warp.get<T>(in.operands[i + 1], lane);
            request.noteWrite(i * sizeof(T), std::memcmp(target, &value, sizeof value) != 0);
            std::memcpy(target, &value, sizeof value);
        }
    });
}

// Operands: the old value's register, the address, the argument and, for `cas`, the replacement.
template <class T, class Update>
Handler atomic(Update /*unused*/) {
    return [](Warp& warp, const Instruction& in, LaneMask mask) {
        Request request(warp, in, in.operands[1], sizeof(T));
        if (std::is_floating_point_v<T>) warp.block->counters.floatAtomics += std::popcount(mask);
        forLanes(mask, [&](unsigned lane) {
            std::byte* target = request.locate(lane);
            const T old = readAs<T>(target);
            const auto value = static_cast<T>(
                Update{}(old, warp.get<T>(in.operands[2], lane), warp.get<T>(in.operands.back(), lane)));
            std::memcpy(target, &value, sizeof value);
            warp.set(in.operands[0], lane, old);
        });
    };
}

template <class T>
Handler atomicOperation(const Opcode& opcode) {
    if (opcode.has("min")) return atomic<T>([](T old, T a, T) { return std::min(old, a); });
    if (opcode.has("max")) return atomic<T>([](T old, T a, T) { return std::max(old, a); });
    if (opcode.has("exch")) return atomic<T>([](T, T a, T) { return a; });
    if constexpr (std::is_integral_v<T>) {
        if (opcode.has("add")) return atomic<T>([](T old, T a, T) { return static_cast<uint64_t>(old) + a; });
        if (opcode.has("cas"))
            return atomic<T>([](T old, T expected, T b) { return old == expected ? b : old; });
        if (opcode.has("inc")) return atomic<T>([](T old, T limit, T) { return old >= limit ? 0 : old + 1; });
        if (opcode.has("dec"))
            return atomic<T>([](T old, T limit, T) { return old == 0 || old > limit ? limit : old - 1; });
        if (opcode.has("and")) return atomic<T>([](T old, T a, T) { return old & a; });
        if (opcode.has("or")) return atomic<T>([](T old, T a, T) { return old | a; });
        if (opcode.has("xor")) return atomic<T>([](T old, T a, T) { return old ^ a; });
    } else if (opcode.has("add")) {
        return atomic<T>([](T old, T a, T) { return old + a; });
    }
    return nullptr;
}

} // namespace

Handler decodeMemory(const Opcode& opcode, Instruction& instruction) {
    const bool isFence = opcode.base == "membar" || opcode.base == "fence";
    instruction.hasShortAddress = opcode.has("shared") || opcode.has("shared::cta");
    instruction.isOrdered =
        isFence ? !opcode.has("cta")
                : !instruction.hasShortAddress && (opcode.has("volatile") || opcode.has("relaxed") ||
                                                   opcode.has("acquire") || opcode.has("release"));
    if (isFence) return [](Warp&, const Instruction&, LaneMask) {};
    if (opcode.base == "ld") return withNumber(opcode.type, []<class T>(T) -> Handler { return load<T>; });
    if (opcode.base == "st") return withNumber(opcode.type, []<class T>(T) -> Handler { return store<T>; });
    if (opcode.base != "atom" && opcode.base != "red") return nullptr;
    if (opcode.base == "red") instruction.operands.insert(instruction.operands.begin(), sinkRegister);
    return withNumber(opcode.type, [&]<class T>(T) { return atomicOperation<T>(opcode); });
}

} // namespace ptxsim
