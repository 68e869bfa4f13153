// Pushes the fluid in a periodic box, and succeeds if it has gained the speed that Newton gives it.
#include <gpufluid/gpufluid.hpp>

int main() {
    const gpufluid::Lattice lattice({.size = {1, 1}, .cellSize = 0.125, .periodic = {true, true, false}});
    gpufluid::Solver solver(lattice, {.viscosity = 0.01, .maxSpeed = 1, .bodyForce = {0.5, 0}});
    solver.advance(1);
    return std::abs(solver.totals().max_speed - 0.5) < 0.01 ? 0 : 1;
}
