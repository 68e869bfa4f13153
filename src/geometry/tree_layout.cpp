#include "geometry/mesh.hpp"

#include <algorithm>

namespace gf {
namespace {

struct Item {
    Float3 centre;
    Triangle triangle;
};

/// Halves the items at the median of their longest axis, so the depth is logarithmic.
void addNodes(TreeLayout& layout, std::span<Item> items) { // NOLINT(misc-no-recursion)
    constexpr size_t leafSize = 4;
    const size_t index = layout.nodes.size();
    layout.nodes.emplace_back();
    if (items.size() <= leafSize) {
        layout.nodes[index].first = static_cast<uint32_t>(layout.triangles.size());
        for (const Item& item : items) layout.triangles.push_back(item.triangle);
        layout.nodes[index].end = static_cast<uint32_t>(layout.triangles.size());
    } else {
        auto bounds = Bounds<float>::empty();
        for (const Item& item : items) bounds.include(item.centre);
        const Float3 size = bounds.size();
        const int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
        const size_t half = items.size() / 2;
        std::nth_element(items.begin(), items.begin() + static_cast<ptrdiff_t>(half), items.end(),
                         [axis](const Item& a, const Item& b) { return a.centre[axis] < b.centre[axis]; });
        addNodes(layout, items.first(half));
        addNodes(layout, items.subspan(half));
    }
    layout.nodes[index].skip = static_cast<uint32_t>(layout.nodes.size());
}

} // namespace

TreeLayout TreeLayout::build(std::span<const Triangle> triangles, std::span<const Float3> vertices) {
    std::vector<Item> items;
    for (const Triangle t : triangles)
        items.push_back({(vertices[t.a] + vertices[t.b] + vertices[t.c]) / 3, t});
    TreeLayout layout;
    addNodes(layout, items);
    return layout;
}

std::vector<TreeNode> TreeLayout::fit(std::span<const Float3> vertices) const {
    std::vector<TreeNode> fitted = nodes;
    for (size_t index = fitted.size(); index-- > 0;) {
        TreeNode& node = fitted[index];
        node.bounds = Bounds<float>::empty();
        for (uint32_t i = node.first; i < node.end; ++i)
            for (const uint32_t vertex : {triangles[i].a, triangles[i].b, triangles[i].c})
                node.bounds.include(vertices[vertex]);
        for (size_t child = index + 1; child < node.skip; child = fitted[child].skip) {
            node.bounds.include(fitted[child].bounds.low);
            node.bounds.include(fitted[child].bounds.high);
        }
    }
    return fitted;
}

} // namespace gf
