// Instructions that involve other lanes. A warp collective's last operand is its member mask.
#include "warp.h"

namespace ptxsim {
namespace {

enum ShuffleMode : uint32_t { up, down, butterfly, indexed };
enum VoteMode : uint32_t { ballot, any, all };

void nothing(Warp& /*unused*/, const Instruction& /*unused*/, LaneMask /*unused*/) {}

void shuffle(Warp& warp, const Instruction& in, LaneMask mask) {
    const Lanes values = warp.registers[in.operands[1]];
    forLanes(mask, [&](unsigned self) {
        const auto lane = static_cast<int>(self);
        const int argument = warp.get<int>(in.operands[2], self) & 31;
        const int control = warp.get<int>(in.operands[3], self);
        const int segment = control >> 8 & 31;
        const int bound = (lane & segment) | (control & 31 & ~segment);
        const int source = in.mode == up          ? lane - argument
                           : in.mode == down      ? lane + argument
                           : in.mode == butterfly ? lane ^ argument
                                                  : (lane & segment) | (argument & ~segment);
        const bool inRange = in.mode == up ? source >= bound : source <= bound;
        warp.set(in.operands[0], self, values[inRange ? source : lane]);
        warp.set(in.secondResult, self, inRange);
    });
}

void vote(Warp& warp, const Instruction& in, LaneMask mask) {
    LaneMask yes = 0;
    forLanes(mask, [&](unsigned lane) { yes |= LaneMask{warp.get<bool>(in.operands[1], lane)} << lane; });
    forLanes(mask, [&](unsigned lane) {
        const LaneMask members = warp.get<LaneMask>(in.operands.back(), lane) & mask;
        const LaneMask votes = yes & members;
        warp.set(in.operands[0], lane,
                 in.mode == ballot ? votes : LaneMask{in.mode == any ? votes != 0 : votes == members});
    });
}

template <class T>
void matchAny(Warp& warp, const Instruction& in, LaneMask mask) {
    const Lanes values = warp.registers[in.operands[1]];
    forLanes(mask, [&](unsigned lane) {
        LaneMask same = 0;
        forLanes(mask & warp.get<LaneMask>(in.operands.back(), lane), [&](unsigned other) {
            same |= LaneMask{static_cast<T>(values[other]) == static_cast<T>(values[lane])} << other;
        });
        warp.set(in.operands[0], lane, same);
    });
}

void activeMask(Warp& warp, const Instruction& in, LaneMask mask) {
    forLanes(mask, [&](unsigned lane) { warp.set(in.operands[0], lane, mask); });
}

Handler warpCollective(const Opcode& opcode, Instruction& instruction) {
    if (opcode.base == "shfl") {
        instruction.mode = opcode.has("up")     ? up
                           : opcode.has("down") ? down
                           : opcode.has("bfly") ? butterfly
                                                : indexed;
        return shuffle;
    }
    if (opcode.base == "vote" && !opcode.has("uni")) {
        instruction.mode = opcode.has("ballot") ? ballot : opcode.has("any") ? any : all;
        return vote;
    }
    if (opcode.base == "match" && opcode.has("any"))
        return opcode.type == "b64" ? matchAny<uint64_t> : matchAny<uint32_t>;
    return opcode.base == "bar" && opcode.has("warp") ? nothing : nullptr;
}

} // namespace

Handler decodeCollective(const Opcode& opcode, Instruction& instruction) {
    if (opcode.base == "activemask") return activeMask;
    if (const Handler handler = warpCollective(opcode, instruction)) {
        instruction.flow = Flow::warpCollective;
        return handler;
    }
    const bool isBarrier = opcode.base == "bar" || opcode.base == "barrier";
    const bool involvesWholeBlock = instruction.operands.size() == (opcode.has("red") ? 3U : 1U);
    if (!isBarrier || !involvesWholeBlock) return nullptr;
    instruction.flow = Flow::blockBarrier;
    if (opcode.has("red"))
        instruction.reduction = opcode.has("or")    ? Reduction::any
                                : opcode.has("and") ? Reduction::all
                                                    : Reduction::count;
    return nothing;
}

} // namespace ptxsim
