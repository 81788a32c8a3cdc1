add_executable(build_demo ${CMAKE_CURRENT_LIST_DIR}/main.cpp)
windlass_configure(build_demo)
target_link_libraries(build_demo PRIVATE windlass_tools)

file(GLOB_RECURSE demo_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/demo/*)
set(demo_game ${PROJECT_BINARY_DIR}/demo/data.win)
add_custom_command(OUTPUT ${demo_game} DEPENDS build_demo ${demo_sources}
  COMMAND build_demo ${PROJECT_SOURCE_DIR}/assets/demo ${demo_game} VERBATIM)

# A library of its own, since the others are needed to make it.
add_library(windlass_demo STATIC)
windlass_embed(windlass_demo demo_game ${demo_game})
target_link_libraries(windlass PRIVATE windlass_demo)
