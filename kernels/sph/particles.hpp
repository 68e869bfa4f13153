// The arrays of SPH. Lengths are in spacings, from the domain's corner, and times in seconds. Each particle
// has the volume 1, and densities and pressures are per rest density.
#pragma once

#include "kernels/grid/grid.hpp"
#include "kernels/grid/step_clock.hpp"
#include "kernels/math/pack.hpp"
#include "kernels/particles/arrays.hpp"

namespace gf {

/// How far particles feel each other.
constexpr float supportRadius = 2;

/// What a particle keeps through every sort.
struct alignas(16) Tag {
    uint32_t id;
    uint32_t color; ///< Ten bits each of red, green and blue.
    float value;
    float birth;
};

/// Counts the particles that had to be slowed for one reason.
struct Slowed {
    uint32_t inStep;
    float mostShare; ///< Of all particles, in any step that has ended.

    GF_KERNEL void endStep(uint32_t particles) {
        mostShare = max(mostShare, float(inStep) / float(max(particles, 1U)));
        inStep = 0;
    }
};

/// What the back end knows, and the host learns when it next waits.
struct SphLedger {
    static constexpr int stripes = 32;

    uint32_t count;       ///< Of slots in use. Those that are gone stay among them until the next sort.
    uint32_t countBefore; ///< The step that is under way.
    uint32_t nextId;
    float lastStep, kick; ///< See BeginKick.
    float foresight;      ///< Half the allowed step, over the last.
    Slowed driven;        ///< Gravity and the body force took them past the limit.
    Slowed thrown;        ///< Pressure did.

    // Of the pressure solve that is under way.
    int64_t errors[stripes]; ///< In fixed point.
    bool hasConverged;

    uint64_t iterations, unconverged;
    uint64_t limitedSpeeds, crowded, refused;
    uint64_t escaped, displaced;
};

struct Particles {
    static constexpr float gone = ParticleArrays::gone; ///< As a pressure, it marks a particle to be dropped.

    Grid grid;
    Quad* positions;  ///< And pressures.
    Quad* velocities; ///< And densities.
    Tag* tags;
    float* slacks;   ///< The excess of density that a particle bears without pressure. See FindDensity.
    float* memories; ///< The pressure that a DFSPH step starts from; null in the other solver.
    SphLedger* ledger;
    StepClock* clock;

    [[nodiscard]] GF_KERNEL bool isAlive(int64_t index) const {
        return index < ledger->count && positions[index].w != gone;
    }

    /// The length of this step, in kicks. See BeginKick.
    [[nodiscard]] GF_KERNEL float shareOfKick() const { return clock->step / ledger->kick; }

    /// From one point to another, or to its nearest periodic image.
    template <class Real>
    [[nodiscard]] GF_KERNEL Vector<Real> offset(Vector<Real> from, Vector<Real> to) const {
        const auto nearest = [&](Real way, int axis) {
            const auto period = float(grid.size[axis]);
            if (!grid.isPeriodic(axis)) return way;
            return select(abs(way) > Real(0.5F * period),
                          way - select(way > Real(0), Real(period), Real(-period)), way);
        };
        const Vector<Real> way = to - from;
        return grid.closedFaces == 0x3FU
                   ? way
                   : Vector<Real>{nearest(way.x, 0), nearest(way.y, 1), nearest(way.z, 2)};
    }
};

/// The grid that particles are sorted on. Its cells are a spacing long in x and a support radius in y and z,
/// so that the neighbours of a particle lie in nine short runs.
struct Bins {
    Grid grid; ///< Of the bins.
    Float3 perSpacing;
    uint32_t* starts; ///< Of each bin's particles, and then of those that are gone.

    static Bins over(const Grid& domain) {
        const Int3 size{domain.size.x, max(domain.size.y / 2, 1), max(domain.size.z / 2, 1)};
        return {{size, 3, domain.closedFaces},
                {1, float(size.y) / float(domain.size.y), float(size.z) / float(domain.size.z)},
                nullptr};
    }

    [[nodiscard]] GF_KERNEL uint32_t count() const { return static_cast<uint32_t>(grid.cellCount()); }

    [[nodiscard]] GF_KERNEL Int3 binOf(Float3 point) const {
        return clamp(point * perSpacing, Float3{}, (grid.size - Int3::all(1)).as<float>()).as<int>();
    }

    /// Calls visit(first, end) for runs that hold every particle within the support radius of a point, each
    /// once.
    template <class Visit>
    GF_KERNEL void forEachRun(Float3 point, const Visit& visit) const {
        const Int3 own = binOf(point), size = grid.size;
        Int3 first = own - Int3{2, 1, 1}, end = own + Int3{3, 2, 2};
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
            const bool wraps = grid.isPeriodic(axis);
            if (!wraps) first.set(axis, max(first[axis], 0));
            end.set(axis, min(end[axis], wraps ? first[axis] + size[axis] : size[axis]));
        }
        const auto wrapped = [](int index, int count) {
            return index < 0 ? index + count : index < count ? index : index - count;
        };
        // The part of a row that lies beyond a periodic face.
        const int beyond = first.x < 0 ? first.x + size.x : 0,
                  beyondEnd = first.x < 0 ? size.x : end.x - size.x;
        for (int z = first.z; z < end.z; ++z) {
            for (int y = first.y; y < end.y; ++y) {
                const uint32_t* row = starts + linearIndex({0, wrapped(y, size.y), wrapped(z, size.z)}, size);
                visit(row[max(first.x, 0)], row[min(end.x, size.x)]);
                if (beyondEnd > beyond) visit(row[beyond], row[beyondEnd]);
            }
        }
    }
};

/// Calls visit(particle, squared distance) for each that is within the support radius of a point.
template <class Visit>
GF_KERNEL void forEachNear(const Particles& particles, const Bins& bins, Float3 point, const Visit& visit) {
    bins.forEachRun(point, [&](uint32_t first, uint32_t end) {
        for (uint32_t other = first; other < end; ++other) {
            const Float3 way = particles.offset(point, particles.positions[other].xyz);
            if (dot(way, way) < square(supportRadius)) visit(other, dot(way, way));
        }
    });
}

} // namespace gf
