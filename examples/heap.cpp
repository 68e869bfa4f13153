// Balls and bricks sink through oil and pile up. Bullet moves them and handles their contacts.
// Usage: example_heap [FOLDER]
#include "bullet_world.hpp"
#include "io/canvas.hpp"

#include <gpufluid/bullet.hpp>

#include <iostream>

using namespace gpufluid;

namespace {

constexpr Vec3 tank{0.16, 0.08, 0.24};
constexpr double cellSize = 0.0025;
constexpr double oilDensity = 900;

std::vector<Obstacle> dropPieces(BulletWorld& world, BulletCoupling& coupling) {
    constexpr float radius = 0.012F;
    const btVector3 half(0.015F, 0.01F, 0.008F);
    std::vector<Obstacle> pieces;
    for (int i = 0; i < 32; ++i) {
        const bool isBall = i % 3 != 0;
        const Shape shape =
            isBall ? Shape::sphere(radius) : Shape::box(2 * Vec3{half.x(), half.y(), half.z()});
        std::unique_ptr<btCollisionShape> collider;
        if (isBall)
            collider = std::make_unique<btSphereShape>(radius);
        else
            collider = std::make_unique<btBoxShape>(half);
        const int column = i % 4;
        const int row = i / 4 % 2;
        const int layer = i / 8;
        const btVector3 position(0.023F + 0.038F * column + 0.003F * std::sin(2.4F * i),
                                 0.021F + 0.038F * row, 0.105F + 0.038F * layer);
        const btScalar mass =
            1800 * (isBall ? 4 * SIMD_PI / 3 * radius * radius * radius : 8 * half.x() * half.y() * half.z());
        btRigidBody& body =
            world.add(std::move(collider), mass, btTransform(btQuaternion(1.0F * i, 0.7F * i, 0), position));
        pieces.push_back(coupling.add(body, shape));
    }
    return pieces;
}

void run(const std::filesystem::path& folder) {
    Solver solver(Lattice({.size = tank, .cellSize = cellSize, .gravity = {0, 0, -9.81}}),
                  {.density = oilDensity, .viscosity = 5e-5, .maxSpeed = 0.6});
    BulletWorld world({0, 0, -9.81F});
    world.addWall({0, 0, 1}, {0, 0, 0});
    world.addWall({1, 0, 0}, {0, 0, 0});
    world.addWall({0, 1, 0}, {0, 0, 0});
    world.addWall({-1, 0, 0}, {float(tank.x), 0, 0});
    world.addWall({0, -1, 0}, {0, float(tank.y), 0});
    BulletCoupling coupling(solver, oilDensity);
    const std::vector<Obstacle> pieces = dropPieces(world, coupling);

    // The back of the tank shows how fast the oil rises and sinks beside it.
    Renderer renderer(solver);
    for (size_t index = 0; index < pieces.size(); ++index)
        renderer.paint(pieces[index], index % 3 != 0 ? Vec3{0.85, 0.87, 0.9} : Vec3{0.8, 0.35, 0.2});
    const Style style{.layers = without(renderer.layers(), Layers::vortices) | Layers::slice,
                      .samples = 2,
                      .component = Component::z,
                      .low = -0.3,
                      .high = 0.3,
                      .slicePoint = {0, 0.45 * tank.y, 0},
                      .sliceNormal = {0, 1, 0}};

    std::filesystem::create_directories(folder);
    for (int picture = 1; picture <= 6; ++picture) {
        for (int frame = 0; frame < 80; ++frame) coupling.advance(world.dynamics, 0.0025);
        io::Canvas(renderer.draw(600, 800, style))
            .savePng(folder / ("heap_" + std::to_string(picture) + ".png"));
        double top = 0;
        for (const Obstacle& piece : pieces) top = std::max(top, piece.motion().position.z);
        std::cout << "t = " << solver.time() << " s: the highest piece is at " << top << " m\n";
    }
}

} // namespace

int main(int count, char** arguments) {
    try {
        run(count > 1 ? arguments[1] : "out/heap");
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
