// The first pass of a step: all that differs from a cell in open liquid. It fills in what arrives from faces,
// solids and gas, moves mass between cells, and plans conversions.
//
// It writes only slots whose far side is dry, so it never changes what a neighbour reads.
#pragma once

#include "kernels/free_surface/open_faces.hpp"
#include "kernels/free_surface/solids.hpp"
#include "kernels/free_surface/surface_cell.hpp"
#include "kernels/lattice/faces.hpp"

namespace gf {

template <class Store>
struct Exchange {
    using Set = typename Store::Set;
    using Real = typename Store::Real;

    Store store;
    Cells cells;
    Faces faces;
    OpenFaces open;
    const InflowArea* inflowAreas; ///< By face.
    Levels levels;
    BodyFrame bodies;
    Float3 force;
    const float* capillaryPressures; ///< Null without surface tension.
    const Ledger* ledger;

    template <class Word>
    [[nodiscard]] GF_KERNEL Word selects(Int3 /*cell*/, int64_t index) const {
        return bytesFrom<Word>(cells.types + index) &
               (inEachByte<Word>(CellType::surface) | bytesFrom<Word>(cells.notes + index));
    }

    GF_KERNEL void visit(Int3 cell, int64_t index, Tally& tally) const {
        const unsigned touched = cells.grid.facesAt(cell);
        const bool isLiquid = cells.types[index] == CellType::liquid;
        const float fill = isLiquid ? 1 : cells.masses[index].fill();
        const uint32_t solid = bodies.count > 0 && cells.notes[index] != 0
                                   ? typesAround<Set>(cells, cells.types, cell).solid
                                   : 0;
        if (touched == 0 && solid == 0) cells.notes[index] = 0;

        Border border{0, 0, open};
        if ((touched & ~faces.stillWalls) != 0)
            border = crossFaces(cell, isLiquid, fill, tally);
        else if (touched != 0)
            bounceOffFaces(cell, touched);
        if (solid != 0) border.gain += bounceOffSolids(cell, solid, fill, tally);
        if (!isLiquid) moveSurface(cell, index, linksThrough(touched), border, tally);
    }

private:
    /// What faces and solids do to an interface cell.
    struct Border {
        int32_t gain;
        uint32_t gas;
        OpenFaces open; ///< With each level face as what it is to this cell.
    };

    static GF_KERNEL uint32_t linksThrough(unsigned faces) {
        uint32_t links = 0;
        for (; faces != 0; faces &= faces - 1) links |= Set::leaving(lowestSetBit(faces));
        return links;
    }

    GF_OFTEN void bounceOffFaces(Int3 cell, unsigned touched) const {
        const typename Store::Cell slots{store, cell};
        Set::forEach([&]<class D>(D link) {
            constexpr unsigned toward = facesToward({D::x, D::y, D::z});
            if ((touched & toward) == 0) return;
            slots.bounceBack(link);
            slots.prefetchAhead(store, link);
        });
    }

    /// A link that slips along a wall leads to the cell beside this one, and carries mass like any other.
    GF_SELDOM Border crossFaces(Int3 cell, bool isLiquid, float fill, Tally& tally) const {
        const unsigned touched = cells.grid.facesAt(cell);
        const RuleRange range = faces.ranges[touched];
        Border border{0, 0, open};
        for (unsigned left = touched & levels.faces; left != 0; left &= left - 1) {
            const int face = lowestSetBit(left);
            (isLiquid || fillBeyond(levels, face, cell) > 0 ? border.open.submerged : border.open.outflows) |=
                1U << face;
        }
        border.gas = linksThrough(touched & border.open.outflows);
        const unsigned submerged = border.open.submerged;
        uint32_t toLevels = linksThrough(submerged) & ~border.gas;
        for (int i = range.first; i < range.end; ++i) {
            LinkRule rule = faces.rules[i];
            if (rule.inflow >= 0) {
                border.gas &= ~(1U << rule.link);
                toLevels &= ~(1U << rule.link);
                if (bodies.count > 0) rule.push *= inflowAreas[rule.inflow].gain();
            }
            if (((border.gas | toLevels) >> rule.link & 1U) != 0) continue;
            const int64_t partner = cells.neighbour(cell, Set::velocity(rule.link));
            const uint8_t type = cells.types[partner];
            if (rule.slip > 0 && type == CellType::gas) border.gas |= 1U << rule.link;
            if ((type & CellType::wet) == 0) rule.slip = 0;
            closeLink(store, faces, rule, cell);

            const auto net = float(store.arriving(cell, rule.link) - store.sent(cell, rule.link));
            if (rule.inflow >= 0) {
                const int32_t fed = toQuanta((open.feeding >> rule.inflow & 1U) != 0 ? net : fill * net);
                border.gain += fed;
                tally.letIn(fed);
            } else if (rule.slip > 0) {
                border.gain += toQuanta(wettedShare(fill, type, cells.fill(partner)) * (net - rule.push));
            }
        }
        for (unsigned left = submerged; left != 0; left &= left - 1) {
            const int face = lowestSetBit(left);
            const float net = openToLevel(store, levels, face, cell, toLevels & Set::leaving(face), force);
            toLevels &= ~Set::leaving(face);
            // A link is as wet as the cell that the liquid comes from.
            const int32_t gain =
                toQuanta(net * (net > 0 && !isLiquid ? fillBeyond(levels, face, cell) : fill));
            border.gain += gain;
            tally.letIn(max(gain, 0));
            tally.letOut(max(-gain, 0));
        }
        return border;
    }

    /// Returns the mass that moving walls push into the cell, which the reserve lends.
    GF_SELDOM int32_t bounceOffSolids(Int3 cell, uint32_t links, float fill, Tally& tally) const {
        SolidContact contact(bodies, cell);
        int32_t gain = 0;
        for (; links != 0; links &= links - 1) {
            const int link = lowestSetBit(links);
            const Int3 c = Set::velocity(link);
            contact.turnTo(cells.masses[cells.neighbour(cell, c)].body());
            const Real outgoing = store.sent(cell, link);
            const float push = contact.reflect(c, Set::template weight<float>(link), float(outgoing));
            contact.addBuoyancy(c, fill * force);
            store.setArriving(cell, link, outgoing + push);
            gain += toQuanta(fill * push);
        }
        contact.turnTo(-1);

        tally.reserve -= gain;
        return gain;
    }

    GF_OFTEN void moveSurface(Int3 cell, int64_t index, uint32_t outside, Border border, Tally& tally) const {
        const SurfaceCell<Set> surface(cells, cell, outside, border.gas);
        const typename Store::Cell slots{store, cell};
        PopulationsIn<Store> sent;
        Populations<Set, float> gains;
        Set::forEach([&]<class D>(D link) {
            sent[D::index] = slots.sent(link);
            const float wetted = surface.wetted[D::index];
            gains[D::index] =
                wetted > 0 ? roundedProduct(wetted, float(slots.arriving(link) - sent[D::index])) : 0;
            slots.prefetchAhead(store, link);
        });
        const Float3 velocity = momentsOf(sent).velocity.template as<float>() - 0.5F * force;

        // Only what would have come from the gas is rebuilt (Schwarzmeier and Rüde 2023).
        const GasPressure pressure(capillaryPressures != nullptr ? capillaryPressures[index] : 0,
                                   surface.slope, surface.held.fill(), velocity, force);
        const Equilibrium<Set, Real> moving({velocity.as<Real>(), Real(0)}, Real(2));
        Set::forEach([&]<class D>(D link) {
            if (D::index > 0 && (surface.fromGas >> D::index & 1U) != 0)
                slots.setArriving(link,
                                  moving.even(link) + Real(6 * D::weight) * pressure[link] - sent[D::index]);
        });

        tally.reserve -= ledger->last.share;
        surface.plan(toQuanta(sumOf(gains)) + border.gain + ledger->last.share, velocity, force, border.open,
                     tally);
    }
};

} // namespace gf
