add_library(gpufluid_device_tests OBJECT device_test.cpp)
target_include_directories(gpufluid_device_tests SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
target_link_libraries(gpufluid_device_tests PUBLIC gpufluid_test_support)

add_executable(cuda_ptxsim_test budget_test.cpp)
target_link_libraries(cuda_ptxsim_test PRIVATE gpufluid_agreement gpufluid_device_tests gpufluid_ptxsim ptxsim)
add_test(NAME cuda_on_ptxsim COMMAND cuda_ptxsim_test --gtest_filter=-*Budget*)
set_tests_properties(cuda_on_ptxsim PROPERTIES ENVIRONMENT PTXSIM_RACES=1)
add_test(NAME cuda_budgets COMMAND cuda_ptxsim_test --gtest_filter=*Budget*)

add_executable(cuda_device_test)
target_link_libraries(cuda_device_test PRIVATE gpufluid_agreement gpufluid_device_tests gpufluid_static CUDA::cudart_static)
add_test(NAME cuda_on_device COMMAND cuda_device_test --gtest_filter=*Agree*:Device*)
set_tests_properties(cuda_on_device PROPERTIES SKIP_REGULAR_EXPRESSION "no CUDA device answers")
