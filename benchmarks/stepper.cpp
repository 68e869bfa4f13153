// The C++ side of compare_python.py. For each count that it reads, it takes so many steps and prints the
// seconds.
#include <gpufluid/gpufluid.hpp>

#include <chrono>
#include <iostream>

int main() try {
    using namespace gpufluid;
    const Lattice lattice({.size = {128, 128, 128}, .cellSize = 1, .periodic = {true, true, true}});
    Solver solver(lattice, {.viscosity = 0.02, .timeStep = 1, .lbm = {.blockingDepth = 8}});
    solver.fillVelocity({0.02, 0.01, 0.005});
    for (int64_t steps = 0; std::cin >> steps;) {
        const auto start = std::chrono::steady_clock::now();
        solver.step(steps);
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        std::cout << taken.count() << std::endl;
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
