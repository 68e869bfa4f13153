#include "core/domain.hpp"

#include "core/messages.hpp"

#include <optional>

namespace gf {
namespace {

constexpr double mostCellsPerAxis = 1 << 24; // floats count exactly up to here
constexpr double mostCells = 0x1p40;

/// Rounded up to two digits.
double roundUpToTwoDigits(double value) {
    const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
    return std::ceil(value / unit) * unit;
}

std::string describeCells(Double3 cells, int dimensions) {
    return gf::format("{:.10g}x{:.10g}", cells.x, cells.y) +
           (dimensions == 3 ? gf::format("x{:.10g}", cells.z) : "");
}

} // namespace

const char* faceName(int face) {
    return std::array{"x_min", "x_max", "y_min", "y_max", "z_min", "z_max"}.at(static_cast<size_t>(face));
}

Domain::Domain(const gf_lattice_def& def)
    : velocitySet(oneOf(def.velocity_set, GF_VELOCITY_SET_D3Q27, "velocity_set")),
      cellSize(positive(def.cell_size, "cell_size")) {
    requestedSize = {positive(def.size.x, "size"), positive(def.size.y, "size"),
                     nonNegative(def.size.z, "size")};
    grid.dimensions = def.size.z == 0 ? 2 : 3;
    origin = inPlane(finite(def.origin, "origin"));
    gravity = finite(def.gravity, "gravity");

    require(def.periodic < 8, "periodic has bits other than those of x, y and z");

    if (velocitySet == GF_VELOCITY_SET_AUTO)
        velocitySet = grid.dimensions == 2 ? GF_VELOCITY_SET_D2Q9 : GF_VELOCITY_SET_D3Q19;
    require((velocitySet == GF_VELOCITY_SET_D2Q9) == (grid.dimensions == 2),
            "the lattice is {}, but the size is {}D", velocitySet == GF_VELOCITY_SET_D2Q9 ? "2D" : "3D",
            grid.dimensions);

    Double3 cells = Double3::all(1);
    for (int axis = 0; axis < grid.dimensions; ++axis) {
        cells.set(axis, std::round(requestedSize[axis] / cellSize));
        require(cells[axis] >= 1, "cell_size = {} is larger than the domain, which is {} along {}", cellSize,
                requestedSize[axis], "xyz"[axis]);
        if ((def.periodic >> axis & 1U) == 0) grid.closedFaces |= 3U << (2 * axis);
    }
    // Larger grids are refused when a solver knows what would fit; until then they only need to be held.
    grid.size = min(cells, Double3::all(mostCellsPerAxis + 1)).as<int>();
    for (gf_face_def& face : faces) face.struct_size = sizeof face;
}

void Domain::setFace(gf_face face, const gf_face_def& def) {
    const char* name = faceName(oneOf(face, GF_FACE_Z_MAX, "face"));
    const int axis = face / 2;
    require(axis < grid.dimensions, "a 2D domain has no face {}", name);
    require(!grid.isPeriodic(axis), "{} cannot be set, because the {} axis is periodic", name, "xyz"[axis]);
    oneOf(def.type, GF_BOUNDARY_DISCHARGE, "the face's type");
    oneOf(def.profile, GF_PROFILE_PARABOLIC, "profile");
    share(def.slip, "slip");
    finite(def.pressure, "pressure");
    require(abs(def.level) < 1e9 && abs(def.discharge) < 1e9,
            "the level or discharge of {} is NaN, or too large", name);
    nonNegative(def.ramp_time, "ramp_time");
    const Double3 velocity = finite(def.velocity, "velocity");
    require(velocity == inPlane(velocity), "the velocity of {} has a z component, but the domain is 2D",
            name);
    require(def.type != GF_BOUNDARY_WALL || velocity[axis] == 0,
            "the wall {} can only move in its own plane; for flow through it, make it an inflow", name);
    faces.at(static_cast<size_t>(face)) = def;
}

void Domain::separateReferencePressure() {
    std::optional<double> lowest;
    for (const gf_face_def& face : faces)
        if (face.type == GF_BOUNDARY_OUTFLOW) lowest = min(lowest.value_or(face.pressure), face.pressure);
    referencePressure = lowest.value_or(0);
    require(abs(referencePressure) < 1e30, "the pressure of an outflow is absurdly high");
    for (gf_face_def& face : faces)
        if (face.type == GF_BOUNDARY_OUTFLOW) face.pressure -= referencePressure;
}

gf_lattice_info Domain::info() const {
    return {sizeof(gf_lattice_info),
            grid.dimensions,
            {grid.size.x, grid.size.y, grid.size.z},
            velocitySet,
            toC(inPlane(size())),
            toC(origin),
            cellSize};
}

unsigned Domain::facesOf(gf_boundary type) const {
    unsigned bits = 0;
    for (unsigned face = 0; face < faceCount; ++face) bits |= faces[face].type == type ? 1U << face : 0U;
    return bits & grid.closedFaces;
}

Double3 Domain::hydrostaticGravity() const {
    if (hasFreeSurface) return {};
    Double3 balanced = gravity;
    for (int axis = 0; axis < 3; ++axis)
        if (grid.isPeriodic(axis)) balanced.set(axis, 0);
    return balanced;
}

double Domain::heightAlong(Double3 direction) const {
    const Double3 sides = inPlane(size());
    return length(direction) > 0 ? dot(sides, abs(direction)) / length(direction)
                                 : max(sides.x, max(sides.y, sides.z));
}

Double3 Domain::inPlane(Double3 vector) const {
    return {vector.x, vector.y, grid.dimensions == 2 ? 0 : vector.z};
}

Domain Domain::withHeights() const {
    Domain space = *this;
    space.grid = {{grid.size.x, grid.size.y, 0},
                  3,
                  grid.closedFaces | facesToward({0, 0, -1}) | facesToward({0, 0, 1})};
    space.origin.z = 0;
    return space;
}

Double3 Domain::toCells(Double3 point) const {
    return inPlane((point - origin) / cellSize) + Double3{0, 0, grid.dimensions == 2 ? 0.5 : 0};
}

Double3 Domain::toMetres(Double3 cells) const { return inPlane(origin + cellSize * cells); }

void Domain::requireFits(double bytes, double available) const {
    if (grid.isCut()) bytes *= double(grid.slab.end - grid.slab.first + 2) / grid.size[grid.cutAxis()];
    const Double3 cells = max(floor(requestedSize / cellSize + Double3::all(0.5)), Double3::all(1));
    const double longest = max(cells.x, max(cells.y, cells.z));
    const double count = cells.x * cells.y * cells.z;
    if (bytes <= available && longest <= mostCellsPerAxis && count <= mostCells) return;
    const double excess = max(bytes / (0.9 * max(available, 1.0)), count / mostCells);
    const double coarser = max(std::pow(excess, 1.0 / grid.dimensions), longest / mostCellsPerAxis);
    const std::string cause = bytes > available ? gf::format("needs {}, but {} are free",
                                                             describeBytes(bytes), describeBytes(available))
                                                : "has more than 2^24 cells along an axis, or 2^40 in all";
    throw Error(GF_ERROR_OUT_OF_MEMORY, gf::format("a {} grid {}; cell_size = {:.2g} would fit",
                                                   describeCells(cells, grid.dimensions), cause,
                                                   roundUpToTwoDigits(coarser * cellSize)));
}

gf_totals Units::totals(double cells, double energy, double squaredSpeed, Double3 momentum) const {
    return {sizeof(gf_totals),
            0,
            mass() * cells,
            mass() * square(velocity()) * energy,
            velocity() * sqrt(squaredSpeed),
            toC(mass() * velocity() * momentum)};
}

} // namespace gf
