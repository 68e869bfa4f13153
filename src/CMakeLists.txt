add_library(gpufluid INTERFACE)
target_include_directories(gpufluid INTERFACE ${PROJECT_SOURCE_DIR}/include)
add_library(gpufluid::gpufluid ALIAS gpufluid)
