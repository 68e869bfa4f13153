// The calls of gpufluid/camera.h and gpufluid/render.h.
#include "api/entry.hpp"
#include "render/colors.hpp"
#include "render/renderer.hpp"

using namespace gf;
using render::Renderer;

struct gf_renderer {
    gf_solver* solver; ///< Valid as long as the renderer, which it owns.
    std::weak_ptr<Renderer> renderer;
};

template <>
gf_camera_def gf::defaultsOf() {
    gf_camera_def def{};
    def.up = {0, 0, 1};
    def.field_of_view = render::defaultFieldOfView;
    return def;
}

template <>
gf_orbit_def gf::defaultsOf() {
    gf_orbit_def def{};
    def.zoom = 1;
    def.field_of_view = render::defaultFieldOfView;
    return def;
}

template <>
gf_style_def gf::defaultsOf() {
    return render::defaultStyle();
}

namespace {

template <class Action>
gf_status withRenderer(const gf_renderer* handle, const Action& action) {
    return guarded([&] {
        const std::shared_ptr<Renderer> renderer = given(handle, "the renderer").renderer.lock();
        require(renderer != nullptr, "the renderer's solver has been destroyed");
        renderer->solver().requireWhole();
        const Backend::Scope scope(renderer->solver().backend());
        action(*renderer);
    });
}

} // namespace

gf_status gf_camera_def_init(gf_camera_def* def, uint32_t struct_size) {
    return initialise(def, struct_size);
}
gf_status gf_orbit_def_init(gf_orbit_def* def, uint32_t struct_size) { return initialise(def, struct_size); }
gf_status gf_style_def_init(gf_style_def* def, uint32_t struct_size) { return initialise(def, struct_size); }
gf_status gf_image_def_init(gf_image_def* def, uint32_t struct_size) { return initialise(def, struct_size); }

gf_status gf_camera_get_ray(const gf_camera_def* camera, double aspect, double x, double y, gf_vec3* origin,
                            gf_vec3* direction) {
    return guarded([&] {
        const render::Lens<double> lens = render::lensOf(completed(camera, "the camera"), aspect);
        given(direction, "direction");
        given(origin, "origin") = toC(lens.originOf(finite(x, "x"), finite(y, "y")));
        *direction = toC(lens.directionOf(x, y));
    });
}

gf_status gf_colors_get(double low, double high, double value, gf_vec3* color) {
    return guarded(
        [&] { given(color, "color") = toC(render::paletteFor(low, high)(float(value)).as<double>()); });
}

gf_status gf_colors_fit(const float* values, uint64_t count, double* low, double* high) {
    return guarded([&] {
        std::tie(given(low, "low"), given(high, "high")) = render::fitRange(given(values, count, "values"));
    });
}

gf_status gf_renderer_create(gf_solver* solver, gf_renderer** renderer) {
    return withSolver(solver, [&](Solver& self) {
        given(renderer, "the place for the renderer") = nullptr;
        const auto made = std::make_shared<Renderer>(self);
        auto handle = std::make_unique<gf_renderer>(gf_renderer{solver, made});
        solver->dependents.push_back(made);
        *renderer = handle.release();
    });
}

void gf_renderer_destroy(gf_renderer* renderer) {
    if (renderer == nullptr) return;
    if (const std::shared_ptr<void> owned = renderer->renderer.lock())
        std::erase(renderer->solver->dependents, owned);
    delete renderer;
}

gf_status gf_renderer_draw(gf_renderer* renderer, const gf_camera_def* camera, const gf_style_def* style,
                           const gf_image_def* image) {
    return withRenderer(renderer, [&](Renderer& self) {
        self.draw(camera != nullptr ? std::optional(completed(camera, "the camera")) : std::nullopt,
                  completedOrDefault(style, "the style"), completed(image, "the image"));
    });
}

gf_status gf_renderer_get_layers(gf_renderer* renderer, gf_layers* layers) {
    return withRenderer(renderer, [&](Renderer& self) {
        given(layers, "layers") = render::suitableLayers(self.solver(), self.stage());
    });
}

gf_status gf_renderer_get_orbit(gf_renderer* renderer, gf_orbit_def* orbit) {
    return withRenderer(renderer, [&](Renderer& self) { deliver(orbit, self.stage().bestOrbit(), "orbit"); });
}

gf_status gf_renderer_get_camera(gf_renderer* renderer, const gf_orbit_def* orbit, double aspect,
                                 gf_camera_def* camera) {
    return withRenderer(renderer, [&](Renderer& self) {
        deliver(camera, self.stage().cameraOn(completed(orbit, "the orbit"), aspect), "camera");
    });
}

gf_status gf_renderer_get_style(const gf_renderer* renderer, gf_style_def* style) {
    return withRenderer(renderer, [&](Renderer& self) { deliver(style, self.lastStyle(), "style"); });
}

gf_status gf_renderer_paint(gf_renderer* renderer, gf_obstacle obstacle, const gf_vec3* color) {
    return withRenderer(renderer, [&](Renderer& self) { self.paint(obstacle, color); });
}

gf_status gf_renderer_set_spheres(gf_renderer* renderer, const gf_sphere* spheres, uint64_t count) {
    return withRenderer(renderer, [&](Renderer& self) { self.setSpheres(given(spheres, count, "spheres")); });
}
