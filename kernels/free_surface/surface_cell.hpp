// An interface cell during a step: what surrounds it, the pressure on it, and what is to become of it.
#pragma once

#include "kernels/free_surface/cells.hpp"
#include "kernels/lattice/moments.hpp"

namespace gf {

/// The pressure half way along a link into the gas.
///
/// The surface is seldom there, and the hydrostatic pressure over the gap is all that levels ripples lower
/// than a cell. Falling liquid has no such pressure, so it fades with the vertical speed.
class GasPressure {
public:
    GF_KERNEL GasPressure(float capillary, Float3 slope, float fill, Float3 velocity, Float3 gravity) {
        const Float3 normal = -slope / max(length(slope), 1e-6F);
        const float weight = length(gravity);
        const float sinking = dot(velocity, gravity) / max(weight, 1e-20F);
        const float cellsFallen = square(sinking) / max(2 * weight, 1e-20F);
        const float gradient = min(dot(gravity, normal), 0.0F) / (1 + square(cellsFallen / fadingFall));
        atCentre_ = capillary - gradient * (fill - 0.5F);
        halfGradient_ = (0.5F * gradient) * normal;
    }

    template <class D>
    [[nodiscard]] GF_KERNEL float operator[](D /*link*/) const {
        return atCentre_ + D::dot(halfGradient_);
    }

private:
    static constexpr float fadingFall = 1; ///< Cells.

    float atCentre_;
    Float3 halfGradient_;
};

/// The share of a link's flux that carries liquid.
GF_KERNEL float wettedShare(float fill, uint8_t otherType, float otherFill) {
    return otherType == CellType::liquid          ? 1
           : (otherType & CellType::surface) != 0 ? 0.5F * (fill + otherFill)
                                                  : 0;
}

/// Its masks have a bit per link.
template <class Set>
class SurfaceCell {
public:
    /// The links in `outside` leave through faces, and those of them in `openToGas` lead to gas.
    GF_OFTEN SurfaceCell(const Cells& cells, Int3 cell, uint32_t outside, uint32_t openToGas)
        : held(cells.masses[cells.layout.indexOfOwn(cell)]), cells_(cells), cell_(cell) {
        const float fill = held.fill();
        const Neighbours neighbours(cells, cell);
        uint32_t gas = 0, liquid = 0, solid = 0, filling = 0;
        Populations<Set, float> weighted;
        wetted[0] = 0;
        Set::forEach([&]<class D>(D link) {
            if constexpr (D::index > 0) {
                const uint8_t type = cells.types[neighbours[link]];
                float other = type == CellType::solid ? fill : float(type & CellType::liquid);
                if ((type & CellType::surface) != 0) {
                    const InterfaceMass beside = cells.masses[neighbours[link]];
                    other = beside.fill();
                    filling |= uint32_t{beside.conversion() == Conversion::fill} << D::index;
                }
                gas |= uint32_t{type == CellType::gas} << D::index;
                liquid |= uint32_t{type == CellType::liquid} << D::index;
                solid |= uint32_t{type == CellType::solid} << D::index;
                weighted[D::index] = roundedProduct(float(D::weight), other);
                wetted[D::index] = (outside >> D::index & 1U) != 0 ? 0 : wettedShare(fill, type, other);
            }
        });
        slope = firstMomentsOf(weighted);
        gas_ = gas & ~outside;
        liquid_ = liquid & ~outside;
        walls_ = solid | outside;
        hasFillingNeighbour_ = (filling & ~outside) != 0;
        fromGas = gas_ | openToGas;
    }

    /// Writes the cell's next mass and conversion, and grants the conversion of the last step.
    GF_SELDOM void plan(int32_t gain, Float3 velocity, Float3 gravity, OpenFaces open, Tally& tally) const {
        const unsigned touched = cells_.grid.facesAt(cell_);
        int32_t mass = held.mass() + gain;
        if ((touched & open.outflows) != 0) mass -= spill(touched & open.outflows, mass, velocity, tally);
        ++tally.surfaceCells;

        Conversion conversion = Conversion::stay;
        if (mass > toQuanta(1 + hysteresis) || fromGas == 0)
            conversion = Conversion::fill;
        else if (mass < toQuanta(-hysteresis) ||
                 (liquid_ == 0 && open.submerged == 0 && isStray(mass, velocity, gravity)))
            conversion = (touched & open.feeding) != 0 ? Conversion::stay : Conversion::empty;
        cells_.nextMasses[cells_.layout.indexOfOwn(cell_)] = InterfaceMass::of(mass, conversion);
        grant(held.conversion());
    }

    InterfaceMass held;
    float wetted[Set::count]; ///< See wettedShare. It is 0 for links that leave through faces.
    Float3 slope;             ///< Of the fill.
    uint32_t fromGas;

private:
    /// How far a cell must pass full or empty to convert, so that it does not convert straight back.
    static constexpr float hysteresis = 0.02F;
    /// Less than this, away from any liquid cell, is not worth a cell.
    static constexpr float trace = 0.05F;

    /// A cell on an outflow never fills, or it could draw liquid in without end.
    static GF_KERNEL int32_t spill(unsigned outflows, int32_t mass, Float3 velocity, Tally& tally) {
        float speed = 0;
        for (; outflows != 0; outflows &= outflows - 1) {
            const int face = lowestSetBit(outflows);
            speed += max(face % 2 == 0 ? -velocity[face / 2] : velocity[face / 2], 0.0F);
        }
        const int32_t spilt = max(toQuanta(speed * InterfaceMass::of(mass).fill()), mass - fullMass);
        tally.letOut(spilt);
        return spilt;
    }

    /// Whether a cell without liquid neighbours could only hang where it is: it holds next to nothing, or has
    /// neither a wet neighbour along its way nor anything to rest on.
    [[nodiscard]] GF_KERNEL bool isStray(int32_t mass, Float3 velocity, Float3 gravity) const {
        if (mass < toQuanta(trace)) return true;
        GF_NO_UNROLL
        for (int link = 1; link < Set::count; ++link) {
            if ((gas_ >> link & 1U) != 0) continue;
            const Float3 c = Set::velocity(link).template as<float>();
            const bool isWall = (walls_ >> link & 1U) != 0;
            if (isWall ? dot(c, gravity) > 0.8F * length(c) * length(gravity)
                       : 4 * square(dot(c, velocity)) >= dot(c, c) * dot(velocity, velocity))
                return false;
        }
        return true;
    }

    /// Plans the last step's conversion. Filling goes before emptying, and either keeps the interface closed;
    /// threads that plan the same neighbour write the same value.
    GF_KERNEL void grant(Conversion conversion) const {
        if (conversion == Conversion::empty && hasFillingNeighbour_) conversion = Conversion::stay;
        cells_.nextTypes[cells_.layout.indexOfOwn(cell_)] = conversion == Conversion::fill ? CellType::liquid
                                                            : conversion == Conversion::empty
                                                                ? CellType::gas
                                                                : CellType::surface;
        const uint8_t opened =
            conversion == Conversion::fill ? CellType::surface | CellType::fresh : CellType::surface;
        uint32_t links = conversion == Conversion::fill    ? gas_
                         : conversion == Conversion::empty ? liquid_
                                                           : 0;
        for (; links != 0; links &= links - 1)
            cells_.nextTypes[cells_.neighbour(cell_, Set::velocity(lowestSetBit(links)))] = opened;
    }

    const Cells& cells_;
    Int3 cell_;
    uint32_t gas_, liquid_, walls_;
    bool hasFillingNeighbour_;
};

} // namespace gf
