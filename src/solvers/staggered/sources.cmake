# The staggered grid and its two users: the smoke method, and the scalars of that and of lattice Boltzmann.
# Included by src/CMakeLists.txt, before it makes the targets of the vectorised and CUDA sources.

gpufluid_add_objects(gpufluid_staggered
    api/smoke.cpp
    solvers/scalars/emitters.cpp
    solvers/scalars/lattice_scalars.cpp
    solvers/scalars/scalars.cpp
    solvers/smoke/smoke_solver.cpp
    solvers/smoke/time_step.cpp
    solvers/staggered/flow.cpp
    solvers/staggered/multigrid.cpp
    solvers/staggered/projector.cpp
    solvers/staggered/transport.cpp)
target_compile_definitions(gpufluid_staggered PRIVATE $<TARGET_PROPERTY:gpufluid_core,COMPILE_DEFINITIONS>)
set_target_properties(gpufluid_staggered PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

set(staggeredVectorSources solvers/scalars/cpu_exchange.cpp solvers/staggered/cpu_kernels.cpp)
set(staggeredCudaSources solvers/staggered/staggered_kernels.cu)
