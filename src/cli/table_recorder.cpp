// probes.csv, obstacles.csv and totals.csv
#include "cli/recorder.hpp"
#include "io/tables.hpp"

namespace gpufluid::cli {
namespace {

/// Long enough to calm the noise of single steps, and short beside anything that the cells resolve: the
/// fastest flow passes about six cells.
constexpr int64_t defaultLoadSteps = 64;

class TableRecorder : public Recorder {
public:
    explicit TableRecorder(const std::filesystem::path& folder)
        : probes_(folder / "probes.csv", "time,name,ux,uy,uz,pressure,depth"),
          obstacles_(folder / "obstacles.csv", "time,name,x,y,z,vx,vy,vz,fx,fy,fz,tx,ty,tz"),
          totals_(folder / "totals.csv", "time,mass,kinetic_energy,max_speed") {}

    /// Comes once more before each row, to start averaging its loads.
    int64_t visit(const Simulation& simulation, size_t /*frame*/) override {
        const io::Output& output = simulation.scene().output;
        if (simulation.step() == nextRow_) {
            addProbes(simulation);
            addObstacles(simulation);
            addTotals(simulation);
            nextRow_ = nextOutput(simulation, output.interval);
        }
        meter_.emplace(simulation);
        // Smoke crosses ten times as many cells in a step.
        const int64_t usual = defaultLoadSteps / (simulation.scene().solver.method == Method::smoke ? 10 : 1);
        const int64_t window = output.loadWindow ? simulation.clock().stepAfter(0, *output.loadWindow)
                                                 : simulation.lengthOf(usual);
        const bool early = !simulation.obstacles().empty() && nextRow_ - window > simulation.step();
        return early ? nextRow_ - window : nextRow_;
    }

private:
    void addProbes(const Simulation& simulation) {
        const io::Scene& scene = simulation.scene();
        const Solver& solver = simulation.solver();
        std::vector<Vec3> points;
        for (const io::Probe& probe : scene.probes) points.push_back(probe.position);
        if (!points.empty()) {
            const std::vector<float> velocities = solver.sample(Field::velocity, points);
            const std::vector<float> pressures = solver.sample(Field::pressure, points);
            for (size_t index = 0; index < points.size(); ++index) {
                const Vec3 u = io::vectorAt(velocities, index);
                const double depth = scene.liquidDepth ? scene.liquidDepth(solver, points[index]) : 0;
                probes_.addRow(simulation.time(), scene.probes[index].name,
                               {u.x, u.y, u.z, pressures[index], depth});
            }
        }
        probes_.flush();
    }

    void addObstacles(const Simulation& simulation) {
        const std::vector<Motion> motions = simulation.motions();
        const std::vector<Load> loads = meter_.value_or(LoadMeter(simulation)).mean(simulation);
        for (size_t index = 0; index < motions.size(); ++index) {
            const Vec3 p = motions[index].position, v = motions[index].velocity;
            const auto [f, t] = loads[index];
            obstacles_.addRow(simulation.time(), simulation.scene().obstacles[index].options.name,
                              {p.x, p.y, p.z, v.x, v.y, v.z, f.x, f.y, f.z, t.x, t.y, t.z});
        }
        obstacles_.flush();
    }

    void addTotals(const Simulation& simulation) {
        const gf_totals totals = simulation.solver().totals();
        totals_.addRow(simulation.time(), std::nullopt,
                       {totals.mass, totals.kinetic_energy, totals.max_speed});
        totals_.flush();
    }

    io::CsvTable probes_, obstacles_, totals_;
    int64_t nextRow_ = 0;
    std::optional<LoadMeter> meter_;
};

} // namespace

std::unique_ptr<Recorder> recordTables(const std::filesystem::path& folder) {
    return std::make_unique<TableRecorder>(folder);
}

} // namespace gpufluid::cli
