gpufluid_add_method_tests(sph agreement_test.cpp bodies_test.cpp delivery_test.cpp frames_test.cpp particles_test.cpp)
