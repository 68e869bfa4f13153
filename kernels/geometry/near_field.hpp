// The nearest point of a mesh, tabulated around it, so that a query costs the same for any number of
// triangles. The mesh has two sides and no inside, so it may be open.
#pragma once

#include "kernels/geometry/distance.hpp"
#include "kernels/geometry/segment.hpp"

namespace gf {

/// By a search of the tree. Beyond `reach`, it may give up.
GF_SHARED Nearness nearestOnSurface(const Shape& shape, Float3 point, float reach) {
    if (!mayBeNear(shape, point, reach)) return {1e30F, {}};
    const Float3 way = point - valueAt(shape.triangles, shape.triangles.vertices,
                                       nearestOnMesh(shape.triangles, point, 1.002F));
    return {length(way), way / max(length(way), 1e-20F)};
}

/// In the mesh's axes, with nodes a cell apart.
struct NearField {
    static constexpr float range = 1.25F;         ///< Of queries.
    static constexpr float reach = range + 1.75F; ///< Of the nodes, which may be a cell's diagonal farther.
    static constexpr float perCell = 128;
    static constexpr uint32_t far = ~0U;

    uint32_t* nodes; ///< The way from the nearest point, in ten bits a component. Null if there is no table.
    Int3 size;
    Float3 origin;

    /// Each node around the point gives a tangent plane. Those that the point is behind belong to the other
    /// side.
    [[nodiscard]] GF_KERNEL Nearness at(Float3 point) const {
        const Float3 place = point - origin;
        if (!(clamp(place, Float3{}, size.as<float>() - Float3::all(1.001F)) == place)) return {1e30F, {}};
        const Int3 first = place.as<int>();
        Nearness sum{};
        float weights = 0;
        GF_NO_UNROLL
        for (int corner = 0; corner < 8; ++corner) {
            const Int3 node = first + Int3{corner & 1, corner >> 1 & 1, corner >> 2};
            const uint32_t bits = nodes[linearIndex(node, size)];
            if (bits == far) return {1e30F, {}};
            const Float3 way = (Float3{float(bits & 1023U), float(bits >> 10U & 1023U), float(bits >> 20U)} -
                                Float3::all(512)) /
                               perCell;
            const Float3 fromNode = place - node.as<float>(), shares = Float3::all(1.01F) - abs(fromNode);
            // The direction is unsure for a node that is nearly on the surface.
            const float own = max(length(way), 1e-3F), distance = own + dot(way, fromNode) / own;
            const float weight = distance > 0 ? shares.x * shares.y * shares.z * square(min(own, 0.25F)) : 0;
            sum = {sum.distance + weight * distance, sum.away + (weight / own) * way};
            weights += weight;
        }
        return length(sum.away) > 0 ? Nearness{sum.distance / weights, sum.away / length(sum.away)}
                                    : Nearness{1e30F, {}};
    }
};

/// One thread per node.
struct FillNearField {
    NearField field;
    Shape shape;

    GF_KERNEL void operator()(Int3 node) const {
        const Nearness near = nearestOnSurface(shape, field.origin + node.as<float>(), NearField::reach);
        uint32_t bits = NearField::far;
        if (near.distance < NearField::reach) {
            const Vector<uint32_t> way =
                ((NearField::perCell * near.distance) * near.away + Float3::all(512.5F)).as<uint32_t>();
            bits = way.x | way.y << 10U | way.z << 20U;
        }
        field.nodes[linearIndex(node, field.size)] = bits;
    }
};

} // namespace gf
