// Every plain format in every form: the clean file's result, or a refusal that names the cause.
#include "io/mesh_formats.hpp"
#include "io/raster_formats.hpp"
#include "io/scene/document.hpp"
#include "io/stl.hpp"
#include "io/tables.hpp"
#include "io/time_series.hpp"
#include "scratch.hpp"

#include <algorithm>
#include <clocale>

namespace gpufluid::io {
namespace {

using Refusals = std::vector<std::pair<std::string, std::string>>;

/// As Windows, old Macs, spreadsheets, word processors and people save a text whose numbers are parted by
/// blanks.
std::vector<std::string> formsOf(const std::string& text) {
    std::string upper = text;
    for (char& letter : upper) letter = std::toupper(letter, std::locale::classic());
    return {"\xEF\xBB\xBF" + text,
            utf16(replaced(text, "\n", "\r\n")),
            replaced(text, "\n", "\r"),
            upper,
            "Survey of 3 May\n\n" + replaced(text, "\n", "\n \n;;\n"),
            "  " + replaced(text, "\n", " \n\t"),
            replaced(text, " ", "\t"),
            replaced(text, " ", ", "),
            replaced(text, ".", ","),
            replaced(replaced(text, ".", ","), " ", ";"),
            replaced(replaced(text, "-", "\xE2\x88\x92"), " ", "\xC2\xA0"),
            text.substr(0, text.size() - 1)};
}

const std::string points = "0 0 0\n1.5 0 0\n0 -2.25 0\n0 0 1\n";
const std::string plyHeader =
    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
    "element face 2\nproperty list uchar int vertex_indices\nend_header\n";
const std::string plyText = plyHeader + points + "3 0 1 2\n3 0 2 3\n";
const std::string objText =
    "o a\nv 0 0 0\nv 1.5 0 0\nv 0 -2.25 0\nv 0 0 1\nvn 0 0 1\nf 1//1 2//1 3//1\nf -4 -2 -1\n";
const std::string offText = "off\n4 2 0\n" + points + "3 0 1 2\n3 0 2 3\n";
const std::string stlText =
    "solid a\nfacet\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\nvertex 0 -2.25 0\nendloop\nendfacet\n"
    "facet\nouter loop\nvertex 0 0 0\nvertex 0 -2.25 0\nvertex 0 0 1\nendloop\nendfacet\nendsolid\n";
const std::vector<Vec3> twoTriangles{{0, 0, 0}, {1.5, 0, 0},   {0, -2.25, 0},
                                     {0, 0, 0}, {0, -2.25, 0}, {0, 0, 1}};
const std::pair<decltype(&parseObj), std::string> meshTexts[] = {
    {parseStl, stlText}, {parseObj, objText}, {parseOff, offText}, {parsePly, plyText}};

std::vector<Vec3> cornersOf(const TriangleMesh& mesh) {
    std::vector<Vec3> corners;
    for (const uint32_t index : mesh.indices) corners.push_back(mesh.vertex(index));
    return corners;
}

TEST(MeshForms, AllGiveTheCleanFilesTriangles) {
    for (const auto& [parse, text] : meshTexts)
        for (const std::string& form : formsOf(text))
            EXPECT_EQ(cornersOf(parse(form, "a")), twoTriangles) << form;
    EXPECT_EQ(cornersOf(parseObj(replaced(replaced(objText, " -2 ", " \\\n-2\\\n"), "1\n", "1 # a\n"), "a")),
              twoTriangles);
    EXPECT_EQ(cornersOf(parseOff(replaced(offText, "off\n", "COFF"), "a")), twoTriangles);
}

TEST(MeshForms, AFileThatIsCutAnywhereIsRefused) {
    for (const auto& [format, text] : {meshTexts[0], meshTexts[2], meshTexts[3]}) {
        const auto parse = format;
        for (size_t length = text.find("1.5"); length + 1 < text.size(); ++length) {
            const std::string start = text.substr(0, length);
            EXPECT_TRUE(refuses([&] { parse(start, "a"); }, {"a:"})) << start;
        }
    }
}

TEST(MeshForms, AClosedStlMayLackItsLastLine) {
    const std::string back = "vertex 0 0 0\nvertex 0 -2.25 0\nvertex 1.5 0 0\nendloop\n";
    EXPECT_EQ(parseStl(stlText.substr(0, stlText.find("endfacet")) + back, "a").triangleCount(), 2U);
}

TEST(MeshForms, DamageIsNamed) {
    for (const auto& fault : Refusals{{replaced(objText, "1.5", "1.5mm"), "a:3: '1.5mm'"},
                                      {replaced(objText, "1.5", "1,001.5"), "a:3: '1,001.5'"},
                                      {objText + "f 1 2 5", "face 3 uses vertex 5, but there are only 4"},
                                      {objText + "f 0 1 2", "uses vertex 0"},
                                      {objText + "f 1 2", "needs 3 corners"}})
        EXPECT_TRUE(refuses([&] { parseObj(fault.first, "a"); }, {fault.second}));
    for (const auto& fault : Refusals{{replaced(plyText, "vertex 4", "vertex 5"), "more values"},
                                      {replaced(plyText, "face 2", "face 1"), "more rows"},
                                      {replaced(plyText, "float z", "float w"), "x, y and z"},
                                      {replaced(plyText, "float z", "real z"), "a:6: 'real'"},
                                      {"solid", "no PLY file"}})
        EXPECT_TRUE(refuses([&] { parsePly(fault.first, "a"); }, {fault.second}));
}

TEST(MeshForms, BinaryPlyTakesEitherByteOrderAndMayStartWithALineEnd) {
    for (const bool isBigEndian : {false, true}) {
        std::string bytes =
            replaced(plyHeader, "ascii", isBigEndian ? "binary_big_endian" : "binary_little_endian");
        bytes = replaced(
            replaced(replaced(bytes, "float x", "uchar red\nproperty double x"), "float z", "short z"), "\n",
            "\r\n");
        const auto append = [&](auto value) {
            std::string raw(reinterpret_cast<const char*>(&value), sizeof value);
            bytes += isBigEndian ? std::string(raw.rbegin(), raw.rend()) : raw;
        };
        for (const Vec3 point : {Vec3{}, {1.5, 0, 0}, {0, -2.25, 0}, {0, 0, -300}})
            append('\n'), append(point.x), append(static_cast<float>(point.y)),
                append(static_cast<int16_t>(point.z));
        for (const int second : {1, 2}) append('\3'), append(0), append(second), append(second + 1);
        const TriangleMesh mesh = parsePly(bytes, "a");
        EXPECT_EQ(mesh.vertices, (std::vector<float>{0, 0, 0, 1.5, 0, 0, 0, -2.25, 0, 0, 0, -300}));
        EXPECT_EQ(mesh.indices, (std::vector<uint32_t>{0, 1, 2, 0, 2, 3}));
    }
}

TEST(MeshForms, PlyStripsAreWoundAlike) {
    const std::string strips = replaced(plyHeader, "face 2", "tristrips 1") + points + "8 0 1 2 3 -1 3 1 0";
    EXPECT_EQ(parsePly(strips, "a").indices, (std::vector<uint32_t>{0, 1, 2, 2, 1, 3, 3, 1, 0}));
}

TEST(MeshForms, AConcaveFaceIsCoveredOnceWhicheverCornerComesFirst) {
    // A square of 4 by 4 with a notch of 1 by 1, and a hole of 1 by 1 at the end of a slit.
    const std::string outline = "v 0 0 0\nv 0 4 0\nv 0 4 4\nv 0 3 4\nv 0 3 3\nv 0 2 3\nv 0 2 4\nv 0 0 4\nv 0 "
                                "1 1\nv 0 1 2\nv 0 2 2\nv 0 2 1\nf";
    std::vector<int> corners{1, 2, 3, 4, 5, 6, 7, 8, 1, 9, 10, 11, 12, 9};
    for (size_t turn = 0; turn < 2 * corners.size(); ++turn) {
        std::rotate(corners.begin(), corners.begin() + 1, corners.end());
        if (turn == corners.size()) std::ranges::reverse(corners);
        std::string text = outline;
        for (const int corner : corners) text += ' ' + std::to_string(corner);
        const TriangleMesh mesh = parseObj(text, "a");
        ASSERT_EQ(mesh.triangleCount(), corners.size() - 2);
        double area = 0;
        for (size_t index = 0; index < mesh.triangleCount(); ++index) {
            const auto [a, b, c] = mesh.triangle(index);
            area += cross(b - a, c - a).length() / 2;
        }
        EXPECT_EQ(area, 14) << text;
    }
}

const std::string gridText =
    "ncols 2\nnrows 2\nxllcorner 50.5\nyllcenter 21\ncellsize 2\nnodata_value -1\n-1 7\n1.5 -2.25\n";

TEST(GridForms, AllGiveTheCleanFilesHeights) {
    std::vector<std::string> forms = formsOf(gridText);
    forms.insert(forms.end(),
                 {replaced(gridText, " ", ","), replaced(gridText, "-1\n-1 7\n", "NaN\nnan\n7 "),
                  replaced(gridText, "nodata_value -1\n-1", "-9999"),
                  '"' + replaced(replaced(replaced(gridText, ".", ","), " ", "\",\""), "\n", "\"\n\"")});
    for (const std::string& form : forms) {
        const Raster raster = parseAsciiGrid(form, "a");
        EXPECT_EQ(raster.values, (std::vector<float>{1.5, -2.25, HUGE_VALF, 7})) << form;
        EXPECT_EQ(raster.corner, (Vec3{50.5, 20})) << form;
        EXPECT_EQ(raster.cellSize, (Vec3{2, 2})) << form;
    }
}

TEST(GridForms, DamageIsNamed) {
    for (const auto& fault :
         Refusals{{gridText + "1", "but it has 5"},
                  {replaced(gridText, " 7", " #N/A"), "a:7: '#N/A' is not a height"},
                  {replaced(gridText, "50.5", "5,000.5"), "a:3: xllcorner takes one number"},
                  {replaced(gridText, "cellsize 2\n", ""), "cellsize"},
                  {replaced(gridText, "cellsize", "nrows"), "given twice"},
                  {replaced(gridText, "ncols 2", "ncols 2.5"), "whole ncols"}})
        EXPECT_TRUE(refuses([&] { parseAsciiGrid(fault.first, "a"); }, {fault.second}));
}

const std::string seriesText = "time level\n0 1.5\n1500 -2.25\n";

TEST(SeriesForms, AllGiveTheCleanFilesRows) {
    std::vector<std::string> forms = formsOf(seriesText);
    forms.insert(forms.end(), {"sep=,\nGauges,\nTime (s),Level (m),\n-,-\n\"0\",\"1,5\",\n15e2,\"-2,25\"",
                               "h;t\n1,500;0\n-2,250;1500", "t,5\n0,1.5\n1500,-2.25",
                               "t,h,remark\n0,1.5\n1500,-2.25,\"high; rising\"",
                               "time,wind,water_level\n0,9,1.5\n1500,9,-2.25"});
    for (const std::string& form : forms) {
        const TimeSeries series = parseTimeSeries(form, 1, "a", "level");
        EXPECT_EQ(series.times, (std::vector<double>{0, 1500})) << form;
        EXPECT_EQ(series.values[0], (std::vector{1.5, -2.25})) << form;
    }
}

TEST(SeriesForms, WhatIsAmbiguousOrSpoiltIsRefused) {
    for (const auto& fault : Refusals{{"t,h\nn/a,1\n5,2", "a:2: 'n/a' is not a time"},
                                      {"t,h\n,1\n5,2", "a:2: '' is not a time"},
                                      {"t,h\n#REF!,1\n5,2", "a:2: '#REF!' is not a time"},
                                      {"t,h\n0,1\n#N/A,3\n5,2", "a:3: '#N/A'"},
                                      {"t,h\n0,1,5\n5,2,5", "part the fields by semicolons"},
                                      {"0,\"1,500\"\n5,900", "a:1: '1,500' may have decimals or thousands"},
                                      {"0;900\n5;1.500", "a:2: '1.500' may have decimals or thousands"},
                                      {"0;0,5\n1.500;2", "differ in their decimal mark"},
                                      {"Time (h),level\n0,1", "not in seconds"},
                                      {"t,level\ns,cm\n0,1", "a:2: the column 'cm' is not in metres"},
                                      {"time [min] level [m]\n0 1", "not in seconds"},
                                      {"t,a,b\n0,1,2", "head one 'level'"},
                                      {"2024-05-03 12:00,1", "not dates"}})
        EXPECT_TRUE(refuses([&] { parseTimeSeries(fault.first, 1, "a", "level"); }, {fault.second}))
            << fault.first;
}

/// A program that embeds the readers may have chosen any locale, for C and for C++.
class CommaLocale : public ScratchTest {
protected:
    void SetUp() override {
        try {
            previous_ = std::locale::global(std::locale("de_DE"));
        } catch (const std::runtime_error&) {
            GTEST_SKIP() << "there is no German locale";
        }
        ASSERT_STREQ(std::localeconv()->decimal_point, ",");
    }
    void TearDown() override { std::locale::global(previous_); }

private:
    std::locale previous_;
};

TEST_F(CommaLocale, ChangesNothing) {
    for (const auto& [parse, text] : meshTexts) EXPECT_EQ(cornersOf(parse(text, "a")), twoTriangles);
    EXPECT_EQ(parseAsciiGrid(gridText, "a").values[1], -2.25);
    EXPECT_EQ(parseTimeSeries(seriesText, 1, "a").values[0][1], -2.25);
    EXPECT_EQ(parseDocument("a = 1234.5", "a").items[0].number, 1234.5);
    EXPECT_EQ(formatJson({{"a", 1234.5}, {"b", uint64_t{1234}}}), "{\n  \"a\": 1234.5,\n  \"b\": 1234\n}\n");
    CsvTable table(folder / "a.csv", "time,x");
    table.addRow(1234.5, std::nullopt, {0.25});
    table.flush();
    EXPECT_EQ(readBytes(folder / "a.csv"), "time,x\n1234.5,0.25\n");
}

} // namespace
} // namespace gpufluid::io
