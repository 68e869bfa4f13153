# The example programs, the meshes of the example scenes, and the `demo` target.

find_package(fmt REQUIRED)

add_executable(example_minimal_cpp minimal.cpp)
target_link_libraries(example_minimal_cpp PRIVATE gpufluid::gpufluid)

add_executable(example_hose_and_pond hose_and_pond.cpp)
target_link_libraries(example_hose_and_pond PRIVATE gpufluid::gpufluid)
gpufluid_compile_quickly(example_hose_and_pond)

add_executable(example_minimal_c minimal.c)
target_link_libraries(example_minimal_c PRIVATE gpufluid::gpufluid)
set_target_properties(example_minimal_c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)

if(TARGET MPI::MPI_C)
    add_executable(example_ranks ranks.c)
    target_link_libraries(example_ranks PRIVATE gpufluid::gpufluid MPI::MPI_C)
endif()

foreach(maker make_meshes make_terrains)
    add_executable(${maker} ${maker}.cpp)
    target_link_libraries(${maker} PRIVATE gpufluid_io fmt::fmt)
    if(NOT MSVC)
        target_compile_options(${maker} PRIVATE -O0) # it builds far longer than it runs
    endif()
endforeach()

# Scenes find their meshes beside themselves. A build outside the source tree may not be free to write
# there, so it makes them only when asked.
set(meshes ${CMAKE_CURRENT_SOURCE_DIR}/meshes)
cmake_path(IS_PREFIX PROJECT_SOURCE_DIR ${PROJECT_BINARY_DIR} buildsInTree)
if(buildsInTree)
    set(byDefault ALL)
endif()
add_custom_command(OUTPUT ${meshes}/glider.stl COMMAND make_meshes ${meshes} DEPENDS make_meshes VERBATIM)
add_custom_command(OUTPUT ${meshes}/valley.asc COMMAND make_terrains ${meshes} DEPENDS make_terrains VERBATIM)
add_custom_target(example_meshes ${byDefault} DEPENDS ${meshes}/glider.stl ${meshes}/valley.asc)

function(gpufluid_install_examples folder component)
    install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION ${folder}/gpufluid COMPONENT ${component}
        REGEX "/(CMakeLists.txt|[.]gitignore|__pycache__|out)$" EXCLUDE)
endfunction()

add_custom_target(demo
    COMMAND gpufluid_program run examples/wind_tunnel.toml --out out/demo --overwrite
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    USES_TERMINAL VERBATIM)
add_dependencies(demo example_meshes)

find_package(Bullet QUIET)
if(BULLET_FOUND)
    add_executable(example_heap heap.cpp)
    target_include_directories(example_heap SYSTEM PRIVATE ${BULLET_INCLUDE_DIRS})
    target_link_libraries(example_heap PRIVATE gpufluid::gpufluid gpufluid_io ${BULLET_LIBRARIES})
    gpufluid_compile_quickly(example_heap)
    if(TARGET gpufluid_window)
        add_subdirectory(pinball)
    endif()
endif()

# Windows' OpenGL library has no buffer functions to link to.
if(TARGET gpufluid_window AND GPUFLUID_HAS_CUDA AND NOT WIN32)
    add_executable(example_opengl_buffer opengl_buffer.cpp)
    target_link_libraries(example_opengl_buffer PRIVATE gpufluid::gpufluid PkgConfig::GPUFLUID_GUI OpenGL::GL CUDA::cudart_static)
    gpufluid_compile_quickly(example_opengl_buffer)
endif()
