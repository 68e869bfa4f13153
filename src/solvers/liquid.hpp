// What the C API asks of a method that has a surface, beside being a Solver. See gpufluid/liquid.h.
#pragma once

#include "solvers/surface_mesh.hpp"

#include <gpufluid/liquid.h>

namespace gf {

class Liquid {
public:
    virtual ~Liquid() = default;

    virtual void add(const gf_shape_def& shape, Double3 velocity) = 0;
    virtual void setGravity(Double3 gravity) = 0;
    [[nodiscard]] virtual gf_liquid_info liquidInfo() = 0;
    virtual void sampleDepth(std::span<const gf_vec3> points, float* depths) = 0;

    virtual void extractSurface() = 0;
    [[nodiscard]] virtual const SurfaceMesh& surface() const = 0;

    [[nodiscard]] virtual gf_source createSource(const gf_source_def& def, const gf_shape_def& shape) = 0;
    virtual void destroySource(gf_source id) = 0;
    virtual void setSourceOpen(gf_source id, bool isOpen) = 0;
    [[nodiscard]] virtual double sourceVolume(gf_source id) = 0;
};

} // namespace gf
