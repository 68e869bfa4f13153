// Kernels that read a shallow-water grid.
#pragma once

#include "kernels/fields/view.hpp"
#include "kernels/shallow_water/lattice.hpp"
#include "kernels/surface/surface_nets.hpp"

namespace gf {

/// In cells and seconds. The pressure is that on the bed.
GF_KERNEL Flow flowOf(const ShallowGrid& shallow, Int3 cell) {
    const Water<float> water = shallow.now().water<float>(shallow.placeOf(cell));
    return (1 / shallow.cellSize) *
           Flow{{water.u, water.v, 0}, shallow.gravity * water.depth / shallow.cellSize};
}

struct ReadShallowFlow {
    ShallowGrid shallow;
    FlowBox flow;

    GF_KERNEL void operator()(Int3 offset) const {
        flow.at(flow.box.first + offset) = flowOf(shallow, shallow.grid.inside(flow.box.first + offset));
    }
};

/// The velocity is interpolated among the wet cells alone. That is no sum of parts, so the rank that owns a
/// point gives all of it.
struct SampleShallowFlow {
    ShallowGrid shallow;
    const Float3* points;
    Flow* flows;

    GF_KERNEL void operator()(int64_t index) const {
        const Float3 point = points[index];
        Grid whole = shallow.grid;
        whole.slab = {};
        const Int3 cellUnder = min(clamp(whole.wrapped(point), Float3{}, whole.size.as<float>()).as<int>(),
                                   whole.size - Int3::all(1));
        if (!shallow.grid.owns(cellUnder)) {
            flows[index] = {};
            return;
        }
        const float wet = whole.interpolate<float>(point, [&](Int3 cell) {
            return shallow.now()[Layer::depth][shallow.placeOf(cell)] < shallow.dryDepth ? 0.0F : 1.0F;
        });
        const Flow flow = whole.interpolate<Flow>(point, [&](Int3 cell) { return flowOf(shallow, cell); });
        // In a wall it falls from the water's at the edge to nothing at the centre.
        const float least = shallow.isWall(shallow.indexOf(cellUnder)) ? 0.5F : 1e-6F;
        flows[index] = {flow.velocity / max(wet, least), flow.pressure};
    }
};

/// The height of the surface, which on dry ground is the bed's. A wall has that of the lowest cell beside it,
/// or 0.
GF_SHARED float levelAt(const ShallowGrid& shallow, Int3 cell) {
    float level = wallHeight;
    const int reach = shallow.isWall(shallow.indexOf(cell)) ? 1 : 0;
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            const int64_t index = shallow.placeOf(shallow.grid.inside(cell + Int3{x, y, 0}));
            level = min(level, shallow.floor[index] + shallow.now()[Layer::depth][index]);
        }
    }
    return level < wallHeight ? level : 0;
}

GF_KERNEL Float3 normalAt(const ShallowGrid& shallow, Int3 cell) {
    const Float3 normal = Float3{0, 0, 1} - shallow.formAt(cell).slope;
    return normal / length(normal);
}

enum class ShallowField : int32_t { level, normal, walls, none };

/// One thread per cell.
struct DeriveShallowField {
    ShallowGrid shallow;
    ShallowField field;
    FieldView view;

    GF_KERNEL void operator()(Int3 cell) const {
        const Float3 value =
            field == ShallowField::normal ? normalAt(shallow, cell)
            : field == ShallowField::level
                ? Float3{levelAt(shallow, cell), 0, 0}
                : Float3{field == ShallowField::walls && shallow.isWall(shallow.indexOf(cell)) ? 1.0F : 0.0F,
                         0, 0};
        for (int component = 0; component < view.components; ++component)
            view.at(cell, component) = value[component];
    }
};

/// Per unit of area and density.
struct ShallowSums {
    double depth, energy;
    Double3 momentum;
    float squaredSpeed; ///< The largest.
    uint64_t wetCells, openCells;
    uint64_t hash;
    double limitedDepth; ///< Of the water that is at or above the lattice's highest Froude number.
};

/// One thread per row, at its first cell. The host adds the rows in order.
struct SumShallowRows {
    ShallowGrid shallow;
    ShallowSums* sums;

    GF_KERNEL void operator()(Int3 cell) const {
        ShallowSums sum{};
        const Layer layer = shallow.now();
        for (; cell.x < shallow.grid.size.x; ++cell.x) {
            const int64_t index = shallow.indexOf(cell);
            const Water<float> water = layer.water<float>(index);
            const float squaredSpeed = water.u * water.u + water.v * water.v;
            sum.depth += double{water.depth} + shallow.residue[index];
            sum.energy += 0.5F * water.depth * squaredSpeed;
            sum.momentum += Double3{water.depth * water.u, water.depth * water.v, 0};
            if (!(squaredSpeed <= sum.squaredSpeed)) sum.squaredSpeed = squaredSpeed;
            if (ShallowLattice::isAtLimit(squaredSpeed, shallow.gravity * water.depth))
                sum.limitedDepth += water.depth;
            sum.wetCells += water.depth < shallow.dryDepth ? 0 : 1;
            sum.openCells += shallow.isWall(index) ? 0 : 1;
            // Adding 0 makes -0 into +0.
            const uint64_t velocity =
                uint64_t{bitsOfFloat(water.u + 0.0F)} << 32U | bitsOfFloat(water.v + 0.0F);
            sum.hash +=
                scramble(scramble(scramble(static_cast<uint64_t>(linearIndex(cell, shallow.grid.size))) +
                                  bitsOfFloat(water.depth)) ^
                         velocity);
        }
        sums[cell.y] = sum;
    }
};

/// The surface as a mesh with a vertex per cell, and a quad between four cells of which one is wet.
struct ShallowMesh {
    ShallowGrid shallow;
    SurfaceRow* rows;

    [[nodiscard]] GF_KERNEL bool isWet(Int3 cell) const {
        return shallow.now()[Layer::depth][shallow.indexOf(cell)] >= shallow.dryDepth;
    }

    [[nodiscard]] GF_KERNEL bool hasQuad(Int3 cell) const {
        return cell.x + 1 < shallow.grid.size.x && cell.y + 1 < shallow.grid.size.y &&
               (isWet(cell) || isWet(cell + Int3{1, 0, 0}) || isWet(cell + Int3{0, 1, 0}) ||
                isWet(cell + Int3{1, 1, 0}));
    }
};

/// One thread per row.
struct CountShallowMesh {
    ShallowMesh mesh;

    GF_KERNEL void operator()(int64_t row) const {
        SurfaceRow count{static_cast<uint32_t>(mesh.shallow.grid.size.x), 0};
        for (int x = 0; x < mesh.shallow.grid.size.x; ++x)
            count.quads += mesh.hasQuad({x, static_cast<int>(row), 0}) ? 1 : 0;
        mesh.rows[row] = count;
    }
};

/// One thread per row, once the rows' counts have been summed.
struct WriteShallowMesh {
    ShallowMesh mesh;
    Float3 origin;
    MeshArrays arrays;

    GF_KERNEL void operator()(int64_t row) const {
        const ShallowGrid& shallow = mesh.shallow;
        const auto width = static_cast<uint32_t>(shallow.grid.size.x);
        uint32_t vertex = mesh.rows[row].vertices;
        uint32_t* quad = arrays.indices + 6 * int64_t{mesh.rows[row].quads};
        for (Int3 cell{0, static_cast<int>(row), 0}; cell.x < shallow.grid.size.x; ++cell.x, ++vertex) {
            const Float3 centre = origin + shallow.cellSize * centreOf(cell);
            arrays.positions[vertex] = {centre.x, centre.y, heightAt(cell)};
            arrays.normals[vertex] = mesh.isWet(cell) ? normalAt(shallow, cell) : Float3{0, 0, 1};
            if (mesh.hasQuad(cell))
                writeQuad(quad, vertex, vertex + 1, vertex + width + 1, vertex + width, false);
        }
    }

private:
    /// A bank's vertex stays at the level of the water beside it, so that the water does not climb the bank.
    [[nodiscard]] GF_KERNEL float heightAt(Int3 cell) const {
        float level = levelAt(mesh.shallow, cell);
        for (int other = 0; other < 9 && !mesh.isWet(cell); ++other)
            if (const Int3 at = mesh.shallow.grid.inside(cell + Int3{other % 3 - 1, other / 3 - 1, 0});
                mesh.isWet(at))
                level = min(level, levelAt(mesh.shallow, at));
        return level;
    }
};

} // namespace gf
