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

    /// Where the nodes around the point agree on a plane, their tangent planes are blended. At edges and
    /// between surfaces they do not, and the tree is searched.
    [[nodiscard]] GF_KERNEL Nearness at(const Shape& shape, Float3 point) const {
        if (nodes == nullptr) return nearestOnSurface(shape, point, range);
        Tangent surest{};
        if (!forEachTangent(point, [&](const Tangent& own) { surest = own.gap > surest.gap ? own : surest; }))
            return {1e30F, {}};
        Nearness sum{};
        float weights = 0;
        bool isFlat = true;
        (void)forEachTangent(point, [&](const Tangent& own) {
            // The direction is unsure for a node that is nearly on the surface.
            const float along = dot(own.away, surest.away), side = along < 0 ? -1 : 1;
            isFlat = isFlat && (abs(along) > 0.9F || own.gap < 0.05F) &&
                     abs(dot(own.fromFoot() - surest.fromFoot(), surest.away)) < 0.25F;
            const Float3 shares = Float3::all(1.01F) - abs(own.fromNode);
            const float weight = shares.x * shares.y * shares.z * square(min(own.gap, 0.25F));
            sum = {sum.distance + weight * side * dot(own.fromFoot(), own.away),
                   sum.away + (weight * side) * own.away};
            weights += weight;
        });
        if (!isFlat)
            return clearance(point) < range ? nearestOnSurface(shape, point, range) : Nearness{1e30F, {}};
        return {abs(sum.distance) / weights, sum.away / ((sum.distance < 0 ? -1 : 1) * length(sum.away))};
    }

    /// A distance within which there is certainly no triangle. It needs the table.
    [[nodiscard]] GF_KERNEL float clearance(Float3 point) const {
        float most = 0;
        const auto bound = [&](const Tangent& own) { most = max(most, own.gap - length(own.fromNode)); };
        return forEachTangent(point, bound) ? most - 2 / perCell : float{range};
    }

private:
    struct Tangent {
        Float3 away;
        float gap;       ///< Of the node.
        Float3 fromNode; ///< To the point that is asked for.

        [[nodiscard]] GF_KERNEL Float3 fromFoot() const { return gap * away + fromNode; }
    };

    /// Visits the nodes around a point. False if that is out of range.
    template <class Visit>
    [[nodiscard]] GF_KERNEL bool forEachTangent(Float3 point, const Visit& visit) const {
        const Float3 place = point - origin;
        if (!(clamp(place, Float3{}, size.as<float>() - Float3::all(1.001F)) == place)) return false;
        GF_NO_UNROLL
        for (int corner = 0; corner < 8; ++corner) {
            const Int3 node = place.as<int>() + Int3{corner & 1, corner >> 1 & 1, corner >> 2};
            const uint32_t bits = nodes[linearIndex(node, size)];
            if (bits == far) return false;
            const Float3 way = (Float3{float(bits & 1023U), float(bits >> 10U & 1023U), float(bits >> 20U)} -
                                Float3::all(512)) /
                               perCell;
            const float gap = max(length(way), 1e-3F);
            visit(Tangent{way / gap, gap, place - node.as<float>()});
        }
        return true;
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
