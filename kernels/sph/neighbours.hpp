// Sorting particles by their bins, and the list of each one's neighbours.
#pragma once

#include "kernels/sph/particles.hpp"

namespace gf {

/// A particle is among its own neighbours. The lists of a group of particles are interleaved, so that a warp
/// or a pack reads their nth entries together.
struct Neighbourhoods {
    static constexpr int most = 64; ///< Liquid at rest has about 33.
    static constexpr int group = 32;

    uint32_t* lists;
    float* counts;

    [[nodiscard]] GF_KERNEL uint32_t* listOf(int64_t index) const {
        return lists + index / group * (group * most) + index % group;
    }

    /// Calls visit(indices, isNeighbour) for each entry of a pack's lists. A list that has ended gives the
    /// particle itself.
    template <class Real, class Visit>
    GF_KERNEL void forEach(int64_t first, const Visit& visit) const {
        const Real own = Pack<Real>::load(counts + first);
        const uint32_t* entry = listOf(first);
        Real number(0);
        for (const uint32_t* end = entry + group * static_cast<int>(Pack<Real>::largest(own)); entry != end;
             entry += group) {
            visit(entry, number < own);
            number = number + Real(1);
        }
    }
};

/// One thread per slot.
struct FindBins {
    Particles particles;
    Bins bins;
    uint32_t* keys;

    GF_KERNEL void operator()(int64_t index) const {
        keys[index] = particles.isAlive(index)
                          ? static_cast<uint32_t>(
                                linearIndex(bins.binOf(particles.positions[index].xyz), bins.grid.size))
                          : bins.count();
    }
};

/// Copies the particles in their new order. One thread per slot.
struct Rearrange {
    Particles from, to;
    Bins bins;
    const uint32_t* order;

    GF_KERNEL void operator()(int64_t index) const {
        if (index == 0) to.ledger->count = bins.starts[bins.count()];
        const uint32_t source = order[index];
        to.positions[index] = from.positions[source];
        to.velocities[index] = from.velocities[source];
        to.tags[index] = from.tags[source];
        to.slacks[index] = from.slacks[source];
        if (to.memories != nullptr) to.memories[index] = from.memories[source];
    }
};

/// One thread per slot. The CPU does the same in SIMD lanes, in solvers/sph/cpu_pairs.cpp.
struct ListNeighbours {
    Particles particles;
    Bins bins;
    Neighbourhoods neighbours;

    GF_KERNEL void operator()(int64_t index) const {
        uint32_t* list = neighbours.listOf(index);
        const bool isAlive = index < particles.ledger->count;
        close(index, isAlive ? collect(index, square(supportRadius), list, Neighbourhoods::group) : 0, list,
              Neighbourhoods::group);
    }

    /// Returns how many of those found stay in the list. A crowded particle keeps the nearest: the first
    /// would all lie to one side, and drive it away.
    GF_KERNEL int close(int64_t index, int found, uint32_t* list, int stride) const {
        if (found > Neighbourhoods::most && !particles.clock->isIdle())
            addAtomically(particles.ledger->crowded, uint64_t{1});
        float squaredReach = square(supportRadius);
        while (found > Neighbourhoods::most && squaredReach > 0.01F) {
            squaredReach *= 0.7F;
            found = collect(index, squaredReach, list, stride);
        }
        found = min(found, Neighbourhoods::most);
        neighbours.counts[index] = float(found);
        return found;
    }

private:
    /// Returns how many are within reach, and lists as many as fit.
    GF_KERNEL int collect(int64_t index, float squaredReach, uint32_t* list, int stride) const {
        int count = 0;
        forEachNear(particles, bins, particles.positions[index].xyz, [&](uint32_t other, float squared) {
            if (squared >= squaredReach) return;
            if (count < Neighbourhoods::most) list[int64_t{count} * stride] = other;
            ++count;
        });
        return count;
    }
};

} // namespace gf
