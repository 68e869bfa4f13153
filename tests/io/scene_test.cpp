// Scene files and --set.
#include "io/scene/parts.hpp"
#include "io/stl.hpp"
#include "scratch.hpp"

namespace gpufluid::io {
namespace {

const std::string tunnel = R"([domain]
size = [2, 1, 1]
cell_size = 0.1
[solver]
method = "lbm"
duration = 1
[boundary]
x_min = { type = "inflow", velocity = [0.5, 0, 0] }
x_max = { type = "outflow" }
[[obstacle]]
name = "ball"
shape = "sphere"
radius = 0.2
position = [1, 0.5, 0.5]
)";

class SceneFile : public ScratchTest {
protected:
    Scene read(const std::vector<std::string>& overrides, const std::string& text = tunnel) {
        return readScene(write("scene.toml", text), overrides);
    }

    testing::AssertionResult refusesText(const std::string& text, const std::vector<std::string>& words) {
        return refuses([&] { read({}, text); }, words);
    }

    std::string writeCube(const std::string& name, double side) {
        write(name, formatStl(tessellate(Shape::box({side, side, side}).def())));
        return "obstacle.0={position=[1, 0.5, 0.5], file='" + name + "'}";
    }
};

TEST_F(SceneFile, AnUnknownKeyGetsItsLineAndTheNearestValidOne) {
    EXPECT_TRUE(refusesText("[domain]\nsize = [1, 1]\ncel_size = 0.1",
                            {"scene.toml:3:", "cel_size", "'domain.cell_size'"}));
    EXPECT_TRUE(refusesText(tunnel + "Radious = 1", {"scene.toml:15:", "'obstacle.radius'"}));
    EXPECT_TRUE(refusesText(tunnel + "[boundary.ymin]", {"scene.toml:15:", "'boundary.y_min'"}));
    EXPECT_TRUE(refusesText(tunnel + "[[probes]]", {"scene.toml:15:", "'probe'"}));
    EXPECT_TRUE(refusesText(tunnel + "viscosity = 1", {"belongs in [fluid]"}));
    EXPECT_TRUE(refusesText(tunnel + "density = 1,5", {"scene.toml:15:", "density = 1,5"}));
}

TEST_F(SceneFile, EveryBadValueIsNamed) {
    const std::pair<std::string, std::string> faults[] = {
        {"domain.size=[2,-1,1]", "positive"},
        {"domain.size=3", "two or three numbers"},
        {"domain.cell_size=nan", "not nan"},
        {"domain.cell_size=fine", "the text \"fine\""},
        {"domain=3", "a table"},
        {"solver.duration=inf", "not inf"},
        {"solver.lattice=D2Q9", "three numbers"},
        {"solver.collision=mrt", "\"trt\""},
        {"obstacle.0.position=[1,1]", "three numbers"},
        {"obstacle.0.porosity=2", "from 0 to 1"},
        {"obstacle.0.on=[1,2]", "alternate"},
        {"obstacle.0.keyframe={time=0}", "later than 0"},
        {"obstacle.1={shape='sphere', radius=1}", "position is missing"},
        {"obstacle.1={name='ball', shape='sphere', radius=1, position=[0,0,0]}", "used twice"},
        {"obstacle.0={file='absent.stl'}", "absent.stl"},
        {"obstacle.5.radius=1", "no entry '5'"},
        {"probe.0.position=[3,0,0]", "outside the domain"},
        {"picture.0.name=../up", "only letters"},
        {"output.formats=[gif]", "\"png\""},
        {"solver.duration", "table.key=VALUE"}};
    for (const auto& fault : faults)
        EXPECT_TRUE(refuses([&] { read({fault.first}); }, {"--set " + fault.first, fault.second}));
}

TEST_F(SceneFile, SetTakesListsBareTextAndEntries) {
    const Scene scene =
        read({"domain.size=[3, 1, 1]", "domain.size.1=2", "domain.periodic=[y,z]", "solver.collision=TRT",
              "solver.duration=.5", "obstacle.ball.radius=0.3", "obstacle[0].density=2", "obstacle.name=7",
              "probe.0.position=[1,1,1]", "output.formats=[]"});
    EXPECT_EQ(scene.domain.size, (Vec3{3, 2, 1}));
    EXPECT_EQ(scene.domain.periodic, (std::array{false, true, true}));
    EXPECT_EQ(scene.solver.lbm.collision, Collision::trt);
    EXPECT_EQ(scene.duration, 0.5);
    EXPECT_EQ(scene.obstacles.at(0).body.shape.def().radius, 0.3);
    EXPECT_EQ(scene.obstacles.at(0).options.density, 2);
    EXPECT_EQ(scene.obstacles.at(0).options.name, "7");
    EXPECT_EQ(scene.probes.at(0).name, "probe_1");
    EXPECT_FALSE(scene.output.pngInterval || scene.output.vtkInterval);
    EXPECT_TRUE(scene.warnings.empty());
}

TEST_F(SceneFile, KeysWithoutEffectAreWarnedOf) {
    const Scene scene =
        read({}, tunnel + "length = 1\n[[liquid]]\nshape = 'box'\n[terrain]\nfile = 'absent.asc'");
    ASSERT_EQ(scene.warnings.size(), 3U);
    EXPECT_TRUE(mentions(scene.warnings[0], {"scene.toml:16:", "liquid", "lbm"}));
    EXPECT_TRUE(mentions(scene.warnings[1], {"terrain"}));
    EXPECT_TRUE(mentions(scene.warnings[2], {"obstacle.length", "sphere"}));
}

TEST_F(SceneFile, InflowsStartWithoutAShock) {
    EXPECT_EQ(read({}).initialVelocity, (Vec3{0.5, 0, 0}));
    const Scene parabolic = read({"boundary.x_min.profile=parabolic"});
    EXPECT_EQ(parabolic.initialVelocity, Vec3{});
    EXPECT_EQ(parabolic.faces[0].rampTime, 1);
    const Scene sudden = read({"boundary.x_min.ramp_time=0"});
    EXPECT_EQ(sudden.initialVelocity, Vec3{});
    EXPECT_EQ(sudden.faces[0].rampTime, 0);
}

TEST_F(SceneFile, AMeshInMillimetresOrOutsideIsPointedOut) {
    const std::string cube = writeCube("cube.stl", 200);
    EXPECT_TRUE(mentions(read({cube}).warnings.at(0), {"millimetres", "scale = 0.001"}));
    EXPECT_TRUE(read({cube, "obstacle.0.scale=0.001"}).warnings.empty());
    EXPECT_NEAR(read({cube, "obstacle.0.fit=0.5"}).obstacles[0].body.volume, 0.125, 1e-9);
    EXPECT_TRUE(mentions(read({cube, "obstacle.0.fit=0.5", "obstacle.0.position.1=2"}).warnings.at(0),
                         {"outside the domain", "in y"}));
}

TEST_F(SceneFile, FramesAreInTheOrderOfTheirNumbers) {
    writeCube("frame10.stl", 0.5);
    const Scene scene =
        read({writeCube("frame9.stl", 0.25), "obstacle.0.file=frame*.stl", "obstacle.0.frame_time=1"});
    EXPECT_EQ(scene.obstacles[0].body.frames[0].bounds().size().x, 0.25);
    EXPECT_EQ(scene.obstacles[0].body.frames.back().bounds().size().x, 0.5);
    EXPECT_NEAR(stirredSpeed(scene), 1.5 * (0.5 + 0.125 * std::sqrt(3)), 1e-6);
}

TEST_F(SceneFile, FramesThatNumberTheirVerticesDifferentlyAreMatchedByTheirTriangles) {
    write("a1.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
    write("a2.obj", "v 0 1 0\nv 0 0 0\nv 1 0 0\nf 2 3 1");
    const Scene scene = read({"obstacle.0={file='a*.obj', frame_time=1, position=[1,0.5,0.5]}"});
    EXPECT_EQ(scene.obstacles[0].body.frames[0].vertices, scene.obstacles[0].body.frames[1].vertices);
}

TEST_F(SceneFile, BodiesOfOneFormShareTheirTriangles) {
    const Scene scene = read({"obstacle.1={shape='sphere', radius=0.4, position=[1,0.5,0.5]}"});
    const Body& body = scene.obstacles[1].body;
    EXPECT_EQ(body.frames.data(), scene.obstacles[0].body.frames.data());
    EXPECT_NEAR(body.placed(body.frames[0], {}, {}).bounds().max.z, 0.4, 1e-7);
}

TEST_F(SceneFile, ALiquidsMeshThatMissesTheDomainIsPointedOut) {
    writeCube("cube.stl", 0.5);
    const Scene scene =
        read({"solver.method=free_surface", "liquid.0={file='cube.stl', position=[1,0.5,-1]}"});
    EXPECT_TRUE(mentions(scene.warnings.at(0), {"liquid.position", "outside the domain", "in z"}));
}

TEST_F(SceneFile, CaseMattersOnlyInQuotes) {
    const Scene scene =
        read({"Solver.DURATION=3"}, "Title = \'\'\'It's \"A\" [[ # B\'\'\'\' # it's\n" + tunnel +
                                        "REPEAT = True\n[[OBSTACLE]]\nName = \"C\\\"D\"\nShape = "
                                        "'Sphere'\nRadius = 1E-1\nposition = [1, 1, 1]");
    EXPECT_EQ(scene.title, "It's \"A\" [[ # B'");
    EXPECT_EQ(scene.duration, 3);
    EXPECT_TRUE(scene.obstacles.at(0).repeat);
    EXPECT_EQ(scene.obstacles.at(1).options.name, "C\"D");
}

TEST_F(SceneFile, WhatTomlForbidsGetsAHint) {
    const std::pair<std::string, std::string> faults[] = {
        {"density = 1,5", "decimal point"},
        {"velocity = [0,5; 0; 0]", "by commas"},
        {"velocity = [0,5, 0, 0]", "decimal point"},
        {"file = \"C:\\meshes\\a.stl\"", "single quotes"},
        {"[[tracers]]\nfile = \"meshes\\teapot.stl\"", "single quotes"},
        {"wall = \xE2\x80\x9C", "straight quotes"},
        {"My first scene", "with #"}};
    for (const auto& [line, hint] : faults) EXPECT_TRUE(refusesText(tunnel + line, {"scene.toml:1", hint}));
}

TEST_F(SceneFile, SetHasTheLimitsOfAFile) {
    for (const std::string& deep : {"title=" + std::string(50'000, '[') + std::string(50'000, ']'),
                                    replaced(std::string(50'000, '.'), ".", "a.") + "a=1"})
        EXPECT_TRUE(refuses([&] { read({deep}); }, {"nesting"}));
    EXPECT_TRUE(refuses([&] { read({"title=" + std::string(5000, 'a')}); }, {"limit of 4096"}));
}

TEST_F(SceneFile, RotationsGoAboutXThenYThenZ) {
    const Quat turn =
        toQuat(read({"obstacle.0.rotation=[90,0,90]"}).obstacles[0].body.shape.def().orientation);
    EXPECT_LT((rotate(turn, {0, 0, 1}) - Vec3{1, 0, 0}).length(), 1e-12);
}

TEST_F(SceneFile, TheSpeedEstimateCoversWhatMoves) {
    EXPECT_EQ(stirredSpeed(read({})), 0);
    EXPECT_NEAR(stirredSpeed(read({"boundary={}", "obstacle.0.angular_velocity=10"})), 1.5 * 2, 1e-5);
    EXPECT_NEAR(stirredSpeed(read({"boundary={}", "obstacle.0.keyframe={time=0.1, position=[1.2,0.5,0.5]}"})),
                1.5 * 2, 1e-9);

    // In a thick fluid, the terminal speed is Stokes's: 2 (rho_s / rho - 1) g r² / (9 nu).
    const Scene settling =
        read({"boundary={}", "domain.gravity=[0,0,-9]", "fluid.viscosity=10", "obstacle.0.density=2000"});
    EXPECT_NEAR(stirredSpeed(settling), 1.5 * 0.008, 1e-6);
}

TEST(SceneManual, NamesEveryKey) {
    const std::filesystem::path docs = pathFromUtf8(GPUFLUID_DOCS);
    const std::string manual = readBytes(docs / "scenes.md") + readBytes(docs / "smoke.md");
    for (const TableKeys& table : allKeys())
        for (const std::string& key : table.keys)
            EXPECT_NE(manual.find('`' + key + '`'), std::string::npos) << table.table << '.' << key;
}

} // namespace
} // namespace gpufluid::io
