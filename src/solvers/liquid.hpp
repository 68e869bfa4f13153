// What the C API asks of a method that has a surface, beside being a Solver. See gpufluid/liquid.h.
#pragma once

#include "core/messages.hpp"
#include "solvers/surface_mesh.hpp"

#include <gpufluid/free_surface.h>
#include <gpufluid/liquid.h>

#include <atomic>
#include <map>
#include <numbers>

namespace gf {

inline double requireContactAngle(const gf_free_surface_def& def) {
    require(def.contact_angle >= 0 && def.contact_angle <= std::numbers::pi,
            "contact_angle must be from 0 to pi radians, not {}", def.contact_angle);
    return def.contact_angle;
}

/// Shared by all solvers, so that one refuses another's sources.
inline std::atomic<gf_source> lastSourceId;

/// The taps and drains of a solver, in the order of their creation.
template <class Source>
class SourceMap {
public:
    [[nodiscard]] gf_source add(Source source) {
        return sources_.emplace(++lastSourceId, std::move(source)).first->first;
    }
    void erase(gf_source id) { sources_.erase(id); }

    [[nodiscard]] Source& at(gf_source id) {
        const auto found = sources_.find(id);
        require(found != sources_.end(), "the tap or drain has been destroyed, or is not this solver's");
        return found->second;
    }

    [[nodiscard]] auto begin() { return sources_.begin(); }
    [[nodiscard]] auto end() { return sources_.end(); }

private:
    std::map<gf_source, Source> sources_;
};

class Liquid {
public:
    virtual ~Liquid() = default;

    virtual void add(const gf_shape_def& shape, Double3 velocity) = 0;

    [[nodiscard]] virtual gf_liquid_info liquidInfo() = 0;
    virtual void sampleDepth(std::span<const gf_vec3> points, float* depths) = 0;

    virtual void extractSurface() = 0;
    [[nodiscard]] virtual const SurfaceMesh& surface() const = 0;

    [[nodiscard]] virtual gf_source createSource(const gf_source_def& def, const gf_shape_def& shape) = 0;
    virtual void destroySource(gf_source id) = 0;
    virtual void setSourceEnabled(gf_source id, bool isOpen) = 0;
    virtual void aimSource(gf_source id, const gf_shape_def& shape, Double3 velocity) = 0;
    virtual void refillSource(gf_source /*id*/, double /*volume*/) {
        throw Error(GF_ERROR_UNSUPPORTED, "only the hoses of sph run dry; close a tap by its volume instead");
    }
    [[nodiscard]] virtual double sourceVolume(gf_source id) = 0;
};

} // namespace gf
