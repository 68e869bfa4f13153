// What the caller does to bodies. What an advance does to them is in stepping.cpp.
#include "solver/bodies/bodies.hpp"

#include "backends/launch.hpp"

#include <algorithm>

namespace gf {

Bodies::Bodies(Backend& backend, const Domain& domain, const Units& units, Findings& findings,
               const BodyRules& rules)
    : backend_(backend), rules_(rules), cells_(domain.grid),
      ownSpace_(rules.haveHeights ? std::optional(domain.withHeights()) : std::nullopt),
      domain_(ownSpace_ ? *ownSpace_ : domain), units_(units), findings_(findings), colliders_(backend),
      properties_(backend), states_(backend), placements_(backend), sets_(backend), rows_(backend),
      impulses_(backend), surveys_(backend) {}

Body& Bodies::find(gf_obstacle id) {
    id = canonical(id);
    const auto body = std::ranges::lower_bound(bodies_, id, {}, &Body::id);
    require(id != 0 && body != bodies_.end() && body->id == id,
            "the obstacle has been destroyed, or is not this solver's");
    return *body;
}

gf_obstacle Bodies::create(const gf_obstacle_def& def, const gf_shape_def& shape) {
    require(bodies_.size() < mostBodies, "a solver can hold {} obstacles", mostBodies);
    Body body(backend_, domain_, units_, rules_, BodyRecipe::of(def, shape), ids_.upcoming());
    const Survey found =
        rules_.coversCells ? survey(body, !body.collider.isCurved && !body.collider.isJet) : Survey{};
    body.setCovered(coveredPart(body, &found));
    reportCover(body, found);
    const gf_obstacle id = ids_.issue();
    bodies_.push_back(std::move(body));
    shapesChanged_ = true;
    return id;
}

void Bodies::reportCover(const Body& body, const Survey& found) const {
    constexpr double fewestCells = 3; // across a body; with fewer, its drag is wrong by a half or more
    const Cause cause{GF_FINDING_RESOLUTION, "body", body.id};
    const std::string across =
        describePoint(domain_.cellSize * body.properties.bounds.size(), domain_.grid.dimensions);
    const double width = body.width(domain_.grid.dimensions);
    if (product(body.reach(domain_.grid).size) == 0) {
        findings_.log().warn(
            gf::format("{} leaves no solid cell: it lies outside the domain, which reaches from {} to {}",
                       body.label, describePoint(domain_.origin, cells_.dimensions),
                       describePoint(domain_.origin + domain_.size(), cells_.dimensions)));
    } else if (!rules_.coversCells) {
        return;
    } else if (!body.collider.isSheet && fromFixedPoint(found.volume) / Survey::volumeScale < 0.5) {
        findings_.report(
            cause,
            "{} leaves no solid cell: it is {} m across, and a cell is {:.4g} m. Check its scale "
            "and position{}",
            body.label, across, domain_.cellSize,
            body.collider.isCurved || width < fewestCells ? "" : "; a thin sheet needs wall = \"curved\"");
    } else if (width < fewestCells && !body.collider.isJet) {
        findings_.report(cause,
                         "{} is only {:.2g} cells across, so its load and its wake cannot be right; "
                         "cell_size = {:.2g} would give it 10",
                         body.label, width, width * domain_.cellSize / 10);
    } else if (found.thinCells * 20 > found.edgeCells) {
        findings_.report(
            cause,
            "{} has parts thinner than a cell ({:.0f}% of its surface), which the flow will seep "
            "through; use wall = \"curved\" or a smaller cell_size",
            body.label, 100.0 * double(found.thinCells) / double(found.edgeCells));
    }
}

void Bodies::destroy(gf_obstacle id) {
    bodies_.erase(bodies_.begin() + (&find(id) - bodies_.data()));
    shapesChanged_ = true;
}

Voxels Bodies::emptyMask() const {
    const Int3 border{1, 1, cells_.dimensions - 2};
    Voxels mask(backend_);
    mask.reshape({nullptr, cells_.size + 2 * border, centreOf(-border) - 0.5F * cells_.size.as<float>(), 1});
    mask.bytes().fillBytes(0);
    return mask;
}

void Bodies::setMask(Voxels mask) {
    require(rules_.coversCells, "this method takes no solid mask; use obstacles");
    Body body(domain_, std::move(mask));
    if (!bodies_.empty() && bodies_[0].id == 0)
        bodies_[0] = std::move(body);
    else
        bodies_.insert(bodies_.begin(), std::move(body));
    shapesChanged_ = true;
}

void Bodies::setEnabled(gf_obstacle id, bool enabled) {
    Body& body = find(id);
    if (body.properties.isEnabled == enabled) return;
    body.properties.isEnabled = body.hasAppeared = enabled;
    shapesChanged_ = true;
}

void Bodies::setPorosity(gf_obstacle id, double porosity) {
    find(id).setPorosity(porosity);
    shapesChanged_ = true;
}

void Bodies::setVertices(gf_obstacle id, const float* vertices, uint64_t count, uint64_t stride) {
    Body& body = find(id);
    require(body.mesh != nullptr, "{} is not a mesh, so it has no vertices", body.label);
    body.mesh->setTarget(vertices, count, stride);
    body.collider.isFixed = false;
    body.mesh->describe(body.collider, body.properties);
    shapesChanged_ = true;
}

void Bodies::setMotions(std::span<const gf_obstacle> ids, std::span<const gf_motion> motions, gf_move move) {
    const bool arrives = oneOf(move, GF_MOVE_ARRIVE, "move") == GF_MOVE_ARRIVE;
    std::vector<Motion> checked;
    for (size_t i = 0; i < ids.size(); ++i) {
        Body& body = find(ids[i]);
        require(!arrives || (!body.properties.isFree() && !body.collider.isJet),
                "{} is {}, so it can be placed but not led", body.label,
                body.collider.isJet ? "a jet" : "a free body");
        gf_motion given = motions[i];
        if (arrives) given.velocity = given.angular_velocity = {};
        try {
            checked.push_back(Motion::from(given, domain_, units_));
        } catch (const Error& error) {
            throw Error(error.status(), body.label + ": " + error.what());
        }
        const Collider before = body.collider;
        body.prepareFor(checked.back(), domain_.grid.dimensions);
        shapesChanged_ |=
            body.collider.shape.kind != before.shape.kind || body.collider.isFixed != before.isFixed;
    }
    for (size_t i = 0; i < ids.size(); ++i) {
        if (arrives)
            find(ids[i]).aimAt(checked[i]);
        else
            find(ids[i]).place(checked[i], domain_.grid);
    }
    statesChanged_ |= !arrives;
    placedSinceSurvey_ |= !arrives;
}

gf_motion Bodies::motion(gf_obstacle id) {
    const Motion motion = find(id).motion();
    return {toC(domain_.toMetres(motion.position)), toC(motion.orientation),
            toC(units_.velocity() * motion.velocity), toC(motion.spin / units_.time)};
}

gf_load Bodies::load(gf_obstacle id) {
    const Wrench& load = find(id).load;
    const Double3 torque = domain_.grid.dimensions == 2 ? Double3{0, 0, load.torque.z} : load.torque;
    return {toC(units_.force() * domain_.inPlane(load.force)), toC(units_.force() * units_.length * torque)};
}

gf_obstacle_info Bodies::info(gf_obstacle id) {
    const Body& body = find(id);
    const double covered = fromFixedPoint(survey(body, false).volume) / Survey::volumeScale;
    MassProperties massProperties = body.properties.massProperties;
    if (body.mesh && body.mesh->isAligned()) massProperties = body.mesh->measureWhole();
    const Double3 centroid =
        body.motion().orientation.inverse().rotate(body.state.orientation.rotate(massProperties.centroid));
    return {sizeof(gf_obstacle_info),
            body.properties.isEnabled ? 1 : 0,
            units_.volume() * massProperties.volume,
            units_.volume() * covered,
            units_.mass() * body.properties.density * massProperties.volume,
            toC(units_.length * centroid)};
}

bool Bodies::anyKinematic() const { return std::ranges::any_of(bodies_, &Body::isKinematic); }

uint64_t Bodies::hash() const {
    uint64_t hash = 0;
    for (const Body& body : bodies_)
        for (const Double3 part :
             {body.state.position, body.state.orientation.v, body.state.velocity, body.state.spin})
            for (const double value : {part.x, part.y, part.z})
                hash = scramble(hash ^ std::bit_cast<uint64_t>(value));
    return hash;
}

/// Looks at one body alone, which need not be in the list. look(frame, reach, survey) queues the kernel.
template <class Look>
Survey Bodies::surveyAlone(const Body& body, const Look& look) {
    BodyProperties properties = body.properties;
    properties.isEnabled = true;
    const Placement placement = placementOf(domain_.grid, body.collider, properties, body.state);
    Buffer<Collider> colliders(backend_);
    Buffer<Placement> placements(backend_);
    Buffer<Survey> result(backend_, 1);
    colliders.assign({&body.collider, 1});
    placements.assign({&placement, 1});
    result.fillBytes(0);
    look(BodyFrame{domain_.grid, 1, false, colliders.data(), placements.data(), {}, {}}, placement.reach.size,
         result.data());
    return result.download()[0];
}

Survey Bodies::survey(const Body& body, bool findThinParts) {
    return surveyAlone(body, [&](const BodyFrame& frame, Int3 reach, Survey* found) {
        launch(backend_, int64_t{reach.y} * reach.z, SurveyBody{frame, 0, found, findThinParts}, Work::heavy);
    });
}

double Bodies::silhouette(const Body& body, int axis) {
    const Survey shadow = surveyAlone(body, [&](const BodyFrame& frame, Int3 reach, Survey* found) {
        reach.set(axis, 1);
        launch(backend_, reach, SurveySilhouette{frame, axis, found}, Work::heavy);
    });
    return fromFixedPoint(shadow.volume) / Survey::volumeScale;
}

Covered Bodies::coveredPart(const Body& body, const Survey* survey) const {
    const MassProperties& massProperties = body.properties.massProperties;
    if (body.isWhollyWithin(domain_.grid))
        return {massProperties.volume,
                massProperties.volume * body.state.orientation.rotate(massProperties.centroid)};
    if (survey == nullptr) return body.covered;
    const Double3 moment{fromFixedPoint(survey->moment[0]), fromFixedPoint(survey->moment[1]),
                         fromFixedPoint(survey->moment[2])};
    return {fromFixedPoint(survey->volume) / Survey::volumeScale, moment / Survey::momentScale};
}

} // namespace gf
