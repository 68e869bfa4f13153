// The opening of a tap: its shape as seen along the flow, within the domain.
#pragma once

#include "kernels/geometry/segment.hpp"
#include "solver/placed_shape.hpp"

namespace gf {

/// A bundle of parallel rays through the shape. Lengths are in cells, and points count from the shape's
/// centre. In 2D the bundle is a single row, one cell high.
class Aperture {
public:
    /// `direction` is a unit vector.
    Aperture(const PlacedShape& place, Float3 direction);

    /// In cells², and so the volume that passes per cell of travel.
    [[nodiscard]] double area() const { return area_; }

    /// Of the shape's part within the domain.
    [[nodiscard]] const Bounds<float>& bounds() const { return bounds_; }

    /// The rows of axes() are the directions of the columns, the rows and the rays. outline() bounds the rays
    /// in those axes.
    [[nodiscard]] const Matrix<float>& axes() const { return axes_; }
    [[nodiscard]] const Bounds<float>& outline() const { return outline_; }

    /// For each ray that meets the shape within the unit square around a point, calls visit(its share of the
    /// square, where it is in the shape). Distances along the ray count from the point.
    template <class Visit>
    void forEachRayAround(Float3 point, const Visit& visit) const {
        if (area_ == 0) return;
        const Float3 at = axes_ * point, half = Float3::all(0.5F);
        const Int3 first = rayAt(at - half), last = rayAt(at + half);
        const auto overlap = [&](int axis, int ray) {
            const float low = outline_.low[axis] + float(ray) * pitch_[axis] - at[axis];
            return min(low + pitch_[axis], 0.5F) - max(low, -0.5F);
        };
        for (int row = first.y; row <= last.y; ++row) {
            for (int column = first.x; column <= last.x; ++column) {
                const Span chord = chords_[indexOf(column, row)];
                const float width = overlap(0, column), height = overlap(1, row);
                if (chord.enter <= chord.leave && width > 0 && height > 0)
                    visit(width * height, Span{chord.enter - at.z, chord.leave - at.z});
            }
        }
    }

private:
    void frame(const PlacedShape& place, Float3 direction, const Bounds<float>& room);
    void traceTriangles(const MeshShape& mesh);

    /// The column and the row that are nearest to a point in the bundle's axes.
    [[nodiscard]] Int3 rayAt(Float3 at) const;
    [[nodiscard]] Float3 startOf(int column, int row) const;
    [[nodiscard]] size_t indexOf(int column, int row) const {
        return static_cast<size_t>(linearIndex({column, row, 0}, count_));
    }

    Matrix<float> axes_{};
    Bounds<float> outline_{}, bounds_ = Bounds<float>::empty();
    Int3 count_{};
    Float3 pitch_{};
    std::vector<Span> chords_;
    double area_ = 0;
};

} // namespace gf
