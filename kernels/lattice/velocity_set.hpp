// The velocity sets DdQq (Qian, d'Humières and Lallemand 1992).
//
// Direction 0 is rest. Each odd direction is followed by its opposite.
#pragma once

#include "kernels/math/vector.hpp"

#include <utility>

namespace gf {

GF_KERNEL constexpr int opposite(int direction) {
    return direction == 0 ? 0 : direction % 2 == 1 ? direction + 1 : direction - 1;
}

/// The velocity of a direction in the set with `count` directions.
constexpr Int3 latticeVelocity(int count, int direction) {
    Int3 c{};
    for (int code = 14, pairs = 0; pairs < (direction + 1) / 2; ++code) {
        c = {code % 3 - 1, code / 3 % 3 - 1, code / 9 - 1};
        if ((count != 15 || dot(c, c) != 2) && (count != 19 || dot(c, c) != 3)) ++pairs;
    }
    return direction % 2 == 1 ? c : -c;
}

/// Bit i tells whether direction i has the component `sign` along `axis`.
constexpr uint32_t directionBits(int count, int axis, int sign) {
    uint32_t bits = 0;
    for (int i = 0; i < count; ++i) bits |= latticeVelocity(count, i)[axis] == sign ? 1U << i : 0U;
    return bits;
}

/// By the square of the direction's length.
GF_KERNEL constexpr double latticeWeight(int count, int shell) {
    if (count == 9) return shell == 0 ? 4.0 / 9 : shell == 1 ? 1.0 / 9 : 1.0 / 36;
    if (count == 15) return shell == 0 ? 2.0 / 9 : shell == 1 ? 1.0 / 9 : 1.0 / 72;
    if (count == 19) return shell == 0 ? 1.0 / 3 : shell == 1 ? 1.0 / 18 : 1.0 / 36;
    return shell == 0 ? 8.0 / 27 : shell == 1 ? 2.0 / 27 : shell == 2 ? 1.0 / 54 : 1.0 / 216;
}

/// A direction as a type, so that the compiler sees constants from the start. Unrolling a loop over a table
/// gives the same code, but takes many times as long to compile; and device code cannot index such a table.
template <int Count, int I>
struct Direction {
    static constexpr int index = I;
    static constexpr int back = opposite(I);
    static constexpr int x = latticeVelocity(Count, I).x;
    static constexpr int y = latticeVelocity(Count, I).y;
    static constexpr int z = latticeVelocity(Count, I).z;
    static constexpr double weight = latticeWeight(Count, x* x + y * y + z * z);

    /// c · v.
    template <class Real>
    static GF_KERNEL Real dot(const Vector<Real>& v) {
        Real sum = emptySum<Real>();
        accumulate<x>(sum, v.x);
        accumulate<y>(sum, v.y);
        accumulate<z>(sum, v.z);
        return sum;
    }
};

/// The nth of the odd directions that move along exactly these axes, one bit each; or 0.
constexpr int familyMember(int count, int axes, int n) {
    for (int i = 1; i < count; i += 2) {
        const Int3 c = latticeVelocity(count, i);
        if (c.x * c.x + 2 * c.y * c.y + 4 * c.z * c.z == axes && n-- == 0) return i;
    }
    return 0;
}

constexpr int monomial(Int3 c, Int3 powers) {
    int value = c == Int3{} ? 0 : 1;
    for (int axis = 0; axis < 3; ++axis)
        for (int power = 0; power < powers[axis]; ++power) value *= c[axis];
    return value;
}

/// The one, two or four pairs that mirrors turn into each other, and their factors in a moment.
template <int Count, int X, int Y, int Z, int Axes>
struct PairFamily {
    template <int N>
    static constexpr int pair = familyMember(Count, Axes, N) / 2;
    template <int N>
    static constexpr int factor = monomial(latticeVelocity(Count, familyMember(Count, Axes, N)), {X, Y, Z});
};

template <int Count>
struct VelocitySet {
    static constexpr int count = Count;
    static constexpr int dimensions = Count == 9 ? 2 : 3;
    using Rest = Direction<Count, 0>;

    /// Calls visit(Direction) for each direction.
    template <class Visit>
    static GF_KERNEL void forEach(const Visit& visit) {
        visitAll<0, 1>(visit, std::make_integer_sequence<int, Count>{});
    }

    /// Likewise for one direction of each opposite pair.
    template <class Visit>
    static GF_KERNEL void forEachPair(const Visit& visit) {
        visitAll<1, 2>(visit, std::make_integer_sequence<int, Count / 2>{});
    }

    /// A value for each opposite pair.
    template <class Real>
    struct PerPair {
        Real values[Count / 2];

        template <class D>
        GF_KERNEL Real& operator[](D /*direction*/) {
            return values[D::index / 2];
        }

        /// The sum of the values times cx^X cy^Y cz^Z. Pairs that are mirror images of each other are added
        /// first, so that a mirrored flow rounds alike and a symmetric one stays so to the last bit.
        template <int X, int Y, int Z>
        [[nodiscard]] GF_KERNEL Real moment() const {
            return ofFamily<X, Y, Z, 1>() + ofFamily<X, Y, Z, 2>() + ofFamily<X, Y, Z, 4>() +
                   ofFamily<X, Y, Z, 3>() + ofFamily<X, Y, Z, 5>() + ofFamily<X, Y, Z, 6>() +
                   ofFamily<X, Y, Z, 7>();
        }

        [[nodiscard]] GF_KERNEL Vector<Real> firstMoments() const {
            return {moment<1, 0, 0>(), moment<0, 1, 0>(), moment<0, 0, 1>()};
        }

    private:
        template <int X, int Y, int Z, int Axes>
        [[nodiscard]] GF_KERNEL Real ofFamily() const {
            using Family = PairFamily<Count, X, Y, Z, Axes>;
            if constexpr (Family::template factor<0> == 0)
                return emptySum<Real>();
            else if constexpr (Family::template factor<2> == 0)
                return ofCouple<Family, 0>();
            else
                return ofCouple<Family, 0>() + ofCouple<Family, 2>();
        }

        template <class Family, int First>
        [[nodiscard]] GF_KERNEL Real ofCouple() const {
            constexpr int a = Family::template factor<First>, b = Family::template factor<First + 1>;
            const Real& first = values[Family::template pair<First>];
            const Real& second = values[Family::template pair<First + 1>];
            if constexpr (b == 0)
                return a > 0 ? first : -first;
            else if constexpr (a == b)
                return a > 0 ? first + second : -(first + second);
            else
                return a > 0 ? first - second : second - first;
        }
    };

    // For directions that are known only at run time.

    template <int Axis, int Sign>
    static constexpr uint32_t bits = directionBits(Count, Axis, Sign);

    static GF_KERNEL constexpr Int3 velocity(int i) {
        return {int(bits<0, 1> >> i & 1U) - int(bits<0, -1> >> i & 1U),
                int(bits<1, 1> >> i & 1U) - int(bits<1, -1> >> i & 1U),
                int(bits<2, 1> >> i & 1U) - int(bits<2, -1> >> i & 1U)};
    }

    template <class Real>
    static GF_KERNEL Real weight(int i) {
        const int shell = dot(velocity(i), velocity(i));
        return shell == 0   ? Real(latticeWeight(Count, 0))
               : shell == 1 ? Real(latticeWeight(Count, 1))
               : shell == 2 ? Real(latticeWeight(Count, 2))
                            : Real(latticeWeight(Count, 3));
    }

    /// The directions that lead out through a face, one bit each.
    static GF_KERNEL constexpr uint32_t leaving(int face) {
        return face == 0   ? bits<0, -1>
               : face == 1 ? bits<0, 1>
               : face == 2 ? bits<1, -1>
               : face == 3 ? bits<1, 1>
               : face == 4 ? bits<2, -1>
                           : bits<2, 1>;
    }

    static GF_KERNEL constexpr int directionOf(Int3 c) {
        int direction = 0;
        while (direction < Count - 1 && !(velocity(direction) == c)) ++direction;
        return direction;
    }

private:
    template <int First, int Step, class Visit, int... I>
    static GF_KERNEL void visitAll(const Visit& visit, std::integer_sequence<int, I...> /*indices*/) {
        (visit(Direction<Count, First + Step * I>{}), ...);
    }
};

using D2Q9 = VelocitySet<9>;
using D3Q15 = VelocitySet<15>;
using D3Q19 = VelocitySet<19>;
using D3Q27 = VelocitySet<27>;

template <class Set, class Real>
using PerPair = typename Set::template PerPair<Real>;

/// The populations of a cell, each less its weight: near zero, where floats are densest.
template <class Set, class Real>
struct Populations {
    Real values[Set::count];

    GF_KERNEL Real& operator[](int direction) { return values[direction]; }
    GF_KERNEL const Real& operator[](int direction) const { return values[direction]; }
};

} // namespace gf
