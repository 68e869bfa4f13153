# Somebody else's project. USE says how it gets gpufluid.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES C)

if(USE STREQUAL "static")
    find_package(gpufluid 0.1 REQUIRED COMPONENTS static)
    add_executable(consumer consumer.c)
    target_link_libraries(consumer PRIVATE gpufluid::static)
    return()
endif()

enable_language(CXX)
if(USE STREQUAL "shared")
    # The shared library needs none of these.
    foreach(package CUDAToolkit fmt hwy OpenMP)
        set(CMAKE_DISABLE_FIND_PACKAGE_${package} ON)
    endforeach()
    find_package(gpufluid 0.1 REQUIRED)
else()
    set(CMAKE_SYSTEM_PROCESSOR generic) # one instruction set in place of three keeps the test short
    add_subdirectory(../../.. gpufluid)
    if(CMAKE_BUILD_TYPE OR TARGET gpufluid_io OR TARGET gpufluid_benchmark OR TARGET GTest::gtest)
        message(FATAL_ERROR "gpufluid brought more than its libraries into the project")
    endif()
endif()
add_executable(consumer consumer.cpp)
target_compile_features(consumer PRIVATE cxx_std_20)
target_link_libraries(consumer PRIVATE gpufluid::gpufluid)
