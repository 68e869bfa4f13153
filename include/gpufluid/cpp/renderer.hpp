// Renderer: pictures of a Solver. See gpufluid/render.h and gpufluid/camera.h.
#pragma once

#include <gpufluid/cpp/obstacle.hpp>

namespace gpufluid {

/// Combine them with |.
enum class Layers : gf_layers {
    automatic = 0,
    backdrop = GF_LAYER_BACKDROP,
    ground = GF_LAYER_GROUND,
    outline = GF_LAYER_OUTLINE,
    obstacles = GF_LAYER_OBSTACLES,
    liquid = GF_LAYER_LIQUID,
    spheres = GF_LAYER_SPHERES,
    particles = GF_LAYER_PARTICLES,
    smoke = GF_LAYER_SMOKE,
    slice = GF_LAYER_SLICE,
    vortices = GF_LAYER_VORTICES,
    arrows = GF_LAYER_ARROWS,
    caustics = GF_LAYER_CAUSTICS,
    ripples = GF_LAYER_RIPPLES,
    shadows = GF_LAYER_SHADOWS
};
constexpr Layers operator|(Layers a, Layers b) {
    return static_cast<Layers>(static_cast<gf_layers>(a) | static_cast<gf_layers>(b));
}
constexpr bool contains(Layers all, Layers some) { return (all | some) == all; }
constexpr Layers without(Layers all, Layers some) {
    return static_cast<Layers>(static_cast<gf_layers>(all) & ~static_cast<gf_layers>(some));
}

enum class Component : gf_component { magnitude, x, y, z };

struct Ray {
    Vec3 origin{};
    Vec3 direction{}; ///< What a pixel shows is at origin + depth * direction.
};

struct Camera {
    Vec3 position{};
    Vec3 target{};
    Vec3 up{0, 0, 1};
    double fieldOfView = 0.5;
    double height = 0;

    [[nodiscard]] gf_camera_def def() const {
        return {sizeof(gf_camera_def), 0,     detail::toC(position), detail::toC(target), detail::toC(up),
                fieldOfView,           height};
    }

    /// x and y run from 0 to 1, from the top left.
    [[nodiscard]] Ray ray(double aspect, double x, double y) const {
        const gf_camera_def camera = def();
        gf_vec3 origin{};
        gf_vec3 direction{};
        detail::check(gf_camera_get_ray(&camera, aspect, x, y, &origin, &direction));
        return {detail::fromC(origin), detail::fromC(direction)};
    }
};

struct Orbit {
    double azimuth = 0;
    double elevation = 0;
    double zoom = 1;
    double fieldOfView = 0.5;
    Vec3 shift{};
};

struct Style {
    Layers layers = Layers::automatic;
    int samples = 1;
    bool skipsEmptySpace = true;
    Vec3 sun{};
    Field field = Field::velocity;
    Component component = Component::magnitude;
    double low = 0, high = 0;
    Vec3 slicePoint{};
    Vec3 sliceNormal{};
    double vortexLevel = 0;
    double arrowSpacing = 0;
    double particleRadius = 0;
    Vec3 liquidColor{0.35, 0.72, 0.85};
    double liquidDepth = 0;
    double turbidity = 0.2;
    double refractiveIndex = 1.333;
    double rippleWind = 0;
    Vec3 smokeColor{1, 1, 1};
    double smokeExtinction = 0;
};

struct Sphere {
    Vec3 position{};
    double radius = 0;
    Vec3 color{1, 1, 1};
};

/// Rows from the top.
struct Image {
    int width = 0, height = 0;
    std::vector<uint8_t> color{}; ///< Red, green, blue and alpha.
    std::vector<float> depth{};
    std::vector<gf_obstacle> obstacles{};
};

class Renderer {
public:
    explicit Renderer(const Solver& solver)
        : handle_(detail::own(gf_renderer_destroy, gf_renderer_create, solver.handle())) {}

    /// Into the caller's arrays, which may be on the device. Their struct_size is filled in for you.
    void draw(gf_image_def image, const Camera& camera, const Style& style = {}) {
        const gf_camera_def cameraDef = camera.def();
        gf_style_def styleDef = detail::defaults(gf_style_def_init);
        match(style, styleDef, [](const auto& ours, auto& theirs) { convert(ours, theirs); });
        image.struct_size = sizeof image;
        detail::check(gf_renderer_draw(handle(), &cameraDef, &styleDef, &image));
    }

    [[nodiscard]] Image draw(int width, int height, const Camera& camera, const Style& style = {}) {
        const auto fits = [](int size) { return size > 0 && size <= GF_IMAGE_MAX_SIZE; };
        const size_t pixels =
            fits(width) && fits(height) ? static_cast<size_t>(width) * static_cast<size_t>(height) : 0;
        Image image{width, height, std::vector<uint8_t>(4 * pixels), std::vector<float>(pixels),
                    std::vector<gf_obstacle>(pixels)};
        draw({0, GF_MEMORY_HOST, width, height, image.color.data(), image.depth.data(),
              image.obstacles.data()},
             camera, style);
        return image;
    }

    /// From the orbit that shows this method best.
    [[nodiscard]] Image draw(int width, int height, const Style& style = {}) {
        return draw(width, height, camera(orbit(), width > 0 && height > 0 ? double(width) / height : 1),
                    style);
    }

    /// Those that suit the solver as it is now.
    [[nodiscard]] Layers layers() const {
        gf_layers layers = 0;
        detail::check(gf_renderer_get_layers(handle(), &layers));
        return static_cast<Layers>(layers);
    }

    [[nodiscard]] Orbit orbit() const {
        const auto def = detail::query<gf_orbit_def>(gf_renderer_get_orbit, handle());
        return {def.azimuth, def.elevation, def.zoom, def.field_of_view, detail::fromC(def.shift)};
    }

    [[nodiscard]] Camera camera(const Orbit& orbit, double aspect) const {
        const gf_orbit_def given{sizeof given,
                                 0,
                                 orbit.azimuth,
                                 orbit.elevation,
                                 orbit.zoom,
                                 orbit.fieldOfView,
                                 detail::toC(orbit.shift)};
        const auto def = detail::query<gf_camera_def>(gf_renderer_get_camera, handle(), &given, aspect);
        return {detail::fromC(def.position), detail::fromC(def.target), detail::fromC(def.up),
                def.field_of_view, def.height};
    }

    /// That of the last picture, with all that was chosen for it.
    [[nodiscard]] Style style() const {
        Style style;
        const auto def = detail::query<gf_style_def>(gf_renderer_get_style, handle());
        match(style, def, [](auto& ours, const auto& theirs) { convert(theirs, ours); });
        return style;
    }

    void paint(const Obstacle& obstacle, Vec3 color) {
        const gf_vec3 rgb = detail::toC(color);
        detail::check(gf_renderer_paint(handle(), obstacle.id(), &rgb));
    }
    void hide(const Obstacle& obstacle) {
        detail::check(gf_renderer_paint(handle(), obstacle.id(), nullptr));
    }

    void setSpheres(std::span<const Sphere> spheres) {
        std::vector<gf_sphere> converted;
        for (const Sphere& sphere : spheres)
            converted.push_back({detail::toC(sphere.position), sphere.radius, detail::toC(sphere.color)});
        detail::check(gf_renderer_set_spheres(handle(), converted.data(), converted.size()));
    }

    [[nodiscard]] gf_renderer* handle() const { return handle_.get(); }

private:
    template <class From, class To>
    static void convert(const From& from, To& to) {
        to = static_cast<To>(from);
    }
    static void convert(const Vec3& from, gf_vec3& to) { to = detail::toC(from); }
    static void convert(const gf_vec3& from, Vec3& to) { to = detail::fromC(from); }

    /// Calls pair(a member of the Style, its field in the gf_style_def) for each.
    template <class Ours, class Theirs, class Pair>
    static void match(Ours& style, Theirs& def, Pair pair) {
        pair(style.layers, def.layers);
        pair(style.samples, def.samples);
        pair(style.skipsEmptySpace, def.skips_empty_space);
        pair(style.sun, def.sun);
        pair(style.field, def.field);
        pair(style.component, def.component);
        pair(style.low, def.low);
        pair(style.high, def.high);
        pair(style.slicePoint, def.slice_point);
        pair(style.sliceNormal, def.slice_normal);
        pair(style.vortexLevel, def.vortex_level);
        pair(style.arrowSpacing, def.arrow_spacing);
        pair(style.particleRadius, def.particle_radius);
        pair(style.liquidColor, def.liquid_color);
        pair(style.liquidDepth, def.liquid_depth);
        pair(style.turbidity, def.turbidity);
        pair(style.refractiveIndex, def.refractive_index);
        pair(style.rippleWind, def.ripple_wind);
        pair(style.smokeColor, def.smoke_color);
        pair(style.smokeExtinction, def.smoke_extinction);
    }

    std::unique_ptr<gf_renderer, void (*)(gf_renderer*)> handle_;
};

} // namespace gpufluid
