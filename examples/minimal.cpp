// The drag of a ball in a stream of water, through the C++ API.
#include <gpufluid/gpufluid.hpp>

#include <iostream>

int main() {
    using namespace gpufluid;
    try {
        Lattice lattice({.size = {0.6, 0.3, 0.3}, .cellSize = 0.01});
        lattice.setFace(Face::xMin, {.type = Boundary::inflow, .velocity = {0.5, 0, 0}, .rampTime = 0.2});
        lattice.setFace(Face::xMax, {.type = Boundary::outflow});

        Solver solver(lattice, {.density = 1000, .viscosity = 1e-6});
        const Obstacle ball(solver, Shape::sphere(0.05).at({0.2, 0.15, 0.15}));

        for (int frame = 0; frame < 5; ++frame) {
            solver.advance(0.2);
            std::cout << "t = " << solver.time() << " s: drag " << ball.force().x << " N\n";
        }
    } catch (const Error& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
