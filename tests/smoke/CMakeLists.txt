gpufluid_add_method_tests(smoke agreement_test.cpp bodies_test.cpp conservation_test.cpp flow_test.cpp input_test.cpp scalars_test.cpp)

if(TARGET gpufluid_validation)
    add_executable(smoke_published_test published_test.cpp)
    target_link_libraries(smoke_published_test PRIVATE gpufluid_validation gpufluid_test_support gpufluid)
    add_test(NAME smoke_published COMMAND smoke_published_test)
    set_tests_properties(smoke_published PROPERTIES LABELS long)
endif()
