# libgpufluid_io: scenes, meshes, tables, VTK files and pictures. It sees only the public headers, and
# leaves the choice of library behind them to each executable.

find_package(assimp REQUIRED)
find_package(fmt REQUIRED)
find_package(GIF REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)
find_path(GPUFLUID_STB_DIR stb_truetype.h PATH_SUFFIXES stb REQUIRED)
find_file(GPUFLUID_FONT NAMES DejaVuSans.ttf segoeui.ttf Arial.ttf
    PATHS /usr/share/fonts $ENV{WINDIR}/Fonts /System/Library/Fonts/Supplemental
    PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-fonts TTF
    DOC "The TrueType font of the pictures' legends")

set(formats
    ascii_grid.cpp
    assimp_import.cpp
    canvas.cpp
    containers.cpp
    files.cpp
    limits.cpp
    lines.cpp
    mesh_file.cpp
    obj.cpp
    ply.cpp
    polygons.cpp
    raster.cpp
    raster_crests.cpp
    async_writer.cpp
    stl.cpp
    tables.cpp
    text.cpp
    time_series.cpp
    triangle_mesh.cpp
    vtk.cpp)
set(scenes
    animation.cpp
    color_scale.cpp
    legend.cpp
    scene/body.cpp
    scene/boundary.cpp
    scene/counts.cpp
    scene/document.cpp
    scene/domain.cpp
    scene/free_surface.cpp
    scene/keys.cpp
    scene/lbm.cpp
    scene/liquid.cpp
    scene/obstacles.cpp
    scene/output.cpp
    scene/override.cpp
    scene/paths.cpp
    scene/pictures.cpp
    scene/scene.cpp
    scene/setting.cpp
    scene/shallow_water.cpp
    scene/smoke.cpp
    scene/spelling.cpp
    scene/sph.cpp
    scene/stirred_speed.cpp
    scene/terrain.cpp
    scene/tracers.cpp
    scene/views.cpp
    slice_plot.cpp
    surface_file.cpp)

add_library(gpufluid_io STATIC font.cpp gltf.cpp ${formats} ${scenes})
add_library(gpufluid::io ALIAS gpufluid_io)
target_include_directories(gpufluid_io PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/apps>)
target_include_directories(gpufluid_io SYSTEM PRIVATE ${GPUFLUID_STB_DIR})
target_link_libraries(gpufluid_io
    PUBLIC gpufluid_headers Threads::Threads
    PRIVATE assimp::assimp fmt::fmt GIF::GIF nlohmann_json::nlohmann_json PNG::PNG tomlplusplus::tomlplusplus)
set_source_files_properties(font.cpp PROPERTIES COMPILE_DEFINITIONS GPUFLUID_FONT="${GPUFLUID_FONT}")
include(vdb/vdb.cmake)

option(GPUFLUID_GDAL "Read and write terrain files if GDAL is found" ON)
if(GPUFLUID_GDAL)
    find_package(GDAL GLOBAL)
endif()
target_compile_definitions(gpufluid_io PRIVATE GPUFLUID_WITH_GDAL=$<BOOL:${GDAL_FOUND}>)
if(GDAL_FOUND)
    target_sources(gpufluid_io PRIVATE raster_file.cpp)
    target_link_libraries(gpufluid_io PRIVATE GDAL::GDAL)
endif()

# Only the scenes, plots and surface files call the library. They compile apart, so that a program that reads none does not need it.
gpufluid_compile_quickly(gpufluid_io)
set_target_properties(gpufluid_io PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${formats} PROPERTIES UNITY_GROUP formats)
set_source_files_properties(${scenes} PROPERTIES UNITY_GROUP scenes)
