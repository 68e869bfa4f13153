# gpufluid-pinball. Its physics needs only the library and Bullet; the rest is the viewer's window.

add_executable(gpufluid_pinball game.cpp machine.cpp main.cpp play.cpp players.cpp screen.cpp table.cpp view.cpp)
target_include_directories(gpufluid_pinball SYSTEM PRIVATE ${BULLET_INCLUDE_DIRS})
target_link_libraries(gpufluid_pinball PRIVATE gpufluid_window gpufluid::gpufluid ${BULLET_LIBRARIES})
set_target_properties(gpufluid_pinball PROPERTIES OUTPUT_NAME gpufluid-pinball)
gpufluid_compile_quickly(gpufluid_pinball)
if(NOT MSVC)
    set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0) # optimising CLI11 takes long
endif()
