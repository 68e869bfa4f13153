#include "solver/audit/blockage.hpp"

#include "solver/solver.hpp"

namespace gf {
namespace {

/// The shares of a tunnel's section that bodies may hide. Slip faces stand for open air, where a tenth
/// already raises a bluff body's drag by a fifth or more. Walls may be meant as a channel, so they are
/// allowed more.
constexpr double mostInOpenAir = 0.1, mostInChannel = 0.3;

/// Whether a body reaches both faces across an axis.
bool spans(unsigned facesMet, int axis) { return (facesMet >> (2 * axis) & 3U) == 3U; }

void checkStream(Solver& solver, int inflow) {
    const Domain& domain = solver.domain();
    const Grid& grid = domain.grid;
    const int along = inflow / 2;
    const unsigned sides = grid.closedFaces & ~(3U << (2 * along));
    if ((sides & ~(domain.facesOf(GF_BOUNDARY_WALL) | domain.facesOf(GF_BOUNDARY_SLIP))) != 0) return;
    bool isOpenAir = (sides & domain.facesOf(GF_BOUNDARY_SLIP)) != 0;

    double section = double(grid.cellCount()) / grid.size[along];
    std::vector<const Body*> obstructions;
    for (const Body& body : solver.bodies().all()) {
        if (body.id == 0 || !body.properties.isEnabled || !isTight(body.collider)) continue;
        const unsigned met = body.facesMet(grid);
        bool fillsSection = true, touchesAllWays = true;
        for (int axis = 0; axis < grid.dimensions; ++axis) {
            if (axis == along) continue;
            fillsSection = fillsSection && spans(met, axis);
            touchesAllWays = touchesAllWays && (met >> (2 * axis) & 3U) != 0;
        }
        // What stands on the inflow shapes the tunnel, as ground or as a duct. So does a plate across all of
        // it, and a rib or an orifice on a channel's walls.
        if ((met >> inflow & 1U) != 0) {
            section -= solver.bodies().silhouette(body, along);
            isOpenAir = isOpenAir && !fillsSection;
        } else if (!fillsSection && (isOpenAir || !touchesAllWays)) {
            obstructions.push_back(&body);
        }
    }
    const double most = isOpenAir ? mostInOpenAir : mostInChannel;
    for (const Body* body : obstructions) {
        const Int3 reach = body->reach(grid).size;
        if (double(product(reach)) <= most * section * reach[along]) continue; // which saves measuring it
        const double area = solver.bodies().silhouette(*body, along),
                     share = area / max(section, max(area, 1.0));
        if (share <= most) continue;
        // The stream beside it is faster by 1 / (1 - share), and loads go with the square of that.
        solver.findings().report(
            {GF_FINDING_BLOCKAGE, "stream", body->id},
            "{} blocks {:.0f}% of the stream, so the sides of the domain raise its load, by "
            "about {:.0f}% over that in the open; if that is not meant, give the stream "
            "{:.2g} times the section",
            body->label, 100 * share, 100 * (1 / square(1 - min(share, 0.9)) - 1),
            share / (mostInOpenAir / 2));
    }
}

} // namespace

void checkBlockage(Solver& solver) {
    const Domain& domain = solver.domain();
    // A parabolic inflow says that a channel is meant.
    for (unsigned inflows = domain.facesOf(GF_BOUNDARY_INFLOW); inflows != 0; inflows &= inflows - 1) {
        const int face = lowestSetBit(inflows);
        const gf_face_def& def = domain.faces[static_cast<size_t>(face)];
        const double inward = (face % 2 == 0 ? 1 : -1) * finite(def.velocity, "velocity")[face / 2];
        if (def.profile == GF_PROFILE_UNIFORM && inward > 0) checkStream(solver, face);
    }
}

} // namespace gf
