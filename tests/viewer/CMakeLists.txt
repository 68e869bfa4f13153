# The viewer and the game, driven by xdotool on a virtual display.

find_package(Python3 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
    return()
endif()

set(suites viewer)
if(TARGET gpufluid_pinball)
    list(APPEND suites pinball)
endif()
foreach(suite ${suites})
    add_test(NAME window.${suite}
        COMMAND Python3::Interpreter -B -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/test_${suite}.py)
    set_tests_properties(window.${suite} PROPERTIES
        ENVIRONMENT GPUFLUID_PROGRAM=$<TARGET_FILE:gpufluid_${suite}>
        SKIP_REGULAR_EXPRESSION "No module named '?pytest")
endforeach()
