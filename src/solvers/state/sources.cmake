# Snapshots and checkpoints, with what each method has to say of its state. Included by src/CMakeLists.txt.

find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED) # used as a header alone

gpufluid_add_method(state
    api/state.cpp
    solvers/bodies/state.cpp
    solvers/free_surface/state.cpp
    solvers/lbm/populations.cpp
    solvers/scalars/state.cpp
    solvers/shallow_water/state.cpp
    solvers/sph/state.cpp
    solvers/state/archive.cpp
    solvers/state/checkpoint.cpp
    solvers/state/definition.cpp
    solvers/state/files.cpp
    solvers/state/ids.cpp
    solvers/state/shared.cpp
    solvers/state/snapshot.cpp)
target_include_directories(gpufluid_state SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
