# The viewer and the game, driven by xdotool on a virtual display.

find_package(Python3 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
    return()
endif()

set(suites viewer)
if(TARGET gpufluid_pinball)
    list(APPEND suites pinball)
endif()

# These few open a window in the slow builds too.
set(quick "lbm or divergence or lifts or bad or no_display")
foreach(suite ${suites})
    set(pytest Python3::Interpreter -B -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/test_${suite}.py)
    add_test(NAME window.${suite} COMMAND ${pytest} -k ${quick})
    add_test(NAME window.${suite}_in_depth COMMAND ${pytest} -k "not (${quick})")
    set_tests_properties(window.${suite} window.${suite}_in_depth PROPERTIES
        ENVIRONMENT GPUFLUID_PROGRAM=$<TARGET_FILE:gpufluid_${suite}>
        SKIP_REGULAR_EXPRESSION "No module named '?pytest")
    set_tests_properties(window.${suite}_in_depth PROPERTIES LABELS long)
endforeach()
