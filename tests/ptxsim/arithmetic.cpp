// Instructions that compute each lane's result from that lane's registers.
#include "fault.h"
#include "warp.h"

#include <cuda_fp16.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace ptxsim {
namespace {

template <class Operation, class Result, class... Sources>
Handler lanewiseOf(Result (Operation::*)(Sources...) const) {
    return [](Warp& warp, const Instruction& instruction, LaneMask mask) {
        [&]<size_t... i>(std::index_sequence<i...>) {
            const Register destination = instruction.operands[0];
            const std::array<Register, sizeof...(i)> sources{instruction.operands.at(i + 1)...};
            forLanes(mask, [&](unsigned lane) {
                warp.set(destination, lane, Operation{}(warp.get<Sources>(sources[i], lane)...));
            });
        }
        (std::index_sequence_for<Sources...>{});
    };
}

// The handler that applies a lambda to every lane; the lambda's signature gives the operand types.
template <class Operation>
Handler lanewise(Operation /*unused*/) {
    return lanewiseOf(&Operation::operator());
}

template <class T>
using Wide = std::conditional_t<std::is_signed_v<T>, __int128, unsigned __int128>;
template <class T>
constexpr uint32_t bitsOf = 8 * sizeof(T);
template <class T>
T highProduct(T a, T b) {
    return static_cast<T>(Wide<T>{a} * b >> bitsOf<T>);
}
uint64_t lowBits(uint32_t count) { return count >= 64 ? UINT64_MAX : (uint64_t{1} << count) - 1; }

template <class T>
T extractField(T value, uint32_t position, uint32_t length) {
    position &= 0xff;
    length &= 0xff;
    const uint64_t field =
        static_cast<uint64_t>(Wide<T>{value} >> std::min(position, bitsOf<T>)) & lowBits(length);
    const bool negative =
        std::is_signed_v<T> && length != 0 && (field >> (std::min(length, 64U) - 1) & 1) != 0;
    return static_cast<T>(negative ? field | ~lowBits(length) : field);
}

template <class T>
T insertField(T field, T into, uint32_t position, uint32_t length) {
    position &= 0xff;
    if (position >= bitsOf<T>) return into;
    const uint64_t mask = lowBits(length & 0xff) << position;
    return static_cast<T>((into & ~mask) | (static_cast<uint64_t>(field) << position & mask));
}

template <class T>
T reverseBits(T value) {
    uint64_t result = 0;
    for (uint32_t bit = 0; bit < bitsOf<T>; ++bit)
        result = result << 1 | (static_cast<uint64_t>(value) >> bit & 1);
    return static_cast<T>(result);
}

uint32_t permuteBytes(uint32_t low, uint32_t high, uint32_t selectors) {
    uint32_t result = 0;
    for (unsigned i = 0; i < 4; ++i, selectors >>= 4) {
        const auto byte = static_cast<uint8_t>((uint64_t{high} << 32 | low) >> (8 * (selectors & 7)));
        result |= ((selectors & 8) == 0 ? byte : byte >= 0x80 ? 0xffU : 0U) << (8 * i);
    }
    return result;
}

template <class T>
Handler floatOperation(std::string_view name) {
    if (name == "add") return lanewise([](T a, T b) { return a + b; });
    if (name == "sub") return lanewise([](T a, T b) { return a - b; });
    if (name == "mul") return lanewise([](T a, T b) { return a * b; });
    if (name == "div") return lanewise([](T a, T b) { return a / b; });
    if (name == "fma" || name == "mad") return lanewise([](T a, T b, T c) { return std::fma(a, b, c); });
    if (name == "min") return lanewise([](T a, T b) { return std::fmin(a, b); });
    if (name == "max") return lanewise([](T a, T b) { return std::fmax(a, b); });
    if (name == "copysign") return lanewise([](T sign, T a) { return std::copysign(a, sign); });
    if (name == "neg") return lanewise([](T a) { return -a; });
    if (name == "abs") return lanewise([](T a) { return std::fabs(a); });
    if (name == "rcp") return lanewise([](T a) { return 1 / a; });
    if (name == "sqrt") return lanewise([](T a) { return std::sqrt(a); });
    if (name == "rsqrt") return lanewise([](T a) { return 1 / std::sqrt(a); });
    if (name == "ex2") return lanewise([](T a) { return std::exp2(a); });
    if (name == "lg2") return lanewise([](T a) { return std::log2(a); });
    if (name == "sin") return lanewise([](T a) { return std::sin(a); });
    if (name == "cos") return lanewise([](T a) { return std::cos(a); });
    if (name == "tanh") return lanewise([](T a) { return std::tanh(a); });
    return nullptr;
}

// Sums and products are taken on 64 unsigned bits: they wrap, and a reader truncates them.
template <class T>
Handler integerOperation(const Opcode& opcode) {
    using U = std::make_unsigned_t<T>;
    const std::string_view name = opcode.base;
    if (name == "add") return lanewise([](uint64_t a, uint64_t b) { return a + b; });
    if (name == "sub") return lanewise([](uint64_t a, uint64_t b) { return a - b; });
    if (name == "neg") return lanewise([](uint64_t a) { return -a; });
    if (name == "mul" && opcode.has("hi")) return lanewise([](T a, T b) { return highProduct(a, b); });
    if (name == "mad" && opcode.has("hi"))
        return lanewise([](T a, T b, uint64_t c) { return highProduct(a, b) + c; });
    if (name == "mul") return lanewise([](T a, T b) { return static_cast<uint64_t>(a) * b; });
    if (name == "mad") return lanewise([](T a, T b, uint64_t c) { return static_cast<uint64_t>(a) * b + c; });
    if (name == "div") return lanewise([](T a, T b) { return static_cast<T>(b == 0 ? -1 : Wide<T>{a} / b); });
    if (name == "rem") return lanewise([](T a, T b) { return static_cast<T>(b == 0 ? -1 : Wide<T>{a} % b); });
    if (name == "abs")
        return lanewise([](T a) { return std::cmp_less(a, 0) ? -static_cast<uint64_t>(a) : a; });
    if (name == "min") return lanewise([](T a, T b) { return std::min(a, b); });
    if (name == "max") return lanewise([](T a, T b) { return std::max(a, b); });
    if (name == "not") return lanewise([](uint64_t a) { return ~a; });
    if (name == "shl") return lanewise([](uint64_t a, uint32_t n) { return n >= 64 ? 0 : a << n; });
    if (name == "shr")
        return lanewise([](T a, uint32_t n) { return static_cast<T>(Wide<T>{a} >> std::min(n, bitsOf<T>)); });
    if (name == "popc") return lanewise([](U a) { return std::popcount(a); });
    if (name == "clz") return lanewise([](U a) { return std::countl_zero(a); });
    if (name == "brev") return lanewise([](U a) { return reverseBits(a); });
    if (name == "bfe") return lanewise([](T a, uint32_t at, uint32_t n) { return extractField(a, at, n); });
    if (name == "bfi")
        return lanewise([](U a, U b, uint32_t at, uint32_t n) { return insertField(a, b, at, n); });
    if (name == "bmsk" && opcode.has("clamp"))
        return lanewise([](uint32_t at, uint32_t n) { return at >= 32 ? 0 : lowBits(n) << at; });
    if (name == "prmt" && opcode.modifiers.size() == 1)
        return lanewise([](uint32_t a, uint32_t b, uint32_t c) { return permuteBytes(a, b, c); });
    if (name == "bfind" && std::is_unsigned_v<T>) {
        if (opcode.has("shiftamt")) return lanewise([](U a) { return a == 0 ? -1 : std::countl_zero(a); });
        return lanewise([](U a) { return static_cast<int>(std::bit_width(a)) - 1; });
    }
    return nullptr;
}

Handler funnelShift(const Opcode& opcode, Instruction& instruction) {
    enum : uint32_t { left = 1, clamped = 2 };
    instruction.mode = (opcode.has("l") ? left : 0U) | (opcode.has("clamp") ? clamped : 0U);
    return [](Warp& warp, const Instruction& in, LaneMask mask) {
        forLanes(mask, [&](unsigned lane) {
            const uint64_t pair =
                warp.get<uint64_t>(in.operands[2], lane) << 32 | warp.get<uint32_t>(in.operands[1], lane);
            const auto asked = warp.get<uint32_t>(in.operands[3], lane);
            const uint32_t count = (in.mode & clamped) != 0 ? std::min(asked, 32U) : asked % 32;
            warp.set(in.operands[0], lane, (in.mode & left) != 0 ? pair << count >> 32 : pair >> count);
        });
    };
}

// add.cc, addc, sub.cc, subc, mad.cc and madc.
template <class T>
Handler carryChain(const Opcode& opcode, Instruction& instruction) {
    enum : uint32_t { carriesIn = 1, carriesOut = 2, subtracts = 4, multiplies = 8, high = 16 };
    instruction.mode = (opcode.base.ends_with('c') ? carriesIn : 0U) | (opcode.has("cc") ? carriesOut : 0U) |
                       (opcode.base.starts_with("sub") ? subtracts : 0U) |
                       (opcode.base.starts_with("mad") ? multiplies : 0U) | (opcode.has("hi") ? high : 0U);
    return [](Warp& warp, const Instruction& in, LaneMask mask) {
        using U = std::make_unsigned_t<T>;
        forLanes(mask, [&](unsigned lane) {
            U a = warp.get<U>(in.operands[1], lane);
            const U factor = warp.get<U>(in.operands[2], lane);
            if ((in.mode & multiplies) != 0)
                a = (in.mode & high) != 0 ? highProduct<T>(a, factor) : static_cast<U>(uint64_t{a} * factor);
            const Wide<U> b = Wide<U>{warp.get<U>(in.operands.back(), lane)} +
                              ((in.mode & carriesIn) != 0 && warp.get<bool>(carryRegister, lane));
            const Wide<U> result = (in.mode & subtracts) != 0 ? a - b : a + b;
            warp.set(in.operands[0], lane, static_cast<U>(result));
            if ((in.mode & carriesOut) != 0) warp.set(carryRegister, lane, result >> bitsOf<U> != 0);
        });
    };
}

template <class T>
Handler comparison(const Opcode& opcode, Instruction& instruction) {
    enum : uint32_t { less = 1, equal = 2, greater = 4, unordered = 8, withAnd = 16, withOr = 32 };
    static const std::map<std::string_view, uint32_t> accepted = {
        {"eq", equal},   {"ne", less | greater},  {"lt", less},       {"le", less | equal},
        {"gt", greater}, {"ge", greater | equal}, {"lo", less},       {"ls", less | equal},
        {"hi", greater}, {"hs", greater | equal}, {"nan", unordered}, {"num", less | equal | greater}};
    const std::string_view relation = opcode.modifiers[0];
    if (opcode.has("xor")) return nullptr;
    instruction.mode =
        relation.ends_with('u') ? accepted.at(relation.substr(0, 2)) | unordered : accepted.at(relation);
    instruction.mode |= (opcode.has("and") ? withAnd : 0U) | (opcode.has("or") ? withOr : 0U);
    return [](Warp& warp, const Instruction& in, LaneMask mask) {
        forLanes(mask, [&](unsigned lane) {
            const T a = warp.get<T>(in.operands[1], lane);
            const T b = warp.get<T>(in.operands[2], lane);
            const bool holds = (in.mode & (a < b ? less : a > b ? greater : a == b ? equal : unordered)) != 0;
            const bool extra = warp.get<bool>(in.operands.back(), lane);
            const auto combine = [&](bool v) {
                return (in.mode & withAnd) != 0 ? v && extra : (in.mode & withOr) != 0 ? v || extra : v;
            };
            warp.set(in.operands[0], lane, combine(holds));
            warp.set(in.secondResult, lane, combine(!holds));
        });
    };
}

template <class To, class From>
To toInteger(From value) {
    using Limits = std::numeric_limits<To>;
    const From rounded = std::nearbyint(value);
    if (std::isnan(rounded)) return 0;
    if (rounded >= static_cast<From>(Limits::max())) return Limits::max();
    return rounded <= static_cast<From>(Limits::min()) ? Limits::min() : static_cast<To>(rounded);
}

Handler conversion(const Opcode& opcode) {
    if (opcode.resultType == "f32" && opcode.type == "f16")
        return lanewise([](uint16_t a) { return __half2float(__half_raw{a}); });
    if (opcode.resultType == "f16" && opcode.type == "f32" && opcode.has("rn"))
        return lanewise([](float a) { return __half_raw(__float2half_rn(a)).x; });
    if (std::ranges::count_if(opcode.modifiers, [](std::string_view m) {
            return m.size() <= 3 && m.find_first_of("8624") != m.npos;
        }) != 2)
        return nullptr;
    const bool toWhole = opcode.has("rni") || opcode.has("rzi") || opcode.has("rmi") || opcode.has("rpi");
    return withNumber(opcode.resultType, [&]<class To>(To) {
        return withNumber(opcode.type, [&]<class From>(From) -> Handler {
            if constexpr (std::is_floating_point_v<From> && std::is_integral_v<To>) {
                return lanewise([](From a) { return toInteger<To>(a); });
            } else {
                if (toWhole) return lanewise([](From a) { return static_cast<To>(std::nearbyint(a)); });
                return lanewise([](From a) { return static_cast<To>(a); });
            }
        });
    });
}

// A move that packs a { } list into one register, or unpacks one.
Handler vectorMove(const Opcode& opcode, Instruction& instruction) {
    const size_t parts = instruction.operands.size() - 1;
    const bool wide = opcode.type == "b64";
    if (opcode.modifiers.size() != 1 || (!wide && opcode.type != "b32" && opcode.type != "b16"))
        return nullptr;
    instruction.mode = static_cast<uint32_t>((wide ? 64 : opcode.type == "b32" ? 32 : 16) / parts);
    if (opcode.vectorResult) {
        return [](Warp& warp, const Instruction& in, LaneMask mask) {
            forLanes(mask, [&](unsigned lane) {
                const auto whole = warp.get<uint64_t>(in.operands.back(), lane);
                for (size_t i = 0; i + 1 < in.operands.size(); ++i)
                    warp.set(in.operands[i], lane, whole >> (i * in.mode));
            });
        };
    }
    return [](Warp& warp, const Instruction& in, LaneMask mask) {
        forLanes(mask, [&](unsigned lane) {
            uint64_t whole = 0;
            for (size_t i = 1; i < in.operands.size(); ++i)
                whole |= (warp.get<uint64_t>(in.operands[i], lane) & lowBits(in.mode)) << ((i - 1) * in.mode);
            warp.set(in.operands[0], lane, whole);
        });
    };
}

Handler untypedOperation(const Opcode& opcode) {
    const std::string_view name = opcode.base;
    if (name == "mov" && opcode.type == "pred") return lanewise([](bool a) { return a; });
    if (name == "not" && opcode.type == "pred") return lanewise([](bool a) { return !a; });
    if (name == "xor" && opcode.type == "pred") return lanewise([](bool a, bool b) { return a != b; });
    if (name == "mov" || name == "cvta") return lanewise([](uint64_t a) { return a; });
    if (name == "selp") return lanewise([](uint64_t a, uint64_t b, bool first) { return first ? a : b; });
    if (name == "and") return lanewise([](uint64_t a, uint64_t b) { return a & b; });
    if (name == "or") return lanewise([](uint64_t a, uint64_t b) { return a | b; });
    if (name == "xor") return lanewise([](uint64_t a, uint64_t b) { return a ^ b; });
    if (name == "nanosleep" || name == "griddepcontrol") return [](Warp&, const Instruction&, LaneMask) {};
    if (name == "trap")
        return [](Warp&, const Instruction&, LaneMask) { throw Fault(cudaErrorLaunchFailure, "trap"); };
    return nullptr;
}

} // namespace

Handler decodeArithmetic(const Opcode& opcode, Instruction& instruction) {
    const std::string_view name = opcode.base;
    if (name == "mov" && instruction.operands.size() > 2) return vectorMove(opcode, instruction);
    if (const Handler handler = untypedOperation(opcode)) return handler;
    instruction.isDouble = opcode.has("f64");
    if (name == "cvt") return conversion(opcode);
    if (name == "shf") return funnelShift(opcode, instruction);
    if (name == "setp")
        return withNumber(opcode.type, [&]<class T>(T) { return comparison<T>(opcode, instruction); });
    if (opcode.has("cc") || name == "addc" || name == "subc" || name == "madc") {
        return withInteger(opcode.type, [&]<class T>(T) { return carryChain<T>(opcode, instruction); });
    }
    if (opcode.type.starts_with('f'))
        return withFloat(opcode.type, [&]<class T>(T) { return floatOperation<T>(name); });
    return withInteger(opcode.type, [&]<class T>(T) { return integerOperation<T>(opcode); });
}

} // namespace ptxsim
