cmake_minimum_required(VERSION 3.25)
project(gpufluid VERSION 0.1.0 LANGUAGES C CXX DESCRIPTION "GPU fluid simulation with a stable C ABI")

option(GPUFLUID_CUDA "Build the CUDA back end if nvcc is found" ON)
option(GPUFLUID_PROGRAM "Build the file readers and the gpufluid program" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

include(cmake/Toolchain.cmake)

if(GPUFLUID_TESTS)
    enable_testing()
endif()

add_subdirectory(src)

# Folders are skipped until they exist.
macro(gpufluid_add folder)
    if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
        add_subdirectory(${folder})
    endif()
endmacro()

# ptxsim comes before the program, which has a twin linked to it.
if(GPUFLUID_HAS_CUDA AND (GPUFLUID_TESTS OR GPUFLUID_PROGRAM))
    add_subdirectory(tests/ptxsim)
endif()

if(GPUFLUID_PROGRAM)
    gpufluid_add(src/io)
    gpufluid_add(src/validation)
    gpufluid_add(src/cli)
    if(GPUFLUID_EXAMPLES)
        gpufluid_add(examples)
    endif()
endif()

if(GPUFLUID_INSTALL AND TARGET gpufluid_static)
    include(cmake/Install.cmake)
endif()

if(GPUFLUID_BENCHMARKS)
    gpufluid_add(benchmarks)
endif()

if(GPUFLUID_TESTS)
    find_package(GTest REQUIRED)
    include(GoogleTest)
    gpufluid_add(tests/library)
    if(GPUFLUID_INSTALL AND TARGET gpufluid_static)
        gpufluid_add(tests/packaging)
    endif()
    if(GPUFLUID_HAS_CUDA)
        gpufluid_add(tests/cuda)
    endif()
    if(GPUFLUID_PROGRAM)
        gpufluid_add(tests/io)
        gpufluid_add(tests/cli)
        gpufluid_add(tests/validation)
    endif()
endif()
