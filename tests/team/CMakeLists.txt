gpufluid_add_method_tests(team free_surface_test.cpp lbm_test.cpp)
