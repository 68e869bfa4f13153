# For code whose own speed does not matter. Most of the time to compile it goes into the same headers over and
# over, so its files are compiled in groups, and optimised only lightly.
function(gpufluid_compile_quickly target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
    if(NOT MSVC)
        target_compile_options(${target} PRIVATE $<$<AND:$<CONFIG:Release>,$<COMPILE_LANGUAGE:CXX>>:-O1>)
    endif()
endfunction()
