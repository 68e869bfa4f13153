// A scene's events, each at the step nearest to its time.
#pragma once

#include "io/scene/scene.hpp"
#include "io/scene/setting.hpp"
#include "script/clock.hpp"

#include <map>

namespace gpufluid::script {

class ScriptedEvents {
public:
    /// Keeps a reference to the scene.
    ScriptedEvents(const io::Scene& scene, Clock clock) {
        for (const io::SceneEvent& event : scene.events) due_.emplace(clock.stepAt(event.time), &event);
    }

    [[nodiscard]] int64_t nextChange() const { return due_.empty() ? Clock::never : due_.begin()->first; }

    /// Makes those happen that are due by `step`. Those of one step keep the scene's order.
    void update(Solver& solver, int64_t step) {
        for (; nextChange() <= step; due_.erase(due_.begin())) {
            const io::SceneEvent& event = *due_.begin()->second;
            io::blame(event.place, [&] { event.action(solver); });
        }
    }

private:
    std::multimap<int64_t, const io::SceneEvent*> due_;
};

} // namespace gpufluid::script
