add_library(gpufluid_agreement OBJECT ../support/agreement_test.cpp)
target_link_libraries(gpufluid_agreement PUBLIC gpufluid_test_support)

add_executable(library_test api_test.cpp field_test.cpp findings_test.cpp lbm_test.cpp mesh_test.cpp obstacle_test.cpp
    walls_test.cpp)
set_target_properties(library_test PROPERTIES UNITY_BUILD ON)
target_link_libraries(library_test PRIVATE gpufluid_agreement gpufluid_on_cpu gpufluid)
gpufluid_add_cpu_tests(library)

if(TARGET gpufluid_avx2)
    add_test(NAME vector_code_is_not_shared COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM}
        "-DOBJECTS=$<TARGET_OBJECTS:gpufluid_avx2>;$<TARGET_OBJECTS:gpufluid_avx512>"
        -P ${CMAKE_CURRENT_SOURCE_DIR}/CheckVectorSymbols.cmake)
    # A sanitizer keeps functions that would otherwise vanish.
    set_tests_properties(vector_code_is_not_shared PROPERTIES LABELS long)
endif()

find_package(Bullet QUIET)
if(BULLET_FOUND)
    add_executable(bullet_test bullet_test.cpp)
    target_include_directories(bullet_test SYSTEM PRIVATE ${BULLET_INCLUDE_DIRS})
    target_link_libraries(bullet_test PRIVATE gpufluid_test_support gpufluid ${BULLET_LIBRARIES})
    add_test(NAME bullet COMMAND bullet_test)
endif()
