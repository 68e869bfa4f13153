#include "solver/bodies/body.hpp"

#include "core/messages.hpp"
#include "geometry/primitive.hpp"

namespace gf {
namespace {

/// The shortest way from one point to another, or to its nearest periodic image.
Double3 shortestWay(const Grid& grid, Double3 from, Double3 to) {
    const Double3 half = 0.5 * grid.size.as<double>();
    return grid.wrapped(to - from + half) - half;
}

/// The axis times the angle of the shortest turn from one orientation to another.
Double3 shortestTurn(const Quaternion& from, const Quaternion& to) {
    const Quaternion turn = to * from.inverse();
    const double sine = length(turn.v);
    return sine < 1e-14 ? Double3{}
                        : std::copysign(2 * std::atan2(sine, abs(turn.w)) / sine, turn.w) * turn.v;
}

} // namespace

Motion Motion::from(const gf_motion& motion, const Domain& domain, const Units& units) {
    const Motion result{domain.toCells(finite(motion.position, "position")),
                        rotation(motion.orientation, "orientation"),
                        finite(motion.velocity, "velocity") / units.velocity(),
                        units.time * finite(motion.angular_velocity, "angular_velocity")};
    require(length(result.position) < 1e15 && length(result.velocity) + length(result.spin) < 1e15,
            "the position or a velocity is absurdly large");
    require(domain.grid.dimensions == 3 ||
                (result.velocity.z == 0 && result.spin.x == 0 && result.spin.y == 0),
            "in 2D an obstacle can only move in the plane, and turn about z");
    return result;
}

SharedRecipe BodyRecipe::of(const gf_obstacle_def& def, const gf_shape_def& shape) {
    BodyRecipe recipe{def, shape, nullptr, def.name != nullptr ? def.name : ""};
    if (shape.kind == GF_SHAPE_MESH) {
        require(shape.mesh != nullptr, "the shape is a mesh, but its mesh is null");
        recipe.mesh = shape.mesh->mesh;
    }
    require(shape.has_pivot == 0 || shape.kind == GF_SHAPE_MESH, "only a mesh can have a pivot");
    recipe.def.name = nullptr;
    recipe.def.shape = nullptr;
    recipe.shape.mesh = nullptr;
    return std::make_shared<const BodyRecipe>(std::move(recipe));
}

SharedRecipe BodyRecipe::ofRegion(const gf_shape_def& shape) {
    gf_obstacle_def def{};
    def.enabled = 1;
    return of(def, shape);
}

Double3 BodyRecipe::meshCentre(int dimensions) const {
    const Double3 middle = 0.5 * (finite(mesh->info().min, "min") + finite(mesh->info().max, "max"));
    if (shape.has_pivot == 0) return middle;
    const Double3 pivot = finite(shape.pivot, "pivot");
    const Double3 across = rotation(shape.orientation, "orientation").inverse().rotate(Double3::along(2));
    return dimensions == 3 ? pivot : pivot + dot(middle - pivot, across) * across;
}

Body::Body(Backend& backend, const Domain& domain, const Units& units, const BodyRules& rules,
           const SharedRecipe& recipe, gf_obstacle id)
    : id(id), label(!recipe->name.empty() ? gf::format("obstacle \"{}\"", recipe->name)
                                          : gf::format("obstacle {}", id & 0xFFFFFFFFU)),
      recipe(recipe) {
    const gf_obstacle_def& def = recipe->def;
    const gf_shape_def& shape = recipe->shape;
    const int dimensions = domain.grid.dimensions;
    const Motion start =
        Motion::from({shape.position, shape.orientation, def.velocity, def.angular_velocity}, domain, units);
    collider.isCurved = oneOf(def.wall, GF_WALL_CURVED, "wall") == GF_WALL_CURVED;
    collider.isJet = oneOf(def.role, GF_ROLE_JET, "role") == GF_ROLE_JET;
    properties.density = nonNegative(def.density, "density") / units.density;
    collider.isFree = properties.isFree();
    properties.isEnabled = def.enabled != 0;
    properties.speedLimit = rules.speedLimit;
    properties.margin = rules.margin;
    holdsFluid_ = !domain.hasFreeSurface;
    require(!collider.isJet || (!collider.isCurved && !properties.isFree()),
            "a jet can have neither curved walls nor a density");
    collider.isFixed = !collider.isCurved && !collider.isJet && !properties.isFree() &&
                       length(start.velocity) + length(start.spin) == 0;
    setPorosity(def.porosity);

    if (shape.kind == GF_SHAPE_MESH) {
        const bool willMove =
            properties.isFree() || (!collider.isJet && length(start.velocity) + length(start.spin) > 0);
        restOrientation_ = start.orientation;
        mesh = std::make_unique<MeshShape>(backend, domain, rules, *recipe, start.position, willMove,
                                           collider.isCurved, properties.isFree());
        mesh->describe(collider, properties);
    } else {
        collider.shape = primitiveFrom(shape, domain, ShapeUse::obstacle);
        properties.bounds = boundsOf(collider.shape);
        properties.radii = radiiOf(collider.shape);
        properties.massProperties = massPropertiesOf(collider.shape, start.orientation, dimensions);
    }
    if (properties.isFree()) {
        require(properties.massProperties.volume > (rules.haveHeights ? 1e-15 : 1e-3),
                "{} has a density, but next to no volume", label);
        const double surfacePerVolume = surface(dimensions) / properties.massProperties.volume;
        // The coupling is stable, with a margin, once a body has the inertia of a shell of fluid this thick.
        constexpr double shellCells = 1.6;
        properties.virtualDensity =
            max(max(shellCells * surfacePerVolume, rules.leastInertia) - properties.density, 0.0);
        // Partial walls of stiffness s carry about surface / (6 s + 2) less fluid than the body displaces.
        // That is kept below half the body's own mass, or its inertia could come out negative.
        collider.leastStiffness = static_cast<float>((2 * surfacePerVolume / properties.density - 2) / 6);
    }
    place(start, domain.grid);
}

Body::Body(const Domain& domain, Voxels mask) : label("the solid mask"), mask_(std::move(mask)) {
    const Double3 half = 0.5 * domain.grid.size.as<double>();
    collider.shape.kind = ShapeKind::alignedVoxels;
    collider.shape.voxels = mask_->grid();
    collider.solidity = 1;
    collider.isFixed = true;
    properties.bounds = {-half, half};
    properties.isEnabled = true;
    state.position = half;
}

Motion Body::motion() const {
    const Double3 toCentre = -state.orientation.rotate(properties.pivot());
    return {state.position + toCentre, state.orientation * restOrientation_,
            state.velocity + cross(state.spin, toCentre), state.spin};
}

void Body::prepareFor(const Motion& motion, int dimensions) {
    const Motion now = this->motion();
    const Double3 turn = shortestTurn(now.orientation, motion.orientation);
    require(dimensions == 3 || std::hypot(turn.x, turn.y) < 1e-5, "in 2D, {} can only turn about z", label);
    const bool stays = length(motion.position - now.position) + length(turn) < 1e-9 &&
                       (collider.isJet || length(motion.velocity) + length(motion.spin) == 0);
    if (stays) return;
    collider.isFixed = false;
    if (!mesh) return;
    mesh->prepareToMove();
    mesh->describe(collider, properties);
}

void Body::place(const Motion& motion, const Grid& grid) {
    const Motion now = this->motion();
    const double radius = max(properties.radii.x, max(properties.radii.y, properties.radii.z));
    // An engine that integrates the body itself corrects the pose a little in each frame; that is no jump.
    if (length(shortestWay(grid, now.position, motion.position)) +
            radius * length(shortestTurn(now.orientation, motion.orientation)) >
        max(properties.margin, 2.0))
        hasAppeared = true;
    setPose(motion);
    state.velocity = motion.velocity + cross(motion.spin, state.position - motion.position);
    state.spin = motion.spin;
    target_.reset();
    otherPose_.reset();
    isArriving_ = false;
}

void Body::setPose(const Motion& motion) {
    state.orientation = motion.orientation * restOrientation_.inverse();
    state.position = motion.position + state.orientation.rotate(properties.pivot());
}

bool Body::beginAdvance(double duration, FrameTiming frame, const Grid& grid) {
    state.load = {};
    const std::optional<Motion> lastMet = std::exchange(otherPose_, std::nullopt);
    const double lastSpeed = surfaceSpeed(properties, state);
    const bool hasArrived = std::exchange(isArriving_, target_.has_value());
    if (hasArrived) state.velocity = state.spin = {};
    if (!target_) return hasArrived;
    const auto headFor = [&](const Motion& end, double time) {
        const Motion now = motion();
        state.velocity = shortestWay(grid, now.position, end.position) / time;
        if (length(state.velocity) < 1e-12) state.velocity = {};
        state.spin = shortestTurn(now.orientation, end.orientation) / time;
    };
    Motion end = *std::exchange(target_, std::nullopt);
    headFor(end, frame.length);
    const double speed = properties.isEnabled ? surfaceSpeed(properties, state) : 0;
    if (frame.overhang != 0 && speed > 0) {
        // A sudden dash need not go on, so it is carried past its target by half a cell at most.
        const double lag = frame.overhang * min(max(0.5 / abs(frame.overhang), 2 * lastSpeed) / speed, 1.0);
        otherPose_ = end;
        end.position -= lag * state.velocity;
        end.orientation = Quaternion::turn(-lag * state.spin) * end.orientation;
    }
    if (lastMet && speed > 0) setPose(*lastMet);
    headFor(end, duration);
    return true;
}

bool Body::arrive(bool tookAllSteps) {
    if (!tookAllSteps) otherPose_.reset();
    if (!otherPose_) return false;
    const Motion met = motion();
    setPose(*otherPose_);
    otherPose_ = met;
    return true;
}

void Body::setPorosity(double porosity) {
    require(share(porosity, "porosity") == 0 || !collider.isCurved,
            "a porous obstacle needs partial walls, not curved ones");
    collider.solidity = static_cast<float>(1 - porosity);
    collider.isFixed = collider.isFixed && porosity == 0;
    properties.displacement = collider.isJet ? 0 : collider.solidity;
    setCovered(covered);
}

void Body::setCovered(Covered value) {
    covered = value;
    const double within = properties.massProperties.volume > 0
                              ? min(covered.volume / properties.massProperties.volume, 1.0)
                              : 0;
    state.carriedDensity = holdsFluid_ ? properties.displacement * within : 0;
}

bool Body::isWhollyWithin(const Grid& grid, double steps) const {
    if (collider.shape.kind == ShapeKind::alignedVoxels) return false;
    if (properties.isFree()) return true;
    const BodyState then = coast(collider, properties, state, steps);
    const Matrix<double> rotation = then.orientation.matrix();
    Double3 half = rotation.turnedHalf(0.5 * properties.bounds.size());
    if (collider.shape.kind == ShapeKind::sphere) half = properties.bounds.high;
    const Double3 middle = then.position + rotation * properties.bounds.centre();
    for (int axis = 0; axis < grid.dimensions; ++axis)
        if (grid.isPeriodic(axis) ? 2 * half[axis] > grid.size[axis]
                                  : !grid.isUnbounded(axis) && (middle[axis] < half[axis] ||
                                                                middle[axis] + half[axis] > grid.size[axis]))
            return false;
    return true;
}

CellBox Body::reach(const Grid& grid) const {
    BodyProperties enabled = properties;
    enabled.isEnabled = true;
    return placementOf(grid, collider, enabled, state).reach;
}

unsigned Body::facesMet(const Grid& grid) const {
    const CellBox cells = reach(grid);
    if (!properties.isEnabled || product(cells.size) == 0) return 0;
    return grid.facesAt(cells.first) | grid.facesAt(cells.first + cells.size - Int3::all(1));
}

double Body::width(int dimensions) const {
    const Double3 size = properties.bounds.size();
    if (dimensions == 3) return max(min(size.x, size.y), min(max(size.x, size.y), size.z));
    const Double3 half = state.orientation.matrix().turnedHalf(0.5 * size);
    return 2 * max(half.x, half.y);
}

double Body::surface(int dimensions) const {
    return mesh ? mesh->surface() : surfaceOf(collider.shape, state.orientation, dimensions);
}

} // namespace gf
