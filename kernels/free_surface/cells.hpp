// What the volume-of-fluid method (Körner et al. 2005) keeps per cell beside the populations.
//
// Liquid never touches gas: interface cells lie between them. A liquid cell's mass is its density, an
// interface cell holds its own, and gas has none. Whatever belongs to no cell is in the ledger's reserve.
#pragma once

#include "kernels/free_surface/layout.hpp"
#include "kernels/grid/levels.hpp"
#include "kernels/math/atomic.hpp"

namespace gf {

/// The bits of a cell's type, so that one test serves eight cells.
struct CellType {
    static constexpr uint8_t gas = 0;
    static constexpr uint8_t liquid = 1;
    static constexpr uint8_t surface = 2; ///< An interface cell.
    static constexpr uint8_t solid = 4;
    static constexpr uint8_t fresh = 8; ///< With `surface`: it was dry before the last conversion.
    static constexpr uint8_t wet = liquid | surface;
};

/// The bits of a cell's note.
struct Note {
    static constexpr uint8_t bordering = CellType::liquid; ///< It may touch a face or a solid.
    static constexpr uint8_t pinned = CellType::solid;     ///< A thin wall makes it solid.
};

/// What an interface cell asks to become in the next step.
enum class Conversion : int32_t { stay, fill, empty };

/// Masses are whole numbers of this, so that their sums are exact and do not depend on order.
constexpr float massQuantum = 0x1p-24F;
constexpr int32_t fullMass = 1 << 24;

GF_KERNEL int32_t toQuanta(float mass) {
    // The clamp only matters once a flow has diverged.
    const float scaled = clamp(mass, -8.0F, 8.0F) / massQuantum;
    return static_cast<int32_t>(scaled + (scaled < 0 ? -0.5F : 0.5F));
}

/// The mass and conversion of an interface cell, or the body of a solid one. It is zero in other cells.
struct InterfaceMass {
    int32_t bits;

    static GF_KERNEL InterfaceMass of(int32_t mass, Conversion conversion = Conversion::stay) {
        return {4 * clamp(mass, -16 * fullMass, 16 * fullMass) + static_cast<int32_t>(conversion)};
    }
    [[nodiscard]] GF_KERNEL int32_t mass() const { return bits >> 2; }
    [[nodiscard]] GF_KERNEL Conversion conversion() const { return static_cast<Conversion>(bits & 3); }
    [[nodiscard]] GF_KERNEL int body() const { return bits; }

    /// The density at a surface is that of the gas, 1, so mass and fill are the same there.
    [[nodiscard]] GF_KERNEL float fill() const { return clamp(massQuantum * float(mass()), 0.0F, 1.0F); }

    /// With more mass from a tap, which keeps the cell from emptying unless it has given more than it had.
    [[nodiscard]] GF_KERNEL InterfaceMass fed(int32_t more) const {
        const bool isSpared = conversion() == Conversion::empty && more > 0 && mass() + more > 0;
        return of(mass() + more, isSpared ? Conversion::stay : conversion());
    }

    GF_KERNEL void receive(int32_t mass) { addAtomically(bits, 4 * mass); }
};

/// A pass reads `types` and `masses` of its neighbours and writes the `next` ones; a conversion follows.
struct Cells {
    static constexpr int overread = 16; ///< Bytes that may be read past the end of a byte array.

    Grid grid;
    CellLayout layout;
    uint8_t* types;
    uint8_t* nextTypes;
    uint8_t* notes;
    InterfaceMass* masses;
    InterfaceMass* nextMasses;

    [[nodiscard]] GF_KERNEL int64_t indexOf(Int3 cell) const {
        GF_ASSERT(layout.holds(cell));
        return layout.indexOf(cell);
    }

    /// Beyond a closed face stands the mirror image of the cells within.
    [[nodiscard]] GF_SELDOM int64_t neighbour(Int3 cell, Int3 step) const {
        return indexOf(grid.inside(cell + step));
    }

    [[nodiscard]] GF_KERNEL bool isWet(Int3 cell) const {
        return (types[indexOf(cell)] & CellType::wet) != 0;
    }

    [[nodiscard]] GF_KERNEL float fill(int64_t index) const {
        const uint8_t type = types[index];
        return (type & CellType::surface) != 0 ? masses[index].fill() : float(type & CellType::liquid);
    }
};

/// The indices of a cell's neighbours, for a visit to each direction.
class Neighbours {
public:
    GF_KERNEL Neighbours(const Cells& cells, Int3 cell) : own_(cells.layout.indexOfOwn(cell)) {
        const Grid& grid = cells.grid;
        const int64_t plane = int64_t{grid.size.x} * grid.size.y;
        const auto step = [&](int axis, int sign) {
            if (cell[axis] != (sign < 0 ? 0 : grid.size[axis] - 1)) return sign;
            return grid.wraps(axis) ? sign * (1 - grid.size[axis]) : grid.isPeriodic(axis) ? sign : 0;
        };
        down_ = {step(0, -1), int64_t{step(1, -1)} * grid.size.x, step(2, -1) * plane};
        up_ = {step(0, 1), int64_t{step(1, 1)} * grid.size.x, step(2, 1) * plane};
    }

    template <class D>
    [[nodiscard]] GF_KERNEL int64_t operator[](D /*direction*/) const {
        return own_ + pick<D::x>(down_.x, up_.x) + pick<D::y>(down_.y, up_.y) + pick<D::z>(down_.z, up_.z);
    }

private:
    template <int Sign>
    static GF_KERNEL int64_t pick(int64_t down, int64_t up) {
        return Sign < 0 ? down : Sign > 0 ? up : 0;
    }

    int64_t own_;
    Vector<int64_t> down_{}, up_{};
};

/// The types of a cell's neighbours, with a bit per link.
struct TypesAround {
    uint32_t liquid, surface, fresh, solid;
};

template <class Set>
GF_OFTEN TypesAround typesAround(const Cells& cells, const uint8_t* types, Int3 cell) {
    const Neighbours neighbours(cells, cell);
    const unsigned touched = cells.grid.facesAt(cell);
    TypesAround around{};
    Set::forEach([&]<class D>(D link) {
        constexpr unsigned toward = facesToward({D::x, D::y, D::z});
        const uint32_t type = D::index == 0 || (touched & toward) != 0 ? 0 : types[neighbours[link]];
        around.liquid |= (type / CellType::liquid & 1U) << D::index;
        around.surface |= (type / CellType::surface & 1U) << D::index;
        around.solid |= (type / CellType::solid & 1U) << D::index;
        around.fresh |= (type / CellType::fresh & 1U) << D::index;
    });
    return around;
}

/// The faces through which liquid enters or leaves, one bit each.
struct OpenFaces {
    unsigned feeding;   ///< Inflows that point inward. Their cells are always wet.
    unsigned outflows;  ///< Beyond them is gas.
    unsigned submerged; ///< For one cell: the level faces that have liquid beyond it.
};

/// Masses in quanta, and counts.
struct Tally {
    static constexpr size_t count = 6;

    int64_t reserve; ///< Mass that left the cells, and that the surface gets back.
    int64_t inflow, outflow;
    int64_t limitedSpeeds;

    // In this step.
    int64_t surfaceCells;
    int64_t gained; ///< Through faces and sources.

    GF_KERNEL void letIn(int32_t mass) {
        inflow += mass;
        gained += mass;
    }
    GF_KERNEL void letOut(int32_t mass) {
        outflow += mass;
        gained -= mass;
    }
    GF_KERNEL void endStep() { surfaceCells = gained = 0; }

    GF_KERNEL void addTo(Tally& total) const {
        const auto add = [](int64_t& sum, int64_t value) {
            if (value != 0) addAtomically(sum, value);
        };
        add(total.reserve, reserve);
        add(total.inflow, inflow);
        add(total.outflow, outflow);
        add(total.surfaceCells, surfaceCells);
        add(total.limitedSpeeds, limitedSpeeds);
        add(total.gained, gained);
    }
};

/// What the last step has come to, on all ranks.
struct StepSummary {
    /// Spray and closing gaps slow about a thousandth as many cells as the surface has, whatever the time
    /// step.
    static constexpr float harmlessSlowing = 0.02F;

    int64_t surfaceCells;
    int64_t limitedSpeeds; ///< So far.
    float gained;          ///< Cells.
    int32_t share;         ///< Of the reserve, for each interface cell in the next step.
    float slowing; ///< The running mean of the cells slowed, per interface cell. It stays once it is harmful.
};

struct Ledger {
    Tally total; ///< Of this rank.
    StepSummary last;
};

/// Ends a step. One thread.
struct Balance {
    /// A moving wall pushes mass out steadily and takes it back a layer of cells at a time. Paying over so
    /// many steps keeps that from shaking the surface.
    static constexpr int repaymentSteps = 128;

    /// Longer than any gap takes to close.
    static constexpr float splashSteps = 128;

    Ledger* ledger;

    GF_KERNEL void operator()(int64_t /*index*/) const {
        constexpr int64_t largestShare = fullMass / 1024;
        Tally& total = ledger->total;
        StepSummary& last = ledger->last;
        const int64_t cells = max<int64_t>(total.surfaceCells, 1);
        last.share = static_cast<int32_t>(
            clamp(total.reserve / (repaymentSteps * cells), -largestShare, largestShare));
        if (last.slowing <= StepSummary::harmlessSlowing)
            last.slowing +=
                (float(total.limitedSpeeds - last.limitedSpeeds) / float(cells) - last.slowing) / splashSteps;
        last.limitedSpeeds = total.limitedSpeeds;
        last.surfaceCells = total.surfaceCells;
        last.gained = massQuantum * float(total.gained);
        total.endStep();
    }
};

/// After Balance. One thread.
struct FollowLevels {
    Levels levels;
    const Ledger* ledger;

    GF_KERNEL void operator()(int64_t /*index*/) const { levels.follow(ledger->last.gained, 1, 1); }
};

// For the `selects` of passes over SparseCells.

template <class Word>
GF_KERNEL Word bytesFrom(const uint8_t* first) {
    Word word;
    memcpy(&word, first, sizeof word);
    return word;
}

template <class Word>
GF_KERNEL constexpr Word inEachByte(uint8_t bits) {
    return static_cast<Word>(0x0101010101010101ULL * bits);
}

} // namespace gf
