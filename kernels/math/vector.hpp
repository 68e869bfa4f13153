// Three-component vectors, matrices and quaternions.
#pragma once

#include "kernels/math/scalar.hpp"

namespace gf {

template <class T>
struct Vector {
    T x, y, z;

    /// Selects by value, which keeps a vector in registers even where the axis is not a constant.
    GF_KERNEL constexpr T operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }

    GF_KERNEL constexpr void set(int axis, T value) {
        x = axis == 0 ? value : x;
        y = axis == 1 ? value : y;
        z = axis == 2 ? value : z;
    }

    template <class Other>
    [[nodiscard]] GF_KERNEL constexpr Vector<Other> as() const {
        return {Other(x), Other(y), Other(z)};
    }

    static GF_KERNEL constexpr Vector all(T value) { return {value, value, value}; }

    static GF_KERNEL constexpr Vector along(int axis, T value = T(1)) {
        return {axis == 0 ? value : T(0), axis == 1 ? value : T(0), axis == 2 ? value : T(0)};
    }

    friend GF_KERNEL constexpr Vector operator+(Vector a, Vector b) {
        return {a.x + b.x, a.y + b.y, a.z + b.z};
    }
    friend GF_KERNEL constexpr Vector operator-(Vector a, Vector b) {
        return {a.x - b.x, a.y - b.y, a.z - b.z};
    }
    friend GF_KERNEL constexpr Vector operator*(Vector a, Vector b) {
        return {a.x * b.x, a.y * b.y, a.z * b.z};
    }
    friend GF_KERNEL constexpr Vector operator*(T s, Vector a) { return {s * a.x, s * a.y, s * a.z}; }
    friend GF_KERNEL constexpr Vector operator/(Vector a, T s) { return {a.x / s, a.y / s, a.z / s}; }
    friend GF_KERNEL constexpr Vector operator-(Vector a) { return {-a.x, -a.y, -a.z}; }
    GF_KERNEL constexpr Vector& operator+=(Vector other) { return *this = *this + other; }
    GF_KERNEL constexpr Vector& operator-=(Vector other) { return *this = *this - other; }
    friend GF_KERNEL constexpr bool operator==(Vector a, Vector b) {
        return a.x == b.x && a.y == b.y && a.z == b.z;
    }
};

using Int3 = Vector<int>;
using Float3 = Vector<float>;
using Double3 = Vector<double>;

template <class T>
GF_KERNEL constexpr T dot(Vector<T> a, Vector<T> b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <class T>
GF_KERNEL constexpr Vector<T> cross(Vector<T> a, Vector<T> b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

template <class T>
GF_KERNEL T length(Vector<T> a) {
    return sqrt(dot(a, a));
}

template <class T>
GF_KERNEL constexpr Vector<T> min(Vector<T> a, Vector<T> b) {
    return {min(a.x, b.x), min(a.y, b.y), min(a.z, b.z)};
}

template <class T>
GF_KERNEL constexpr Vector<T> max(Vector<T> a, Vector<T> b) {
    return {max(a.x, b.x), max(a.y, b.y), max(a.z, b.z)};
}

template <class T>
GF_KERNEL Vector<T> abs(Vector<T> a) {
    return {abs(a.x), abs(a.y), abs(a.z)};
}

template <class T>
GF_KERNEL Vector<T> floor(Vector<T> a) {
    return {floor(a.x), floor(a.y), floor(a.z)};
}

GF_KERNEL constexpr int64_t product(Int3 a) { return int64_t{a.x} * a.y * a.z; }

/// An axis-aligned box.
template <class T>
struct Bounds {
    Vector<T> low, high;

    static GF_KERNEL Bounds empty() { return {Vector<T>::all(T(1e30)), Vector<T>::all(T(-1e30))}; }
    GF_KERNEL void include(Vector<T> point) { *this = {min(low, point), max(high, point)}; }
    [[nodiscard]] GF_KERNEL Vector<T> centre() const { return T(0.5) * (low + high); }
    [[nodiscard]] GF_KERNEL Vector<T> size() const { return high - low; }
};

/// Held by rows.
template <class T>
struct Matrix {
    Vector<T> x, y, z;

    static GF_KERNEL Matrix diagonal(Vector<T> d) { return {{d.x, 0, 0}, {0, d.y, 0}, {0, 0, d.z}}; }
    static GF_KERNEL Matrix outer(Vector<T> a, Vector<T> b) { return {a.x * b, a.y * b, a.z * b}; }

    template <class Other>
    [[nodiscard]] GF_KERNEL Matrix<Other> as() const {
        return {x.template as<Other>(), y.template as<Other>(), z.template as<Other>()};
    }

    [[nodiscard]] GF_KERNEL Matrix transposed() const {
        return {{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}};
    }

    [[nodiscard]] GF_KERNEL Matrix inverse() const {
        return (T(1) / dot(x, cross(y, z))) * Matrix{cross(y, z), cross(z, x), cross(x, y)}.transposed();
    }

    /// The half sizes along the axes of a box with these half sizes, once it has been turned by this matrix.
    [[nodiscard]] GF_KERNEL Vector<T> turnedHalf(Vector<T> half) const {
        return {dot(abs(x), half), dot(abs(y), half), dot(abs(z), half)};
    }

    [[nodiscard]] GF_KERNEL T trace() const { return x.x + y.y + z.z; }

    friend GF_KERNEL Vector<T> operator*(const Matrix& m, Vector<T> v) {
        return {dot(m.x, v), dot(m.y, v), dot(m.z, v)};
    }
    friend GF_KERNEL Matrix operator*(T s, const Matrix& m) { return {s * m.x, s * m.y, s * m.z}; }
    friend GF_KERNEL Matrix operator+(const Matrix& a, const Matrix& b) {
        return {a.x + b.x, a.y + b.y, a.z + b.z};
    }
    friend GF_KERNEL Matrix operator*(const Matrix& a, const Matrix& b) {
        const Matrix columns = b.transposed();
        return {columns * a.x, columns * a.y, columns * a.z};
    }
};

/// A rotation.
struct Quaternion {
    Double3 v{};
    double w = 1;

    /// The turn by |angles| radians about the direction of `angles`.
    static GF_KERNEL Quaternion turn(Double3 angles) {
        const double angle = length(angles);
        if (angle == 0) return {};
        // Halving to a short series and doubling back needs no library sine, which on CUDA uses local memory.
        double half = angle / 2;
        int doublings = 0;
        for (; half > 0.01 && doublings < 64; ++doublings) half /= 2;
        const double h2 = half * half;
        const double sine = half * (1 - h2 / 6 * (1 - h2 / 20 * (1 - h2 / 42)));
        Quaternion result{(sine / angle) * angles, sqrt(1 - sine * sine)};
        for (; doublings > 0; --doublings) result = result * result;
        return result.normalized();
    }

    [[nodiscard]] GF_KERNEL Quaternion inverse() const { return {-v, w}; }

    [[nodiscard]] GF_KERNEL Quaternion normalized() const {
        const double norm = sqrt(dot(v, v) + w * w);
        return {v / norm, w / norm};
    }

    [[nodiscard]] GF_KERNEL Double3 rotate(Double3 p) const {
        return p + 2.0 * cross(v, cross(v, p) + w * p);
    }

    [[nodiscard]] GF_KERNEL Matrix<double> matrix() const {
        return Matrix<double>{rotate({1, 0, 0}), rotate({0, 1, 0}), rotate({0, 0, 1})}.transposed();
    }

    friend GF_KERNEL Quaternion operator*(const Quaternion& a, const Quaternion& b) {
        return {a.w * b.v + b.w * a.v + cross(a.v, b.v), a.w * b.w - dot(a.v, b.v)};
    }
};

} // namespace gf
