#include "../../examples/bullet_world.hpp"
#include "support/helpers.hpp"

#include <gpufluid/bullet.hpp>

namespace gpufluid::testing {
namespace {

btTransform poseAt(float x, float y, float z) { return btTransform(btQuaternion::getIdentity(), {x, y, z}); }

Solver oilTank() {
    return Solver(Lattice({.size = {2.4, 2.4, 4.8}, .cellSize = 0.1, .gravity = {0, 0, -10}}),
                  {.backend = Backend::cpu, .viscosity = 0.1, .maxSpeed = 3, .threads = 1});
}

TEST(Bullet, BodiesRiseAndSinkLikeTheLibrarysOwn) {
    for (const double density : {100, 3000}) {
        const float height = density < 1000 ? 1.2F : 3.6F;
        Solver alone = oilTank();
        const Obstacle free(alone, Shape::sphere(0.5).at({1.2, 1.2, height}), {.density = density});
        alone.advance(1.2);

        Solver solver = oilTank();
        BulletWorld world({0, 0, -10});
        btRigidBody& ball = world.add(std::make_unique<btSphereShape>(0.5F), float(free.info().mass),
                                      poseAt(1.2F, 1.2F, height));
        BulletCoupling coupling(solver, 1000);
        coupling.add(ball, Shape::sphere(0.5));
        for (int frame = 0; frame < 120; ++frame) coupling.advance(world.dynamics, 0.01);
        // The library lends a body this small and light some inertia, and stiffer walls, so it rises later.
        EXPECT_NEAR(ball.getLinearVelocity().z() / free.motion().velocity.z, 1, density < 1000 ? 0.15 : 0.05)
            << density;
    }
}

TEST(Bullet, ABallFloatsHalfUnderOnShallowWaterAndOnParticles) {
    for (const Method method : {Method::shallowWater, Method::sph}) {
        const bool isSheet = method == Method::shallowWater;
        Solver solver(Lattice({.size = {isSheet ? 4 : 1.2, isSheet ? 4 : 1.2, isSheet ? 0 : 1.6},
                               .cellSize = 0.1,
                               .gravity = {0, 0, -10}}),
                      {.method = method, .backend = Backend::cpu, .threads = 1});
        Liquid(solver).add(Shape::box({10, 10, 0.7}).at({0, 0, 0.35}));
        BulletWorld world({0, 0, -10});
        const float middle = isSheet ? 2 : 0.6F;
        btRigidBody& ball = world.add(std::make_unique<btSphereShape>(0.3F), float(500 * 4 * pi / 3 * 0.027),
                                      poseAt(middle, middle, 0.8F));
        BulletCoupling coupling(solver, 1000);
        coupling.add(ball, Shape::sphere(0.3));
        double height = 0;
        for (int frame = 0; frame < 400; ++frame) {
            coupling.advance(world.dynamics, 0.01);
            if (frame >= 200)
                height +=
                    (ball.getCenterOfMassPosition().z() - Liquid(solver).depthAt({0.15, 0.15, 0})) / 200;
        }
        EXPECT_NEAR(height, 0, isSheet ? 0.03 : 0.1) << isSheet;
    }
}

TEST(Bullet, ContactsStackBodiesAndRemovalFreesTheFluid) {
    Solver solver = oilTank();
    BulletWorld world({0, 0, -10});
    world.addWall({0, 0, 1}, {0, 0, 0});
    BulletCoupling coupling(solver, 1000);
    const auto addCrate = [&](float height) -> btRigidBody& {
        btRigidBody& crate = world.add(std::make_unique<btBoxShape>(btVector3(0.4F, 0.4F, 0.4F)), 2500,
                                       poseAt(1.2F, 1.2F, height));
        coupling.add(crate, Shape::box({0.8, 0.8, 0.8}));
        return crate;
    };
    addCrate(0.5F);
    const btRigidBody& upper = addCrate(1.6F);
    for (int frame = 0; frame < 150; ++frame) coupling.advance(world.dynamics, 0.01);
    EXPECT_NEAR(upper.getCenterOfMassPosition().z(), 1.2, 0.03);
    const Vec3 inside{1.2, 1.2, 1.2};
    EXPECT_EQ(solver.sample(Field::solidFraction, {&inside, 1})[0], 1);
    coupling.remove(upper);
    EXPECT_EQ(solver.sample(Field::solidFraction, {&inside, 1})[0], 0);
}

} // namespace
} // namespace gpufluid::testing
