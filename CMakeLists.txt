cmake_minimum_required(VERSION 3.25)
project(gpufluid VERSION 0.1.0 LANGUAGES C CXX DESCRIPTION "GPU fluid simulation with a stable C ABI")

option(GPUFLUID_CUDA "Build the CUDA back end if nvcc is found" ON)
option(GPUFLUID_PROGRAM "Build the file readers and the gpufluid program" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(GPUFLUID_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})

include(cmake/Toolchain.cmake)

add_subdirectory(src)
