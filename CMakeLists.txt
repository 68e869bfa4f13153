cmake_minimum_required(VERSION 3.25)
project(gpufluid VERSION 0.1.0 LANGUAGES C CXX DESCRIPTION "GPU fluid simulation with a stable C ABI")

option(GPUFLUID_CUDA "Build the CUDA back end if nvcc is found" ON)
option(GPUFLUID_PROGRAM "Build the file readers and the gpufluid program" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})

include(cmake/Toolchain.cmake)
include(cmake/QuickCompile.cmake)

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
    add_subdirectory(src/io)
    add_subdirectory(src/validation)
    add_subdirectory(src/cli)
    if(GPUFLUID_EXAMPLES)
        add_subdirectory(examples)
    endif()
endif()

if(GPUFLUID_INSTALL)
    include(cmake/Install.cmake)
endif()

if(GPUFLUID_BENCHMARKS)
    add_subdirectory(benchmarks)
endif()

if(GPUFLUID_TESTS)
    find_package(GTest REQUIRED)
    include(GoogleTest)
    gpufluid_add(tests/library)
    if(GPUFLUID_INSTALL)
        add_subdirectory(tests/packaging)
    endif()
    if(GPUFLUID_HAS_CUDA)
        gpufluid_add(tests/cuda)
    endif()
    if(GPUFLUID_PROGRAM)
        add_subdirectory(tests/io)
        add_subdirectory(tests/cli)
        add_subdirectory(tests/validation)
    endif()
endif()
