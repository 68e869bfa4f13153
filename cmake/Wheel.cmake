# The native part of the Python package, for `pip install`: the shared libraries, the program and the examples.

# pip buries CMake's own complaints, which also come one at a time and name no package.
set(missing)
foreach(pair
        fmt/core.h=libfmt-dev hwy/highway.h=libhwy-dev kissfft/kissfft.hh=libkissfft-dev xxhash.h=libxxhash-dev
        gif_lib.h=libgif-dev assimp/Importer.hpp=libassimp-dev
        CLI/CLI.hpp=libcli11-dev nlohmann/json.hpp=nlohmann-json3-dev png.h=libpng-dev stb_truetype.h=libstb-dev
        toml++/toml.h=libtomlplusplus-dev zlib.h=zlib1g-dev)
    string(REPLACE "=" ";" pair ${pair})
    list(POP_FRONT pair header)
    unset(folder)
    find_path(folder ${header} PATH_SUFFIXES stb NO_CACHE)
    if(NOT folder)
        string(APPEND missing " ${pair}")
    endif()
endforeach()
if(missing)
    message(FATAL_ERROR
        "gpufluid needs system packages that are missing. On Debian and its relatives, run\n"
        "  sudo apt-get install${missing}\n"
        "and elsewhere install their equivalents. Terrain files also need libgdal-dev.")
endif()

function(gpufluid_install_wheel)
    set(targets gpufluid gpufluid_scene gpufluid_program)
    # A wheel holds no links, so each library's file must have the name that it is loaded by.
    set_property(TARGET gpufluid gpufluid_scene PROPERTY VERSION)
    if(TARGET gpufluid_vdb)
        list(APPEND targets gpufluid_vdb)
    endif()
    set_target_properties(${targets} PROPERTIES INSTALL_RPATH $ORIGIN/../lib)
    install(TARGETS ${targets}
        RUNTIME DESTINATION bin COMPONENT wheel
        LIBRARY DESTINATION lib COMPONENT wheel NAMELINK_SKIP)
    gpufluid_install_examples(share wheel)
    add_custom_target(wheel)
    add_dependencies(wheel ${targets} example_meshes)
endfunction()

cmake_language(DEFER CALL gpufluid_install_wheel) # once the targets exist
