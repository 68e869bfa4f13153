# The cases behind `gpufluid validate`. Each executable picks the library behind the public headers.

find_package(fmt REQUIRED)

add_library(gpufluid_validation STATIC
    catalogue.cpp
    cavity.cpp
    channels.cpp
    conformance/conservation.cpp
    conformance/convergence.cpp
    conformance/delivery.cpp
    conformance/frames.cpp
    conformance/geometry.cpp
    conformance/laws.cpp
    conformance/open_faces.cpp
    conformance/trial.cpp
    cylinder.cpp
    endurance.cpp
    liquids.cpp
    particles.cpp
    plot.cpp
    shallows.cpp
    smoke.cpp
    spheres.cpp
    taylor_green.cpp
    tools.cpp
    validation.cpp)
target_include_directories(gpufluid_validation PUBLIC ${PROJECT_SOURCE_DIR}/apps)
target_link_libraries(gpufluid_validation PUBLIC gpufluid_headers PRIVATE gpufluid_io fmt::fmt)
gpufluid_compile_quickly(gpufluid_validation)
