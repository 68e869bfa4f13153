add_executable(validation_test flows_test.cpp laws_test.cpp report_test.cpp)
target_link_libraries(validation_test PRIVATE gpufluid_validation gpufluid::gpufluid GTest::gtest_main)
target_include_directories(validation_test PRIVATE ${PROJECT_SOURCE_DIR}/tests)
gpufluid_compile_quickly(validation_test)

# The sanitizers slow a simulation tenfold, so their pass leaves out the label "long".
gtest_discover_tests(validation_test TEST_FILTER -*LongFlow* DISCOVERY_MODE PRE_TEST)
gtest_discover_tests(validation_test TEST_FILTER *LongFlow* DISCOVERY_MODE PRE_TEST PROPERTIES LABELS long)
