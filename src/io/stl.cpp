#include "io/stl.hpp"

#include "io/files.hpp"
#include "io/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>

namespace gpufluid::io {
namespace {

static_assert(std::endian::native == std::endian::little, "binary STL is copied as it lies");

constexpr size_t titleBytes = 80;
constexpr size_t headerBytes = titleBytes + sizeof(uint32_t);
constexpr size_t normalBytes = 3 * sizeof(float);
constexpr size_t cornersBytes = 9 * sizeof(float);
constexpr size_t triangleBytes = normalBytes + cornersBytes + sizeof(uint16_t);

uint64_t claimedTriangles(std::string_view bytes) {
    uint32_t count = 0;
    std::memcpy(&count, bytes.data() + titleBytes, sizeof count);
    return count;
}

/// Many binary files start with "solid" too, so the size and the control characters decide.
bool isBinary(std::string_view bytes) {
    if (bytes.size() < headerBytes) return false;
    if (bytes.size() == headerBytes + triangleBytes * claimedTriangles(bytes)) return true;
    const std::string start = decodeText(bytes.substr(0, 1024));
    return std::any_of(start.begin(), start.end(), [](unsigned char byte) { return byte < '\t'; });
}

std::vector<float> parseBinary(std::string_view bytes, const std::string& name) {
    const size_t held = (bytes.size() - headerBytes) / triangleBytes;
    const uint64_t claimed = claimedTriangles(bytes);
    // Exporters that write as they go leave the count at zero.
    if (claimed != held && claimed != 0)
        throw InputError(name, fmt::format("the header claims {} triangles, but the file holds {}; it is cut "
                                           "short or damaged, so export it again",
                                           claimed, held));
    std::vector<float> vertices(9 * held);
    for (size_t triangle = 0; triangle < held; ++triangle)
        std::memcpy(&vertices[9 * triangle], &bytes[headerBytes + triangle * triangleBytes + normalBytes],
                    cornersBytes);
    return vertices;
}

std::string_view takeWord(std::string_view& line) {
    line = trim(line);
    return takeUntil(line, " \t");
}

std::vector<float> parseText(std::string_view text, const std::string& name) {
    std::vector<float> vertices;
    size_t lineNumber = 0;
    size_t corners = 0; // of the facet being read
    const auto fault = [&](const std::string& message) {
        return InputError(fmt::format("{}:{}", name, lineNumber), message);
    };
    while (!text.empty()) {
        std::string_view line = takeUntil(text, "\n");
        ++lineNumber;
        const std::string keyword = lowerCase(takeWord(line));
        if (keyword == "vertex") {
            for (int axis = 0; axis < 3; ++axis) {
                const std::string_view word = takeWord(line);
                const auto number = parseNumber(word);
                if (!number) throw fault(fmt::format("a vertex needs three numbers, but has '{:.40}'", word));
                vertices.push_back(static_cast<float>(*number));
            }
            ++corners;
        } else if (keyword == "endloop" || (keyword == "endfacet" && corners != 0)) {
            if (corners != 3) throw fault(fmt::format("a facet needs 3 vertices, but this has {}", corners));
            corners = 0;
        }
    }
    if (corners != 0) throw fault("the file ends inside a facet; it is cut short, so export it again");
    return vertices;
}

} // namespace

TriangleMesh parseStl(std::string_view bytes, const std::string& name) {
    TriangleMesh mesh;
    mesh.vertices = isBinary(bytes) ? parseBinary(bytes, name) : parseText(decodeText(bytes), name);
    mesh.indices.resize(mesh.vertexCount());
    std::iota(mesh.indices.begin(), mesh.indices.end(), 0U);
    return mesh;
}

std::string formatStl(const TriangleMesh& mesh) {
    std::string bytes = "gpufluid";
    bytes.resize(titleBytes, ' ');
    const auto append = [&bytes](auto value) {
        bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    };
    append(static_cast<uint32_t>(mesh.triangleCount()));
    for (size_t triangle = 0; triangle < mesh.triangleCount(); ++triangle) {
        const auto [a, b, c] = mesh.triangle(triangle);
        const Vec3 area = cross(b - a, c - a);
        const Vec3 normal = area.length() > 0 ? (1 / area.length()) * area : area;
        for (const Vec3& vector : {normal, a, b, c})
            for (int axis = 0; axis < 3; ++axis) append(static_cast<float>(vector[axis]));
        append(uint16_t{0});
    }
    return bytes;
}

} // namespace gpufluid::io
