// A checked lattice definition, and the units that a solver gives it.
#pragma once

#include "kernels/grid/grid.hpp"

#include <gpufluid/solver.h>

#include <array>
#include <string>

namespace gf {

class Domain {
public:
    explicit Domain(const gf_lattice_def& def);
    void setFace(gf_face face, const gf_face_def& def);

    Grid grid{};
    gf_velocity_set velocitySet;
    double cellSize;
    Double3 origin{};
    Double3 requestedSize{};
    Double3 gravity{};
    std::array<gf_face_def, faceCount> faces{};
    bool hasFreeSurface = false; ///< Then the fluid feels all of gravity, and bodies hold none of it inside.

    /// In Pa. An incompressible fluid does not feel it, so it is left out of the faces and added to the
    /// field.
    double referencePressure = 0;

    /// Takes the lowest pressure of any outflow as that.
    void separateReferencePressure();

    [[nodiscard]] Double3 size() const { return cellSize * grid.size.as<double>(); }
    [[nodiscard]] gf_lattice_info info() const;

    /// The whole of a 2D domain as a 3D one whose z is unbounded, and counts from the height 0.
    [[nodiscard]] Domain withHeights() const;

    /// The closed faces of one type, one bit each.
    [[nodiscard]] unsigned facesOf(gf_boundary type) const;

    /// The part of gravity along closed axes, which a hydrostatic pressure outside the simulation balances.
    [[nodiscard]] Double3 hydrostaticGravity() const;

    /// How far the domain extends along a direction; or its longest side, for none.
    [[nodiscard]] double heightAlong(Double3 direction) const;

    /// In 2D, a vector without its z.
    [[nodiscard]] Double3 inPlane(Double3 vector) const;

    /// Lattice coordinates of a point in metres. The plane of a 2D domain is at z = 1/2.
    [[nodiscard]] Double3 toCells(Double3 point) const;
    [[nodiscard]] Double3 toMetres(Double3 cells) const;

    /// Refuses a grid that needs more memory than there is, and names a cell size that would fit.
    void requireFits(double bytes, double available) const;
};

const char* faceName(int face);

/// The SI value of one lattice unit.
struct Units {
    double length;
    double time;
    double density;
    int dimensions;

    [[nodiscard]] double velocity() const { return length / time; }
    [[nodiscard]] double acceleration() const { return velocity() / time; }
    [[nodiscard]] double viscosity() const { return length * velocity(); }
    [[nodiscard]] double pressure() const { return density * square(velocity()); }
    /// Per metre of depth in 2D, like all that follow from it.
    [[nodiscard]] double volume() const { return std::pow(length, dimensions); }
    [[nodiscard]] double mass() const { return density * volume(); }
    [[nodiscard]] double force() const { return mass() * acceleration(); }

    /// In SI, of sums over so many cells' worth of fluid. `squaredSpeed` is the greatest.
    [[nodiscard]] gf_totals totals(double cells, double energy, double squaredSpeed, Double3 momentum) const;
};

} // namespace gf
