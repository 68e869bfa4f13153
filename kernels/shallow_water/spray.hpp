// Breaking waves as ballistic drops (after Chentanez and Müller 2010, and Ojeda and Susín 2013).
//
// The pool is kept dense without sorting. Each step counts the drops that stay in each stretch of the pool
// and those that each segment of a row emits; a running sum of the counts then tells each where to write.
#pragma once

#include "kernels/fields/flow.hpp"
#include "kernels/particles/attribute.hpp"
#include "kernels/shallow_water/deposits.hpp"

namespace gf {

/// Its x and y follow from where it started. Adding up its moves would round them away far from the corner.
struct Drop {
    Float3 anchor; ///< m: its x and y at the age of 0, from the domain's corner, and its z now.
    float depth;   ///< Its volume over the area of a cell; 0 once it is gone.
    Float3 velocity;
    float age;

    [[nodiscard]] GF_KERNEL Float3 travel() const { return {age * velocity.x, age * velocity.y, 0}; }
    [[nodiscard]] GF_KERNEL Float3 position() const { return anchor + travel(); }
    [[nodiscard]] Double3 exactPosition() const { return anchor.as<double>() + travel().as<double>(); }
};

/// When a wave breaks, and what it throws.
struct Breaking {
    float steepness; ///< The least slope.
    float rise;      ///< The least speed at which the surface rises, over that of its waves.
    float curvature; ///< The least that a crest bends down, times the cell size.
    float share;     ///< Of the rise that becomes spray.
    float dropDepth;
    uint64_t seed;
};

struct SprayLedger {
    uint32_t count;
    int64_t escaped;  ///< The depth of drops that left through faces, in fixed point.
    uint64_t refused; ///< Drops that found the pool full.
};

struct Pool {
    Deposits deposits;
    Breaking breaking;
    Drop *drops, *nextDrops;
    uint32_t capacity;
    SprayLedger* ledger;
    uint32_t* offsets; ///< For each stretch, then each segment, and then their end.
    int stretches;
    unsigned exits; ///< The faces that drops pass through.
    bool flies;     ///< Otherwise drops wait for the caller to take them.

    [[nodiscard]] GF_KERNEL int64_t segments() const {
        return int64_t{deposits.shallow.tileCount().x} * deposits.shallow.grid.size.y;
    }

    [[nodiscard]] GF_KERNEL Int3 cellUnder(Float3 position) const {
        const ShallowGrid& shallow = deposits.shallow;
        const auto along = [&](float place, int cells) {
            return static_cast<int>(clamp(place / shallow.cellSize, 0.0F, float(cells - 1)));
        };
        return {along(position.x, shallow.grid.size.x), along(position.y, shallow.grid.size.y), 0};
    }

    /// What lands on a wall is outside the domain.
    GF_KERNEL void land(const Drop& drop) const {
        const Int3 cell = cellUnder(drop.position());
        if (deposits.shallow.isWall(deposits.shallow.indexOf(cell)))
            addAtomically(ledger->escaped, toFixedPoint(drop.depth));
        else
            deposits.add(cell, drop.depth, drop.depth * drop.velocity);
    }

    template <class Visit>
    GF_KERNEL void forEachIn(int64_t stretch, const Visit& visit) const {
        const int64_t count = ledger->count;
        for (int64_t i = count * stretch / stretches, end = count * (stretch + 1) / stretches; i < end; ++i)
            visit(drops[i]);
    }

    /// Calls emit(cell, how many, form, rise) for each cell of a segment that throws drops.
    template <class Emit>
    GF_KERNEL void forEachBreaker(int64_t segment, const Emit& emit) const {
        const ShallowGrid& shallow = deposits.shallow;
        const int across = shallow.tileCount().x;
        Int3 cell{static_cast<int>(segment % across) * Tile::width, static_cast<int>(segment / across), 0};
        if (!shallow.plans[shallow.tileOf(cell)].flows) return;
        const float *depths = shallow.now()[Layer::depth], *earlier = shallow.before()[Layer::depth];
        const float lag = shallow.timing->current.lag;
        const float leastSquaredRise = square(breaking.rise * lag) * shallow.gravity;
        const float dropsPerRise = breaking.share * (shallow.clock->step / lag) / breaking.dropDepth;
        for (const int end = min(cell.x + Tile::width, shallow.grid.size.x); cell.x < end; ++cell.x) {
            const int64_t index = shallow.indexOf(cell);
            const float rise = depths[index] - earlier[index];
            if (rise * abs(rise) <= leastSquaredRise * depths[index]) continue;
            const ShallowGrid::Form form = shallow.formAt(cell);
            if (length(form.slope) <= breaking.steepness || -form.bend <= breaking.curvature) continue;
            const float drops =
                min(dropsPerRise * rise + random(index, 0).x, 0.25F * depths[index] / breaking.dropDepth);
            if (drops >= 1) emit(cell, static_cast<uint32_t>(min(drops, 64.0F)), form, rise / lag);
        }
    }

    [[nodiscard]] GF_KERNEL Float3 random(int64_t index, uint32_t draw) const {
        const uint64_t step = scramble(breaking.seed + static_cast<uint64_t>(deposits.shallow.clock->steps));
        return randomFractions(scramble(step + static_cast<uint64_t>(index)) + draw);
    }
};

/// Moves the drops of a stretch and counts those that stay, or counts what a segment emits. One thread for
/// each.
struct CountSpray {
    Pool pool;

    GF_OFTEN void operator()(int64_t part) const {
        uint32_t count = 0;
        if (part < pool.stretches) {
            pool.forEachIn(part, [&](Drop& drop) {
                if (pool.flies && !pool.deposits.shallow.clock->isIdle()) fly(drop);
                count += drop.depth > 0 ? 1 : 0;
            });
        } else if (part < pool.stretches + pool.segments()) {
            pool.forEachBreaker(part - pool.stretches,
                                [&](Int3, uint32_t drops, ShallowGrid::Form, float) { count += drops; });
        }
        pool.offsets[part] = count;
    }

private:
    GF_KERNEL void fly(Drop& drop) const {
        const ShallowGrid& shallow = pool.deposits.shallow;
        const float step = shallow.clock->step;
        const Float3 from = drop.position();
        drop.anchor.z += step * drop.velocity.z - 0.5F * shallow.gravity * step * step;
        drop.velocity.z -= shallow.gravity * step;
        drop.age += step;

        const Float3 extent = shallow.cellSize * shallow.grid.size.as<float>();
        unsigned crossed = 0;
        GF_UNROLL
        for (int axis = 0; axis < 2; ++axis) {
            const float place = drop.position()[axis];
            if (place >= 0 && place <= extent[axis]) continue;
            if (shallow.grid.isPeriodic(axis))
                drop.anchor.set(axis, drop.anchor[axis] - extent[axis] * floor(place / extent[axis]));
            else
                crossed |= (place < 0 ? 1U : 2U) << (2 * axis);
        }
        if ((crossed & pool.exits) != 0) {
            addAtomically(pool.ledger->escaped, toFixedPoint(drop.depth));
            drop.depth = 0;
            return;
        }
        int64_t index = shallow.indexOf(pool.cellUnder(drop.position()));
        // A wall stops a drop, which runs down it.
        if (crossed != 0 || shallow.isWall(index)) {
            drop.anchor = {from.x, from.y, drop.anchor.z};
            drop.velocity.x = drop.velocity.y = 0;
            index = shallow.indexOf(pool.cellUnder(from));
        }
        if (drop.velocity.z > 0 || drop.anchor.z - shallow.floor[index] > shallow.now()[Layer::depth][index])
            return;
        pool.land(drop);
        drop.depth = 0;
    }
};

/// Writes the next pool. One thread per stretch and per segment. What finds no room stays in the
/// shallow-water grid.
struct WriteSpray {
    Pool pool;

    GF_KERNEL void operator()(int64_t part) const {
        uint32_t slot = pool.offsets[part];
        if (slot == pool.offsets[part + 1]) return;
        if (part < pool.stretches)
            return pool.forEachIn(part, [&](const Drop& drop) {
                if (drop.depth > 0) pool.nextDrops[slot++] = drop;
            });
        pool.forEachBreaker(part - pool.stretches,
                            [&](Int3 cell, uint32_t drops, const ShallowGrid::Form& form, float rise) {
                                for (uint32_t draw = 1; draw <= drops && slot < pool.capacity; ++draw) {
                                    const Drop drop = thrown(cell, draw, form, rise);
                                    pool.deposits.add(cell, -drop.depth, -drop.depth * drop.velocity);
                                    pool.nextDrops[slot++] = drop;
                                }
                            });
    }

private:
    /// A drop leaves with the crest, which outruns the water under it.
    [[nodiscard]] GF_KERNEL Drop thrown(Int3 cell, uint32_t draw, const ShallowGrid::Form& form,
                                        float rise) const {
        const ShallowGrid& shallow = pool.deposits.shallow;
        const int64_t index = shallow.indexOf(cell);
        const Water<float> water = shallow.now().water<float>(index);
        const float celerity = sqrt(shallow.gravity * water.depth);
        const Float3 spot = pool.random(index, 2 * draw),
                     scatter = pool.random(index, 2 * draw + 1) - Float3::all(0.5F);
        return {{shallow.cellSize * (float(cell.x) + 0.99F * spot.x),
                 shallow.cellSize * (float(cell.y) + 0.99F * spot.y), shallow.floor[index] + water.depth},
                pool.breaking.dropDepth,
                Float3{water.u, water.v, (0.5F + 0.5F * spot.z) * min(rise, celerity)} +
                    celerity * (0.3F * scatter - (0.6F / length(form.slope)) * form.slope),
                0};
    }
};

/// One thread.
struct CloseSpray {
    Pool pool;

    GF_KERNEL void operator()(int64_t /*index*/) const {
        const uint32_t wanted = pool.offsets[pool.stretches + pool.segments()];
        pool.ledger->count = min(wanted, pool.capacity);
        pool.ledger->refused += wanted - pool.ledger->count;
    }
};

/// Gives drops to the shallow-water grid where they are. One thread per drop.
struct LandDrops {
    Pool pool;
    const Drop* drops;

    GF_KERNEL void operator()(int64_t index) const { pool.land(drops[index]); }
};

/// One thread per drop.
struct ExportDrops {
    const Drop* drops;
    Attribute attribute;
    Float3 origin;
    float cellArea;
    Strided output;

    GF_KERNEL void operator()(int64_t index) const {
        const Drop& drop = drops[index];
        const Float3 value = attribute == Attribute::position   ? origin + drop.position()
                             : attribute == Attribute::velocity ? drop.velocity
                             : attribute == Attribute::color    ? Float3::all(1)
                             : attribute == Attribute::age      ? Float3{drop.age, 0, 0}
                                                                : Float3{cellArea * drop.depth, 0, 0};
        output.put(index, value, componentsOf(attribute));
    }
};

} // namespace gf
