# The ABI, the bindings and the samples in the docs, all against the shared libraries of this build.

find_package(Python3 COMPONENTS Interpreter)
# Other languages cannot load a library that is built with sanitizers.
if(NOT Python3_FOUND OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR CMAKE_CXX_FLAGS_DEBUG MATCHES -fsanitize)
    return()
endif()

set(environment
    GPUFLUID_LIBRARY_DIR=$<TARGET_FILE_DIR:gpufluid_scene>
    GPUFLUID_PROGRAM=$<TARGET_FILE:gpufluid_program>
    CARGO_TARGET_DIR=${CMAKE_CURRENT_BINARY_DIR}/cargo
    PYTHONPATH=${PROJECT_SOURCE_DIR}/bindings/python:${PROJECT_SOURCE_DIR}/bindings)

# Python gets device arrays from the library's twin on the simulator.
if(TARGET gpufluid_ptxsim)
    find_package(OpenMP REQUIRED COMPONENTS CXX)
    get_property(objects GLOBAL PROPERTY GPUFLUID_OBJECTS)
    gpufluid_add_library(gpufluid_ptxsim_shared SHARED ptxsim)
    set_target_properties(gpufluid_ptxsim_shared PROPERTIES
        OUTPUT_NAME gpufluid SOVERSION 0 LIBRARY_OUTPUT_DIRECTORY ptxsim)
endif()

function(add_python_test name path)
    add_test(NAME ${name} COMMAND Python3::Interpreter -B -m pytest -q -p no:cacheprovider
        ${PROJECT_SOURCE_DIR}/tests/${path})
    set_tests_properties(${name} PROPERTIES
        ENVIRONMENT "${environment};${ARGN}" SKIP_REGULAR_EXPRESSION "No module named '?pytest")
endfunction()

add_python_test(abi abi)
add_python_test(bindings.generated bindings/test_generated.py)
add_python_test(bindings.python bindings/python)
add_python_test(bindings.csharp bindings/test_csharp.py)
add_python_test(bindings.rust bindings/test_rust.py)
if(TARGET gpufluid_ptxsim)
    add_python_test(bindings.python_on_ptxsim bindings/test_device_arrays.py PTXSIM_RACES=1
        GPUFLUID_LIBRARY_DIR=$<TARGET_FILE_DIR:gpufluid_ptxsim_shared>)
endif()
if(TARGET example_meshes AND GPUFLUID_INSTALL)
    add_python_test(docs docs GPUFLUID_PREFIX=${PROJECT_BINARY_DIR}/tests/packaging/prefix)
    set_tests_properties(docs PROPERTIES FIXTURES_REQUIRED installed)
endif()
