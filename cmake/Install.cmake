# Installs the libraries and headers, with a CMake package and a pkg-config file. Both work after the
# installed tree has been moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(packageDir ${CMAKE_INSTALL_LIBDIR}/cmake/gpufluid)

install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/gpufluid TYPE INCLUDE COMPONENT library)

# The static library is exported apart, so that users of the shared one need none of its dependencies.
set_target_properties(gpufluid_headers PROPERTIES EXPORT_NAME headers)
set_target_properties(gpufluid_static PROPERTIES EXPORT_NAME static)
install(TARGETS gpufluid gpufluid_headers EXPORT gpufluidShared COMPONENT library
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS gpufluid_static EXPORT gpufluidStatic COMPONENT library)
foreach(export gpufluidShared gpufluidStatic)
    install(EXPORT ${export} NAMESPACE gpufluid:: DESTINATION ${packageDir} COMPONENT library)
endforeach()

configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/gpufluidConfig.cmake.in gpufluidConfig.cmake
    INSTALL_DESTINATION ${packageDir})
write_basic_package_version_file(gpufluidConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/gpufluidConfig.cmake ${PROJECT_BINARY_DIR}/gpufluidConfigVersion.cmake
    DESTINATION ${packageDir} COMPONENT library)

# A C compiler links none of the C++, OpenMP or CUDA runtimes unless it is told to.
find_package(OpenMP REQUIRED COMPONENTS CXX)
set(runtimes ${OpenMP_CXX_LIB_NAMES} ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM runtimes ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(TRANSFORM runtimes PREPEND -l)
if(GPUFLUID_HAS_CUDA)
    list(PREPEND runtimes -L${CUDAToolkit_LIBRARY_DIR} -lcudart_static -ldl -lrt)
endif()
list(JOIN runtimes " " privateLibraries)
file(RELATIVE_PATH headersFromLibraries ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${CMAKE_CURRENT_LIST_DIR}/gpufluid.pc.in gpufluid.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/gpufluid.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT library)

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC COMPONENT library)

if(TARGET gpufluid_program)
    file(RELATIVE_PATH librariesFromProgram ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(gpufluid_program PROPERTIES INSTALL_RPATH $ORIGIN/${librariesFromProgram})
    install(TARGETS gpufluid_program COMPONENT program)

    # Only on request, so that the packages do not depend on OpenGL.
    if(TARGET gpufluid_viewer)
        set_target_properties(gpufluid_viewer PROPERTIES INSTALL_RPATH $ORIGIN/${librariesFromProgram})
        install(TARGETS gpufluid_viewer COMPONENT viewer EXCLUDE_FROM_ALL)
    endif()

    set_target_properties(gpufluid_scene PROPERTIES INSTALL_RPATH $ORIGIN)
    install(TARGETS gpufluid_scene EXPORT gpufluidScene COMPONENT program)
    install(EXPORT gpufluidScene NAMESPACE gpufluid:: DESTINATION ${packageDir} COMPONENT program)
    configure_file(${CMAKE_CURRENT_LIST_DIR}/gpufluid-scene.pc.in gpufluid-scene.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/gpufluid-scene.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig
        COMPONENT program)
endif()

if(TARGET example_meshes)
    gpufluid_install_examples(${CMAKE_INSTALL_DATADIR} program)
endif()

if(PROJECT_IS_TOP_LEVEL)
    include(${CMAKE_CURRENT_LIST_DIR}/Packages.cmake)
endif()
