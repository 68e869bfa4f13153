# Scenes brought to life, for the program, the viewer and the bindings. Like libgpufluid_io, it sees only the public
# headers.

find_package(fmt REQUIRED)

add_library(gpufluid_script STATIC
    scripted_obstacle.cpp
    simulation.cpp)
target_link_libraries(gpufluid_script PUBLIC gpufluid_io PRIVATE fmt::fmt)
gpufluid_compile_quickly(gpufluid_script)
