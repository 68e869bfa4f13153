#include "solver/bodies/mesh_shape.hpp"

#include "backends/launch.hpp"
#include "core/messages.hpp"
#include "geometry/primitive.hpp"
#include "geometry/topology.hpp"

#include <algorithm>
#include <numbers>

namespace gf {
namespace {

constexpr double mostVoxels = 1 << 28;

/// The vertices that lie farthest in many directions, which stand for the convex hull.
std::vector<Float3> outermost(std::span<const Triangle> triangles, std::span<const Float3> vertices) {
    std::vector<bool> isUsed(vertices.size());
    for (const Triangle t : triangles) isUsed[t.a] = isUsed[t.b] = isUsed[t.c] = true;
    std::vector<Float3> hull;
    constexpr int side = 7;
    for (int i = 0; i < side * side * side; ++i) {
        const Float3 direction = (cellOfIndex(i, Int3::all(side)) - Int3::all(side / 2)).as<float>();
        if (max(abs(direction.x), max(abs(direction.y), abs(direction.z))) < float(side >> 1)) continue;
        Float3 best = vertices[triangles[0].a];
        for (size_t vertex = 0; vertex < vertices.size(); ++vertex)
            if (dot(vertices[vertex] - best, direction) > 0 && isUsed[vertex]) best = vertices[vertex];
        if (std::ranges::find(hull, best) == hull.end()) hull.push_back(best);
    }
    return hull;
}

} // namespace

MeshShape::MeshShape(Backend& backend, const Domain& domain, const BodyRules& rules, const BodyRecipe& recipe,
                     Double3 centre, bool moves, bool isCurved, bool isFree)
    : backend_(backend), grid_(domain.grid),
      mesh_(Mesh::sealed(recipe.mesh, domain.cellSize / positive(recipe.shape.scale, "scale"))),
      meshCentre_(recipe.meshCentre(domain.grid.dimensions)),
      meshToCells_(recipe.shape.scale / domain.cellSize *
                   rotation(recipe.shape.orientation, "orientation").matrix()),
      isCurved_(isCurved || rules.meetsTriangles), isSheet_(isCurved_ && !isFree && mesh_->isSheet()),
      isFree_(isFree), hasCones_(rules.meetsTriangles ? isFree : !isSheet_),
      speedLimit_(float(rules.speedLimit)), leastVoxels_(rules.leastVoxels), vertices_(backend),
      triangles_(backend), hull_(backend), nodes_(backend), treeTriangles_(backend), fractions_(backend),
      velocities_(backend), velocityVoxels_(backend), voxelizer_(backend) {
    setVertices(toCells(mesh_->vertices()));
    triangles_.assign(mesh_->triangles());
    if (isCurved_) uploadTree();
    if (moves || leastVoxels_ > 0) {
        prepareToMove();
        return;
    }
    fractions_.reshape(layoutOnCells(centre));
    Voxelizer(backend).fill(fractions_, triangles_, vertices_);
}

std::vector<Float3> MeshShape::toCells(std::span<const Float3> vertices) const {
    std::vector<Float3> result;
    result.reserve(vertices.size());
    for (const Float3 vertex : vertices)
        result.push_back((meshToCells_ * (vertex.as<double>() - meshCentre_)).as<float>());
    for (const Triangle t : mesh_->triangles())
        for (const uint32_t vertex : {t.a, t.b, t.c})
            require(dot(result[vertex], result[vertex]) < square(longestMesh / 2),
                    "the mesh would be more than {} cells across; are its scale and pivot right?",
                    longestMesh);
    return result;
}

void MeshShape::setVertices(std::vector<Float3> vertices) {
    vertices_.assign(vertices);
    hostVertices_ = std::move(vertices);
    auto bounds = Bounds<float>::empty();
    Float3 squaredRadii{};
    for (const Triangle t : mesh_->triangles()) {
        for (const uint32_t vertex : {t.a, t.b, t.c}) {
            bounds.include(hostVertices_[vertex]);
            const Float3 s = hostVertices_[vertex] * hostVertices_[vertex];
            squaredRadii = max(squaredRadii, Float3{s.y + s.z, s.x + s.z, s.x + s.y});
        }
    }
    bounds_ = {bounds.low.as<double>(), bounds.high.as<double>()};
    radii_ = {sqrt(squaredRadii.x), sqrt(squaredRadii.y), sqrt(squaredRadii.z)};
}

void MeshShape::uploadTree() {
    const TreeLayout& layout = mesh_->tree(hasCones_);
    if (treeTriangles_.size() == 0) treeTriangles_.assign(layout.triangles);
    nodes_.assign(layout.fit(hostVertices_));
}

ByteGrid MeshShape::layoutAround(float voxelsPerCell) const {
    const double longest = max(max(bounds_.size().x, bounds_.size().y), max(bounds_.size().z, 1e-6));
    voxelsPerCell = max(voxelsPerCell, float(leastVoxels_ / longest));
    const Double3 size = bounds_.size() + Double3::all(min(4.0 / voxelsPerCell, 2.0));
    const double cells = size.x * size.y * (grid_.dimensions == 3 ? size.z : 1);
    const double density = min<double>(voxelsPerCell, std::pow(mostVoxels / cells, 1.0 / grid_.dimensions));
    // Voxels stay on one lattice as the bounds change, so a still part of a deforming mesh does not flicker.
    const Double3 first = floor(density * bounds_.low) - Double3::all(1);
    const Double3 end = floor(density * bounds_.high) + Double3::all(2);
    ByteGrid layout{nullptr, (end - first).as<int>(), ((first + Double3::all(0.5)) / density).as<float>(),
                    static_cast<float>(density)};
    if (grid_.dimensions == 2) layout.size.z = 1, layout.origin.z = 0;
    return layout;
}

ByteGrid MeshShape::layoutOnCells(Double3 centre) const {
    ByteGrid layout{nullptr, Int3::all(1), {}, 1};
    centre = grid_.wrapped(centre);
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
        const double cells = grid_.size[axis];
        const double low = grid_.isPeriodic(axis) ? floor(centre[axis] - cells / 2) : 0;
        const double high = grid_.isPeriodic(axis) ? low + cells + 1 : cells;
        const double first = clamp(floor(centre[axis] + bounds_.low[axis]), low, high) - 1;
        const double end = clamp(floor(centre[axis] + bounds_.high[axis]) + 1, low, high) + 1;
        layout.size.set(axis, static_cast<int>(end - first));
        layout.origin.set(axis, static_cast<float>(first + 0.5 - centre[axis]));
    }
    return layout;
}

Voxels MeshShape::voxelizeInOwnAxes() const {
    Voxels fractions(backend_);
    fractions.reshape(layoutAround(2));
    Voxelizer(backend_).fill(fractions, triangles_, vertices_);
    return fractions;
}

void MeshShape::prepareToMove() {
    if (!isAligned_) return;
    Voxels fractions = voxelizeInOwnAxes();
    massProperties_ = massPropertiesOf(fractions);
    if (isFree_) hull_.assign(outermost(mesh_->triangles(), hostVertices_));
    fractions_ = std::move(fractions);
    isAligned_ = false;
}

/// From the voxels, where parts that overlap count once.
MassProperties MeshShape::massPropertiesOf(const Voxels& voxels) const {
    const ByteGrid& grid = voxels.grid();
    const std::vector<uint8_t> bytes = voxels.bytes().download();
    const double unit = std::pow(grid.voxelsPerCell, -grid_.dimensions) / 255;
    MassPropertiesSum sum;
    for (int64_t index = 0; index < product(grid.size) && !isSheet_; ++index)
        if (const uint8_t value = bytes[static_cast<size_t>(index)]; value != 0)
            sum.add(grid.origin.as<double>() +
                        cellOfIndex(index, grid.size).as<double>() / grid.voxelsPerCell,
                    unit * value);
    return sum.result();
}

void MeshShape::setTarget(const float* vertices, uint64_t count, uint64_t stride) {
    require(count == mesh_->givenVertexCount(), "the mesh has {} vertices, but {} were given",
            mesh_->givenVertexCount(), count);
    std::vector<Float3> given = readVertices(vertices, count, stride);
    mesh_->appendTips(given);
    std::vector<Float3> target = toCells(given);
    prepareToMove();
    target_ = std::move(target);
}

double MeshShape::beginDeforming(int64_t steps, double stepLength) {
    speed_ = 0;
    if (!isDeforming()) return 0;
    start_ = hostVertices_;
    std::vector<Float3> velocities(start_.size());
    float fastest = 0;
    for (size_t i = 0; i < velocities.size(); ++i) {
        const Float3 velocity = (target_[i] - start_[i]) / static_cast<float>(double(steps) * stepLength);
        fastest = max(fastest, length(velocity));
        velocities[i] = velocity / max(length(velocity) / speedLimit_, 1.0F);
    }
    velocities_.assign(velocities);
    speed_ = min(fastest, speedLimit_);
    // The shape is remade before any vertex has moved far; curved walls show a jump more than partial ones.
    const double longestMove = isCurved_ ? 0.25 : 0.5;
    stride_ = static_cast<int64_t>(clamp(longestMove / max(speed_ * stepLength, 1e-30), 1.0, double(steps)));
    stride_ = divideUp(steps, divideUp(steps, stride_));
    steps_ = steps;
    reached_ = 0;
    if (fastest == 0) target_.clear();
    return fastest;
}

void MeshShape::deform(int64_t done) {
    const int64_t until = min(done + stride_, steps_);
    std::vector<Float3> vertices = target_;
    for (size_t i = 0; i < vertices.size() && until < steps_; ++i)
        vertices[i] = mix(start_[i], target_[i], static_cast<float>(double(until) / double(steps_)));
    try {
        remake(std::move(vertices));
    } catch (...) {
        // It covers nothing until the next advance, which then has all the way to go again.
        fractions_.bytes().fillBytes(0);
        hostVertices_ = start_;
        throw;
    }
    reached_ = until;
    if (until == steps_) target_.clear();
}

void MeshShape::remake(std::vector<Float3> vertices) {
    setVertices(std::move(vertices));
    uploadTree();
    if (isSheet_) return;
    fractions_.reshape(layoutAround(2));
    voxelizer_.fill(fractions_, triangles_, vertices_);
    if (speed_ == 0) return;
    velocityVoxels_.reshape(layoutAround(1), 3);
    Collider collider{};
    BodyProperties properties{};
    describe(collider, properties);
    launch(backend_, velocityVoxels_.grid().size,
           SpreadVelocity{collider.shape, collider.deformation, velocityVoxels_.bytes().data()}, Work::heavy);
}

void MeshShape::describe(Collider& collider, BodyProperties& properties) const {
    collider.shape.kind = isAligned_ ? ShapeKind::alignedVoxels : ShapeKind::voxels;
    collider.shape.voxels = fractions_.grid();
    collider.shape.triangles = {nodes_.data(), static_cast<uint32_t>(nodes_.size()), treeTriangles_.data(),
                                vertices_.data(), speed_ > 0 ? velocities_.data() : nullptr};
    collider.deformation = {velocityVoxels_.grid(),
                            isSheet_ || velocityVoxels_.bytes().size() == 0 ? 0 : speed_};
    collider.isSheet = isSheet_;
    properties.bounds = bounds_;
    properties.radii = radii_;
    properties.massProperties = massProperties_;
    properties.hull = hull_.data();
    properties.hullCount = static_cast<int>(hull_.size());
}

double MeshShape::surface() const {
    double sum = 0;
    for (const Triangle t : mesh_->triangles()) {
        const Double3 area = vectorArea(t, hostVertices_);
        if (grid_.dimensions == 3) {
            sum += length(area);
            continue;
        }
        // A triangle's widest section, times half its height, is its area.
        const float low = min(hostVertices_[t.a].z, min(hostVertices_[t.b].z, hostVertices_[t.c].z));
        const float high = max(hostVertices_[t.a].z, max(hostVertices_[t.b].z, hostVertices_[t.c].z));
        if (low <= 0 && high > 0) sum += 2 * std::hypot(area.x, area.y) / (high - low);
    }
    return sum;
}

} // namespace gf
