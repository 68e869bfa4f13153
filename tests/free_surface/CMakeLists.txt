gpufluid_add_method_tests(free_surface agreement_test.cpp bodies_test.cpp delivery_test.cpp fields_test.cpp
    liquid_test.cpp surface_test.cpp)
