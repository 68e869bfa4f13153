// fields.pvd, obstacles.pvd, surface.pvd, particles.pvd and tracers.pvd, and the files that they list.
#include "cli/recorder.hpp"
#include "io/vtk.hpp"

#include <map>

namespace gpufluid::cli {
namespace {

namespace fs = std::filesystem;

void writeFields(const fs::path& path, const Simulation& simulation) {
    const Solver& solver = simulation.solver();
    std::vector<io::VtkArray> arrays;
    for (const io::FieldInfo& info : simulation.scene().output.fields)
        arrays.push_back({info.name, components(info.field), [&] { return solver.read(info.field); }});
    io::writeVtkImage(path, solver.latticeInfo(), arrays);
}

void writeObstacles(const fs::path& path, const Simulation& simulation) {
    io::TriangleMesh all;
    std::vector<float> owners;
    for (size_t index = 0; index < simulation.obstacles().size(); ++index) {
        if (const ScriptedObstacle& obstacle = simulation.obstacles()[index]; obstacle.enabled())
            all.append(obstacle.surface());
        owners.resize(all.vertexCount(), static_cast<float>(index));
    }
    io::writeVtkPolyData(path, all, {{"obstacle", 1, [&] { return owners; }}});
}

void writeSurface(const fs::path& path, const Simulation& simulation) {
    Surface surface = Liquid(simulation.solver()).surface();
    io::writeVtkPolyData(path, {std::move(surface.positions), std::move(surface.indices)},
                         {{"Normals", 3, [&] { return surface.normals; }}});
}

void writeTracers(const fs::path& path, const Simulation& simulation) {
    const auto reader = [&](Attribute attribute) {
        return [&simulation, attribute] { return simulation.readTracers(attribute); };
    };
    io::writeVtkPolyData(path, {simulation.readTracers(Attribute::position), {}},
                         {{"velocity", 3, reader(Attribute::velocity)},
                          {"color", 3, reader(Attribute::color)},
                          {"age", 1, reader(Attribute::age)}});
}

void writeParticles(const fs::path& path, const Simulation& simulation) {
    const Particles particles(simulation.solver());
    const auto array = [&](const char* name, Attribute attribute) {
        return io::VtkArray{name, components(attribute),
                            [&particles, attribute] { return particles.read(attribute); }};
    };
    const std::vector<uint32_t> ids = particles.ids();
    io::writeVtkPolyData(path, {particles.read(Attribute::position), {}},
                         {array("velocity", Attribute::velocity),
                          array("pressure", Attribute::pressure),
                          array("density", Attribute::density),
                          array("color", Attribute::color),
                          array("value", Attribute::value),
                          {"id", 1, [&] { return std::vector<float>(ids.begin(), ids.end()); }}});
}

class VtkRecorder : public Recorder {
public:
    VtkRecorder(fs::path folder, double interval) : folder_(std::move(folder)), interval_(interval) {}

    int64_t visit(const Simulation& simulation, size_t frame) override {
        const io::Scene& scene = simulation.scene();
        const auto add = [&](const std::string& series, const char* extension, auto write) {
            const std::string file = frameFileName(series, frame, extension);
            write(folder_ / file, simulation);
            collections_.try_emplace(series, folder_ / (series + ".pvd"))
                .first->second.add(simulation.time(), file);
        };
        if (!scene.output.fields.empty()) add("fields", "vti", writeFields);
        if (!scene.obstacles.empty()) add("obstacles", "vtp", writeObstacles);
        if (scene.liquid) add("surface", "vtp", writeSurface);
        if (scene.solver.method == Method::sph) add("particles", "vtp", writeParticles);
        if (!scene.tracers.empty() || scene.spray) add("tracers", "vtp", writeTracers);
        return nextOutput(simulation, interval_);
    }

private:
    fs::path folder_;
    double interval_;
    std::map<std::string, io::VtkCollection> collections_;
};

} // namespace

std::unique_ptr<Recorder> recordVtk(const fs::path& folder, double interval) {
    return std::make_unique<VtkRecorder>(folder, interval);
}

} // namespace gpufluid::cli
