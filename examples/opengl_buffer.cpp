// Draws tracers with OpenGL without their positions leaving the GPU: gpufluid writes them straight into a
// vertex buffer that CUDA has mapped. It needs an NVIDIA GPU, so it has been compiled but never run.
#define GL_GLEXT_PROTOTYPES
#define GLFW_INCLUDE_GLEXT
#include <GLFW/glfw3.h>
#include <cuda_gl_interop.h>
#include <gpufluid/gpufluid.hpp>

#include <iostream>

using namespace gpufluid;

namespace {

constexpr GLsizei tracerCount = 100'000;

void check(cudaError_t status) {
    if (status != cudaSuccess) throw std::runtime_error(cudaGetErrorString(status));
}

/// Mapping, writing and unmapping are all queued on the solver's stream, which keeps them in order.
void fill(cudaGraphicsResource_t buffer, const ParticleCoupler& tracers, cudaStream_t stream) {
    void* pointer = nullptr;
    size_t bytes = 0;
    check(cudaGraphicsMapResources(1, &buffer, stream));
    check(cudaGraphicsResourceGetMappedPointer(&pointer, &bytes, buffer));
    tracers.read(Attribute::position, {static_cast<float*>(pointer), bytes / sizeof(float)}, Memory::device);
    check(cudaGraphicsUnmapResources(1, &buffer, stream));
}

void showCavity(GLFWwindow* window, cudaStream_t stream) {
    // The domain is OpenGL's own square, so the positions need no transform.
    Lattice lattice({.size = {2, 2}, .cellSize = 1.0 / 256, .origin = {-1, -1}});
    lattice.setFace(Face::yMax, {.velocity = {1, 0}});
    SolverOptions options{.backend = Backend::cuda, .viscosity = 1e-3};
    options.hooks.cuda_stream = stream;
    Solver solver(lattice, options);
    ParticleCoupler tracers(solver);
    tracers.seed(Shape::box({1, 2}).at({0.5, 0}), tracerCount);

    GLuint vertices = 0;
    glGenBuffers(1, &vertices);
    glBindBuffer(GL_ARRAY_BUFFER, vertices);
    glBufferData(GL_ARRAY_BUFFER, sizeof(float) * 3 * tracerCount, nullptr, GL_DYNAMIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 3 * sizeof(float), nullptr);
    glEnableClientState(GL_VERTEX_ARRAY);
    cudaGraphicsResource_t shared = nullptr;
    check(cudaGraphicsGLRegisterBuffer(&shared, vertices, cudaGraphicsRegisterFlagsWriteDiscard));

    while (glfwWindowShouldClose(window) == GLFW_FALSE) {
        solver.advance(1.0 / 60);
        fill(shared, tracers, stream);
        glClear(GL_COLOR_BUFFER_BIT);
        glDrawArrays(GL_POINTS, 0, tracerCount);
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
    check(cudaGraphicsUnregisterResource(shared));
    glDeleteBuffers(1, &vertices);
}

} // namespace

int main() {
    try {
        glfwInit();
        glfwWindowHint(GLFW_RESIZABLE, GLFW_FALSE);
        GLFWwindow* window = glfwCreateWindow(800, 800, "Tracers in a cavity", nullptr, nullptr);
        if (window == nullptr) throw std::runtime_error("there is no display with OpenGL");
        glfwMakeContextCurrent(window);
        glfwSwapInterval(1);
        cudaStream_t stream = nullptr;
        check(cudaStreamCreate(&stream));
        showCavity(window, stream);
        check(cudaStreamDestroy(stream));
        glfwTerminate();
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
