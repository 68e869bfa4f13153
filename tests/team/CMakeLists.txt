gpufluid_add_method_tests(team lbm_test.cpp)
