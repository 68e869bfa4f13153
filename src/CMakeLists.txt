include(${PROJECT_SOURCE_DIR}/cmake/Kernels.cmake)

add_library(gpufluid_headers INTERFACE)
target_include_directories(gpufluid_headers INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

gpufluid_add_objects(gpufluid_core
    api/common.cpp
    api/coupler.cpp
    api/field.cpp
    api/lattice.cpp
    api/obstacle.cpp
    api/shape.cpp
    api/solver.cpp
    backends/backend.cpp
    backends/cpu/blocking.cpp
    backends/cpu/instruction_set.cpp
    backends/host_backend.cpp
    backends/ordering.cpp
    backends/team/halo.cpp
    backends/team/team.cpp
    core/domain.cpp
    core/messages.cpp
    geometry/mesh.cpp
    geometry/primitive.cpp
    geometry/topology.cpp
    geometry/tree_layout.cpp
    geometry/winding.cpp
    solvers/adaptive_solver.cpp
    solvers/bodies/bodies.cpp
    solvers/bodies/body.cpp
    solvers/bodies/mesh_shape.cpp
    solvers/bodies/stepping.cpp
    solvers/bodies/voxels.cpp
    solvers/caller_array.cpp
    solvers/fixed_step_solver.cpp
    solvers/grid_fields.cpp
    solvers/grid_solver.cpp
    solvers/grid_views.cpp
    solvers/lbm/boundaries.cpp
    solvers/lbm/cpu_engine.cpp
    solvers/lbm/curved_walls.cpp
    solvers/lbm/lbm_solver.cpp
    solvers/lbm/reference_engine.cpp
    solvers/lbm/seams.cpp
    solvers/lbm/settings.cpp
    solvers/solver.cpp
    solvers/tracer_coupler.cpp)
target_compile_definitions(gpufluid_core PRIVATE
    GF_EXPORTS GF_WITH_CUDA=$<BOOL:${GPUFLUID_HAS_CUDA}> GF_WITH_AVX=$<BOOL:${GPUFLUID_HAS_AVX}>)
target_link_libraries(gpufluid_core PRIVATE OpenMP::OpenMP_CXX)
# Most of the time to compile a small file goes into the standard headers, so files are compiled in groups.
set_target_properties(gpufluid_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
set_source_files_properties(core/messages.cpp solvers/lbm/cpu_engine.cpp solvers/lbm/reference_engine.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

function(gpufluid_add_method name)
    gpufluid_add_objects(gpufluid_${name} ${ARGN})
    target_compile_definitions(gpufluid_${name} PRIVATE $<TARGET_PROPERTY:gpufluid_core,COMPILE_DEFINITIONS>)
    set_target_properties(gpufluid_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()

gpufluid_add_method(free_surface
    api/liquid.cpp
    solvers/free_surface/cpu_engine.cpp
    solvers/free_surface/liquid.cpp
    solvers/free_surface/reference_engine.cpp
    solvers/free_surface/seams.cpp
    solvers/free_surface/settings.cpp
    solvers/free_surface/stepping.cpp
    solvers/surface_mesh.cpp)

set_source_files_properties(solvers/free_surface/cpu_engine.cpp solvers/free_surface/reference_engine.cpp
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(NOT MSVC)
    set_source_files_properties(solvers/free_surface/reference_engine.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endif()

gpufluid_add_method(shallow_water
    api/shallow_water.cpp
    solvers/shallow_water/cuts.cpp
    solvers/shallow_water/edits.cpp
    solvers/shallow_water/fields.cpp
    solvers/shallow_water/floaters.cpp
    solvers/shallow_water/partner.cpp
    solvers/shallow_water/patches.cpp
    solvers/shallow_water/rims.cpp
    solvers/shallow_water/spray.cpp
    solvers/shallow_water/stepping.cpp)

gpufluid_add_method(sph
    api/sph.cpp
    solvers/sph/colliders.cpp
    solvers/sph/emitters.cpp
    solvers/sph/fields.cpp
    solvers/sph/stepping.cpp
    solvers/sph/store.cpp)

include(solvers/staggered/sources.cmake)
include(solvers/state/sources.cmake)

find_path(GPUFLUID_KISSFFT_DIR kissfft/kissfft.hh REQUIRED)
gpufluid_add_method(render
    api/render.cpp
    render/ball_layer.cpp
    render/colors.cpp
    render/figure_layer.cpp
    render/framing.cpp
    render/renderer.cpp
    render/ripples.cpp
    render/sheet_layer.cpp
    render/stores.cpp
    render/style.cpp
    render/volume_layers.cpp)
target_include_directories(gpufluid_render SYSTEM PRIVATE ${GPUFLUID_KISSFFT_DIR})

gpufluid_add_vector_sources(
    ${staggeredVectorSources}
    solvers/free_surface/cpu_rows.cpp
    solvers/lbm/cpu_rows.cpp
    solvers/shallow_water/cpu_tiles.cpp
    solvers/sph/cpu_pairs.cpp)

if(GPUFLUID_HAS_CUDA)
    gpufluid_add_cuda_sources(
        ${staggeredCudaSources}
        backends/cuda/cuda_backend.cpp
        backends/cuda/ordering.cu
        backends/cuda/work_queue.cpp
        render/kernels.cu
        solvers/bodies/kernels.cu
        solvers/free_surface/cuda_engine.cu
        solvers/kernels.cu
        solvers/lbm/copy_slots.cu
        solvers/lbm/cuda_engine.cu
        solvers/shallow_water/kernels.cu
        solvers/sph/kernels.cu)
    # Without fused multiply-add, shapes come out as on the host, down to the choice among equally near triangles.
    set_source_files_properties(solvers/bodies/kernels.cu PROPERTIES COMPILE_OPTIONS -fmad=false)
    set(cudaRuntime CUDA::cudart_static)
else()
    target_sources(gpufluid_core PRIVATE backends/cuda/absent.cpp)
endif()

get_property(objects GLOBAL PROPERTY GPUFLUID_OBJECTS)

function(gpufluid_add_library target kind runtime)
    add_library(${target} ${kind} ${objects})
    set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX)
    target_link_libraries(${target} PUBLIC gpufluid_headers PRIVATE OpenMP::OpenMP_CXX ${runtime})
endfunction()

gpufluid_add_library(gpufluid SHARED "${cudaRuntime}")
set_target_properties(gpufluid PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    target_link_options(gpufluid PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map)
endif()
add_library(gpufluid::gpufluid ALIAS gpufluid)

gpufluid_add_library(gpufluid_static STATIC "${cudaRuntime}")
if(NOT WIN32)
    set_target_properties(gpufluid_static PROPERTIES OUTPUT_NAME gpufluid)
endif()
add_library(gpufluid::static ALIAS gpufluid_static)

# The same objects, linked to the simulator in place of the CUDA runtime.
if(GPUFLUID_HAS_CUDA AND (GPUFLUID_TESTS OR GPUFLUID_PROGRAM) AND NOT SKBUILD)
    gpufluid_add_library(gpufluid_ptxsim STATIC ptxsim)
endif()
