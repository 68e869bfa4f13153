# The gpufluid program. Its objects see only the public headers, so the same ones link to the library
# and to the library's twin on ptxsim.

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)

add_library(gpufluid_cli OBJECT
    console.cpp
    devices.cpp
    inspect.cpp
    liquid_recorder.cpp
    main.cpp
    map_recorder.cpp
    picture_recorder.cpp
    plots.cpp
    ranks.cpp
    run.cpp
    run_folder.cpp
    summary.cpp
    table_recorder.cpp
    vdb_recorder.cpp
    vtk_fields.cpp
    vtk_recorder.cpp)
target_link_libraries(gpufluid_cli PRIVATE gpufluid_script CLI11::CLI11 fmt::fmt)
gpufluid_compile_quickly(gpufluid_cli)
if(NOT MSVC)
    # Parsing the command line takes no time, and optimising CLI11 takes much.
    set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()

option(GPUFLUID_MPI "Let mpirun split a run among processes, if MPI is found" ON)
if(GPUFLUID_MPI)
    find_package(MPI COMPONENTS C GLOBAL)
endif()
target_compile_definitions(gpufluid_cli PRIVATE GPUFLUID_WITH_MPI=$<BOOL:${MPI_C_FOUND}>)
if(MPI_C_FOUND)
    set(mpi MPI::MPI_C)
    target_link_libraries(gpufluid_cli PRIVATE ${mpi})
endif()

function(gpufluid_add_program target name library)
    add_executable(${target} $<TARGET_OBJECTS:gpufluid_cli>)
    target_link_libraries(${target} PRIVATE gpufluid_validation gpufluid_script ${library} fmt::fmt ${mpi})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
endfunction()

gpufluid_add_program(gpufluid_program gpufluid gpufluid::gpufluid)
if(TARGET gpufluid_ptxsim)
    gpufluid_add_program(gpufluid_program_ptxsim gpufluid-ptxsim gpufluid_ptxsim)
endif()
