include(${PROJECT_SOURCE_DIR}/cmake/Kernels.cmake)

add_library(gpufluid_headers INTERFACE)
target_include_directories(gpufluid_headers INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED) # used as a header alone
find_path(GPUFLUID_KISSFFT_DIR kissfft/kissfft.hh REQUIRED)

# Every source in a part's folders belongs to it. See gpufluid_add_part for how its name says what compiles it.
gpufluid_add_part(core core geometry backends backends/cpu backends/team)
gpufluid_add_part(bodies solver/bodies)
gpufluid_add_part(solver solver solver/audit solver/state methods)
gpufluid_add_part(lattice lattice)
gpufluid_add_part(staggered staggered)
foreach(method lbm free_surface shallow_water sph smoke)
    gpufluid_add_part(${method} methods/${method})
endforeach()
gpufluid_add_part(render render)
gpufluid_add_part(api api)

target_link_libraries(gpufluid_core PRIVATE OpenMP::OpenMP_CXX)
target_include_directories(gpufluid_solver SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
target_include_directories(gpufluid_render SYSTEM PRIVATE ${GPUFLUID_KISSFFT_DIR})
set_source_files_properties(core/messages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # it compiles fmt

gpufluid_add_vector_sources(${vectorSources})

if(GPUFLUID_HAS_CUDA)
    gpufluid_add_cuda_sources(${cudaSources}
        backends/cuda/cuda_backend.cpp backends/cuda/ordering.cu backends/cuda/work_queue.cpp)
    # Without fused multiply-add, shapes come out as on the host, down to the choice among equally near triangles.
    set_source_files_properties(solver/bodies/kernels.cu PROPERTIES COMPILE_OPTIONS -fmad=false)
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
