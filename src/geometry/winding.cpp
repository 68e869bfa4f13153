#include "geometry/winding.hpp"

#include "geometry/topology.hpp"

#include <numbers>

namespace gf {
namespace {

/// Of a triangle seen from the origin (Van Oosterom and Strackee 1983).
double solidAngle(Double3 a, Double3 b, Double3 c) {
    return 2 * std::atan2(dot(a, cross(b, c)), length(a) * length(b) * length(c) + dot(a, b) * length(c) +
                                                   dot(b, c) * length(a) + dot(c, a) * length(b));
}

} // namespace

WindingTree::WindingTree(std::span<const Triangle> triangles, std::span<const Float3> vertices)
    : layout_(TreeLayout::build(triangles, vertices)), vertices_(vertices), dipoles_(layout_.nodes.size()) {
    const std::vector<TreeNode> nodes = layout_.fit(vertices);
    for (size_t index = nodes.size(); index-- > 0;) {
        const TreeNode& node = nodes[index];
        Dipole& sum = dipoles_[index];
        const auto add = [&sum](const Dipole& part) {
            sum.moment += part.moment;
            sum.centre += part.area * part.centre;
            sum.area += part.area;
        };
        for (const Triangle t : std::span(layout_.triangles).subspan(node.first, node.end - node.first)) {
            const Double3 moment = vectorArea(t, vertices);
            add({moment, (vertices[t.a] + vertices[t.b] + vertices[t.c]).as<double>() / 3, length(moment)});
        }
        for (size_t child = index + 1; child < node.skip; child = nodes[child].skip) add(dipoles_[child]);
        sum.centre = sum.area > 0 ? sum.centre / sum.area : node.bounds.low.as<double>();
        sum.reach = 2 * length(max(sum.centre - node.bounds.low.as<double>(),
                                   node.bounds.high.as<double>() - sum.centre));
    }
}

double WindingTree::at(Float3 point) const {
    const auto arm = [&](uint32_t vertex) { return (vertices_[vertex] - point).as<double>(); };
    double angle = 0;
    for (size_t index = 0; index < dipoles_.size();) {
        const TreeNode& node = layout_.nodes[index];
        const Double3 offset = dipoles_[index].centre - point.as<double>();
        if (const double distance = length(offset); distance > dipoles_[index].reach) {
            angle += dot(dipoles_[index].moment, offset) / (distance * distance * distance);
            index = node.skip;
            continue;
        }
        for (const Triangle t : std::span(layout_.triangles).subspan(node.first, node.end - node.first))
            angle += solidAngle(arm(t.a), arm(t.b), arm(t.c));
        ++index;
    }
    return angle / (4 * std::numbers::pi);
}

} // namespace gf
