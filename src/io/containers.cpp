// What glTF files and archives claim to hold. Assimp believes them, and follows their nesting by recursion.
#include "io/files.hpp"
#include "io/limits.hpp"
#include "io/mesh_formats.hpp"
#include "io/text.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <set>

namespace gpufluid::io {
namespace {

using Json = nlohmann::json;

/// The little-endian number at an offset, or what there is of it.
uint64_t numberAt(std::string_view bytes, uint64_t offset, size_t size) {
    return unsignedFrom(bytes.substr(std::min<uint64_t>(offset, bytes.size()), size), false);
}

/// Counts before anything is built, as a tree of a million open brackets is large.
void checkJsonNesting(std::string_view text, const std::string& name) {
    int64_t depth = 0;
    bool isInText = false;
    for (size_t at = 0; at < text.size(); ++at) {
        const char letter = text[at];
        if (letter == '"') isInText = !isInText;
        if (letter == '\\') ++at;
        if (isInText) continue;
        if (letter == '[' || letter == '{') limits::nesting.check(++depth, name);
        if (letter == ']' || letter == '}') --depth;
    }
}

class GltfCheck {
public:
    GltfCheck(const Json& root, const std::string& name) : root_(root), name_(name) {}

    void run() {
        for (const Json& buffer : listIn(root_, "buffers"))
            limits::fileBytes.check(amount(buffer, "byteLength"), name_);
        for (const Json& accessor : listIn(root_, "accessors"))
            limits::vertices.check(amount(accessor, "count"), name_);
        checkMeshes();
        checkNodes();
    }

private:
    static const Json& listIn(const Json& object, const char* key) {
        static const Json none = Json::array();
        return object.contains(key) ? object[key] : none;
    }

    static double amount(const Json& object, const char* key) { return std::abs(object.value(key, 0.0)); }

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError(name_, cause + "; it is damaged, so export it again");
    }

    size_t indexInto(const char* list, const Json& index) const {
        if (!index.is_number_unsigned() || index.get<uint64_t>() >= listIn(root_, list).size())
            fail(fmt::format("its {} have no entry {}", list, excerpt(index.dump())));
        return index.get<size_t>();
    }

    [[nodiscard]] double countOf(const Json& accessor) const {
        return amount(root_.at("accessors").at(indexInto("accessors", accessor)), "count");
    }

    /// Assimp copies the vertices for each primitive, however many share them.
    void checkMeshes() {
        constexpr double list = 4, strip = 5, fan = 6;
        double vertices = 0, corners = 0;
        for (const Json& mesh : listIn(root_, "meshes")) {
            double& triangles = meshTriangles_.emplace_back();
            for (const Json& primitive : listIn(mesh, "primitives")) {
                const Json& attributes = listIn(primitive, "attributes");
                const double points = attributes.contains("POSITION") ? countOf(attributes["POSITION"]) : 0;
                const double used = primitive.contains("indices") ? countOf(primitive["indices"]) : points;
                const double mode = primitive.value("mode", list);
                if (mode == list) triangles += std::floor(used / 3);
                if (mode == strip || mode == fan) triangles += std::max(used - 2, 0.0);
                limits::vertices.check(vertices += points, name_);
                limits::vertices.check(corners += used, name_);
            }
        }
    }

    /// Nodes must form trees: those that shared their children would double in number with each level.
    void checkNodes() const {
        const Json& nodes = listIn(root_, "nodes");
        std::vector<std::optional<size_t>> parents(nodes.size());
        double triangles = 0;
        for (size_t index = 0; index < nodes.size(); ++index) {
            const Json& node = nodes.at(index);
            if (node.contains("mesh")) triangles += meshTriangles_[indexInto("meshes", node["mesh"])];
            for (const Json& child : listIn(node, "children"))
                if (std::exchange(parents[indexInto("nodes", child)], index))
                    fail(fmt::format("node {} is a child twice", child.dump()));
        }
        limits::triangles.check(triangles, name_);
        for (size_t index = 0; index < nodes.size(); ++index) {
            int depth = 1;
            for (auto above = parents[index]; above; above = parents[*above]) {
                if (above == index) fail(fmt::format("node {} is below itself", index));
                limits::nodeDepth.check(++depth, name_);
            }
        }
        for (const Json& scene : listIn(root_, "scenes")) {
            std::set<size_t> roots;
            for (const Json& node : listIn(scene, "nodes"))
                if (!roots.insert(indexInto("nodes", node)).second)
                    fail(fmt::format("node {} is a root twice", node.dump()));
        }
    }

    const Json& root_;
    const std::string& name_;
    std::vector<double> meshTriangles_;
};

// Where an entry of a ZIP file's directory has its fields.
constexpr size_t sizeAt = 24, nameLengthAt = 28, extraLengthAt = 30, commentLengthAt = 32, nameAt = 46;

/// An entry's size is in its ZIP64 field if 32 bits do not hold it.
uint64_t unpackedSize(std::string_view entry) {
    const uint64_t size = numberAt(entry, sizeAt, 4), extra = nameAt + numberAt(entry, nameLengthAt, 2);
    if (size != UINT32_MAX) return size;
    const uint64_t end = std::min<uint64_t>(extra + numberAt(entry, extraLengthAt, 2), entry.size());
    for (uint64_t field = extra; field < end; field += 4 + numberAt(entry, field + 2, 2))
        if (numberAt(entry, field, 2) == 1) return numberAt(entry, field + 4, 8);
    return size;
}

} // namespace

std::string checkedGltf(std::string bytes, const std::string& name) {
    const bool isBinary = bytes.starts_with("glTF");
    if (!isBinary) bytes = decodeText(bytes);
    std::string_view text = bytes;
    if (isBinary) {
        constexpr size_t lengthAt = 8, firstChunk = 12, chunkHeader = 8;
        const uint64_t textLength = numberAt(bytes, firstChunk, 4);
        const uint64_t secondChunk = firstChunk + chunkHeader + textLength;
        if (std::max(numberAt(bytes, lengthAt, 4), secondChunk + numberAt(bytes, secondChunk, 4)) >
            bytes.size())
            throw cutShort(name);
        text = text.substr(firstChunk + chunkHeader, textLength);
    }
    checkJsonNesting(text, name);
    try {
        const Json root = Json::parse(text);
        if (!root.at("asset").at("version").get<std::string>().starts_with('2'))
            throw InputError(name, "only version 2 of glTF is read; export it as that");
        GltfCheck(root, name).run();
    } catch (const Json::exception& error) {
        std::string_view cause = error.what();
        takeUntil(cause, " "); // the exception's number
        throw InputError(name, "it is cut short, damaged or no glTF file: " + excerpt(cause, 200));
    }
    return bytes;
}

void checkArchive(std::string_view bytes, const std::string& name) {
    if (!bytes.starts_with("PK\3\4")) return;
    // The directory's entries follow each other, which tells them from packed bytes that look like one.
    constexpr std::string_view mark = "PK\1\2";
    double unpacked = 0;
    for (size_t at = bytes.find(mark); at != std::string_view::npos; at = bytes.find(mark, at + 1)) {
        const std::string_view entry = bytes.substr(at);
        const uint64_t length = nameAt + numberAt(entry, nameLengthAt, 2) +
                                numberAt(entry, extraLengthAt, 2) + numberAt(entry, commentLengthAt, 2);
        if (length > entry.size() || !entry.substr(length).starts_with("PK")) continue;
        unpacked += static_cast<double>(unpackedSize(entry));
        at += length - 1;
    }
    limits::fileBytes.check(unpacked, name + ", unpacked");
}

} // namespace gpufluid::io
