// A scene's liquid, with its taps and drains and the changes of gravity and weather, each at its time.
#pragma once

#include "io/scene/scene.hpp"
#include "io/scene/setting.hpp"
#include "script/clock.hpp"

#include <map>

namespace gpufluid::script {

class ScriptedLiquid {
public:
    /// Obstacles must be in place, so that liquid can rest on them.
    ScriptedLiquid(Solver& solver, const io::Scene& scene, Clock clock) {
        Liquid liquid(solver);
        for (const io::LiquidVolume& volume : scene.liquid->volumes)
            io::blame(volume.place, [&] {
                if (scene.solver.method == Method::sph)
                    Particles(solver).emit(volume.shape, volume.options);
                else
                    liquid.add(volume.shape, volume.options.velocity);
            });

        for (const io::SceneSource& script : scene.liquid->sources) {
            Source source =
                io::blame(script.place, [&] { return Source(solver, script.shape, script.options); });
            if (script.volume) source.refill(*script.volume);
            source.setEnabled(false);
            changes_.emplace(clock.stepAt(script.start), [source]() mutable { source.setEnabled(true); });
            if (script.stop)
                changes_.emplace(clock.stepAt(*script.stop),
                                 [source]() mutable { source.setEnabled(false); });
        }

        for (const io::GravityChange& change : scene.liquid->gravities) {
            // Tried now, so that one which is too strong is refused before any work.
            io::blame(change.place, [&] { solver.setGravity(change.value); });
            changes_.emplace(clock.stepAt(change.time),
                             [&solver, &change] { solver.setGravity(change.value); });
        }
        solver.setGravity(scene.domain.gravity);
        for (const io::Change& change : scene.liquid->changes)
            changes_.emplace(clock.stepAt(change.time),
                             [&] { io::blame(change.place, [&] { change.make(solver); }); });
        update(0);
    }

    [[nodiscard]] int64_t nextChange() const {
        return changes_.empty() ? Clock::never : changes_.begin()->first;
    }

    /// Makes the changes that are due by `step`.
    void update(int64_t step) {
        for (; nextChange() <= step; changes_.erase(changes_.begin())) changes_.begin()->second();
    }

private:
    std::multimap<int64_t, std::function<void()>> changes_;
};

} // namespace gpufluid::script
