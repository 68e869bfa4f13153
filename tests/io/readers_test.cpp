// Text and mesh files, in the forms that users have them.
#include "io/mesh_file.hpp"
#include "io/stl.hpp"
#include "io/text.hpp"
#include "scratch.hpp"

#include <gpufluid/gpufluid.hpp>

#include <numbers>

namespace gpufluid::io {
namespace {

using namespace std::string_literals;
using MeshFile = ScratchTest;

const std::string facet = "solid one\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\n"
                          "vertex 0 +2e0 0\nendloop\nendfacet\nendsolid one\n";
const std::vector<float> facetVertices{0, 0, 0, 1.5, 0, 0, 0, 2, 0};

double signedVolume(const TriangleMesh& mesh) {
    double volume = 0;
    for (size_t index = 0; index < mesh.triangleCount(); ++index) {
        const auto [a, b, c] = mesh.triangle(index);
        volume += dot(a, cross(b, c)) / 6;
    }
    return volume;
}

TEST(Text, EveryEncodingGivesUtf8) {
    const std::string expected = "a\xC3\xA9\xF0\x9F\x8C\x8A\n";
    EXPECT_EQ(decodeText("\xEF\xBB\xBF" + expected), expected);
    EXPECT_EQ(decodeText("\xFF\xFE\x61\0\xE9\0\x3C\xD8\x0A\xDF\r\0\n\0"s), expected);
    EXPECT_EQ(decodeText("\0\x61\0\xE9\xD8\x3C\xDF\x0A\0\r"s), expected);
    EXPECT_EQ(decodeText("\xFF\xFE\0\0\x61\0\0\0\xE9\0\0\0\x0A\xF3\x01\0\n\0\0\0"s), expected);
    EXPECT_EQ(codePoints(expected), U"a\u00E9\U0001F30A\n");
}

TEST(Text, NumbersAreWholeWords) {
    EXPECT_EQ(parseNumber("-1,5E2"), -150);
    for (const char* word : {"", "1.5m", "1,000.5", "x"}) EXPECT_FALSE(parseNumber(word)) << word;
}

TEST_F(MeshFile, TextStlReadsAlikeInEveryForm) {
    for (const std::string& bytes :
         {facet, "\xEF\xBB\xBF " + facet, utf16(facet), replaced(facet, "\n", "\r\n"),
          replaced(facet, "vertex ", "VERTEX\t"), replaced(facet, ".", ",")})
        EXPECT_EQ(readMesh(write("pi\xC3\xA8"
                                 "ce 1.STL",
                                 bytes))
                      .vertices,
                  facetVertices)
            << bytes;
}

TEST_F(MeshFile, BinaryStlMayStartWithSolidHaveASpareByteOrLackItsCount) {
    std::string bytes = formatStl({facetVertices, {0, 1, 2}});
    EXPECT_EQ(readMesh(write("a.stl", bytes)).vertices, facetVertices);
    EXPECT_EQ(readMesh(write("a.stl", bytes.replace(0, 6, "solid ") + '\n')).vertices, facetVertices);
    EXPECT_EQ(readMesh(write("a.stl", bytes.replace(80, 1, 1, '\0'))).vertices, facetVertices);
}

TEST_F(MeshFile, DamageIsNamed) {
    const auto refused = [&](const std::string& name, const std::string& bytes, const std::string& cause) {
        return refuses([&] { readMesh(write(name, bytes)); }, {name, cause});
    };
    EXPECT_TRUE(refused("a.stl", formatStl({facetVertices, {0, 1, 2}}).replace(80, 4, 4, '\xFF'),
                        "claims 4294967295"));
    EXPECT_TRUE(refused("a.stl", facet.substr(0, facet.find("vertex 0 +2")), "cut short"));
    EXPECT_TRUE(refused("a.stl", replaced(facet, "1.5", "1.5mm"), ":5: "));
    EXPECT_TRUE(refused("a.stl", replaced(facet, "1.5", "nan"), "NaN"));
    EXPECT_TRUE(refused("a.stl", "", "no triangles"));
    EXPECT_TRUE(refused("a.docx", "text", "not a known kind"));
    EXPECT_TRUE(refuses([&] { readMesh(folder / "absent.obj"); }, {"absent.obj", "no such file"}));
}

TEST_F(MeshFile, APlyFileThatLacksFacesIsRefused) {
    const std::string ply = "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
                            "property float z\nelement face 3\nproperty list uchar int vertex_indices\n"
                            "end_header\n0 0 0\n1 0 0\n1 1 0\n0 1 1\n4 0 1 2 3\n";
    EXPECT_EQ(readMesh(write("a.ply", ply + "3 0 2 1\n3 0 3 2\n")).triangleCount(), 4U);
    EXPECT_TRUE(refuses([&] { readMesh(write("a.ply", ply)); }, {"a.ply", "cut short"}));
}

TEST_F(MeshFile, ObjPolygonsBecomeTrianglesAndLinesAreLeftOut) {
    const TriangleMesh mesh = readMesh(
        write("a.obj", utf16("v 0 0 0\r\nv 2 0 0\r\nv 2 3 0\r\nv 0 3 0\r\nv 9 9 9\r\nf 1 2 3 4\r\nl 1 5")));
    EXPECT_EQ(mesh.triangleCount(), 2U);
    EXPECT_EQ(mesh.bounds().max, (Vec3{2, 3, 0}));
}

TEST_F(MeshFile, GltfInstancesAreEachPlacedByTheirNodes) {
    write("a.bin", {reinterpret_cast<const char*>(facetVertices.data()), 36});
    const TriangleMesh mesh =
        readMesh(write("a.gltf", R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
        "nodes": [{"scale": [2, 2, 2], "children": [1, 2]}, {"mesh": 0}, {"mesh": 0, "translation": [0, 0, 5]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "a.bin", "byteLength": 36}]})"));
    EXPECT_EQ(mesh.triangleCount(), 2U);
    EXPECT_EQ(mesh.bounds().max, (Vec3{3, 4, 10}));
}

TEST(Tessellation, FacesOutwardsAndEnclosesTheShape) {
    using std::numbers::pi;
    const std::pair<Shape, double> shapes[] = {{Shape::box({1, 2, 3}), 6},
                                               {Shape::sphere(1), 4 * pi / 3},
                                               {Shape::cylinder(1, 2), 2 * pi},
                                               {Shape::capsule(1, 2), 10 * pi / 3}};
    for (const auto& [shape, volume] : shapes)
        EXPECT_NEAR(signedVolume(tessellate(shape.def())), volume, 0.01 * volume);
}

} // namespace
} // namespace gpufluid::io
