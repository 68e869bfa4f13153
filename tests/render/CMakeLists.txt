gpufluid_add_method_tests(render agreement_test.cpp image_test.cpp)

# The laws of optics are also checked below the API, where nothing is rounded to a byte.
add_executable(optics_test optics_test.cpp)
target_include_directories(optics_test PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(optics_test PRIVATE gpufluid_test_support gpufluid_static)
add_test(NAME optics COMMAND optics_test)
