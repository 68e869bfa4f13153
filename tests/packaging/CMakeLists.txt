# Each way of using the library, proved by a small program that is built and run against it.

set(prefix ${CMAKE_CURRENT_BINARY_DIR}/prefix)

function(add_packaging_test name)
    add_test(NAME Packaging.${name} COMMAND ${ARGN})
    set_tests_properties(Packaging.${name} PROPERTIES LABELS packaging)
endfunction()

function(add_installed_test name)
    add_packaging_test(${name} ${ARGN})
    set_tests_properties(Packaging.${name} PROPERTIES FIXTURES_REQUIRED installed)
endfunction()

# Sets `command` to one that builds the project in consumer/ with the given options, and runs it.
function(consumer_command folder)
    set(command ${CMAKE_CTEST_COMMAND}
        --build-and-test ${CMAKE_CURRENT_SOURCE_DIR}/consumer ${CMAKE_CURRENT_BINARY_DIR}/${folder}
        --build-generator ${CMAKE_GENERATOR} --build-target consumer --build-noclean
        --build-options -DCMAKE_C_COMPILER=${CMAKE_C_COMPILER} -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} ${ARGN}
        --test-command consumer
        PARENT_SCOPE)
endfunction()

add_packaging_test(Install
    ${CMAKE_COMMAND} --install ${PROJECT_BINARY_DIR} --config $<CONFIG> --component library --prefix ${prefix})
set_tests_properties(Packaging.Install PROPERTIES FIXTURES_SETUP installed)

consumer_command(shared -DCMAKE_PREFIX_PATH=${prefix} -DUSE=shared)
add_installed_test(FindPackageShared ${command})

consumer_command(static -DCMAKE_PREFIX_PATH=${prefix} -DUSE=static)
add_installed_test(FindPackageStatic ${command})

# Building this would compile the library again, which is left to from_scratch.sh.
add_packaging_test(FetchContentConfigures ${CMAKE_COMMAND} -G ${CMAKE_GENERATOR}
    -S ${CMAKE_CURRENT_SOURCE_DIR}/consumer -B ${CMAKE_CURRENT_BINARY_DIR}/fetch -DUSE=fetch -DGPUFLUID_CUDA=OFF
    -DREPOSITORY=unused -DCOMMIT=unused -DFETCHCONTENT_SOURCE_DIR_GPUFLUID=${PROJECT_SOURCE_DIR})

if(GPUFLUID_SHLIBDEPS AND TARGET gpufluid_program)
    add_packaging_test(Deb sh ${CMAKE_CURRENT_SOURCE_DIR}/deb.sh ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
endif()

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    foreach(linking Shared Static)
        add_installed_test(PkgConfig${linking} sh ${CMAKE_CURRENT_SOURCE_DIR}/pkg_config.sh
            ${CMAKE_C_COMPILER} ${prefix}/${CMAKE_INSTALL_LIBDIR} ${linking})
    endforeach()
    add_packaging_test(HeadersAreC99 sh ${CMAKE_CURRENT_SOURCE_DIR}/headers.sh
        ${CMAKE_C_COMPILER} ${PROJECT_SOURCE_DIR}/include)
endif()
