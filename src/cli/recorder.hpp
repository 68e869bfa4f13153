// What a run writes as it goes. Each kind of output is a Recorder in a file of its own.
#pragma once

#include "script/simulation.hpp"

namespace gpufluid::cli {

using script::Clock;
using script::LoadMeter;
using script::ScriptedObstacle;
using script::Simulation;

class Recorder {
public:
    virtual ~Recorder() = default;

    /// Is called at the first step and then at each step that it returns, which is later than this one and,
    /// until the end, no later than the last. `frame` counts the visits before this one.
    virtual int64_t visit(const Simulation& simulation, size_t frame) = 0;

    /// Is called when the run has ended or diverged, after so many visits.
    virtual void conclude(const Simulation& /*simulation*/, size_t /*frames*/) {}
};

/// The step of the next output, when there is one every `interval` and one at the end.
inline int64_t nextOutput(const Simulation& simulation, double interval) {
    return std::min(simulation.clock().nextMultiple(simulation.step(), interval), simulation.lastStep());
}

/// "stem_0012.extension".
inline std::string frameFileName(const std::string& stem, size_t frame, const std::string& extension) {
    const std::string number = std::to_string(frame);
    return stem + '_' + std::string(4 - std::min<size_t>(number.size(), 4), '0') + number + '.' + extension;
}

std::unique_ptr<Recorder> recordTables(const std::filesystem::path& folder);
std::unique_ptr<Recorder> recordLiquid(const std::filesystem::path& folder);
std::unique_ptr<Recorder> recordMaps(const std::filesystem::path& folder);
std::unique_ptr<Recorder> recordPictures(const std::filesystem::path& folder, double interval);
std::unique_ptr<Recorder> recordVtk(const std::filesystem::path& folder, double interval);
std::unique_ptr<Recorder> recordVdb(const std::filesystem::path& folder, double interval);

} // namespace gpufluid::cli
