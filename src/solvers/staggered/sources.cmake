# The staggered grid and its two users: the smoke method, and the scalars of that and of lattice Boltzmann.
# Included by src/CMakeLists.txt, before it makes the targets of the vectorised and CUDA sources.

gpufluid_add_method(staggered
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

set(staggeredVectorSources solvers/scalars/cpu_exchange.cpp solvers/staggered/cpu_kernels.cpp)
set(staggeredCudaSources solvers/staggered/staggered_kernels.cu)
