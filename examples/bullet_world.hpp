// The few lines that any Bullet program needs: a world that owns its shapes and bodies.
#pragma once

#include <btBulletDynamicsCommon.h>

#include <memory>
#include <vector>

class BulletWorld {
public:
    explicit BulletWorld(const btVector3& gravity) { dynamics.setGravity(gravity); }

    /// A mass of 0 fixes the body.
    btRigidBody& add(std::unique_ptr<btCollisionShape> shape, btScalar mass, const btTransform& pose) {
        btVector3 inertia(0, 0, 0);
        if (mass > 0) shape->calculateLocalInertia(mass, inertia);
        btRigidBody& body =
            *bodies_.emplace_back(std::make_unique<btRigidBody>(mass, nullptr, shape.get(), inertia));
        shapes_.push_back(std::move(shape));
        body.setCenterOfMassTransform(pose);
        dynamics.addRigidBody(&body);
        return body;
    }

    /// A fixed plane through `point`, with the open side toward `normal`.
    void addWall(const btVector3& normal, const btVector3& point) {
        add(std::make_unique<btStaticPlaneShape>(normal, normal.dot(point)), 0, btTransform::getIdentity());
    }

private:
    std::vector<std::unique_ptr<btCollisionShape>> shapes_;
    std::vector<std::unique_ptr<btRigidBody>> bodies_;
    btDefaultCollisionConfiguration configuration_;
    btCollisionDispatcher dispatcher_{&configuration_};
    btDbvtBroadphase broadphase_;
    btSequentialImpulseConstraintSolver constraints_;

public:
    /// Last, so that it is destroyed before what it refers to.
    btDiscreteDynamicsWorld dynamics{&dispatcher_, &broadphase_, &constraints_, &configuration_};
};
