#include "solver/aperture.hpp"

namespace gf {
namespace {

// Along each side. The fewest give the area of a disc to about 0.1%.
constexpr float fewestRays = 96, mostRays = 4096;
constexpr float raysPerCell = 2;

/// The domain as seen from the shape's centre. A periodic axis gives the period around it.
Bounds<float> roomAround(const PlacedShape& place) {
    const Grid& grid = place.region().frame.grid;
    Double3 low = -place.centre();
    for (int axis = 0; axis < 3; ++axis)
        if (grid.isPeriodic(axis)) low.set(axis, -0.5 * grid.size[axis]);
    return {low.as<float>(), (low + grid.size.as<double>()).as<float>()};
}

/// The shape's bounds in other axes.
Bounds<float> boundsIn(const Matrix<float>& axes, const PlacedShape& place) {
    const Body& body = place.body();
    auto bounds = Bounds<float>::empty();
    if (body.mesh) {
        for (const Triangle corners : body.mesh->source().triangles())
            for (const uint32_t vertex : {corners.a, corners.b, corners.c})
                bounds.include(axes * body.mesh->vertices()[vertex]);
        return bounds;
    }
    const auto reach = [&](Float3 direction) {
        const Double3 own = (place.placement().toBody * direction).as<double>();
        return float(dot(own, farthestPoint(body.collider.shape, own)));
    };
    const Float3 half{reach(axes.x), reach(axes.y), reach(axes.z)};
    return {-half, half};
}

Span spanWithin(const Bounds<float>& box, Float3 start, Float3 direction) {
    Span span = Span::whole(true);
    for (int axis = 0; axis < 3; ++axis)
        span = span & spanInSlab(start[axis] - box.centre()[axis], direction[axis],
                                 0.5F * box.size()[axis] + hitTolerance);
    return span;
}

} // namespace

Aperture::Aperture(const PlacedShape& place, Float3 direction) {
    const Bounds<float> room = roomAround(place);
    frame(place, direction, room);
    if (!(pitch_.x > 0 && pitch_.y > 0)) return;
    chords_.assign(static_cast<size_t>(product(count_)), Span::whole(false));
    const Body& body = place.body();
    if (body.mesh) traceTriangles(*body.mesh);

    const Matrix<float>& toBody = place.placement().toBody;
    for (int row = 0; row < count_.y; ++row) {
        for (int column = 0; column < count_.x; ++column) {
            const Float3 start = axes_.transposed() * startOf(column, row);
            Span& chord = chords_[indexOf(column, row)];
            if (!body.mesh) chord = spanIn(body.collider.shape, toBody * start, toBody * direction);
            chord = chord & spanWithin(room, start, direction);
            if (chord.enter > chord.leave) continue;
            area_ += double{pitch_.x} * pitch_.y;
            for (const float distance : {chord.enter, chord.leave})
                bounds_.include(start + distance * direction);
        }
    }
}

void Aperture::frame(const PlacedShape& place, Float3 direction, const Bounds<float>& room) {
    const bool isFlat = place.region().frame.grid.dimensions == 2;
    const Quaternion orientation = rotation(place.body().recipe->shape.orientation, "orientation");
    // Rows follow that axis of the shape which gives the tightest outline, so that a slit is not missed.
    float least = 1e30F;
    for (int axis = 0; axis < 3; ++axis) {
        const Float3 edge = isFlat ? Float3::along(2) : orientation.rotate(Double3::along(axis)).as<float>();
        const Float3 normal = cross(edge, direction);
        if (length(normal) < 1e-3F) continue;
        const Float3 across = normal / length(normal);
        const Matrix<float> axes{across, cross(direction, across), direction};
        const Bounds<float> outline = boundsIn(axes, place);
        if (const float area = outline.size().x * outline.size().y; area < 0.999F * least) {
            least = area;
            axes_ = axes;
            outline_ = outline;
        }
    }
    const Float3 middle = axes_ * room.centre(), half = axes_.turnedHalf(0.5F * room.size());
    if (isFlat) outline_.low.y = -0.5F, outline_.high.y = 0.5F;
    outline_ = {max(outline_.low, middle - half), min(outline_.high, middle + half)};

    count_ = clamp(raysPerCell * outline_.size(), Float3::all(fewestRays), Float3::all(mostRays)).as<int>();
    count_ = {count_.x, isFlat ? 1 : count_.y, 1};
    pitch_ = {outline_.size().x / float(count_.x), outline_.size().y / float(count_.y), 1};
}

void Aperture::traceTriangles(const MeshShape& mesh) {
    for (const Triangle corners : mesh.source().triangles()) {
        const Float3 a = axes_ * mesh.vertices()[corners.a], b = axes_ * mesh.vertices()[corners.b],
                     c = axes_ * mesh.vertices()[corners.c];
        const float whole = cross(b - a, c - a).z;
        if (whole == 0) continue;
        const Int3 first = rayAt(min(a, min(b, c))), last = rayAt(max(a, max(b, c)));
        for (int row = first.y; row <= last.y; ++row) {
            for (int column = first.x; column <= last.x; ++column) {
                const Float3 start = startOf(column, row);
                const float u = cross(start - a, c - a).z / whole, v = cross(b - a, start - a).z / whole;
                if (min(u, v) < -hitTolerance || u + v > 1 + hitTolerance) continue;
                const float distance = a.z + u * (b.z - a.z) + v * (c.z - a.z);
                Span& chord = chords_[indexOf(column, row)];
                chord = chord | Span{distance, distance};
            }
        }
    }
}

Int3 Aperture::rayAt(Float3 at) const {
    const Float3 from = at - outline_.low;
    return clamp(Float3{from.x / pitch_.x, from.y / pitch_.y, 0}, Float3{},
                 (count_ - Int3::all(1)).as<float>())
        .as<int>();
}

Float3 Aperture::startOf(int column, int row) const {
    return {outline_.low.x + (float(column) + 0.5F) * pitch_.x,
            outline_.low.y + (float(row) + 0.5F) * pitch_.y, 0};
}

} // namespace gf
