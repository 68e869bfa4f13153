add_library(gpufluid_test_support INTERFACE)
target_include_directories(gpufluid_test_support INTERFACE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(gpufluid_test_support INTERFACE gpufluid_headers GTest::gmock_main)
if(NOT MSVC)
    # The time of these tests is spent in the library.
    target_compile_options(gpufluid_test_support INTERFACE -O0)
endif()

add_library(gpufluid_on_cpu OBJECT on_cpu.cpp)
target_link_libraries(gpufluid_on_cpu PUBLIC gpufluid_test_support)

# Runs all of <name>_test, and its tests of agreement again with each lesser instruction set.
function(gpufluid_add_cpu_tests name)
    add_test(NAME ${name} COMMAND ${name}_test)
    foreach(set baseline avx2)
        add_test(NAME ${name}_${set} COMMAND ${name}_test --gtest_filter=*Agree*)
        set_tests_properties(${name}_${set} PROPERTIES ENVIRONMENT GPUFLUID_ISA=${set})
    endforeach()
endfunction()

# The tests of a method. Those with "Agree" in their names also run on ptxsim, with the race check on, and on a
# device if there is one. budget_test.cpp beside them has those that read ptxsim's counters.
function(gpufluid_add_method_tests name)
    add_library(${name}_tests OBJECT ${ARGN})
    set_target_properties(${name}_tests PROPERTIES UNITY_BUILD ON)
    target_link_libraries(${name}_tests PUBLIC gpufluid_test_support)

    add_executable(${name}_test)
    target_link_libraries(${name}_test PRIVATE ${name}_tests gpufluid_on_cpu gpufluid)
    gpufluid_add_cpu_tests(${name})
    if(NOT GPUFLUID_HAS_CUDA)
        return()
    endif()
    add_executable(${name}_ptxsim_test budget_test.cpp)
    target_link_libraries(${name}_ptxsim_test PRIVATE ${name}_tests gpufluid_ptxsim ptxsim)
    target_include_directories(${name}_ptxsim_test SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
    add_test(NAME ${name}_on_ptxsim COMMAND ${name}_ptxsim_test --gtest_filter=*Agree*:*OnDevice*)
    set_tests_properties(${name}_on_ptxsim PROPERTIES ENVIRONMENT PTXSIM_RACES=1)
    add_test(NAME ${name}_budgets COMMAND ${name}_ptxsim_test --gtest_filter=*Budget*)
    if(TARGET cuda_device_test)
        target_link_libraries(cuda_device_test PRIVATE ${name}_tests)
    endif()
endfunction()
