# libgpufluid_io: scenes, meshes, tables, VTK files and pictures. It sees only the public headers, and
# leaves the choice of library behind them to each executable.

find_package(fmt REQUIRED)
find_package(PNG REQUIRED)
find_path(GPUFLUID_STB_DIR stb_truetype.h PATH_SUFFIXES stb REQUIRED)
find_file(GPUFLUID_FONT NAMES DejaVuSans.ttf segoeui.ttf Arial.ttf
    PATHS /usr/share/fonts $ENV{WINDIR}/Fonts /System/Library/Fonts/Supplemental
    PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-fonts TTF
    DOC "The TrueType font of the pictures' legends")

add_library(gpufluid_io STATIC
    canvas.cpp
    files.cpp
    font.cpp
    text.cpp)
add_library(gpufluid::io ALIAS gpufluid_io)
target_include_directories(gpufluid_io PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
target_include_directories(gpufluid_io SYSTEM PRIVATE ${GPUFLUID_STB_DIR})
target_link_libraries(gpufluid_io PRIVATE fmt::fmt PNG::PNG)
set_source_files_properties(font.cpp PROPERTIES COMPILE_DEFINITIONS GPUFLUID_FONT="${GPUFLUID_FONT}")
