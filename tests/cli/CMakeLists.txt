# The program as its users meet it, and the examples.

add_test(NAME cli.starts COMMAND gpufluid_program devices)

find_package(Python3 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
    message(STATUS "gpufluid: Python was not found, so the program's tests are left out")
    return()
endif()

set(suites files findings program liquid obstacles pictures smoke vtk)
if(UNIX)
    list(APPEND suites limits reports resume)
endif()
if(TARGET GDAL::GDAL)
    list(APPEND suites shallow_water)
endif()
if(TARGET MPI::MPI_C)
    list(APPEND suites mpi)
endif()
if(TARGET make_meshes)
    list(APPEND suites examples)
endif()
foreach(suite ${suites})
    add_test(NAME cli.${suite}
        COMMAND Python3::Interpreter -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/test_${suite}.py)
    set_tests_properties(cli.${suite} PROPERTIES
        ENVIRONMENT "GPUFLUID_PROGRAM=$<TARGET_FILE:gpufluid_program>;GPUFLUID_GDAL=$<TARGET_EXISTS:GDAL::GDAL>"
        SKIP_REGULAR_EXPRESSION "No module named '?(pytest|vtk)")
endforeach()
