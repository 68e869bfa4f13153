#include "machine.hpp"

#include "../bullet_world.hpp"

#include <gpufluid/bullet.hpp>

#include <numbers>

namespace pinball {
namespace {

using namespace gpufluid;

constexpr double cellSize = 0.006;
constexpr Vec3 slopeGravity{0, -1.11}; ///< That along a table tilted by the usual 6.5 degrees.
constexpr double waterDensity = 1000, ballDensity = 7800;
constexpr double jetSpeed = 3.2;
constexpr double rimPorosity = 0.9; ///< It lets the water out, but not the ball.
constexpr float kickSpeed = 0.9F;
constexpr float rotorSpin = 5;
constexpr int ticksPerTint = 8; ///< An emitter as large as the table costs as much as a step.

btVector3 toBullet(Vec3 v) { return {btScalar(v.x), btScalar(v.y), btScalar(v.z)}; }
Vec3 fromBullet(const btVector3& v) { return {v.x(), v.y(), v.z()}; }
btTransform at(Vec3 place, double angle = 0) {
    return btTransform(btQuaternion({0, 0, 1}, btScalar(angle)), toBullet(place));
}
double headingOf(Vec3 direction) { return std::atan2(direction.y, direction.x); }

/// Stable fluids take a whole tick in one step, at a cost that two cycles of multigrid keep fixed.
Solver makeWater(const Hardware& hardware) {
    Lattice lattice(
        {.size = tableSize, .cellSize = cellSize, .origin = {-tableSize.x / 2, 0}, .gravity = slopeGravity});
    // The jets draw their water from the foot of the table, and it leaves at the head.
    lattice.setFace(Face::yMin, {.type = Boundary::outflow}).setFace(Face::yMax, {.type = Boundary::outflow});
    return Solver(lattice, {.method = Method::smoke,
                            .backend = hardware.backend,
                            .density = waterDensity,
                            .maxSpeed = jetSpeed,
                            .timeStep = Machine::tickSeconds,
                            .threads = hardware.threads,
                            .hooks = hardware.hooks,
                            .smoke = {.vorticityConfinement = 2, .maxCycles = 2}});
}

/// Ink fades. The water's own blue is a dye too, which the returned emitter makes up as fast as it does.
Emitter tint(Solver& water) {
    constexpr double fading = 0.7, density = 0.25;
    constexpr Vec3 blue{0.02, 0.16, 0.36};
    const Shape everywhere = Shape::box(tableSize).at({0, tableSize.y / 2});
    Scalars(water).configure({.dissipation = fading});
    Emitter(water, everywhere, {Emission::hold, density, 0, blue}).remove();
    return {water, everywhere, {Emission::add, ticksPerTint * fading * density, 0, blue}};
}

} // namespace

struct Machine::Bodies {
    explicit Bodies(Solver& water) : coupling(water, waterDensity) {}

    btRigidBody& addFixed(std::unique_ptr<btCollisionShape> shape, const btTransform& pose) {
        btRigidBody& body = world.add(std::move(shape), 0, pose);
        body.setRestitution(0.5F);
        return body;
    }

    /// The same triangles stop the ball in Bullet and the water in gpufluid.
    Obstacle addMesh(Solver& water, const TriangleMesh& mesh, double porosity = 0) {
        btTriangleMesh& copy = *triangles.emplace_back(std::make_unique<btTriangleMesh>());
        for (size_t index = 0; index < mesh.triangleCount(); ++index) {
            const auto [a, b, c] = mesh.triangle(index);
            copy.addTriangle(toBullet(a), toBullet(b), toBullet(c));
        }
        addFixed(std::make_unique<btBvhTriangleMeshShape>(&copy, false), at({}));
        return {water,
                Shape::mesh(Mesh(mesh.vertices, mesh.indices)).at(mesh.bounds().centre()),
                {.porosity = porosity}};
    }

    std::vector<std::unique_ptr<btTriangleMesh>> triangles;
    btCapsuleShapeX rotorAcross{btScalar(rotorThickness / 2), btScalar(rotorLength)};
    btCapsuleShape rotorAlong{btScalar(rotorThickness / 2), btScalar(rotorLength)};
    BulletWorld world{toBullet(slopeGravity)};
    BulletCoupling coupling;
    btRigidBody *ball = nullptr, *rotor = nullptr, *pin = nullptr;
    std::vector<const btCollisionObject*> bumpers;
};

Machine::Machine(const Hardware& hardware)
    : water_(makeWater(hardware)), bodies_(std::make_unique<Bodies>(water_)), tint_(tint(water_)) {
    addTable();
    addBumpers();
    addJets();
    addBall();
    bodies_->world.dynamics.setInternalTickCallback(
        [](btDynamicsWorld* world, btScalar) {
            static_cast<Machine*>(world->getWorldUserInfo())->meetContacts();
        },
        this);
}

Machine::~Machine() = default;

void Machine::addTable() {
    parts_.rim.push_back(bodies_->addMesh(water_, rimMesh(), rimPorosity));
    parts_.slopes.push_back(bodies_->addMesh(water_, slopesMesh()));
    for (const Vec3& place : ringPlaces) parts_.rings.push_back(bodies_->addMesh(water_, ringMesh(place)));
    bodies_->pin = &bodies_->addFixed(std::make_unique<btSphereShape>(btScalar(pinRadius)), at({}));
}

void Machine::addBumpers() {
    for (const Vec3& place : bumperPlaces) {
        bodies_->bumpers.push_back(
            &bodies_->addFixed(std::make_unique<btSphereShape>(btScalar(bumperRadius)), at(place)));
        parts_.bumpers.emplace_back(water_, Shape::sphere(bumperRadius).at(place));
    }

    // The rotor is too heavy for anything to slow it, and turns on the spot.
    auto cross = std::make_unique<btCompoundShape>();
    cross->addChildShape(at({}), &bodies_->rotorAcross);
    cross->addChildShape(at({}), &bodies_->rotorAlong);
    btRigidBody& rotor = bodies_->world.add(std::move(cross), 1e6F, at(rotorPlace));
    rotor.setLinearFactor({0, 0, 0});
    rotor.setAngularFactor(0);
    rotor.setAngularVelocity({0, 0, rotorSpin});
    rotor.setRestitution(1);
    for (const Vec3 axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}})
        parts_.rotor.push_back(bodies_->coupling.add(
            rotor,
            Shape::capsule(rotorThickness / 2, rotorLength).at({}, Quat::about(axis, std::numbers::pi / 2))));
    bodies_->rotor = &rotor;
}

void Machine::addJets() {
    for (const Nozzle& nozzle : nozzles) {
        const auto duct = [&](double length, double depth) {
            return Shape::box({length, Nozzle::width})
                .at(nozzle.mouth - depth * nozzle.aim, Quat::about({0, 0, 1}, headingOf(nozzle.aim)));
        };
        jets_.emplace_back(water_, duct(0.03, 0.035), ObstacleOptions{.role = Role::jet});
        Emitter(water_, duct(0.1, 0.075), {Emission::hold, 0.7, 0, nozzle.ink});

        // Only Bullet knows of the grille, so the water passes it.
        constexpr float bar = 0.004F;
        bodies_->addFixed(std::make_unique<btCapsuleShapeX>(bar, btScalar(Nozzle::width)),
                          at(nozzle.mouth - bar * nozzle.outward, headingOf(nozzle.downhill)));
    }
}

void Machine::addBall() {
    // In 2D the water's forces are per metre of depth, and so the ball's mass is too.
    const auto mass = btScalar(ballDensity * std::numbers::pi * ballRadius * ballRadius);
    btRigidBody& ball =
        bodies_->world.add(std::make_unique<btSphereShape>(btScalar(ballRadius)), mass, at({0, 0.2}));
    ball.setLinearFactor({1, 1, 0});
    ball.setAngularFactor({0, 0, 1});
    ball.setRestitution(0.9F);
    ball.setFriction(0.2F);
    parts_.ball.push_back(bodies_->coupling.add(ball, Shape::sphere(ballRadius)));
    bodies_->ball = &ball;
}

void Machine::serve(size_t side) {
    const Nozzle& nozzle = nozzles.at(side);
    const Vec3 seat = nozzle.mouth + ballRadius / io::dot(nozzle.aim, nozzle.outward) * nozzle.aim;
    pin_ = seat + (ballRadius + pinRadius) * nozzle.downhill;
    bodies_->pin->setCenterOfMassTransform(at(*pin_));
    bodies_->ball->setCenterOfMassTransform(at(seat));
    bodies_->ball->setLinearVelocity({0, 0, 0});
    bodies_->ball->setAngularVelocity({0, 0, 0});
}

Contacts Machine::tick(const Buttons& jets) {
    for (size_t side = 0; side < jets.size(); ++side) {
        // A jet at rest is a shut valve.
        Motion jet = jets_[side].motion();
        jet.velocity = (jets[side] ? jetSpeed : 0) * nozzles[side].aim;
        jets_[side].place(jet);
    }
    tint_.setEnabled(water_.info().steps % ticksPerTint == 0);
    bodies_->coupling.advanceFluid(tickSeconds);
    // In one long step, a fast ball could sink into a wall beyond its centre, and be pushed on through.
    constexpr int substeps = 4;
    contacts_ = {};
    bodies_->world.dynamics.stepSimulation(btScalar(tickSeconds), substeps, btScalar(tickSeconds) / substeps);
    if (pin_ && (ballPosition() - *pin_).length() > 4 * ballRadius) {
        pin_.reset();
        bodies_->pin->setCenterOfMassTransform(at({0, 0, -1}));
    }
    return contacts_;
}

void Machine::meetContacts() {
    btRigidBody& ball = *bodies_->ball;
    btDispatcher& dispatcher = *bodies_->world.dynamics.getDispatcher();
    for (int index = 0; index < dispatcher.getNumManifolds(); ++index) {
        const btPersistentManifold& pair = *dispatcher.getManifoldByIndexInternal(index);
        if (pair.getNumContacts() == 0 || pair.getContactPoint(0).getAppliedImpulse() <= 0) continue;
        const btCollisionObject* other = pair.getBody0() == &ball ? pair.getBody1() : pair.getBody0();
        contacts_.rotor |= other == bodies_->rotor;
        if (const auto bumper = std::ranges::find(bodies_->bumpers, other);
            bumper != bodies_->bumpers.end()) {
            contacts_.bumper = bumper - bodies_->bumpers.begin();
            // A bumper strikes back, however gently it was touched.
            const btVector3 away =
                (ball.getCenterOfMassPosition() - other->getWorldTransform().getOrigin()).normalized();
            const btScalar lacking = std::max(0.0F, kickSpeed - ball.getLinearVelocity().dot(away));
            ball.applyCentralImpulse(lacking * ball.getMass() * away);
        }
    }
}

Vec3 Machine::ballPosition() const { return fromBullet(bodies_->ball->getCenterOfMassPosition()); }
Vec3 Machine::ballVelocity() const { return fromBullet(bodies_->ball->getLinearVelocity()); }

} // namespace pinball
