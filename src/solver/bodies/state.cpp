// The saved state of bodies: their recipes, poses and loads.
#include "solver/bodies/bodies.hpp"
#include "solver/state/archive.hpp"

#include <algorithm>

namespace gf {

void transferFields(Archive& archive, Triangle& triangle) { archive(triangle.a, triangle.b, triangle.c); }
void transferFields(Archive& archive, Wrench& wrench) { archive(wrench.force, wrench.torque); }

void transferFields(Archive& archive, Quaternion& turn) {
    archive(turn.v, turn.w);
    archive.check(abs(dot(turn.v, turn.v) + square(turn.w) - 1) < 1e-3, "an orientation");
}

namespace {

/// Serves for a Motion and a BodyState.
template <class Moving>
void transferMotion(Archive& archive, Moving& moving) {
    archive(moving.position, moving.orientation, moving.velocity, moving.spin);
    archive.check(length(moving.position) + length(moving.velocity) + length(moving.spin) < 1e30,
                  "the motion of an obstacle");
}

/// A checkpoint counts the heights of bodies over a 2D domain from so many cells below 0.
constexpr double storedDatum = 1 << 22;

/// Turns a height into that which is stored, and returns what rounding has taken from it.
double toStoredHeight(double& height) {
    const double exact = std::exchange(height, height + storedDatum);
    return exact - (height - storedDatum);
}

/// Stores the caller's vertices and triangles. A mesh that is already stored is referred to by number.
void transferMesh(Archive& archive, std::shared_ptr<const Mesh>& mesh) {
    auto& known = archive.meshes();
    const auto number =
        archive.exchange(static_cast<uint32_t>(std::ranges::find(known, mesh) - known.begin()));
    archive.check(number <= known.size(), "the number of a mesh");
    if (number < known.size()) {
        mesh = known[number];
        return;
    }
    std::vector<Float3> vertices;
    std::vector<Triangle> triangles;
    if (mesh) {
        vertices.assign(mesh->vertices().begin(), mesh->vertices().end());
        vertices.resize(mesh->givenVertexCount());
        triangles.assign(mesh->givenTriangles().begin(), mesh->givenTriangles().end());
    }
    archive(vertices, triangles);
    if (!mesh)
        mesh = std::make_shared<const Mesh>(gf_mesh_def{
            sizeof(gf_mesh_def), 0, reinterpret_cast<const float*>(vertices.data()), vertices.size(),
            reinterpret_cast<const uint32_t*>(triangles.data()), triangles.size()});
    known.push_back(mesh);
}

} // namespace

SharedRecipe BodyRecipe::exchange(Archive& archive, const SharedRecipe& recipe) {
    if (archive.isSnapshot()) {
        std::shared_ptr<const void> constant = recipe;
        archive.share(constant);
        return std::static_pointer_cast<const BodyRecipe>(constant);
    }
    // Making the body checks those of these that count.
    BodyRecipe stored = archive.isLoading() ? BodyRecipe{} : *recipe;
    gf_obstacle_def& def = stored.def;
    gf_shape_def& shape = stored.shape;
    archive(stored.name);
    archive.unchecked(def.wall, def.role, def.enabled, def.density, def.porosity);
    for (gf_vec3* vector : {&def.velocity, &def.angular_velocity, &shape.position, &shape.size})
        archive.unchecked(vector->x, vector->y, vector->z);
    archive.unchecked(shape.orientation.x, shape.orientation.y, shape.orientation.z, shape.orientation.w);
    archive.unchecked(shape.radius, shape.length, shape.scale, shape.kind);
    if (archive.version() >= 2)
        archive.unchecked(shape.has_pivot, shape.pivot.x, shape.pivot.y, shape.pivot.z);
    if (shape.kind == GF_SHAPE_MESH) transferMesh(archive, stored.mesh);
    return archive.isLoading() ? std::make_shared<const BodyRecipe>(std::move(stored)) : recipe;
}

void MeshShape::transfer(Archive& archive, Form form) {
    const auto check = [&](const std::vector<Float3>& values, bool isNeeded, double longest) {
        archive.check(values.size() == (isNeeded ? hostVertices_.size() : 0), "the size of a mesh");
        for (const Triangle t :
             isNeeded && !archive.isSnapshot() ? mesh_->triangles() : std::span<Triangle>{})
            archive.check(max(length(values[t.a]), max(length(values[t.b]), length(values[t.c]))) <= longest,
                          "a vertex of a mesh");
    };
    // Format 1 closed no cracks, so it may have other cones. Returns how many vertices were stored.
    const auto upgrade = [&](std::vector<Float3>& values) {
        const size_t stored = values.size();
        if (archive.version() < 2 && stored != hostVertices_.size() && stored >= mesh_->givenVertexCount()) {
            values.resize(mesh_->givenVertexCount());
            mesh_->appendTips(values);
        }
        return stored;
    };
    if (form != Form::aligned) prepareToMove();
    std::vector<Float3> target = archive.exchange(target_);
    upgrade(target);
    check(target, form != Form::aligned && !target.empty(), longestMesh / 2);
    target_ = std::move(target);
    if (form != Form::deformed) return;

    std::vector<Float3> vertices = archive.exchange(hostVertices_);
    const size_t stored = upgrade(vertices);
    check(vertices, true, longestMesh / 2);
    archive(speed_);
    archive.check(speed_ >= 0 && speed_ <= speedLimit_, "the speed of a mesh");
    if (speed_ > 0) {
        velocities_.resize(stored);
        archive.array(backend_, velocities_.data(), velocities_.size());
        if (stored != vertices.size()) {
            std::vector<Float3> velocities = velocities_.download();
            upgrade(velocities);
            velocities_.assign(velocities);
        }
    }
    if (!archive.isLoading()) return;
    start_ = vertices;
    remake(std::move(vertices));
}

void Body::transfer(Archive& archive, Backend& backend, MeshShape::Form form, bool hasHeight) {
    if (mesh) {
        mesh->transfer(archive, form);
        if (archive.isLoading()) mesh->describe(collider, properties);
    }
    if (mask_)
        archive.array(backend, mask_->bytes().data(), static_cast<size_t>(product(mask_->grid().size)));
    archive(properties.isEnabled, collider.isFixed, collider.solidity);
    archive.check(isBetween(collider.solidity, 0, 1), "a porosity");
    if (!mask_) properties.displacement = collider.isJet ? 0 : collider.solidity;
    BodyState stored = state;
    Motion target = target_.value_or(Motion{});
    // Such a body has no use for lastMean, which therefore carries what the stored heights lack.
    const bool usesDatum = hasHeight && !archive.isSnapshot();
    if (usesDatum)
        stored.lastMean.force = {toStoredHeight(stored.position.z), toStoredHeight(target.position.z), 0};
    transferMotion(archive, stored);
    archive(stored.carriedDensity, stored.carried, stored.lastImpulse, stored.lastMean, stored.withheld);
    archive(covered.volume, covered.moment, load, isArriving_);
    const bool isKinematic = archive.exchange(target_.has_value());
    if (isKinematic) transferMotion(archive, target);
    if (usesDatum) {
        const Double3 remainders = std::exchange(stored.lastMean.force, {});
        stored.position.z = (stored.position.z - storedDatum) + remainders.x;
        target.position.z = (target.position.z - storedDatum) + remainders.y;
    }
    Motion otherPose = otherPose_.value_or(Motion{});
    const bool hasOtherPose = archive.version() >= 2 && archive.exchange(otherPose_.has_value());
    if (hasOtherPose) transferMotion(archive, otherPose);
    otherPose_ = hasOtherPose ? std::optional(otherPose) : std::nullopt;
    state = stored;
    target_ = isKinematic ? std::optional(target) : std::nullopt;
    hasAppeared = false;
}

void Bodies::transfer(Archive& archive) {
    const auto hasMask = [&] { return !bodies_.empty() && bodies_[0].id == 0; };
    std::vector<gf_obstacle> ids;
    for (const Body& body : all().subspan(hasMask() ? 1 : 0)) ids.push_back(body.id);
    ids_.transfer(archive, ids);
    archive.check(ids.size() <= mostBodies, "the number of obstacles");
    const bool needsMask = archive.exchange(hasMask());
    if (archive.isLoading()) {
        shapesChanged_ = true;
        isAdvancing_ = false;
        std::erase_if(bodies_, [&](const Body& body) {
            return body.id == 0 ? !needsMask : !std::ranges::binary_search(ids, body.id);
        });
        if (needsMask && !hasMask()) setMask(emptyMask());
    }
    if (needsMask) bodies_[0].transfer(archive, backend_, {}, false);

    for (size_t index = needsMask ? 1 : 0; const gf_obstacle id : ids) {
        const Body* old = index < bodies_.size() && bodies_[index].id == id ? &bodies_[index] : nullptr;
        const SharedRecipe recipe = BodyRecipe::exchange(archive, old != nullptr ? old->recipe : nullptr);
        const MeshShape::Form form = archive.exchange(old != nullptr ? old->form() : MeshShape::Form{});
        archive.check(form <= MeshShape::Form::deformed, "the form of a mesh");
        if (old == nullptr || old->recipe != recipe || old->form() > form) {
            ++remakes_;
            Body body(backend_, domain_, units_, rules_, recipe, id);
            if (old != nullptr)
                bodies_[index] = std::move(body);
            else
                bodies_.insert(bodies_.begin() + static_cast<ptrdiff_t>(index), std::move(body));
        }
        bodies_[index++].transfer(archive, backend_, form, rules_.haveHeights);
    }
    archive(placedSinceSurvey_);
    upload();
}

} // namespace gf
