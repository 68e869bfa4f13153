gpufluid_add_method_tests(shallow_water agreement_test.cpp bodies_test.cpp faces_test.cpp findings_test.cpp
    frames_test.cpp particles_test.cpp spray_test.cpp water_test.cpp)
