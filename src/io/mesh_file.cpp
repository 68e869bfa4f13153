#include "io/mesh_file.hpp"

#include "io/files.hpp"
#include "io/stl.hpp"
#include "io/text.hpp"

#include <assimp/Importer.hpp>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>

namespace gpufluid::io {
namespace {

/// Points and lines are left out, and so are the vertices that only they use.
void addInstance(TriangleMesh& result, const aiMesh& part, const aiMatrix4x4& transform) {
    const bool mirrored = transform.Determinant() < 0;
    for (const aiFace& face : std::span(part.mFaces, part.mNumFaces)) {
        if (face.mNumIndices != 3) continue;
        for (unsigned corner = 0; corner < 3; ++corner) {
            const aiVector3D point =
                transform * part.mVertices[face.mIndices[mirrored ? 2 - corner : corner]];
            result.indices.push_back(static_cast<uint32_t>(result.vertexCount()));
            result.addVertex({point.x, point.y, point.z});
        }
    }
}

TriangleMesh flatten(const aiScene& scene) {
    TriangleMesh result;
    std::vector<std::pair<const aiNode*, aiMatrix4x4>> pending{{scene.mRootNode, {}}};
    while (!pending.empty()) {
        const auto [node, parentTransform] = pending.back();
        pending.pop_back();
        const aiMatrix4x4 transform = parentTransform * node->mTransformation;
        for (const unsigned part : std::span(node->mMeshes, node->mNumMeshes))
            addInstance(result, *scene.mMeshes[part], transform);
        for (const aiNode* child : std::span(node->mChildren, node->mNumChildren))
            pending.emplace_back(child, transform);
    }
    return result;
}

InputError cutShort(const std::filesystem::path& path) {
    return {utf8(path), "it holds less than it declares; it is cut short or damaged, so export it again"};
}

/// Assimp makes such faces of what a binary file lacks, and its triangulation then aborts on them.
bool hasEmptyFace(const aiScene& scene) {
    for (const aiMesh* part : std::span(scene.mMeshes, scene.mNumMeshes))
        for (const aiFace& face : std::span(part->mFaces, part->mNumFaces))
            if (face.mNumIndices == 0) return true;
    return false;
}

/// Whether a PLY file is text. Assimp does not notice that one is cut short, so that is refused here.
bool checkPly(std::string_view text, const std::filesystem::path& path) {
    bool inHeader = true;
    bool binary = false;
    double linesDue = 0;
    while (!text.empty() && (inHeader || !binary)) {
        const std::string_view line = trim(takeUntil(text, "\n"));
        if (!inHeader) {
            linesDue -= line.empty() ? 0 : 1;
            continue;
        }
        const std::string words = lowerCase(line);
        if (words.starts_with("format")) binary = words.find("binary") != std::string::npos;
        if (words.starts_with("element"))
            linesDue += parseNumber(line.substr(line.find_last_of(" \t") + 1)).value_or(0);
        inHeader = !words.starts_with("end_header");
    }
    if (inHeader || (!binary && linesDue > 0)) throw cutShort(path);
    return !binary;
}

/// The decoded text of a format that is plain text and needs no file beside it.
std::optional<std::string> plainText(const std::filesystem::path& path, const std::string& extension) {
    if (extension != ".obj" && extension != ".off" && extension != ".ply") return std::nullopt;
    const std::string text = decodeText(readBytes(path));
    if (extension == ".ply" && !checkPly(text, path)) return std::nullopt;
    return text + '\n';
}

TriangleMesh readWithAssimp(const std::filesystem::path& path, const std::string& extension) {
    Assimp::Importer importer;
    if (!importer.IsExtensionSupported(extension))
        throw InputError(utf8(path),
                         "'" + extension +
                             "' is not a known kind of mesh file; export it as STL, OBJ, PLY or glTF");
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    constexpr unsigned steps = aiProcess_ValidateDataStructure;
    const auto text = plainText(path, extension);
    const aiScene* scene = text
                               ? importer.ReadFileFromMemory(text->data(), text->size(), steps, &extension[1])
                               : importer.ReadFile(utf8(path), steps);
    if (scene != nullptr) {
        if (hasEmptyFace(*scene)) throw cutShort(path);
        scene = importer.ApplyPostProcessing(aiProcess_Triangulate);
    }
    if (scene == nullptr || scene->mRootNode == nullptr)
        throw InputError(utf8(path), std::string("cannot be read as a mesh: ") + importer.GetErrorString());
    return flatten(*scene);
}

} // namespace

TriangleMesh readMesh(const std::filesystem::path& path) {
    requireFile(path);
    const std::string extension = lowerCase(utf8(path.extension()));
    TriangleMesh mesh =
        extension == ".stl" ? parseStl(readBytes(path), utf8(path)) : readWithAssimp(path, extension);
    if (mesh.indices.empty())
        throw InputError(utf8(path), "holds no triangles; export the surface as a mesh");
    if (!std::all_of(mesh.vertices.begin(), mesh.vertices.end(),
                     [](float value) { return std::isfinite(value); }))
        throw InputError(utf8(path), "a vertex is NaN or infinite; export the mesh again");
    return mesh;
}

} // namespace gpufluid::io
