// Walls and inflows: what arrives along the links that leave through a closed face.
//
// A rule reads only slots that belong to the far side of the face during this step, and writes only the
// cell's own, so it runs in the same pass as the collision.
#pragma once

#include "kernels/lattice/store.hpp"

namespace gf {

/// Half-way bounce-back with a moving wall's momentum (Ladd 1994), blended with specular reflection.
struct LinkRule {
    int8_t link;
    int8_t mirror; ///< The direction that reflects into this link.
    int8_t inflow; ///< The face whose ramp and profile scale `push`, or -1.
    float slip;
    float push;
};

/// The rules of a cell, for each set of faces that it can touch.
struct RuleRange {
    uint16_t first, end;
    uint32_t inflowLinks, outflowLinks; ///< One bit each. An inflow owns the edges that they share.
    float wallPush;                     ///< The mass that the pushes of its other links add.
};

struct Faces {
    const RuleRange* ranges; ///< Indexed by Grid::facesAt.
    const LinkRule* rules;
    unsigned stillWalls; ///< Faces whose links merely bounce back, which needs no rule.
    unsigned parabolic;
    unsigned inflows, open; ///< Open faces are the inflows and the outflows.
    int64_t* meters;        ///< See open_faces.hpp, also for the next two.
    float* leaving;
    int64_t firstMeter[faceCount + 1]; ///< The last is the one meter of all walls.
    unsigned passable;                 ///< The walls that let a moving solid through.
    float ramps[faceCount];            ///< How far each inflow has risen in this step.
    float friction[faceCount];         ///< From 0 (free slip) to 1.
    Float3 velocity[faceCount];
};

/// The scale of an inflow's velocity, where the link from a cell along `c` crosses its face.
template <class Real>
GF_KERNEL Real inflowScale(const Faces& faces, const Grid& grid, int face, Int3 cell, Int3 c) {
    Real scale = Real(faces.ramps[face]);
    if ((faces.parabolic >> face & 1U) == 0) return scale;
    GF_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
        if (axis == face / 2 || grid.isPeriodic(axis)) continue;
        Real position = Real(float(cell[axis]) + 0.5F * float(1 + c[axis]));
        if (axis == 0) position = position + laneNumbers(scale);
        const Real across = position * Real(1 / float(grid.size[axis]));
        scale = scale * Real(4) * across * (Real(1) - across);
    }
    return scale;
}

/// What arrives along a rule's link, given what was sent along it. mirrored() gives what would reflect into
/// it.
template <class Set, class Real, class Mirrored>
GF_KERNEL Real applyRule(const Grid& grid, const Faces& faces, const LinkRule& rule, Int3 cell, Real sent,
                         const Mirrored& mirrored) {
    if (rule.slip > 0) sent = Real(1 - rule.slip) * sent + Real(rule.slip) * mirrored();
    Real push = Real(rule.push);
    if (rule.inflow >= 0)
        push = push * inflowScale<Real>(faces, grid, rule.inflow, cell, Set::velocity(rule.link));
    return sent + push;
}

template <class Store>
GF_KERNEL void closeLink(const Store& store, const Faces& faces, const LinkRule& rule, Int3 cell) {
    const auto mirrored = [&] { return store.crossing(cell, rule.link, rule.mirror); };
    store.setArriving(
        cell, rule.link,
        applyRule<typename Store::Set>(store.grid, faces, rule, cell, store.sent(cell, rule.link), mirrored));
}

/// The boundary stage of a step: sets what arrives at a cell through walls and inflows. If the cell touches
/// only still walls, it returns those instead, for the load to bounce its links off.
template <class Store>
GF_KERNEL unsigned closeFaces(const Store& store, const Faces& faces, Int3 cell) {
    const unsigned touched = store.grid.facesAt(cell);
    if ((touched & ~faces.stillWalls) == 0) return touched;
    const RuleRange range = faces.ranges[touched];
    for (int i = range.first; i < range.end; ++i) closeLink(store, faces, LinkRule{faces.rules[i]}, cell);
    return 0;
}

} // namespace gf
