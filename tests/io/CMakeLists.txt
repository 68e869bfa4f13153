find_package(PNG REQUIRED)

add_executable(gpufluid_io_test readers_test.cpp scene_test.cpp writers_test.cpp)
target_link_libraries(gpufluid_io_test PRIVATE gpufluid_io gpufluid::gpufluid GTest::gtest_main PNG::PNG)
target_compile_definitions(gpufluid_io_test PRIVATE GPUFLUID_DOCS="${PROJECT_SOURCE_DIR}/docs")
set_target_properties(gpufluid_io_test PROPERTIES UNITY_BUILD ON)
if(NOT MSVC)
    target_compile_options(gpufluid_io_test PRIVATE -O0) # the checks build far longer than they run
endif()
gtest_discover_tests(gpufluid_io_test TEST_PREFIX io. DISCOVERY_MODE PRE_TEST)
