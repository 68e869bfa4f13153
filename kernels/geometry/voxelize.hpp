// Turns a closed, consistently wound mesh into solid fractions.
//
// A bundle of rays runs along x through each row of voxels. Each triangle notes where it crosses them, in
// exact integer arithmetic, so that no ray slips through an edge or counts it twice. A ray is within the
// solid where its winding number is not zero, which unites parts that overlap.
#pragma once

#include "kernels/geometry/shape.hpp"
#include "kernels/math/atomic.hpp"

namespace gf {

/// The rays of a bundle form a Fibonacci lattice: no two share a y or a z, so even a face along the grid is
/// placed to 1/68 of a voxel.
constexpr int raysPerVoxel = 34;
constexpr int rayShuffle = 13;
constexpr int unitsPerRay = 64; ///< Vertices snap to this fraction of the rays' spacing.

struct Crossing {
    float x;
    uint32_t next : 31; ///< The ray's crossings form a list. Entry 0 ends it.
    uint32_t entering : 1;
};

struct RayBundles {
    Int3 size;       ///< Of the voxel grid.
    uint32_t* heads; ///< Per ray.
    Crossing* crossings;

    [[nodiscard]] GF_KERNEL uint32_t& head(int y, int z, int ray) const {
        return heads[(y + int64_t{size.y} * z) * raysPerVoxel + ray];
    }
};

/// One thread per triangle.
struct FindCrossings {
    RayBundles rays;
    const Triangle* triangles;
    const Float3* vertices;
    Float3 corner; ///< The low corner of the first voxel.
    float voxelsPerCell;
    uint32_t* count; ///< Of crossings found, also those that had no room.
    uint32_t capacity;

    struct Vertex {
        float x;
        int64_t y, z;
    };

    [[nodiscard]] GF_KERNEL Vertex snap(uint32_t index) const {
        const Float3 point = voxelsPerCell * (vertices[index] - corner);
        // The limit keeps the products of two differences within 64 bits.
        const Float3 units =
            clamp(float(raysPerVoxel * unitsPerRay) * point, Float3::all(-0x1p29F), Float3::all(0x1p29F));
        return {point.x, static_cast<int64_t>(floor(units.y + 0.5F)),
                static_cast<int64_t>(floor(units.z + 0.5F))};
    }

    /// Twice the signed area of (from, to, ray).
    static GF_KERNEL int64_t side(Vertex from, Vertex to, int64_t y, int64_t z) {
        return (to.y - from.y) * (z - from.z) - (to.z - from.z) * (y - from.y);
    }

    /// A ray exactly on an edge belongs to just one of the two triangles that share it.
    static GF_KERNEL bool admits(Vertex from, Vertex to, int64_t area) {
        return area > 0 || (area == 0 && (to.z != from.z ? to.z > from.z : to.y > from.y));
    }

    /// The first of the rays, spaced by unitsPerRay, that is at or after a coordinate.
    static GF_KERNEL int firstRayFrom(int64_t units, int voxels) {
        return static_cast<int>(
            clamp<int64_t>((units + unitsPerRay / 2 - 1) / unitsPerRay, 0, int64_t{voxels} * raysPerVoxel));
    }

    GF_KERNEL void operator()(int64_t index) const {
        const Triangle triangle = triangles[index];
        const Vertex a = snap(triangle.a);
        Vertex b = snap(triangle.b);
        Vertex c = snap(triangle.c);
        const int64_t signedArea = side(a, b, c.y, c.z);
        if (signedArea == 0) return;
        if (signedArea < 0) {
            const Vertex swapped = b;
            b = c;
            c = swapped;
        }
        const float perArea = 1 / abs(static_cast<float>(signedArea));
        const int endY = firstRayFrom(max(a.y, max(b.y, c.y)) + 1, rays.size.y);
        const int firstZ = firstRayFrom(min(a.z, min(b.z, c.z)), rays.size.z);
        const int endZ = firstRayFrom(max(a.z, max(b.z, c.z)) + 1, rays.size.z);
        for (int lineY = firstRayFrom(min(a.y, min(b.y, c.y)), rays.size.y); lineY < endY; ++lineY) {
            const int ray = lineY % raysPerVoxel;
            const int offsetZ = rays.size.z == 1 ? raysPerVoxel / 2 : ray * rayShuffle % raysPerVoxel;
            for (int voxelZ = (firstZ - offsetZ + raysPerVoxel - 1) / raysPerVoxel;
                 voxelZ * raysPerVoxel + offsetZ < endZ; ++voxelZ) {
                const int64_t y = int64_t{lineY} * unitsPerRay + unitsPerRay / 2;
                const int64_t z = int64_t{voxelZ * raysPerVoxel + offsetZ} * unitsPerRay + unitsPerRay / 2;
                const int64_t forA = side(b, c, y, z);
                const int64_t forB = side(c, a, y, z);
                const int64_t forC = side(a, b, y, z);
                if (!admits(b, c, forA) || !admits(c, a, forB) || !admits(a, b, forC)) continue;
                const uint32_t entry = addAtomically(*count, 1U) + 1;
                if (entry >= capacity) continue;
                const float x = a.x + perArea * (float(forB) * (b.x - a.x) + float(forC) * (c.x - a.x));
                const uint32_t next = exchangeAtomically(rays.head(lineY / raysPerVoxel, voxelZ, ray), entry);
                rays.crossings[entry] = {x, next, signedArea < 0 ? 1U : 0U};
            }
        }
    }
};

/// One thread per row of voxels.
struct FillRows {
    RayBundles rays;
    uint16_t* steps; ///< Zeroed scratch, per voxel: the change in covered length from the voxel before.
    uint8_t* fractions;

    static constexpr int lengthUnits = 256;

    GF_KERNEL void operator()(Int3 row) const {
        const int64_t first = linearIndex(row, rays.size);
        const Int3 last = rays.size - Int3::all(1);
        const bool isBorder =
            row.y == 0 || row.y == last.y || (last.z > 0 && (row.z == 0 || row.z == last.z));
        for (int ray = 0; ray < raysPerVoxel && !isBorder; ++ray)
            trace(rays.head(row.y, row.z, ray), steps + first);
        uint16_t covered = 0;
        constexpr int full = raysPerVoxel * lengthUnits;
        for (int x = 0; x <= last.x; ++x) {
            covered += steps[first + x];
            fractions[first + x] = static_cast<uint8_t>((covered * 255 + full / 2) / full);
        }
    }

private:
    /// Visits the crossings in order of x. They are few, so selecting beats sorting.
    GF_KERNEL void trace(uint32_t head, uint16_t* row) const {
        int winding = 0;
        for (float passed = -1e30F;;) {
            float nearest = 1e30F;
            int change = 0;
            for (uint32_t entry = head; entry != 0; entry = rays.crossings[entry].next) {
                const Crossing crossing = rays.crossings[entry];
                if (!(crossing.x > passed && crossing.x <= nearest)) continue;
                change = (crossing.x == nearest ? change : 0) + (crossing.entering != 0 ? 1 : -1);
                nearest = crossing.x;
            }
            if (nearest == 1e30F) return;
            const int sign = int{winding + change != 0} - int{winding != 0};
            winding += change;
            passed = nearest;
            const auto units =
                static_cast<int>(floor(clamp(nearest, 1.0F, float(rays.size.x - 1)) * lengthUnits + 0.5F));
            const int voxel = units / lengthUnits;
            const int part = units % lengthUnits;
            row[voxel] += static_cast<uint16_t>(sign * (lengthUnits - part));
            if (part != 0) row[voxel + 1] += static_cast<uint16_t>(sign * part);
        }
    }
};

/// A deforming mesh's velocity is held in three byte grids, as 128 + 127 * component / speed.
struct VelocityGrid {
    ByteGrid x; ///< Those of y and z follow it.
    float speed;

    template <class Real>
    [[nodiscard]] GF_KERNEL Vector<Real> at(Vector<Real> point) const {
        Vector<Real> velocity = point;
        ByteGrid grid = x;
        GF_NO_UNROLL
        for (int axis = 0; axis < 3; ++axis, grid.values += product(x.size))
            velocity.set(axis, Real(speed / 127) * (interpolateBytes(grid, point) - Real(128)));
        return velocity;
    }
};

/// Gives each voxel in or beside the solid the velocity of the surface nearest to it.
struct SpreadVelocity {
    Shape shape;
    VelocityGrid grid;
    uint8_t* values;

    GF_KERNEL void operator()(Int3 voxel) const {
        const Float3 point = grid.x.origin + voxel.as<float>() / grid.x.voxelsPerCell;
        Float3 velocity{};
        if (isBesideSolid(point))
            velocity = valueAt(shape.triangles, shape.triangles.velocities,
                               nearestOnMesh(shape.triangles, point, 1.5F));
        GF_UNROLL
        for (int axis = 0; axis < 3; ++axis)
            values[axis * product(grid.x.size) + linearIndex(voxel, grid.x.size)] =
                static_cast<uint8_t>(clamp(128.5F + 127 * velocity[axis] / grid.speed, 0.0F, 255.0F));
    }

private:
    [[nodiscard]] GF_KERNEL bool isBesideSolid(Float3 point) const {
        const ByteGrid& solid = shape.voxels;
        const Int3 centre = (solid.voxelsPerCell * (point - solid.origin) + Float3::all(0.5F)).as<int>();
        const Int3 low = max(centre - Int3::all(2), Int3{});
        const Int3 high = min(centre + Int3::all(2), solid.size - Int3::all(1));
        for (int z = low.z; z <= high.z; ++z)
            for (int y = low.y; y <= high.y; ++y)
                for (int x = low.x; x <= high.x; ++x)
                    if (solid.values[linearIndex({x, y, z}, solid.size)] != 0) return true;
        return false;
    }
};

} // namespace gf
