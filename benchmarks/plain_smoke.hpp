// The baseline for smoke: Stam's solver for games as Sian (2017, section 3.1) describes it, written plainly.
// One thread, all values at cell centres, and 20 Gauss-Seidel sweeps for each of a step's five systems.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace gpufluid::benchmarks {

/// A closed square. Lengths are in cells and times in steps.
class PlainSmoke {
public:
    PlainSmoke(int side, float viscosity, float diffusivity)
        : side_(side), viscosity_(viscosity), diffusivity_(diffusivity), u_(at(0, side + 2)), v_(u_),
          density_(u_), spareU_(u_), spareV_(u_) {}

    /// Cells count from 1.
    void add(int x, int y, float u, float v, float density) {
        u_[at(x, y)] += u;
        v_[at(x, y)] += v;
        density_[at(x, y)] += density;
    }

    void step() {
        diffuse(spareU_, u_, viscosity_, Kind::u);
        diffuse(spareV_, v_, viscosity_, Kind::v);
        project(spareU_, spareV_, u_, v_);
        advect(u_, spareU_, spareU_, spareV_, Kind::u);
        advect(v_, spareV_, spareU_, spareV_, Kind::v);
        project(u_, v_, spareU_, spareV_);
        diffuse(spareU_, density_, diffusivity_, Kind::scalar);
        advect(density_, spareU_, u_, v_, Kind::scalar);
    }

    /// The root mean square, by the differences that its projection uses.
    [[nodiscard]] double divergence() const {
        double sum = 0;
        forEachCell([&](int x, int y) { sum += std::pow(divergenceAt(u_, v_, x, y), 2); });
        return std::sqrt(sum) / side_;
    }

private:
    using Array = std::vector<float>;
    enum class Kind { scalar, u, v };

    [[nodiscard]] size_t at(int x, int y) const { return static_cast<size_t>(x + (side_ + int64_t{2}) * y); }

    template <class Visit>
    void forEachCell(const Visit& visit) const {
        for (int y = 1; y <= side_; ++y)
            for (int x = 1; x <= side_; ++x) visit(x, y);
    }

    [[nodiscard]] float divergenceAt(const Array& u, const Array& v, int x, int y) const {
        return 0.5F * (u[at(x + 1, y)] - u[at(x - 1, y)] + v[at(x, y + 1)] - v[at(x, y - 1)]);
    }

    void mirror(Array& values, Kind kind) const {
        for (int y = 1; y <= side_; ++y) {
            values[at(0, y)] = (kind == Kind::u ? -1.0F : 1.0F) * values[at(1, y)];
            values[at(side_ + 1, y)] = (kind == Kind::u ? -1.0F : 1.0F) * values[at(side_, y)];
        }
        for (int x = 0; x <= side_ + 1; ++x) {
            values[at(x, 0)] = (kind == Kind::v ? -1.0F : 1.0F) * values[at(x, 1)];
            values[at(x, side_ + 1)] = (kind == Kind::v ? -1.0F : 1.0F) * values[at(x, side_)];
        }
    }

    /// For diagonal * value - coupling * (the sum of its neighbours) = source.
    void relax(Array& values, const Array& source, float coupling, float diagonal, Kind kind) const {
        const float inverse = 1 / diagonal;
        for (int sweep = 0; sweep < 20; ++sweep) {
            forEachCell([&](int x, int y) {
                const float around =
                    values[at(x, y - 1)] + values[at(x, y + 1)] + values[at(x + 1, y)] + values[at(x - 1, y)];
                values[at(x, y)] = (source[at(x, y)] + coupling * around) * inverse;
            });
            mirror(values, kind);
        }
    }

    void diffuse(Array& to, const Array& from, float rate, Kind kind) const {
        relax(to, from, rate, 1 + 4 * rate, kind);
    }

    void advect(Array& to, const Array& from, const Array& u, const Array& v, Kind kind) const {
        const float far = float(side_) + 0.5F;
        forEachCell([&](int x, int y) {
            const float fromX = std::clamp(float(x) - u[at(x, y)], 0.5F, far);
            const float fromY = std::clamp(float(y) - v[at(x, y)], 0.5F, far);
            const auto left = static_cast<int>(fromX), below = static_cast<int>(fromY);
            const auto inRow = [&](int row) {
                return from[at(left, row)] +
                       (fromX - float(left)) * (from[at(left + 1, row)] - from[at(left, row)]);
            };
            to[at(x, y)] = inRow(below) + (fromY - float(below)) * (inRow(below + 1) - inRow(below));
        });
        mirror(to, kind);
    }

    void project(Array& u, Array& v, Array& pressure, Array& source) const {
        forEachCell([&](int x, int y) { source[at(x, y)] = -divergenceAt(u, v, x, y); });
        std::ranges::fill(pressure, 0.0F);
        relax(pressure, source, 1, 4, Kind::scalar);
        forEachCell([&](int x, int y) {
            u[at(x, y)] -= 0.5F * (pressure[at(x + 1, y)] - pressure[at(x - 1, y)]);
            v[at(x, y)] -= 0.5F * (pressure[at(x, y + 1)] - pressure[at(x, y - 1)]);
        });
        mirror(u, Kind::u);
        mirror(v, Kind::v);
    }

    int side_;
    float viscosity_, diffusivity_;
    Array u_, v_, density_, spareU_, spareV_;
};

} // namespace gpufluid::benchmarks
