// Couples Bullet's rigid bodies to a solver: Bullet moves them and handles their contacts, and the fluid
// pushes them. Header only; the library itself does not link Bullet.
#pragma once

#include <gpufluid/gpufluid.hpp>

#include <btBulletDynamicsCommon.h>

#include <algorithm>

namespace gpufluid {

class BulletCoupling {
public:
    /// Both worlds must be in SI units and have the same gravity. The solver must outlive this.
    BulletCoupling(Solver& solver, double fluidDensity) : solver_(&solver), fluidDensity_(fluidDensity) {}

    /// Gives a body an obstacle, which follows it. The shape's pose is taken in the body's own axes, from its
    /// centre of mass. The body must outlive this, or be removed first.
    Obstacle add(btRigidBody& body, const Shape& shape, ObstacleOptions options = {}) {
        if (options.density != 0)
            throw Error(GF_ERROR_INVALID_ARGUMENT,
                        "a body that Bullet moves takes its mass from Bullet, not from a density");
        const gf_shape_def& def = shape.def();
        Link link{&body, btTransform(toBullet(detail::fromC(def.orientation)),
                                     toBullet(detail::fromC(def.position)))};
        const Motion motion = motionOf(link);
        options.velocity = motion.velocity;
        options.angularVelocity = motion.angularVelocity;
        const Obstacle obstacle(*solver_, shape.at(motion.position, motion.orientation), options);
        link.responsiveness = responsivenessOf(body, obstacle.info().volume);
        links_.push_back(link);
        return obstacles_.emplace_back(obstacle);
    }

    /// Removes a body's obstacles from the solver.
    void remove(const btRigidBody& body) {
        for (size_t i = links_.size(); i-- > 0;) {
            if (links_[i].body != &body) continue;
            obstacles_[i].remove();
            obstacles_.erase(obstacles_.begin() + static_cast<std::ptrdiff_t>(i));
            links_.erase(links_.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }

    /// Advances the fluid with the bodies as they move now, and applies its loads to them. Step Bullet by the
    /// same time afterwards.
    void advanceFluid(double seconds) {
        std::vector<Motion> motions;
        for (const Link& link : links_) motions.push_back(motionOf(link));
        Obstacle::setMotions(obstacles_, motions, Move::place);
        solver_->advance(seconds);
        const std::vector<Load> loads = Obstacle::loads(obstacles_);
        for (size_t i = 0; i < links_.size(); ++i) apply(links_[i], loads[i]);
    }

    /// One frame of both.
    void advance(btDynamicsWorld& world, double seconds) {
        advanceFluid(seconds);
        world.stepSimulation(static_cast<btScalar>(seconds), 0);
    }

private:
    struct Link {
        btRigidBody* body;
        btTransform shapeInBody;
        btScalar responsiveness = 1;
        btVector3 netForce{0, 0, 0}; ///< Smoothed, with the body's weight.
        btVector3 torque{0, 0, 0};
    };

    static btVector3 toBullet(Vec3 v) { return {btScalar(v.x), btScalar(v.y), btScalar(v.z)}; }
    static btQuaternion toBullet(Quat q) {
        return {btScalar(q.x), btScalar(q.y), btScalar(q.z), btScalar(q.w)};
    }
    static Vec3 fromBullet(const btVector3& v) { return {v.x(), v.y(), v.z()}; }

    static btVector3 armOf(const Link& link) {
        return link.body->getCenterOfMassTransform().getBasis() * link.shapeInBody.getOrigin();
    }

    static Motion motionOf(const Link& link) {
        const btTransform pose = link.body->getCenterOfMassTransform() * link.shapeInBody;
        const btQuaternion q = pose.getRotation();
        return {fromBullet(pose.getOrigin()),
                {q.x(), q.y(), q.z(), q.w()},
                fromBullet(link.body->getVelocityInLocalPoint(armOf(link))),
                fromBullet(link.body->getAngularVelocity())};
    }

    /// The fluid's inertia reaches Bullet a frame late, which would make a light body swing ever wider. So
    /// loads are smoothed, as much as the fluid that a body can drag along outweighs it. No impulse is lost
    /// by that.
    [[nodiscard]] btScalar responsivenessOf(const btRigidBody& body, double volume) const {
        btVector3 low;
        btVector3 high;
        body.getCollisionShape()->getAabb(btTransform::getIdentity(), low, high);
        const btVector3 size = high - low;
        const double broadside = std::max({size.x() * size.y(), size.y() * size.z(), size.z() * size.x()});
        const bool isSolid =
            solver_->latticeInfo().dimensions == 3 || solver_->info().method == GF_METHOD_SHALLOW_WATER;
        const double dragged = std::max(volume, isSolid ? std::pow(broadside, 1.5) : broadside);
        return body.getInvMass() == 0 ? 0
                                      : btScalar(1 / (1 + 2 * fluidDensity_ * dragged * body.getInvMass()));
    }

    static void apply(Link& link, const Load& load) {
        if (link.responsiveness == 0) return;
        const btVector3 weight = link.body->getGravity() / link.body->getInvMass();
        const btVector3 force = toBullet(load.force);
        link.netForce = link.netForce.lerp(force + weight, link.responsiveness);
        link.torque = link.torque.lerp(toBullet(load.torque) + armOf(link).cross(force), link.responsiveness);
        link.body->activate();
        link.body->applyCentralForce(link.netForce - weight);
        link.body->applyTorque(link.torque);
    }

    Solver* solver_;
    double fluidDensity_;
    std::vector<Link> links_;
    std::vector<Obstacle> obstacles_;
};

} // namespace gpufluid
