// The four faces of a sheet, with their series and their accounts.
#pragma once

#include "core/domain.hpp"
#include "kernels/shallow_water/faces.hpp"
#include "solvers/shallow_water/store.hpp"

namespace gf {

class Archive;

class Rims {
public:
    Rims(Backend& backend, const Domain& domain);

    void setSeries(gf_face face, std::span<const double> times, std::span<const double> values);

    /// Call it after the water or the bed has been changed. With `isNewWater`, open faces lead to more of the
    /// same.
    void adopt(const Sheet& sheet, bool isNewWater);

    void fillGhosts(const Sheet& sheet, const Foam& foam, float* roughness);

    [[nodiscard]] const SheetFaces& faces() const { return faces_; }

    /// The faces that water can pass, one bit each.
    [[nodiscard]] unsigned passable() const;

    /// In depths of one cell.
    struct Account {
        double entered, left;
    };
    [[nodiscard]] Account account() const;

    void transfer(Archive& archive);

private:
    struct Side {
        Buffer<Knot> series;
        Buffer<RimCell> cells;
        double peak = 0; ///< Of the series' magnitude.
    };

    void assign(int face, std::span<const Knot> knots);
    void shareDischarge(const Sheet& sheet, int face);

    Backend& backend_;
    std::vector<Side> sides_;
    Buffer<Moment> moment_;
    SheetFaces faces_{};
};

} // namespace gf
