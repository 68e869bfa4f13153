#include "module.h"

#include "fault.h"

#include <zstd.h>

#include <cstring>

namespace ptxsim {
namespace {

template <class T>
T fieldAt(const char* bytes, size_t offset) {
    T value;
    std::memcpy(&value, bytes + offset, sizeof value);
    return value;
}

// The fat binary's layout is undocumented; these offsets are those that CUDA 13.0 writes.
struct FatEntry {
    const char* start;
    [[nodiscard]] bool isPtx() const { return fieldAt<uint16_t>(start, 0) == 1; }
    [[nodiscard]] const char* payload() const { return start + fieldAt<uint32_t>(start, 4); }
    [[nodiscard]] size_t payloadBytes() const { return fieldAt<uint64_t>(start, 8); }
    [[nodiscard]] size_t packedBytes() const { return fieldAt<uint32_t>(start, 16); }
    [[nodiscard]] int architecture() const { return fieldAt<int32_t>(start, 28); }
    [[nodiscard]] size_t unpackedBytes() const { return fieldAt<uint64_t>(start, 56); }
};

FatEntry oldestPtx(const void* wrapper) {
    const char* header = fieldAt<const char*>(static_cast<const char*>(wrapper), 8);
    const char* first = header + fieldAt<uint16_t>(header, 6);
    const char* end = first + fieldAt<uint64_t>(header, 8);
    FatEntry oldest{nullptr};
    for (FatEntry entry{first}; entry.start < end; entry.start = entry.payload() + entry.payloadBytes()) {
        if (entry.isPtx() && (oldest.start == nullptr || entry.architecture() < oldest.architecture()))
            oldest = entry;
    }
    if (oldest.start == nullptr)
        throw Fault(cudaErrorNoKernelImageForDevice, "no PTX: build a virtual architecture");
    return oldest;
}

std::string unpack(const FatEntry& entry) {
    if (entry.packedBytes() == 0) return {entry.payload(), entry.payloadBytes()};
    std::string text(entry.unpackedBytes(), '\0');
    if (ZSTD_isError(ZSTD_decompress(text.data(), text.size(), entry.payload(), entry.packedBytes())) != 0) {
        throw Fault(cudaErrorInvalidKernelImage,
                    "PTX is packed, but not with zstd: pass --no-compress to nvcc");
    }
    return text;
}

} // namespace

Module::Module(const void* fatBinary, Memory& memory) {
    const FatEntry entry = oldestPtx(fatBinary);
    architecture = entry.architecture();
    ptx_ = unpack(entry);
    tokens_ = tokenize(ptx_);
    for (Cursor cursor(tokens_); !cursor.done();) {
        const std::string_view token = cursor.next();
        if (token == ".entry" || token == ".func") {
            readFunction(cursor);
        } else if (token == ".global" || token == ".const") {
            readVariable(cursor, memory);
        } else if (token == ".shared") {
            const Declaration variable = cursor.declaration();
            sharedVariables[variable.name] = variable;
        }
    }
}

void Module::readFunction(Cursor& cursor) {
    Function function;
    function.results = cursor.declarationList();
    const std::string_view name = cursor.next();
    function.parameters = cursor.declarationList();
    while (cursor.peek() != "{") {
        const std::string_view token = cursor.next();
        if (token == ";") return; // a prototype
        if (token != ".maxntid") continue;
        function.maxThreads = cursor.number();
        while (cursor.accept(",")) function.maxThreads *= cursor.number();
    }
    function.body = cursor;
    cursor.skipBlock();
    functions[name] = function;
}

void Module::readVariable(Cursor& cursor, Memory& memory) {
    const Declaration variable = cursor.declaration();
    const Allocation& allocation = memory.allocate(variable.size, Allocation::Kind::variable);
    variables[variable.name] = allocation.address;
    const size_t stride = typeBytes(variable.type);
    for (size_t offset = 0; !cursor.accept(";");) {
        uint64_t bits = 0;
        if (cursor.atNumber()) {
            bits = cursor.number(variable.type);
        } else if (const auto target = variables.find(cursor.next()); target != variables.end()) {
            cursor.accept(")");
            bits = target->second + (cursor.accept("+") ? cursor.number() : 0);
        } else {
            continue;
        }
        if (offset + stride > variable.size) throw Fault(cudaErrorInvalidPtx, "an initialiser is too long");
        std::memcpy(allocation.data + offset, &bits, stride);
        offset += stride;
    }
}

const Kernel& Module::kernel(const std::string& name) {
    const auto found = kernels_.find(name);
    return found != kernels_.end() ? found->second : kernels_[name] = assemble(*this, name);
}

} // namespace ptxsim
