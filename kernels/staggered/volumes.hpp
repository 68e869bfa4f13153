// Keeps the volume of fluid that remap.hpp carries in each cell at the room that bodies leave there.
//
// The two never quite agree where a body moves or cuts a cell small. To overwrite the volume would make or
// lose what it holds, so the surplus is kept instead, and flows away in the next step.
#pragma once

#include "kernels/staggered/remap.hpp"
#include "kernels/staggered/solids.hpp"

namespace gf::staggered {

/// Starts the volumes afresh, for the bodies as they were before this step. One thread per cell.
struct FitVolumes {
    Layout layout;
    BodyFrame bodies;
    Cargo cargo;
    bool hadVolumes; ///< Then the room that a body has given up is filled with clean fluid.

    GF_KERNEL void operator()(Int3 cell) const {
        float room = 1;
        GF_NO_UNROLL
        for (int body = 0; body < bodies.count; ++body) {
            if (!bodies.placements[body].isMoving) continue;
            const Float3 arm = bodies.arm<float>(body, cell);
            room -= bodies.colliders[body].solidity *
                    fractionEarlier(bodies, body, armEarlier(bodies, body, arm, 1), 1);
        }
        forEachCovering<float>(bodies, cell, [&](int body, float fraction) {
            if (!bodies.placements[body].isMoving && !bodies.colliders[body].isJet) room -= fraction;
        });
        const int64_t index = layout.at(cell);
        float& volume = cargo.volume.from[index];
        const float dilution = hadVolumes && volume < room ? volume / room : 1;
        GF_NO_UNROLL
        for (int array = 0; array < cargo.count; ++array) cargo.scalars[array].from[index] *= dilution;
        volume = max(room, 0.0F);
    }
};

/// One call per cell.
struct FindSurplus {
    Apertures apertures;
    const float *volumes, *solid;
    float* surplus;   ///< Over the room at the end of the step.
    float* drainage;  ///< What a cell that has been covered gives each neighbour, per room there.
    float* meanSolid; ///< Over the step. May be null.

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        const Real volume = load<Real>(volumes + index);
        const Real room = apertures.isPlain(index) ? Real(1) : roomAt<Real>(solid, index);
        layout.store(surplus, cell, volume - room);
        if (meanSolid != nullptr)
            layout.store(meanSolid, cell, Real(1) - Real(0.5) * (min(volume, Real(1)) + room));
        if (apertures.isPlain(index)) return;
        Real around = emptySum<Real>();
        layout.forEachAxis([&](int, int step) {
            around = around + roomAt<Real>(solid, index - step) + roomAt<Real>(solid, index + step);
        });
        layout.store(drainage, cell,
                     select(room > Real(0), Real(0), volume / max(around, Real(leastVolume))));
    }
};

/// The fluid's part of each face's velocity. One call per cell, and per ghost above them.
struct FindFluxes {
    /// Per step, of the difference in surplus. Beyond 1/6 it would overshoot.
    static constexpr float levelling = 0.125F;

    Apertures apertures;
    Cover cover;
    Components velocity;
    const float *surplus, *drainage; ///< With ghosts.
    unsigned openFaces;              ///< Of the domain.
    Components fluxes;

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        const bool isPlain = CellBox{{}, layout.grid.size}.contains(cell) && apertures.isPlain(index);
        layout.forEachAxis([&](int axis, int step) {
            const Real mixture = load<Real>(velocity[axis] + index);
            const Real evening = Real(-levelling) * riseFromBehind<Real>(surplus + index, step);
            Real flux = mixture + evening;
            if (!isPlain) {
                const Real open = openingAt<Real>(cell, axis, index);
                // What seeps through a solid takes nothing along.
                flux = select(open < Real(3 * leastAperture), Real(0),
                              mixture - (Real(1) - open) * cover.velocityAtFace<Real>(index, axis, step) +
                                  open * evening);
                const auto drained = [&](int64_t from, int64_t to) {
                    return select(roomAt<Real>(cover.solid, from) > Real(0), Real(0),
                                  load<Real>(drainage + from) * roomAt<Real>(cover.solid, to));
                };
                flux = flux + (drained(index - step, index) - drained(index, index - step));
            }
            RowPack<Real>::store(fluxes[axis] + index, flux, layout.grid.size.x + 1 - cell.x);
        });
    }

private:
    template <class Real>
    [[nodiscard]] GF_KERNEL Real openingAt(Int3 cell, int axis, int64_t index) const {
        const Layout& layout = apertures.layout;
        const auto atEnd = [&](int side) {
            return Real(openFaces >> (2 * axis + side) & 1U) * roomAt<Real>(cover.solid, index);
        };
        return layout.unlessAtEnd(
            cell - Int3::along(axis), axis, 1,
            layout.unlessAtEnd(cell, axis, 0, load<Real>(apertures.faces[axis] + index), atEnd(0)), atEnd(1));
    }
};

/// Ends a step's sweeps: leaves the scalars in their second copies, and the volume in its first. What
/// divergence the velocity has left compresses the fluid, and the scalars fade. One call per cell.
struct SettleCargo {
    Apertures apertures;
    const Substeps* substeps;
    Components velocity;
    Cover cover;
    Cargo cargo;
    float kept[Dose::count];

    template <class Real>
    GF_KERNEL void operator()(Int3 cell, Pack<Real> /*pack*/) const {
        const Layout& layout = apertures.layout;
        const int64_t index = layout.at(cell);
        const bool isOdd = substeps->count * layout.grid.dimensions % 2 == 1;
        const auto swept = [&](const Carried& array) {
            return load<Real>((isOdd ? array.to : array.from) + index);
        };
        Real volume(1), compression = swept(cargo.volume);
        if (cover.solid != nullptr) {
            const Real carried = compression, room = roomAt<Real>(cover.solid, index);
            // In a sliver of a cell, the same divergence would pile a scalar up.
            const Real most = select(room > Real(0.5), abs(divergenceAt<Real>(index)), Real(0));
            volume = carried - clamp(carried - room, -most, most);
            compression = select(volume > Real(0), carried / volume, Real(1));
        }
        layout.store(cargo.volume.from, cell, volume);
        GF_NO_UNROLL
        for (int array = 0; array < cargo.count; ++array)
            layout.store(cargo.scalars[array].to, cell,
                         Real(kept[array]) * compression * swept(cargo.scalars[array]));
    }

private:
    /// Without what seeps through solids, which FindFluxes leaves out.
    template <class Real>
    [[nodiscard]] GF_KERNEL Real divergenceAt(int64_t index) const {
        Real sum = emptySum<Real>();
        apertures.layout.forEachAxis([&](int axis, int step) {
            const auto through = [&](int64_t face) {
                const Real mixture = load<Real>(velocity[axis] + face);
                if (apertures.isPlain(index)) return mixture;
                const Real open = load<Real>(apertures.faces[axis] + face);
                return select(open > Real(0) && open < Real(3 * leastAperture),
                              cover.velocityAtFace<Real>(face, axis, step), mixture);
            };
            sum = sum + (through(index + step) - through(index));
        });
        return sum;
    }
};

} // namespace gf::staggered
