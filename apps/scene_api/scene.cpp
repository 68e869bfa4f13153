// The C entry points of gpufluid/scene.h.
#include "io/files.hpp"
#include "io/mesh_file.hpp"
#include "script/scene_notes.hpp"
#include "script/simulation.hpp"

#include <gpufluid/scene.h>

#include <cstring>

namespace gpufluid {
namespace {

thread_local std::string lastError;

gf_status fail(gf_status status, const char* message) noexcept {
    try {
        lastError = message;
    } catch (const std::bad_alloc&) {
        lastError.clear();
    }
    return status;
}

template <class Action>
gf_status guarded(const Action& action) noexcept {
    try {
        action();
        return GF_OK;
    } catch (const Error& error) {
        return fail(error.status(), error.what());
    } catch (const io::InputError& error) {
        return fail(GF_ERROR_INVALID_ARGUMENT, error.what());
    } catch (const std::bad_alloc&) {
        return fail(GF_ERROR_OUT_OF_MEMORY, "an allocation failed");
    } catch (const std::exception& error) {
        return fail(GF_ERROR_INTERNAL, error.what());
    } catch (...) {
        return fail(GF_ERROR_INTERNAL, "a hook threw an exception");
    }
}

void require(bool holds, const std::string& message) {
    if (!holds) throw io::InputError(message);
}

template <class T>
T& present(T* pointer, const char* name) {
    if (pointer == nullptr) throw io::InputError(std::string(name) + " is null");
    return *pointer;
}

template <class Items>
size_t within(const Items& items, uint64_t index, const char* name) {
    require(index < items.size(), "the scene has " + std::to_string(items.size()) + " " + name +
                                      ", and none at index " + std::to_string(index));
    return static_cast<size_t>(index);
}

uint32_t plausible(uint32_t size) {
    require(size >= sizeof size && size <= 4096 && size % 4 == 0,
            "a struct_size is " + std::to_string(size) + "; set it to the struct's sizeof");
    return size;
}

uint32_t sizeOf(const void* sized) {
    uint32_t size = 0;
    std::memcpy(&size, sized, sizeof size);
    return plausible(size);
}

/// The caller's struct, of any version. All defaults here are zero.
template <class Struct>
Struct received(const Struct* given, const char* name) {
    const size_t size = sizeOf(&present(given, name));
    const size_t known = std::min(size, sizeof(Struct));
    const auto* bytes = reinterpret_cast<const char*>(given);
    require(std::all_of(bytes + known, bytes + size, [](char byte) { return byte == 0; }),
            std::string(name) + " sets fields that this version lacks; use a newer library");
    Struct result{};
    std::memcpy(&result, given, known);
    return result;
}

template <class Struct>
void hand(Struct value, Struct& target, uint32_t size) {
    value.struct_size = size;
    std::memset(&target, 0, size);
    std::memcpy(&target, &value, std::min<size_t>(size, sizeof value));
}

script::Notes notesOf(const gf_scene_def& def) { return {checkpointNote(def.checkpoint), def.checkpoint}; }

io::Scene readScene(const gf_scene_def& def, gf_hooks hooks) {
    std::vector<std::string> overrides;
    for (uint64_t index = 0; index < def.override_count; ++index)
        overrides.emplace_back(&present((&present(def.overrides, "overrides"))[index], "an override"));
    io::Scene scene = io::readScene(io::pathFromUtf8(&present(def.path, "the path")), overrides);
    if (hooks.log != nullptr)
        for (const std::string& warning : scene.warnings)
            hooks.log(hooks.log_user, GF_LOG_WARNING, warning.c_str());
    // A script can stop only between its stretches, so the scene reports progress in the solver's place.
    hooks.progress = nullptr;
    scene.solver.hooks = hooks;
    scene.solver.backend = static_cast<Backend>(def.backend);
    scene.solver.device = def.device;
    scene.solver.threads = def.threads;
    if (def.checkpoint != nullptr)
        scene.solver.defaultsVersion = script::Simulation::defaultsVersionOf(notesOf(def));
    return scene;
}

/// Few enough for a prompt answer to the progress hook, and enough for a back end's full speed.
int64_t stepsBetweenReports(const gf_solver_info& info) {
    const uint64_t work = info.cells + io::traitsOf(info.method).workPerParticle * info.particles;
    return std::clamp<int64_t>(static_cast<int64_t>(20'000'000 / work), 32, 1024);
}

} // namespace
} // namespace gpufluid

using namespace gpufluid;

struct gf_scene {
    gf_scene(const gf_scene_def& def, const gf_hooks& given) : hooks(given), file(readScene(def, given)) {
        if (def.checkpoint == nullptr) return;
        const script::Notes notes = notesOf(def);
        script::requireSameScene(notes, description);
        simulation.resume(io::pathFromUtf8(def.checkpoint), notes);
        // The program's checkpoints carry nothing over.
        wanted = notes.textsUnder("wanted").empty() ? simulation.time() : notes.number("wanted");
    }

    void save(const char* path) const {
        script::Notes notes = description;
        notes.setNumber("wanted", wanted);
        simulation.stage(io::pathFromUtf8(path), notes);
        commitFile(path);
    }

    void advance(double seconds) {
        const script::Clock clock = simulation.clock();
        require(seconds >= 0 && clock.stepAt(wanted + seconds) < script::Clock::never,
                "cannot advance by " + std::to_string(seconds) + " s; give a finite time, 0 or more");
        const double end = wanted + seconds;
        const int64_t first = simulation.step();
        const int64_t last = clock.stepAt(end);
        const script::LoadMeter meter(simulation);
        while (simulation.step() < last) {
            const int64_t stretch = simulation.lengthOf(stepsBetweenReports(simulation.solver().info()));
            simulation.advanceTowards(std::min(last, simulation.step() + stretch));
            wanted = simulation.time();
            loads = meter.mean(simulation);
            const auto share =
                static_cast<double>(simulation.step() - first) / static_cast<double>(last - first);
            if (hooks.progress != nullptr && hooks.progress(hooks.progress_user, share) == 0 && share < 1)
                throw Error(GF_ERROR_INTERRUPTED, "the progress hook ended the advance");
        }
        wanted = end;
    }

    gf_hooks hooks;
    io::Scene file;
    script::Notes description = script::describe(file);
    script::Simulation simulation{file};
    std::vector<Load> loads = std::vector<Load>(file.obstacles.size());
    double wanted = 0; ///< s asked for so far. The clock is within half a step of it.
};

const char* gf_scene_last_error() { return lastError.c_str(); }

gf_status gf_scene_def_init(gf_scene_def* def, uint32_t struct_size) {
    return guarded([&] { hand({}, present(def, "the definition"), plausible(struct_size)); });
}

gf_status gf_scene_create(const gf_scene_def* def, gf_scene** scene) {
    return guarded([&] {
        gf_scene*& result = present(scene, "the place for the scene");
        result = nullptr;
        const gf_scene_def whole = received(def, "the definition");
        result = new gf_scene(whole, whole.hooks != nullptr ? received(whole.hooks, "hooks") : gf_hooks{});
    });
}

void gf_scene_destroy(gf_scene* scene) { delete scene; }

gf_status gf_scene_get_solver(gf_scene* scene, gf_solver** solver) {
    return guarded([&] {
        present(solver, "the place for the solver") =
            present(scene, "the scene").simulation.solver().handle();
    });
}

gf_status gf_scene_advance(gf_scene* scene, double seconds) {
    return guarded([&] { present(scene, "the scene").advance(seconds); });
}

gf_status gf_scene_save_file(gf_scene* scene, const char* path) {
    return guarded([&] { present(scene, "the scene").save(&present(path, "the path")); });
}

gf_status gf_scene_get_info(const gf_scene* scene, gf_scene_info* info) {
    return guarded([&] {
        const io::Scene& file = present(scene, "the scene").file;
        const uint32_t size = sizeOf(&present(info, "the info"));
        hand({0, 0, scene->simulation.time(), file.duration, file.output.interval, file.obstacles.size(),
              file.probes.size()},
             *info, size);
    });
}

gf_status gf_scene_get_obstacle(const gf_scene* scene, uint64_t index, const char** name,
                                gf_obstacle* obstacle) {
    return guarded([&] {
        const size_t at = within(present(scene, "the scene").file.obstacles, index, "obstacles");
        present(obstacle, "the place for the obstacle") = scene->simulation.obstacles()[at].obstacle().id();
        present(name, "the place for the name") = scene->file.obstacles[at].options.name.c_str();
    });
}

gf_status gf_scene_get_load(const gf_scene* scene, uint64_t index, gf_load* load) {
    return guarded([&] {
        const size_t at = within(present(scene, "the scene").loads, index, "obstacles");
        const Load& mean = scene->loads[at];
        present(load, "the place for the load") = {detail::toC(mean.force), detail::toC(mean.torque)};
    });
}

gf_status gf_scene_get_probe(const gf_scene* scene, uint64_t index, const char** name, gf_vec3* position) {
    return guarded([&] {
        const size_t at = within(present(scene, "the scene").file.probes, index, "probes");
        present(position, "the place for the position") = detail::toC(scene->file.probes[at].position);
        present(name, "the place for the name") = scene->file.probes[at].name.c_str();
    });
}

gf_status gf_scene_read_mesh(const char* path, gf_mesh** mesh) {
    return guarded([&] {
        present(mesh, "the place for the mesh") = nullptr;
        const io::TriangleMesh triangles = io::readMesh(io::pathFromUtf8(&present(path, "the path")));
        auto def = detail::defaults(gf_mesh_def_init);
        def.vertices = triangles.vertices.data();
        def.vertex_count = triangles.vertexCount();
        def.indices = triangles.indices.data();
        def.triangle_count = triangles.triangleCount();
        detail::check(gf_mesh_create(&def, mesh));
    });
}
